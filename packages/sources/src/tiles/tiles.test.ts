import { readFileSync } from 'node:fs';
import { brotliCompressSync } from 'node:zlib';
import fc from 'fast-check';
import { FileSource, PMTiles } from 'pmtiles';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hasMoreSamples, moreSamplePath } from '../../../../tests/support/needs.ts';
import { serve, serveFiles } from '../../../../tools/file-server.ts';
import { writePmtiles } from '../../../../tools/pmtiles-writer.ts';
import { Connection } from '../net/connection.js';
import { checkAddress } from '../net/options.js';
import { SourceError } from '../net/source-error.js';
import { plainText } from './credit.js';
import { openTiles } from './open-tiles.js';
import { fillTemplate } from './template.js';

const textOf = (bytes) => bytes && new TextDecoder().decode(bytes);
const echo = (request, response) => response.end(request.url);
const openFile = (bytes, options = {}) => openTiles(new Blob([bytes]), new Connection(options, () => {}));

async function host(files) {
  const server = await serveFiles(files);
  onTestFinished(() => server.close());
  const errors = [];
  const connection = new Connection({}, (error) => errors.push(error));
  return { server, errors, open: (path, options?) => openTiles(server.url + path, connection, options) };
}

/** Every tile to a level, each holding a word and its own place. */
function* pyramid(maxZoom, word = '') {
  for (let z = 0; z <= maxZoom; z++)
    for (let x = 0; x < 2 ** z; x++)
      for (let y = 0; y < 2 ** z; y++) yield { z, x, y, bytes: Buffer.from(`${word}${z}/${x}/${y}`) };
}

describe('a template', () => {
  test.each([
    ['{z}/{x}/{y}{r}.png', {}, '3/3/5.png'],
    ['{z}/{x}/{-y}', {}, '3/3/2'],
    ['{z}/{x}/{y}', { scheme: 'tms' }, '3/3/2'],
    ['{s}.{a-c}.{1-4}', {}, 'c.c.1'],
    ['{s}', { subdomains: ['one', 'two'] }, 'one'],
    // The example in Bing's description of its tile system.
    ['{quadkey}', {}, '213'],
  ])('%s with %o', (template, options, expected) => {
    expect(fillTemplate(template, 3, 3, 5, options)).toBe(expected);
  });

  test('asks for nothing on opening, nor outside its levels, its sector or the map', async () => {
    const { open, server } = await host({ '*': echo });
    const tiles = await open('/{z}/{x}/{y}.pbf?a=1', { minZoom: 1, maxZoom: 2, sector: [0, 0, 90, 60] });
    for (const place of [...pyramid(3), { z: 1, x: 3, y: 0 }]) await tiles.getTile(place.z, place.x, place.y);
    expect(server.requests.map(({ url }) => url)).toEqual(['/1/1/0.pbf?a=1', '/2/2/1.pbf?a=1']);
    expect(tiles.type).toBe('mvt');
  });

  test('survives being a URL, and says what is wrong with it', async () => {
    const { open, server } = await host({ '*': '<!doctype html>' });
    expect(checkAddress('url', new URL('/{z}/{x}/{-y}', server.url))).toBe(`${server.url}/{z}/{x}/{-y}`);
    await expect(open('/{z}/{x}')).rejects.toThrow(/needs \{z\}, \{x\} and \{y\}/);
    await expect(open('/{z}/{x}/{y}?key={apikey}')).rejects.toThrow(/has \{apikey\}/);
    await expect((await open('/{z}/{x}/{y}')).getTile(0, 0, 0)).rejects.toThrow(/sent a web page/);
  });
});

