import { readdirSync, readFileSync } from 'node:fs';
import { AnalyticSurface } from '@westerly/analytics';
import { Grid, RenderableLayer } from '@westerly/core';
import { ReadError, restoreScene, saveScene } from '@westerly/formats';
import * as Shapes from '@westerly/shapes';
import { LabeledPath, Path, Placemark, SurfaceCircle } from '@westerly/shapes';
import { openImagery, openTerrain, VectorTileLayer } from '@westerly/sources';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { everyLayer, kinds, PNG } from './every-kind.ts';
import { version1Layers } from './version-1-scene.ts';

const fixtures = new URL('../../packages/formats/fixtures/', import.meta.url);
const readFixture = (name) => readFileSync(new URL(name, fixtures), 'utf8');
const fixture = readFixture('scene-v1.json');

function layerOf(...renderables) {
  const layer = new RenderableLayer();
  layer.addAll(renderables);
  return layer;
}

async function roundTrip(renderables, options = { kinds }) {
  const { text, warnings } = await saveScene([layerOf(...renderables)], options);
  return {
    back: [...(await restoreScene(text, options)).layers[0]],
    messages: warnings.map(({ message }) => message),
    text,
  };
}

function expectEveryKind(layers, expected = everyLayer()) {
  const describe = ({ name, enabled, opacity, pickEnabled, minActiveAltitude, maxActiveAltitude, size }) => [
    name,
    enabled,
    opacity,
    pickEnabled,
    minActiveAltitude,
    maxActiveAltitude,
    size,
  ];
  expect(layers.map(describe)).toEqual(expected.map(describe));
  const [shapes, [note, legend]] = layers.map((layer) => [...layer]);
  const contents = (shape) => [shape.constructor, shape.toOptions()];
  expect([...shapes, note].map(contents)).toEqual([...expected[0], [...expected[1]][0]].map(contents));
  const of = (kind) => shapes.find((shape) => shape.kind === kind);
  expect(of('SurfacePolyline').attributes).toBe(of('SurfacePolygon').attributes);
  expect(of('SurfaceCircle').highlightAttributes).toBe(of('SurfacePolygon').attributes);
  expect(of('SurfaceQuad').attributes).not.toBe(of('SurfaceSquare').attributes);
  expect([...of('AnalyticSurface').values]).toEqual([1.5, NaN, 0, -3]);
  expect(legend.surface).toBe(of('AnalyticSurface'));
  expect(legend).toMatchObject({ title: 'Rain', units: 'mm' });
}

test('every kind comes back equal, with no warnings', async () => {
  const { text, warnings } = await saveScene(everyLayer(), { kinds });
  expect(warnings).toEqual([]);
  expectEveryKind((await restoreScene(text, { kinds })).layers);
});

test('the version 1 fixture still opens whole', async () => {
  const { layers, warnings } = await restoreScene(Buffer.from(fixture), { kinds });
  expect(warnings).toEqual([]);
  expectEveryKind(layers, version1Layers());
});

// A new kind brings a new file, scene-<kind>.json. Those that exist are never edited.
test('every kind of shape that is exported opens from some fixture', async () => {
  const opened = new Set();
  for (const name of readdirSync(fixtures).filter((each) => /^scene-.*\.json$/.test(each))) {
    const { layers, warnings } = await restoreScene(readFixture(name), {
      kinds: { ...kinds, VectorTileLayer, openImagery, openTerrain },
    });
    expect(warnings).toEqual([]);
    for (const shape of layers.flatMap((layer) => [...layer])) opened.add(shape.constructor);
  }
  const drawable = Object.entries(Shapes).filter(
    ([name, Kind]) =>
      Kind.prototype?.toOptions && Kind.prototype.render && !/^(Abstract|Airspace$|SurfaceShape$)/.test(name),
  );
  expect(drawable.length).toBeGreaterThan(20);
  expect(drawable.filter(([, Kind]) => !opened.has(Kind)).map(([name]) => name)).toEqual([]);
});

test('any data survives', () =>
  fc.assert(
    fc.asyncProperty(
      fc.anything({
        withBigInt: true,
        withDate: true,
        withMap: true,
        withSet: true,
        withTypedArray: true,
        key: fc.constantFrom('$', 'index', 'value', '__proto__', 'a', 'render'),
      }),
      async (value) => {
        const { back, messages } = await roundTrip([
          new Placemark({ properties: { value, $: 'objects', index: 0 } }),
        ]);
        expect([back[0].properties, messages]).toEqual([{ value, $: 'objects', index: 0 }, []]);
      },
    ),
    { numRuns: 300 },
  ));

test('a grid keeps the resolution of its source', async () => {
  const grid = new Grid({ sector: [0, 0, 1, 1], width: 2, height: 1, values: [1, 2], sourceResolution: 46 });
  const { text } = await saveScene([layerOf(new Placemark({ properties: { grid } }))], { kinds });
  const { layers } = await restoreScene(text, { kinds });
  expect([...layers[0]][0].properties.grid.sourceResolution).toBe(46);
});

