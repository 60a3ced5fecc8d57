import { sectorContains, type PathType, type Position } from '@westerly/core';
import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { expectNear, numbers, PATH_TYPES, places } from '../../../../../tests/support/geodesy.ts';
import { SurfacePolygon, SurfacePolyline } from '../../index.js';

const { WGS84 } = geographiclib.Geodesic;
const RADIANS = Math.PI / 180;
const GLOBE_AREA = 510_065_621_724_088;
const ECCENTRICITY = 0.081_819_190_842_621_5;

const wrap = (degrees: number) =>
  Math.abs(degrees) <= 180 ? degrees : degrees - 360 * Math.round(degrees / 360);
const mercator = (latitude: number) =>
  Math.asinh(Math.tan(latitude * RADIANS)) -
  ECCENTRICITY * Math.atanh(ECCENTRICITY * Math.sin(latitude * RADIANS));

/** Whether an edge passes north of a place, a share of the way through its longitudes. */
function passesNorth(
  from: Position,
  to: Position,
  share: number,
  [x, y]: Position,
  pathType: PathType,
): boolean {
  if (pathType === 'linear') return from[1] + (to[1] - from[1]) * share > y;
  const pole = [from[1], to[1]].find((latitude) => Math.abs(latitude) === 90);
  if (pole !== undefined) return pole > 0;
  if (pathType === 'rhumbLine')
    return mercator(from[1]) * (1 - share) + mercator(to[1]) * share > mercator(y);
  const line = WGS84.InverseLine(from[1], from[0], to[1], to[0]);
  let [low, high] = [0, line.s13];
  for (let round = 0; round < 45; round++) {
    const passed =
      Math.abs(wrap(line.Position((low + high) / 2).lon2 - from[0])) > Math.abs(wrap(x - from[0]));
    [low, high] = passed ? [low, (low + high) / 2] : [(low + high) / 2, high];
  }
  return line.Position(low).lat2 > y;
}

/** Whether the way due north from a place crosses the ring an odd number of times. */
function crossesOddly(ring: readonly Position[], place: Position, pathType: PathType): boolean {
  return ring.reduce((odd, from, i) => {
    const to = ring[(i + 1) % ring.length];
    const share = wrap(place[0] - from[0]) / wrap(to[0] - from[0]);
    return odd !== (share > 0 && share < 1 && passesNorth(from, to, share, place, pathType));
  }, false);
}

const awkwardPlaces = fc.tuple(
  fc.oneof(numbers(-540, 540), fc.constantFrom(-360, -180, -90, 0, 90, 180, 270, 179.999_999_9)),
  fc.oneof(numbers(-90, 90), fc.constantFrom(-90, -89.999_999, -80, 0, 80, 89.999_999, 90)),
);
const awkwardRings = fc
  .tuple(fc.array(awkwardPlaces, { minLength: 1, maxLength: 6 }), fc.boolean())
  .map(([ring, repeats]) => (repeats ? [...ring, ring[0]] : ring));
/** Off the round numbers that the rings favour. */
const probes = places(89).map(([x, y]): Position => [x + 0.123, y + 0.456]);

test.each(PATH_TYPES)(
  'the inside of any ring with %s edges changes just where an edge is crossed',
  (pathType) => {
    fc.assert(
      fc.property(awkwardRings, fc.array(probes, { minLength: 8, maxLength: 8 }), (ring, points) => {
        // A band is not joined the short way, and half a turn or pole to pole has no one short way.
        fc.pre(!ring.every(([x]) => Math.abs(x) === 180));
        const sides = ring.map((from, i) => [from, ring[(i + 1) % ring.length]]);
        fc.pre(sides.every(([a, b]) => Math.abs(wrap(b[0] - a[0])) < 179.999 && Math.abs(b[1] - a[1]) < 180));
        const shape = new SurfacePolygon({ boundaries: [ring], pathType });
        const holdsPole = points.map(
          (point) => shape.contains(point) !== crossesOddly(ring, point, pathType),
        );
        expect(new Set(holdsPole).size).toBe(1);
        for (const point of points.filter((each) => shape.contains(each)))
          expect(sectorContains(shape.getExtent().sector, point)).toBe(true);
      }),
      { numRuns: 500 },
    );
  },
);

test.each(PATH_TYPES)(
  'any ring or line with %s edges measures, moves and exports in finite numbers',
  (pathType) => {
    fc.assert(
      fc.property(awkwardRings, places(), (ring, target) => {
        for (const shape of [
          new SurfacePolygon({ boundaries: [ring], pathType }),
          new SurfacePolyline({ positions: ring, pathType }),
        ]) {
          for (const step of ['before', 'after']) {
            const values = [
              shape.getArea(),
              shape.getPerimeter(),
              shape.getSectors(),
              shape.getOutlines(1e4),
            ].flat(3);
            expect(values.every(Number.isFinite), step).toBe(true);
            expect(shape.getArea()).toBeGreaterThanOrEqual(0);
            shape.moveTo(target);
          }
        }
      }),
      { numRuns: 150 },
    );
  },
);

