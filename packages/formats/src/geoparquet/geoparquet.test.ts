import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { parquetOf, wkbPoint } from '../../test/parquet.js';
import { messagesOf, near, partsOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';

const pointsIn = async (bytes, options?) =>
  partsOf(await readFeatures(bytes, options), 'point').map(({ position }) => position);

test.each(['SNAPPY', 'UNCOMPRESSED', 'GZIP'])(
  'rows in several groups, %s, have plain values',
  async (codec) => {
    const columns = [
      { name: 'name', data: ['Žďár', 'Nowhere', 'Łąka'] },
      { name: 'h3', data: [617700169958293503n, null, 7n], type: 'INT64' },
      { name: 'seen', data: [new Date('2024-05-01T10:00Z'), null, null], type: 'TIMESTAMP' },
    ];
    const options = { codec, rowGroupSize: 2, compressors: { GZIP: gzipSync } };
    const result = await readFeatures(
      parquetOf([wkbPoint(8, 47), null, wkbPoint(9, 48)], {}, columns, options),
    );
    expect(result.format).toBe('geoparquet');
    expect(result.features).toMatchObject([
      {
        geometries: [{ position: [8, 47] }],
        properties: { name: 'Žďár', h3: '617700169958293503', seen: '2024-05-01T10:00:00.000Z' },
      },
      { geometries: [{ position: [9, 48] }], properties: { name: 'Łąka', h3: 7, seen: null } },
    ]);
    expect(messagesOf(result)).toEqual([expect.stringMatching(/"Nowhere".*no geometry/)]);
  },
);

test('a system is honoured, and asked for where it is unknown', async () => {
  const point = [wkbPoint(4321000, 3210000)];
  expect(await pointsIn(parquetOf(point, { crs: 'EPSG:3035' }))).toEqual([near([10, 52], 7)]);
  expect((await refusal(parquetOf(point, { crs: null }))).option).toBe('crs');
  expect(await pointsIn(parquetOf(point, { crs: null }), { crs: 3035 })).toEqual([near([10, 52], 7)]);
});

test('spherical edges are great circles', async () => {
  const line = Uint8Array.of(
    1,
    2,
    0,
    0,
    0,
    2,
    0,
    0,
    0,
    ...new Uint8Array(Float64Array.of(0, 50, 90, 50).buffer),
  );
  const pathTypeOf = async (details) =>
    partsOf(await readFeatures(parquetOf([line], details)), 'line')[0].pathType;
  expect([await pathTypeOf({}), await pathTypeOf({ edges: 'spherical' })]).toEqual(['linear', 'greatCircle']);
});

test('the native encoding, and whole decimals of twenty digits', async () => {
  const schema = [
    { name: 'root', num_children: 2 },
    { name: 'geometry', repetition_type: 'OPTIONAL', num_children: 3 },
    ...['x', 'y', 'z'].map((name) => ({ name, type: 'DOUBLE', repetition_type: 'REQUIRED' })),
    {
      name: 'id',
      type: 'FIXED_LEN_BYTE_ARRAY',
      type_length: 16,
      converted_type: 'DECIMAL',
      precision: 38,
      scale: 0,
      repetition_type: 'REQUIRED',
    },
  ];
  const bytes = parquetOf(
    [{ x: 8, y: 47, z: 500 }],
    { encoding: 'point' },
    [{ name: 'id', data: [12345678901234567891n] }],
    { schema },
  );
  expect((await readFeatures(bytes)).features).toMatchObject([
    { geometries: [{ position: [8, 47, 500] }], properties: { id: '12345678901234567891' } },
  ]);
});

test("Parquet's own geometry type needs no metadata, and a file without geometry is refused", async () => {
  const fileOf = (column) => parquetWriteBuffer({ columnData: [column] });
  expect(
    await pointsIn(fileOf({ name: 'g', type: 'GEOMETRY', data: [{ type: 'Point', coordinates: [8, 47] }] })),
  ).toEqual([[8, 47]]);
  expect((await refusal(fileOf({ name: 'price', data: [1] }))).message).toMatch(
    /Parquet without geometry.*"price"/,
  );
});

test('a negative run length, on which the library never ends, is refused', async () => {
  const clean = Buffer.from(
    parquetOf([wkbPoint(8, 47), null, wkbPoint(9, 48)], {}, [], { codec: 'UNCOMPRESSED' }),
  );
  // The levels of present, null, present: one packed group.
  const levels = clean.indexOf(Buffer.of(3, 0b101));
  clean.set([0xf7, 0xff, 0xff, 0xff, 0x0f], levels);
  expect((await refusal(clean)).message).toMatch(/a run is longer/);
});

test('what would unpack to more than the limit is refused', async () => {
  const bytes = parquetOf([wkbPoint(8, 47)], {}, [{ name: 'text', data: ['x'.repeat(1e5)] }]);
  expect((await refusal(bytes, { limits: { unzippedBytes: 5e4 } })).message).toMatch(/limits.unzippedBytes/);
});
