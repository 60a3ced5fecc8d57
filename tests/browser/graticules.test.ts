import { formatMgrs } from '@westerly/core';
import { modelOf } from '@westerly/core/internal';
import { Graticule } from '@westerly/shapes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';

function openGraticule(type) {
  const globe = openGlobe();
  const graticule = globe.layer.add(
    new Graticule({ type, color: 'red', lineWidth: 3, labelStyle: { color: 'lime' } }),
  );
  /** Whether a line passes within a pixel of each position. The finest lines are half opaque. */
  const lined = (picture, positions) =>
    positions.map((position) => picture.coverage(globe.wwd.view.toScreen(position), 'red') > 0.35);
  const labels = () =>
    modelOf(globe.wwd).labels.placed.map(({ label, position }) => ({
      text: label.sprite.key.split('\n').at(-1),
      position,
      ...globe.wwd.view.toScreen(position),
    }));
  return { ...globe, graticule, lined, labels };
}

test('meridians and parallels divide as the view closes in, and are labelled at its edges', async () => {
  const { wwd, look, lined, labels } = openGraticule('degrees');
  const far = await look({ center: [15, 15], range: 2.5e7 });
  expect(
    lined(far, [
      [30, 45],
      [45, 30],
      [40, 45],
      [45, 40],
    ]),
  ).toEqual([true, true, false, false]);

  const near = await look({ center: [180, -17.2], range: 3e5 });
  expect(
    lined(near, [
      [180, -17.25],
      [-179.5, -17.25],
      [179.75, -17.5],
      [179.75, -17.25],
    ]),
  ).toEqual([true, true, true, false]);
  const byText = Object.fromEntries(labels().map((label) => [label.text, label]));
  for (const text of ['179°30′E', '180°', '179°30′W']) expect(byText[text].y, text).toBeGreaterThan(340);
  for (const text of ['17°S', '17°30′S']) expect(byText[text].x, text).toBeLessThan(35);
  expect(byText['179°30′W'].position[0]).toBeCloseTo(-179.5, 6);
  expect(near.count('lime', 100)).toBeGreaterThan(100);
  expect(wwd.pick(wwd.view.toScreen([180, -17]))).toEqual([]);

  await look({ center: [0, 90], range: 1e6 });
  expect(labels().map(({ text }) => text)).toEqual(expect.arrayContaining(['90°E', '88°N']));

  wwd.mode = '2d';
  expect(
    lined(await look({ center: [180, -17.2], range: 3e5 }), [
      [179.5, -17.25],
      [-179.75, -17],
      [179.75, -17.25],
    ]),
  ).toEqual([true, true, false]);
});

test('zones have the shapes of Norway and Svalbard', async () => {
  const { look, lined, labels } = openGraticule('utm');
  const norway = await look({ center: [6, 58], range: 2e6 });
  expect(
    lined(norway, [
      [3, 62],
      [6, 62],
      [6, 54],
      [3, 54],
      [9, 56],
    ]),
  ).toEqual([true, false, true, false, true]);
  expect(labels().find(({ text }) => text === '32V').position).toEqual([7.5, 60]);
  const svalbard = await look({ center: [20, 78], range: 2e6 });
  const borders = [6, 9, 12, 18, 21, 24, 30, 33, 36, 42].filter(
    (longitude) => lined(svalbard, [[longitude, 75]])[0],
  );
  expect(borders).toEqual([9, 21, 33, 42]);
});

// The positions are from GeoConvert -g.
test('grid lines lie at whole metres of their own zone, and stop at its border', async () => {
  const { look, lined, labels, graticule } = openGraticule('utm');
  const picture = await look({ center: [6, 45.02], range: 6000 });
  expect(
    lined(picture, [
      [5.982691, 45.019992],
      [6.017309, 45.019992],
      [6.023879, 45.015663],
      [6.023646, 45.020158],
      [6.020716, 45.018992],
    ]),
  ).toEqual([true, true, true, false, false]);
  expect(labels().map(({ text }) => text)).toEqual(
    expect.arrayContaining(['735000 E', '265000 E', '4989000 N', '31T', '32T']),
  );
  graticule.type = 'mgrs';
  await look();
  expect(labels().map(({ text }) => text)).toEqual(
    expect.arrayContaining(['35', '65', '89', '31T GK', '32T KQ']),
  );
});

test.each([
  [90, [104.036243, 89.071591], [101.309932, 88.851855]],
  [-90, [-143.130102, -88.87415], [-135.0, -89.044677]],
])('the polar grid is drawn and lettered at latitude %d', async (latitude, onLine, between) => {
  const { look, lined, labels } = openGraticule('mgrs');
  const picture = await look({ center: [0, latitude], range: 6e5 });
  expect(lined(picture, [onLine, between])).toEqual([true, false]);
  const squares = labels().filter(({ text }) => text.length === 2);
  expect(squares.length).toBeGreaterThan(15);
  for (const { text, position } of squares) expect(formatMgrs(position, { digits: 0 }).slice(-2)).toBe(text);
});

test('any view has some lines, and a bounded number of them', async () => {
  const { wwd, graticule } = openGraticule('degrees');
  const within = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((steps) => steps / 100);
  const view = fc.record({
    center: fc.tuple(within(-180, 180), within(-90, 90)),
    range: within(2, 7.4).map((power) => 10 ** power),
    tilt: within(0, 80),
  });
  const cases = fc.sample(fc.tuple(fc.constantFrom('degrees', 'utm', 'mgrs'), view), {
    numRuns: 90,
    seed: 1,
  });
  for (const [type, viewpoint] of cases) {
    graticule.type = type;
    void wwd.goTo(viewpoint);
    // A pick brings the scene up to date, without waiting for the ground to load.
    wwd.pick({ x: 0, y: 0 });
    const { drawables, view } = modelOf(wwd);
    let inView = 0;
    drawables.search(view.frustum(view.canvas, 0), () => inView++);
    expect(inView, JSON.stringify([type, viewpoint])).toSatisfy((count) => count > 0 && count < 1500);
  }
});
