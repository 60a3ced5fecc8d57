import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fixture, messagesOf, near, partsOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';
import { ReadError } from '../read/problems.js';

const point = (x: number, y: number, crs?: unknown): string =>
  JSON.stringify({ type: 'Point', coordinates: [x, y], crs });
const ESRI_WKT =
  'PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]';
const NAD27_WKT =
  'GEOGCS["GCS_North_American_1927",DATUM["D_North_American_1927",SPHEROID["Clarke_1866",6378206.4,294.9786982]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

const OGC = 'http://www.opengis.net/def/crs';
const prj = (code: number) => String(fixture(`prj/${code}.prj`));
/** Texts that PROJ wrote. */
const spellings = (kind: string) =>
  Object.entries(JSON.parse(String(fixture('spellings.json'))))
    .filter(([name]) => name.startsWith(kind))
    .map(([, text]) => text as string);
const placeOf = async (text: string, options) =>
  partsOf(await readFeatures(text, options), 'point')[0].position;

// Expected values are gdaltransform's. Four decimals allow for the choice among published datum shifts.
test.each([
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
  ['+proj=eqc +lat_ts=0 +datum=WGS84 +units=m +no_defs', 890555.926, 5232016.067, 8, 47],
  ['+proj=ob_tran +o_proj=longlat +o_lat_p=39.25 +lon_0=18 +R=6371229', -5, 3, 9.592923, 53.465817],
  ['+init=epsg:32632 +no_defs', 500000, 5150000, 9, 46.50357],
  ["+proj=tmerc +lon_0=8d60'E +k=0.9996 +x_0=5e+5 +ellps=WGS84", 500000, 5150000, 9, 46.50357],
  ['EPSG:29874', 2500000, 5200000, 114.183166, 1.805031],
  ['urn:ogc:def:crs,crs:EPSG::28992,crs:EPSG::5709', 155000, 463000, 5.387204, 52.155172],
  [`${OGC}-compound?1=${OGC}/EPSG/0/28992&2=${OGC}/EPSG/0/5709`, 155000, 463000, 5.387204, 52.155172],
  [prj(3413), 200000, -2000000, -39.28941, 71.59878],
  [prj(27200), 2660000, 5990000, 174.79094, -41.28293],
  [prj(31370), 149000, 170000, 4.354555, 50.840411],
  [prj(2039), 180000, 665000, 34.786538, 32.077602],
  // The text's own parameters count, whatever code it claims.
  [
    ESRI_WKT.replace('400000.0', '500000').replace(/]$/, ',AUTHORITY["EPSG","27700"]]'),
    530000,
    180000,
    -1.569036,
    51.518129,
  ],
  ...spellings('bound').map((text) => [text, 500000, 5150000, 9.000692, 46.501459]),
  ['urn:ogc:def:crs:OGC:1.3:CRS84', 8, 46, 8, 46],
])('converts from system %#', async (crs, x, y, longitude, latitude) => {
  const result = await readFeatures(point(x, y), { crs });
  expect(partsOf(result, 'point')[0].position).toEqual(near([longitude, latitude], 4));
  expect(result.warnings).toEqual([]);
});

test.each([4267, NAD27_WKT])('NAD27 is shifted, with a warning of how well (%#)', async (crs) => {
  const result = await readFeatures(point(-100, 40), { crs });
  expect(partsOf(result, 'point')[0].position).toEqual(near([-100.000416, 39.999997], 4));
  expect(messagesOf(result)).toEqual([expect.stringMatching(/NAD27.*about 7 m/)]);
});

test('a system in grads says how it was read', async () => {
  expect(messagesOf(await readFeatures(point(0, 50), { crs: 4807 }))).toEqual([
    expect.stringMatching(/grads/),
  ]);
});

test('a shift that was made for another area is used, and reported', async () => {
  const result = await readFeatures(point(105, 21), { crs: 4147 });
  expect(messagesOf(result)).toEqual([expect.stringMatching(/Hanoi 1972.*another area/)]);
});

