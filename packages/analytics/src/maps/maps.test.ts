import { azimuthBetween, distanceBetween, Globe, Grid } from '@westerly/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectNear, expectRelative, expectSameAngle, numbers } from '../../../../tests/support/geodesy.ts';
import {
  globeAround,
  gridAround,
  offset,
  RADIANS,
  SITES,
  streamed,
} from '../../../../tests/support/made-terrain.ts';
import { heatMap } from './heat-map.js';
import { createIsobands } from './isobands.js';
import { aspect, hillshade, slope } from './relief.js';

describe.each(Object.entries(SITES))('%s', (_, site) => {
  test('a tilted plane has its slope, aspect and shade, on a grid or streamed', async () => {
    const grid = gridAround(site, 2000, 20, (east, north) => 0.3 * east + 0.4 * north);
    const globe = globeAround(site, 2000, 20, (east, north) => 0.3 * east + 0.4 * north);
    for (const terrain of [
      { globe },
      { globe: new Globe({ elevation: new Grid({ ...grid, sourceResolution: 50 }) }) },
      { globe: streamed(globe).globe, sector: grid.sector, resolution: 20 },
    ]) {
      const [steepness, facing] = [await slope(terrain), await aspect(terrain)];
      for (const [east, north] of [
        [0, 0],
        [700, -300],
        [-900, 1100],
        [0, 1116.94],
      ]) {
        const place = offset(site, east, north);
        expectNear(steepness.valueAt(place), Math.atan(0.5) / RADIANS, 0.05);
        // Beside a pole, north swings round within one cell.
        if (Math.abs(place[1]) > 89.999) continue;
        const downhill = azimuthBetween(place, offset(site, east - 3, north - 4));
        expectSameAngle(facing.valueAt(place), downhill, 1);
        const shade = await hillshade({ ...terrain, azimuth: downhill + 180, elevation: 60 });
        expectNear(shade.valueAt(place), Math.sin(60 * RADIANS - Math.atan(0.5)), 0.002);
      }
    }
  });

  test('the bands of a cone are rings of the right areas', async () => {
    const cone = gridAround(site, 1200, 8, (east, north) => 1000 - Math.hypot(east, north));
    const bands = await createIsobands(cone, { levels: [0, 400, 800, Infinity] });
    expect(bands.map(({ properties }) => properties)).toEqual([
      { lower: 0, upper: 400 },
      { lower: 400, upper: 800 },
      { lower: 800, upper: null },
    ]);
    [1000 ** 2 - 600 ** 2, 600 ** 2 - 200 ** 2, 200 ** 2].forEach((squared, i) =>
      expectRelative(bands[i].getArea(), Math.PI * squared, 2e-3),
    );
  });

  test('a heat map is the sum of quartic kernels, in true metres', async () => {
    const positions = [offset(site, -300, 0), offset(site, 400, 500), offset(site, 0, 0)];
    const weights = [1, 3, NaN];
    const density = await heatMap({ positions, weights, radius: 1000, resolution: 10 });
    const kernel = (place, i) =>
      (3 / Math.PI) * weights[i] * Math.max(1 - (distanceBetween(place, positions[i]) / 1000) ** 2, 0) ** 2;
    fc.assert(
      fc.property(numbers(-1200, 1200), numbers(-900, 1200), (east, north) => {
        const place = offset(site, east, north);
        expectNear(density.valueAt(place) || 0, kernel(place, 0) + kernel(place, 1), 0.01);
      }),
    );
  });
});

test('slope is unknown in a hole, and true beside it; level ground faces nowhere', async () => {
  const site = [8, 46];
  const globe = globeAround(site, 500, 10, (east, north) =>
    Math.hypot(east, north) < 100 ? NaN : Math.min(east, 300),
  );
  const { values } = await slope({ globe, sector: [7.997, 45.998, 8.003, 46.002] });
  expect(new Set(values.map((degrees) => Math.round(degrees * 10) / 10))).toEqual(new Set([45, NaN]));
  expect((await aspect({ globe })).valueAt(offset(site, 400, 0))).toBeNaN();
  await expect(slope({ globe: streamed(globe).globe })).rejects.toThrow(/^sector/);
});

test('on any grid, each sample lies in the band of its value, and the bands fill it once', async () => {
  const levels = [-Infinity, 1, 2, 3, Infinity];
  const sector = [179.998, 0, -179.997, 0.005];
  const whole = (
    await createIsobands(new Grid({ sector, width: 2, height: 2, values: [0, 0, 0, 0] }), { levels })
  )[0].getArea();
  const samples = fc.array(fc.integer({ min: 0, max: 8 }), { minLength: 36, maxLength: 36 });
  await fc.assert(
    fc.asyncProperty(samples, async (halves) => {
      const values = halves.map((half) => half / 2);
      const bands = await createIsobands(new Grid({ sector, width: 6, height: 6, values }), { levels });
      expectRelative(
        bands.reduce((sum, band) => sum + band.getArea(), 0),
        whole,
        1e-4,
      );
      for (const i of [7, 9, 14, 15, 20, 22, 27].filter((each) => !Number.isInteger(values[each]))) {
        const place = [179.998 + (i % 6) / 1000, 0.005 - Math.floor(i / 6) / 1000];
        const uppers = bands.filter((band) => band.contains(place)).map(({ properties }) => properties.upper);
        expect(uppers).toEqual([values[i] > 3 ? null : Math.ceil(values[i])]);
      }
    }),
    { numRuns: 60 },
  );
});

test('bands leave out missing data', async () => {
  const values = Array.from({ length: 81 }, (_, i) => (i === 40 ? NaN : 1));
  const [band] = await createIsobands(new Grid({ sector: [0, 0, 8, 8], width: 9, height: 9, values }), {
    levels: [0, 2],
  });
  expect([band.contains([4, 4]), band.contains([2.5, 4])]).toEqual([false, true]);
});

test('bad requests are refused by name', async () => {
  const grid = new Grid({ sector: [0, 0, 1, 1], width: 1, height: 1, values: [0] });
  const positions = [
    [0, 0],
    [100, 50],
  ];
  await expect(createIsobands(grid, { levels: [2, 1] })).rejects.toThrow(/^levels/);
  await expect(heatMap({ positions, radius: 1000, weights: [1] })).rejects.toThrow(/^weights.length/);
  await expect(
    heatMap({
      positions: [
        [0, 0],
        [0, 99],
      ],
      radius: 1000,
    }),
  ).rejects.toThrow(/^positions\[1\]/);
  await expect(heatMap({ positions, radius: 10 })).rejects.toThrow(/limit/);
});
