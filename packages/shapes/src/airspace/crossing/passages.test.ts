import { Globe, interpolate } from '@westerly/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { around, KINDS } from '../../../../../tests/support/airspaces.ts';
import { expectNear, expectSamePlace, numbers, places } from '../../../../../tests/support/geodesy.ts';
import { gridOf } from '../../../../../tests/support/shapes.ts';
import { CappedCylinder, Curtain, Path, PolygonAirspace, Route, SphereAirspace } from '../../index.js';

const RADIUS = 6_378_137;
/** Metres along the equator. */
const east = (metres, ...altitude) => [((metres / RADIUS) * 180) / Math.PI, 0, ...altitude];

function expectDistances(passages, expected, tolerance = 1e-3) {
  const distances = passages.flatMap((passage) => [passage.entryDistance, passage.exitDistance]);
  expect(distances).toHaveLength(expected.length);
  distances.forEach((distance, i) => expectNear(distance, expected[i], tolerance));
}

test('a tube 5 cm thick is found twice on a leg of 9,000 km', () => {
  const tube = new CappedCylinder({ center: east(4e6), innerRadius: 1000, outerRadius: 1000.05 });
  const passages = tube.intersectPath([east(0), east(9e6)]);
  expectDistances(passages, [3_998_999.95, 3_999_000, 4_001_000, 4_001_000.05]);
  expectSamePlace(passages[1].entry, east(4_001_000), 1e-3);
});

test('a slab 1 cm thick is found in a climb, and distance counts the climb', () => {
  const slab = new CappedCylinder({ outerRadius: 1e5, lowerAltitude: 300, upperAltitude: 300.01 });
  const [passage] = slab.intersectPath([east(0, 0), east(800, 600)]);
  expectDistances([passage], [500, 500.0167], 0.01);
  expectNear(passage.entry[2], 300, 1e-5);
  expectNear(passage.exit[2], 300.01, 1e-5);
  expectDistances(slab.intersectPath([east(5, 0), east(5, 600)]), [300, 300.01]);
});

test('a stretch runs on across positions, and may start or end inside', () => {
  const cylinder = new CappedCylinder({ outerRadius: 1000 });
  expectDistances(
    cylinder.intersectPath([0, 500, 500, 2000, 100].map((x) => east(x))),
    [0, 1000, 3000, 3900],
  );
  expect(cylinder.intersectPath([east(0)])).toEqual([]);
});

test('flying at the ceiling is inside, and the joints of a route do not break a stretch', () => {
  const at = around([179.9, 60]);
  const positions = [at(0, 0, 900), at(200, 50, 900), at(150, 300, 900), at(400, 300, 900)];
  const path = new Path({ positions, pathType: 'greatCircle' });
  const passages = new Route({ positions, width: 9000, upperAltitude: 900 }).intersectPath(path);
  expectDistances(passages, [0, path.getLength()], 0.01);
});

test('a straight path dips under a floor, and cuts a sphere along its chord', () => {
  // The chord between two points at 10 km, 600 km apart, is at height h at √((R + h)² − d²) from its middle.
  const angle = 3e5 / RADIUS;
  const [half, depth] = [Math.sin(angle), Math.cos(angle)].map((part) => part * (RADIUS + 1e4));
  const path = new Path({ positions: [east(-3e5, 1e4), east(3e5, 1e4)] });
  const under = Math.sqrt((RADIUS + 5000) ** 2 - depth ** 2);
  const cylinder = new CappedCylinder({ outerRadius: 1e6, lowerAltitude: 5000, upperAltitude: 2e4 });
  expectDistances(cylinder.intersectPath(path), [0, half - under, half + under, 2 * half]);
  const sphere = new SphereAirspace({ center: [0, 0, depth - RADIUS + 3], radius: 5 });
  expectDistances(sphere.intersectPath(path), [half - 4, half + 4]);
});

test('a curtain is crossed at a point, and only below its top', () => {
  const curtain = new Curtain({
    positions: [
      [0, -1, 0],
      [0, 1, 1000],
    ],
    applyPositionAltitude: true,
  });
  expectDistances(curtain.intersectPath([east(-100, 499), east(70, 499)]), [100, 100], 0.01);
  expect(curtain.intersectPath([east(-100, 501), east(70, 501)])).toEqual([]);
});

test('a ridge lifts a conforming floor through a level path, and a path that follows it through a ceiling', () => {
  const globe = new Globe({
    elevation: gridOf([-0.1, -0.1, 0.1, 0.1], 21, (x) => Math.max(1000 - 2e4 * Math.abs(x), 0)),
  });
  const boundaries = [
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ],
  ];
  const edges = (passages) =>
    passages.flatMap(({ entry, exit }) => [entry[0], exit[0]]).map((x) => +x.toFixed(6));
  const lifted = new PolygonAirspace({
    boundaries,
    lowerAltitude: 100,
    lowerTerrainConforming: true,
    upperAltitude: 5000,
  });
  expect(
    edges(
      lifted.intersectPath(
        [
          [-0.08, 0, 900],
          [0.08, 0, 900],
        ],
        globe,
      ),
    ),
  ).toEqual([-0.08, -0.01, 0.01, 0.08]);
  const walk = new Path({
    positions: [
      [-0.08, 0],
      [0.08, 0],
    ],
    surfacePath: true,
  });
  const passages = new PolygonAirspace({ boundaries, upperAltitude: 600 }).intersectPath(walk, globe);
  expect(edges(passages)).toEqual([-0.08, -0.02, 0.02, 0.08]);
  expectNear(passages[1].exitDistance, walk.getLength(globe), 1e-6);
});

test.each(KINDS.filter(({ name }) => !['Polygon', 'Curtain'].includes(name)))(
  'the stretches in a $name are the points that it contains',
  ({ make }) => {
    const ends = fc.tuple(numbers(-13.1, 13.3), numbers(-13.1, 13.3), numbers(100, 8100));
    let inside = 0;
    fc.assert(
      fc.property(places(), ends, ends, (center, a, b) => {
        const at = around(center);
        const [airspace, from, to] = [make(at), at(...a), at(...b)];
        const passages = airspace.intersectPath([from, to]);
        for (let step = 0.5; step < 30; step++) {
          const position = interpolate(from, to, step / 30);
          const distance = new Path({ positions: [from, position], pathType: 'greatCircle' }).getLength();
          const reported = passages.some(
            (each) => each.entryDistance <= distance && distance <= each.exitDistance,
          );
          expect(reported).toBe(airspace.contains(position));
          inside += +reported;
        }
      }),
      { numRuns: 25 },
    );
    expect(inside).toBeGreaterThan(5);
  },
);