/** The share of the globe that a shape holds, from evenly spread places. */
function shareInside(shape: SurfacePolygon): number {
  const count = 2000;
  let inside = 0;
  for (let i = 0; i < count; i++)
    if (shape.contains([((i * 137.507_764) % 360) - 179.9, Math.asin((2 * i + 1) / count - 1) / RADIANS]))
      inside++;
  return inside / count;
}

const ring = (text: string): Position[] =>
  text.split(' ').map((pair) => pair.split(',').map(Number) as never);

test.each([
  ['a vertex on a pole', '0,90 0,0 90,0', '45,10', '135,10'],
  ['a pole written with another longitude', '-135,90 0,0 90,0', '45,10', '135,10'],
  ['two vertices on a pole', '0,-90 90,-90 90,0 0,0', '45,-89.9', '-45,-89.9'],
  ['an edge through a pole', '0,40 90,40 180,40', '90,60', '-90,89'],
  ['a lune', '0,90 0,0 0,-90 60,-90 60,0 60,90', '30,-80', '-30,80'],
  ['vertices on both sides of 180°', '180,0 -150,0 -150,30 -180,30', '-170,10', '170,10'],
  ['longitudes past 180°', '530,0 570,0 570,30 530,30', '180,10', '0,10'],
  ['a cap cut at 180°', '-180,-90 -180,-40 -60,-40 60,-40 180,-40 180,-90', '180,-85', '0,0'],
  ['a cap cut at 0°', '0,90 0,40 120,40 240,40 360,40 360,90', '0,85', '0,0'],
  ['a band', '-180,-9 -90,-9 0,-9 90,-9 180,-9 180,20 90,20 0,20 -90,20 -180,20', '180,0', '0,50'],
  ['a ring that leans past the equator', '0,-30 90,50 180,60 -90,50', '180,80', '180,-30'],
  ['a repeated end', '0,0 30,0 30,30 30,30 0,0 0,0', '20,5', '5,20'],
])(
  '%s: the inside and the area agree, in either winding and from any start',
  (name, text, inside, outside) => {
    for (const pathType of PATH_TYPES) {
      // Only a geodesic goes over the pole, and only linear edges mind how a pole is written.
      if (
        name === 'an edge through a pole'
          ? pathType !== 'greatCircle'
          : name.includes('another') && pathType === 'linear'
      )
        continue;
      for (const positions of [ring(text), ring(text).toReversed()]) {
        positions.forEach((_, start) => {
          const shape = new SurfacePolygon({
            boundaries: [[...positions.slice(start), ...positions.slice(0, start)]],
            pathType,
          });
          const label = `${pathType} ${shape.boundaries[0].join(' ')}`;
          expect([shape.contains(ring(inside)[0]), shape.contains(ring(outside)[0])], label).toEqual([
            true,
            false,
          ]);
          if (start === 0) expectNear(shareInside(shape), shape.getArea() / GLOBE_AREA, 0.005);
        });
      }
    }
  },
);

test.each(PATH_TYPES)('the area of any triangle with %s edges is that of what it holds', (pathType) => {
  fc.assert(
    fc.property(fc.tuple(awkwardPlaces, awkwardPlaces, awkwardPlaces), (corners) => {
      const shape = new SurfacePolygon({ boundaries: [corners], pathType });
      expectNear(shareInside(shape), shape.getArea() / GLOBE_AREA, 0.01);
    }),
    {
      numRuns: 60,
      // A band with a sloping edge, and an edge of exactly half a turn.
      examples: [[ring('180,-90 180,-60 -180,-90')], [ring('-540,-90 90,-90 -360,-60')]] as never,
    },
  );
});

test('a ring that winds twice round a pole holds the ground between its laps', () => {
  const laps = ring('0,60 120,60 240,60 0,70 120,70 240,70');
  const shape = new SurfacePolygon({ boundaries: [laps], pathType: 'linear' });
  expect([55, 65, 75].map((latitude) => shape.contains([100, latitude]))).toEqual([false, true, false]);
});

test.each([
  [
    'a ring across 180°',
    '178,-17 -179,-17 -179,-15 178,-15',
    'greatCircle',
    71_074_794_726,
    '180,-16',
    '0,-16',
  ],
  ['a geodesic cap', '0,80 90,80 180,80 -90,80', 'greatCircle', 2_507_270_031_170, '0,90', '45,81'],
  ['a rhumb cap', '0,80 90,80 180,80 -90,80', 'rhumbLine', 3_908_572_761_837, '45,81', '45,79'],
] as const)('%s has the area that GeographicLib gives', (_, text, pathType, area, inside, outside) => {
  const shape = new SurfacePolygon({ boundaries: [ring(text)], pathType });
  expectNear(shape.getArea(), area, 1);
  expect([shape.contains(ring(inside)[0]), shape.contains(ring(outside)[0])]).toEqual([true, false]);
});
