import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { matrixSet, wmsCapabilities, wmtsCapabilities } from '../../../../tests/support/capabilities.ts';
import { openPictureTiles } from '../../../../tests/support/picture-tiles.ts';
import { serve, serveFiles } from '../../../../tools/file-server.ts';
import { openImagery } from './open-imagery.js';

afterAll(() => vi.unstubAllGlobals());

/** Answers GetCapabilities, and has no tiles. `last` is the latest request's path and parameters. */
async function hostService(capabilities, tile = { status: 404 }) {
  const answer = (request, response) =>
    serve(/GetCapabilities|\.xml/i.test(request.url) ? { body: capabilities } : tile, request, response);
  const server = await serveFiles({ '*': answer });
  onTestFinished(() => server.close());
  const last = () => {
    const { pathname, searchParams } = new URL(server.requests.at(-1).url, server.url);
    const names = [...searchParams.keys()].map((name) => name.toLowerCase());
    expect(names).toEqual([...new Set(names)]);
    return {
      path: pathname,
      ...Object.fromEntries([...searchParams.values()].map((value, i) => [names[i], value])),
    };
  };
  return { ...server, last };
}

const numbersIn = (text) => text.split(',').map((number) => Number(Number(number).toFixed(2)) || 0);

describe('a WMS', () => {
  // Version 1.3 has EPSG:4326 with latitude first, and CRS:84 with longitude first (section 6.7.3).
  test.each([
    ['1.3.0', 'EPSG:4326', 'crs', [4, 0, 2], [45, 0, 90, 45]],
    ['1.3.0', 'EPSG:4258', 'crs', [4, 0, 2], [45, 0, 90, 45]],
    ['1.3.0', 'CRS:84', 'crs', [4, 0, 2], [0, 45, 45, 90]],
    ['1.1.1', 'EPSG:4326', 'srs', [4, 0, 2], [0, 45, 45, 90]],
    ['1.3.0', 'EPSG:3857', 'crs', [2, 1, 2], [0, 0, 10_018_754.17, 10_018_754.17]],
    ['1.1.1', 'EPSG:900913', 'srs', [1, 1, 1], [0, -20_037_508.34, 20_037_508.34, 0]],
  ])('of version %s is asked in %s with its own axis order', async (version, system, name, tile, box) => {
    const server = await hostService(wmsCapabilities({ version, systems: ['EPSG:2056', system] }));
    const { load } = await openPictureTiles(`${server.url}/ows`, { layers: 'world' });
    await load(...tile);
    const { bbox, ...rest } = server.last();
    expect(numbersIn(bbox)).toEqual(box);
    expect(rest).toEqual({
      path: '/ows',
      service: 'WMS',
      request: 'GetMap',
      version,
      layers: 'world',
      styles: '',
      format: 'image/png',
      transparent: 'TRUE',
      width: '256',
      height: '256',
      [name]: system,
    });
  });

  test("its layers give the bounds, credit and system, and the address keeps the server's own parameters", async () => {
    const server = await hostService(wmsCapabilities({ systems: ['EPSG:4326', 'EPSG:3857'] }));
    const address = `${server.url}/cgi?map=/a%20b.map&SERVICE=WMS&REQUEST=GetMap&LAYERS=roads,rivers:main&BBOX=1,2,3,4`;
    const { load, sector, images } = await openPictureTiles(address, {
      parameters: { TIME: 2020 },
      style: 'thin,',
    });
    expect([sector, images.credit, images.has(0, 0, 1)]).toEqual([[5, 40, 20, 55], 'Survey & Co', false]);
    await load(1, 0, 1);
    expect(server.last()).toMatchObject({
      map: '/a b.map',
      layers: 'roads,rivers:main',
      time: '2020',
      styles: 'thin,',
      crs: 'EPSG:3857',
    });
    // Only longitude and latitude reach the poles.
    expect((await openPictureTiles(address, { layers: ['world'] })).images.scheme).toBe('geographic');
  });

  test('its limits on a request are kept (section 7.2.4.3)', async () => {
    const service =
      '<Service><LayerLimit>1</LayerLimit><MaxWidth>400</MaxWidth><MaxHeight>300</MaxHeight></Service>';
    const server = await hostService(wmsCapabilities().replace('<Capability>', `${service}$&`));
    await (await openPictureTiles(server.url, { layers: 'world', tileSize: 512 })).load(0, 0, 0);
    expect(server.last()).toMatchObject({ width: '300', height: '300' });
    await expect(openImagery(server.url, { layers: 'world,roads' })).rejects.toThrow(
      /^layers must be at most 1 /,
    );
  });

  test('a saved document leads to the address that it states', async () => {
    const server = await hostService(wmsCapabilities({ href: 'draw?key=1&amp;' }));
    await (await openPictureTiles(`${server.url}/maps/wms.xml`, { layers: 'world' })).load(0, 0, 0);
    expect(server.last()).toMatchObject({ path: '/maps/draw', key: '1', request: 'GetMap' });
  });

  test('what it lacks, or refuses, is said clearly', async () => {
    const report =
      '<ServiceExceptionReport><ServiceException code="X"><![CDATA[No such style]]></ServiceException></ServiceExceptionReport>';
    const { url } = await hostService(wmsCapabilities(), { body: report });
    await expect(openImagery(`${url}/wms`)).rejects.toThrow(
      'layers must be one that the server has ("world", "roads", "rivers:main")',
    );
    await expect(openImagery(url, { layers: 'raods' })).rejects.toThrow(/got "raods"/);
    await expect(openImagery(url, { layers: 'roads', format: 'image/webp' })).rejects.toThrow(
      /^format must be/,
    );
    await expect(openImagery(url, { layers: 'roads', crs: 2056 })).rejects.toThrow(/^crs must be/);
    await expect(openImagery(url, { layers: 'roads', ramp: 'viridis' })).rejects.toThrow(TypeError);
    const { load, errors } = await openPictureTiles(url, { layers: 'world' });
    await Promise.allSettled([load(0, 0, 0), load(1, 0, 0)]);
    expect(errors.map(({ message }) => message)).toEqual([
      expect.stringMatching(/The server says: No such style$/),
    ]);

    const faultOf = async (text) =>
      openImagery((await hostService(text, { status: 400 })).url).catch(
        ({ code, message }) => `${code}: ${message}`,
      );
    expect(await faultOf(report)).toMatch(/^refused: .*No such style/);
    expect(await faultOf('<html><p>Welcome<br></html>')).toMatch(
      /^unsupported: .*not a GeoTIFF, TileJSON, PMTiles, a WMS or a WMTS/,
    );
    const national = await hostService(wmsCapabilities({ systems: ['EPSG:2056'] }));
    await expect(openImagery(national.url, { layers: 'roads' })).rejects.toThrow(/lists neither/);
  });
});

