import { Globe, LengthMeasurer } from '@westerly/core';
import { geographicTileSector } from '@westerly/core/internal';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { gdalFolder } from '../../../../tests/support/gdal-rasters.ts';
import {
  heightColor,
  heightTile,
  placeInTile,
  pngOf,
  solidPng,
} from '../../../../tests/support/height-tiles.ts';
import { hasGdal, hasMoreSamples, moreSamplePath } from '../../../../tests/support/needs.ts';
import { serve, serveFiles } from '../../../../tools/file-server.ts';
import { writePmtiles } from '../../../../tools/pmtiles-writer.ts';
import { Feed } from '../pyramid/feed.js';
import { decodePng } from './decode-png.js';
import { openHeights, openTerrain } from './open-terrain.js';

const PLAIN = { encoding: 'terrarium', geoid: false };

async function host(files) {
  const server = await serveFiles(files);
  onTestFinished(() => server.close());
  return {
    ...server,
    template: `${server.url}/{z}/{x}/{y}.png`,
    paths: () => server.requests.map(({ url }) => url),
  };
}

/** Makes each tile when it is asked for. */
const tilesOf = (heightAt, options?) => ({
  '*': (request, response) => {
    const [z, x, y] = request.url.match(/\d+/g).map(Number);
    serve({ body: heightTile(z, x, y, heightAt, options) }, request, response);
  },
});

/** The lattices that a window meshes, and the errors that it would be told of. */
async function openLattices(address, options) {
  const feed = await Feed.open(options, (line) => openHeights(address, options, line));
  const errors = [];
  feed.attach({ signal: new AbortController().signal, report: (error) => errors.push(error) }, {});
  return {
    errors,
    tile: (x, y, level) => feed.content.loadHeights(geographicTileSector(x, y, level), 65, {}),
  };
}

const column = (heights, index) => Array.from({ length: 65 }, (_, row) => heights[65 * row + index]);
const row = (heights, index) => [...heights.subarray(65 * index, 65 * index + 65)];

