// Installs `app/` as a user's project, and says what it should find.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { Grid } from '../../dist/core/index.js';
import { encodeGeoTiff, write } from '../../dist/formats/index.js';
import { parquetOf, wkbPoint } from '../../packages/formats/test/parquet.ts';
import { QUIET, run } from '../../tools/npm.js';
import { manifestOf, repository } from '../../tools/packages.js';
import { writePmtiles } from '../../tools/pmtiles-writer.ts';
import { cutTiles } from '../../tools/tile-cutter.ts';

const { devDependencies } = manifestOf('.');
const FIXTURES = `${repository}packages/formats/fixtures`;
const VECTORS = ['fields-utm.shp.zip', 'layers.gpkg', 'point.parquet', 'parcels.esri.json'];
const RASTERS = ['pictures/jpeg.tif', 'rasters/coding-zstd.tif', 'netcdf/series-hdf5.nc'];

/** The files above, whose readers are loaded on demand, each with its format and its numbers of shapes and grids. */
const FORMATS = [
  'shapefile 2 0',
  'geopackage 3 0',
  'geoparquet 1 0',
  'esriJson 2 0',
  'geotiff 1 1',
  'geotiff 0 1',
  'netcdf 0 3',
];

/** What `visit` gives for a working app. */
export const WORKS = {
  pixels: {
    ground: 'ff0000',
    line: '00ff00',
    mesh: '0000ff',
    dot: 'ffff00',
    label: '00ffff',
    grid: 'ff00ff',
    imagery: 'ff8000',
    vectorTile: 'ffffff',
  },
  picked: true,
  popup: { text: expect.arrayContaining(['crop', 'barley']), position: 'absolute' },
  heights: [750],
  read: 1,
  formats: FORMATS,
  editable: true,
  ranWorkers: true,
  problems: [],
};

export const VITE_AND_TYPES = ['vite', 'typescript', '@types/node'].map(
  (name) => `${name}@${devDependencies[name]}`,
);

/** What the app streams by ranges. */
async function writeSources(folder) {
  const ring = [
    [-4, 33],
    [2, 33],
    [2, 39],
    [-4, 39],
    [-4, 33],
  ];
  const field = {
    type: 'Feature',
    id: 1,
    properties: { crop: 'barley' },
    geometry: { type: 'Polygon', coordinates: [ring] },
  };
  const tiles = cutTiles({ fields: [field] }, { maxZoom: 2 });
  writeFileSync(join(folder, 'fields.pmtiles'), writePmtiles(tiles, { type: 'mvt' }));

  const data = Uint8Array.from({ length: 4 * 16 * 16 }, (_, i) => [255, 128, 0, 255][i % 4]);
  writeFileSync(
    join(folder, 'orange.tif'),
    await encodeGeoTiff({ sector: [18, 32, 26, 40], width: 16, height: 16, data }),
  );

  const heights = new Grid({ sector: [9, 44, 11, 46], width: 8, height: 8, values: Array(64).fill(750) });
  writeFileSync(join(folder, 'heights.tif'), (await write(heights, 'geotiff')).bytes);
}

/** `prefix` is how the app's imports of Westerly begin. */
export async function installApp(root, specs, prefix = 'westerly/') {
  cpSync(`${repository}tests/install/app`, root, { recursive: true });
  for (const name of readdirSync(root).filter((each) => /\.[jt]s$/.test(each))) {
    const text = readFileSync(join(root, name), 'utf8');
    writeFileSync(join(root, name), text.replaceAll("'westerly/", `'${prefix}`));
  }
  cpSync(`${FIXTURES}/vectors`, join(root, 'public'), { recursive: true });
  for (const path of RASTERS) cpSync(`${FIXTURES}/${path}`, join(root, 'public', basename(path)));
  // A codec other than Snappy, so that the decompressors are loaded too.
  const gzipped = { codec: 'GZIP', compressors: { GZIP: gzipSync } };
  writeFileSync(join(root, 'public/point.parquet'), parquetOf([wkbPoint(8, 47)], {}, [], gzipped));
  await writeSources(join(root, 'public'));
  writeFileSync(join(root, 'package.json'), '{ "private": true, "type": "module" }');
  await run(root, 'npm', 'install', ...QUIET, ...specs);
}

export async function expectToWorkInNode(root) {
  const engines = await run(root, 'npm', 'ls', '--parseable', '--all', '@cesium/engine');
  expect(engines.split('\n')).toHaveLength(1);
  expect(await run(root, 'node', 'measure.js')).toBe('110574.389 110574.389');
  const files = [...VECTORS, ...RASTERS.map((path) => basename(path))];
  expect((await run(root, 'node', 'read.js', ...files)).split('\n')).toEqual(FORMATS);
}
