import { destination, distanceBetween, interpolate } from '@westerly/core';
import { buffer, SurfaceCircle, SurfacePolygon, SurfacePolyline } from '@westerly/shapes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectNear, expectRelative, numbers } from '../../../../tests/support/geodesy.js';
import {
  box,
  closed,
  distanceToLine,
  overlappingPairs,
  ring,
  vastShapes,
  verticesOf,
} from '../../../../tests/support/operations.js';

const RUNS = 8;

/** Some of a result's vertices, and the middles of the edges before them. */
function samplesOf({ polygons }, count) {
  return polygons
    .flat()
    .flatMap((each) =>
      each.flatMap((vertex, i) =>
        i % Math.ceil(each.length / count) ? [] : [vertex, interpolate(vertex, each.at(i - 1), 0.5)],
      ),
    );
}

test.each([
  [8, 47],
  [180, 0],
  [0, 90],
  [30, -89.999],
])('a point at %d, %d gives a true circle', (...center) => {
  const result = buffer(center, 2000);
  for (const sample of samplesOf(result, 500)) expectNear(distanceBetween(center, sample), 2000, 0.01);
  expectRelative(result.getArea(), Math.PI * 2000 ** 2, 1e-5);
});

test('a geodesic gives a strip and two half discs, to 1 cm', () => {
  const line = [[179.9, 70], destination([179.9, 70], 80, 30_000)];
  const result = buffer(line, 1000);
  for (const sample of samplesOf(result, 60)) expectNear(distanceToLine(sample, line), 1000, 0.01);
  expectRelative(result.getArea(), 2 * 1000 * 30_000 + Math.PI * 1000 ** 2, 1e-5);
  expect(result.polygons.map((rings) => rings.length)).toEqual([1]);
});

test.each(['line', 'outwards', 'inwards'])(
  'random shapes anywhere, %s: all and only the ground in reach',
  (how) => {
    fc.assert(
      fc.property(
        overlappingPairs(how === 'line'),
        numbers(0.02, 0.6),
        ({ first, pathType, size, probes }, share) => {
          const [width, tolerance] = [
            share * size * (how === 'inwards' ? 0.3 : 1),
            Math.max(size / 2000, 0.01),
          ];
          const shape =
            how === 'line'
              ? new SurfacePolyline({ positions: first, pathType })
              : new SurfacePolygon({ boundaries: [first], pathType });
          const line = how === 'line' ? first : closed(first);
          const result = buffer(shape, how === 'inwards' ? -width : width, { tolerance });
          for (const sample of samplesOf(result, 3))
            expectNear(distanceToLine(sample, line, pathType), width, tolerance);
          for (const probe of probes.slice(0, 8)) {
            const gap = distanceToLine(probe, line, pathType);
            const expected =
              how === 'inwards' ? shape.contains(probe) && gap > width : shape.contains(probe) || gap < width;
            if (Math.abs(gap - width) > tolerance)
              expect(result.contains(probe), String(probe)).toBe(expected);
          }
        },
      ),
      { numRuns: RUNS, endOnFailure: true },
    );
  },
);

test('shrinking keeps corners sharp, parts a narrow waist, and ends in nothing', () => {
  const dumbbell = new SurfacePolygon({
    boundaries: [ring(0, 0, 1, 0, 1, 0.45, 2, 0.45, 2, 0, 3, 0, 3, 1, 2, 1, 2, 0.55, 1, 0.55, 1, 1, 0, 1)],
  });
  expect(buffer(dumbbell, -10_000, { tolerance: 10 }).polygons).toHaveLength(2);
  expect(buffer(dumbbell, -60_000, { tolerance: 10 }).polygons).toEqual([]);
  expect(verticesOf(buffer(box(0, 0, 0.01, 0.01), -100))).toHaveLength(4);
  expect(buffer(ring(0, 0, 1, 1), -5).polygons).toEqual([]);
});

test('a circle stays a circle, and a hole closes', () => {
  const center = [10, 50];
  for (const metres of [40, -40])
    for (const sample of samplesOf(buffer(new SurfaceCircle({ center, radius: 100 }), metres), 200))
      expectNear(distanceBetween(center, sample), 100 + metres, 0.01);
  const holed = new SurfacePolygon({
    boundaries: [box(0, 0, 1, 1), box(0.4, 0.4, 0.5, 0.5)].map((each) => each.boundaries[0]),
  });
  expect([5000, 6000].map((metres) => buffer(holed, metres, { tolerance: 10 }).polygons[0].length)).toEqual([
    2, 1,
  ]);
});

test('the seams of a map are no edges', () => {
  const { world, tropics, mappedCap, lune } = vastShapes();
  const options = { tolerance: 1000 };
  expect(buffer(world, -100_000, options).contains([180, 0])).toBe(true);
  expect(
    [
      [180, 0],
      [0, 22],
      [0, 22.5],
    ].map((each) => buffer(tropics, -100_000, options).contains(each)),
  ).toEqual([true, true, false]);
  expect(
    [
      [180, -85],
      [0, -90],
    ].map((each) => buffer(mappedCap, -100_000, options).contains(each)),
  ).toEqual([true, true]);
  expect(
    [
      [50, 89.5],
      [50, 80],
      [99.5, 0],
    ].map((each) => buffer(lune, 100_000, options).contains(each)),
  ).toEqual([true, false, true]);
});

test('a jagged line of 2,000 vertices, with a buffer as wide as 100 of its edges', () => {
  const line = Array.from({ length: 2000 }, (_, i) => [i * 1e-4, 45 + 3e-4 * Math.sin(i * i)]);
  const result = buffer(line, 1000);
  expect(result.polygons.map((rings) => rings.length)).toEqual([1]);
  for (const sample of samplesOf(result, 10)) {
    const nearby = line.map((vertex) => distanceBetween(vertex, sample) < 1010);
    const edges = line.slice(1).flatMap((to, i) => (nearby[i] || nearby[i + 1] ? [[line[i], to]] : []));
    expectNear(Math.min(...edges.map((edge) => distanceToLine(sample, edge))), 1000, 0.01);
  }
});

test('a distance past the limit is refused', () => {
  expect(() => buffer([0, 0], 1e7)).toThrow(/metres.*9000000/);
  expect(() => buffer([0, 0], NaN)).toThrow(/metres/);
});
