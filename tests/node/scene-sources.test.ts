import { readFileSync } from 'node:fs';
import { restoreScene, saveScene } from '@westerly/formats';
import { Placemark } from '@westerly/shapes';
import { openImagery, openTerrain, VectorTileLayer } from '@westerly/sources';
import { expect, onTestFinished, test } from 'vitest';
import { serveFiles } from '../../tools/file-server.ts';

const kinds = { VectorTileLayer, openImagery, openTerrain };
const fixture = readFileSync(
  new URL('../../packages/formats/fixtures/scene-sources.json', import.meta.url),
  'utf8',
);
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message);

/** The fixture, with its imagery and terrain on a server that has nothing. */
async function onEmptyServer() {
  const server = await serveFiles();
  onTestFinished(() => server.close());
  const scene = JSON.parse(fixture);
  scene.window.imagery[1].source = {
    kind: 'openImagery',
    url: `${server.url}/a.tif`,
    options: { headers: { 'X-Sent': '1' } },
  };
  scene.window.terrainSources[0] = { kind: 'openTerrain', url: `${server.url}/b.tif`, options: {} };
  return { server, text: JSON.stringify(scene) };
}

test('the fixture opens with its layer, imagery and terrain', async () => {
  const { layers, window, warnings } = await restoreScene(fixture, { kinds });
  expect(warnings).toEqual([]);
  expect(layers[0]).toBeInstanceOf(VectorTileLayer);
  expect(layers[0].toOptions()).toMatchObject(JSON.parse(fixture).layers[0].options);
  expect(window.imagery).toMatchObject([
    true,
    { source: { url: '/photo/{z}/{x}/{y}.jpg', credit: '© Survey' }, opacity: 0.8 },
  ]);
  expect(window.terrainSource.toOptions()).toMatchObject({ encoding: 'terrarium', geoid: false });
});

test('a layer keeps its address, styles and shapes, and no header or signer', async () => {
  const kept = {
    url: '/tiles/{z}/{x}/{y}.mvt?key=public',
    name: 'Parcels',
    opacity: 0.5,
    maxZoom: 12,
    idProperty: 'ref',
    style: { interiorColor: { by: 'area', ramp: 'viridis', range: [0, 9] } },
    sourceLayers: { wells: { style: { icon: '/well.png' }, label: 'name' } },
  };
  const layer = new VectorTileLayer({
    ...kept,
    headers: { Authorization: 'secret' },
    signRequest: () => ({ url: 'secret' }),
  });
  layer.add(new Placemark());
  const saved = await saveScene(layer);
  expect(saved.warnings).toEqual([]);
  expect(saved.text).not.toMatch(/secret|headers|signRequest/i);
  const [back] = (await restoreScene(saved.text, { kinds })).layers;
  expect(back.toOptions()).toMatchObject(kept);
  expect(back.size).toBe(1);
});

test.each([
  ['https://me:secret@h.test/a.pmtiles', 'https://h.test/a.pmtiles'],
  [
    '/a.pmtiles?X-Amz-Credential=secret&X-Amz-Date=1&versionId=7&X-Amz-Signature=secret',
    '/a.pmtiles?versionId=7',
  ],
  ['/a.pmtiles?Expires=1&Signature=secret&Key-Pair-Id=secret', '/a.pmtiles'],
  ['/a.pmtiles?sp=r&st=1&se=2&sv=3&sr=b&sig=secret', '/a.pmtiles'],
  ['/{z}/{x}/{y}?access_token=secret&map=a', '/{z}/{x}/{y}?map=a'],
])('%s is saved without its secret', async (url, expected) => {
  const saved = await saveScene(new VectorTileLayer({ url }));
  expect(JSON.parse(saved.text).layers[0].options.url).toBe(expected);
  expect(messagesOf(saved)).toEqual([expect.stringMatching(/without its signature/)]);
  expect(saved.text + messagesOf(saved)).not.toContain('secret');
});

test('a local file and a function are left out, each with a warning', async () => {
  const layers = [
    new VectorTileLayer({ url: new Blob(['PM']) }),
    new VectorTileLayer({ url: '/a.pmtiles', filter: () => true }),
  ];
  const saved = await saveScene(layers);
  expect(messagesOf(saved)).toEqual([
    expect.stringMatching(/local file/),
    expect.stringMatching(/filter.*not saved/),
  ]);
  expect(JSON.parse(saved.text).layers.map(({ kind }) => kind)).toEqual([undefined, 'VectorTileLayer']);
});

test('a kind that was not supplied is named, and a function may stand for the class', async () => {
  await expect(restoreScene(fixture)).rejects.toMatchObject({
    option: 'kinds',
    message: expect.stringContaining('VectorTileLayer'),
  });
  await expect(restoreScene(fixture, { kinds: { VectorTileLayer } })).rejects.toThrow(
    /"openImagery", "openTerrain"/,
  );
  const renamed = (options) => new VectorTileLayer({ ...options, name: 'Mine' });
  expect(
    (await restoreScene(fixture, { kinds: { ...kinds, VectorTileLayer: renamed } })).layers[0].name,
  ).toBe('Mine');
});

test('with fetchLinks off, no source is made and no kind is needed, and shapes are kept', async () => {
  const { server, text } = await onEmptyServer();
  for (const options of [{ kinds }, {}]) {
    const scene = await restoreScene(text, { ...options, fetchLinks: false });
    expect([scene.layers, scene.window.imagery, scene.window.terrainSource]).toEqual([[], [true], undefined]);
    expect(messagesOf(scene)).toEqual(Array(3).fill(expect.stringMatching(/fetchLinks option is off/)));
  }
  expect(server.requests).toEqual([]);

  const layer = new VectorTileLayer({ url: '/a.pmtiles', name: 'Mixed' });
  layer.add(new Placemark());
  const [back] = (await restoreScene((await saveScene(layer)).text, { kinds, fetchLinks: false })).layers;
  expect([back instanceof VectorTileLayer, back.name, back.size]).toEqual([false, 'Mixed', 1]);
});

test('a source that is gone is a warning, and a file cannot add headers', async () => {
  const { server, text } = await onEmptyServer();
  const scene = await restoreScene(text, { kinds });
  expect(scene.layers).toHaveLength(1);
  expect(messagesOf(scene)).toEqual(Array(2).fill(expect.stringMatching(/was left out: .*not found/)));
  expect(server.requests.map(({ headers }) => headers['x-sent'])).toEqual([undefined, undefined]);
});

test.each([
  (scene) => (scene.window.imagery[1].opacity = 7),
  (scene) => (scene.window.imagery[1].source.kind = 'Placemark'),
  (scene) => (scene.window.terrainSources = [null]),
  (scene) => scene.objects.push({ kind: 'openImagery', options: {} }),
  (scene) => delete scene.layers[0].options.url,
])('damage is refused: %s', async (damage) => {
  const scene = JSON.parse(fixture);
  damage(scene);
  await expect(restoreScene(JSON.stringify(scene), { kinds })).rejects.toMatchObject({ code: 'malformed' });
});
