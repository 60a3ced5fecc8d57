import { expect, test } from 'vitest';
import { hasGdal } from '../../../../tests/support/needs.js';
import { fixture, messagesOf, near, partsOf, refusal, converted } from '../../test/support.js';
import { readFeatures } from '../read-features.js';

const LAYERS = fixture('vectors/layers.gpkg');

test('every layer is named, in its own system', async () => {
  const result = await readFeatures(LAYERS, { geoid: false });
  expect(result.format).toBe('geopackage');
  expect(result.features.map(({ folder, properties }) => [...folder, properties])).toEqual([
    [
      'my "fields"',
      {
        fid: 1,
        name: 'Žďár',
        parcel: '12.10',
        osm_id: '617700169958293503',
        area: 1.25,
        surveyed: '2024-05-01',
      },
    ],
    ['my "fields"', { fid: 3, name: 'Łąka', parcel: '007', osm_id: -7, area: -0.5, surveyed: null }],
    // The column was added after the row was written.
    ['track', { fid: 1, name: 'Climb', open: true }],
  ]);
  expect(partsOf(result, 'polygon')[1].boundaries[1][0]).toEqual(near([8.4, 47.4], 7));
  expect(partsOf(result, 'line')).toMatchObject([
    {
      positions: [
        [8, 47, 500],
        [8.1, 47, 600],
      ],
      vertexProperties: [{ m: 0 }, { m: 7.5 }],
    },
  ]);
  expect(messagesOf(result)).toEqual([
    expect.stringMatching(/"notes".*no geometry/),
    expect.stringMatching(/"Nowhere".*fields.*no geometry/),
  ]);
});

test('layers can be chosen', async () => {
  const { features, warnings } = await readFeatures(LAYERS, { layers: ['track'] });
  expect([features.map(({ name }) => name), warnings]).toEqual([['Climb'], []]);
  const error = await refusal(LAYERS, { layers: ['roads'] });
  expect([error.option, error.message]).toEqual([
    'layers',
    expect.stringContaining('my "fields", track, notes'),
  ]);
});

test('a file that is cut short, or another database, says so', async () => {
  expect((await refusal(LAYERS.subarray(0, 4096))).message).toMatch(/cut short/);
  const other = Buffer.from(LAYERS.toString('latin1').replaceAll('gpkg_contents', 'some_contents'), 'latin1');
  expect((await refusal(other)).message).toMatch(/SQLite database, but no GeoPackage/);
});

test.skipIf(!hasGdal)(
  'thousands of rows, with integers of every width and texts of many pages, read as GDAL wrote them',
  async () => {
    const rows = Array.from({ length: 3000 }, (_, i) => ({
      key: i === 0 ? -5 : i * 3e12,
      count: (i % 2 ? -1 : 1) * (2 ** (i % 54) - 1) + 0,
      share: i / 7,
      // Around the lengths at which a row spills onto a second and a third page.
      text: 'é'.repeat(i % 9 === 0 ? 1900 + i : i % 40) + i,
    }));
    const table = `x,y,key,count,share,text\n${rows.map((row) => [8, 47, ...Object.values(row)]).join('\n')}\n`;
    const options = [
      'X_POSSIBLE_NAMES=x',
      'Y_POSSIBLE_NAMES=y',
      'KEEP_GEOM_COLUMNS=NO',
      'AUTODETECT_TYPE=YES',
    ].flatMap((option) => ['-oo', option]);
    const bytes = converted('a.csv', table, 'a.gpkg', [...options, '-a_srs', 'EPSG:4326', '-lco', 'FID=key']);
    expect((await readFeatures(bytes)).features.map(({ properties }) => properties)).toEqual(rows);
  },
);

test.skipIf(!hasGdal)('a layer without a system asks for one', async () => {
  const bytes = converted('a.csv', 'WKT,n\n"POINT (4321000 3210000)",1\n', 'a.gpkg', []);
  expect((await refusal(bytes)).option).toBe('crs');
  expect(partsOf(await readFeatures(bytes, { crs: 3035 }), 'point')[0].position).toEqual(near([10, 52], 7));
});

test.skipIf(!hasGdal)('a layer in grads is read in grads', async () => {
  const bytes = converted('a.csv', 'id,WKT\n1,POINT (0 54)', 'a.gpkg', ['-a_srs', 'EPSG:4807']);
  const result = await readFeatures(bytes);
  // From gdaltransform.
  expect([partsOf(result, 'point')[0].position, result.warnings]).toEqual([near([2.33651, 48.59993], 4), []]);
});
