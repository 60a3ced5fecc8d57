import { encodeGeoTiff } from '@westerly/formats';
import { openImagery } from '@westerly/sources';
import { expect, onTestFinished, test, vi } from 'vitest';
import quartersUrl from '../../packages/sources/fixtures/quarters-utm60-webp.tif?url';
import { writePmtiles } from '../../tools/pmtiles-writer.ts';
import { matrixSet, wmsCapabilities, wmtsCapabilities } from '../support/capabilities.ts';
import { openGlobe } from '../support/globe.ts';
import { placeInTile, pngOf, solidPng } from '../support/height-tiles.ts';
import { hostFiles, requestsTo } from '../support/hosted-files.ts';
import { hasMoreSamples, moreSampleUrl } from '../support/served-samples.ts';

const SMALL = { width: 240, height: 180 };
const RED = [255, 0, 0];
const LIME = [0, 255, 0];
const BLUE = [0, 0, 255];
const ORBIT = { center: [0, 0], range: 1.5e7 };
/** One in each of the four tiles of zoom 1, row by row. */
const QUARTERS = [
  [-25, 20],
  [25, 20],
  [-25, -20],
  [25, -20],
];
const ONE_LEVEL = { minZoom: 1, maxZoom: 1 };

const namesAt = (wwd, picture, places) => places.map((place) => picture.nameAt(wwd.toScreen(place)));
/** Red in the north-west, lime in the north-east and blue in the south. */
const cornered = (size) => pngOf(size, (x, y) => (y >= size / 2 ? BLUE : x < size / 2 ? RED : LIME));

test('tiles lie where they belong, a missing one is empty, and requests are signed and the credit is text', async () => {
  const { wwd, element, look } = openGlobe(SMALL);
  const url = await hostFiles({ '/2/2/1.png': cornered(64), '/2/1/1.png': pngOf(8, () => [...RED, 128]) });
  wwd.imagery = [
    false,
    await openImagery(`${url}/{z}/{x}/{y}.png`, {
      minZoom: 2,
      maxZoom: 2,
      credit: '<img src=x> & Co',
      headers: { Authorization: 'Bearer 1' },
      signRequest: (request) => ({ url: `${request.url}?signed` }),
    }),
  ];
  const picture = await look({ center: [20, 25], range: 1.5e7 });
  const inside = [
    [2.4, 1.4],
    [2.6, 1.4],
    [2.4, 1.6],
    [2.3, 2.1],
  ].map(([x, y]) => placeInTile(2, x, y));
  expect(namesAt(wwd, picture, inside)).toEqual(['red', 'lime', 'blue', 'ground']);
  expect(picture.coverage(wwd.toScreen([-15, 25]), 'red')).toBeCloseTo(0.5, 1);
  expect(element.innerText).toBe('<img src=x> & Co');
  const asked = (await requestsTo(url)).filter(({ method }) => method === 'GET');
  expect(new Set(asked.map(({ url, headers }) => `${url.split('?')[1]} ${headers.authorization}`))).toEqual(
    new Set(['signed Bearer 1']),
  );

  wwd.mode = '2d';
  expect(namesAt(wwd, await look({ center: [20, 25], range: 1.5e7 }), inside)).toEqual([
    'red',
    'lime',
    'blue',
    'ground',
  ]);
  wwd.imagery = false;
  await look();
  expect(element.innerText).toBe('');
});

const vast = solidPng(RED);
new DataView(vast.buffer).setUint32(16, 30_000);

