import { AreaMeasurer } from '@westerly/core';
import { SurfaceMultiPolygon, SurfacePolygon } from '@westerly/shapes';
import fc from 'fast-check';
import geodesic from 'geographiclib-geodesic';
import { describe, expect, test } from 'vitest';

const { WGS84 } = geodesic.Geodesic;
const RADIANS = Math.PI / 180;
const [A, F] = [6378137, 1 / 298.257223563];
const E = Math.sqrt(F * (2 - F));

function geodesicArea(ring) {
  const polygon = WGS84.Polygon(false);
  for (const [longitude, latitude] of ring) polygon.AddPoint(latitude, longitude);
  return Math.abs(polygon.Compute(false, true).area);
}

/** The closed form for the ground between two meridians and two parallels. */
function cellArea(west, south, east, north) {
  const zone = (sine) => sine / (1 - (E * sine) ** 2) + Math.atanh(E * sine) / E;
  const difference = zone(Math.sin(north * RADIANS)) - zone(Math.sin(south * RADIANS));
  return ((A * A * (1 - E * E)) / 2) * difference * (east - west) * RADIANS;
}

const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const expectRatio = (value, expected, digits) => expect(value / expected).toBeCloseTo(1, digits);

test.each([
  [0, 5],
  [180, 5],
  [-70, 1e-4],
])('a bow tie at longitude %d, of half-width %d°, has the area of its two wings', (x, half) => {
  // By symmetry, its diagonals cross on the equator.
  const [sw, se, ne, nw] = box(x - half, -half, x + half, half);
  const wings = 2 * geodesicArea([[x, 0], se, ne]);
  const boundaries = [[sw, ne, se, nw]];
  expectRatio(new SurfacePolygon({ boundaries }).getArea(), wings, 7);
  expectRatio(new AreaMeasurer({ boundaries }).getSurfaceArea(), wings, 7);
});

test.each([90, -90])('a pentagram round latitude %d has the area of its five points', (pole) => {
  const tips = [0, 144, 288, 72, 216].map((longitude) => [longitude, pole * (8 / 9)]);
  // Two edges cross on the meridian that lies halfway between two tips.
  const edge = WGS84.InverseLine(tips[0][1], 0, tips[0][1], 144);
  let [near, far] = [0, edge.s13];
  while (far - near > 1e-6) {
    if (edge.Position((near + far) / 2).lon2 < 36) near = (near + far) / 2;
    else far = (near + far) / 2;
  }
  const { lat2 } = edge.Position(near);
  const point = geodesicArea([tips[0], [36, lat2], [-36, lat2]]);
  const star = new SurfacePolygon({ boundaries: [tips] });
  expectRatio(star.getArea(), 5 * point, 6);
  expect(star.contains([0, pole])).toBe(false);
});

test('any boxes, as parts and holes, cover the cells that `contains` says they do', () => {
  const span = fc.uniqueArray(fc.integer({ min: 0, max: 6 }), { minLength: 2, maxLength: 2 });
  const anyBox = fc.tuple(span, span).map(([xs, ys]) => [xs.sort(), ys.sort()]);
  const anyPolygons = fc.array(fc.array(anyBox, { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 3,
  });
  const corner = fc.constantFrom([10, 40], [177, -3], [-100, -90], [-183, 84]);
  fc.assert(
    fc.property(anyPolygons, corner, (polygons, [x, y]) => {
      const rings = (boxes) => boxes.map(([[w, e], [s, n]]) => box(x + w, y + s, x + e, y + n));
      const shape = new SurfaceMultiPolygon({ polygons: polygons.map(rings), pathType: 'linear' });
      let expected = 0;
      for (let cell = 0; cell < 36; cell++) {
        const [i, j] = [cell % 6, Math.floor(cell / 6)];
        const holds = ([[w, e], [s, n]]) => w <= i && i < e && s <= j && j < n;
        const painted = polygons.some((boxes) => boxes.filter(holds).length % 2 === 1);
        expect(shape.contains([x + i + 0.5, y + j + 0.5])).toBe(painted);
        if (painted) expected += cellArea(0, y + j, 1, y + j + 1);
      }
      expect(Math.abs(shape.getArea() - expected)).toBeLessThan(1e-8 * cellArea(0, y, 6, y + 6));
    }),
    { numRuns: 200 },
  );
});

describe.each(['greatCircle', 'rhumbLine', 'linear'])('with %s edges', (pathType) => {
  test('the world rectangle with a hole is all the ground but the hole', () => {
    const hole = box(5, 45, 11, 48);
    const mask = new SurfacePolygon({ boundaries: [box(-180, -90, 180, 90), hole], pathType });
    const inHole = pathType === 'greatCircle' ? geodesicArea(hole) : cellArea(5, 45, 11, 48);
    expectRatio(mask.getArea(), cellArea(-180, -90, 180, 90) - inHole, 10);
    expect(
      [
        [8, 46],
        [0, 0],
        [180, 10],
        [0, 90],
      ].map((at) => mask.contains(at)),
    ).toEqual([false, true, true, true]);
    expect(mask.getExtent().sector).toEqual([-180, -90, 180, 90]);
    expect(mask.getOutlines(1000)).toHaveLength(2);
  });

  test.each([1, 30, -0.5])('a square %d m from a pole keeps its digits', (metres) => {
    // So near the pole the ground is flat, and a meridian's radius is a² / b.
    const latitude = Math.sign(metres) * (90 - Math.abs(metres) / (A / (1 - F)) / RADIANS);
    const radius = (90 - Math.abs(latitude)) * RADIANS * (A / (1 - F));
    const boundaries = [[0, 90, 180, -90].map((longitude) => [longitude, latitude])];
    const expected = (pathType === 'greatCircle' ? 2 : Math.PI) * radius ** 2;
    expectRatio(new AreaMeasurer({ boundaries, pathType }).projectedArea, expected, 9);
  });
});

test('geodesic rings beside a pole agree with GeographicLib, to its rounding', () => {
  const ring = [
    [10, 89.91],
    [150, 89.95],
    [-100, 89.92],
  ];
  expect(Math.abs(new AreaMeasurer({ boundaries: [ring] }).projectedArea - geodesicArea(ring))).toBeLessThan(
    0.1,
  );
});
