import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import reference from '../../../../tests/fixtures/reference-values.json';
import {
  expectNear,
  expectSameAngle,
  expectSamePlace,
  numbers,
  PATH_TYPES,
  places,
} from '../../../../tests/support/geodesy.js';
import { toCartesian } from './ellipsoid.js';
import { azimuthBetween, destination, distanceBetween, interpolate } from './geodesy.js';
import { createEdge } from './edge.js';
import type { Position } from './position.js';

const at = (numbers: number[]) => numbers as unknown as Position;

describe.each(['greatCircle', 'rhumbLine'] as const)('%s', (pathType) => {
  it.each(reference[pathType])(
    'matches GeographicLib from $from to $to',
    ({ from, to, azimuth, length, third }) => {
      expectNear(distanceBetween(at(from), at(to), pathType), length, 1e-5);
      expectSameAngle(azimuthBetween(at(from), at(to), pathType), azimuth, 1e-7);
      expectSamePlace(interpolate(at(from), at(to), 1 / 3, pathType), at(third), 1e-4);
      expectSamePlace(destination(at(from), azimuth, length / 3, pathType), at(third), 1e-4);
    },
  );

  it('arrives by following its own azimuth and distance', () => {
    fc.assert(
      fc.property(places(89.9), places(), (from, to) => {
        const [azimuth, distance] = [azimuthBetween(from, to, pathType), distanceBetween(from, to, pathType)];
        expect(azimuth >= 0 && azimuth < 360).toBe(true);
        expectSamePlace(destination(from, azimuth, distance, pathType), to, 1e-3);
      }),
    );
  });

  it('interpolates by distance', () => {
    fc.assert(
      fc.property(places(), places(), numbers(0, 1), (from, to, fraction) => {
        const part = distanceBetween(from, interpolate(from, to, fraction, pathType), pathType);
        expectNear(part, fraction * distanceBetween(from, to, pathType), 1e-3);
      }),
    );
  });
});

describe('rhumb lines', () => {
  it('keep their azimuth', () => {
    fc.assert(
      fc.property(places(89), places(89), numbers(0.1, 0.9), (from, to, fraction) => {
        fc.pre(distanceBetween(from, to) > 1000);
        const later = azimuthBetween(interpolate(from, to, fraction, 'rhumbLine'), to, 'rhumbLine');
        expectSameAngle(later, azimuthBetween(from, to, 'rhumbLine'), 1e-6);
      }),
    );
  });

  it('follow a meridian from a pole, and stop at one', () => {
    expectNear(distanceBetween([0, 90], [50, 0], 'rhumbLine'), 10_001_965.729, 1e-3);
    expect(interpolate([0, 90], [50, 0], 0.5, 'rhumbLine')[0]).toBe(50);
    expect(destination([0, 80], 30, 5e6, 'rhumbLine')[1]).toBe(90);
  });
});

describe('linear edges', () => {
  it.each(reference.linear)('match a chain of short geodesics from $from to $to', ({ from, to, length }) => {
    expectNear(distanceBetween(at(from), at(to), 'linear'), length, 1e-3);
  });

  it('interpolate coordinates the short way round', () => {
    expect(interpolate([170, 10, 100], [-170, 30], 0.75, 'linear')).toEqual([-175, 25, 25]);
  });
});

describe.each(PATH_TYPES)('any %s edge', (pathType) => {
  it('is as long both ways, and no shorter than the geodesic', () => {
    fc.assert(
      fc.property(places(), places(), (from, to) => {
        const length = distanceBetween(from, to, pathType);
        expectNear(distanceBetween(to, from, pathType), length, 1e-4);
        expect(length).toBeGreaterThanOrEqual(distanceBetween(from, to) - 1e-4);
      }),
    );
  });

  it('keeps its length when turned about the axis, across 180° too', () => {
    fc.assert(
      fc.property(places(), places(), numbers(-720, 720), (from, to, shift) => {
        const turned = distanceBetween([from[0] + shift, from[1]], [to[0] + shift, to[1]], pathType);
        expectNear(turned, distanceBetween(from, to, pathType), 1e-4);
      }),
    );
  });

  it('moves as fast as its velocity says', () => {
    fc.assert(
      fc.property(places(85), places(85), numbers(0.1, 0.9), (from, to, fraction) => {
        const edge = createEdge(from, to, pathType);
        const [a, b] = [-1e-5, 1e-5].map((step) => toCartesian(edge.at(fraction + step)));
        const speed = Math.hypot(b[0] - a[0], b[1] - a[1], b[2] - a[2]) / 2e-5;
        expectNear(Math.hypot(...edge.velocity(fraction)), speed, 0.01 + speed * 1e-7);
      }),
    );
  });
});

it('names the argument that is wrong', () => {
  expect(() => distanceBetween([0, 91], [0, 0])).toThrow(/from .*\[0, 91\]/);
  expect(() => distanceBetween([0, 0], [0, NaN])).toThrow(RangeError);
  expect(() => interpolate([0, 0], [1, 1], 2)).toThrow(/fraction .*2/);
  expect(() => destination([0, 0], 0, 1, 'linear' as never)).toThrow(/pathType .*linear/);
});