test('references survive, even in circles, and an image is stored once', async () => {
  const properties = { grid: new Grid({ sector: [0, 0, 1, 1], width: 2, height: 1, values: [NaN, 2] }) };
  const [a, b] = [0, 1].map(() => new Placemark({ properties, icon: PNG }));
  const outside = new SurfaceCircle({ radius: 5, properties: { first: a } });
  [a.delegateOwner, b.delegateOwner] = [outside, a];
  const label = new LabeledPath({ annotation: { text: 'A' } });
  const layers = [layerOf(a, b, label, label.annotation), layerOf(a)];
  layers[1].add(new AnalyticSurface({ clientLayer: layers[0] }));
  const { text, warnings } = await saveScene(layers, { kinds });
  expect([warnings, text.split(PNG).length]).toEqual([[], 2]);

  const restored = (await restoreScene(text, { kinds })).layers;
  const [[a2, b2, label2, note2], [a3, surface]] = restored.map((layer) => [...layer]);
  const pairs = [
    [a3, a2],
    [b2.delegateOwner, a2],
    [a2.delegateOwner.properties.first, a2],
    [a2.properties, b2.properties],
    [label2.annotation, note2],
    [surface.clientLayer, restored[0]],
  ];
  for (const [one, other] of pairs) expect(one).toBe(other);
  expect(a2.properties.grid.valueAt([1, 0])).toBe(2);
});

test('what cannot be saved is named', async () => {
  const properties = { name: 'Pin', kept: 1, act() {}, deep: { url: new URL('https://example.com') } };
  properties.deep.loop = properties;
  class Trail extends Path {}
  const { back, messages } = await roundTrip([
    new Placemark({ properties }),
    { render() {} },
    new Trail({
      positions: [
        [0, 0],
        [1, 1],
      ],
      positionColors: (_, i) => ['red', 'blue'][i],
    }),
    new AnalyticSurface({ ramp: (fraction) => (fraction < 0.5 ? 'red' : 'blue'), range: [0, 1] }),
  ]);
  expect(messages).toEqual(
    [
      /no kind/,
      /Trail.*plain Path/,
      /positionColors is a function/,
      /ramp is a function/,
      /"Pin".*properties.act/,
      /properties.deep.url/,
      /properties.deep.loop.*itself/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(back[0].properties).toEqual({ name: 'Pin', kept: 1, deep: {} });
  expect(back[1].positionColors).toEqual(['red', 'blue']);
  expect(back[2].colorOf(0.9)).toBe('#0000ffff');
});

test("a user's own kind is restored by its class or by a function, and is an error without", async () => {
  class Beacon {
    kind = 'Beacon';
    constructor({ range }) {
      this.range = range;
    }
    toOptions() {
      return { range: this.range };
    }
    render() {}
  }
  for (const kind of [Beacon, (options) => new Beacon(options)]) {
    const { back, text } = await roundTrip([new Beacon({ range: 9 })], { kinds: { Beacon: kind } });
    expect(back).toStrictEqual([new Beacon({ range: 9 })]);
    await expect(restoreScene(text)).rejects.toMatchObject({
      option: 'kinds',
      message: expect.stringContaining('"Beacon"'),
    });
  }
});

test('images at addresses can be refused', async () => {
  const { text } = await roundTrip([
    new Placemark({ icon: 'https://example.com/a.png' }),
    new Placemark({ icon: PNG }),
  ]);
  const { layers, warnings } = await restoreScene(text, { fetchLinks: false });
  expect([[...layers[0]].map(({ icon }) => icon), warnings.length]).toEqual([[undefined, PNG], 1]);
});

test.each([
  ['newer', (text) => text.replace('"version": 1', '"version": 2'), /version 2.*up to version 1/],
  ['cut short', (text) => text.slice(0, 5000), /damaged or cut short/],
  ['of another format', () => '{"type":"FeatureCollection"}', /not a saved scene/],
  [
    'wrong in a value',
    (text) => text.replace('"radius": 5000', '"radius": -1'),
    /objects\[\d+\]: radius must be/,
  ],
  ['wrong in an option', (text) => text.replace('"radius": 5000', '"getArea": 1'), /no option "getArea"/],
  ['wrong in a reference', (text) => text.replace('"index": 0', '"index": 999'), /index into attributes/],
])('a file that is %s is refused clearly', async (_, spoil, message) => {
  await expect(restoreScene(spoil(fixture), { kinds })).rejects.toMatchObject({
    name: 'ReadError',
    message: expect.stringMatching(message),
  });
});

test('a mutated scene gives layers or a ReadError', () => {
  const tokens = fixture.match(/"[^"]*"|[\w.+-]+|\S/g);
  const values = tokens.flatMap((token, i) => (/^["\w-]/.test(token) ? [i] : []));
  const replacement = fc.constantFrom(
    'null',
    '-1',
    '1e99',
    '[]',
    '{}',
    '"$"',
    '"objects"',
    '{"$":"Set"}',
    'true',
  );
  return fc.assert(
    fc.asyncProperty(fc.nat(values.length - 1), replacement, async (at, token) => {
      await restoreScene(tokens.with(values[at], token).join(''), { kinds }).catch((error) =>
        expect(error).toBeInstanceOf(ReadError),
      );
    }),
    { numRuns: 400 },
  );
});

test('a long scene is written in pieces, and none is lost between them', async () => {
  const positions = Array.from({ length: 513 }, (_, i) => [i / 10, 47]);
  const layer = layerOf(...positions.map((position) => new Placemark({ position })));
  const { layers } = await restoreScene((await saveScene(layer)).text);
  expect([...layers[0]].map(({ position }) => position)).toEqual(positions);
});
