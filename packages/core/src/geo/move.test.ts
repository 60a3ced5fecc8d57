import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  expectNear,
  expectRelative,
  expectSameAngle,
  expectSamePlace,
  numbers,
  places,
} from '../../../../tests/support/geodesy.js';
import { azimuthBetween, destination, distanceBetween } from './geodesy.js';
import { carryBetween } from './move.js';

describe('carryBetween', () => {
  it('keeps distance and altitude, and turns the azimuth', () => {
    fc.assert(
      fc.property(
        places(89),
        places(89),
        numbers(0, 360),
        numbers(10, 5e6),
        numbers(-180, 180),
        (from, to, azimuth, distance, turn) => {
          const moved = carryBetween(from, to, turn)(destination([from[0], from[1], 42], azimuth, distance));
          expectNear(distanceBetween(to, moved), distance, 1e-6);
          expectSameAngle(azimuthBetween(to, moved), azimuth + turn, 1e-6);
          expect(moved[2]).toBe(42);
        },
      ),
    );
  });

  it('is undone by the opposite move, at the poles too', () => {
    fc.assert(
      fc.property(places(), places(), numbers(0, 360), numbers(0, 5e6), (from, to, azimuth, distance) => {
        const start = destination(from, azimuth, distance);
        expectSamePlace(carryBetween(to, from)(carryBetween(from, to)(start)), start, 1e-6);
      }),
    );
  });

  it('slides exactly along a parallel', () => {
    expect(carryBetween([170, 40], [175, 40])([178, 41])).toEqual([-177, 41]);
  });

  it('keeps the sides of a 200 × 100 km quad within 0.1% at 70° north', () => {
    const corners = [93.435, 146.565, 273.435, 326.565].map((azimuth) =>
      destination([0, 0], azimuth, 111_803.4),
    );
    const moved = corners.map(carryBetween([0, 0], [120, 70]));
    moved.forEach((corner, i) =>
      expectRelative(distanceBetween(corner, moved[(i + 1) % 4]), i % 2 ? 2e5 : 1e5, 1e-3),
    );
  });
});
