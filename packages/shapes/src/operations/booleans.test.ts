import { distanceBetween, interpolate } from '@westerly/core';
import {
  CappedCylinder,
  difference,
  intersection,
  repair,
  split,
  SurfaceCircle,
  SurfaceMultiPolygon,
  SurfacePolygon,
  SurfacePolyline,
  union,
} from '@westerly/shapes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectNear, expectRelative, PATH_TYPES, places } from '../../../../tests/support/geodesy.js';
import {
  box,
  closed,
  distanceToLine,
  GLOBE_AREA,
  isClearOf,
  overlappingPairs,
  ring,
  vastShapes,
  verticesOf,
} from '../../../../tests/support/operations.js';

/** A failure is not shrunk, which would take minutes. */
const RUNS = 100;
const polygon = (positions, pathType) => new SurfacePolygon({ boundaries: [positions], pathType });
const sorted = (positions) => positions.map(String).sort();

function expectCovered(a, b, probes, options?) {
  const results = [union([a, b], options), intersection(a, b, options), difference(a, b, options)];
  for (const probe of probes.filter((each) => isClearOf(a, each) && isClearOf(b, each))) {
    const [inA, inB] = [a.contains(probe), b.contains(probe)];
    expect(
      results.map((result) => result.contains(probe)),
      String(probe),
    ).toEqual([inA || inB, inA && inB, inA && !inB]);
  }
  return results;
}