describe('height tiles', () => {
  const slope = (longitude, latitude) => 1000 + 3000 * (longitude - 11.25) + 2000 * latitude;

  test.each([
    ['terrarium', 32, 0, 0.01],
    ['terrain-rgb', 64, 0, 0.06],
    ['terrarium', 128, 1, 0.01],
  ])(
    '%s of %i pixels, with a border of %i, gives a slope where four tiles meet',
    async (encoding, size, border, error) => {
      const server = await host(tilesOf(slope, { encoding, size, border }));
      const terrain = await openTerrain(server.template, { encoding, geoid: false, maxZoom: 10 });
      const places = [-0.05, -1e-4, 0, 2e-4, 0.07].flatMap((east) =>
        [-0.03, 0, 1e-4].map((north) => [11.25 + east, north]),
      );
      const heights = await new Globe({ elevation: terrain }).sampleElevations(places);
      for (const [i, place] of places.entries())
        expect(Math.abs(heights[i] - slope(...place))).toBeLessThan(error);
      expect(server.paths().sort()).toEqual(
        ['543/511', '543/512', '544/511', '544/512'].map((xy) => `/10/${xy}.png`),
      );
      expect(terrain.resolution / (40_075_017 / 1024 / size)).toBeCloseTo(1, 2);
      expect(terrain.elevationAt(...places[0])).toBe(heights[0]);
    },
  );

  test('the geoid is added unless told not to, and the sea bed can be left out', async () => {
    const server = await host({ '*': solidPng(heightColor(-250.5)) });
    const heightWith = async (options) => {
      const terrain = await openTerrain(server.template, { encoding: 'terrarium', ...options });
      return (await terrain.sampleElevations([[6.8652, 45.8326]]))[0];
    };
    // Sea level is from PROJ's EGM96.
    expect(await heightWith({})).toBeCloseTo(-250.5 + 51.5327, 1.5);
    expect(await heightWith({ geoid: false })).toBe(-250.5);
    expect(await heightWith({ bathymetry: false })).toBeCloseTo(51.5327, 1.5);
  });

  test('neither gamma nor translucency changes a height, and clear or black pixels are holes', async () => {
    const colors = [[...heightColor(1234.5), 3], heightColor(-12.25), [...heightColor(7), 0], [0, 0, 0]];
    const server = await host({ '*': pngOf(2, (x, y) => colors[2 * y + x], { gamma: 1 }) });
    const terrain = await openTerrain(server.template, { ...PLAIN, maxZoom: 0 });
    const centres = colors.map((_, i) => placeInTile(0, 0.25 + (i % 2) / 2, 0.25 + (i >> 1) / 2));
    expect(await terrain.sampleElevations([...centres, [0, 89]])).toEqual([1234.5, -12.25, NaN, NaN, NaN]);
  });

  test('measurements use the best level there is, and an analysis only as fine a one as it needs', async () => {
    const levels = (request, response) => {
      const zoom = Number(request.url.split('/')[1]);
      serve(zoom > 12 ? { status: 404 } : { body: solidPng(heightColor(zoom), 256) }, request, response);
    };
    const terrain = await openTerrain((await host({ '*': levels })).template, PLAIN);
    const globe = new Globe({ elevation: terrain });
    expect(await globe.sampleElevations([[10, 1]])).toEqual([12]);
    const profile = await new LengthMeasurer({
      positions: [
        [10, 1],
        [10.01, 1],
      ],
    }).getProfileAsync(globe);
    expect(new Set(profile.points.map(({ height }) => height))).toEqual(new Set([12]));
    // At zoom 8 a pixel is 611 m.
    expect(await terrain.sampleElevations([[10, 1]], { resolution: 700 })).toEqual([8]);
  });

  test('TileJSON and PMTiles state their own encoding, bounds and credit', async () => {
    const tile = solidPng(heightColor(321.5, 'terrain-rgb'));
    const metadata = { encoding: 'mapbox', attribution: '<a href="/x">Survey</a>' };
    const sector = [5, 40, 15, 50];
    const archive = writePmtiles([{ z: 1, x: 1, y: 0, bytes: tile }], { type: 'png', metadata, sector });
    const json = JSON.stringify({ ...metadata, tiles: ['{z}/{x}/{y}.png'], bounds: sector, maxzoom: 1 });
    const { url } = await host({
      '/dem': { body: json, fault: 'no-ranges' },
      '/1/1/0.png': tile,
      '/archive': archive,
    });
    for (const source of [`${url}/dem`, new URL(`${url}/archive`), new Blob([archive])]) {
      const terrain = await openTerrain(source, { geoid: false });
      expect([terrain.sector, terrain.credit]).toEqual([sector, 'Survey']);
      expect(
        await terrain.sampleElevations([
          [10, 45],
          [20, 45],
        ]),
      ).toEqual([321.5, NaN]);
    }
  });

  test('neighbours agree along their sides, across 180° and beside a missing tile', async () => {
    const rough = (longitude, latitude) => 2000 * Math.sin(7 * longitude) * Math.cos(9 * latitude);
    const server = await host({ ...tilesOf(rough, { size: 64 }), '/6/63/15.png': { status: 404 } });
    const { tile, errors } = await openLattices(server.template, { encoding: 'terrarium' });
    const [west, east, south] = await Promise.all([tile(63, 4, 5), tile(0, 4, 5), tile(63, 5, 5)]);
    expect(server.paths()).toEqual(expect.arrayContaining(['/6/63/15.png', '/5/31/7.png']));
    expect(new Set(column(west, 64)).size).toBeGreaterThan(60);
    expect(column(west, 64)).toEqual(column(east, 0));
    expect(row(west, 64)).toEqual(row(south, 0));
    expect([errors, west.includes(NaN)]).toEqual([[], false]);
  });

  test('a measurement rejects at a bad tile and tries again, while a view gets a coarser one and one error', async () => {
    const good = solidPng(heightColor(50), 256);
    const server = await host({ '*': good.subarray(0, good.length - 40), '/2/2/1.png': good });
    const options = { ...PLAIN, maxZoom: 3 };
    const terrain = await openTerrain(server.template, options);
    await expect(terrain.sampleElevations([[20, 20]])).rejects.toMatchObject({
      code: 'corrupt',
      message: expect.stringContaining('tile 3/4/3 is damaged'),
    });
    const { tile, errors } = await openLattices(server.template, options);
    const tiles = await Promise.all([tile(35, 12, 5), tile(36, 12, 5), tile(41, 12, 5)]);
    expect(new Set(tiles.flatMap((heights) => [...heights]))).toEqual(new Set([50]));
    expect(errors.map(({ code }) => code)).toEqual(['corrupt']);
    server.files['*'] = good;
    expect(await terrain.sampleElevations([[20, 20]])).toEqual([50]);
  });

  test('a small file that claims a vast picture is refused unread', async () => {
    const vast = solidPng([1, 2, 3]);
    new DataView(vast.buffer).setUint32(16, 60_000);
    const terrain = await openTerrain((await host({ '*': vast })).template, PLAIN);
    await expect(terrain.sampleElevations([[1, 1]])).rejects.toMatchObject({ code: 'oversized' });
  });

  test('the cache keeps to its budget, and a measurement can be aborted', async () => {
    const server = await host({ '*': solidPng(heightColor(5), 64) });
    const terrain = await openTerrain(server.template, { ...PLAIN, maxZoom: 4, cacheBudget: 40_000 });
    const places = [0, 1, 2].map((i) => placeInTile(4, i + 0.5, 5.5));
    for (const place of places) await terrain.sampleElevations([place]);
    // A tile is 16 kB, so two fit.
    expect(places.map((place) => terrain.elevationAt(...place))).toEqual([NaN, 5, 5]);
    server.files['*'] = { fault: 'stall' };
    const request = { resolution: 1, signal: AbortSignal.timeout(30) };
    await expect(terrain.sampleElevations([places[0]], request)).rejects.toMatchObject({
      name: 'TimeoutError',
    });
  });

  test('bad options are named, and secrets are not among those that are kept', async () => {
    const template = 'http://127.0.0.1/{z}/{x}/{y}.png';
    await expect(openTerrain(template)).rejects.toThrow(/^encoding must be 'terrarium' or 'terrain-rgb'/);
    await expect(openTerrain(template, { encoding: 'png' })).rejects.toThrow(RangeError);
    await expect(openTerrain(template, { ...PLAIN, band: 1 })).rejects.toThrow(
      'band is an option for a GeoTIFF',
    );
    await expect(openTerrain(template, { geiod: false })).rejects.toThrow('no option "geiod"');
    await expect(openTerrain(new Blob(['hello']))).rejects.toMatchObject({ code: 'unsupported' });
    const terrain = await openTerrain(template, {
      ...PLAIN,
      headers: { key: 'secret' },
      signRequest: () => undefined,
    });
    expect([terrain.url, terrain.toOptions()]).toEqual([template, PLAIN]);
  });

  test.skipIf(!hasMoreSamples)("a real Terrarium tile has GDAL's reading", async () => {
    const server = await host({
      '/11/385/803.png': readFileSync(moreSamplePath('terrain-rgb/terrarium.png')),
    });
    const terrain = await openTerrain(server.template, PLAIN);
    const [height] = await terrain.sampleElevations([placeInTile(11, 385 + 128.5 / 256, 803 + 128.5 / 256)]);
    expect(height).toBeCloseTo(132 * 256 + 155 + 10 / 256 - 32_768, 3);
  });
});

