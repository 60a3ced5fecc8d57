import { isPosition } from '@westerly/core/internal';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parquetOf, wkbPoint } from '../test/parquet.js';
import { fixture } from '../test/support.js';
import { readFeatures } from './read-features.js';
import type { Geometry } from './feature.js';
import { ReadError } from './read/problems.js';

const RUNS = Number(process.env.WESTERLY_MUTATIONS ?? 250);
const TOKENS = [
  ...'"{}[]()<>,;:\n -0',
  'null',
  '1e999',
  '99999999999',
  '</',
  '&#0;',
  '\xff\xff\xff\xff',
  '\0\0\0\0',
];

const SEEDS: [string, Uint8Array][] = [
  ...[
    'places.geojson',
    'fields.topojson',
    'survey.kml',
    'walk.gpx',
    'stations.csv',
    'parcels.csv',
    'shapes.wkt',
    'airspace.txt',
    'hill.asc',
    'untidy/csv-multisurface.csv',
    'untidy/csv-postgis-hex.csv',
    'untidy/csv-geojson-column.csv',
    'untidy/csv-deg-min-sec-columns.csv',
    'vectors/parcels.esri.json',
    'vectors/layers.gpkg',
    'vectors/fields-utm.shp.zip',
    'vectors/fields.shp',
    'vectors/fields.shx',
    'vectors/fields.dbf',
    'vectors/track.shp',
    'vectors/house.shp',
    'rasters/coding-lzw-predictor.tif',
    'rasters/coding-deflate-tiled.tif',
    'rasters/coding-bigtiff-double.tif',
    'rasters/crs-lambert-feet.tif',
    'rasters/masked.tif',
    'rasters/lerc-holes.tif',
    'pictures/alpha.tif',
    'pictures/jpeg.tif',
    'netcdf/series-classic.nc',
    'netcdf/series-hdf5.nc',
    'netcdf/crowded.nc',
  ].map((name): [string, Uint8Array] => [name, fixture(name)]),
  ...['SNAPPY', 'UNCOMPRESSED'].map((codec): [string, Uint8Array] => [
    `${codec}.parquet`,
    parquetOf([wkbPoint(8, 47), null, wkbPoint(9, 48)], {}, [{ name: 'name', data: ['a', 'a', null] }], {
      codec,
    }),
  ]),
  ['N46E010.hgt', Uint8Array.from({ length: 2 * 11 * 11 }, (_, i) => i % 7)],
  ['a KMZ', zipSync({ 'doc.kml': fixture('survey.kml') }, { mtime: '2024-01-15' })],
];

const edit = fc.record({
  kind: fc.constantFrom('byte', 'overwrite', 'insert', 'delete', 'repeat', 'cut'),
  at: fc.noBias(fc.nat(1e6)),
  amount: fc.nat(255),
  token: fc.constantFrom(...TOKENS),
});
type Edit = typeof edit extends fc.Arbitrary<infer T> ? T : never;

function mutate(bytes: Buffer, { kind, at, amount, token }: Edit): Buffer {
  const index = at % (bytes.length + 1);
  const splice = (removed: number, added: Uint8Array) =>
    Buffer.concat([bytes.subarray(0, index), added, bytes.subarray(index + removed)]);
  if (kind === 'byte') return splice(1, Uint8Array.of(amount));
  if (kind === 'delete') return splice(amount % 40, Uint8Array.of());
  if (kind === 'repeat') return splice(0, bytes.subarray(index, index + amount));
  if (kind === 'cut') return bytes.subarray(0, index);
  return splice(kind === 'overwrite' ? token.length : 0, Buffer.from(token, 'latin1'));
}

function isSound(geometry: Geometry): boolean {
  if (geometry.kind === 'point') return isPosition(geometry.position);
  if (geometry.kind === 'line') return geometry.positions.length > 1 && geometry.positions.every(isPosition);
  if (geometry.kind === 'polygon')
    return geometry.boundaries.every((ring) => ring.length > 2 && ring.every(isPosition));
  if (geometry.kind === 'overlay') return geometry.corners.every(isPosition);
  const { footprint, floor, ceiling } = geometry;
  const positions = footprint.kind === 'circle' ? [footprint.center] : footprint.positions;
  return positions.every(isPosition) && Number.isFinite(floor.altitude + ceiling.altitude);
}

/** A part of a shapefile comes with its other parts, undamaged. */
function withSiblings(name: string, bytes: Buffer): Buffer | File[] {
  if (!/\.(shp|shx|dbf)$/.test(name)) return bytes;
  const names = ['shp', 'shx', 'dbf'].map((extension) => name.slice(0, -3) + extension);
  return names.map((part) => new File([part === name ? bytes : fixture(part)], part));
}

test.each(SEEDS)('damage to %s gives sound data or a ReadError', async (name, seed) => {
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
    const result = await readFeatures(withSiblings(name, edits.reduce(mutate, Buffer.from(seed))), {
      name,
    }).catch((error: unknown) => {
      if (!(error instanceof ReadError)) throw error;
    });
    if (!result) return;
    expect(result.features.flatMap(({ geometries }) => geometries).filter((part) => !isSound(part))).toEqual(
      [],
    );
    expect(result.features.length + result.grids.length + result.warnings.length).toBeGreaterThan(0);
  });
  await fc.assert(property, { numRuns: RUNS });
});
