import { expect, test } from 'vitest';
import { roundLength } from './round-length.js';

test.each([
  [4999, 'km', '2 km', 2000],
  [5000, 'km', '5 km', 5000],
  [1000, 'km', '1 km', 1000],
  [999, 'km', '500 m', 500],
  [3e6, 'km', '2,000 km', 2e6],
  [0.07, 'km', '0.05 m', 0.05],
  [1700, 'mi', '1 mi', 1609.344],
  [1600, 'mi', '5,000 ft', 1524],
  [20_000, 'nmi', '10 NM', 18_520],
  [100, 'yd', '100 yd', 91.44],
] as const)('%d m holds, in %s, %s', (most, unit, text, metres) => {
  expect(roundLength(most, unit)).toEqual({ text, metres: expect.closeTo(metres, 6) });
});