describe('TileJSON', () => {
  const described = async (json) => {
    const { open } = await host({
      '/a/tiles.json': JSON.stringify({ tiles: ['{z}/{x}/{y}'], ...json }),
      '*': echo,
    });
    return open('/a/tiles.json');
  };

  test('addresses are relative to the document, after its redirects, and each of several is used', async () => {
    const moved = (_, response) => response.writeHead(302, { Location: '/v2/set/doc' }).end();
    const { open, server } = await host({ '/latest': moved, '*': echo });
    const templates = ['../t/{z}/{x}/{y}?k=1', '/r/{z}/{x}/{y}', `${server.url.slice(5)}/p/{z}/{x}/{y}`];
    server.files['/v2/set/doc'] = { body: JSON.stringify({ tiles: templates }), fault: 'no-ranges' };
    const tiles = await open('/latest');
    const paths = await Promise.all([0, 1, 2].map(async (x) => textOf(await tiles.getTile(2, x, 0))));
    expect(paths).toEqual(['/v2/t/2/0/0?k=1', '/r/2/1/0', '/p/2/2/0']);
  });

  test('gives its scheme, levels, type and credit', async () => {
    const attribution = '<a href="https://example.org/?a>b">&copy; Survey</a>';
    const tiles = await described({ scheme: 'tms', minzoom: 2, maxzoom: 9, vector_layers: [], attribution });
    expect(textOf(await tiles.getTile(2, 1, 0))).toBe('/a/2/1/3');
    expect(tiles).toMatchObject({ minZoom: 2, maxZoom: 9, type: 'mvt', credit: '© Survey' });
  });

  test.each([
    [[170, -20, -170, -10]],
    [[170, -20, 190, -10]],
    [[-190, -20, -170, -10]],
    ['170,-20,-170,-10'],
  ])('bounds of %j cross 180°', async (bounds) => {
    const tiles = await described({ bounds });
    const row = await Promise.all([0, 1, 2, 3].map((x) => tiles.getTile(2, x, 2)));
    expect(tiles.sector).toEqual([170, -20, -170, -10]);
    expect(row.map(Boolean)).toEqual([true, false, false, true]);
  });

  test("GDAL's metadata.json leads to the tiles beside it, unless they are in another system", async () => {
    const json = { tiles: undefined, format: 'pbf', maxzoom: '5', json: '{"vector_layers":[{"id":"a"}]}' };
    const tiles = await described(json);
    expect(textOf(await tiles.getTile(2, 1, 0))).toBe('/a/2/1/0.pbf');
    expect(tiles).toMatchObject({ maxZoom: 5, metadata: { vector_layers: [{ id: 'a' }] } });
    await expect(described({ ...json, crs: 'EPSG:4326', tile_dimension_zoom_0: 180 })).rejects.toThrow(
      /Web Mercator/,
    );
  });

  test('vector tiles go to level 30 unless it says otherwise (section 3.12)', async () => {
    const tiles = await described({ vector_layers: [] });
    expect([tiles.minZoom, tiles.maxZoom]).toEqual([0, 30]);
  });

  test('bounds may be a point', async () => {
    const tiles = await described({ bounds: [-122.34, 47.65, -122.34, 47.65] });
    expect([await tiles.getTile(1, 0, 0), await tiles.getTile(1, 1, 0)].map(Boolean)).toEqual([true, false]);
  });

  test.each([
    { minzoom: -1, maxzoom: 31, bounds: [1, 2, 3], attribution: 7, scheme: 'other' },
    { minzoom: 9, maxzoom: 2, bounds: [0, 50, 10, 40] },
    { minzoom: null, maxzoom: null, bounds: [-2e7, -2e7, 2e7, 2e7] },
  ])('an optional value that is not valid counts as absent: %j', async (json) => {
    const expected = { minZoom: 0, maxZoom: undefined, sector: [-180, -90, 180, 90], credit: '' };
    expect(await described(json)).toMatchObject(expected);
  });

  test('what is not TileJSON is named', async () => {
    const { open } = await host({ '/style.json': '{"version":8,"sources":{}}', '/page': '<html>' });
    await expect(open('/style.json')).rejects.toThrow(/looks like a map style/);
    await expect(open('/page')).rejects.toThrow(/neither TileJSON nor PMTiles/);
    await expect(open('/gone.json')).rejects.toMatchObject({ code: 'missing' });
  });
});

test.each([
  ['<img src=x onerror="alert(1)"><script>alert(2)</script>A<br>B', 'A B'],
  [
    '&#169; G&eacute;oportail &amp; &#x4E2D; &yuml;&nbsp;&odd; &#99999999;',
    '© Géoportail & 中 ÿ &odd; &#99999999;',
  ],
  ['Depths < 5 m, by <survey@example.org> &lt;b&gt;', 'Depths < 5 m, by <survey@example.org> <b>'],
])('the credit %s is plain text', (html, text) => {
  expect(plainText(html)).toBe(text);
});

/** A Zstandard frame of one stored block, by RFC 8878. */
const zstdStored = (bytes) => {
  const block = Buffer.alloc(3);
  block.writeUIntLE(bytes.length * 8 + 1, 0, 3);
  return Buffer.concat([Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x38]), block, bytes]);
};