describe('no parameter is dropped', () => {
  const withParameter = (text: string) => ESRI_WKT.replace('PARAMETER[', `${text},PARAMETER[`);

  test.each([
    [withParameter('PARAMETER["Twist",3]'), /"Twist" is not understood/],
    [withParameter('PARAMETER["Azimuth",30]'), /"Azimuth" has no meaning in "Transverse_Mercator"/],
    [withParameter('PARAMETER["false_easting",1]'), /two values/],
    [ESRI_WKT.replace('Transverse_Mercator', 'Fuller'), /"Fuller", is not supported/],
    [ESRI_WKT.slice(0, -30), /cut short/],
    ['LOCAL_CS["Site grid",UNIT["metre",1]]', /"Site grid".*no longitude and latitude/],
    ['+proj=utm +zone=32 +ellps=besel', /ellipsoid, "besel", is unknown/],
    ['+proj=utm +zone=32 +datum=Tokio', /datum, "Tokio", is unknown/],
    ['+proj=utm +zone=32 +units=feet', /unit, "feet", is unknown/],
    ['+proj=utm +zone=32 +towgs84=1,2', /three or seven numbers/],
    ['+proj=longlat +R=1737400', /not on the Earth/],
  ])('refuses system %#', async (crs, message) => {
    expect((await refusal(point(530000, 180000), { crs })).message).toMatch(message);
  });

  test('a text that is not understood falls back on the code that it claims', async () => {
    const crs = withParameter('PARAMETER["Twist",3]').replace(/]$/, ',AUTHORITY["EPSG","27700"]]');
    const result = await readFeatures(point(530000, 180000), { crs });
    expect(partsOf(result, 'point')[0].position).toEqual(near([-0.128354, 51.503991], 4));
    expect(messagesOf(result)).toEqual([expect.stringMatching(/taken as EPSG:27700.*Twist/)]);
  });

  test('a term that a PROJ string misspells is reported', async () => {
    const result = await readFeatures(point(5e5, 5e6), { crs: '+proj=tmerc +lon0=9 +datum=WGS84' });
    expect(messagesOf(result)).toEqual([
      expect.stringMatching(/"\+lon0", which its projection does not use/),
    ]);
  });

  test('damage to any spelling gives a position or a ReadError', async () => {
    const texts = [
      ESRI_WKT,
      ...spellings(''),
      '+proj=omerc +lat_0=4 +lonc=115 +alpha=53 +pm=paris +a=6378137',
    ];
    const edit = [
      fc.constantFrom(...texts),
      fc.noBias(fc.nat(1e6)),
      fc.nat(40),
      fc.constantFrom('', '0', '-', '"', '[', ']', ',', 'null', '1e999'),
    ] as const;
    const property = fc.asyncProperty(...edit, async (text, at, removed, added) => {
      const crs = text.slice(0, at % text.length) + added + text.slice((at % text.length) + removed);
      const result = await readFeatures(point(500000, 5150000), { crs }).catch((error) => {
        if (!(error instanceof ReadError)) throw error;
      });
      if (result) expect(result.features.length + result.warnings.length).toBeGreaterThan(0);
    });
    await fc.assert(property, { numRuns: Number(process.env.WESTERLY_MUTATIONS ?? 400) });
  });
});

describe('data far from its system', () => {
  test.each([
    [31467, 5600000, 3500000, /km outside the area of "EPSG:31467".*exchanged/],
    [21781, 200000, 600000, /exchanged/],
    [ESRI_WKT, 5300000, 1800000, /outside the area of "British_National_Grid".*Check the system/],
    [4269, 40, -80, /outside the area.*exchanged/],
    [3857, -0.12, 51.5, /looks like degrees/],
  ])('is reported once (%#)', async (crs, x, y, message) => {
    const text = JSON.stringify({
      type: 'MultiPoint',
      coordinates: [
        [x, y],
        [x + 1, y + 1],
      ],
    });
    expect(messagesOf(await readFeatures(text, { crs }))).toEqual([expect.stringMatching(message)]);
  });

  test('but not Vardø in UTM zone 33, which Norway uses throughout', async () => {
    expect((await readFeatures(point(1097000, 7887000), { crs: 25833 })).warnings).toEqual([]);
  });
});

describe('heights', () => {
  const raised = (x: number, y: number, z: number) =>
    JSON.stringify({ type: 'Point', coordinates: [x, y, z] });

  test.each([8767, 'EPSG:2263+6360', ...spellings('feet')])('in feet above sea level (%#)', async (crs) => {
    // By cs2cs with EGM96.
    expect((await placeOf(raised(988000, 212000, 1000), { crs }))[2]).toBeCloseTo(272.1, 0);
    expect((await placeOf(raised(988000, 212000, 1000), { crs, geoid: false }))[2]).toBeCloseTo(304.8006, 3);
  });

  test('depths count downward, and a third axis is above the ellipsoid', async () => {
    expect((await placeOf(raised(0, 0, 100), { crs: 'EPSG:4326+5715' }))[2]).toBeCloseTo(17.16 - 100, 0);
    for (const crs of [4979, 4937]) expect((await placeOf('POINT Z (8 47 100)', { crs }))[2]).toBe(100);
  });

  test('a system in feet that says nothing of heights is reported', async () => {
    const result = await readFeatures(raised(988000, 212000, 1000), { crs: 2263 });
    expect(messagesOf(result)).toEqual([expect.stringMatching(/Heights were taken as metres/)]);
  });
});

