// Which line is on top, how translucent lines blend, and where dashes and arrows fall on noisy tracks.
import { RenderableLayer } from '@westerly/core';
import { Box, DirectedPath, Path, SurfacePolyline } from '@westerly/shapes';
import { describe, expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { fill, objectsOf, stroke } from '../support/shapes.ts';

const SIZE = { width: 400, height: 160 };
const CENTER = { x: 200, y: 80 };
const FOCAL_LENGTH = 200 / Math.tan(Math.PI / 6);

/** Metres east and north of (0, 0), by the WGS84 lengths of a degree there. */
const at = (east, north, ...altitude) => [east / 111_319.49, north / 110_574.28, ...altitude];

/** The same numbers from -1 to 1 in every run. */
function noise(seed) {
  let state = seed;
  return () => ((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * 2 - 1;
}

/** 560 points 1.3 m apart, eastward. From `OVER_TRACK` a pixel is 2 m, and it is 364 px long. */
function track(amplitude, altitude, seed = 7) {
  const random = noise(seed);
  const stray = () => amplitude * random();
  return Array.from({ length: 560 }, (_, i) => at(1.3 * (i - 280) + stray(), stray(), altitude + stray()));
}
const OVER_TRACK = { center: [0, 0], range: 2 * FOCAL_LENGTH };

/** The runs of true in a list, as their middles and lengths, without those that touch its ends. */
function runsOf(flags) {
  const runs = [
    ...flags
      .map(Number)
      .join('')
      .matchAll(/(?<=0)1+(?=0)/g),
  ];
  return runs.map(({ index, 0: { length } }) => ({ middle: index + length / 2, length }));
}
const acrossPicture = (test) => Array.from({ length: SIZE.width }, (_, x) => test(x));

describe('depth', () => {
  test.each([1, 0.8])(
    'the higher of two lines of opacity %f is on top at any width, and is picked first',
    async (opacity) => {
      const { wwd, layer, look } = openGlobe(SIZE);
      const line = (positions, color, width) =>
        new Path({ positions, attributes: stroke(color, width, { outlineOpacity: opacity }) });
      const thin = line([at(-2e4, 0, 5000), at(2e4, 0, 5000)], 'red', 2);
      const wide = line([at(0, -2e4, 2000), at(0, 2e4, 2000)], 'lime', 8);
      for (const order of [
        [thin, wide],
        [wide, thin],
      ]) {
        layer.clear();
        layer.addAll(order);
        const picture = await look({ center: [0, 0], range: 300_000 });
        for (let x = 196; x < 204; x++)
          expect(picture.at({ x, y: 80 })[0]).toBeGreaterThanOrEqual(255 * opacity - 3);
        expect(objectsOf(wwd.pick(CENTER))).toEqual([thin, wide]);
      }
    },
  );

  test.each(['blue', '#0000ff80'])(
    'a core shows whole on its %s casing, on a bumpy climb, from any side',
    async (color) => {
      const { wwd, layer, look } = openGlobe(SIZE);
      const positions = Array.from({ length: 60 }, (_, i) =>
        at(10 * (i - 30), 60 * Math.sin(i / 6), 200 + 3 * i + 4 * (i % 2)),
      );
      const core = new Path({ positions, attributes: stroke('red', 3) });
      const casing = new Path({ positions, attributes: stroke(color, 11) });
      layer.addAll([casing, core]);
      for (const [tilt, heading] of [
        [0, 0],
        [60, 20],
        [50, 90],
      ]) {
        const picture = await look({ center: [0, 0, 290], range: 1500, tilt, heading });
        const points = positions.map((position) => wwd.toScreen(position));
        expect(points.map((point) => picture.nameAt(point))).toEqual(points.map(() => 'red'));
        expect(objectsOf(wwd.pick(points[20]))).toEqual([core, casing]);
      }
      if (color !== 'blue') return;
      layer.clear();
      layer.addAll([core, casing]);
      expect((await look({ tilt: 0 })).count('red')).toBe(0);
    },
  );

  test('an opaque airspace hides a line just inside it, and none of a line on its roof', async () => {
    const { wwd, layer, look } = openGlobe(SIZE);
    const sides = { start: at(-9000, 0), end: at(9000, 0), leftWidth: 5000, rightWidth: 5000 };
    const attributes = { ...fill('blue'), enableLighting: false };
    const box = layer.add(new Box({ ...sides, upperAltitude: 3000, attributes }));
    const across = (altitude) => [at(-3000, 0, altitude), at(3000, 0, altitude)];
    const path = layer.add(new Path({ positions: across(2870), attributes: stroke('red', 6) }));
    expect((await look({ center: [0, 0], range: 30_000 })).count('red', 200)).toBe(0);
    expect(objectsOf(wwd.pick(CENTER))).toEqual([box, path]);

    path.positions = across(3000);
    path.attributes.outlineWidth = 16;
    const picture = await look({ center: [0, 0, 3000], range: 20_000, tilt: 70 });
    const column = Array.from({ length: 40 }, (_, y) => picture.at({ x: 200, y: 60 + y })[0] / 255);
    // The ground beyond the roof has a little red of its own.
    expect(column.filter((share) => share > 0.5).length).toBe(16);
  });
});

describe('a translucent path', () => {
  const ALPHA = 0.38;
  const look38 = (width = 10) => stroke('red', width, { outlineOpacity: ALPHA });
  const coverages = (picture, rows) =>
    rows.flatMap((y) => acrossPicture((x) => picture.coverage({ x, y }, 'red')));
  const expectBody = (picture, alpha) => {
    const everywhere = coverages(
      picture,
      [...Array(40).keys()].map((y) => 60 + y),
    );
    expect(Math.max(...everywhere)).toBeLessThan(alpha + 0.012);
    for (const y of [77, 80, 82])
      expect(Math.min(...coverages(picture, [y]).slice(25, 375))).toBeGreaterThan(alpha - 0.012);
  };

  test.each([
    ['absolute', '3d'],
    ['clampToGround', '3d'],
    ['absolute', '2d'],
  ])('blends once a pixel however noisy it is, and two add up: %s in %s', async (altitudeMode, mode) => {
    const { layer, look } = openGlobe({ ...SIZE, mode });
    const add = (Kind, positions, more?) =>
      layer.add(new Kind({ positions, altitudeMode, attributes: look38(), ...more }));
    add(DirectedPath, track(1.5, 10), { arrowSpacing: 60 });
    expectBody(await look(OVER_TRACK), ALPHA);
    add(Path, track(1.5, 10, 99));
    expectBody(await look(), 1 - (1 - ALPHA) ** 2);
  });

  test('has no dark dot between its blocks, and keeps its weight when it is thin', async () => {
    const { layer, look } = openGlobe(SIZE);
    const path = layer.add(new Path({ positions: track(0, 10), attributes: look38() }));
    expectBody(await look(OVER_TRACK), ALPHA);
    // Each leg goes back over the last.
    path.positions = Array.from({ length: 60 }, (_, i) => at(10 * i - 300 + 40 * (i % 2), 0.7, 10));
    path.attributes = look38(1);
    const picture = await look();
    for (let x = 80; x < 320; x++) expect(picture.thickness({ x, y: 80 }, 'y', 'red')).toBeCloseTo(ALPHA, 1);
  });

  test('is hidden by what is in front of it, and two of one layer order blend in it', async () => {
    const { wwd, layer, look } = openGlobe(SIZE);
    const positions = track(0, 10);
    const top = wwd.layers.add(new RenderableLayer());
    top.add(new Path({ positions, attributes: stroke('#00ff0080', 10) }));
    layer.add(new Path({ positions, attributes: stroke('#ff000080', 10) }));
    const sides = { start: at(100, 0), end: at(200, 0), leftWidth: 50, rightWidth: 50, upperAltitude: 30 };
    layer.add(new Box({ ...sides, attributes: { ...fill('blue'), enableLighting: false } }));
    const picture = await look(OVER_TRACK);
    expect(picture.at({ x: 275, y: 80 })).toEqual([0, 0, 255]);
    // Half of green, over half of red, over the ground (36, 56, 79).
    [64 + 36 / 4, 128 + 56 / 4, 79 / 4].forEach((channel, i) =>
      expect(Math.abs(picture.at(CENTER)[i] - channel)).toBeLessThan(3),
    );
  });
});

describe('on a track with 3 m of noise, at 2 m a pixel,', () => {
  /** The same picture from 30 px farther east has everything 30 px to the left. */
  async function expectSteady(look, find) {
    const before = find(await look(OVER_TRACK));
    const after = find(await look({ ...OVER_TRACK, center: at(60, 0) }));
    for (const { middle } of before.filter(({ middle }) => middle > 60))
      expect(Math.min(...after.map((run) => Math.abs(run.middle + 30 - middle)))).toBeLessThanOrEqual(1);
    return before;
  }

  test.each(['3d', '2d'])('arrows are spaced as it is seen, and stay put in a pan: %s', async (mode) => {
    const { layer, look } = openGlobe({ ...SIZE, mode });
    const options = { arrowSpacing: 60, arrowAngle: 60, attributes: stroke('red', 4) };
    layer.add(new DirectedPath({ positions: track(3, 5), ...options }));
    const arrows = await expectSteady(look, (picture) =>
      runsOf(acrossPicture((x) => picture.thickness({ x, y: 80 }, 'y', 'red', 16) > 13)),
    );
    expect(arrows.length).toBeGreaterThanOrEqual(5);
    expect(arrows.length).toBeLessThanOrEqual(6);
    // The scale moves in quarter octaves.
    for (let i = 1; i < arrows.length; i++)
      expect(Math.abs(arrows[i].middle - arrows[i - 1].middle - 60)).toBeLessThan(7);
  });

  test.each([
    ['Path', Path, 3],
    ['Path', Path, 10],
    ['SurfacePolyline', SurfacePolyline, 3],
    ['SurfacePolyline', SurfacePolyline, 10],
  ])('dashes keep their length and stay put in a pan: %s (%#)', async (_, Kind, width) => {
    const { layer, look } = openGlobe(SIZE);
    layer.add(
      new Kind({ positions: track(3, 5), attributes: stroke('red', width, { outlineDashes: [20, 10] }) }),
    );
    const dashes = await expectSteady(look, (picture) =>
      runsOf(acrossPicture((x) => picture.thickness({ x, y: 80 }, 'y', 'red') > width / 2)),
    );
    // 364 px of line.
    expect(dashes.length).toBeGreaterThanOrEqual(12);
    expect(dashes.length).toBeLessThanOrEqual(13);
    for (const { length } of dashes.slice(1, -1)) expect(Math.abs(length - 20)).toBeLessThanOrEqual(3);
  });
});

test('an arrowhead has smooth edges and its true area', async () => {
  const { layer, look } = openGlobe(SIZE);
  const positions = [at(-200, -50, 1), at(200, 50, 1)];
  const options = { maxScreenSize: 40, arrowAngle: 60, attributes: stroke('red', 0) };
  layer.add(new DirectedPath({ positions, ...options }));
  const picture = await look(OVER_TRACK);
  const shares = [...Array(70).keys()].flatMap((y) =>
    acrossPicture((x) => picture.coverage({ x, y: 45 + y }, 'red')),
  );
  const area = 40 ** 2 * Math.tan(Math.PI / 6);
  expect(Math.abs(shares.reduce((sum, share) => sum + share) - area)).toBeLessThan(0.01 * area);
  // Its three sides are 46 px each, and most pixels along them are only partly covered.
  expect(shares.filter((share) => share > 0.15 && share < 0.85).length).toBeGreaterThan(80);
});
