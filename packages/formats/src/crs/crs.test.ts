import { expect, test } from 'vitest';
import { messagesOf, near, partsOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';

const point = (x: number, y: number, crs?: unknown): string =>
  JSON.stringify({ type: 'Point', coordinates: [x, y], crs });
const ESRI_WKT =
  'PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]';
const NAD27_WKT =
  'GEOGCS["GCS_North_American_1927",DATUM["D_North_American_1927",SPHEROID["Clarke_1866",6378206.4,294.9786982]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

// Expected values are gdaltransform's. Four decimals allow for the choice among published datum shifts.
test.each<[string | number, number, number, number, number]>([
  [2056, 2600000, 1200000, 7.438632, 46.951083],
  ['epsg:27700', 530000, 180000, -0.128354, 51.503991],
  [ESRI_WKT, 530000, 180000, -0.128354, 51.503991],
  ['urn:ogc:def:crs:EPSG:6.6:31467', 3500000, 5400000, 8.998975, 48.737535],
  ['http://www.opengis.net/def/crs/EPSG/0/7855', 320000, 5812000, 144.954875, -37.821673],
  ['EPSG:2263', 988000, 211000, -73.986467, 40.745822],
  ['EPSG:900913', 1e6, 6e6, 8.983153, 47.353705],
  ['EPSG:2053', 50000, 2900000, 28.499707, -26.208224],
  ['EPSG:5513', 1129157.997, 504488.183, 17.8485, 49.5615],
  ['EPSG:27572', 600000, 2430000, 2.336505, 48.868321],
  ['EPSG:32632+5773', 500000, 5150000, 9, 46.50357],
  ['+proj=utm +zone=32 +datum=WGS84', 500000, 5150000, 9, 46.50357],
  ['urn:ogc:def:crs:OGC:1.3:CRS84', 8, 46, 8, 46],
])('converts from system %#', async (crs, x, y, longitude, latitude) => {
  const result = await readFeatures(point(x, y), { crs });
  expect(partsOf(result, 'point')[0].position).toEqual(near([longitude, latitude], 4));
  expect(result.warnings).toEqual([]);
});

test.each([4267, NAD27_WKT])('NAD27 is shifted, with a warning of how well (%#)', async (crs) => {
  const result = await readFeatures(point(-100, 40), { crs });
  expect(partsOf(result, 'point')[0].position).toEqual(near([-100.000416, 39.999997], 4));
  expect(messagesOf(result)).toEqual([expect.stringMatching(/NAD27.*10 m/)]);
});

test('a system in grads says how it was read', async () => {
  expect(messagesOf(await readFeatures(point(0, 50), { crs: 4807 }))).toEqual([
    expect.stringMatching(/grads/),
  ]);
});

test('codes that are known to differ from PROJ are reported, or refused if by kilometres', async () => {
  expect(messagesOf(await readFeatures(point(8, 46), { crs: 4147 }))).toEqual([
    expect.stringMatching(/EPSG:4147.*100 m/),
  ]);
  for (const crs of [3303, 4087, 4688])
    expect((await refusal(point(8, 46), { crs })).message).toMatch(new RegExp(`EPSG:${crs}.*kilometres`));
});

test('an old datum without a shift is reported', async () => {
  const result = await readFeatures(point(500000, 0), { crs: '+proj=utm +zone=32 +ellps=intl' });
  expect(messagesOf(result)).toEqual([expect.stringMatching(/No shift to WGS84/)]);
});

test.each(['EPSG:99999', 'EPSG:32767', 'EPSG:5773', 'EPSG:4978', 'EPSG:29874', 'Mine grid', '+proj=nothing'])(
  '%s is an error that names it, and is never read as degrees',
  async (name) => {
    const error = await refusal(point(8, 46, { type: 'name', properties: { name } }));
    expect([error.code, error.message]).toEqual(['crs', expect.stringContaining(name)]);
  },
);

test('the crs option stands in for an unknown system, but not for a known one', async () => {
  const read = (name: string) =>
    readFeatures(point(4321000, 3210000, { properties: { name } }), { crs: 3035 });
  expect(partsOf(await read('Mine grid'), 'point')[0].position).toEqual(near([10, 52], 8));
  expect(messagesOf(await read('EPSG:3857'))).toEqual([expect.stringMatching(/crs option was not used/)]);
});

test('the geoid has a height at the poles and on the seams', async () => {
  const result = await readFeatures('lon,lat,ele\n0,90,1\n0,-90,1\n-1e-15,0,1\n360,0,1\n180,0,1\n-180,0,1');
  // From PROJ's egm96_15.gtx.
  const expected = [13.61, -29.53, 17.16, 17.16, 21.15, 21.15].map((height) => height + 1);
  expect(partsOf(result, 'point').map(({ position }) => position[2])).toEqual(near(expected, 1));
});
