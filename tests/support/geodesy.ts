import fc from 'fast-check';
import { expect } from 'vitest';
import type { PathType, Position } from '../../packages/core/src/geo/position.js';

export const PATH_TYPES: PathType[] = ['greatCircle', 'rhumbLine', 'linear'];

/** Spread evenly, with the limits thrown in; `fc.double` would crowd around zero. */
export function numbers(min: number, max: number): fc.Arbitrary<number> {
  const even = fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((i) => min + (max - min) * (i / 1e9));
  return fc.oneof({ arbitrary: even, weight: 9 }, fc.constantFrom(min, max, (min + max) / 2));
}

export function places(farthestLatitude = 90): fc.Arbitrary<Position> {
  return fc.tuple(numbers(-180, 180), numbers(-farthestLatitude, farthestLatitude));
}

export function expectNear(actual: number, expected: number, tolerance: number): void {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export function expectRelative(actual: number, expected: number, part: number): void {
  expectNear(actual, expected, Math.abs(expected) * part);
}

export function expectSameAngle(actual: number, expected: number, tolerance: number): void {
  expectNear(actual - 360 * Math.round((actual - expected) / 360), expected, tolerance);
}

/** The tolerance is in metres, on a sphere: near enough to judge a miss. */
export function expectSamePlace(actual: Position, expected: Position, tolerance: number): void {
  const [a, b] = [actual, expected].map((place) => {
    const [longitude, latitude] = [(place[0] * Math.PI) / 180, (place[1] * Math.PI) / 180];
    return [
      Math.cos(latitude) * Math.cos(longitude),
      Math.cos(latitude) * Math.sin(longitude),
      Math.sin(latitude),
    ];
  });
  const miss = 6_371_000 * Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  expect(miss, `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}
