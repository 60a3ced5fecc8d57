import { createServer } from 'node:http';
import { strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { fixture, messagesOf, partsOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';
import { read } from '../read.js';

const table = (name) => `name,lat,lon\n${name},47,8\n`;
const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, data]) => [name, typeof data === 'string' ? strToU8(data) : data]),
    ),
  );
const namesOf = ({ features }) => features.map(({ folder, name }) => [...folder, name].join('/'));
const placemark = (name) =>
  `<Placemark><name>${name}</name><Point><coordinates>8,47</coordinates></Point></Placemark>`;

describe('a zip', () => {
  test.each([
    'places.geojson',
    'fields.topojson',
    'walk.gpx',
    'stations.csv',
    'airspace.txt',
    'hill.asc',
    'rasters/coding-plain.tif',
  ])('of %s and its papers reads as the file does', async (name) => {
    const archive = zip({
      [`data/${name}`]: fixture(name),
      'README.txt': 'Hello',
      'logo.png': 'x',
      '.DS_Store': 'x',
    });
    expect(await readFeatures(archive)).toEqual(await readFeatures(fixture(name), { name }));
  });

  test('of several gives each a folder, names them in warnings, and reports rising progress', async () => {
    const fractions = [];
    const archive = zip({
      'a.csv': `${table('A')}bad,x,y\n`,
      'track.igc': 'AXCS001\nHFDTE010524\nB1000004700000N00800000EA0100001000\n',
      'inner.zip': zip({ 'b.csv': table('B'), 'c.kml': `<kml>${placemark('C')}</kml>` }),
    });
    const result = await readFeatures(archive, { onProgress: (fraction) => fractions.push(fraction) });
    expect(namesOf(result)).toEqual(['a/A', 'inner/b/B', 'inner/c/C']);
    expect(messagesOf(result)).toEqual([
      expect.stringMatching(/^a.csv: Feature 2 "bad"/),
      expect.stringMatching(/skipped. track.igc: .*IGC/),
    ]);
    expect(fractions).toEqual([...new Set(fractions)].sort((a, b) => a - b));
  });

  test('of KML files reads each once, linked or not', async () => {
    const archive = zip({
      'a.kml': `<kml>${placemark('A')}<NetworkLink><Link><href>sub/b.kml</href></Link></NetworkLink></kml>`,
      'sub/b.kml': `<kml>${placemark('B')}</kml>`,
      'c.kml': `<kml>${placemark('C')}</kml>`,
    });
    expect(namesOf(await readFeatures(archive, { name: 'all.zip' }))).toEqual(['a/A', 'a/B', 'c/C']);
  });

  test('in which no file can be read asks for what would settle it', async () => {
    const projected = 'easting,northing\n500000,5200000\n';
    const error = await refusal(zip({ 'notes.txt': 'Hello', 'a.csv': projected, 'b.csv': projected }));
    expect([error.option, error.message]).toEqual(['crs', expect.stringMatching(/^a.csv: /)]);
  });

  test('within too many others is refused', async () => {
    let archive = zip({ 'a.csv': table('A') });
    for (let level = 0; level < 4; level++) archive = zip({ 'a.zip': archive });
    expect((await refusal(archive)).message).toMatch(/one within another/);
  });
});

test('loose files find one another', async () => {
  const overlay = `<kml><GroundOverlay><Icon><href>Map.png</href></Icon>
    <LatLonBox><west>8</west><south>47</south><east>9</east><north>48</north></LatLonBox></GroundOverlay></kml>`;
  const png = Buffer.from('\x89PNG\r\n', 'latin1');
  const result = await readFeatures(new Set([new File([png], 'map.png'), new File([overlay], 'a.kml')]));
  expect([partsOf(result, 'overlay')[0].sector, result.warnings]).toEqual([[8, 47, 9, 48], []]);
  expect((await refusal(new File(['x'], 'roads.dbf'))).message).toMatch(/together with the .shp/);
  await expect(readFeatures([new Blob(['x']), 7] as never)).rejects.toThrow(/input\[1\] must be/);
});

describe('parsed JSON', () => {
  const freeze = (_, value) => Object.freeze(value);

  test.each(['places.geojson', 'fields.topojson'])(
    '%s reads as its text, and is not changed',
    async (name) => {
      const text = String(fixture(name));
      const summary = ({ format, shapes, warnings }) => [
        format,
        shapes.map((shape) => shape.properties),
        warnings,
      ];
      expect(summary(await read(JSON.parse(text, freeze)))).toEqual(summary(await read(text)));
    },
  );

  test('may be a list of features, or none', async () => {
    const { features } = JSON.parse(String(fixture('places.geojson')));
    expect(await readFeatures(features)).toEqual(await readFeatures(fixture('places.geojson')));
    expect(messagesOf(await readFeatures([]))).toEqual(['The file holds no features.']);
  });

  test('that contains itself is refused', async () => {
    const collection = { type: 'GeometryCollection', geometries: [] };
    collection.geometries.push(collection);
    expect((await refusal(collection)).code).toBe('limit');
  });
});

