import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fixture, messagesOf, near, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';
import { timeReader } from './time.js';

const open = (name: string, options?) => readFeatures(fixture(`netcdf/${name}.nc`), options);
const valuesOf = (grid) => Array.from<number>(grid.values);
/** What fixtures/make-netcdf.py gave the NetCDF library to write, and what it recorded from PROJ and cftime. */
const ramp = (frame = 0) =>
  Array.from({ length: 30 }, (_, i) => 1000 * frame + 100 * Math.floor(i / 6) + (i % 6));
const expected = JSON.parse(String(fixture('netcdf/expected.json')));
const names = readdirSync(new URL('../../fixtures/netcdf', import.meta.url)).map((name) => name.slice(0, -3));

test.each(names.filter((name) => name.startsWith('series-')))('%s is a series in time', async (name) => {
  const { format, series, grids, warnings } = await open(name);
  const times = ['02-28T12', '02-28T18', '03-01T00'].map((time) => Date.parse(`2024-${time}:00Z`));
  expect(series).toEqual([{ name: 'heat', title: 'Air temperature', unit: 'K', times, frames: grids }]);
  expect(grids.map(valuesOf)).toEqual([ramp(0), ramp(1), ramp(2)]);
  expect([format, grids[0].sector, warnings]).toEqual(['netcdf', [10, 46, 15, 50], []]);
  expect((await open(name, { band: 3 })).series).toMatchObject([{ times: [times[2]], frames: [grids[2]] }]);
});

test('scale, offset, fill, missing values, valid ranges and unsigned bytes', async () => {
  const [scaled, bytes, unwritten, cover] = (await open('packed')).grids;
  expect(valuesOf(scaled).slice(0, 4)).toEqual([5, NaN, NaN, expect.closeTo(5.03, 6)]);
  expect(valuesOf(scaled).slice(-2)).toEqual([expect.closeTo(9.04, 6), NaN]);
  expect(valuesOf(bytes)).toEqual(ramp().map((value) => value % 256));
  expect(valuesOf(unwritten).slice(4, 8)).toEqual([4, 5, NaN, NaN]);
  expect([cover.categorical, cover.valueAt([10.6, 48]), scaled.categorical]).toEqual([true, 82, false]);
});

test('as terrain, depths in feet become heights in metres', async () => {
  const { grids } = await open('packed', { variable: 'depth', terrain: true, geoid: false });
  expect(grids.map((grid) => grid.valueAt([10, 49]))).toEqual(near([-30.48], 4));
});

test('dimensions in any order, south up, across 180°, with time running back and two levels', async () => {
  const result = await open('shuffled');
  expect(result.grids.map(valuesOf)).toEqual([ramp(0), ramp(1), ramp(2)]);
  expect(result.grids[0].valueAt([-179, 47])).toBe(303);
  expect(result.series[0].times).toEqual([1, 2, 3].map((day) => Date.UTC(2000, 0, day)));
  expect(messagesOf(result)).toEqual([expect.stringMatching(/2 levels along "depth".*level option/)]);
  expect((await open('shuffled', { level: 2 })).grids[1].valueAt([-179, 47])).toBe(-1303);
  for (const options of [{ level: 3 }, { band: 4 }, { variable: 'sugar' }])
    await expect(open('shuffled', options)).rejects.toThrow(RangeError);
});

test('uneven latitudes keep their places', async () => {
  const [grid] = (await open('uneven')).grids;
  expect([50, 49.5, 49, 48, 47, 46].map((latitude) => grid.valueAt([12, latitude]))).toEqual([
    2, 102, 202, 302, 352, 402,
  ]);
});

test('groups, many attributes, enumerations and chunks that were never written', async () => {
  const { series } = await open('crowded');
  expect(series).toMatchObject([
    { name: 'model/surface/mask' },
    { name: 'model/surface/wind', unit: 'm s-1' },
  ]);
  expect(valuesOf(series[0].frames[0])).toEqual(ramp().map((value) => value % 2));
  expect(valuesOf(series[1].frames[0])).toEqual(ramp().fill(NaN, 12));
  expect((await open('crowded', { variable: 'wind' })).series).toHaveLength(1);
});

test.each(Object.entries<[number, number]>(expected.places))(
  'a %s grid has its cells in their places',
  async (name, position) => {
    const { grids, warnings } = await open(`in-${name}`);
    // Values rise by 100 a row, so this is within a twentieth of one. Columns are told by the nearest value.
    expect(Math.abs(grids[0].valueAt(position) - 302)).toBeLessThan(5);
    expect((await open(`in-${name}`, { resampling: 'nearest' })).grids[0].valueAt(position)).toBe(302);
    expect([grids.length, warnings]).toEqual([1, []]);
  },
);

describe('times', () => {
  test.each(expected.times)('%s in the calendar %s', (units, calendar, value, date) => {
    expect(timeReader(units, calendar)!(value)).toBe(Date.parse(`${date}Z`));
  });

  test('months are the calendar’s, and 30 February comes before March', () => {
    expect(timeReader('months since 1960-01-01')!(13)).toBe(Date.UTC(1961, 1, 1));
    const [last, next] = [59, 60].map(timeReader('days since 2001-01-01', '360_day')!);
    expect([new Date(last).getUTCMonth(), next]).toEqual([1, Date.UTC(2001, 2, 1)]);
    expect(timeReader('day as %Y%m%d')).toBeUndefined();
  });
});

test('what cannot be read says why', async () => {
  const bytes = (name: string) => fixture(`netcdf/${name}.nc`);
  expect((await refusal(bytes('stations'))).message).toMatch(/no variable on a grid.*"rain"/);
  for (const name of ['series-classic', 'series-hdf5'])
    expect((await refusal(bytes(name).subarray(0, -9))).message).toMatch(/cut short/);
  expect((await refusal(bytes('packed'), { limits: { cells: 100 } })).option).toBe('variable');
  expect((await refusal(bytes('series-hdf5'), { limits: { cells: 50 } })).option).toBe('band');
});

test.each(['netcdf/series-hdf5.nc', 'netcdf/packed.nc', 'pictures/in-britain.tif'])(
  '%s reports progress, and can be aborted on the way',
  async (name) => {
    const fractions: number[] = [];
    await readFeatures(fixture(name), { onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions.length).toBeGreaterThan(1);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    const controller = new AbortController();
    const reading = readFeatures(fixture(name), {
      signal: controller.signal,
      onProgress: () => controller.abort('enough'),
    });
    await expect(reading).rejects.toBe('enough');
  },
);
