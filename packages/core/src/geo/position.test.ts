import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectNear, expectSameAngle, numbers } from '../../../../tests/support/geodesy.js';
import { checkPositions, longitudeNear, wrapLongitude } from './position.js';

describe('positions', () => {
  it('keep their meridian when a longitude is rewritten', () => {
    fc.assert(
      fc.property(numbers(-2000, 2000), numbers(-2000, 2000), (longitude, other) => {
        expectSameAngle(wrapLongitude(longitude), longitude, 1e-9);
        expectNear(wrapLongitude(longitude), 0, 180);
        expectSameAngle(longitudeNear(longitude, other), longitude, 1e-9);
        expectNear(longitudeNear(longitude, other), other, 180);
      }),
    );
  });

  it('are refused by index and value', () => {
    expect(() =>
      checkPositions('positions', [
        [0, 0],
        [7, null],
      ]),
    ).toThrow(/positions\[1\] .*\[7, null\]/);
    expect(() => checkPositions('positions', [[500_000, 40]])).toThrow(RangeError);
  });
});