describe('datum grids', () => {
  const ntv2 = fixture('datum-grids/bessel.gsb');

  // From fixtures/make-datum-grids.py. The second point is in the NTv2 file's finer patch.
  test.each([
    ['bessel.gsb', 7.3, 48.6, 7.299512346, 48.598965972],
    ['bessel.gsb', 9.4, 50.3, 9.399185185, 50.299266667],
    ['bessel.tif', 7.3, 48.6, 7.299512346, 48.598965972],
    ['bessel.tif', 9.4, 50.3, 9.398933642, 50.299016667],
  ])('%s shifts %d, %d as PROJ does', async (name, x, y, ...expected) => {
    const datumGrid = new Blob([fixture(`datum-grids/${name}`)]);
    const result = await readFeatures(point(x, y), { crs: 4314, datumGrid });
    expect(partsOf(result, 'point')[0].position).toEqual(near(expected, 8));
    expect(result.warnings).toEqual([]);
  });

  test('outside the grid, and on another datum, parameters serve and that is said', async () => {
    for (const [crs, message] of [
      [4314, /outside the datum grid/],
      [4230, /grid was not used/],
    ] as const) {
      const result = await readFeatures(point(12, 50), { crs, datumGrid: [ntv2] });
      expect(partsOf(result, 'point')[0].position).toEqual(await placeOf(point(12, 50), { crs }));
      expect(messagesOf(result)).toEqual([expect.stringMatching(message)]);
    }
  });

  test.each(['bessel.gsb', 'bessel.tif'])('damage to %s gives a position or a ReadError', async (name) => {
    const edits = fc.array(fc.tuple(fc.noBias(fc.nat(700)), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(edits, async (changes) => {
      const datumGrid = Uint8Array.from(fixture(`datum-grids/${name}`));
      for (const [at, byte] of changes) datumGrid[at] = byte;
      const result = await readFeatures(point(9.4, 50.3), { crs: 4314, datumGrid }).catch((error) => {
        expect(error).toMatchObject({ name: 'ReadError', option: 'datumGrid' });
      });
      if (!result) return;
      expect(result.features.length + result.warnings.length).toBeGreaterThan(0);
      for (const { position } of partsOf(result, 'point')) expect(position.every(Number.isFinite)).toBe(true);
    });
    await fc.assert(property, { numRuns: 150 });
  });

  test('a grid that cannot be used names its option', async () => {
    for (const datumGrid of [ntv2.subarray(0, 600), fixture('hill.asc'), fixture('rasters/coding-plain.tif')])
      expect((await refusal(point(8, 49), { crs: 4314, datumGrid })).option).toBe('datumGrid');
    await expect(readFeatures(point(8, 49), { datumGrid: 'a.gsb' as never })).rejects.toThrow(TypeError);
  });
});

test('an old datum without a shift is reported', async () => {
  const result = await readFeatures(point(500000, 0), { crs: '+proj=utm +zone=32 +ellps=intl' });
  expect(messagesOf(result)).toEqual([expect.stringMatching(/No shift to WGS84/)]);
});

test.each([
  'EPSG:99999',
  'EPSG:32767',
  'EPSG:5773',
  'EPSG:4978',
  'EPSG:32632+1',
  'Mine grid',
  '+proj=nothing',
])('%s is an error that names it, and is never read as degrees', async (name) => {
  const error = await refusal(point(8, 46, { type: 'name', properties: { name } }));
  expect([error.code, error.message]).toEqual(['crs', expect.stringContaining(name.replace(/\+1$/, ''))]);
});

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

test('the US National Atlas says that programs disagree, and a PROJ string of it keeps its ellipsoid', async () => {
  const at = (crs) => readFeatures('x,y\n-1138126,790660', { crs });
  const [onSphere, onEllipsoid] = [await at(9311), await at('+proj=laea +lat_0=45 +lon_0=-100 +datum=NAD27')];
  // From invproj, with and without +R_A, and NAD27's shift of about -0.001° in longitude.
  expect(partsOf(onSphere, 'point')[0].position).toEqual(near([-116.4068, 51.0424], 3));
  expect(partsOf(onEllipsoid, 'point')[0].position).toEqual(near([-116.354, 51.05], 3));
  expect([onSphere, onEllipsoid].map((result) => /on a sphere/.test(messagesOf(result).join()))).toEqual([
    true,
    false,
  ]);
});
