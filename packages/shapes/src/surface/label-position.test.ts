import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { SurfaceCircle } from './surface-circle.js';
import { SurfaceMultiPolygon } from './surface-multi-polygon.js';
import { SurfacePolygon } from './surface-polygon.js';
import { SurfacePolyline } from './surface-polyline.js';
import { SurfaceSector } from './surface-sector.js';

const { WGS84 } = geographiclib.Geodesic;
const metres = (a, b) => WGS84.Inverse(a[1], a[0], b[1], b[0]).s12;
const reach = ([longitude, latitude], azimuth, distance) => {
  const { lon2, lat2 } = WGS84.Direct(latitude, longitude, azimuth, distance);
  return [lon2, lat2];
};
const ringRound = (center, radius, count = 36) =>
  Array.from({ length: count }, (_, i) => reach(center, (360 * i) / count, radius));

test.each([
  [10, 50],
  [180, -20],
  [0, 90],
  [70, -89.5],
])('a round polygon at %d, %d is labelled at its centre', (...center) => {
  const shape = new SurfacePolygon({ boundaries: [ringRound(center, 2e5)] });
  expect(metres(shape.labelPosition, center)).toBeLessThan(1e4);
  expect(new SurfaceCircle({ center, radius: 2e5 }).labelPosition).toEqual(center);
});

test('a ring is labelled between its edges, and an archipelago on its widest island', () => {
  const ring = new SurfacePolygon({ boundaries: [ringRound([180, 60], 1e4), ringRound([180, 60], 8e3)] });
  expect(metres(ring.labelPosition, [180, 60]) / 9e3).toBeCloseTo(1, 1.5);

  const strip = [
    [0, 0],
    [9, 9],
    [9, 9.1],
  ];
  const polygons = [[ringRound([20, 0], 1e4)], [strip], [ringRound([-40, 70], 5e4)]];
  expect(metres(new SurfaceMultiPolygon({ polygons }).labelPosition, [-40, 70])).toBeLessThan(2e3);
});

test('slivers, world masks and sectors hold their labels', () => {
  const sliver = [
    [0, 40],
    [30, 60],
    [30, 60.000001],
  ];
  const world = [
    [-180, -90],
    [180, -90],
    [180, 90],
    [-180, 90],
  ];
  for (const shape of [
    new SurfacePolygon({ boundaries: [sliver] }),
    new SurfacePolygon({ boundaries: [world, ringRound([0, 0], 5e6)] }),
    new SurfaceSector({ sector: [170, -10, -160, 90] }),
    new SurfaceSector({ sector: [-180, 10, 180, 11] }),
  ])
    expect(shape.contains(shape.labelPosition)).toBe(true);
});

test('any tangle of positions, anywhere, holds its label', () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(
      fc.tuple(number(-180, 180), number(-90, 90)),
      fc.integer({ min: 0, max: 6 }),
      fc.uniqueArray(fc.integer({ min: 0, max: 359 }), { minLength: 3, maxLength: 12 }),
      fc.constantFrom('greatCircle', 'rhumbLine', 'linear'),
      (center, power, azimuths, pathType) => {
        const ring = azimuths.map((azimuth, i) => reach(center, azimuth, (1 + (i % 3)) * 10 ** power));
        const shape = new SurfacePolygon({ boundaries: [ring], pathType });
        fc.pre(shape.getArea() > 1e-6 * 100 ** power);
        return shape.contains(shape.labelPosition);
      },
    ),
    { numRuns: 150 },
  );
});

test('a line is labelled halfway along, on its curve, and an empty shape nowhere', () => {
  const [from, corner] = [[170, 50], reach([170, 50], 80, 3e6)];
  const line = new SurfacePolyline({ positions: [from, corner, reach(corner, 180, 1e6)] });
  expect(metres(line.labelPosition, reach(from, 80, 2e6))).toBeLessThan(5e3);
  expect(new SurfacePolygon().labelPosition).toBeUndefined();
  expect(new SurfacePolygon({ boundaries: [[[3, 4]]] }).labelPosition).toEqual([3, 4]);
});
