import { distanceBetween, Globe } from '@westerly/core';
import { describe, expect, test } from 'vitest';
import { expectNear, expectRelative } from '../../../../tests/support/geodesy.ts';
import {
  agreementWithChords,
  globeAround,
  gridAround,
  hills,
  offset,
  positionOf,
  RADIANS,
  SITES,
  streamed,
} from '../../../../tests/support/made-terrain.ts';
import { cumulativeViewshed, viewshed, visibilityFloor } from './viewshed.js';

const A = 6_378_137;
const countOf = (grid, value) => grid.values.filter((each) => Object.is(each, value)).length;

describe.each(Object.entries(SITES))('%s', (_, site) => {
  const grid = gridAround(site, 3500, 30, hills);
  const globe = new Globe({ elevation: grid });
  const observer = offset(site, 207, -111, 700);

  test('99% of cells agree with a straight line to each, on a grid or streamed', async () => {
    const server = streamed(globe);
    for (const terrain of [{ globe }, { globe: server.globe, resolution: 20 }]) {
      const seen = await viewshed({ observer, radius: 3000, targetHeight: 2, ...terrain });
      expect(Math.min(countOf(seen, 0), countOf(seen, 1))).toBeGreaterThan(3000);
      expect(agreementWithChords(seen, grid, observer, 2, 8, 500)).toBeGreaterThanOrEqual(0.99);
      const misplaced = [...seen.values.keys()].filter((i) => {
        if (i % 7 !== 0) return false;
        const beyond = distanceBetween(observer, positionOf(seen, i)) - 3000;
        return Math.abs(beyond) > 0.01 && beyond > 0 !== Number.isNaN(seen.values[i]);
      });
      expect(misplaced).toEqual([]);
    }
    for (const { resolution } of server.requests) expectRelative(resolution, 20, 0.01);
  });

  test('the floor is the least target height that is seen', async () => {
    const floor = await visibilityFloor({ observer, radius: 2000, globe });
    const seen = await viewshed({ observer, radius: 2000, targetHeight: 40, globe });
    const differing = floor.values.filter(
      (height, i) => Math.abs(height - 40) > 0.01 && Number(height < 40) !== seen.values[i],
    );
    expect([differing.length, countOf(floor, NaN)]).toEqual([0, countOf(seen, NaN)]);
    expect(countOf(seen, 0)).toBeGreaterThan(100);
  });

  test('several observers count as the sum of their viewsheds', async () => {
    const observers = [observer, offset(site, -900, 400, 680), offset(site, 500, 1200, 720)];
    const counts = await cumulativeViewshed({ observers, radius: 1500, globe });
    const singles = await Promise.all(
      observers.map((each) => viewshed({ observer: each, radius: 1500, globe })),
    );
    const differing = [...counts.values].filter((count, i) => {
      const answers = singles.map((each) => each.valueAt(positionOf(counts, i))).filter(Number.isFinite);
      return !Object.is(count, answers.length > 0 ? answers.reduce((a, b) => a + b) : NaN);
    });
    expect(differing.length / counts.values.length).toBeLessThan(0.002);
    expect([0, 1, 2, 3].filter((count) => countOf(counts, count) === 0)).toEqual([]);
  });
});

test.each([0, 0.25])(
  'beyond the horizon, with refraction %d, the floor has its closed form',
  async (refraction) => {
    const floor = await visibilityFloor({
      observer: [180, 0, 100],
      radius: 150e3,
      resolution: 250,
      refraction,
    });
    const radius = A / (1 - refraction);
    for (const distance of [80e3, 140e3]) {
      const angle = distance / radius - Math.acos(radius / (radius + 100));
      expectRelative(floor.valueAt(offset([180, 0], distance, 0)), radius / Math.cos(angle) - radius, 1e-3);
    }
    expect(floor.valueAt(offset([180, 0], -30e3, 0))).toBe(0);
  },
);

test('azimuths cut a wedge, and elevations a ring', async () => {
  const site = [8, 46];
  const limits = { leftAzimuth: 350, rightAzimuth: 80, minElevation: -45, maxElevation: -10 };
  const seen = await viewshed({ observer: [...site, 100], radius: 1000, resolution: 2, ...limits });
  const at = (azimuth, distance) =>
    seen.valueAt(
      offset(site, distance * Math.sin(azimuth * RADIANS), distance * Math.cos(azimuth * RADIANS)),
    );
  expect([349, 351, 79, 81, 200].map((azimuth) => at(azimuth, 300))).toEqual([NaN, 1, 1, NaN, NaN]);
  // 100 m / tan 45° and 100 m / tan 10°, which is 567 m.
  expect([97, 103, 564, 571].map((distance) => at(30, distance))).toEqual([0, 1, 1, 0]);
  const floor = await visibilityFloor({ observer: [...site, 100], radius: 1000, minElevation: 5 });
  expectNear(floor.valueAt(offset(site, 0, 800)), 100 + 800 * Math.tan(5 * RADIANS), 0.1);
});

