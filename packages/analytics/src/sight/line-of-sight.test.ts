import { destination, distanceBetween, Globe } from '@westerly/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectNear, expectRelative, expectSamePlace, numbers } from '../../../../tests/support/geodesy.ts';
import {
  chordClearance,
  globeAround,
  gridAround,
  hills,
  offset,
  SITES,
  streamed,
} from '../../../../tests/support/made-terrain.ts';
import { lineOfSight, lineOfSightAsync } from './line-of-sight.js';

const [A, B] = [6_378_137, 6_356_752.314245];

const horizonOf = (from, azimuth, refraction?) =>
  lineOfSight({ from, to: destination([from[0], from[1]], azimuth, 900e3), refraction }).stretches[0]
    .endDistance;

describe('over the bare ellipsoid', () => {
  test.each([2, 100, 10_000])('the horizon from %d m is within 0.01%% of its closed form', (height) => {
    // The equator is a circle.
    expectRelative(horizonOf([179.99, 0, height], 90), A * Math.acos(A / (A + height)), 1e-4);
    // From above a pole, the tangent meets the meridian's ellipse at this reduced latitude.
    const reduced = Math.asin(B / (B + height));
    const latitude = (Math.atan((A / B) * Math.tan(reduced)) * 180) / Math.PI;
    expectRelative(horizonOf([0, 90, height], 180), distanceBetween([0, 90], [0, latitude]), 1e-4);
  });

  test('refraction moves the horizon as a larger Earth would', () => {
    for (const refraction of [0.13, 0.25, -0.2])
      expectRelative(horizonOf([0, 0, 50], 90, refraction), Math.sqrt((2 * A * 50) / (1 - refraction)), 1e-4);
  });

  test('two masts see each other until their horizons no longer meet', () => {
    const reach = A * (Math.acos(A / (A + 30)) + Math.acos(A / (A + 120)));
    const visibleAt = (distance) =>
      lineOfSight({ from: [0, 0, 30], to: destination([0, 0, 120], 90, distance) }).visible;
    expect([visibleAt(reach * 0.9999), visibleAt(reach * 1.0001)]).toEqual([true, false]);
  });

  test('a point sees itself and what is straight above it', () => {
    for (const to of [
      [8, 46, 5],
      [8, 46, 900],
    ])
      expect(lineOfSight({ from: [8, 46, 5], to })).toEqual({ visible: true, distance: 0, stretches: [] });
  });
});

describe.each(Object.entries(SITES))('%s', (_, site) => {
  // A ridge 100 m high, with slopes of 1 in 2, from north to south through the site.
  const ridge = globeAround(site, 1500, 10, (east) => Math.max(100 - Math.abs(east) / 2, 0));
  const [from, to] = [offset(site, -1000, 5, 150), offset(site, 1000, 5, 10)];

  test('a ridge blocks the line, and casts the shadow that similar triangles give', async () => {
    for (const result of [
      lineOfSight({ from, to: offset(site, 1400, 5, 10), globe: ridge }),
      await lineOfSightAsync({
        from,
        to: offset(site, 1400, 5, 10),
        globe: streamed(ridge).globe,
        resolution: 2,
      }),
    ]) {
      // 150 − 140 d / 2400 = 100 − (1000 − d) / 2
      expect(result.visible).toBe(false);
      expectNear(result.obstructionDistance, 550 / (0.5 + 140 / 2400), 1);
      expectSamePlace(result.obstruction, offset(site, result.obstructionDistance - 1000, 5), 0.1);
      expectNear(result.obstruction[2], 92.5, 0.5);
    }
    const { stretches } = lineOfSight({ from: offset(site, -1000, 5, 300), to, globe: ridge });
    expect(stretches.map(({ state }) => state)).toEqual(['seen', 'hidden', 'seen']);
    // The crest is rounded off by up to half a cell, which shortens the shadow.
    expectNear(stretches[1].startDistance, 1000, 6);
    expectNear(stretches[1].endDistance, 1500, 15);
  });

  test('it agrees with a straight line through space, both ways round', () => {
    const grid = gridAround(site, 3000, 60, hills);
    const globe = new Globe({ elevation: grid });
    const end = fc
      .tuple(numbers(-1900, 1900), numbers(-1900, 1900), numbers(2, 250))
      .map(([east, north, up]) => {
        const place = offset(site, east, north);
        return [...place, grid.valueAt(place) + up];
      });
    const answers = new Set();
    fc.assert(
      fc.property(end, end, (a, b) => {
        const least = chordClearance(grid, a, b, 1);
        fc.pre(Math.abs(least) > 0.3);
        answers.add(least > 0);
        expect(lineOfSight({ from: a, to: b, globe }).visible).toBe(least > 0);
        expect(lineOfSight({ from: b, to: a, globe }).visible).toBe(least > 0);
      }),
      { numRuns: 40 },
    );
    expect(answers.size).toBe(2);
  });
});

describe('missing ground', () => {
  const site = [8, 46];
  const globe = globeAround(site, 1500, 10, (east) =>
    Math.abs(east) < 100 ? NaN : east > 600 && east < 700 ? 80 : 0,
  );
  const from = offset(site, -1000, 0, 20);

  test('makes the answer unknown, unless known ground is in the way', () => {
    const across = lineOfSight({ from, to: offset(site, 500, 0, 20), globe });
    expect([across.visible, across.stretches.map(({ state }) => state)]).toEqual([
      undefined,
      ['seen', 'unknown'],
    ]);
    expect(lineOfSight({ from, to: offset(site, 1000, 0, 20), globe }).visible).toBe(false);
    expect(lineOfSight({ from, to: offset(site, -2500, 0, 20), globe }).visible).toBeUndefined();
  });

  test('gives no footing to a relative altitude', () => {
    const options = { from: [...site, 500], to: from, globe, altitudeMode: 'relativeToGround' };
    expect(lineOfSight(options).visible).toBeUndefined();
  });

  test('is all that streamed terrain has, until it is fetched', async () => {
    const options = { from, to: offset(site, -300, 0, 20), globe: streamed(globe).globe };
    expect([lineOfSight(options).visible, (await lineOfSightAsync(options)).visible]).toEqual([
      undefined,
      true,
    ]);
  });
});

test('an end under the ground is not seen, and one on it is', () => {
  const globe = globeAround([8, 46], 500, 10, () => 700);
  const from = [8, 46, 730];
  const visibleAt = (altitude) => lineOfSight({ from, to: offset(from, 300, 0, altitude), globe }).visible;
  expect([699, 700, undefined].map(visibleAt)).toEqual([false, true, true]);
  expect(lineOfSight({ from: [8, 46, 600], to: [8, 46.001, 5000], globe }).obstructionDistance).toBe(0);
});

test('bad requests are refused by name', () => {
  const [from, to] = [
    [0, 0, 1],
    [10, 0, 1],
  ];
  expect(() => lineOfSight({ from })).toThrow(/^to must/);
  expect(() => lineOfSight({ from, to, refraction: 4 / 3 })).toThrow(/^refraction/);
  expect(() => lineOfSight({ from, to, height: 2 })).toThrow(/no option.*height/);
  expect(() => lineOfSight({ from, to, resolution: 0.01 })).toThrow(/Set resolution to 2\.\d or more/);
});
