import { describe, expect, test } from 'vitest';
import { fixture, messagesOf, near, partsOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';
import type { ReadOptions } from '../read/options.js';

const positionsIn = async (text: string, options?: ReadOptions) =>
  partsOf(await readFeatures(text, { geoid: false, ...options }), 'point').map(({ position }) => position);

test('rows become points, with numbers as numbers and codes as text', async () => {
  const { features, warnings } = await readFeatures(fixture('stations.csv'), { geoid: false });
  expect(warnings).toEqual([]);
  expect(features[1]).toMatchObject({
    name: 'Genève, lac',
    time: { begin: Date.UTC(2024, 2, 2) },
    geometries: [{ position: [6.15, 46.2, 375], altitudeMode: 'clampToGround' }],
  });
  expect(features[1].properties).toEqual({
    name: 'Genève, lac',
    elevation: 375,
    rain: 946.25,
    code: '1201',
    date: '2024-03-02',
  });
});

test.each([
  ['semicolons and decimal commas', 'name;lat;lon;rain\nA, B;46,5;8,125;1.234,5'],
  ['tabs', 'name\tlat\tlon\train\nA, B\t46.5\t8.125\t1,234.5'],
  [
    'a title that names the columns',
    'Stations, with lat, lon\n\nname,lat,lon,rain\n"A, B",46.5,8.125,1234.5',
  ],
  [
    "Excel's separator line and empty rows",
    'sep=;\r\nname;lat;lon;rain;;\r\n;;;;;\r\nA, B;46.5;8.125;1234.5;;\r\n\r\n',
  ],
  ['stray spaces', 'lat , lon , name , rain\n 46.5 , 8.125 , "A, B" , 1234.5 '],
  ['aligned columns', 'name    lat   lon    rain\n"A, B"  46.5  8.125  1234.5'],
  ['degrees and minutes', 'name;lat;lon;rain\nA, B;46°30′N;E 8 7 30;1234.5'],
])('%s read as the clean file does', async (_, text) => {
  expect(await readFeatures(text)).toEqual(await readFeatures('name,lat,lon,rain\n"A, B",46.5,8.125,1234.5'));
});

test.each([
  'LATITUDE,LONGITUDE',
  'Lat (°),Lng (°)',
  'decimalLatitude,decimalLongitude',
  'stop_lat,stop_lon',
  'Breitengrad,Längengrad',
  'POINT_Y,POINT_X',
])('knows the header %s', async (header) => {
  expect(await positionsIn(`${header}\n46.5,8`)).toEqual([[8, 46.5]]);
});

test('two tab-separated columns are not taken for one', async () => {
  expect(await positionsIn('lat\tlon\n46 30 N\t8 0 E')).toEqual([[8, 46.5]]);
});

test('one cell may hold both coordinates, and a heading may give feet', async () => {
  expect(await positionsIn('LatLng,Altitude (ft)\n"46.5, 8",1000')).toEqual([[8, 46.5, 304.8]]);
});

describe('what is ambiguous names the option that settles it', () => {
  test.each<[string, string, ReadOptions, number[]]>([
    [
      'columns',
      'from_lat,from_lon,to_lat,to_lon\n1,2,3,4',
      { columns: { latitude: 'to_lat', longitude: 'TO LON' } },
      [4, 3],
    ],
    ['columns', '46.5,8', { columns: { latitude: 0, longitude: 1 } }, [8, 46.5]],
    ['crs', 'Easting,Northing\n4321000,3210000', { crs: 3035 }, [10, 52]],
    ['crs', 'x,y\n4321000,3210000', { crs: 3035 }, [10, 52]],
    ['decimal', 'lat;lon;ele\n46;8;1,234', { decimal: '.' }, [8, 46, 1234]],
  ])('%s for %j', async (option, text, options, position) => {
    const error = await refusal(text);
    expect([error.option, error.message]).toEqual([option, expect.stringContaining(`${option} option`)]);
    expect(await positionsIn(text, options)).toEqual([near(position, 8)]);
  });
});

test('bad rows are reported with their lines', async () => {
  const result = await readFeatures('name,lat,lon\n"two\nlines",1,2\nb,,\nc,north,2\nd,46,5,8,1\ne,95,2');
  expect(result.features).toHaveLength(1);
  expect(result.warnings.map(({ feature }) => feature?.line)).toEqual([4, 5, 6, 7]);
  expect(messagesOf(result).join()).toMatch(/no coordinates.*"north".*5 cells.*outside the range/);
  expect((await refusal('name,lat,lon\na,1,2\n"b,1,2\nc,1,2')).message).toMatch(/quotation mark on line 3/);
});

test('quoted rows survive the edges of the parsing window', async () => {
  const names = Array.from({ length: 3000 }, (_, i) => `row\n${i}, ${'x'.repeat(i === 1500 ? 200_000 : 40)}`);
  const { features } = await readFeatures(`name,lat,lon\n${names.map((name) => `"${name}",1,2`).join('\n')}`);
  expect(features.map(({ name }) => name)).toEqual(names);
});

describe('WKT', () => {
  test('in a column, whatever its name', async () => {
    for (const heading of ['geometry', 'outline']) {
      const { features } = await readFeatures(String(fixture('parcels.csv')).replace('geometry', heading));
      expect(features.map(({ geometries }) => geometries[0].kind)).toEqual(['line', 'polygon', 'point']);
      expect(features[0].properties).toEqual({ id: 1, name: 'Côte' });
    }
  });

  test('in a file of its own', async () => {
    const result = await readFeatures(fixture('shapes.wkt'), { geoid: false });
    expect([result.format, result.features.length, result.warnings]).toEqual(['wkt', 3, []]);
    expect(partsOf(result, 'point').map(({ position }) => position)).toEqual([
      [1, 2, 30],
      [1, 2],
      [3, 4],
    ]);
    expect(partsOf(result, 'polygon')[0].boundaries[1]).toEqual([
      [2, 1],
      [3, 1],
      [3, 2],
    ]);
  });

  test('with an SRID, measures, and faults', async () => {
    const result = await readFeatures(
      'SRID=3035;point(4321000 3210000)\nPOINT M (1 2 9)\nLINESTRING (0 0, 1\nPOINT EMPTY\nCLOTHOID (0 0, 1 1)',
    );
    expect(partsOf(result, 'point').map(({ position }) => position)).toEqual([near([10, 52], 8), [1, 2]]);
    expect(messagesOf(result).join()).toMatch(/line 3.*a number.*no coordinates.*CLOTHOID/);
    expect(result.features[1].properties).toEqual({ m: 9 });
  });
});

test('totals and footers are reported, and leave the columns numeric', async () => {
  const result = await readFeatures(
    'name,lat,lon,pumps\nTotal,１,2,6\nb,3,4,2\nTotal,4,6,8\nSource,,,survey',
  );
  expect(result.features.map(({ properties }) => properties)).toEqual([
    { name: 'Total', pumps: 6 },
    { name: 'b', pumps: 2 },
  ]);
  expect(messagesOf(result).join()).toMatch(/line 4.*row of totals.*line 5/);
});

test('a date that could be day or month first is kept as text, and said to be', async () => {
  const result = await readFeatures('lat,lon,date\n1,2,01/02/2024');
  expect([result.features[0].time, result.features[0].properties.date]).toEqual([undefined, '01/02/2024']);
  expect(messagesOf(result)).toEqual([expect.stringMatching(/"date".*year-first/)]);
});