test.each([
  [8, 46],
  [0, 90],
])('at %d°, %d°, what missing ground might hide is unknown', async (...site) => {
  const heightAt = (east, north) => {
    if (Math.hypot(east - 500, north) < 100) return NaN;
    return Math.abs(east - 1000) < 30 ? 200 : 0;
  };
  const globe = globeAround(site, 1500, 10, heightAt);
  const seen = await viewshed({ observer: [...site, 30], radius: 2000, globe });
  const places = [
    [300, 0],
    [500, 0],
    [800, 0],
    [1200, 0],
    [800, 400],
    [-1400, 0],
    [-1800, 0],
  ];
  expect(places.map((place) => seen.valueAt(offset(site, ...place)))).toEqual([1, NaN, NaN, 0, 1, 1, NaN]);

  const adrift = await viewshed({ observer: offset(site, 500, 0), radius: 300, globe });
  expect(countOf(adrift, NaN)).toBe(adrift.values.length);
});

test('an eye under the ground sees nothing, and one above level ground sees it all', async () => {
  const globe = globeAround([8, 46], 1500, 30, () => 700);
  expect(countOf(await viewshed({ observer: [8, 46, 690], radius: 1000, targetHeight: 50, globe }), 1)).toBe(
    0,
  );
  const standing = { observer: [8, 46, 2], altitudeMode: 'relativeToGround', radius: 1000, globe };
  expect(countOf(await viewshed(standing), 0)).toBe(0);
  expect(countOf(await viewshed({ observer: [0, 90, 50], radius: 1000, resolution: 20 }), 0)).toBe(0);
});

describe('long work', () => {
  const large = { observer: [8, 46, 100], radius: 30_000, resolution: 30 };

  test('reports rising progress, and lets other tasks run', async () => {
    const fractions = [];
    let turns = 0;
    const timer = setInterval(() => turns++, 1);
    await viewshed({ ...large, onProgress: (fraction) => fractions.push(fraction) });
    clearInterval(timer);
    expect([fractions.at(-1), fractions]).toEqual([1, fractions.toSorted((a, b) => a - b)]);
    expect(Math.min(turns, fractions.length - 2)).toBeGreaterThan(0);
  });

  test('stops when aborted, even while a server is silent', async () => {
    const silent = { range: [0, 0], elevationAt: () => NaN, sampleElevations: () => new Promise(() => {}) };
    for (const globe of [undefined, new Globe({ elevation: silent })]) {
      const controller = new AbortController();
      const result = viewshed({ ...large, globe, signal: controller.signal });
      controller.abort(new Error('Enough'));
      await expect(result).rejects.toThrow('Enough');
    }
  });

  test('fails as its server does', async () => {
    const sampleElevations = () => Promise.reject(new Error('No service'));
    const globe = new Globe({ elevation: { range: [0, 0], elevationAt: () => NaN, sampleElevations } });
    await expect(viewshed({ ...large, globe })).rejects.toThrow('No service');
  });

  test('is refused past the limit, before anything is fetched, with a resolution that fits', async () => {
    const { globe, requests } = streamed(new Globe());
    await expect(viewshed({ ...large, radius: 100e3, globe })).rejects.toThrow(
      /limit is 5,000,000. Set resolution to 9\d/,
    );
    await expect(viewshed({ ...large, resolution: 1e-6 })).rejects.toThrow(/limit is 36,000,000/);
    expect(requests).toEqual([]);
  });
});

test.each([
  [{ radius: undefined }, /^radius/],
  [{ radius: 0 }, /^radius/],
  [{ observer: undefined }, /^observer/],
  [{ observer: [0, 91] }, /^observer/],
  [{ targetHeight: -1 }, /^targetHeight/],
  [{ minElevation: 10, maxElevation: 5 }, /^minElevation/],
  [{ globe: {} }, /^globe/],
  [{ range: 5 }, /no option.*range/],
])('%o is refused', async (options, message) => {
  await expect(viewshed({ observer: [0, 0, 10], radius: 100, ...options })).rejects.toThrow(message);
});
