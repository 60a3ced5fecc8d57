import { SurfaceCircle, SurfacePolygon, Placemark } from '@westerly/shapes';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { gdal, hasGdal } from '../../../../tests/support/needs.js';
import { fixture, messagesOf, near, partsOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';
import { read } from '../read.js';
import { write } from '../write.js';
import { encodingNamed } from './code-pages.js';

const part = (name) => Buffer.from(fixture(`vectors/${name}`));
/** `changes` replaces parts by their extensions, or with null leaves them out. */
function files(stem, changes = {}) {
  const extensions = ['shp', 'shx', 'dbf', 'prj', ...(stem === 'fields' ? ['cpg'] : [])];
  return extensions
    .filter((extension) => changes[extension] !== null)
    .map(
      (extension) => new File([changes[extension] ?? part(`${stem}.${extension}`)], `${stem}.${extension}`),
    );
}
const namesOf = ({ features }) => features.map(({ name }) => name);
const ZDAR = {
  name: 'Žďár',
  parcel: '12.10',
  osm_id: '617700169958293503',
  area: 1.25,
  surveyed: '2024-05-01',
};

describe('reading', () => {
  test('gives attributes, and each hole to its own ring', async () => {
    const result = await readFeatures(files('fields'));
    expect(result.format).toBe('shapefile');
    expect(result.features.map(({ properties }) => properties)).toEqual([
      ZDAR,
      { name: 'Łąka', parcel: '007', osm_id: -7, area: -0.5, surveyed: null },
    ]);
    const starts = partsOf(result, 'polygon').map(({ boundaries }) => boundaries.map((ring) => ring[0][0]));
    expect(starts).toEqual([[8, 8.2], [8.3, 8.4], [10]]);
    expect(messagesOf(result)).toEqual([expect.stringMatching(/"Nowhere".*no geometry/)]);
  });

  test('is the same from bytes in any order, in any case, by URL, and without the index', async () => {
    const clean = await readFeatures(files('fields'));
    for (const input of [
      ['cpg', 'shx', 'dbf', 'shp']
        .map((extension) => part(`fields.${extension}`))
        .concat(String(part('fields.prj'))),
      files('fields')
        .map((file, i) => new File([file], i % 2 ? file.name.toUpperCase() : file.name))
        .reverse(),
      new URL('../../fixtures/vectors/fields.shp', import.meta.url),
      files('fields', { shx: null }),
    ])
      expect(await readFeatures(input)).toEqual(clean);
  });

  test('takes a zip in a projected system', async () => {
    const result = await readFeatures(part('fields-utm.shp.zip'));
    expect(result.features[0].properties).toEqual(ZDAR);
    expect(partsOf(result, 'polygon')[1].boundaries[1][0]).toEqual(near([8.4, 47.4], 7));
  });

  test('keeps heights and measures apart', async () => {
    expect(partsOf(await readFeatures(files('track'), { geoid: false }), 'line')).toMatchObject([
      {
        positions: [
          [8, 47, 500],
          [8.1, 47, 600],
        ],
        altitudeMode: 'absolute',
        vertexProperties: [{ m: 0 }, { m: 7.5 }],
      },
    ]);
  });

  test('makes a face of each triangle of a multipatch', async () => {
    const faces = partsOf(await readFeatures(files('house'), { geoid: false }), 'polygon');
    expect(faces.map(({ boundaries }) => boundaries[0].map(String).sort())).toEqual([
      ['8,47,0', '8,47,9', '8.001,47,0'],
      ['8,47,9', '8.001,47,0', '8.001,47,9'],
    ]);
  });

  test('follows the index past a shape that was replaced, and leaves out deleted rows', async () => {
    const shx = part('fields.shx');
    shx.copy(shx, 100, 116, 124);
    const dbf = part('fields.dbf');
    dbf[dbf.readUInt16LE(8) + 2 * dbf.readUInt16LE(10)] = 0x2a;
    const result = await readFeatures(files('fields', { shx, dbf }));
    expect([namesOf(result), partsOf(result, 'polygon').map(({ boundaries }) => boundaries[0][0])]).toEqual([
      ['Žďár'],
      [[10, 47]],
    ]);
  });

  test('says what is missing', async () => {
    const alone = await readFeatures(part('fields.shp'));
    expect(messagesOf(alone).join()).toMatch(/without a .prj.*longitude and latitude.*without its .dbf/);
    const projected = unzipSync(part('fields-utm.shp.zip'))['fields.shp'];
    expect((await refusal(projected)).option).toBe('crs');
    expect(partsOf(await readFeatures(projected, { crs: 32632 }), 'polygon')[0].boundaries[0][0]).toEqual(
      near([8, 47], 7),
    );
    const mismatched = await readFeatures(files('fields', { dbf: part('track.dbf') }));
    expect(messagesOf(mismatched)[0]).toMatch(/3 shapes and the .dbf 1 rows/);
    const cut = await readFeatures(files('fields', { shp: part('fields.shp').subarray(0, -9) }));
    expect([namesOf(cut), messagesOf(cut).at(-1)]).toEqual([
      ['Žďár'],
      expect.stringMatching(/"Łąka".*cut short/),
    ]);
  });

  test('takes the code page from the option, the .cpg, the language byte or the text', async () => {
    const dbf = part('fields.dbf');
    const guessed = await readFeatures(files('fields', { cpg: null }));
    expect(messagesOf(guessed)[0]).toMatch(/no code page.*encoding option/);
    expect(namesOf(await readFeatures(files('fields', { cpg: '1252' }), { encoding: 'cp852' }))[0]).toBe(
      'Žďár',
    );
    dbf[29] = 0x64;
    expect(namesOf(await readFeatures(files('fields', { cpg: null, dbf })))[0]).toBe('Žďár');
    const utf8 = unzipSync(part('fields-utm.shp.zip'))['fields.dbf'];
    utf8[29] = 0x57;
    expect(namesOf(await readFeatures(files('fields', { cpg: null, dbf: utf8 })))[0]).toBe('Žďár');
  });

  test.each([
    ['UTF8', 'utf-8'],
    ['65001', 'utf-8'],
    ['ANSI 1251', 'windows-1251'],
    ['88592', 'iso-8859-2'],
    ['ISO 8859-15', 'iso-8859-15'],
    ['OEM 850', 'cp850'],
    ['SJIS', 'shift_jis'],
    ['CP936', 'gbk'],
    ['System', undefined],
  ])('knows the .cpg %s', (name, encoding) => {
    expect(encodingNamed(name)).toBe(encoding);
  });
});

describe('writing', () => {
  const ogr = (bytes, ...args) => gdal('ogrinfo', ['-al', ...args, '{}'], 'out.shp.zip', bytes);

  test.each(['fields', 'track'])('%s comes back as it was', async (stem) => {
    const contents = ({ shapes }) =>
      shapes.map((shape) => [shape.properties, shape.polygons ?? shape.boundaries ?? shape.positions]);
    const first = await read(files(stem));
    const { bytes, warnings } = await write(first.shapes, 'shapefile');
    expect([contents(await read(bytes)), warnings]).toEqual([contents(first), []]);
  });

  test('any properties come back as they were', async () => {
    const orNull = (values) => fc.option(values, { freq: 4 });
    const text = fc
      .string({ unit: 'grapheme', minLength: 1, maxLength: 9 })
      .filter((value) => value.trim() === value);
    const properties = fc.record(
      {
        text: orNull(text),
        count: orNull(fc.maxSafeInteger()),
        size: orNull(fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)),
        share: orNull(fc.integer().map((value) => value / 1000)),
        flag: orNull(fc.boolean()),
      },
      { noNullPrototype: true },
    );
    const property = fc.asyncProperty(fc.array(properties, { minLength: 1, maxLength: 4 }), async (rows) => {
      const { bytes } = await write(
        rows.map((row) => new Placemark({ position: [8, 47], properties: row })),
        'shapefile',
      );
      expect((await read(bytes)).shapes.map((shape) => shape.properties)).toEqual(rows);
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test('says what the table could not hold', async () => {
    const properties = { population_2020: 1, population_2024: 2, story: 'é'.repeat(200), tags: ['a'] };
    const { bytes, warnings } = await write([new Placemark({ position: [8, 47], properties })], 'shapefile');
    expect((await read(bytes)).shapes[0].properties).toEqual({
      population: 1,
      populati_1: 2,
      story: 'é'.repeat(127),
      tags: '["a"]',
    });
    expect(warnings.map(({ message }) => message).join()).toMatch(
      /"story" was cut.*JSON text.*"population_2024".*"populati_1"/,
    );
  });

  test.skipIf(!hasGdal)('gives GDAL a layer for each kind, cut at 180°', async () => {
    const shapes = [
      ...(await read(files('fields'))).shapes,
      ...(await read(files('track'))).shapes,
      new SurfacePolygon({
        boundaries: [
          [
            [170, 0],
            [-170, 0],
            [-170, 9],
            [170, 9],
          ],
        ],
        pathType: 'linear',
      }),
      new SurfaceCircle({ center: [0, 90], radius: 1e5 }),
      new Placemark({ position: [8, 47], label: '東京' }),
    ];
    const { bytes } = await write(shapes, 'shapefile', { name: 'my/map' });
    const listing = ogr(bytes);
    expect(listing.match(/(?<=Layer name: ).*/g).sort()).toEqual([
      'my_map_lines',
      'my_map_points',
      'my_map_polygons',
    ]);
    for (const line of [
      'ID["EPSG",4326]',
      'name (String) = Žďár',
      'name (String) = 東京',
      'osm_id (Integer64) = 617700169958293503',
      'area (Real) = -0.50',
      'surveyed (Date) = 2024/05/01',
      'LINESTRING ZM (8 47 500 0,8.1 47.0 600 7.5)',
    ])
      expect(listing).toContain(line);
    const areas = ogr(bytes, '-q', '-sql', 'SELECT OGR_GEOM_AREA FROM my_map_polygons').match(
      /(?<=\) = )[\d.]+/g,
    );
    // In square degrees. The cap reaches 100 km, or 0.8953°, from the pole.
    expect(areas.map(Number)).toEqual([
      ...near([1 - 0.36 + 0.16 - 0.02, 0.5, 180], 9),
      expect.closeTo(360 * 0.8953, 1),
    ]);
  });

  test.skipIf(!hasGdal)('of nothing gives GDAL an empty layer', async () => {
    expect(ogr((await write([], 'shapefile')).bytes)).toContain('Feature Count: 0');
  });
});
