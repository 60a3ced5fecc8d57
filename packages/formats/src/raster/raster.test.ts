import { readdirSync } from 'node:fs';
import { finiteRange } from '@westerly/core/internal';
import { describe, expect, test } from 'vitest';
import { fixture, messagesOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';
import type { ReadOptions } from '../read/options.js';

const gridIn = async (name: string, options?: ReadOptions) =>
  (await readFeatures(fixture(`rasters/${name}`), options)).grids[0];
/** What fixtures/make-rasters.sh gave GDAL to write. */
const RAMP = Array.from({ length: 480 }, (_, i) => 100 * Math.floor(i / 24) + (i % 24));

describe('GeoTIFF', () => {
  const names = readdirSync(new URL('../../fixtures/rasters', import.meta.url));
  test.each(names.filter((name) => name.startsWith('coding-')))('%s', async (name) => {
    expect(Array.from((await gridIn(name)).values)).toEqual(RAMP);
  });

  test('LZW past a full table', async () => {
    const expected = Array.from({ length: 8100 }, (_, i) => (i * i + Math.floor(i / 7)) % 251);
    expect(Array.from((await gridIn('lzw-long.tif')).values)).toEqual(expected);
  });

  // Values rise by 1 a column and 100 a row, so an error below 1 is within a hundredth of a row.
  const centres = String(fixture('rasters/centres.txt')).trim().split('\n');
  test.each(centres.map((line) => line.split(' ')))(
    '%s has %s where GDAL does',
    async (name, value, x, y) => {
      const position = [Number(x), Number(y)] as const;
      expect((await gridIn(name, { resampling: 'nearest' })).valueAt(position)).toBeCloseTo(Number(value), 9);
      expect(Math.abs((await gridIn(name)).valueAt(position) - Number(value))).toBeLessThan(1);
    },
  );

  test('a resampled grid keeps its range, is missing outside the raster, and holds a pole', async () => {
    const rotated = await gridIn('crs-rotated.tif');
    expect(finiteRange(rotated.values)).toEqual([0, 1923]);
    expect(rotated.valueAt([10.01, 50.13])).toBeNaN();
    expect((await gridIn('crs-pole.tif')).valueAt([123, 90])).toBeCloseTo(961.5, 3);
  });

  test('0 to 360 longitudes, and a nodata value that float32 rounds', async () => {
    const grid = await gridIn('world-0-360.tif');
    expect([grid.valueAt([-45, 45]), grid.valueAt([-135, 45])]).toEqual([4.5, 3.5]);
    expect(Array.from(grid.values)).toEqual([1.5, 2.5, 3.5, 4.5, NaN, NaN, 0, 300.25]);
  });

  test('a tie point is a corner as PixelIsArea, and a centre as PixelIsPoint', async () => {
    expect((await gridIn('coding-plain.tif')).sector).toEqual([10.5, 30.5, 33.5, 49.5]);
    expect((await gridIn('pixel-is-point.tif')).sector).toEqual([10, 31, 33, 50]);
  });

  test('in EPSG:3035 the model has x first', async () => {
    expect((await gridIn('crs-epsg-3035.tif')).valueAt([10, 52])).toBeCloseTo(1010, 0);
  });

  test('an unknown or missing system is an error, which the crs option settles', async () => {
    const unknown = fixture('rasters/crs-epsg-3035.tif');
    unknown.writeUInt16LE(1234, unknown.indexOf(Buffer.from(Uint16Array.of(3072, 0, 1, 3035).buffer)) + 6);
    expect((await refusal(unknown)).message).toMatch(/EPSG:1234 is unknown/);
    expect((await refusal(fixture('rasters/no-crs.tif'))).option).toBe('crs');
    expect((await gridIn('no-crs.tif', { crs: 4326 })).valueAt([11.5, 48.5])).toBe(101);
  });

  test('south up, scale and offset, masks and sparse blocks', async () => {
    expect((await gridIn('south-up.tif')).valueAt([11.5, 32.5])).toBe(201);
    expect(Array.from((await gridIn('scaled.tif')).values).slice(24, 27)).toEqual([40, NaN, 41]);
    expect(Array.from((await gridIn('masked.tif')).values)).toEqual([NaN, ...RAMP.slice(1)]);
    expect(finiteRange((await gridIn('sparse.tif')).values)).toBeUndefined();
  });

  test.each(['two-bands.tif', 'two-planes.tif'])('%s gives the band asked for', async (name) => {
    expect(messagesOf(await readFeatures(fixture(`rasters/${name}`)))).toEqual([
      expect.stringMatching(/band option/),
    ]);
    expect(Array.from((await gridIn(name, { band: 2 })).values)).toEqual(RAMP.map((value) => value * 2));
    await expect(gridIn(name, { band: 3 })).rejects.toThrow(RangeError);
  });

  test('too many cells fall back on an overview, or are refused', async () => {
    const limits = { cells: 200 };
    const result = await readFeatures(fixture('rasters/overviews.tif'), { limits });
    expect(result.grids[0]).toMatchObject({ width: 12, height: 10, sector: [11, 31, 33, 49] });
    expect(messagesOf(result)).toEqual([expect.stringMatching(/12 × 10 overview/)]);
    expect((await refusal(fixture('rasters/coding-plain.tif'), { limits })).message).toMatch(/480 cells/);
  });

  test('as terrain, feet above sea level become metres above the ellipsoid', async () => {
    const heightWith = async (options: ReadOptions) => (await gridIn('feet.tif', options)).valueAt([9, 46.5]);
    expect(await heightWith({})).toBe(1);
    expect(await heightWith({ terrain: true, geoid: false })).toBeCloseTo(0.3048, 5);
    // PROJ's egm96_15.gtx has 49.357 m there.
    expect(await heightWith({ terrain: true })).toBeCloseTo(49.357 + 0.3048, 1);
  });

  test('alpha, and the mask that LERC keeps for NaN, are holes', async () => {
    const result = await readFeatures(fixture('rasters/alpha.tif'));
    expect([Array.from(result.grids[0].values), result.warnings]).toEqual([[NaN, ...RAMP.slice(1)], []]);
    expect(Array.from((await gridIn('lerc-holes.tif')).values)).toEqual(RAMP.with(25, NaN));
  });

  // Where gdaltransform puts the cell that holds 302.
  test.each([
    ['esri-polar.tif', 5.771463, 72.112061],
    ['plate-carree.tif', 8.022458, 46.968559],
  ])('%s, whose system is in Esri’s words', async (name, ...position) => {
    expect(Math.abs((await gridIn(name)).valueAt(position) - 302)).toBeLessThan(1);
  });

  test('as terrain, depths become heights', async () => {
    expect((await gridIn('depths.tif', { terrain: true, geoid: false })).valueAt([11.5, 48.5])).toBe(-101);
  });

  test.each([
    ['classes-palette.tif', []],
    ['classes-bare.tif', [expect.stringMatching(/2 different whole numbers.*classes/)]],
  ])('%s keeps its classes, in the grid and between its samples', async (name, messages) => {
    const result = await readFeatures(fixture(`rasters/${name}`));
    const [grid] = result.grids;
    const along = Array.from({ length: 999 }, (_, i) => grid.valueAt([9.01 + i * 0.0003, 47.01 + i * 1e-4]));
    expect(new Set(Array.from(grid.values))).toEqual(new Set([11, 82, NaN]));
    expect(new Set(along)).toEqual(new Set([11, 82]));
    expect(messagesOf(result)).toEqual(messages);
    expect((await gridIn(name, { resampling: 'bilinear' })).categorical).toBe(false);
  });

  test('a file with no bands is damaged', async () => {
    const bytes = fixture('rasters/coding-plain.tif');
    bytes.writeUInt16LE(0, bytes.indexOf(Buffer.from(Uint16Array.of(277, 3, 1, 0).buffer)) + 8);
    expect((await refusal(bytes)).message).toMatch(/no bands/);
  });

  test('a file cut short says so', async () => {
    expect((await refusal(fixture('rasters/coding-plain.tif').subarray(0, -9))).message).toMatch(/cut short/);
  });
});

describe('SRTM', () => {
  const tile = Buffer.alloc(2 * 1201 * 1201);
  tile.writeInt16BE(-32768, 0);
  tile.writeInt16BE(-12, 2 * (300 * 1201 + 600));

  test.each([
    ['N46E010.hgt', 10, 46],
    ['tiles/s01w180.SRTMGL3.HGT', -180, -1],
  ])('%s is placed by its name, and has voids', async (name, west, south) => {
    const { format, grids, warnings } = await readFeatures(tile, { name });
    expect([format, grids[0].sector, warnings]).toEqual(['hgt', [west, south, west + 1, south + 1], []]);
    expect([grids[0].valueAt([west + 0.5, south + 0.75]), grids[0].values[0]]).toEqual([-12, NaN]);
  });

  test('a tile that was renamed, is cut short or passes the limit says so', async () => {
    const name = 'N46E010.hgt';
    expect((await refusal(tile, { name: 'alps.hgt' })).option).toBe('name');
    expect((await refusal(tile.subarray(2), { name })).message).toMatch(/cut short/);
    expect((await refusal(tile, { name, limits: { cells: 1e6 } })).code).toBe('limit');
  });
});

describe('Esri ASCII', () => {
  const clean = String(fixture('hill.asc'));

  test.each([
    ['clean', clean],
    ['in upper case with decimal commas', clean.toUpperCase().replaceAll('.', ',')],
    [
      'by centres',
      clean.replace('xllcorner 10', 'xllcenter 10.25').replace('yllcorner 45', 'yllcenter 45.25'),
    ],
    [
      'with dx and dy, and rows wrapped anyhow',
      clean.replace('cellsize', 'dx 0.5\ndy').replace('2 3\n', '\n\n2\t3 '),
    ],
  ])('%s', async (_, text) => {
    const result = await readFeatures(text);
    expect(result.grids[0].sector).toEqual([10.25, 45.25, 11.25, 45.75]);
    expect(Array.from(result.grids[0].values)).toEqual([1.1, 2, 3, NaN, 0, 1600.25]);
    expect(messagesOf(result)).toEqual([expect.stringMatching(/taken as WGS84/)]);
  });

  test('takes its system from a .prj', async () => {
    const text = clean.replace('corner 10', 'corner 149000').replace('corner 45', 'corner 170000');
    const result = await readFeatures([
      new File([text], 'a.asc'),
      new File([fixture('prj/31370.prj')], 'a.prj'),
    ]);
    expect(result.grids[0].sector[0]).toBeCloseTo(4.354555, 4);
  });

  test.each([
    [clean.replace('xllcorner 10', 'xllcorner 559705'), /crs option/],
    [clean.replace(/corner \d+/g, 'corner 0').replace('0.5', '10'), /crs option/],
    [clean.replace(' 1600.25', ''), /promises 6 cells, but the file has 5/],
    [`${clean}7`, /more, from line 9/],
    [clean.replace('1.1', 'x'), /"x" on line 7/],
    [clean.replace('cellsize 0.5\n', ''), /no cellsize/],
    [clean.replace('ncols 3', 'ncols 900000000'), /limits.cells/],
  ])('refuses fault %#', async (text, message) => {
    expect((await refusal(text)).message).toMatch(message);
  });
});
