import { fromCartesian, Globe, toCartesian } from '@westerly/core';
import { cross, crossTriangle, dot, magnitude, mix, subtract } from '@westerly/core/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { around, KINDS } from '../../../../../tests/support/airspaces.ts';
import { expectNear, expectRelative, numbers, places } from '../../../../../tests/support/geodesy.ts';
import { gridOf } from '../../../../../tests/support/shapes.ts';
import { CappedCylinder, Polygon, PolygonAirspace } from '../../index.js';

/** The triangles, in space, that a shape hands over when a pixel is so many metres. */
function trianglesOf(shape, metresPerPixel, globe = new Globe()) {
  const triangles = [];
  shape.render({
    mode: '3d',
    globe,
    view: {
      eyePosition: [0, 0, 1e9],
      verticalExaggeration: 1,
      distanceTo: () => 1e9,
      metresPerPixel: () => metresPerPixel,
    },
    groundHeight: (...place) => globe.getElevation(place),
    watch() {},
    keepWhile() {},
    drawLine() {},
    drawMesh({ positions, indices }) {
      for (let at = 0; at < indices.length; at += 3)
        triangles.push(
          indices
            .slice(at, at + 3)
            .map((index) => toCartesian([...positions.slice(3 * index, 3 * index + 3)])),
        );
    },
  });
  return triangles;
}

/** 1 inside a closed surface that faces outward, 0 outside it: the sum of its solid angles. */
function windingAt(triangles, position) {
  const point = toCartesian(position);
  let sum = 0;
  for (const triangle of triangles) {
    const [a, b, c] = triangle.map((corner) => subtract(corner, point));
    const [x, y, z] = [a, b, c].map(magnitude);
    sum += Math.atan2(dot(a, cross(b, c)), x * y * z + dot(a, b) * z + dot(b, c) * x + dot(c, a) * y);
  }
  return sum / (2 * Math.PI);
}

const areaOf = (triangles) =>
  triangles.reduce((sum, [a, b, c]) => sum + magnitude(cross(subtract(b, a), subtract(c, a))) / 2, 0);
const middleOf = ([a, b, c]) => fromCartesian(mix(mix(a, b, 0.5), c, 1 / 3));

test.each(KINDS.filter(({ name }) => !['Polygon', 'Curtain'].includes(name)))(
  'a $name is drawn as a closed surface, facing outward, round what it contains',
  ({ make, inside }) => {
    const probe = fc.tuple(numbers(-12, 12), numbers(-12, 12), numbers(1000, 7000));
    fc.assert(
      fc.property(places(), fc.array(probe, { minLength: 10, maxLength: 10 }), (center, probes) => {
        const at = around(center);
        const airspace = make(at);
        const triangles = trianglesOf(airspace, 20);
        for (const [x, y, up] of [[...inside, 4000], ...probes]) {
          // Within a pixel of the surface, either answer is right.
          const nearby = [-1, 1].flatMap((s) => [
            at(x + s * 0.03, y, up),
            at(x, y + s * 0.03, up),
            at(x, y, up + s * 30),
          ]);
          const held = airspace.contains(at(x, y, up));
          if (nearby.every((position) => airspace.contains(position) === held))
            expectNear(windingAt(triangles, at(x + 1e-4, y + 2e-4, up)), +held, 1e-3);
        }
      }),
      { numRuns: 10 },
    );
  },
);

test('a cap as large as a continent follows the curve of the Earth', () => {
  const ring = [0, 90, 180, -90].map((longitude) => [longitude, 50]);
  const zone = new PolygonAirspace({
    boundaries: [ring],
    pathType: 'rhumbLine',
    lowerAltitude: 2e4,
    upperAltitude: 3e4,
  });
  const triangles = trianglesOf(zone, 4000);
  for (const triangle of triangles) expect(middleOf(triangle)[2]).toBeGreaterThan(18_000);
  expectNear(windingAt(triangles, [45, 51, 25_000]), 1, 1e-6);
});

test('a ring closed through the pole, as maps draw Antarctica, has no wall along 180°', () => {
  const coast = [-180, -90, 0, 90, 180].map((longitude) => [longitude, -80]);
  const [seamed, plain] = [[...coast, [180, -90], [-180, -90]], coast].map((ring) =>
    trianglesOf(new PolygonAirspace({ boundaries: [ring], lowerAltitude: 1e4, upperAltitude: 2e5 }), 4000),
  );
  expectRelative(areaOf(seamed), areaOf(plain), 1e-4);
  expectNear(windingAt(seamed, [180, -85, 1e5]), 1, 1e-6);
});

test('a conforming cap follows a hill that no corner touches', () => {
  const hill = (x, y) => 800 * Math.exp(-((x - 0.013) ** 2 + (y + 0.02) ** 2) / 1e-4);
  const globe = new Globe({ elevation: gridOf([-0.1, -0.1, 0.1, 0.1], 201, hill) });
  const conforming = {
    lowerTerrainConforming: true,
    upperTerrainConforming: true,
    lowerAltitude: 200,
    upperAltitude: 200,
  };
  const middles = trianglesOf(new CappedCylinder({ ...conforming, outerRadius: 9000 }), 20, globe).map(
    middleOf,
  );
  for (const [x, y, height] of middles) expectNear(height, 200 + hill(x, y), 40);
  expect(Math.max(...middles.map((middle) => middle[2]))).toBeGreaterThan(950);
});

