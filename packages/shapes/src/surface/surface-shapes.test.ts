import type { PathType, Position } from '@westerly/core';
import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { describe, expect, test } from 'vitest';
import {
  expectNear,
  expectRelative,
  expectSamePlace,
  numbers,
  PATH_TYPES,
  places,
} from '../../../../tests/support/geodesy.ts';
import {
  SurfaceCircle,
  SurfaceEllipse,
  SurfaceImage,
  SurfaceMultiPolygon,
  SurfacePolygon,
  SurfacePolyline,
  SurfaceQuad,
  SurfaceSector,
  SurfaceSquare,
  SurfaceText,
} from '../index.js';
import { sectorContains } from '@westerly/core';

const { WGS84 } = geographiclib.Geodesic;
const RADIANS = Math.PI / 180;
const GLOBE_AREA = 510_065_621_724_088;
const QUARTER_MERIDIAN = 10_001_965.729_312_7;

function go(from: Position, azimuth: number, distance: number): Position {
  const { lon2, lat2 } = WGS84.Direct(from[1], from[0], azimuth, distance);
  return [lon2, lat2];
}
const inverse = (a: Position, b: Position) => WGS84.Inverse(a[1], a[0], b[1], b[0]);
const middleOf = (a: Position, b: Position) => go(a, inverse(a, b).azi1, inverse(a, b).s12 / 2);
const box = (west, south, east, north): Position[] => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const radii = numbers(0, Math.log10(19.9e6)).map((power) => 10 ** power);
const azimuths = numbers(0, 360);

/** The area from the equator to a latitude, for each degree of longitude. */
function zone(latitude: number): number {
  const [e, b, sine] = [0.081_819_190_842_621_5, 6_356_752.314_245_18, Math.sin(latitude * RADIANS)];
  return ((RADIANS * b * b) / 2) * (sine / (1 - (e * sine) ** 2) + Math.atanh(e * sine) / e);
}

