import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gdal, hasGdal } from '../../../../tests/support/needs.js';
import { fixture, messagesOf, near, partsOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';

const untidy = (name) => fixture(`untidy/csv-${name}.csv`);
const readPlain = (input, options?) => readFeatures(input, { geoid: false, ...options });
const pointsOf = (result) => partsOf(result, 'point').map(({ position }) => position);

describe('pieces of an angle', () => {
  test.each([
    [untidy('hemisphere-columns'), [-70.66, -33.45]],
    [untidy('west-in-heading'), [-63.57, 44.65]],
    [untidy('deg-min-sec-columns'), [63.57, 44.658333]],
    [untidy('exiftool-deg'), [-70.66, -33.45, 520]],
    ['LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n41,5,60,N,80,39,0,W', [-80.65, 41.1]],
    ['latd;latm;latNS;longd;longm;longEW\n33;27,0;S;70;39,6;W', [-70.66, -33.45]],
    ['Lat,Min,Sec,,Long,Min,Sec,\n33,27,0,S,70,39,36,W', [-70.66, -33.45]],
    ['lat_deg,lat_min,lon_deg,lon_min\n-0,30,0,-15', [-0.25, -0.5]],
    ['GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n33.45,South,-70.66,West', [-70.66, -33.45]],
    ['lat,lat_dir,lon,lon_dir\n33.45,s,70.66,e', [70.66, -33.45]],
    ['Latitude (N/S),Longitude (E/W)\n33.45,70.66', [70.66, 33.45]],
    ['South latitude,West longitude\n33.45,70.66', [-70.66, -33.45]],
    ['Lat N,Long W\n44.65,-63.57', [-63.57, 44.65]],
    ['Lat N,Long W\n44.65,2 E', [2, 44.65]],
    ['Latitude(s),Longitude (west negative)\n44.65,63.57', [63.57, 44.65]],
    ['GPSPosition\n"33 deg 27\' 0.00"" S, 70 deg 39\' 36.00"" W"', [-70.66, -33.45]],
    ['lat,lon\n471230N,0083050W', [-8.513889, 47.208333]],
    ['lat,lon\nS3327.000,W07039.600', [-70.66, -33.45]],
    ['lat,N/S,lon,E/W\n0030.000,S,00015.000,E', [0.25, -0.5]],
    ['lat,lon,wind dir\n1,2,S', [2, 1]],
  ])('%s', async (input, position) => {
    const result = await readPlain(input);
    expect(pointsOf(result)).toEqual([near(position, 5)]);
    expect(result.warnings).toEqual([]);
  });

  test('any angle survives being taken apart', async () => {
    const angle = (most) => fc.tuple(fc.nat(most), fc.nat(59), fc.nat(599), fc.boolean());
    const cells = ([d, m, tenths, negative], sides) => [d, m, tenths / 10, sides[Number(negative)]];
    const value = ([d, m, tenths, negative]) => (negative ? -1 : 1) * (d + m / 60 + tenths / 36000);
    const property = fc.asyncProperty(angle(89), angle(179), async (lat, lon) => {
      const header = 'Lat Deg,Lat Min,Lat Sec,N/S,Lon Deg,Lon Min,Lon Sec,E/W';
      const result = await readPlain(`${header}\n${[...cells(lat, 'NS'), ...cells(lon, 'EW')]}`);
      expect(pointsOf(result)).toEqual([near([value(lon), value(lat)], 10)]);
      expect(result.features[0].properties).toEqual({});
    });
    await fc.assert(property, { numRuns: 40 });
  });

  test('the west edge of a box is not counted westward', async () => {
    const columns = { longitude: 'west_lon', latitude: 'south_lat' };
    expect(
      pointsOf(await readPlain('west_lon,east_lon,south_lat,north_lat\n7,8,46,47', { columns })),
    ).toEqual([[7, 46]]);
  });

  test('packed minutes that lost their zeros are not taken for degrees', async () => {
    expect(pointsOf(await readPlain('lat,N/S,lon,E/W\n1,N,2,E\n5130.0,N,30.5,W'))).toEqual([[2, 1]]);
  });

  test('a sign that contradicts its hemisphere skips the row', async () => {
    const result = await readPlain('lat,N/S,lon,E/W\n1,N,2,E\n-3,N,4,E');
    expect(messagesOf(result)).toEqual([expect.stringMatching(/"-3 N" is not a latitude/)]);
  });
});

test.each([
  ['lat,lon,datum\n1,2,WGS84\n1,2,NAD27', {}, /"datum".*NAD27/],
  ['easting,northing,zone\n500000,5200000,32\n500000,5200000,33', { crs: 32632 }, /"zone".*several zones/],
  ['lat d,lat m,lon d,lon m\n1,,2,30', {}, /blank minutes or seconds/],
  ['lat,N/S,lon,E/W\n1,S,2,W\n3,,4,W', {}, /line 3.*blank hemisphere/],
  ['lat,side,lon\n1,S,2', {}, /"side".*N\/S/],
  ['lat,lat min,lon\n1.5,30,2', {}, /"lat min"/],
  ['lat,lon,shape\n1,2,0101000000000000000000F03F0000000000000040', {}, /"shape".*columns option/],
])(
  'a column that looks like part of the position and is not used is named: %j',
  async (text, options, message) => {
    expect(messagesOf(await readPlain(text, options))).toEqual([expect.stringMatching(message)]);
  },
);

test('columns named lat and lon that hold degrees are not taken as metres', async () => {
  const result = await readPlain(untidy('degrees-with-projected-crs'), { crs: 27700 });
  expect(pointsOf(result)).toEqual([[-0.12, 51.5]]);
  expect(messagesOf(result)).toContainEqual(expect.stringMatching(/hold degrees/));
});

test('a .prj beside a table gives its system', async () => {
  const result = await readPlain([
    new File(['x,y\n4321000,3210000'], 'a.csv'),
    new File(['EPSG:3035'], 'a.prj'),
  ]);
  expect(pointsOf(result)).toEqual([near([10, 52], 6)]);
});

test('labels keep their spelling, and amounts stay numbers', async () => {
  const propertiesIn = async (input) => (await readPlain(input)).features.map(({ properties }) => properties);
  expect(await propertiesIn(untidy('codes-retyped'))).toEqual([
    { name: 'A', parcel: '12.10', country: 'NA' },
    { name: 'B', parcel: '12.1', country: 'NA' },
  ]);
  expect(await propertiesIn('lat,lon,price,well,id,q\n1,2,12.10,12E3,7,3.10\n1,2,NA,13E1,8,3.1')).toEqual([
    { price: 12.1, well: '12E3', id: 7, q: '3.10' },
    { price: null, well: '13E1', id: 8, q: '3.1' },
  ]);
});

test('a gas is not a number plate', async () => {
  const { features } = await readPlain('lat,lon,NO,NO2,lot no\n1,2,1.50,2.50,3.50');
  expect(features[0].properties).toEqual({ NO: 1.5, NO2: 2.5, 'lot no': '3.50' });
});

test('columns without headings are kept', async () => {
  const { features, warnings } = await readPlain(untidy('blank-last-headings'));
  expect([features.map(({ properties }) => properties), warnings]).toEqual([
    [{ name: 'A', 'column 5': 'checked' }, { name: 'B' }],
    [],
  ]);
});

test('a cell may start with a quotation', async () => {
  const { features } = await readPlain(untidy('leading-quote'));
  expect(features.map(({ name }) => name)).toEqual(['12" pipe', '"Big" hut', 'C']);
});

test('headings in another code page ask for it by name', async () => {
  const error = await refusal(untidy('shift-jis-headings'));
  expect([error.option, error.message]).toEqual(['encoding', expect.stringContaining("'shift_jis'")]);
  expect(pointsOf(await readPlain(untidy('shift-jis-headings'), { encoding: 'shift_jis' }))).toEqual([
    [139.76, 35.68],
  ]);
});

describe('geometry in a cell', () => {
  test.each([
    untidy('postgis-hex'),
    untidy('geosparql'),
    'geom\n\\x00000000014020000000000000' + '4047800000000000',
    'geom\n<http://www.opengis.net/def/crs/OGC/1.3/CRS84> Point(8 47)',
    'a;b\n1;{"type": "Point", "coordinates": [8, 47]}',
  ])('%s', async (input) => {
    const result = await readPlain(input);
    expect([pointsOf(result), result.warnings]).toEqual([[[8, 47]], []]);
  });

  test('as GeoJSON, found or chosen', async () => {
    for (const columns of [undefined, { wkt: '_geojson' }]) {
      const result = await readPlain(untidy('geojson-column'), { columns });
      expect(partsOf(result, 'line')[0].positions.flat()).toEqual([8, 47, 9, 47]);
    }
  });

  test('of a curved type that has no arcs', async () => {
    const rings = partsOf(await readPlain(untidy('multisurface')), 'polygon').map(({ boundaries }) =>
      boundaries.flat(2),
    );
    expect(rings).toEqual(Array(2).fill([8, 47, 9, 47, 9, 48]));
  });

  test.each([
    ['CIRCULARSTRING (0 0, 1 1, 2 0)', 0, 1],
    ['CIRCULARSTRING (2 0, 1 -1, 1 1)', -1, 1],
    ['COMPOUNDCURVE (CIRCULARSTRING (0 0, 2 0, 0 0))', -1, 1],
  ])('%s follows its circle', async (text, south, north) => {
    const [{ positions }] = partsOf(await readPlain(text), 'line');
    for (const [x, y] of positions) expect(Math.hypot(x - 1, y)).toBeCloseTo(1, 12);
    const latitudes = positions.map(([, y]) => y);
    expect([Math.min(...latitudes), Math.max(...latitudes)]).toEqual(near([south, north], 3));
  });

  test.skipIf(!hasGdal)("as GDAL's WKB reads as the WKT that it was made from", async () => {
    const table = `WKT,n\n${[
      'POINT Z (1 2 3)',
      'LINESTRING M (1 2 7,3 4 8)',
      'POLYGON ((0 0,9 0,9 9,0 0),(5 1,8 1,8 4,5 1))',
      'MULTIPOINT ZM ((1 2 3 4),(5 6 7 8))',
      'GEOMETRYCOLLECTION (POINT (1 2),MULTILINESTRING ((1 2,3 4)))',
      'MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0,1 1,2 0),(2 0,0 0))),((5 5,6 5,6 6,5 5)))',
      'TIN Z (((0 0 1,1 0 1,1 1 2,0 0 1)))',
    ]
      .map((wkt) => `"${wkt}",1`)
      .join('\n')}\n`;
    const dump = gdal(
      'ogr2ogr',
      ['-f', 'PGDump', '/vsistdout/', '{}', '-lco', 'SRID=4326', '-lco', 'DIM=XYZM'],
      'a.csv',
      table,
    );
    const cells = dump.match(/(?<=VALUES \(')[\dA-F]{40,}/g);
    const placesIn = async (text) =>
      (await readPlain(text)).features.map(({ geometries }) =>
        geometries.map((part) =>
          (part.boundaries ?? [part.positions ?? [part.position]]).map((list) =>
            list.map(([x, y, z = 0]) => [x, y, z]),
          ),
        ),
      );
    expect(cells).toHaveLength(7);
    expect(await placesIn(`geom\n${cells.join('\n')}`)).toEqual(await placesIn(table));
  });

  test('that is damaged skips only its row', async () => {
    const point = '0101000000000000000000F03F0000000000000040';
    const result = await readPlain(
      `geom\n${point}\n${point.slice(0, 30)}\n{"type":\n<http://www.wikidata.org/entity/Q405> Point(1 2)`,
    );
    expect(pointsOf(result)).toEqual([[1, 2]]);
    expect(messagesOf(result).join()).toMatch(/cut short.*GeoJSON is broken.*no coordinate system/);
  });
});

test('a row of units does not take the place of the header over geometry', async () => {
  const { features } = await readFeatures('id,area,geom\n,ha,\n1,12.5,POINT (8 47)\n2,3,POINT (9 47)');
  expect(features.map(({ properties }) => properties.area)).toEqual([12.5, 3]);
});

describe('what a heading says of its numbers', () => {
  test.each([
    ['lat_rad,lon_rad', `${-Math.PI / 4},${Math.PI / 6}`, [30, -45]],
    ['latitudeE7,longitudeE7', '473769000,-85417000', [-8.5417, 47.3769]],
    ['Lat (DD.MMSS),Lon (DDD.MMSS)', '47.3018,-0.3', [-0.5, 47.505]],
    ['Lat (DD.MMSS),Lon (DDD.MMSS)', `47°30' N,8`, [8, 47.5]],
    ['Lat (DDMM.MM),Lon (DDDMM.MM)', '4730.3,-4.5', [-0.075, 47.505]],
    ['Lat DDMM.MM,N/S,Lon DDDMM.MM,E/W', '4730.3,S,830,W', [-8.5, -47.505]],
    ['Lat (DDMMSS),Lon (DDDMMSS)', '473018.0,-83000', [-8.5, 47.505]],
    ['Lat (DDMMSS),Lon (DDDMMSS)', '00318,-9', [-0.0025, 0.055]],
    ['lat,lon,Altitude (km)', '47,8,400', [8, 47, 400_000]],
    ['lat,lon,elevation,elevation_unit', '47,8,1000,ft', [8, 47, 304.8]],
  ])('%s: %s', async (header, row, position) => {
    const result = await readPlain(`${header}\n${row}`);
    expect([pointsOf(result), messagesOf(result)]).toEqual([[near(position, 9)], []]);
  });

  test('plain degrees under a heading that promises minutes are not shrunk', async () => {
    expect(pointsOf(await readPlain('Lat (DDMM),Lon (DDDMM)\n39.74,-104.99'))).toEqual([]);
  });

  test.each([
    ['Lat (NAD27),Lon (NAD27)', 'NAD27'],
    ['gcj02_lat,gcj02_lng', 'GCJ02'],
  ])('%s is not taken for WGS84 in silence', async (header, datum) => {
    expect(messagesOf(await readPlain(`${header}\n35.5,-80.2`))).toEqual([expect.stringContaining(datum)]);
  });
});

test('one latitude that can only be a longitude casts doubt on the other rows', async () => {
  const result = await readPlain('name,lat,lon\nDenver,-104.99,39.74\nBoston,-71.06,42.36');
  expect(messagesOf(result).join()).toMatch(/exchanged, the features that were read are in the wrong place/);
});

test('an XYZ grid is refused by name, and its points can be asked for', async () => {
  const text = '8.05 46.95 1.5\n8.15 46.95 2.5\n';
  expect(await refusal(text)).toMatchObject({ option: 'columns', message: expect.stringContaining('XYZ') });
  expect(pointsOf(await readPlain(text, { columns: { longitude: 0, latitude: 1 } }))).toHaveLength(2);
});
