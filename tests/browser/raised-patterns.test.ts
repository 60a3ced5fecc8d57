// Patterns on airspaces' walls and caps, and on a path's curtain.
import { Box, CappedCylinder, Path } from '@westerly/shapes';
import { expect, test } from 'vitest';
import { around, CEILING, KINDS } from '../support/airspaces.ts';
import { openGlobe } from '../support/globe.ts';
import { objectsOf } from '../support/shapes.ts';

const SIZE = { width: 200, height: 160 };
const MIDDLE = { x: 100, y: 80 };
const GROUND = [0x24, 0x38, 0x4f];
const at = around([30, 30]);
const TOP = 3000;
const ABOVE = { center: at(0, 0, TOP), range: 9000, tilt: 0, heading: 0 };
/** The size moves in quarter octaves, so it is within an eighth of one. */
const STEP = 2 ** (1 / 8) + 0.01;

const patterned = (interiorPattern, more = {}) => ({
  interiorColor: 'red',
  enableLighting: false,
  interiorPattern,
  ...more,
});
const drum = (attributes, more = {}) =>
  new CappedCylinder({ center: at(0, 0), outerRadius: 50_000, upperAltitude: TOP, attributes, ...more });
const over = (rgb, alpha, under) => rgb.map((value, i) => alpha * value + (1 - alpha) * under[i]);
const near = (rgb) => rgb.map((channel) => expect.toSatisfy((seen) => Math.abs(seen - channel) <= 3));

function expectWithin(factor, seen, expected, message?) {
  expect(seen, message).toBeGreaterThan(expected / factor);
  expect(seen, message).toBeLessThan(expected * factor);
}

/** The strongest wave in the red along a row or a column: its period, and the pixels from `middle` to a crest. */
function waveOf(picture, axis, middle = MIDDLE, reach = 60) {
  const samples = Array.from({ length: 2 * reach }, (_, i) => {
    const place = Math.floor(middle[axis]) - reach + i + 0.5;
    const weight = Math.sin((Math.PI * (i + 0.5)) / (2 * reach)) ** 2;
    return {
      offset: place - middle[axis],
      weight,
      red: picture.coverage({ ...middle, [axis]: place }, 'red'),
    };
  });
  const mean = (of) => samples.reduce((sum, each) => sum + each.weight * of(each), 0) / reach;
  const tone = mean(({ red }) => red);
  let best = { strength: -1 };
  for (let period = 4; period < 30; period *= 1.002) {
    const [x, y] = [Math.cos, Math.sin].map((f) =>
      mean(({ offset, red }) => (red - tone) * f((2 * Math.PI * offset) / period)),
    );
    const strength = Math.hypot(x, y);
    if (strength > best.strength)
      best = { strength, period, crest: (Math.atan2(y, x) * period) / (2 * Math.PI) };
  }
  return { ...best, tone };
}

/** The mean share of red, weighted to the middle so that part repeats at the edges do not count. */
function toneOf(picture) {
  let sum = 0;
  for (let y = 0; y < 120; y++)
    sum += Math.sin((Math.PI * (y + 0.5)) / 120) ** 2 * rowTone(picture, MIDDLE.y - 60 + y);
  return sum / 60;
}

function rowTone(picture, y) {
  let sum = 0;
  for (let x = 0; x < 120; x++)
    sum += Math.sin((Math.PI * (x + 0.5)) / 120) ** 2 * picture.coverage({ x: MIDDLE.x - 60 + x, y }, 'red');
  return sum / 60;
}

/** Degrees clockwise from upright at which stripes lean, from how far they shift in two rows. */
function leanOf(picture) {
  const [upper, lower] = [-1, 1].map((rows) => waveOf(picture, 'x', { ...MIDDLE, y: MIDDLE.y + rows }, 40));
  const shift = upper.crest - lower.crest;
  return (Math.atan2(shift - upper.period * Math.round(shift / upper.period), 2) * 180) / Math.PI;
}

