/** Terrain analyses of real mountains, against GDAL's and against straight lines through space. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { aspect, hillshade, slope, viewshed } from '@westerly/analytics';
import { distanceBetween, Globe, Grid } from '@westerly/core';
import { read, write } from '@westerly/formats';
import { afterAll, describe, expect, test } from 'vitest';
import { agreementWithChords, positionOf } from '../support/made-terrain.ts';
import { gdal, hasGdal, hasSamples, samplePath } from '../support/needs.ts';

const folder = mkdtempSync(join(tmpdir(), 'westerly-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (program, args, input?) =>
  execFileSync(program, args.map(String), { cwd: folder, encoding: 'utf8', input, maxBuffer: 1e8 });
const gridIn = async (path) => (await read(readFileSync(path))).grids[0];

/** Each cell of a raster that GDAL made, as x, y and value. */
const cellsOf = (name) =>
  run('gdal_translate', ['-q', '-of', 'XYZ', name, '/vsistdout/'])
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));

const shareOf = (items, holds) => items.filter(holds).length / items.length;

// Observers are a column, a row and metres above the ground: on ridges, on slopes and in valleys.
describe.skipIf(!hasSamples).each([
  [
    'terrain/oetztal-srtm.tif',
    [
      [291, 222, 30],
      [200, 260, 10],
      [380, 190, 100],
    ],
  ],
  [
    'terrain/baltoro-k2-srtm.tif',
    [
      [430, 215, 30],
      [558, 200, 10],
      [250, 240, 100],
    ],
  ],
])('%s', (file, observers) => {
  const radius = 14_000;
  async function view([column, row, height], options) {
    const grid = await gridIn(samplePath(file));
    const [longitude, latitude] = positionOf(grid, row * grid.width + column);
    const observer = [longitude, latitude, grid.values[row * grid.width + column] + height];
    const seen = await viewshed({ observer, radius, globe: new Globe({ elevation: grid }), ...options });
    return { grid, observer, seen };
  }

  test.skipIf(!hasGdal).each(observers)(
    'from %d, %d at %d m, 97 in 100 cells agree with gdal_viewshed',
    async (...place) => {
      const [column, row, height] = place;
      const { grid, observer, seen } = await view(place, { targetHeight: 2, refraction: 1 / 7 });
      // GDAL needs metres, so the same samples are given their spacing at the observer, who is at the origin.
      const [east, south] = [1, grid.width].map((step) =>
        distanceBetween(observer, positionOf(grid, row * grid.width + column + step)),
      );
      const [left, top] = [-(column + 0.5) * east, (row + 0.5) * south];
      const corners = [left, top, left + grid.width * east, top - grid.height * south];
      run('gdal_translate', [
        '-q',
        '-a_srs',
        'EPSG:4087',
        '-a_ullr',
        ...corners,
        samplePath(file),
        'metres.tif',
      ]);
      const settings = ['-ox', 0, '-oy', 0, '-oz', height, '-tz', 2, '-cc', 6 / 7, '-md', radius, '-vv', 1];
      run('gdal_viewshed', ['-q', ...settings, 'metres.tif', 'seen.tif']);
      const pairs = cellsOf('seen.tif')
        .filter(([x, y]) => Math.hypot(x, y) < radius - 200)
        .map(([x, y, value]) => {
          const index = (row - Math.round(y / south)) * grid.width + column + Math.round(x / east);
          return [value, seen.valueAt(positionOf(grid, index))];
        });
      expect(shareOf(pairs, ([theirs, ours]) => theirs === ours)).toBeGreaterThanOrEqual(0.97);
      // Most of a mountain range is hidden, so what is seen must agree too.
      const visible = pairs.filter(([theirs]) => theirs === 1);
      expect(shareOf(visible, ([, ours]) => ours === 1)).toBeGreaterThan(0.9);
    },
  );

  test.each(observers)(
    'from %d, %d at %d m, 99 in 100 cells agree with exact sight lines',
    async (...place) => {
      for (const targetHeight of [0, 2]) {
        const { grid, observer, seen } = await view(place, { targetHeight });
        const share = agreementWithChords(seen, grid, observer, targetHeight, 10, 2000);
        expect(share).toBeGreaterThanOrEqual(0.99);
      }
    },
  );
});