describe('circles and ellipses', () => {
  test('a circle holds what is within its radius, to the millimetre, and its sector holds that', () => {
    fc.assert(
      fc.property(places(), radii, azimuths, places(), (center, radius, azimuth, anywhere) => {
        const circle = new SurfaceCircle({ center, radius });
        const inside = go(center, azimuth, radius - 0.001);
        expect(circle.contains(inside)).toBe(true);
        expect(sectorContains(circle.getExtent().sector, inside)).toBe(true);
        expect(circle.contains(go(center, azimuth, radius + 0.001))).toBe(false);
        for (const place of [anywhere, [0, 90], [0, -90]] as Position[])
          expect(circle.contains(place)).toBe(inverse(center, place).s12 < radius);
      }),
      { numRuns: 300 },
    );
  });

  test('an ellipse holds what its equation says, with the major radius along the heading', () => {
    fc.assert(
      fc.property(
        places(),
        radii,
        numbers(0.02, 1),
        azimuths,
        azimuths,
        places(),
        (center, majorRadius, share, heading, angle, anywhere) => {
          const minorRadius = majorRadius * share;
          const ellipse = new SurfaceEllipse({ center, majorRadius, minorRadius, heading });
          const rim = (turn) =>
            1 / Math.hypot(Math.cos(turn * RADIANS) / majorRadius, Math.sin(turn * RADIANS) / minorRadius);
          expect(ellipse.contains(go(center, heading + angle, rim(angle) - 0.01))).toBe(true);
          expect(ellipse.contains(go(center, heading + angle, rim(angle) + 0.01))).toBe(false);
          for (const place of [anywhere, [0, 90], [0, -90]] as Position[]) {
            const { s12, azi1 } = inverse(center, place);
            expect(ellipse.contains(place)).toBe(s12 < rim(azi1 - heading));
          }
        },
      ),
      { numRuns: 200 },
    );
  });

  test('an edge that runs through a pole, or both, keeps the right side inside', () => {
    for (const center of [
      [20, 80],
      [180, -60],
      [-70, 0],
      [0, -30],
      [0, 30],
    ] as Position[]) {
      for (const pole of [90, -90]) {
        const radius = inverse(center, [0, pole]).s12;
        const circle = new SurfaceCircle({ center, radius });
        for (const azimuth of [10, 100, 200, 300]) {
          expect(circle.contains(go(center, azimuth, 0.99 * radius)), `${center} ${pole}`).toBe(true);
          expect(circle.contains(go(center, azimuth, 1.01 * radius)), `${center} ${pole}`).toBe(false);
        }
      }
    }
    for (const minorRadius of [1e6, 15e6]) {
      const ellipse = new SurfaceEllipse({ majorRadius: QUARTER_MERIDIAN, minorRadius });
      expect([ellipse.contains([1, 1]), ellipse.contains([179, 1])]).toEqual([true, false]);
    }
  });

  test('a circle about a pole has the area and perimeter of its parallel', () => {
    for (const latitude of [89.9, 89.8, 80, 0.001, -0.001, -60, -89]) {
      const circle = new SurfaceCircle({ center: [0, 90], radius: inverse([0, 90], [0, latitude]).s12 });
      const sine = Math.sin(latitude * RADIANS);
      const parallel =
        (2 * Math.PI * 6_378_137 * Math.cos(latitude * RADIANS)) /
        Math.sqrt(1 - 0.006_694_379_990_14 * sine ** 2);
      expectRelative(circle.getArea(), 360 * (zone(90) - zone(latitude)), 1e-7);
      expectRelative(circle.getPerimeter(), parallel, 1e-7);
    }
    expectRelative(new SurfaceCircle({ center: [5, 5], radius: 1e9 }).getArea(), GLOBE_AREA, 1e-4);
  });

  test('a small ellipse measures as it would on a plane', () => {
    const ellipse = new SurfaceEllipse({ center: [180, 70], majorRadius: 2, minorRadius: 1, heading: 33 });
    expectRelative(ellipse.getArea(), 2 * Math.PI, 1e-9);
    expectRelative(ellipse.getPerimeter(), 9.688_448_220_547_675, 1e-7);
  });

  test('those with no size or no width hold nothing, and take few positions', () => {
    for (const center of [
      [0, 0],
      [0, 90],
      [180, -90],
      [10, 89.999],
      [0, 80],
    ] as Position[]) {
      for (const majorRadius of [0, 1e-12, 1e-6, 1, inverse(center, [0, 90]).s12, 1.5e7]) {
        const ellipse = new SurfaceEllipse({ center, majorRadius, minorRadius: 0 });
        expect(ellipse.getArea()).toBe(0);
        for (const place of [
          [33, 44],
          [-100, -85],
          [100, 85],
        ] as Position[])
          expect(ellipse.contains(place), `${center} ${majorRadius}`).toBe(false);
        expect(ellipse.getOutlines()[0].length).toBeLessThan(200);
      }
      for (const radius of [0, 1e-12, 1e-6])
        expect(new SurfaceCircle({ center, radius }).contains([33, 44])).toBe(false);
    }
  });
});