describe('an address', () => {
  let origin;
  const server = createServer(({ url }, response) => {
    if (url.startsWith('/a.csv')) response.end(table('A'));
    else if (url === '/map.png') response.end(fixture('pictures/image.png'));
    else if (url === '/map.pgw') response.end('10 0 0 -10 500005 5199995');
    else if (url === '/map.png.aux.xml') response.end('<PAMDataset><SRS>EPSG:32632</SRS></PAMDataset>');
    else if (/^\/fields\.(shp|dbf|prj)$/.test(url)) response.end(fixture(`vectors${url}`));
    else if (url === '/endless') response.write(table('A'));
    else response.writeHead(404).end();
  });
  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    origin = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => void server.close().closeAllConnections());

  test('is fetched when it is a URL, and a Response is read', async () => {
    expect(namesOf(await readFeatures(new URL('/a.csv', origin)))).toEqual(['A']);
    const response = await fetch(`${origin}/a.csv`);
    expect(namesOf(await readFeatures(response))).toEqual(['A']);
    await expect(readFeatures(response)).rejects.toThrow(/read already/);
    const onDisk = new URL('../../fixtures/walk.gpx', import.meta.url);
    expect(await readFeatures(onDisk)).toEqual(await readFeatures(fixture('walk.gpx')));
  });

  test('brings the files that belong beside it', async () => {
    const { features } = await readFeatures(new URL('/fields.shp', origin), { encoding: 'utf-8' });
    expect(features.map(({ properties }) => Object.keys(properties).length > 0)).toEqual([true, true]);
    const [{ geometries }] = (await readFeatures(new URL('/map.png', origin))).features;
    // 500,000 m east is the zone's central meridian.
    expect(geometries[0].corners[0][0]).toBeCloseTo(9, 6);
  });

  test('that fails says why, and keeps its query secret', async () => {
    const error = await refusal(new URL('/b.csv?token=secret', origin));
    expect([error.code, error.message]).toEqual([
      'fetch',
      `${origin}/b.csv could not be fetched: HTTP 404 Not Found.`,
    ]);
  });

  test('without end stops at the limit, or when it is aborted', async () => {
    expect((await refusal(new URL('/endless', origin), { limits: { bytes: 9 } })).code).toBe('limit');
    const controller = new AbortController();
    const reading = readFeatures(await fetch(`${origin}/endless`), { signal: controller.signal });
    setTimeout(() => controller.abort(new Error('Enough')), 20);
    await expect(reading).rejects.toThrow('Enough');
  });

  test('is never fetched when it is a string', async ({ onTestFinished }) => {
    const fetching = vi.spyOn(globalThis, 'fetch');
    onTestFinished(() => fetching.mockRestore());
    for (const text of [`${origin}/a.csv`, 'data/roads.geojson', 'C:\\My maps\\a.kml', '/api/features?id=2'])
      expect((await refusal(text)).message).toMatch(/Pass a URL: read\(new URL/);
    expect(fetching).not.toHaveBeenCalled();
  });
});

test.each([
  ['AXCSAAA\r\nHFFXA050\r\nHFDTE010524\r\nB1000004700000N00800000EA0100001000\r\n', /IGC.*gpsbabel -i igc/],
  ['0,M,,*47\n$GNRMC,100000,A,4700.000,N,00800.000,E,0,0,010524,,*6A\n', /NMEA.*gpsbabel -i nmea/],
  ['999\ndxflib\n  0\r\nSECTION\r\n  2\r\nHEADER\r\n', /DXF.*ogr2ogr/],
  ['Version 300\nCharset "Neutral"\nDelimiter ","\nColumns 1\n  x Integer\nData\n', /MapInfo MIF/],
  ['name,code,country,lat,lon,elev\n"Bern",LSZB,CH,4654.850N,00729.950E,510m\n', /SeeYou/],
  ['!\n! A grid\n@GRID FILE, GRID, 4\n', /ZMap/],
  ['--\n-- A dump\n\nSET client_encoding = UTF8;\n', /SQL/],
  [`hill${' '.repeat(540)}0.500000000000000D+06`, /USGS DEM/],
  ['NUM_OREC\x0b\0\0\0', /datumGrid option/],
  ['<wfs:FeatureCollection/>', /GML.*ogr2ogr/],
  ['<osm version="0.6"/>', /OpenStreetMap/],
  ['<TrainingCenterDatabase/>', /TCX/],
  ['[{"id":"document","version":"1.0"}]', /CZML/],
  ['{"asset":{},"geometricError":1}', /3D Tiles/],
  ['\x0e\x10\0\0\0\0\0\0.FIT', /FIT/],
  ['LASF\0\0\0\0', /point cloud/],
  ['GRIB\0\0\0\x02', /GRIB.*gdal_translate/],
  ['AC1032\0\0', /DWG/],
  ['fgb\x03fgb\0', /FlatGeobuf/],
  ['7z\xbc\xaf\x27\x1c', /7-Zip/],
])('%j is refused by its name', async (text, message) => {
  const error = await refusal(Buffer.from(text, 'latin1'));
  expect([error.code, error.option, error.message]).toEqual([
    'unsupported',
    undefined,
    expect.stringMatching(message),
  ]);
});

test('zips that are formats of their own are refused by name', async () => {
  expect((await refusal(zip({ 'xl/workbook.xml': '<a/>' }))).message).toMatch(/Excel.*CSV/);
  expect((await refusal(zip({ 'a.gdb/a00000001.gdbtable': 'x' }))).message).toMatch(/File Geodatabase/);
  expect((await refusal(zip({ 'a.hdr': 'NROWS 1\nNCOLS 1', 'a.bil': 'x' }))).message).toMatch(/raw raster/);
  expect((await refusal(zip({ 'a/.zarray': '{}', 'a/0': 'x' }))).message).toMatch(/Zarr/);
});