describe.skipIf(!hasSamples || !hasGdal)('relief against gdaldem', () => {
  /** For every seventh cell of GDAL's result, its value and ours at the same place. */
  function compare(source, mode, ours) {
    run('gdaldem', [mode, '-q', source, 'relief.tif']);
    const cells = cellsOf('relief.tif').filter(([, , value], i) => i % 7 === 0 && value > 0);
    const srs = run('gdalsrsinfo', ['-o', 'proj4', source]).trim();
    const input = cells.map(([x, y]) => `${x} ${y}`).join('\n');
    const places = run('gdaltransform', ['-s_srs', srs, '-t_srs', 'EPSG:4326', '-output_xy'], input)
      .trim()
      .split('\n');
    return cells
      .map(([, , value], i) => [value, ours.valueAt(places[i].split(' ').map(Number))])
      .filter(([, value]) => !Number.isNaN(value));
  }
  const missesOf = (pairs) => pairs.map(([theirs, ours]) => Math.abs(theirs - ours)).sort((a, b) => a - b);

  test('slope and hillshade of the same samples, projected', async () => {
    // A strip 2 km high, in which one east-west scale holds to 0.02%.
    const file = samplePath('terrain/oetztal-srtm.tif');
    run('gdal_translate', ['-q', '-srcwin', 0, 210, 582, 24, file, 'strip.tif']);
    const grid = await gridIn(join(folder, 'strip.tif'));
    const middle = positionOf(grid, 12 * grid.width);
    const [east, south] = [1, grid.width].map((step) =>
      distanceBetween(middle, positionOf(grid, 12 * grid.width + step)),
    );
    run('gdal_translate', [
      '-q',
      '-a_srs',
      'EPSG:4087',
      '-a_ullr',
      0,
      24 * south,
      582 * east,
      0,
      'strip.tif',
      'metres.tif',
    ]);
    const globe = new Globe({ elevation: grid });
    const pairsOf = (mode, ours, scale = (value) => value) => {
      run('gdaldem', [mode, '-q', 'metres.tif', 'relief.tif']);
      return cellsOf('relief.tif')
        .map(([, , value], i) => [value, scale(ours.values[i])])
        .filter(([value]) => value > 0);
    };
    const slopes = missesOf(pairsOf('slope', await slope({ globe })));
    const shades = missesOf(pairsOf('hillshade', await hillshade({ globe }), (value) => 1 + 254 * value));
    expect(slopes.length).toBeGreaterThan(12_000);
    expect(slopes.at(-1)).toBeLessThan(0.05);
    expect(shades.at(-1)).toBeLessThan(1);
  });

  test('slope and aspect of a projected grid, as it is read', async () => {
    const file = samplePath('grid/bernese-alps-local-tmerc.tif');
    const globe = new Globe({ elevation: await gridIn(file) });
    const slopes = missesOf(compare(file, 'slope', await slope({ globe })));
    const aspects = missesOf(compare(file, 'aspect', await aspect({ globe })));
    // GDAL's own slopes, taken to degrees and back, show what the comparison alone loses.
    run('gdaldem', ['slope', '-q', file, 'slope.tif']);
    const control = missesOf(compare(file, 'slope', await gridIn(join(folder, 'slope.tif'))));
    const meanOf = (misses) => misses.reduce((a, b) => a + b) / misses.length;
    expect(slopes.length).toBeGreaterThan(16_000);
    expect(meanOf(slopes)).toBeLessThan(0.12);
    expect(shareOf(slopes, (miss) => miss < 0.5)).toBeGreaterThan(0.97);
    expect(meanOf(slopes)).toBeLessThan(meanOf(control));
    // Aspect is that of the nearest cell, which lies up to half a cell from GDAL's.
    expect(aspects[aspects.length >> 1]).toBeLessThan(2.5);
  });
});

describe('a grid as GeoTIFF', () => {
  const values = [1.5, NaN, -3, 4e9, 0, 6];
  const grid = new Grid({ sector: [179, 10, -179, 11], width: 3, height: 2, values });

  test('is read back with its values and its place', async () => {
    for (const each of [grid, new Grid({ ...grid, values: [0.1, 2, 3, 4, 5, 6] })]) {
      const [back] = (await read((await write(each, 'geotiff')).bytes)).grids;
      expect([back.sector, back.width, Float32Array.from(back.values)]).toEqual([
        [179, 10, 181, 11],
        3,
        Float32Array.from(each.values),
      ]);
    }
    await expect(write(grid, 'kml')).rejects.toThrow(/^format/);
  });

  test.skipIf(!hasGdal)('is read by GDAL', async () => {
    const { bytes } = await write(grid, 'geotiff');
    const info = JSON.parse(gdal('gdalinfo', ['-json', '{}'], 'grid.tif', bytes));
    expect([info.geoTransform, info.bands[0].noDataValue]).toEqual([[178.5, 1, 0, 11.5, 0, -1], 'NaN']);
    const found = gdal(
      'gdallocationinfo',
      ['-valonly', '-geoloc', '{}'],
      'grid.tif',
      bytes,
      '179 11\n180 11\n181 11\n179 10',
    );
    expect(found.trim().split('\n').map(Number)).toEqual([1.5, NaN, -3, 4e9]);
  });
});