describe('quads and sectors', () => {
  test('a quad, and a polygon with its corners, keep their sides all the way to (120, 70) and back', () => {
    const quad = new SurfaceQuad({ center: [0, 0], width: 2e5, height: 1e5, heading: 30 });
    const polygon = new SurfacePolygon({ boundaries: quad.getOutlines() });
    for (let step = 0; step <= 40; step++) {
      const share = 1 - Math.abs(step - 20) / 20;
      for (const shape of [quad, polygon]) {
        shape.moveTo([120 * share, 70 * share]);
        const [ring] = shape.getOutlines();
        ring.forEach((corner, i) =>
          expectRelative(inverse(corner, ring[(i + 1) % 4]).s12, i % 2 ? 1e5 : 2e5, 1e-3),
        );
        expectNear(inverse(shape.referencePosition, middleOf(ring[2], ring[3])).azi1, 30, 0.01);
      }
    }
  });

  test('a square reaches half its size along its heading, and half a diagonal to a corner', () => {
    fc.assert(
      fc.property(places(), numbers(10, 1e5), azimuths, (center, size, heading) => {
        const square = new SurfaceSquare({ center, size, heading });
        for (const [turn, reach] of [
          [0, 0.5],
          [90, 0.5],
          [225, Math.SQRT1_2],
        ]) {
          expect(square.contains(go(center, heading + turn, 0.999 * reach * size))).toBe(true);
          expect(square.contains(go(center, heading + turn, 1.001 * reach * size))).toBe(false);
        }
        expectRelative(square.getArea(), size ** 2, 1e-4);
      }),
    );
  });

  test('a sector from -170 to 170 covers 340°, and one from 170 to -170 covers 20°', () => {
    const [wide, narrow] = [-170, 170].map((west) => new SurfaceSector({ sector: [west, -80, -west, 70] }));
    expectRelative(wide.getArea(), 340 * (zone(70) - zone(-80)), 1e-9);
    expectRelative(narrow.getArea(), 20 * (zone(70) - zone(-80)), 1e-9);
    expect([0, 169, 180].map((x) => [wide.contains([x, 0]), narrow.contains([x, 0])])).toEqual([
      [true, false],
      [true, false],
      [false, true],
    ]);
  });

  test('a sector is bounded by its parallels and meridians', () => {
    fc.assert(
      fc.property(
        numbers(-360, 360),
        numbers(0, 360),
        numbers(-90, 90),
        numbers(-90, 90),
        places(89.9),
        (west, width, a, b, [x, y]) => {
          const [south, north] = [Math.min(a, b), Math.max(a, b)];
          const shape = new SurfaceSector({ sector: [west, south, west + width, north] });
          expectNear(shape.getArea(), width * (zone(north) - zone(south)), 10);
          const east = (((x - west) % 360) + 360) % 360;
          fc.pre(east !== 0 && east !== width && y !== south && y !== north);
          expect(shape.contains([x, y])).toBe(east < width && y > south && y < north);
        },
      ),
      { numRuns: 500 },
    );
  });

  test('a sector stops at a pole, and comes back as it was', () => {
    const shape = new SurfaceSector({ sector: [10, 40, 12, 42] });
    shape.moveTo([50, -90]);
    expect(shape.sector[1]).toBe(-90);
    shape.moveTo([11, 41]);
    shape.sector.forEach((edge, i) => expectNear(edge, [10, 40, 12, 42][i], 1e-7));
  });
});

test('polygons that overlap do not cancel, and an island in a hole is filled', () => {
  const shape = new SurfaceMultiPolygon({
    polygons: [[box(0, 0, 4, 4), box(1, 1, 2, 2)], [box(3, 3, 5, 5)], [box(1.4, 1.4, 1.6, 1.6)], []],
    pathType: 'linear',
  });
  expect([3.5, 1.2, 1.5, 4.5, 6].map((at) => shape.contains([at, at]))).toEqual([
    true,
    false,
    true,
    true,
    false,
  ]);
  const area = (from, to) => (to - from) * (zone(to) - zone(from));
  expectRelative(shape.getArea(), area(0, 4) - area(1, 2) + area(3, 5) - area(3, 4) + area(1.4, 1.6), 1e-9);
});