describe('PNG', () => {
  test.skipIf(!hasGdal).each([
    ['RGB', '-b 1 -b 2 -b 3 -ot Byte', ([red, green, blue]) => [red, green, blue, 255]],
    ['RGBA', '-ot Byte', (bands) => bands],
    ['grey with a clear value', '-b 1 -ot Byte -a_nodata 0', ([grey]) => [grey, grey, grey, grey ? 255 : 0]],
    ['16 bits', '-ot UInt16 -scale 0 255 0 65535', (bands) => bands],
    [
      '2 bits',
      '-b 1 -ot Byte -scale 0 255 0 3 -co NBITS=2',
      ([grey]) => [...Array(3).fill(85 * Math.round(grey / 85)), 255],
    ],
  ])('%s, as libpng filters it, is read exactly', async (_, options, expected) => {
    const folder = gdalFolder();
    const valueAt = (x, y, band) =>
      (y < 9 ? x * y * (band + 1) : y < 18 ? (x * x) ^ (y * 31 + band) : x + y * band) % 256;
    folder.raw('in', 37, 29, 4, valueAt);
    folder.run(`gdal_translate ${options} in.raw out.png`);
    const pixels = Array.from({ length: 37 * 29 }, (_, i) =>
      expected([0, 1, 2, 3].map((band) => valueAt(i % 37, Math.floor(i / 37), band))),
    );
    expect([...(await decodePng(folder.read('out.png'))).data]).toEqual(pixels.flat());
  });

  test('damage gives an error or the same heights, and never others', async () => {
    const tile = heightTile(0, 0, 0, (longitude) => longitude, { size: 8 });
    const heightOf = async (bytes) => {
      const archive = writePmtiles([{ z: 0, x: 0, y: 0, bytes }], { type: 'png' });
      return (await (await openTerrain(new Blob([archive]), PLAIN)).sampleElevations([[33, 44]]))[0];
    };
    expect(await heightOf(tile)).toBeCloseTo(33, 2);
    const damage = fc.asyncProperty(
      fc.nat(tile.length - 1),
      fc.integer({ min: 1, max: 255 }),
      async (at, flip) => {
        const outcome = await heightOf(tile.with(at, tile[at] ^ flip)).catch((error) => error.name);
        expect([expect.closeTo(33, 2), 'SourceError']).toContainEqual(outcome);
      },
    );
    await fc.assert(damage, { numRuns: 100 });
  });
});