test('where the floor passes the ceiling there is nothing, and the rest is still closed', () => {
  const globe = new Globe({
    elevation: gridOf([-0.1, -0.1, 0.1, 0.1], 3, (x) => 1000 + (x * 111_319.49) / 4),
  });
  const at = around([0, 0]);
  const cylinder = new CappedCylinder({
    outerRadius: 2000,
    lowerAltitude: 300,
    lowerTerrainConforming: true,
    upperAltitude: 1600,
  });
  const triangles = trianglesOf(cylinder, 5, globe);
  const corners = triangles.flat().map(fromCartesian);
  expectNear(Math.max(...corners.map((corner) => corner[0])), at(1.2, 0)[0], 1e-6);
  expectNear(Math.min(...corners.map((corner) => corner[2])), 800, 0.1);
  for (const [x, up, winding] of [
    [0, 1310, 1],
    [0, 1290, 0],
    [1.6, 1650, 0],
  ])
    expectNear(windingAt(triangles, at(x, 0, up)), winding, 1e-6);
});

test('detail follows the size on screen, for curves and for dense rings', () => {
  const cylinder = new CappedCylinder({ outerRadius: 1e4, upperAltitude: 1000 });
  const { boundaries } = cylinder.getFootprints(0.1)[0];
  expect(boundaries[0].length).toBeGreaterThan(500);
  for (const shape of [cylinder, new PolygonAirspace({ boundaries, upperAltitude: 1000 })]) {
    expect(trianglesOf(shape, 2000).length).toBeLessThan(40);
    expectRelative(areaOf(trianglesOf(shape, 10)), Math.PI * 1e8 + 2 * Math.PI * 1e7, 2e-3);
  }
});

test('a polygon may slope, or stand upright with a window in it', () => {
  const at = around([8, 47]);
  const ramp = [at(0, 0, 0), at(0.04, 0, 30), at(0.04, 0.02, 30), at(0, 0.02, 0)];
  expectRelative(areaOf(trianglesOf(new Polygon({ boundaries: [ramp] }), 1)), 50 * 20, 1e-4);
  const face = (from, to, low, high) => [
    at(from, 0, low),
    at(to, 0, low),
    at(to, 0, high),
    at(from, 0, high),
  ];
  const facade = new Polygon({ boundaries: [face(0, 0.04, 0, 30), face(0.01, 0.02, 10, 20)] });
  expectRelative(areaOf(trianglesOf(facade, 1)), 1200 - 100, 1e-4);
});

test('the cap of rings that cross, touch or double back covers what they contain, once', () => {
  // Whole kilometres, so that edges often meet at vertices or run along each other.
  const corner = fc.tuple(fc.integer({ min: -5, max: 5 }), fc.integer({ min: -5, max: 5 }));
  const ring = fc.uniqueArray(corner, { minLength: 3, maxLength: 12, selector: String });
  const toPosition = ([x, y], ...altitude) => [x / 111, y / 111, ...altitude];
  // It runs right through the first ring's square, so as a hole it crosses that ring or lies beside it.
  const band = [
    [-7, -0.5],
    [7, -0.5],
    [7, 1.5],
    [-7, 1.5],
  ];
  fc.assert(
    fc.property(ring, fc.boolean(), (corners, banded) => {
      const crossed = banded && corners.some(([, y]) => y > 1) && corners.some(([, y]) => y < 0);
      const boundaries = (crossed ? [corners, band] : [corners]).map((each) =>
        each.map((c) => toPosition(c)),
      );
      const airspace = new PolygonAirspace({ boundaries, lowerAltitude: 100, upperAltitude: 100 });
      const triangles = trianglesOf(airspace, 20);
      for (let i = 0; i < 100; i++) {
        // Irrational, so on no edge.
        const place = [(i % 10) - 5 + Math.SQRT1_2, Math.floor(i / 10) - 5 + 1 / Math.PI];
        const [origin, above] = [0, 1].map((altitude) => toCartesian(toPosition(place, altitude)));
        const ray = { origin, direction: subtract(above, origin) };
        const layers = triangles.filter((triangle) => crossTriangle(ray, ...triangle) !== undefined);
        expect(layers.length).toBe(Number(airspace.contains(toPosition(place, 100))));
      }
    }),
    { numRuns: 150 },
  );
});

test.each([
  ['an island in a hole', [0, 10], [2, 8], [4, 6], 100 - 36 + 4],
  ['a hole outside its ring', [0, 10], [2, 4], [12, 15], 100 - 4 + 9],
  ['holes that overlap', [0, 10], [2, 6], [4, 8], 100 - 16 - 16 + 2 * 4],
])('%s is capped by the even–odd rule', (_, ...sizes) => {
  const squareKilometres = sizes.pop();
  const at = (east, north) => [east / 111.31949, north / 110.57428];
  const boundaries = sizes.map(([from, to]) => [at(from, from), at(to, from), at(to, to), at(from, to)]);
  const airspace = new PolygonAirspace({ boundaries, lowerAltitude: 1, upperAltitude: 1 });
  expectRelative(areaOf(trianglesOf(airspace, 20)), squareKilometres * 1e6, 1e-4);
  for (const place of [1, 3, 5, 7, 13]) {
    const around = sizes.filter(([from, to]) => from < place && place < to).length;
    expect(airspace.contains([...at(place, place), 1])).toBe(around % 2 === 1);
  }
});
