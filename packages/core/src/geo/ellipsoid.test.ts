import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import reference from '../../../../tests/fixtures/reference-values.json';
import { expectNear, expectSamePlace, numbers, places } from '../../../../tests/support/geodesy.js';
import { crossEllipsoid, fromCartesian, localAxes, toCartesian } from './ellipsoid.js';
import { addScaled, cross, dot, scale, separation } from './vector.js';

describe('Cartesian points', () => {
  it.each(reference.cartesian)('match CartConvert at $position', ({ position: [x, y, z], point }) => {
    toCartesian([x, y, z]).forEach((metres, axis) => expectNear(metres, point[axis], 1e-6));
    const position = fromCartesian([point[0], point[1], point[2]]);
    expectSamePlace(position, [x, y], 1e-6);
    expectNear(position[2], z, 1e-6);
  });

  it('come back to their positions, from deep underground to the Moon', () => {
    fc.assert(
      fc.property(places(), fc.oneof(numbers(-1e6, 1e5), numbers(0, 4e8)), ([x, y], altitude) => {
        const position = fromCartesian(toCartesian([x, y, altitude]));
        expectSamePlace(position, [x, y], 1e-6);
        expectNear(position[2], altitude, 1e-6);
      }),
    );
  });
});

it('has right-handed local axes, with up along the altitude', () => {
  fc.assert(
    fc.property(places(), ([x, y]) => {
      const { east, north, up } = localAxes([x, y]);
      expectNear(dot(cross(east, north), up), 1, 1e-12);
      expect(east[2]).toBe(0);
      expect(north[2]).toBeGreaterThanOrEqual(0);
      expectNear(separation(addScaled(toCartesian([x, y]), up, 500), toCartesian([x, y, 500])), 0, 1e-6);
    }),
  );
});

it('meets a ray aimed straight down at its altitude, and misses a level one', () => {
  fc.assert(
    fc.property(places(), numbers(1, 1e7), ([x, y], altitude) => {
      const [origin, { east, up }] = [toCartesian([x, y, altitude]), localAxes([x, y])];
      const down = crossEllipsoid({ origin, direction: scale(up, -1) });
      expect(down.hit).toBe(true);
      expectNear(down.enter, altitude, 1e-5);
      expect(crossEllipsoid({ origin, direction: east }).hit).toBe(false);
    }),
  );
});
