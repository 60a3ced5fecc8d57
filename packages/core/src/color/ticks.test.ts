import { expect, test } from 'vitest';
import { RampTable } from './ramp-table.js';
import { readRamp } from './ramp.js';
import { formatTick, LegendAxis } from './ticks.js';

test.each([
  ['linear', [0, 1], '0 0.2 0.4 0.6 0.8 1'],
  ['linear', [0.1, 0.7], '0.1 0.2 0.3 0.4 0.5 0.6 0.7'],
  ['linear', [-37.2, 81.9], '-20 0 20 40 60 80'],
  ['linear', [0, 3e-6], '0 5e-7 1e-6 1.5e-6 2e-6 2.5e-6 3e-6'],
  ['logarithmic', [50, 5000], '50 100 200 500 1,000 2,000 5,000'],
  ['logarithmic', [1e-3, 1e7], '0.01 1 100 10,000 1,000,000'],
  ['logarithmic', [1010, 1040], '1,010 1,015 1,020 1,025 1,030 1,035 1,040'],
] as const)('%s ticks for %j are round', (scale, range, expected) => {
  const ticks = new LegendAxis(new RampTable(readRamp('viridis'), range, scale)).ticks(8);
  expect(ticks.map(({ value }) => formatTick(value)).join(' ')).toBe(expected);
});
