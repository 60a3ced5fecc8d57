import { destination, distanceBetween, Globe, Grid, RenderableLayer } from '@westerly/core';
import {
  Cake,
  CappedCylinder,
  conflicts,
  contains,
  Curtain,
  difference,
  intersection,
  intersects,
  Path,
  Placemark,
  PolygonAirspace,
  shapesIn,
  shortestDistance,
  simplify,
  SphereAirspace,
  SurfaceCircle,
  SurfacePolygon,
  SurfacePolyline,
  union,
} from '@westerly/shapes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectNear, numbers } from '../../../../tests/support/geodesy.js';
import {
  awkwardPlaces,
  box,
  closed,
  distanceToLine,
  isClearOf,
  overlappingPairs,
  ring,
  ringsAbout,
  sizes,
  vastShapes,
  verticesOf,
} from '../../../../tests/support/operations.js';
import { findCrossing } from './self-crossing.js';

/** A failure is not shrunk, which would take minutes. */
const RUNS = 30;
const square = box(0, 0, 2, 2);

describe('intersects and contains', () => {
  const holed = difference(square, box(0.5, 0.5, 1.5, 1.5));
  test.each([
    ['an area inside', square, box(0.5, 0.5, 1, 1), true, true],
    ['itself', square, square, true, true],
    ['an area that overlaps', square, box(1, 1, 3, 3), true, false],
    ['a neighbour along an edge', square, box(2, 0.5, 3, 1), true, false],
    ['a neighbour at a corner', square, box(2, 2, 3, 3), true, false],
    ['an area in its hole', holed, box(0.7, 0.7, 1, 1), false, false],
    ['an area over its hole', holed, box(0.2, 0.2, 1.8, 1.8), true, false],
    ['a line along its edge', square, ring(0.5, 0, 1.5, 0), true, true],
    ['a meridian inside', square, ring(1, 0.5, 1, 1.5), true, true],
    ['a line across its hole', holed, ring(0.2, 1, 1.8, 1), true, false],
    ['a point inside', square, new Placemark({ position: [1, 1] }), true, true],
    ['a point on its edge', square, [2, 1], true, true],
    ['a point 1 cm outside', square, destination([2, 1], 90, 0.01), false, false],
    ['lines that cross', ring(179, 0, -179, 1), new Path({ positions: ring(180, -1, 180, 2) }), true, false],
    ['a pole', vastShapes().northCap, [17, 90], true, true],
    ['the other pole', vastShapes().northCap, [17, -90], false, false],
    ['an empty shape', square, union([]), false, false],
  ])('%s', (_, a, b, meets, holds) => {
    expect([intersects(a, b), intersects(b, a), contains(a, b)]).toEqual([meets, meets, holds]);
  });

  test('agree with the operations, and with the shapes themselves, anywhere', () => {
    fc.assert(
      fc.property(overlappingPairs(true), ({ first, second, pathType, probes }) => {
        const [a, b] = [first, second].map((each) => new SurfacePolygon({ boundaries: [each], pathType }));
        for (const probe of probes.slice(0, 5))
          if (isClearOf(a, probe)) expect(contains(a, probe)).toBe(a.contains(probe));
        const both = intersection(a, b);
        if (both.polygons.length > 0)
          expect([intersects(a, b), contains(a, both), contains(b, both)]).toEqual([true, true, true]);
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  });
});

describe('shortestDistance', () => {
  test('between circles, points and an area', () => {
    const [here, there] = [
      [179, 60],
      [-178, 61],
    ];
    const circles = [
      new SurfaceCircle({ center: here, radius: 3000 }),
      new SurfaceCircle({ center: there, radius: 500 }),
    ];
    expectNear(shortestDistance(...circles), distanceBetween(here, there) - 3500, 0.01);
    expectNear(shortestDistance([0, 0], [0, 1]), 110_574.389, 0.001);
    expect([shortestDistance(square, [1, 1]), shortestDistance(square, union([]))]).toEqual([0, Infinity]);
  });

  test('from a point to a line of any type, anywhere', () => {
    fc.assert(
      fc.property(overlappingPairs(), ({ first, pathType, probes: [probe], size }) => {
        const tolerance = pathType === 'greatCircle' ? 0.01 : Math.max(size / 1e5, 0.01);
        const line = new SurfacePolyline({ positions: first, pathType });
        expectNear(
          shortestDistance(line, probe, { tolerance }),
          distanceToLine(probe, first, pathType),
          tolerance + 1e-9 * size,
        );
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  });
});

describe('simplify', () => {
  test('keeps to the tolerance with some of the given vertices, and ties no knots', () => {
    const cases = fc.tuple(
      awkwardPlaces,
      sizes,
      fc.array(numbers(0.4, 1), { minLength: 40, maxLength: 40 }),
      numbers(0.05, 2),
    );
    fc.assert(
      fc.property(cases, ([center, size, reaches, share]) => {
        const outer = reaches.map((reach, i) => destination(center, 9 * i, reach * size));
        const hole = [0, 120, 240].map((azimuth) => destination(center, azimuth + 1, 0.38 * size));
        const result = simplify(new SurfacePolygon({ boundaries: [outer, hole] }), share * size);
        expect(result.polygons.map((rings) => rings.length)).toEqual([2]);
        const [[simple]] = result.polygons;
        expect(findCrossing(result.polygons[0], 'greatCircle')).toBeUndefined();
        expect(contains(new SurfacePolygon({ boundaries: [simple] }), closed(hole))).toBe(true);
        expect(outer).toEqual(expect.arrayContaining(simple));
        if (share > 0.7) expect(simple.length).toBeLessThan(20);
        for (const vertex of outer)
          expect(shortestDistance(closed(simple), vertex)).toBeLessThanOrEqual(share * size + 0.01);
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  });

  test('a line keeps its ends and its look, and does not jump over another', () => {
    const line = new SurfacePolyline({
      positions: ring(0, 0, 0.5, 0.001, 1, 0.1, 1.5, 0.001, 2, 0),
      attributes: { outlineWidth: 7 },
    });
    expect(simplify(line, 20_000).positions).toEqual(ring(0, 0, 2, 0));
    expect(simplify(line, 6000).positions).toEqual(ring(0, 0, 1, 0.1, 2, 0));
    const [kept] = simplify([line, box(0.99, 0.02, 1.01, 0.03)], 20_000);
    expect([kept.positions, kept.attributes.outlineWidth]).toEqual([ring(0, 0, 1, 0.1, 2, 0), 7]);
  });

  test('the smallest ring stays a ring', () => {
    expect(verticesOf(simplify(box(0, 0, 0.001, 0.001), 1e6)).length).toBeGreaterThanOrEqual(3);
  });
});

test('findCrossing tells a knot from a touch', () => {
  expectNear(findCrossing([ring(179, 0, -179, 2, -179, 0, 179, 2)], 'linear')[1], 1, 1e-9);
  expect(
    findCrossing([ring(0, 0, 4, 0, 4, 4, 0, 4, 0, 0), ring(2, 0, 3, 1, 1, 1)], 'greatCircle'),
  ).toBeUndefined();
  fc.assert(
    fc.property(ringsAbout([180, 80], 2e6), (each) => findCrossing([each], 'greatCircle') === undefined),
  );
});

describe('conflicts', () => {
  const block = (west, east, lowerAltitude, upperAltitude, others = {}) =>
    new PolygonAirspace({
      boundaries: [ring(west, 0, east, 0, east, 0.1, west, 0.1)],
      lowerAltitude,
      upperAltitude,
      ...others,
    });
  const zone = block(0, 0.1, 1000, 2000);
  const sphere = (center, radius) => new SphereAirspace({ center, radius });
  const curtain = (positions, lowerAltitude, upperAltitude) =>
    new Curtain({ positions, lowerAltitude, upperAltitude });
  const beside = (metres, altitude) => [...destination([0.1, 0.05], 90, metres), altitude];

  test.each([
    ['overlapping', block(0.05, 0.2, 1500, 3000), true],
    ['stacked on it', block(0, 0.1, 2000, 3000), false],
    ['beside it', block(0.1, 0.2, 1000, 2000), false],
    ['inside out', block(0, 0.1, 1800, 1200), false],
    [
      'a ring round it',
      new CappedCylinder({
        center: [0.05, 0.05],
        innerRadius: 9000,
        outerRadius: 12_000,
        upperAltitude: 5000,
      }),
      false,
    ],
    ['a curtain through it', curtain(ring(-1, 0.05, 1, 0.05), 0, 1100), true],
    ['a curtain under it', curtain(ring(-1, 0.05, 1, 0.05), 0, 900), false],
    ['a sphere that reaches its side', sphere(beside(490, 1500), 500), true],
    [
      'a sphere that misses its upper edge, though its cylinder would not',
      sphere(beside(400, 2400), 500),
      false,
    ],
    ['a sphere that dips into its ceiling', sphere([0.05, 0.05, 2490], 500), true],
  ])('%s', (_, other, expected) => {
    expect([conflicts(zone, other), conflicts(other, zone)]).toEqual([expected, expected]);
  });

  test('each layer of a cake has its own heights', () => {
    const layer = (outerRadius, lowerAltitude, upperAltitude) => ({
      center: [0.2, 0.05],
      outerRadius,
      lowerAltitude,
      upperAltitude,
    });
    expect(conflicts(zone, new Cake({ layers: [layer(5000, 0, 2500), layer(15_000, 2500, 4000)] }))).toBe(
      false,
    );
    expect(conflicts(zone, new Cake({ layers: [layer(5000, 0, 1900), layer(15_000, 1900, 4000)] }))).toBe(
      true,
    );
  });

  test('spheres and curtains among themselves', () => {
    expect([999, 1001].map((up) => conflicts(sphere([0, 0, 0], 500), sphere([0, 0, up], 500)))).toEqual([
      true,
      false,
    ]);
    const wall = curtain(ring(0, -1, 0, 1), 0, 100);
    expect([50, 150].map((floor) => conflicts(wall, curtain(ring(-1, 0, 1, 0), floor, 200)))).toEqual([
      true,
      false,
    ]);
  });

  test('a floor or ceiling that follows the ground meets what a hill lifts it into', () => {
    const values = new Float32Array(21 * 21);
    values[10 * 21 + 10] = 900;
    const globe = new Globe({
      elevation: new Grid({ sector: [0, 0, 0.1, 0.1], width: 21, height: 21, values }),
    });
    const low = (east) =>
      block(0, east, 0, 400, { lowerTerrainConforming: true, upperTerrainConforming: true });
    expect([
      conflicts(zone, low(0.1)),
      conflicts(zone, low(0.1), globe),
      conflicts(zone, low(0.04), globe),
    ]).toEqual([false, true, false]);
  });
});

describe('shapesIn', () => {
  const cells = Array.from({ length: 400 }, (_, i) => {
    const [x, y] = [175 + (i % 20) / 2, 60 + Math.floor(i / 20) / 2];
    return box(x, y, x + 0.4, y + 0.4);
  });

  test('finds what testing every shape finds, in the order of the layer', () => {
    const layer = new RenderableLayer();
    layer.addAll(cells);
    const area = new SurfacePolygon({ boundaries: [ring(176, 61, -176, 62, 179, 69)] });
    const expected = cells.filter((cell) => intersects(area, cell));
    const indices = (shapes) => shapes.map((shape) => cells.indexOf(shape));
    expect(expected.length).toBeGreaterThan(100);
    expect(indices(shapesIn(layer, area))).toEqual(indices(expected));
    expect(indices(shapesIn(layer, area, { wholly: true }))).toEqual(
      indices(cells.filter((cell) => contains(area, cell))),
    );
    expect(indices(shapesIn(layer, [-179.9, 60.1]))).toEqual([10]);
  });

  test('follows changes at once', () => {
    const layer = new RenderableLayer();
    const [first, second] = [layer.add(box(0, 0, 1, 1)), layer.add(new Placemark({ position: [50, 50] }))];
    const found = () => shapesIn(layer, square).map((shape) => shape.kind);
    expect(found()).toEqual(['SurfacePolygon']);
    second.position = [1, 1];
    expect(found()).toEqual(['SurfacePolygon', 'Placemark']);
    layer.add(second, 0);
    expect(found()).toEqual(['Placemark', 'SurfacePolygon']);
    layer.remove(first);
    const cake = layer.add(new Cake({ layers: [{ center: [9, 9], outerRadius: 100 }] }));
    expect(found()).toEqual(['Placemark']);
    cake.layers[0].center = [1, 1];
    expect(found()).toEqual(['Placemark', 'Cake']);
  });
});
