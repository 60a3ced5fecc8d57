// Installs `app/` as a user's project, and says what it should find.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, inject } from 'vitest';
import { parquetOf, wkbPoint } from '../../packages/formats/test/parquet.ts';
import { QUIET, run } from '../../tools/npm.js';
import { manifestOf, repository } from '../../tools/packages.js';

const { version, devDependencies } = manifestOf('.');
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
  },
  picked: true,
  read: 1,
  formats: FORMATS,
  editable: true,
  ranWorkers: true,
  problems: [],
};

export const work = inject('work');
export const tarball = (name) => join(work, `${name}-${version}.tgz`);
export const VITE_AND_TYPES = ['vite', 'typescript', '@types/node'].map(
  (name) => `${name}@${devDependencies[name]}`,
);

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
