import { expect, test } from 'vitest';
import { bilinear, cubic } from './interpolate.js';

const SIZE = { width: 6, height: 6 };
const cellsOf = (valueAt: (column: number, row: number) => number) =>
  Float64Array.from({ length: 36 }, (_, i) => valueAt(i % 6, Math.floor(i / 6)));
/** Every fifth of a cell, over the whole raster. */
const PLACES = Array.from({ length: 900 }, (_, i) => [(i % 30) / 5 - 0.4, Math.floor(i / 30) / 5 - 0.4]);

test('a cubic follows a parabola exactly', () => {
  const bowl = (x: number, y: number) => x * x + 2 * y * y + x * y;
  expect(cubic(SIZE, cellsOf(bowl), 2.3, 1.6)).toBeCloseTo(bowl(2.3, 1.6), 12);
});

test('a cubic leaves the ground level on both sides of a cliff', () => {
  const cliff = cellsOf((x, y) => (x > 2 && y > 2 ? 100 : 0));
  for (const [x, y] of PLACES) {
    if (x <= 2 || y <= 2) expect(cubic(SIZE, cliff, x, y)).toBe(0);
    if (x >= 3 && y >= 3) expect(cubic(SIZE, cliff, x, y)).toBeCloseTo(100, 12);
  }
});

test('a hole keeps its size, and is bilinear around', () => {
  const holed = cellsOf((x, y) => (x === 2 && y === 3 ? NaN : x * x + y));
  for (const [x, y] of PLACES) {
    expect(Number.isNaN(cubic(SIZE, holed, x, y))).toBe(Math.round(x) === 2 && Math.round(y) === 3);
    if (y > 2) expect(cubic(SIZE, holed, x, y)).toBe(bilinear(SIZE, holed, x, y));
  }
});