describe('images', () => {
  test('corners are joined bilinearly, the short way across 180°', () => {
    const image = new SurfaceImage({
      corners: [
        [178, 0],
        [-178, 0],
        [-179, 2],
        [179, 2],
      ],
    });
    expect([178.4, 178.6, 180, -178.6, -178.4, 0].map((x) => image.contains([x, 1]))).toEqual([
      false,
      true,
      true,
      true,
      false,
      false,
    ]);
    expectRelative(new SurfaceImage({ corners: box(-180, -90, 180, 90) }).getArea(), GLOBE_AREA, 1e-9);
  });

  test('a mesh has no gaps between its cells, and ends at its rim', () => {
    fc.assert(
      fc.property(
        places(),
        fc.array(numbers(-0.3, 0.3), { minLength: 50, maxLength: 50 }),
        azimuths,
        (center, jitter, azimuth) => {
          const positions = Array.from({ length: 25 }, (_, i) => {
            const [east, north] = [(i % 5) - 2 + jitter[i], 2 - Math.floor(i / 5) + jitter[25 + i]];
            return go(center, Math.atan2(east, north) / RADIANS, 1e4 * Math.hypot(east, north));
          });
          const image = new SurfaceImage({ mesh: { columns: 5, rows: 5, positions } });
          for (const inner of [6, 7, 12, 18]) expect(image.contains(positions[inner])).toBe(true);
          const rim = new SurfacePolygon({ boundaries: image.getOutlines(0.001) });
          for (let distance = 1; distance < 4e4; distance += 1777) {
            const place = go(center, azimuth, distance);
            expect(image.contains(place)).toBe(rim.contains(place));
          }
        },
      ),
      { numRuns: 40 },
    );
  });

  test('one placement replaces another', () => {
    const image = new SurfaceImage({ sector: [0, 0, 1, 1] });
    image.corners = box(5, 5, 6, 6);
    image.sector = undefined;
    expect([image.sector, image.contains([0.5, 0.5]), image.contains([5.5, 5.5])]).toEqual([
      undefined,
      false,
      true,
    ]);
  });
});

const SAMPLES = {
  circle: () => new SurfaceCircle({ center: [10, 20, 7], radius: 1e5 }),
  ellipse: () => new SurfaceEllipse({ center: [10, 20], majorRadius: 1e5, minorRadius: 4e4, heading: 70 }),
  quad: () => new SurfaceQuad({ center: [10, 20], width: 2e5, height: 1e5, heading: 30 }),
  square: () => new SurfaceSquare({ center: [10, 20], size: 1e5, heading: 30 }),
  sector: () => new SurfaceSector({ sector: [10, 20, 11, 21] }),
  polygon: () => new SurfacePolygon({ boundaries: [box(10, 20, 11, 21), box(10.2, 20.2, 10.4, 20.4)] }),
  polyline: () => new SurfacePolyline({ positions: box(10, 20, 11, 21) }),
  multiPolygon: () => new SurfaceMultiPolygon({ polygons: [[box(10, 20, 11, 21)], [box(12, 20, 12.5, 21)]] }),
  image: () => new SurfaceImage({ image: 'map.png', corners: box(10, 20, 11, 21), opacity: 0.5 }),
};

test.each(Object.keys(SAMPLES))('moving a %s keeps its size', (name) => {
  fc.assert(
    fc.property(places(), (target) => {
      const shape = SAMPLES[name]();
      const [area, perimeter] = [shape.getArea(), shape.getPerimeter()];
      shape.moveTo(target);
      expectRelative(shape.getArea(), area, 1e-3);
      // A sector cannot keep its outline beside a pole, nor pass over it.
      if (name === 'sector' && Math.abs(target[1]) > 75) return;
      expectRelative(shape.getPerimeter(), perimeter, 1e-3);
      expectSamePlace(shape.referencePosition, target, 5);
    }),
    { numRuns: 40 },
  );
});

test('a clone has the same kind and options', () => {
  const mesh = { columns: 2, rows: 2, positions: box(0, 0, 1, 1) };
  const text = new SurfaceText({ text: 'a\nb', position: [1, 2], size: 5, font: 'serif', heading: 9 });
  for (const shape of [...Object.values(SAMPLES).map((make) => make()), text, new SurfaceImage({ mesh })]) {
    expect(shape.kind).toBe(shape.constructor.name);
    expect(shape.clone().toOptions()).toEqual(shape.toOptions());
    expect(shape.clone().getExtent()).toEqual(shape.getExtent());
  }
});

