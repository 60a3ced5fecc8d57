/** Other people's vector files, against the readings of GDAL, or for Parquet of hyparquet's own geometry decoder. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { hasGdal, hasMoreSamples, moreSamplePath } from '../../../tests/support/needs.js';
import { messagesOf, near, partsOf, refusal } from '../test/support.js';
import { readFeatures } from './read-features.js';

/** A shapefile as a user drops it: with every file of its name. */
function sample(path) {
  if (!path.endsWith('.shp')) return pathToFileURL(moreSamplePath(path));
  const names = readdirSync(moreSamplePath('shapefile')).filter((name) =>
    `shapefile/${name}`.startsWith(path.slice(0, -3)),
  );
  return names.map((name) => new File([readFileSync(moreSamplePath(`shapefile/${name}`))], name));
}

function extentOf(positions) {
  const edge = (pick, axis) => positions.map((position) => position[axis]).reduce((a, b) => pick(a, b));
  return [edge(Math.min, 0), edge(Math.min, 1), edge(Math.max, 0), edge(Math.max, 1)];
}

const positionsOf = ({ geometries }) =>
  geometries.flatMap((part) => part.boundaries?.flat() ?? part.positions ?? [part.position]);

/** Features with geometry, and the attributes of one of them by its place among those. */
const READINGS = {
  'shapefile/nc.shp': [100, 0, { NAME: 'Ashe', BIR74: 1091 }],
  'shapefile/olinda1.shp': [470, 49, { NM_BAIR: 'Alto da Nação' }],
  'shapefile/chinese_encoding.shp': [78, 0, { PRO_NAME: '安徽', NAME99: '天长市' }],
  'shapefile/polygon_zm.shp': [2, 0, { text: 'ABCąbć' }],
  'shapefile/storms_xyzm_feature.shp': [71, 0, { Track: 'TONY' }],
  'shapefile/null.shp': [5, 0, { FID: 0 }],
  'shapefile/mixedcase.zip': [40, 0, { SENDISTNUM: 36, SEN_DIST: 'First Worcester' }],
  'shapefile/codepage.zip': [2, 1, { field: 'Hněvošický háj' }],
  'geopackage/world.gpkg': [177, 0, { name_long: 'Fiji', area_km2: expect.closeTo(19289.9707329765, 9) }],
  'geopackage/nc.gpkg': [100, 0, { NAME: 'Ashe', BIR74: 1091 }],
  'geopackage/buildings.gpkg': [158, 0, { cat: 1, cat_: 0 }],
  'geoparquet/example.parquet': [5, 0, { name: 'Fiji' }],
  'geoparquet/natural-earth_countries-geography_geo.parquet': [177, 0, { name: 'Afghanistan' }],
  'geoparquet/natural-earth_countries_native.parquet': [177, 0, { name: 'Fiji' }],
  'geoparquet/example.zstd.parquet': [3, 0, {}],
};
/** Degrees from GDAL, where that is not a centimetre: these are on datums that PROJ shifts in another way. */
const SLACK = {
  'shapefile/nc.shp': 2e-4,
  'geopackage/nc.gpkg': 2e-4,
  'geopackage/buildings.gpkg': 5e-5,
  'shapefile/mixedcase.zip': 2e-5,
};

