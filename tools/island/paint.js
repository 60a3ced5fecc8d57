/** Colours the island as it would look from the air, in the light of an afternoon. */
import { SIZE } from './erode.js';
import { clamp, Field, fractal, mix, noise, ramp } from './field.js';

const COLORS = {
  shallows: [126, 205, 205],
  sea: [132, 184, 214],
  sand: [226, 214, 178],
  pasture: [134, 154, 96],
  tussock: [158, 152, 112],
  forest: [68, 96, 68],
  scree: [164, 161, 151],
  rock: [126, 123, 117],
  snow: [222, 226, 234],
  river: [140, 190, 208],
};
/** East, south and up, to the sun. It is to the left of a camera that faces north, and a little behind. */
const SUN = [-0.74, 0.22, 0.635];
const SUNLIGHT = [0.88, 0.82, 0.7];
const SKYLIGHT = [0.47, 0.52, 0.62];
/** Metres. */
const TREE_LINE = 400;
const SNOW_LINE = 830;

/** From 0 in the shadow of a ridge to 1 in the sun. */
function sunshineOn(heights) {
  const level = Math.hypot(SUN[0], SUN[1]);
  return new Field(heights.side, (x, y, i) => {
    const height = Math.max(heights.values[i], 0);
    let horizon = 0;
    for (let metres = 20; metres < 1800; metres *= 1.18) {
      const share = metres / level / SIZE;
      horizon = Math.max(horizon, (heights.at(x + share * SUN[0], y + share * SUN[1]) - height) / metres);
    }
    return ramp(0.16, -0.1, horizon - SUN[2] / level);
  });
}

/** The rise for each metre east and south. */
function slopesOf({ side, values }) {
  const rise = (i, stride) => ((values[i + stride] - values[i - stride]) * (side - 1)) / (2 * SIZE) || 0;
  return [1, side].map((stride) => new Field(side, (x, y, i) => rise(i, stride)));
}

/** Red, green, blue and alpha for a square of `side` pixels. The open sea is clear. */
export function paintIsland({ heights, drainage }, side) {
  const [eastward, southward] = slopesOf(heights);
  const sunshine = sunshineOn(heights);
  const surroundings = heights.blurred(24);
  const shelf = new Field(257, (x, y) => Number(heights.at(x, y) > 0)).blurred(60);
  const water = new Field(heights.side, (x, y, i) => ramp(11.6, 15, Math.log(drainage.values[i]))).blurred(1);
  const pixels = new Uint8ClampedArray(4 * side * side);
  const color = [0, 0, 0];
  const cover = (name, share) => {
    for (let band = 0; band < 3; band++) color[band] = mix(color[band], COLORS[name][band], share);
  };

  /** Sets `color`, and gives the light that falls on it from the sun and from the sky. */
  function paintLand(x, y, height) {
    let east = eastward.at(x, y);
    let south = southward.at(x, y);
    const slope = Math.hypot(east, south);
    // Metres above the ground nearby: positive on ridges, and negative in gullies.
    const relief = height - surroundings.at(x, y);
    const patches = fractal(34 * x, 34 * y, 6, 0.62);
    const grain = fractal(420 * x, 420 * y, 3, 0.7);
    const crowns = noise(1150 * x, 1150 * y);

    const bare = ramp(0.95, 1.15, 0.6 * slope + height / 1500 + relief / 110 + 0.13 * patches + 0.1 * grain);
    const wooded =
      ramp(0, 30, TREE_LINE - height - 5 * relief + 110 * patches + 45 * grain) *
      ramp(0, 0.07, slope - 0.3 + height / 1500 + 0.3 * fractal(22 * x + 7, 22 * y, 5, 0.6) + 0.04 * grain);
    const snowy = ramp(
      0,
      50,
      height - SNOW_LINE - 6 * relief - 130 * slope + 80 * patches + 40 * grain + 110,
    );
    cover('pasture', 1);
    cover('tussock', clamp(ramp(220, 620, height + 4 * relief) + 0.28 * patches + 0.12, 0, 1));
    cover('scree', ramp(580, 800, height - 7 * relief + 90 * patches + 60 * grain));
    cover('rock', bare);
    cover('forest', wooded * (0.9 + 0.1 * patches));
    cover('river', ramp(0.1, 0.3, water.at(x, y)) * ramp(600, 200, height));
    cover('snow', snowy);
    cover('sand', ramp(1.8, 0.6, height + 0.3 * grain));

    const roughness = (0.05 + 0.36 * bare + 0.12 * wooded) * (1 - 0.8 * snowy);
    east += roughness * grain + 0.26 * wooded * crowns;
    south += roughness * noise(520 * x + 9, 520 * y);
    const facing = (SUN[2] - east * SUN[0] - south * SUN[1]) / Math.hypot(east, south, 1);
    const sky = clamp(1 + relief / 130 + 0.1 * roughness * grain, 0.7, 1.12) + 0.13 * wooded * crowns;
    return [Math.max(facing, 0) * sunshine.at(x, y), sky];
  }

  for (let i = 0; i < side * side; i++) {
    const x = ((i % side) + 0.5) / side;
    const y = (Math.floor(i / side) + 0.5) / side;
    const height = heights.at(x, y);
    const land = ramp(-0.4, 0.2, height);
    const [sun, sky] = land > 0 ? paintLand(x, y, height) : [0, 0];
    const shallow = ramp(-16, 0, height);
    for (let band = 0; band < 3; band++) {
      const lit = color[band] * (sun * SUNLIGHT[band] + sky * SKYLIGHT[band]);
      pixels[4 * i + band] = mix(mix(COLORS.sea[band], COLORS.shallows[band], shallow), lit, land);
    }
    pixels[4 * i + 3] = 255 * Math.max(ramp(0.01, 0.4, shelf.at(x, y)), ramp(-22, -4, height));
  }
  return pixels;
}
