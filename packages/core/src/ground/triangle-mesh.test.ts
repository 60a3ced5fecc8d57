import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectNear, numbers, places } from '../../../../tests/support/geodesy.ts';
import { localAxes, toCartesian } from '../geo/ellipsoid.js';
import { addScaled, dot, normalize, scale, separation, subtract } from '../geo/vector.js';
import { TriangleMesh } from './triangle-mesh.js';

const CELLS = 20;
const HALF = 100;

/** A plane through a place, 200 m square, that rises eastward and northward. */
function slope(place, eastward, northward) {
  const { east, north, up } = localAxes(place);
  const origin = toCartesian(place);
  const pointAt = (x, y, above = 0) =>
    addScaled(addScaled(addScaled(origin, east, x), north, y), up, eastward * x + northward * y + above);
  const points = [];
  const indices = [];
  for (let row = 0; row <= CELLS; row++) {
    for (let column = 0; column <= CELLS; column++) {
      const at = points.length / 3;
      points.push(...pointAt(HALF * ((2 * column) / CELLS - 1), HALF * ((2 * row) / CELLS - 1)));
      if (row < CELLS && column < CELLS)
        indices.push(at, at + 1, at + CELLS + 2, at, at + CELLS + 2, at + CELLS + 1);
    }
  }
  const heightOf = (point) => dot(subtract(point, origin), up);
  return { mesh: new TriangleMesh(Float64Array.from(points), indices), pointAt, heightOf };
}

const slopes = fc.tuple(places(), numbers(-2, 2), numbers(-2, 2));
/** Includes vertices and edges, where a ray could slip through. */
const within = fc.oneof(
  numbers(-99, 99),
  fc.integer({ min: -9, max: 9 }).map((i) => 10 * i),
);

test('a ray meets a plane where it was aimed, and knows the side that it came from', () => {
  fc.assert(
    fc.property(
      slopes,
      within,
      within,
      numbers(-500, 500),
      numbers(20, 1e4),
      fc.boolean(),
      (plane, x, y, aside, height, fromAbove) => {
        const { mesh, pointAt } = slope(...plane);
        const target = pointAt(x, y);
        const origin = pointAt(x + aside, y, fromAbove ? height : -height);
        const ray = { origin, direction: normalize(subtract(target, origin)) };
        const distance = separation(origin, target);
        expectNear(
          mesh.distanceAlong(ray, Infinity, (_, __, facesRay) => facesRay === fromAbove),
          distance,
          0.01,
        );
        expect(mesh.distanceAlong(ray, distance - 1, () => true)).toBe(distance - 1);
        expect(
          mesh.distanceAlong({ origin, direction: scale(ray.direction, -1) }, Infinity, () => true),
        ).toBe(Infinity);
      },
    ),
  );
});

test('the heights within a column are those of the plane at its corners, however small it is', () => {
  fc.assert(
    fc.property(
      places(80),
      numbers(-2, 2),
      numbers(-2, 2),
      numbers(-50, 50),
      numbers(-50, 50),
      numbers(0.1, 40),
      (place, eastward, northward, x, y, half) => {
        const { mesh, pointAt, heightOf } = slope(place, eastward, northward);
        const [lowest, highest] = mesh
          .extremesWithin([pointAt(x - half, y - half), pointAt(x + half, y + half)])
          .map(heightOf);
        const spread = half * (Math.abs(eastward) + Math.abs(northward));
        expectNear(lowest, eastward * x + northward * y - spread, 0.01);
        expectNear(highest, eastward * x + northward * y + spread, 0.01);
        expect(mesh.extremesWithin([pointAt(110, 0), pointAt(120, 10)])).toBeUndefined();
      },
    ),
  );
});
