import { Globe, Grid, UnitsFormat } from '@westerly/core';
import { expect, test } from 'vitest';
import { describeMeasurement, measureQuickly } from './measurement.js';

test('with a geoid, a profile gives its lowest and highest ground above sea level', () => {
  const elevation = new Grid({ sector: [8, 46, 9, 48], width: 2, height: 2, values: [150, 2050, 150, 2050] });
  const subject = {
    kind: 'profile',
    positions: [
      [8, 47],
      [9, 47],
    ],
    pathType: 'linear',
    followTerrain: true,
  } as const;
  const measurement = measureQuickly(subject, new Globe({ elevation }));
  const format = new UnitsFormat({
    altitudeUnit: 'm',
    geoid: { heightAt: () => 50 },
    flightLevelsFrom: 1000,
  });
  expect(describeMeasurement(measurement, format).split('\n').slice(1)).toEqual([
    '↑ 1,900 m  ↓ 0 m',
    '100 m to 2,000 m MSL',
  ]);
});
