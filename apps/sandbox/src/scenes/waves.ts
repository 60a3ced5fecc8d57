import { AnalyticSurface, GridPlayback } from '@westerly/analytics';
import { Grid, RenderableLayer, type Sector } from '@westerly/core';
import { Legend, TimeSlider } from '@westerly/widgets';
import type { Scene } from '../scene.ts';
import { checkbox, slider } from '../shell/dom.ts';

const SECTOR: Sector = [-6, 43.8, -1.6, 46.9];
const SIDE = 512;
const FRAMES_PER_CYCLE = 12;
/** Places and lengths are shares of the grid's side. */
const SOURCES = [
  [0.36, 0.42],
  [0.66, 0.56],
];
const WAVELENGTH = 0.11;

/** Two sets of rings that cross, in a round pool: the corners are missing data. */
function ripples(phase: number): Grid {
  const values = new Float32Array(SIDE * SIDE);
  for (let i = 0; i < values.length; i++) {
    const [x, y] = [(i % SIDE) / (SIDE - 1), Math.floor(i / SIDE) / (SIDE - 1)];
    if ((x - 0.5) ** 2 + (y - 0.5) ** 2 > 0.25) values[i] = NaN;
    for (const [sourceX, sourceY] of SOURCES) {
      const distance = Math.sqrt((x - sourceX) ** 2 + (y - sourceY) ** 2);
      values[i] += Math.cos(2 * Math.PI * (distance / WAVELENGTH - phase)) / (1 + 14 * distance ** 2);
    }
  }
  return new Grid({ sector: SECTOR, width: SIDE, height: SIDE, values });
}

export const scene: Scene = {
  title: 'Animated surface',
  group: 'show',
  order: 5,
  hint: 'A made-up series of twelve grids of 262,144 points, blended as it plays. Every value changes in every frame.',
  credits: [],
  async show(wwd, page) {
    await wwd.goTo({ center: [-3.8, 45.3, 20e3], range: 480e3, tilt: 52, heading: 60 });
    const attributes = { drawOutline: false };
    const surface = new AnalyticSurface({
      ramp: 'blueRed',
      range: [-2, 2],
      altitude: 40e3,
      verticalScale: 5000,
      shadowOpacity: 0.35,
      attributes,
      highlightAttributes: attributes,
    });
    wwd.layers.add(new RenderableLayer({ name: 'Waves' })).add(surface);
    new Legend(wwd, { ...page.panel, sources: [{ source: surface, title: 'Wave height, m' }] });

    const cycle = Array.from({ length: FRAMES_PER_CYCLE }, (_, frame) => ripples(frame / FRAMES_PER_CYCLE));
    const playback = new GridPlayback({ surface, frames: [...cycle, cycle[0]], speed: 4 });
    page.signal.throwIfAborted();
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) playback.play();
    new TimeSlider(wwd, playback, page.panel);

    page.controls.append(
      checkbox('Blend frames', true, (on) => (playback.interpolate = on)),
      checkbox('Raised', true, (raised) => (surface.altitudeMode = raised ? 'absolute' : 'clampToGround')),
      slider(
        'Speed',
        { min: -12, max: 12, step: 1, value: playback.speed },
        (speed) => (playback.speed = speed),
      ),
    );
  },
};