test.each([
  ['corrupt', { body: 'not a picture' }],
  ['oversized', { body: vast }],
  ['server', { status: 503 }],
  ['stalled', { fault: 'stall' }],
  ['cors', { body: solidPng(RED), fault: 'no-cors' }],
])('two %s tiles give one error, and the rest are shown', async (code, fault) => {
  const { wwd, look, errors } = openGlobe(SMALL);
  const url = await hostFiles({ '*': solidPng(LIME), '/1/0/0.png': fault, '/1/1/1.png': fault });
  // Only the stalled tiles may run out of time, however busy the machine.
  const options = { ...ONE_LEVEL, retries: 0, timeout: code === 'stalled' ? 2500 : 60_000 };
  const source = await openImagery(`${url}/{z}/{x}/{y}.png`, options);
  wwd.imagery = [false, source];
  expect(namesAt(wwd, await look(ORBIT), QUARTERS)).toEqual(['ground', 'lime', 'lime', 'ground']);
  expect(errors.splice(0).map((event) => [event.error.code, event.source === source])).toEqual([
    [code, true],
  ]);
});

test('requests are few and nearest first, and end when the view moves on or the imagery goes', async () => {
  const { wwd, look } = openGlobe(SMALL);
  const open = new Map();
  const plainFetch = window.fetch;
  // The north never answers.
  const spy = vi.spyOn(window, 'fetch').mockImplementation(async (address, options) => {
    const [z, x, y] = /\/tiles\/(.*)/.exec(String(address))?.[1].split('/').map(Number) ?? [];
    if (z === undefined) return plainFetch(address, options);
    if (y >= 2 ** z / 2) return new Response(solidPng(LIME));
    open.set(options.signal, placeInTile(z, x + 0.5, y + 0.5));
    await new Promise((resolve) => options.signal.addEventListener('abort', resolve));
    open.delete(options.signal);
    throw options.signal.reason;
  });
  onTestFinished(() => spy.mockRestore());
  const north = { center: [10, 50], range: 4e4, tilt: 60 };
  await look(north);
  const options = { minZoom: 6, maxZoom: 12, maxRequests: 2, timeout: 1e6 };
  wwd.imagery = [false, await openImagery(`${location.origin}/tiles/{z}/{x}/{y}`, options)];
  let isIdle = false;
  void wwd.idle().then(() => (isIdle = true));
  await expect.poll(() => open.size).toBe(2);
  // The view runs north from an eye at 49.7°, to beyond 52°.
  for (const [, latitude] of open.values()) expect(latitude).toBeLessThan(50.3);
  expect(isIdle).toBe(false);

  expect(namesAt(wwd, await look({ center: [10, -50], range: 1e5, tilt: 0 }), [[10, -50]])).toEqual(['lime']);
  expect([open.size, isIdle]).toEqual([0, true]);

  for (const end of [
    () => (wwd.imagery = [false, { source: wwd.imagery[1], visible: false }]),
    () => wwd.destroy(),
  ]) {
    wwd.imagery = [false, wwd.imagery[1].source ?? wwd.imagery[1]];
    await wwd.goTo(north);
    await expect.poll(() => open.size).toBe(2);
    end();
    await expect.poll(() => open.size).toBe(0);
  }
});

test('an archive shows on both sides of 180°, and anew once it has been replaced', async () => {
  const { wwd, look, errors } = openGlobe(SMALL);
  const archiveOf = (color) => {
    const tiles = [0, 1, 2, 3].flatMap((z) => [0, 2 ** z - 1].map((x) => ({ z, x, y: (2 ** z) >> 1 })));
    // Padding puts each tile beyond what is read on opening.
    const bytesOf = (i) => Uint8Array.from([...solidPng(color), ...Array(20_000).fill(i)]);
    return writePmtiles(
      tiles.slice(1).map((tile, i) => ({ ...tile, bytes: bytesOf(i) })),
      { type: 'png' },
    );
  };
  const url = await hostFiles({ '/a.pmtiles': archiveOf(RED) });
  wwd.imagery = [false, await openImagery(`${url}/a.pmtiles`, { sector: [150, -40, -150, 0] })];
  const places = [
    [179, -20],
    [-179, -20],
  ];
  const far = { center: [180, -20], range: 3e7 };
  expect(namesAt(wwd, await look(far), places)).toEqual(['red', 'red']);
  await hostFiles({ '/a.pmtiles': archiveOf(BLUE) }, url);
  await look({ center: [180, -20], range: 5e5 });
  await expect.poll(async () => namesAt(wwd, await look(far), places)).toEqual(['blue', 'blue']);
  expect(errors.splice(0).map(({ error }) => error.code)).toEqual(['changed']);
});

