import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectNear, numbers, places } from '../../../../tests/support/geodesy.js';
import { finiteRange, Grid } from './grid.js';

describe('Grid', () => {
  it('gives the value of level ground exactly', () => {
    const grid = new Grid({ sector: [0, 0, 1, 1], width: 2, height: 2, values: [3, 3, 3, 3] });
    fc.assert(fc.property(numbers(0, 1), numbers(0, 1), (x, y) => grid.valueAt([x, y]) === 3));
  });

  it('reproduces a bilinear field anywhere, across 180° too', () => {
    const field = (east: number, south: number) => 3 + 20 * east - 7 * south + 11 * east * south;
    const size = fc.integer({ min: 2, max: 9 });
    fc.assert(
      fc.property(
        places(60),
        size,
        size,
        numbers(0, 1),
        numbers(0, 1),
        ([west, north], width, height, u, v) => {
          const values = Array.from({ length: width * height }, (_, i) =>
            field((i % width) / (width - 1), Math.floor(i / width) / (height - 1)),
          );
          const east = west + 100 > 180 ? west - 260 : west + 100;
          const grid = new Grid({ sector: [west, north - 20, east, north], width, height, values });
          expectNear(grid.valueAt([west + 100 * u, north - 20 * v]), field(u, v), 1e-5);
          expect(grid.valueAt([west - 0.01, north])).toBeNaN();
          expect(grid.valueAt([east + 0.01, north])).toBeNaN();
          expect(grid.valueAt([west, north + 0.01])).toBeNaN();
        },
      ),
    );
  });

  it('is missing nearest a missing sample, and leaves it out elsewhere', () => {
    const grid = new Grid({ sector: [0, 0, 1, 1], width: 2, height: 2, values: [NaN, 4, 4, 4] });
    expect(grid.valueAt([0.2, 0.8])).toBeNaN();
    expectNear(grid.valueAt([0.6, 0.4]), 4, 1e-12);
  });

  it('closes the last step round the globe', () => {
    const grid = new Grid({ sector: [0, 0, 270, 10], width: 4, height: 1, values: [0, 1, 2, 8] });
    expectNear(grid.valueAt([-45, 5]), 4, 1e-9);
  });

  it('refuses values that do not fill it', () => {
    expect(() => new Grid({ sector: [0, 0, 1, 1], width: 2, height: 2, values: [1] })).toThrow(
      /values.length .*4/,
    );
  });

  it('refuses a source without a size', () => {
    const options = { sector: [0, 0, 1, 1], width: 1, height: 1, values: [1], sourceResolution: 0 } as const;
    expect(() => new Grid(options)).toThrow(/^sourceResolution/);
  });

  it('has a range that skips what is not finite', () => {
    expect(finiteRange([NaN, 3, -Infinity, -2])).toEqual([-2, 3]);
    expect(finiteRange([NaN])).toBeUndefined();
  });
});