test("a cap's hatch keeps its spacing, width and angle at any range and place", async () => {
  const { layer, look } = openGlobe(SIZE);
  const zone = layer.add(drum(patterned({ type: 'hatch', spacing: 10, width: 3, angle: 30 })));
  for (const [center, range] of [
    [[30, 30], 200],
    [[30, 30], 9000],
    [[180, 75], 13_000],
    [[-60, -45], 60_000],
  ]) {
    zone.center = center;
    const picture = await look({ ...ABOVE, center: [...center, TOP], range });
    const { period, tone } = waveOf(picture, 'x');
    expectWithin(STEP, period, 10 / Math.cos(Math.PI / 6), `${range} m`);
    expect(tone).toBeCloseTo(0.3, 1);
    expect(Math.abs(leanOf(picture) - 30)).toBeLessThan(2);
    // Smooth edges: a slanting line has pixels of every strength.
    const strengths = Array.from({ length: 150 }, (_, x) =>
      Math.round(5 * picture.coverage({ x, y: 80 }, 'red')),
    );
    expect(new Set(strengths).size).toBeGreaterThanOrEqual(5);
  }
  expect(Math.abs(leanOf(await look({ heading: 50 })) + 20)).toBeLessThan(2);
});

test('the pattern is fixed to the shape in a pan, and keeps its spacing into the distance', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  layer.add(drum(patterned({ type: 'hatch', spacing: 10, width: 5, angle: 0 })));
  for (const tilt of [0, 60]) {
    const crests = [];
    for (const east of [0, 0.13, 0.71]) {
      const picture = await look({ ...ABOVE, center: at(east, 0, TOP), tilt });
      crests.push(waveOf(picture, 'x', wwd.toScreen(at(0.9, 0, TOP)), 50).crest);
    }
    for (const crest of crests) expect(Math.abs(crest - crests[0])).toBeLessThan(0.25);
  }
  // At this tilt the ground in the top row is over three times as far as in the bottom one.
  const picture = await look({ center: at(0, 0, TOP), tilt: 55 });
  for (const y of [10, 45, 80, 115, 150]) {
    const { period, tone } = waveOf(picture, 'x', { x: 100, y });
    expectWithin(1.55, period, 10, `row ${y}`);
    expect(tone).toBeCloseTo(0.5, 1);
  }
});

test('each type covers its share, over its background, and is picked between its marks', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const zone = layer.add(drum(patterned('hatch')));
  for (const [type, share] of [
    ['hatch', 1 / 4],
    ['crosshatch', 1 - (3 / 4) ** 2],
    ['dots', Math.PI / 16],
  ]) {
    zone.attributes.interiorPattern = type;
    const picture = await look(ABOVE);
    expect(Math.abs(toneOf(picture) - share), type).toBeLessThan(0.012);
    const gap = picture.find('ground', 2)[500];
    expect(objectsOf(wwd.pick(gap))).toEqual([zone]);
  }
  // A mark lies on the shape's centre. The opacity fades the marks and the background as one.
  zone.attributes = patterned(
    { type: 'dots', spacing: 30, color: 'lime', background: 'blue' },
    { interiorOpacity: 0.5 },
  );
  const picture = await look();
  expect(picture.at(MIDDLE)).toEqual(near(over([0, 255, 0], 0.5, GROUND)));
  expect(picture.at({ x: 115, y: 95 })).toEqual(near(over([0, 0, 255], 0.5, GROUND)));
});

test('an image repeats upright once it has loaded', async () => {
  const canvas = Object.assign(document.createElement('canvas'), { width: 40, height: 20 });
  const context = canvas.getContext('2d');
  ['red', 'lime', 'blue'].forEach((color, i) => {
    context.fillStyle = color;
    context.fillRect(20 * (i % 2), 10 * (i >> 1), 20, 10);
  });
  const { layer, look } = openGlobe(SIZE);
  layer.add(drum(patterned({ image: canvas.toDataURL(), background: 'yellow' })));
  const picture = await look(ABOVE);
  for (const [x, y] of [
    [100, 80],
    [60, 60],
  ]) {
    const quarters = [0, 1, 2, 3].map((i) => ({ x: x + 10 + 20 * (i % 2), y: y + 5 + 10 * (i >> 1) }));
    expect(quarters.map((point) => picture.nameAt(point))).toEqual(['red', 'lime', 'blue', 'yellow']);
  }
});