test("a WMS is cut at its layer's bounds, and a WMTS in a national grid is warped into place", async () => {
  const { wwd, look } = openGlobe(SMALL);
  const swiss = matrixSet('swiss', 'urn:ogc:def:crs:EPSG::2056', '2420000 1350000', [
    ['10', 10 / 0.00028, 188, 125],
  ]);
  const url = await hostFiles({
    '/wms.xml': wmsCapabilities({ href: 'draw?' }),
    '/draw': solidPng(LIME),
    '/wmts.xml': wmtsCapabilities({
      sets: [swiss],
      box: [7.4, 46.85, 7.6, 46.95],
      template: '{TileMatrix}/{TileRow}/{TileCol}',
    }),
    '/10/60/72': cornered(256),
  });
  wwd.imagery = [false, await openImagery(`${url}/wms.xml`, { layers: 'roads' })];
  const edge = [
    [4.8, 45],
    [5.2, 45],
  ];
  expect(namesAt(wwd, await look({ center: [5, 45], range: 5e5 }), edge)).toEqual(['ground', 'lime']);

  wwd.imagery = [false, await openImagery(`${url}/wmts.xml`)];
  // By PROJ, that tile runs from 7.49535° E 46.91869° N to 7.52892° E 46.89564° N.
  const places = [
    [7.5115, 46.9076],
    [7.5128, 46.9076],
    [7.5115, 46.9067],
    [7.496, 46.9067],
    [7.4947, 46.9067],
  ];
  const picture = await look({ center: [7.508, 46.907], range: 2500 });
  expect(namesAt(wwd, picture, places)).toEqual(['red', 'lime', 'blue', 'blue', 'ground']);
});

test('a GeoTIFF in WebP and UTM shows across 180°, and a clear part of one darkens no edge', async () => {
  const { wwd, look } = openGlobe(SMALL);
  const quarters = await openImagery(await (await fetch(quartersUrl)).blob());
  wwd.imagery = [false, quarters];
  // The middles of its quarters, by gdaltransform.
  const places = [
    [179.25, 51.834],
    [-179.157, 51.793],
    [179.202, 50.846],
    [-179.239, 50.806],
  ];
  expect(namesAt(wwd, await look(quarters), places)).toEqual(['red', 'lime', 'blue', 'ground']);

  const data = Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 0);
  const half = await encodeGeoTiff({ sector: [9.3, 44, 11.3, 46], width: 2, height: 1, data });
  const white = await openImagery(`${await hostFiles({ '*': solidPng([255, 255, 255]) })}/{z}/{x}/{y}`);
  wwd.imagery = [white, await openImagery(new Blob([half]))];
  expect((await look({ center: [10.3, 45], range: 1e5 })).count('white', 2)).toBe(240 * 180);
});

test.skipIf(!hasMoreSamples)("real files show GDAL's colours", async () => {
  const { wwd, look } = openGlobe(SMALL);
  const colorOf = async (path, center, range, options?) => {
    wwd.imagery = await openImagery(await (await fetch(moreSampleUrl(path))).blob(), options);
    return (await look({ center, range })).at(wwd.toScreen(center));
  };
  const near = (color) => color.map((level) => expect.closeTo(level, -1));
  // Pixels 280, 220 of tile 0/0/0; 270, 100; and 40, 20, which is a class of the palette.
  const sahara = placeInTile(0, 280.5 / 512, 220.5 / 512);
  expect(await colorOf('pmtiles/webp2.pmtiles', sahara, 1e5, { maxZoom: 0 })).toEqual(near([249, 240, 214]));
  expect(await colorOf('geotiff/world.rgb.tif', [10.1953, 19.3359], 1e5)).toEqual(near([232, 206, 181]));
  expect(await colorOf('geotiff/lc.tif', [-66.2559, 18.2699], 2e4)).toEqual([204, 186, 125]);
});