describe('a WMTS', () => {
  // The scales of the standard's GoogleMapsCompatible and GoogleCRS84Quad sets.
  const mercator = matrixSet(
    'web',
    'urn:ogc:def:crs:EPSG:6.18:3:3857',
    '-20037508.3427892 20037508.3427892',
    [
      ['web:2', 139_770_566.0071794, 4, 4],
      ['web:3', 69_885_283.00358972, 8, 8],
    ],
  );
  const degrees = matrixSet('degrees', 'urn:ogc:def:crs:EPSG::4326', '90 -180', [
    ['a', 279_541_132.0143589, 2, 1],
    ['b', 139_770_566.0071794, 4, 2],
  ]);
  const template = 'tiles/{layer}/{style}/{time}/{TileMatrixSet}/{TileMatrix}/{TileRow}/{TileCol}.png';

  test('by KVP has its default style and dimensions, and levels that need not start at 0', async () => {
    const server = await hostService(
      wmtsCapabilities({ sets: [degrees, mercator], kvp: 'http://127.0.0.1:9/', template }),
    );
    const { load, images, sector } = await openPictureTiles(`${server.url}/wmts?key=1`);
    expect({ ...images, sector }).toMatchObject({
      scheme: 'mercator',
      minLevel: 2,
      maxLevel: 3,
      credit: 'Survey',
      sector: [5, 40, 15, 50],
    });
    await load(4, 2, 3);
    expect(server.last()).toEqual({
      path: '/wmts',
      key: '1',
      service: 'WMTS',
      version: '1.0.0',
      request: 'GetTile',
      layer: 'photo',
      style: 'natural',
      format: 'image/png',
      time: '2020',
      tilematrixset: 'web',
      tilematrix: 'web:3',
      tilerow: '2',
      tilecol: '4',
    });
  });

  test('by REST fills in its template, in the set, style and time that are asked for', async () => {
    const server = await hostService(wmtsCapabilities({ sets: [mercator, degrees], template }));
    const address = `${server.url}/1.0.0/WMTSCapabilities.xml`;
    const { load, images } = await openPictureTiles(address, {
      matrixSet: 'degrees',
      style: 'grey',
      parameters: { TIME: 2019 },
    });
    await load(2, 0, 1);
    expect([images.scheme, server.last()]).toEqual([
      'geographic',
      { path: '/1.0.0/tiles/photo/grey/2019/degrees/b/0/2.png' },
    ]);
    await expect(openImagery(address, { matrixSet: 'swiss' })).rejects.toThrow('("web", "degrees")');
    await expect(openImagery(address, { style: 'sepia' })).rejects.toThrow(/^style must be/);
  });

  test("is not asked for tiles beyond a layer's limits", async () => {
    const limits = `<TileMatrixSetLimits><TileMatrixLimits><TileMatrix>web:3</TileMatrix><MinTileRow>2</MinTileRow>
      <MaxTileRow>2</MaxTileRow><MinTileCol>4</MinTileCol><MaxTileCol>4</MaxTileCol></TileMatrixLimits></TileMatrixSetLimits>`;
    const server = await hostService(wmtsCapabilities({ sets: [mercator], template, limits }));
    const { load, images } = await openPictureTiles(`${server.url}/a.xml`);
    await Promise.all([load(4, 2, 3), load(4, 3, 3), load(3, 2, 3)]);
    expect([images.minLevel, server.requests.length]).toEqual([3, 2]);
  });

  test('may have several boxes, and 1 for true, as its schema allows', async () => {
    const second = `<ows:WGS84BoundingBox><ows:LowerCorner>20 30</ows:LowerCorner>
      <ows:UpperCorner>25 35</ows:UpperCorner></ows:WGS84BoundingBox>`;
    const text = wmtsCapabilities({ sets: [mercator], template })
      .replace('</ows:WGS84BoundingBox>', `$&${second}`)
      .replace('isDefault="true"', 'isDefault="1"');
    const server = await hostService(text);
    const { load, sector } = await openPictureTiles(`${server.url}/a.xml`);
    await load(4, 2, 3);
    expect([sector, server.last().path]).toEqual([
      [5, 30, 25, 50],
      '/tiles/photo/natural/2020/web/web%3A3/2/4.png',
    ]);
  });

  // By PROJ, 7.5° E 46.9° N is (2604676, 1194323) in EPSG:2056 and (4130376, 2646158) in EPSG:3035. Tiles are 2,560 m.
  // EPSG lists easting first in the one, and northing first in the other.
  test.each([
    ['EPSG::2056', '2420000 1350000', 'bounds', '60/72'],
    ['EPSG::2056', '2420000 1350000', 'no bounds', '60/72'],
    ['EPSG::3035', '5500000 2000000', 'bounds', '1114/832'],
    ['EPSG::3035', '5500000 2000000', 'no bounds', '1114/832'],
    // A server that has the order wrong.
    ['EPSG::3035', '2000000 5500000', 'bounds', '1114/832'],
  ])(
    'in %s, from %s and with %s, is asked for the tile that holds a place',
    async (crs, corner, bounds, rowAndColumn) => {
      const national = matrixSet('grid', `urn:ogc:def:crs:${crs}`, corner, [
        ['coarse', 25 / 0.00028, 800, 800],
        ['fine', 10 / 0.00028, 2000, 2000],
      ]);
      const text = wmtsCapabilities({ sets: [national], box: [7, 46, 8, 47], template });
      const server = await hostService(
        bounds === 'bounds' ? text : text.replace(/<ows:WGS84.*BoundingBox>/, ''),
      );
      const { load } = await openPictureTiles(`${server.url}/a.xml`);
      const size = 180 / 2 ** 20;
      await load(Math.floor(187.5 / size), Math.floor(43.1 / size), 20);
      expect(server.last().path).toBe(`/tiles/photo/natural/2020/grid/fine/${rowAndColumn}.png`);
    },
  );
});