test.each([
  [SAMPLES.circle, 'radius', -1, RangeError],
  [SAMPLES.circle, 'center', [0, 91], RangeError],
  [SAMPLES.ellipse, 'heading', NaN, RangeError],
  [SAMPLES.quad, 'pathType', 'straight', RangeError],
  [SAMPLES.square, 'size', '5', TypeError],
  [SAMPLES.sector, 'sector', [0, 5, 1, 4], RangeError],
  [SAMPLES.multiPolygon, 'polygons', [box(0, 0, 1, 1)], TypeError],
  [SAMPLES.image, 'corners', [[0, 0]], RangeError],
  [SAMPLES.image, 'mesh', { columns: 3, rows: 2, positions: box(0, 0, 1, 1) }, RangeError],
  [SAMPLES.image, 'sector', null, TypeError],
  [() => new SurfaceText(), 'text', 5, TypeError],
])('a bad value is refused by name, and changes nothing (%#)', (make, property, value, type) => {
  const shape = make();
  const assign = () => (shape[property] = value);
  expect(assign).toThrow(type);
  expect(assign).toThrow(property);
  expect(shape.toOptions()).toEqual(make().toOptions());
});

describe('getOutlines', () => {
  test('follows a circle to within the tolerance, with no more positions than that needs', () => {
    fc.assert(
      fc.property(places(), numbers(1e3, 5e6), numbers(5, 500), (center, radius, tolerance) => {
        const [ring] = new SurfaceCircle({ center, radius }).getOutlines(tolerance);
        ring.forEach((position, i) => {
          expectNear(inverse(center, position).s12, radius, 1e-6);
          expectNear(inverse(center, middleOf(position, ring[(i + 1) % ring.length])).s12, radius, tolerance);
        });
        expect(ring.length).toBeLessThanOrEqual(
          Math.max(32, 2.2 * Math.PI * Math.sqrt(radius / (2 * tolerance))),
        );
      }),
      { numRuns: 15 },
    );
  });

  test.each<PathType>(['rhumbLine', 'linear'])(
    'follows a parallel drawn as a %s, with its altitudes',
    (pathType) => {
      const [line] = new SurfacePolyline({
        positions: [
          [150, 60, 0],
          [240, 60, 900],
        ],
        pathType,
      }).getOutlines(100);
      expect([line[0], line.at(-1)]).toEqual([
        [150, 60, 0],
        [-120, 60, 900],
      ]);
      for (let i = 1; i < line.length; i++) {
        expectNear(middleOf(line[i - 1], line[i])[1], 60, 100 / 111_412);
        expectNear(line[i][2], 10 * ((line[i][0] + 210) % 360), 1e-6);
      }
    },
  );

  test('gives the vertices of geodesic rings as they are, and closes a closed line', () => {
    const ring = box(0, 0, 9, 9);
    for (const pathType of PATH_TYPES)
      expect(new SurfacePolygon({ boundaries: [[...ring, ring[0]], []], pathType }).getOutlines(1e6)).toEqual(
        [ring],
      );
    expect(new SurfacePolyline({ positions: ring, closed: true }).getOutlines()).toEqual([
      [...ring, ring[0]],
    ]);
    expect(() => SAMPLES.circle().getOutlines(0)).toThrow(/tolerance/);
  });

  test.each([[[-180, -10, 180, 20]], [[-180, 60, 180, 90]], [[0, -90, 360, 90]], [[-170, -90, 170, 50]]])(
    'gives a ring with the same inside for the sector %j',
    (sector) => {
      const shape = new SurfaceSector({ sector });
      const polygon = new SurfacePolygon({ boundaries: shape.getOutlines(100) });
      for (let y = -85; y < 90; y += 10)
        for (const x of [-175, -60, 3, 175]) expect(polygon.contains([x, y])).toBe(shape.contains([x, y]));
      expectRelative(polygon.getArea(), shape.getArea(), 1e-4);
    },
  );
});