test('a wall leans its hatch from upright, seen from any side, exaggerated or from within', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const attributes = patterned({ type: 'hatch', spacing: 10, angle: 30, background: '#24384f' });
  const sides = { start: at(-10, 0), end: at(10, 0), leftWidth: 10_000, rightWidth: 10_000 };
  layer.add(new Box({ ...sides, upperAltitude: 12_000, attributes }));
  const facing = async (center, heading) => {
    const picture = await look({ center, range: 6000, tilt: 88, heading });
    expectWithin(1.55, waveOf(picture, 'x').period, 10 / Math.cos(Math.PI / 6));
    return leanOf(picture);
  };
  expect(Math.abs((await facing(at(0, -10, 6000), 0)) - 30)).toBeLessThan(2);
  expect(Math.abs((await facing(at(10, 0, 6000), 270)) - 30)).toBeLessThan(2);
  // From inside, the wall is seen from behind.
  expect(Math.abs((await facing(at(10, 0, 6000), 90)) + 30)).toBeLessThan(2);
  wwd.verticalExaggeration = 2;
  expect(Math.abs((await facing(at(0, -10, 6000), 0)) - 30)).toBeLessThan(2);
});

test("a path's curtain has one even pattern through all its blocks", async () => {
  const { layer, look } = openGlobe(SIZE);
  // The first block ends in the middle of the view.
  const positions = Array.from({ length: 1025 }, (_, i) => at((i - 512) / 50, 0, 9000));
  const attributes = patterned({ type: 'hatch', spacing: 10, angle: 0 }, { drawOutline: false });
  layer.add(new Path({ positions, extrude: true, attributes }));
  const picture = await look({ center: at(0, 0, 5000), range: 7000, tilt: 88, heading: 0 });
  const [whole, west, east] = [
    [100, 80],
    [55, 45],
    [145, 45],
  ].map(([x, reach]) => waveOf(picture, 'x', { x, y: 80 }, reach));
  expectWithin(1.55, whole.period, 10);
  const repeats = (145 + east.crest - (55 + west.crest)) / west.period;
  expect(Math.abs(repeats - Math.round(repeats))).toBeLessThan(0.08);
});

test('every kind of airspace shows it', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  for (const { name, make, wall } of KINDS) {
    layer.clear();
    layer.add(make(at)).attributes = patterned({ type: 'crosshatch', spacing: 6, background: 'blue' });
    const picture = await look({ center: at(0, 0, CEILING), range: 32_000, tilt: 60, heading: 0 });
    const [marks, gaps] = ['red', 'blue'].map((color) => picture.find(color, 110));
    const { x, y } = wwd.toScreen(at(...wall, 4000));
    for (const points of [marks, gaps]) {
      expect(points.length, name).toBeGreaterThan(0.2 * (marks.length + gaps.length));
      expect(
        points.some((point) => Math.hypot(point.x - x, point.y - y) < 5),
        name,
      ).toBe(true);
    }
  }
});

test('plain airspaces look as they did, and blend in order with patterned ones', async () => {
  const { layer, look } = openGlobe(SIZE);
  const plain = layer.add(drum({ interiorColor: '#0000ff80', enableLighting: false }));
  const before = await look(ABOVE);
  const hatched = layer.add(drum(patterned({ type: 'hatch', spacing: 30 }), { upperAltitude: TOP - 100 }));
  expect((await look()).at(MIDDLE)).toEqual(near(over([0, 0, 255], 0.5, [255, 0, 0])));
  plain.upperAltitude = TOP - 200;
  expect((await look()).at(MIDDLE)).toEqual(near([255, 0, 0]));
  plain.upperAltitude = TOP;
  layer.remove(hatched);
  expect((await look()).differenceFrom(before, 0)).toBe(0);
});
