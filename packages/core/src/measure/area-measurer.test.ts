import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import reference from '../../../../tests/fixtures/reference-values.json';
import {
  expectNear,
  expectRelative,
  numbers,
  PATH_TYPES,
  places,
} from '../../../../tests/support/geodesy.js';
import { Globe } from '../geo/globe.js';
import { Grid } from '../geo/grid.js';
import type { PathType, Position } from '../geo/position.js';
import { AreaMeasurer } from './area-measurer.js';

const RADIUS = 6_378_137;
/** WGS84's surface, in square metres, and its meridian from equator to pole, in metres. */
const GLOBE_AREA = 510_065_621_724_088;
const QUARTER_MERIDIAN = 10_001_965.729;
/** Degrees in a metre of the equator. */
const METRE = 180 / Math.PI / RADIUS;

const box = (west: number, south: number, east: number, north: number): Position[] => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const cap = (latitude: number): Position[] => [0, 90, 180, -90].map((longitude) => [longitude, latitude]);
const measure = (pathType: PathType, ...boundaries: Position[][]) =>
  new AreaMeasurer({ boundaries, pathType });
const terrain = (elevationAt: (longitude: number, latitude: number) => number) =>
  new Globe({ elevation: { range: [0, 1e4], elevationAt } });

describe('area on the ellipsoid', () => {
  it.each(reference.rings)('matches Planimeter for $ring', (row) => {
    const ring = row.ring as unknown as Position[];
    for (const positions of [ring, ring.toReversed(), [...ring, ring[0]]]) {
      PATH_TYPES.forEach((pathType) =>
        expectRelative(measure(pathType, positions).getArea(), row[pathType].area, 1e-6),
      );
      expectNear(measure('greatCircle', positions).getPerimeter(), row.greatCircle.perimeter, 1e-3);
      expectNear(measure('rhumbLine', positions).getPerimeter(), row.rhumbLine.perimeter, 1e-3);
    }
  });

  it.each([
    ['greatCircle', box(0, 0, 1, 1), 12_308_778_361],
    ['greatCircle', box(178, -17, -179, -15), 71_074_794_726],
    ['greatCircle', cap(80), 2_507_270_031_170],
    ['rhumbLine', cap(80), 3_908_572_761_837],
    ['linear', cap(-80), 3_908_572_761_837],
  ] as const)('of the %s ring %j is %d m²', (pathType, ring, area) => {
    expectNear(measure(pathType, ring).getArea(), area, 1);
    expectNear(measure(pathType, ring.toReversed()).getArea(), area, 1);
  });

  it.each(['greatCircle', 'rhumbLine'] as const)(
    'of a %s octant is an eighth, whatever longitude the pole has',
    (pathType) => {
      fc.assert(
        fc.property(
          numbers(-180, 180),
          numbers(-180, 180),
          fc.constantFrom(-90, 90),
          (west, longitude, pole) => {
            const octant = measure(pathType, [
              [west, 0],
              [west + 90, 0],
              [longitude, pole],
            ]);
            expectRelative(octant.getArea(), GLOBE_AREA / 8, 1e-12);
          },
        ),
      );
    },
  );

  it.each(PATH_TYPES)('adds up when a %s ring is cut in two', (pathType) => {
    fc.assert(
      fc.property(places(50), numbers(1, 20), ([x, y], size) => {
        const [a, b, c, d] = box(x, y, x + size, y + size);
        const halves = measure(pathType, [a, b, c]).getArea() + measure(pathType, [a, c, d]).getArea();
        expectRelative(halves, measure(pathType, [a, b, c, d]).getArea(), 1e-9);
      }),
    );
  });

  it('leaves out holes, whose edges count in the perimeter', () => {
    const [outer, hole] = [box(-1, -1, 2, 2), box(0, 0, 1, 1)];
    const [whole, holed] = [measure('greatCircle', outer), measure('greatCircle', outer, hole, [])];
    expectNear(whole.getArea() - holed.getArea(), 12_308_778_361, 1);
    expectNear(holed.getPerimeter() - whole.getPerimeter(), reference.rings[0].greatCircle.perimeter, 1e-3);
  });

  it.each(['rhumbLine', 'linear'] as const)('reads a %s ring on ±180 as a band', (pathType) => {
    expectRelative(measure(pathType, box(-180, -90, 180, 90)).getArea(), GLOBE_AREA, 1e-12);
    expectRelative(
      measure(pathType, box(-180, -80, 180, 80)).getArea(),
      GLOBE_AREA - 2 * 3_908_572_761_837,
      1e-12,
    );
    const north = measure(pathType, box(-180, 0, 180, 90));
    expectNear(north.getPerimeter(), 2 * Math.PI * RADIUS, 1e-3);
    expect(north.boundingSector).toEqual([-180, 0, 180, 90]);
  });

  it('is -1 for too few positions, and 0 for a ring with no inside', async () => {
    const line = measure('greatCircle', [
      [0, 0],
      [1, 1],
    ]);
    expect([
      line.getArea(),
      line.getPerimeter(),
      line.getSurfaceArea(),
      line.width,
      line.height,
      await line.getSurfaceAreaAsync(),
      new AreaMeasurer().getArea(),
    ]).toEqual(Array(7).fill(-1));
    PATH_TYPES.forEach((pathType) => {
      const point = measure(pathType, box(5, 5, 5, 5));
      point.followTerrain = true;
      expect([point.getArea(), point.getPerimeter()]).toEqual([0, 0]);
    });
  });

  it('refuses a bad ring by its index, and stays as it was', () => {
    const measurer = measure('linear', box(0, 0, 1, 1));
    expect(() => (measurer.boundaries = [box(0, 0, 2, 2), [[0, 99]]])).toThrow(/boundaries\[1\]\[0\] .*99/);
    expect(measurer.boundaries).toEqual([box(0, 0, 1, 1)]);
  });
});