describe.skipIf(!hasMoreSamples)('public samples', () => {
  test.each(Object.entries(READINGS))(
    '%s has its features and attributes',
    async (path, [count, index, properties]) => {
      const { features, warnings } = await readFeatures(sample(path));
      expect(features).toHaveLength(count);
      expect(features[index].properties).toMatchObject(properties);
      expect(warnings.filter(({ code }) => code === 'skipped')).toHaveLength(
        path.endsWith('null.shp') ? 4 : 0,
      );
    },
  );

  test.skipIf(!hasGdal).each(Object.keys(READINGS).filter((path) => !path.endsWith('.parquet')))(
    '%s has each feature where GDAL has it, with as many rings',
    async (path) => {
      const source = (path.endsWith('.zip') ? '/vsizip/' : '') + moreSamplePath(path);
      const system = /chinese|storms/.test(path) ? '-a_srs' : '-t_srs';
      const text = execFileSync('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', source, system, 'EPSG:4326'], {
        maxBuffer: 1e8,
        stdio: 'pipe',
      });
      const expected = JSON.parse(String(text)).features.flatMap(({ geometry }) => geometry ?? []);
      const { features } = await readFeatures(sample(path));
      for (const [index, { type, coordinates }] of expected.entries()) {
        const parts = type.startsWith('Multi') ? coordinates : [coordinates];
        const extent = extentOf(
          type.endsWith('Polygon') ? parts.flat(2) : type.endsWith('String') ? parts.flat() : parts,
        );
        const errors = extentOf(positionsOf(features[index])).map((edge, i) => Math.abs(edge - extent[i]));
        expect(Math.max(...errors)).toBeLessThan(SLACK[path] ?? 1e-7);
        if (type.endsWith('Polygon'))
          expect(features[index].geometries.map(({ boundaries }) => boundaries.length)).toEqual(
            parts.map(({ length }) => length),
          );
      }
    },
  );

  test.each([
    ['example.parquet', [-180, -18.28799, 180, 83.23324], 'linear'],
    ['example.zstd.parquet', [100, 0, 105, 1], 'linear'],
    ['natural-earth_countries_native.parquet', [-180, -90, 180, 83.64513], 'linear'],
    [
      'natural-earth_countries-geography_geo.parquet',
      [expect.any(Number), expect.any(Number), expect.any(Number), 83.64513],
      'greatCircle',
    ],
  ])('%s has its extent and edges', async (name, extent, pathType) => {
    const result = await readFeatures(sample(`geoparquet/${name}`));
    expect(extentOf(result.features.flatMap(positionsOf))).toEqual(
      extent.map((edge) => (typeof edge === 'number' ? expect.closeTo(edge, 4) : edge)),
    );
    expect(partsOf(result, 'polygon')[0].pathType).toBe(pathType);
  });

  test('measures are not heights', async () => {
    const [track] = partsOf(await readFeatures(sample('shapefile/storms_xyzm_feature.shp')), 'line');
    expect([track.positions[0], track.vertexProperties[0], track.altitudeMode]).toEqual([
      [-50.8, 20.1],
      { m: 1011 },
      'clampToGround',
    ]);
    const [{ boundaries }] = partsOf(
      await readFeatures(sample('shapefile/polygon_zm.shp'), { geoid: false }),
      'polygon',
    );
    expect(boundaries[0][0][2]).toBeCloseTo(101.1, 9);
  });

  test('a model at the origin asks for its system, and then has all its faces', async () => {
    expect((await refusal(sample('shapefile/multipatch.shp'))).option).toBe('crs');
    const faces = partsOf(
      await readFeatures(sample('shapefile/multipatch.shp'), { crs: 4326, geoid: false }),
      'polygon',
    );
    expect(faces.map(({ boundaries }) => boundaries.length)).toEqual([...Array(10).fill(1), 3]);
    expect(faces[0].boundaries[0].flat()).toEqual(near([5, 4, 10, 0, 0, 5, 10, 0, 5], 9));
  });

  test('sixteen layers have fifty features, with or without geometry', async () => {
    const result = await readFeatures(sample('geopackage/gdal_sample.gpkg'));
    expect(new Set(result.features.map(({ folder }) => folder[0])).size).toBe(16);
    expect(
      result.features.length + messagesOf(result).filter((message) => /no geometry/.test(message)).length,
    ).toBe(50);
    expect(result.features[0]).toMatchObject({
      folder: ['point2d'],
      properties: { intfield: 1, strfield: 'foo' },
      geometries: [{ position: [1, 2] }],
    });
  });
});