describe('PMTiles', () => {
  test('any tiles come back, through runs and leaves, as the reference reader has them', async () => {
    const place = fc.constantFrom(0, 1, 2, 3, 14, 26).chain((z) => {
      const index = fc.nat(2 ** z - 1);
      return fc.record({
        z: fc.constant(z),
        x: index,
        y: index,
        word: fc.constantFrom('sea', 'land', undefined),
      });
    });
    const places = fc.uniqueArray(place, {
      selector: ({ z, x, y }) => `${z}/${x}/${y}`,
      maxLength: 40,
      size: 'max',
    });
    await fc.assert(
      fc.asyncProperty(places, fc.integer({ min: 4, max: 40 }), async (all, leafSize) => {
        const present = all
          .filter(({ word }) => word)
          .map((tile) => ({ ...tile, bytes: Buffer.from(tile.word) }));
        const archive = writePmtiles(present, { type: 'png', leafSize });
        const ours = await openFile(archive);
        const reference = present.length > 0 && new PMTiles(new FileSource(new File([archive], 'a')));
        for (const { z, x, y, word } of all) {
          expect(textOf(await ours.getTile(z, x, y))).toBe(word);
          if (reference) expect(textOf((await reference.getZxy(z, x, y))?.data)).toBe(word);
        }
      }),
      { numRuns: 40 },
    );
  });

  test.each([
    ['mvt', 'gzip', undefined],
    ['jpeg', 'none', undefined],
    ['webp', 'zstd', zstdStored],
    ['mvt', 'brotli', brotliCompressSync],
  ])('%s in %s', async (type, compression, compress) => {
    const metadata = { attribution: '<b>Survey</b>' };
    const sector = [-10, -20, 30, 40];
    const tiles = await openFile(
      writePmtiles(pyramid(2), { type, compression, compress, metadata, sector, leafSize: 5 }),
    );
    expect(tiles).toMatchObject({ type, minZoom: 0, maxZoom: 2, sector, credit: 'Survey', metadata });
    expect(textOf(await tiles.getTile(2, 1, 2))).toBe('2/1/2');
  });

  test("tiles have the ids in the specification's table", async () => {
    const places = [
      [0, 0, 0],
      [1, 0, 0],
      [1, 0, 1],
      [1, 1, 1],
      [1, 1, 0],
      [2, 0, 0],
      [12, 3423, 1763],
    ];
    // One directory, by hand: ids 0 to 5 and 19,078,479 as steps, then runs, lengths and offsets.
    const ones = Array(7).fill(1);
    const directory = [7, 0, 1, 1, 1, 1, 1, 0xca, 0xba, 0x8c, 0x09, ...ones, ...ones, 1, 0, 0, 0, 0, 0, 0];
    const header = Buffer.alloc(127);
    header.write('PMTiles\x03');
    header.writeUInt32LE(127, 8);
    header.writeUInt32LE(directory.length, 16);
    header.writeUInt32LE(127 + directory.length, 56);
    header.set([1, 1, 1, 2, 0, 12], 96);
    [-170, -80, 175, 85].forEach((degrees, i) => header.writeInt32LE(degrees * 1e7, 102 + 4 * i));
    const tiles = await openFile(Buffer.concat([header, Buffer.from(directory), Buffer.from('abcdefg')]));
    const found = await Promise.all(places.map(async ([z, x, y]) => textOf(await tiles.getTile(z, x, y))));
    expect(found.join('')).toBe('abcdefg');
    expect(tiles).toMatchObject({ type: 'png', maxZoom: 12, sector: [-170, -80, 175, 85] });
  });

  test('a row of tiles costs a request each, and one for their directory, whatever the name', async () => {
    const { open, server } = await host({
      '/data': writePmtiles(pyramid(6, 'a long word '), { type: 'png', leafSize: 1024 }),
    });
    const tiles = await open('/data');
    const before = server.requests.length;
    const row = await Promise.all([0, 1, 2, 3].map(async (x) => textOf(await tiles.getTile(6, 60 + x, 0))));
    expect(row).toEqual([60, 61, 62, 63].map((x) => `a long word 6/${x}/0`));
    expect(server.requests.length - before).toBe(5);
    expect(server.requests.every(({ headers }) => headers.range)).toBe(true);
  });

  const large = (word, maxZoom = 5) =>
    writePmtiles(pyramid(maxZoom, word.repeat(40)), { type: 'png', leafSize: 64 });

  test('an archive replaced during reading is told once, and read anew', async () => {
    const { open, server, errors } = await host({ '/a.pmtiles': large('o') });
    let replacements = 0;
    const tiles = await open('/a.pmtiles', { onReplaced: () => replacements++ });
    expect(textOf(await tiles.getTile(5, 30, 0))).toMatch(/^o+5\/30\/0$/);
    server.files['/a.pmtiles'] = large('nn', 6);
    const row = await Promise.all([28, 29, 30, 31].map(async (x) => textOf(await tiles.getTile(5, x, 0))));
    expect(row).toEqual([28, 29, 30, 31].map((x) => `${'n'.repeat(80)}5/${x}/0`));
    expect([errors.map(({ code }) => code), replacements, tiles.maxZoom]).toEqual([['changed'], 1, 6]);
  });

  test('a server whose every answer has a new tag does not have the tiles loaded without end', async () => {
    const body = large('o');
    let tag = 0;
    const restless = (request, response) =>
      serve({ body, headers: { ETag: `"${tag++}"` } }, request, response);
    const { open, errors } = await host({ '*': restless });
    let replacements = 0;
    const tiles = await open('/a.pmtiles', { onReplaced: () => replacements++ });
    for (let i = 0; i < 10; i++)
      await expect(tiles.getTile(5, 30, 0)).rejects.toMatchObject({ code: 'changed' });
    expect([replacements, errors.length]).toEqual([3, 1]);
  });

  test('a refresh reads the new archive, with no error', async () => {
    const { open, server, errors } = await host({ '/a.pmtiles': large('o') });
    const tiles = await open('/a.pmtiles');
    server.files['/a.pmtiles'] = large('n', 6);
    tiles.refresh();
    const bytes = await Promise.all([tiles.getTile(0, 0, 0), tiles.getTile(6, 0, 0)]);
    expect(bytes.map(textOf)).toEqual(['0/0/0', '6/0/0'].map((place) => 'n'.repeat(40) + place));
    expect(errors).toEqual([]);
  });

  test.each(['/a.pmtiles', '/unnamed'])('a server that ignores ranges is named, at %s', async (path) => {
    const { open } = await host({ '*': { body: large('o'), fault: 'no-ranges' } });
    await expect(open(path)).rejects.toMatchObject({ code: 'ranges' });
  });

  test('one tile that is too large or cut off leaves the others', async () => {
    const tiles = [...pyramid(1)];
    tiles[1].bytes = Buffer.alloc(1e6);
    const source = await openFile(writePmtiles(tiles, { type: 'mvt' }).slice(0, -3), { maxTileBytes: 1e5 });
    const read = ({ z, x, y }) => source.getTile(z, x, y).then(textOf, ({ code }) => code);
    expect(await Promise.all(tiles.map(read))).toEqual(['0/0/0', 'oversized', '1/0/1', 'corrupt', '1/1/1']);
  });

  test('other files are named', async () => {
    await expect(openFile('SQLite format 3\0')).rejects.toThrow(/MBTiles/);
    await expect(openFile('PM\x02\x00')).rejects.toThrow(/is PMTiles 2/);
    await expect(openFile('PMTiles\x03')).rejects.toThrow(/cut short/);
  });

  test('damage anywhere gives tiles or a SourceError, and nothing else', async () => {
    const sound = writePmtiles(pyramid(2), { type: 'png', leafSize: 4 });
    const damage = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.constantFrom(0, 1, 2, 4, 127, 128, 255)), {
      minLength: 1,
    });
    await fc.assert(
      fc.asyncProperty(damage, async (changes) => {
        const bytes = sound.slice();
        for (const [at, value] of changes) bytes[at] = value;
        const readAll = async () => {
          const tiles = await openFile(bytes);
          for (const { z, x, y } of pyramid(2)) await tiles.getTile(z, x, y);
        };
        await readAll().catch((error) => expect(error).toBeInstanceOf(SourceError));
      }),
      { numRuns: 300 },
    );
  });
});

describe.skipIf(!hasMoreSamples)('the archives in WESTERLY_MORE_SAMPLES', () => {
  test.each([
    ['bboxes', 'mvt', 0, 1, 136_182],
    ['webp2', 'webp', 1, 5, 11_586],
    ['leaf', undefined, 1, 5, 1],
  ])('%s', async (name, type, maxZoom, count, firstLength) => {
    const tiles = await openFile(readFileSync(moreSamplePath(`pmtiles/${name}.pmtiles`)));
    const all = await Promise.all([...pyramid(2)].map(({ z, x, y }) => tiles.getTile(z, x, y)));
    expect(tiles).toMatchObject({ type, maxZoom });
    expect([all.filter(Boolean).length, all[0].length]).toEqual([count, firstLength]);
  });
});