describe.skipIf(!hasGdal)('a GeoTIFF', () => {
  const hills = (x, y) =>
    x > 200 && y > 200 ? -9999 : Math.round(1500 + 900 * Math.sin(x / 17) * Math.cos(y / 23) + x);
  const UTM = '-a_srs EPSG:32632 -a_ullr 600000 5200000 609000 5192200 -a_nodata -9999';
  const COG = '-of COG -co BLOCKSIZE=128';

  function make(options, valueAt = hills, [width, height] = [300, 260]) {
    const folder = gdalFolder();
    folder.raw('in', width, height, 1, valueAt);
    folder.run(`gdal_translate ${options} in.raw dem.tif`);
    return { ...folder, file: new Blob([folder.read('dem.tif')]) };
  }

  test.each([
    `${COG} -co COMPRESS=DEFLATE -co PREDICTOR=YES`,
    `${COG} -co COMPRESS=ZSTD -co BIGTIFF=YES -ot Int32`,
    `${COG} -co COMPRESS=LERC`,
    '-ot Int16 -co COMPRESS=LZW -co ENDIANNESS=BIG -co BLOCKYSIZE=3',
    '-ot Float64 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32 -co SPARSE_OK=YES',
  ])("made with %s has gdallocationinfo's heights", async (options) => {
    const { file, ask } = make(`${UTM} ${options}`);
    const cells = [0, 127, 128, 200, 250, 299].flatMap((x) =>
      [0, 127, 128, 230, 259].map((y) => [x + 0.5, y + 0.5]),
    );
    const places = ask('gdaltransform -t_srs EPSG:4326 -output_xy dem.tif', cells);
    const expected = ask('gdallocationinfo -valonly -wgs84 dem.tif', places);
    const heights = await (await openTerrain(file, { geoid: false })).sampleElevations(places);
    expect(heights).toEqual(expected.map(([value]) => (value === -9999 ? NaN : expect.closeTo(value, 2))));
    expect(heights.includes(NaN)).toBe(true);
  });

  test.each([
    ['sea level', '-a_srs EPSG:32632+5773', {}, 1000 + 50.0221],
    ['sea level, with geoid false', '-a_srs EPSG:32632+5773', { geoid: false }, 1000],
    ['feet', '-a_srs EPSG:32632+6360', { geoid: false }, 304.8006],
    ['a scale and an offset', '-a_srs EPSG:32632 -a_scale 0.5 -a_offset 20', { geoid: false }, 520],
    ['the ellipsoid', '-a_srs EPSG:4979 -a_ullr 10 47 11 46', {}, 1000],
  ])('heights in terms of %s become metres above the ellipsoid', async (_, system, options, expected) => {
    const place = system.includes('ullr') ? '' : ' -a_ullr 600000 5200000 700000 5100000';
    const { file } = make(`${system}${place} -ot Int16`, () => 1000, [8, 8]);
    // Sea level there is from PROJ's EGM96.
    expect(await (await openTerrain(file, options)).sampleElevations([[10.8, 46.8]])).toEqual([
      expect.closeTo(expected, 1.5),
    ]);
  });

  test("a view's heights are gdalwarp's, and its tiles agree along their sides", async () => {
    const { file, warp } = make(`${UTM} ${COG}`);
    const { tile } = await openLattices(file, { geoid: false });
    const [x, y, level] = [17_327, 3920, 14];
    const [here, east, south] = await Promise.all([
      tile(x, y, level),
      tile(x + 1, y, level),
      tile(x, y + 1, level),
    ]);
    const half = 180 / 2 ** level / 128;
    const padded = geographicTileSector(x, y, level).map((side, i) => side + (i < 2 ? -half : half));
    const expected = warp('dem.tif', padded, 65, '-r bilinear');
    expect(Math.min(...expected)).toBeGreaterThan(500);
    // A hundredth of a cell, on the steepest slope.
    expect(Math.max(...here.map((height, i) => Math.abs(height - expected[i])))).toBeLessThan(0.6);
    expect(column(here, 64)).toEqual(column(east, 0));
    expect(row(here, 64)).toEqual(row(south, 0));
  });

  test('it is read by ranges: a distant view takes an overview, and a measurement one block', async () => {
    const { read } = make(`${UTM} ${COG} -co COMPRESS=NONE`, (x, y) => x + y, [1024, 1024]);
    const server = await host({ '/dem': read('dem.tif') });
    const fetched = () =>
      server.requests.splice(0).reduce((sum, { headers }) => {
        const [first, last] = headers.range.match(/\d+/g).map(Number);
        return sum + last - first + 1;
      }, 0);
    const { tile } = await openLattices(`${server.url}/dem`, {});
    expect(fetched()).toBeLessThan(70_000);
    expect((await tile(270, 61, 8)).some((height) => height > 0)).toBe(true);
    expect(fetched()).toBe(128 * 128 * 4);
    const terrain = await openTerrain(`${server.url}/dem`, { geoid: false });
    fetched();
    await terrain.sampleElevations([[10.32, 46.94]]);
    expect(fetched()).toBe(128 * 128 * 4);
  });

  test('one that is replaced is opened anew', async () => {
    const [first, second] = [100, 200].map((height) => make(`${UTM} ${COG}`, () => height).read('dem.tif'));
    const server = await host({ '/dem.tif': first });
    const terrain = await openTerrain(`${server.url}/dem.tif`, { geoid: false });
    const [near, far] = [
      [10.32, 46.94],
      [10.41, 46.89],
    ];
    expect(await terrain.sampleElevations([near])).toEqual([100]);
    server.files['/dem.tif'] = second;
    await expect(terrain.sampleElevations([far])).rejects.toMatchObject({ code: 'changed' });
    expect(await terrain.sampleElevations([near, far])).toEqual([200, 200]);
  });

  test('what cannot be streamed says why', async () => {
    const { read, run } = make(`${UTM} ${COG}`);
    run(`gdal_create -outsize 5000 5000 -co SPARSE_OK=YES -co TILED=YES ${UTM} vast.tif`);
    run('gdal_translate -b 1 -b 1 -b 1 -ot Byte -co PHOTOMETRIC=RGB dem.tif photo.tif');
    const dem = read('dem.tif');
    const { url } = await host({
      '/whole.tif': { body: dem, fault: 'no-ranges' },
      '/vast.tif': read('vast.tif'),
      '/photo.tif': read('photo.tif'),
      '/page.tif': '<html>Sign in</html>',
      '/cut.tif': dem.subarray(0, dem.length >> 1),
    });
    const faultOf = (name) =>
      openTerrain(`${url}/${name}.tif`)
        .then((terrain) => terrain.sampleElevations([[10.35, 46.89]]))
        .catch(({ code, message }) => `${code}: ${message}`);
    expect(await faultOf('whole')).toMatch(/^ranges: /);
    expect(await faultOf('absent')).toMatch(/^missing: /);
    expect(await faultOf('vast')).toMatch(/^unsupported: .*no overview.*gdal_translate -of COG/);
    expect(await faultOf('photo')).toMatch(/^unsupported: .*picture in colour/);
    expect(await faultOf('page')).toMatch(/^corrupt: .*page.tif/);
    expect(await faultOf('cut')).toMatch(/^corrupt: .*cut short/);
  });
});