describe('bounds', () => {
  it('give width and height across 180°', () => {
    const measurer = measure('rhumbLine', box(179, -1, -179, 1));
    expectNear(measurer.width, 222_638.982, 1e-3);
    expectNear(measurer.height, 2 * 110_574.3886, 1e-3);
  });

  it('reach an enclosed pole', () => {
    expect(measure('greatCircle', cap(80)).boundingSector).toEqual([-180, 80, 180, 90]);
    expect(measure('rhumbLine', cap(-70).toReversed()).boundingSector).toEqual([-180, -90, 180, -70]);
    expectNear(measure('linear', box(-180, -90, 180, 0)).height, QUARTER_MERIDIAN, 1e-3);
  });

  it.each(['greatCircle', 'rhumbLine'] as const)(
    'of a %s wedge ignore the longitude of its pole',
    (pathType) => {
      for (const longitude of [0, 30, -150]) {
        expect(
          measure(pathType, [
            [20, 0],
            [40, 0],
            [longitude, 90],
          ]).boundingSector,
        ).toEqual([20, 0, 40, 90]);
        expect(
          measure(pathType, [
            [20, 0],
            [40, 0],
            [longitude, -90],
          ]).boundingSector,
        ).toEqual([20, -90, 40, 0]);
      }
    },
  );
});

describe('area over terrain', () => {
  const side = 1000 * METRE;

  it('is 5/4 of the plan on a 3 in 4 slope, to the very edge of its grid', () => {
    const elevation = new Grid({ sector: [0, 0, side, side], width: 2, height: 2, values: [0, 750, 0, 750] });
    const measurer = new AreaMeasurer({
      boundaries: [box(0, 0, side, side)],
      pathType: 'linear',
      followTerrain: true,
    });
    expectRelative(measurer.getArea(new Globe({ elevation })), measurer.projectedArea * 1.25, 2e-4);
    expectNear(measurer.getPerimeter(new Globe({ elevation })), 2 * 1250 + 2 * 993.306, 0.5);
  });

  it('counts ridges one cell wide', () => {
    const values = Array.from({ length: 202 }, (_, i) => ((i % 101) % 2) * 7.5);
    const elevation = new Grid({ sector: [0, 0, side, side], width: 101, height: 2, values });
    const measurer = measure('linear', box(0, 0, side, side));
    expectRelative(measurer.getSurfaceArea(new Globe({ elevation })), measurer.projectedArea * 1.25, 5e-3);
  });

  it('leaves out the slopes in a hole and outside the ring, across 180°', () => {
    const measurer = measure(
      'linear',
      [
        [179, 0],
        [-179, 0],
        [-179, 2],
      ],
      box(-179.5, 0.2, -179.2, 0.5),
    );
    const rough = terrain((x, y) => {
      const inHole = x > -179.49 && x < -179.21 && y > 0.21 && y < 0.49;
      const outside = y > (x < 0 ? x + 360 : x) - 178.99;
      return inHole || outside ? 1e5 * y : 0;
    });
    expectRelative(measurer.getSurfaceArea(rough), measurer.projectedArea, 1e-12);
  });

  it.each([
    ['the north cap', 'greatCircle', cap(80), 1],
    ['the south cap', 'rhumbLine', cap(-80), -1],
    ['a band', 'linear', box(-180, 70, 180, 85), 1],
    [
      'a wedge',
      'greatCircle',
      [
        [0, -75],
        [40, -75],
        [-100, -90],
      ],
      -1,
    ],
  ] as const)('grows with the square of the radius on a plateau under %s', (_, pathType, ring, side) => {
    const measurer = measure(pathType, [...ring]);
    const plateau = terrain((_, latitude) => (latitude * side > 69 ? 6400 : 0));
    // The radius of curvature near the poles is 6,400 km.
    expectRelative(measurer.getSurfaceArea(plateau), measurer.projectedArea * 1.001 ** 2, 5e-6);
  });

  it('matches the formula for a cone', () => {
    const ring = Array.from({ length: 360 }, (_, i): Position => [i, 90 - 0.01]);
    const measurer = measure('linear', ring);
    // A degree of meridian at the pole is 111,694 m.
    const cone = terrain((_, latitude) => (latitude - 89.995) * 111_694 * 0.75);
    expectRelative(measurer.getSurfaceArea(cone), Math.PI * 1116.94 ** 2 * 1.25, 1e-4);
  });

  it('asks a remote terrain for its best heights, within a limit', async () => {
    let asked = 0;
    const sampleElevations = async (positions: readonly Position[]) => {
      asked += positions.length;
      return positions.map(([longitude]) => (0.75 * longitude) / METRE);
    };
    const globe = new Globe({ elevation: { range: [0, 0], elevationAt: () => 0, sampleElevations } });
    const measurer = new AreaMeasurer({ boundaries: [box(0, 0, side, side)], followTerrain: true });
    expectRelative(measurer.getArea(globe), measurer.projectedArea, 1e-12);
    expectRelative(await measurer.getAreaAsync(globe), measurer.projectedArea * 1.25, 2e-4);
    expect(asked).toBe(4096);
    expectNear(await measurer.getPerimeterAsync(globe), 2 * 1250 + 2 * 993.306, 0.5);

    asked = 0;
    measurer.boundaries = [box(0, 0, 9, 9), box(1, 1, 4, 4), box(5, 5, 8, 8)];
    await measurer.getPerimeterAsync(globe);
    expectNear(asked, 4096, 15);
  });
});