describe('on random shapes anywhere', () => {
  test.each([false, true])('areas add up and the same places are covered; tangled rings: %s', (tangled) => {
    fc.assert(
      fc.property(overlappingPairs(tangled), ({ first, second, pathType, probes }) => {
        const [a, b] = [polygon(first, pathType), polygon(second, pathType)];
        const [either, both, onlyA] = expectCovered(a, b, probes).map((result) => result.getArea());
        const [areaA, areaB] = [repair(a).getArea(), repair(b).getArea()];
        // An edge may be led through a vertex up to 6 mm from it.
        const slack = 0.003 * (a.getPerimeter() + b.getPerimeter()) + 0.1;
        expectNear(either + both, areaA + areaB, slack);
        expectNear(onlyA + both, areaA, slack);
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  });

  test('what is cut apart unites again with no sliver', () => {
    fc.assert(
      fc.property(overlappingPairs(), ({ first, second, pathType }) => {
        const [a, b] = [polygon(first, pathType), polygon(second, pathType)];
        const ringCounts = (shape) => shape.polygons.map((rings) => rings.length).sort();
        const pieces = split(a, new SurfacePolyline({ positions: second, pathType }));
        for (const parts of [[difference(a, b), intersection(a, b)], pieces]) {
          const whole = union(parts);
          expect(ringCounts(whole)).toEqual(ringCounts(repair(a)));
          expect(difference(a, whole).polygons).toEqual([]);
          expect(difference(whole, a).polygons).toEqual([]);
        }
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  });

  test('shapes on a coarse lattice, which share vertices and edges in every way', () => {
    const step = fc.integer({ min: 0, max: 4 });
    const corners = fc.array(fc.tuple(step, step), { minLength: 3, maxLength: 8 });
    const origins = fc.constantFrom([0, -2], [178, 10], [-2, 86], [178, -90]);
    fc.assert(
      fc.property(
        corners,
        corners,
        origins,
        fc.constantFrom(...PATH_TYPES),
        (first, second, [x, y], pathType) => {
          const [a, b] = [first, second].map((each) =>
            polygon(
              each.map(([i, j]) => [x + i, y + j]),
              pathType,
            ),
          );
          const probes = Array.from({ length: 25 }, (_, i) => [
            x + 0.13 + 0.8 * (i % 5),
            y + 0.29 + 0.8 * Math.floor(i / 5),
          ]);
          expectCovered(a, b, probes);
        },
      ),
      { numRuns: 2 * RUNS, endOnFailure: true },
    );
  });
});

describe('over poles, across 180° and on most of the globe', () => {
  const shapes = Object.entries(vastShapes());
  const probes = fc.sample(places(89.9), 60).map(([x, y]) => [x + 0.0123, y * 0.9987]);

  test.each(shapes)('%s with each of the others', (_, a) => {
    for (const [name, b] of shapes) {
      // Mixed path types are divided to the tolerance, which at 1 cm takes seconds for such edges.
      const [either, both, onlyA] = expectCovered(a, b, probes, { tolerance: 100 }).map((each) =>
        each.getArea(),
      );
      const slack = 100 * (b.getPerimeter() + a.getPerimeter()) + 1000;
      expect(Math.abs(either + both - a.getArea() - b.getArea()), name).toBeLessThan(slack);
      expect(Math.abs(onlyA + both - a.getArea()), name).toBeLessThan(slack);
    }
  });

  test('two halves make the world, and the world less itself is empty', () => {
    const { world, lune } = vastShapes();
    expectRelative(union([lune, difference(world, lune)]).getArea(), GLOBE_AREA, 1e-12);
    expect(difference(world, world).polygons).toEqual([]);
  });

  test('a band runs along parallels whatever its path type, with holes or without', () => {
    const band = ring(-180, -20, 180, -20, 180, 20, -180, 20);
    // Planimeter -R on the corners 0 0, 0 10, 20 10 and 20 0.
    expectRelative(intersection(polygon(band), box(0, 0, 10, 50)).getArea(), 2413384179126.0, 1e-9);
    const holed = repair(
      new SurfacePolygon({
        boundaries: [ring(-180, 89, 180, 89, 180, 90, -180, 90), box(0, 89.2, 9, 89.4).boundaries[0]],
      }),
    );
    expect(ring(60, 89.01, 60, 88.99, 4, 89.3).map((place) => holed.contains(place))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('shapes that meet along 180° become one ring', () => {
    const fiji = union([box(178, -17, 180, -15), box(-180, -17, -179, -15)]);
    expect(fiji.polygons.map((rings) => rings.map((each) => each.length))).toEqual([[6]]);
    expect(fiji.contains([180, -16])).toBe(true);
  });
});

describe('vertices', () => {
  test.each(PATH_TYPES)('%s: the given ones stay exactly, and only crossings are added', (pathType) => {
    const first = [
      [0.1234567890123, 40, 7],
      [3, 40.000000001, 8],
      [3, 43, 9],
      [0, 43, 10],
    ];
    const second = ring(2, 42, 5.987654321, 42.3, 5, 45, 2.2, 45);
    const result = union([polygon(first, pathType), polygon(second, pathType)]);
    const given = [first[0], first[1], first[3], ...second.slice(1)];
    expect(result.pathType).toBe(pathType);
    expect(verticesOf(result)).toEqual(expect.arrayContaining(given));
    const added = verticesOf(result).filter((vertex) => !sorted(given).includes(String(vertex)));
    expect(added).toHaveLength(2);
    for (const vertex of added)
      for (const each of [first, second])
        expect(distanceToLine(vertex, closed(each), pathType)).toBeLessThan(0.001);
  });

  test('a neighbour that only touches adds none, and edges of a third of the globe stay whole', () => {
    const triangle = ring(-60, 0, 60, 0, 0, 70);
    const result = difference(polygon(triangle), polygon(ring(10, 0, 5, -5, 15, -5)));
    expect(sorted(verticesOf(result))).toEqual(sorted(triangle));
  });

  test("a vertex on a neighbour's long edge leaves no sliver, whatever their path type is turned into", () => {
    for (const pathType of PATH_TYPES) {
      const middle = interpolate([0, 60], [2, 61], 0.37, pathType);
      const pair = [
        polygon(ring(0, 60, 2, 61, 0, 62), pathType),
        polygon([[0, 60], [2, 59], [2, 61], middle], pathType),
      ];
      for (const other of PATH_TYPES) {
        const result = union([box(10, 10, 11, 11, other), ...pair]);
        expect(result.polygons.map((rings) => rings.length)).toEqual([1, 1]);
      }
    }
  });

  test("a circle's edge is followed to 1 cm, or to the tolerance with fewer vertices", () => {
    const circle = new SurfaceCircle({ center: [180, 70], radius: 5000 });
    for (const [tolerance, most] of [
      [0.01, 4200],
      [1, 260],
    ]) {
      const [[, hole]] = difference(box(179, 69, -179, 71, 'linear'), circle, { tolerance }).polygons;
      expect(hole.length).toBeLessThan(most);
      hole.forEach((vertex, i) =>
        expectNear(
          distanceBetween(circle.center, interpolate(vertex, hole.at(i - 1), 0.5, 'linear')),
          5000,
          tolerance,
        ),
      );
    }
  });
});

describe('repair', () => {
  test('unties a bow tie, and drops spikes and repeats', () => {
    expect(
      repair(polygon(ring(0, 0, 2, 2, 2, 0, 0, 2), 'linear')).polygons.map(([outer]) => outer.length),
    ).toEqual([3, 3]);
    const spiked = polygon(ring(0, 0, 1, 0, 1, 0, 1, 1, 3, 3, 1, 1, 0, 1, 0, 0));
    expect(sorted(verticesOf(repair(spiked)))).toEqual(sorted(ring(0, 0, 1, 0, 1, 1, 0, 1)));
  });

  test('gives a ring that touches itself a hole, and an island in a lake its own polygon', () => {
    const pinched = polygon(ring(0, 0, 2, 0, 1, 1, 3, 1, 2, 0, 4, 0, 4, 4, 0, 4), 'linear');
    expect(repair(pinched).polygons.map((rings) => rings.map((each) => each.length))).toEqual([[5, 3]]);
    const nested = new SurfacePolygon({
      boundaries: [1, 3, 2].map((size) => box(-size, -size, size, size).boundaries[0]),
    });
    expect(
      repair(nested)
        .polygons.map((rings) => rings.length)
        .sort(),
    ).toEqual([1, 2]);
  });
});

describe('split', () => {
  const land = new SurfaceMultiPolygon({
    polygons: [box(0, 0, 4, 2), box(-2, 0, -1, 1), box(5, 0, 6, 1)].map((each) => each.boundaries),
    properties: { name: 'Land' },
    attributes: { interiorColor: 'red' },
  });

  test('islands go with the nearest piece, and pieces keep the look and properties', () => {
    const pieces = split(land, ring(2, -1, 2, 3));
    const west = pieces.find((piece) => piece.contains([1, 1]));
    expect(pieces.map((piece) => piece.polygons.length)).toEqual([2, 2]);
    expect([west.contains([-1.5, 0.5]), west.contains([5.5, 0.5])]).toEqual([true, false]);
    expect([west.properties, west.attributes.interiorColor]).toEqual([{ name: 'Land' }, 'red']);
    expect(west.properties).not.toBe(land.properties);
  });

  test('a line that ends inside cuts nothing and leaves no mark, and a loop cuts out its inside', () => {
    const [whole, ...others] = split(land, ring(2, -1, 2, 1));
    expect([sorted(verticesOf(whole)), others]).toEqual([sorted(verticesOf(land)), []]);
    const pieces = split(box(0, 0, 4, 2), box(1, 0.5, 2, 1.5));
    expect(pieces.map((piece) => piece.polygons[0].length).sort()).toEqual([1, 2]);
  });
});

test('an empty result is an empty shape, which every operation takes', () => {
  const empty = intersection(box(0, 0, 1, 1), box(1, 0, 2, 1));
  expect([empty.polygons, empty.getArea(), empty.getExtent()]).toEqual([[], 0, undefined]);
  const degenerate = [
    polygon([]),
    polygon(ring(5, 5, 5, 5, 5, 5)),
    new SurfaceCircle({ radius: 0 }),
    [5, 5],
    ring(0, 0, 1, 1),
  ];
  for (const shapes of [[], [empty], degenerate]) expect(union(shapes).polygons).toEqual([]);
  expect(split(empty, ring(0, 0, 1, 1))).toEqual([]);
});

test('airspaces and their footprints are areas', () => {
  const ringed = new CappedCylinder({ center: [8, 47], innerRadius: 500, outerRadius: 1000 });
  for (const given of [ringed, ringed.getFootprints(0.004)[0]])
    expectRelative(intersection(box(8, 46, 9, 48), given).getArea(), (Math.PI * 750_000) / 2, 1e-5);
});

test('bad arguments are named', () => {
  expect(() => union(box(0, 0, 1, 1))).toThrow(/shapes must be a list/);
  expect(() => union([box(0, 0, 1, 1), 'Ohio'])).toThrow(/shapes\[1\] must be a shape/);
  expect(() => difference(box(0, 0, 1, 1), [[0, 95]])).toThrow(/b\[0\].*latitude/);
  expect(() => repair(box(0, 0, 1, 1), { tolerance: 0 })).toThrow(/tolerance/);
  expect(() => repair(box(0, 0, 1, 1), { precision: 1 })).toThrow(/precision/);
});
