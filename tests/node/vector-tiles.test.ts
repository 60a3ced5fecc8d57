import { VectorTile } from '@mapbox/vector-tile';
import { SurfaceMultiPolygon, SurfacePolygon } from '@westerly/shapes';
import { SourceError, VectorTileLayer } from '@westerly/sources';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PbfReader, PbfWriter } from 'pbf';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Cover } from '../../packages/sources/src/vector/data/cover.ts';
import { decodeTile } from '../../packages/sources/src/vector/data/decode.ts';
import { boundsOfTile, keyOf, worldX, worldY } from '../../packages/sources/src/vector/data/grid.ts';
import { runsOf } from '../../packages/sources/src/vector/data/runs.ts';
import { Stream } from '../../packages/sources/src/vector/stream.ts';
import { stitch } from '../../packages/sources/src/vector/whole/stitch.ts';
import { serveFiles } from '../../tools/file-server.ts';
import { cutTiles } from '../../tools/tile-cutter.ts';
import { hasGdal, hasMoreSamples, moreSamplePath } from '../support/needs.ts';
import { archiveOf, box, filesOf, line, point, polygon } from '../support/vector-tiles.ts';

const ROOT = { z: 0, x: 0, y: 0 };

function decode(bytes, idProperty?) {
  const steps = decodeTile(bytes, ROOT, idProperty);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

function featuresOf(layer) {
  const { types, firstPart, firstPoint, points } = layer.packed;
  return Array.from(types, (type, index) => ({
    id: layer.idAt(index),
    type,
    properties: layer.propertiesAt(index),
    parts: Array.from({ length: firstPart[index + 1] - firstPart[index] }, (_, i) => [
      ...points.subarray(firstPoint[firstPart[index] + i], firstPoint[firstPart[index] + i + 1]),
    ]),
  }));
}

/** A tile of one layer, written field by field. A value is a field's number, a method of `PbfWriter` and its argument. */
function tileOf(features, { keys = [], values = [], extent = 4096, version = 2, name = 'a' } = {}) {
  const writer = new PbfWriter();
  writer.writeMessage(3, () => {
    for (const { id, tags = [], type, geometry } of features) {
      writer.writeMessage(2, () => {
        writer.writePackedVarint(4, geometry);
        if (id !== undefined) writer.writeVarintField(1, id);
        writer.writePackedVarint(2, tags);
        writer.writeVarintField(3, type);
      });
    }
    for (const key of keys) writer.writeStringField(3, key);
    for (const [field, method, value] of values) writer.writeMessage(4, () => writer[method](field, value));
    writer.writeVarintField(5, extent);
    writer.writeVarintField(15, version);
    if (name) writer.writeStringField(1, name);
  });
  return writer.finish();
}

const DOT = { type: 1, geometry: [9, 50, 34] };
const TOWN = {
  parcels: [
    polygon([box(-20, -20, 30, 30), box(0, 0, 5, 5).reverse()], 1, {
      name: 'Zürich 東',
      area: 1.5,
      floors: -3,
    }),
  ],
  roads: [
    line(
      [
        [-50, 10],
        [0, 40],
        [60, -10],
      ],
      2,
      { paved: true },
    ),
  ],
  stops: [point([8, 47], 3)],
};

describe('decoding', () => {
  test("the specification's examples of geometry", () => {
    const multiPolygon = [
      9, 0, 0, 26, 20, 0, 0, 20, 19, 0, 15, 9, 22, 2, 26, 18, 0, 0, 18, 17, 0, 15, 9, 4, 13, 26, 0, 8, 8, 0,
      0, 7, 15,
    ];
    const [layer] = decode(
      tileOf([
        DOT,
        { type: 1, geometry: [17, 10, 14, 3, 9] },
        { type: 0, geometry: [9, 2, 2] },
        { type: 2, geometry: [9, 4, 4, 18, 0, 16, 16, 0, 9, 17, 17, 10, 4, 8] },
        { type: 3, geometry: [] },
        { type: 3, geometry: multiPolygon },
      ]),
    );
    expect(featuresOf(layer).map(({ parts }) => parts)).toEqual([
      [[25, 17]],
      [[5, 7, 3, 2]],
      [
        [2, 2, 2, 10, 10, 10],
        [1, 1, 3, 5],
      ],
      [
        [0, 0, 10, 0, 10, 10, 0, 10],
        [11, 11, 20, 11, 20, 20, 11, 20],
        [13, 13, 13, 17, 17, 17, 17, 13],
      ],
    ]);
  });

  test('every kind of value, and ids', () => {
    const values = [
      [1, 'writeStringField', 'x'],
      [2, 'writeFloatField', 0.1],
      [3, 'writeDoubleField', 0.1],
      [4, 'writeVarintField', -5],
      [5, 'writeVarintField', 2 ** 60],
      [6, 'writeSVarintField', -(2 ** 50)],
      [7, 'writeBooleanField', false],
    ];
    const keys = ['id', 'float', 'double', 'int', 'uint', 'sint', '__proto__'];
    const tags = keys.flatMap((_, i) => [i, i]);
    const bytes = tileOf([{ ...DOT, tags }, { ...DOT, tags, id: 0 }, { ...DOT, id: 2 ** 63 }, DOT], {
      keys,
      values,
    });
    const features = featuresOf(decode(bytes)[0]);
    expect(Object.values(features[0].properties)).toEqual([
      'x',
      0.1,
      0.1,
      -5,
      '1152921504606846976',
      -(2 ** 50),
      false,
    ]);
    expect(features.map(({ id }) => id)).toEqual(['x', 0, '9223372036854775808', undefined]);
    expect(featuresOf(decode(bytes, 'int')[0]).map(({ id }) => id)).toEqual([
      -5,
      -5,
      '9223372036854775808',
      undefined,
    ]);
  });

  test.each([
    ['it is a picture', Uint8Array.of(0x89, 0x50, 0x4e, 0x47)],
    ['it is HTML or XML', Buffer.from('\n<!DOCTYPE html>')],
    ['it is JSON', Buffer.from('{"error":1}')],
    ['it ends in the middle of a field', tileOf([DOT]).subarray(0, 12)],
    ['a layer has no name', tileOf([DOT], { name: '' })],
    ["a layer's extent is 0", tileOf([DOT], { extent: 0 })],
    ['of version 3', tileOf([DOT], { version: 3 })],
    ['not in the tables', tileOf([{ ...DOT, tags: [0, 0] }])],
    ['out of place', tileOf([{ type: 2, geometry: [10, 2, 2] }])],
    ['in the middle of a command', tileOf([{ type: 1, geometry: [2 ** 28 * 8 + 1, 2, 2] }])],
    ['far outside', tileOf([{ type: 1, geometry: [17, 2 ** 32 - 2, 0, 2, 0] }])],
  ])('a tile is refused because %s', (reason, bytes) => {
    expect(() => decode(bytes)).toThrow(
      new RegExp(`^Tile 0/0/0 cannot be read as a vector tile: .*${reason}`),
    );
  });

  test('a layer of an unknown version is passed over, and the others are read (section 4.1)', () => {
    const later = tileOf([{ type: 1, geometry: [3, 3] }], { version: 3, name: 'later' });
    const layers = decode(Buffer.concat([tileOf([DOT]), later, tileOf([DOT], { name: 'b' })]));
    expect(layers.map(({ name }) => name)).toEqual(['a', 'b']);
  });

  test('a key that is listed twice is one property, for ids and for styles (section 4.1)', () => {
    const values = [
      [1, 'writeStringField', 'x'],
      [1, 'writeStringField', 'y'],
    ];
    const features = [
      { ...DOT, tags: [0, 0] },
      { ...DOT, tags: [1, 1] },
    ];
    const [layer] = decode(tileOf(features, { keys: ['ref', 'ref'], values }), 'ref');
    expect([layer.idAt(0), layer.idAt(1), layer.valueIndexAt(1, 0)]).toEqual(['x', 'y', 1]);
  });

  test('a flood of empty features is refused before it takes memory', () => {
    const writer = new PbfWriter();
    writer.writeBytesField(3, Buffer.alloc(6_000_000, Uint8Array.of(0x12, 0)));
    expect(() => decode(writer.finish())).toThrow(expect.objectContaining({ code: 'oversized' }));
  });

  test('a damaged tile is refused as corrupt, or gives features that are sound', () => {
    const [{ bytes }] = cutTiles(TOWN, { maxZoom: 0 });
    const edits = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const outcomes = { refused: 0, read: 0 };
    const survives = (changes, length) => {
      const damaged = bytes.slice(0, length ?? bytes.length);
      for (const [at, value] of changes) damaged[at] = value;
      let layers;
      try {
        layers = decode(damaged);
      } catch (error) {
        outcomes.refused++;
        return error instanceof SourceError && error.code === 'corrupt' && error.cause.name === 'Error';
      }
      outcomes.read++;
      return layers.every((layer) =>
        featuresOf(layer).every(({ parts }, index) => {
          const chains = stitch([{ layer, index, within: boundsOfTile(ROOT) }], true);
          const numbers = [
            ...runsOf(layer, index, layer.toUnits(boundsOfTile(ROOT))).flatMap(({ points }) => points),
            ...chains.flatMap(({ vertices }) => vertices.flatMap(({ x, y }) => [x, y])),
          ];
          return (
            parts.every((part) => part.length > 0 && part.length % 2 === 0) && numbers.every(Number.isFinite)
          );
        }),
      );
    };
    fc.assert(fc.property(edits, fc.option(fc.nat(bytes.length)), survives), { numRuns: 5000 });
    expect(Math.min(outcomes.refused, outcomes.read)).toBeGreaterThan(200);
  });

  test.skipIf(!hasMoreSamples)(
    "tippecanoe's sample reads as GDAL counts it, and as Mapbox's reader has it",
    async () => {
      const { store } = new Stream(new Blob([readFileSync(moreSamplePath('pmtiles/bboxes.pmtiles'))]), {});
      const [layer] = (await store.fetch(ROOT)).layers;
      expect([layer.name, layer.count]).toEqual(['parsed-bboxes', 1952]);
      const other = new VectorTile(new PbfReader(await store.source.getTile(0, 0, 0))).layers[layer.name];
      featuresOf(layer).forEach(({ properties, parts }, index) => {
        const feature = other.feature(index);
        expect(properties).toEqual({ ...feature.properties });
        expect(parts).toEqual(
          feature.loadGeometry().map((ring) => ring.slice(0, -1).flatMap(({ x, y }) => [x, y])),
        );
      });
    },
  );
});

/** Takes a feature out, starting from the tile of level `z` that holds a position. */
async function shapesAt(url, [longitude, latitude], z, id, options = {}) {
  const stream = new Stream(url, options);
  const { layers } = await stream.store.fetch({
    z,
    x: Math.floor(worldX(longitude) * 2 ** z),
    y: Math.floor(worldY(latitude) * 2 ** z),
  });
  const layer = layers.find((each) => each.indicesOf(id).length > 0);
  return stream.pickObject(layer, layer.indicesOf(id)[0]).toShapes();
}

/** The same vertices, from any start and either way round, each within so many degrees. */
function expectVertices(actual, expected, degrees) {
  expect(actual).toHaveLength(expected.length);
  const places = actual.map(([x, y]) =>
    expected.findIndex((other) => Math.hypot(other[0] - x, other[1] - y) <= degrees),
  );
  expect(places.toSorted((a, b) => a - b)).toEqual(expected.map((_, i) => i));
  const steps = places.slice(1).map((place, i) => (place - places[i] + places.length) % places.length);
  expect(new Set(steps).size).toBe(1);
}

const star = (radii, [x, y]) =>
  radii.map((radius, i) => [
    x + radius * Math.cos((2 * Math.PI * i) / radii.length),
    y + radius * Math.sin((2 * Math.PI * i) / radii.length),
  ]);
/** Degrees in two units of a tile of level 6. */
const ROUNDING = (2 * 360) / 2 ** 6 / 4096;

describe('taking a feature out', () => {
  const spikes = fc.array(fc.tuple(fc.integer({ min: 300, max: 450 }), fc.integer({ min: 900, max: 1300 })), {
    minLength: 3,
    maxLength: 9,
  });
  const centers = fc.tuple(fc.integer({ min: -16_000, max: 16_000 }), fc.integer({ min: -5000, max: 5000 }));

  test.each([64, 0])(
    'rings and lines come back with their own vertices and no others, with a buffer of %i',
    async (buffer) => {
      const property = fc.asyncProperty(spikes, centers, async (hundredths, middle) => {
        const center = middle.map((value) => value / 100 + 0.003);
        const shell = star(
          hundredths.flat().map((radius) => radius / 100),
          center,
        );
        const hole = star([1, 1, 1, 1], center).reverse();
        const url = archiveOf(
          { areas: [polygon([shell, hole], 1, { a: 1 })], lines: [line(shell, 2)] },
          { buffer },
        );
        const [area, ...others] = await shapesAt(url, shell[0], 6, 1);
        expect([area.constructor, others, area.properties, area.boundaries.length]).toEqual([
          SurfacePolygon,
          [],
          { a: 1 },
          2,
        ]);
        expectVertices(area.boundaries[0], shell, ROUNDING);
        expectVertices(area.boundaries[1], hole, ROUNDING);
        const lines = await shapesAt(url, shell[0], 3, 2);
        expect(lines).toHaveLength(1);
        expectVertices(lines[0].positions, shell, ROUNDING);
      });
      await fc.assert(property, { numRuns: 30 });
    },
  );

  test.each([64, 0])('edges that lie along tile borders stay, with a buffer of %i', async (buffer) => {
    const ring = box(0, 0, 11.25, 8);
    const [area] = await shapesAt(archiveOf({ areas: [polygon([ring], 1)] }, { buffer }), [3, 3], 6, 1);
    expectVertices(area.boundaries[0], ring, ROUNDING);
  });

  test('parts far apart come as one shape, and a feature too large for the deepest level from a coarser one', async () => {
    const parts = [box(1, 1, 2, 2), box(-100, 30, -99, 31)];
    const islands = {
      ...polygon([], 1),
      geometry: { type: 'MultiPolygon', coordinates: parts.map((ring) => [[...ring, ring[0]]]) },
    };
    const url = archiveOf({
      areas: [islands, polygon([box(-60, -50, 60, 50)], 2)],
      dots: [point([5.626, 5], 3)],
    });
    const [shape] = await shapesAt(url, [0, 0], 0, 1);
    expect([shape.constructor, shape.polygons.length]).toEqual([SurfaceMultiPolygon, 2]);
    expectVertices((await shapesAt(url, [1, 1], 6, 2))[0].boundaries[0], box(-60, -50, 60, 50), 2 * ROUNDING);
    expect((await shapesAt(url, [5.6, 5], 6, 3)).map(({ kind }) => kind)).toEqual(['Placemark']);
  });

  test('a feature across 180° comes in its two halves, and one with no id as the piece that its tile has', async () => {
    const url = archiveOf({
      areas: [polygon([box(177, 1, 184, 3)], 1)],
      lines: [
        line(
          [
            [177, 1],
            [184, 1],
          ],
          2,
        ),
      ],
    });
    const [area] = await shapesAt(url, [178, 2], 6, 1);
    const whole = new SurfacePolygon({ boundaries: [box(177, 1, -176, 3)], pathType: 'rhumbLine' });
    expect(area.getArea() / whole.getArea()).toBeCloseTo(1, 2);
    const ends = (await shapesAt(url, [178, 2], 6, 2)).map(({ positions }) =>
      positions.map(([x]) => Math.round(x)),
    );
    expect(ends.sort()).toEqual([
      [-180, -176],
      [177, 180],
    ]);

    const stream = new Stream(archiveOf({ areas: [polygon([box(-3, -3, 3, 3)])] }, { buffer: 0 }), {});
    const { layers } = await stream.store.fetch({ z: 6, x: 32, y: 31 });
    const [piece] = await stream.pickObject(layers[0], 0).toShapes();
    expectVertices(piece.boundaries[0], box(0, 0, 3, 3), ROUNDING);
  });

  test.skipIf(!hasGdal)('from tiles that ogr2ogr cut, found through its metadata', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'westerly-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const shell = star([4, 9, 3.5, 11, 4.2, 10, 3, 12], [11, 41]);
    const properties = { code: 'A-1', name: 'Zürich', share: 0.25, count: -7 };
    const features = [polygon([shell], undefined, properties), line(shell, undefined, { code: 'B' })];
    writeFileSync(join(folder, 'plots.json'), JSON.stringify({ type: 'FeatureCollection', features }));
    const args = ['-f', 'MVT', 'tiles', 'plots.json', '-dsco', 'MINZOOM=4', '-dsco', 'MAXZOOM=6'];
    expect(spawnSync('ogr2ogr', args, { cwd: folder }).status).toBe(0);
    const server = await serveFiles({
      '*': ({ url }, response) => {
        const path = join(folder, url);
        response
          .writeHead(existsSync(path) ? 200 : 404)
          .end(existsSync(path) ? readFileSync(path) : undefined);
      },
    });
    onTestFinished(() => server.close());
    const url = `${server.url}/tiles/metadata.json`;
    expect(await new VectorTileLayer({ url }).open()).toMatchObject({
      minZoom: 4,
      maxZoom: 6,
      sourceLayers: ['plots'],
    });
    const [area] = await shapesAt(url, [11, 41], 4, 'A-1', { idProperty: 'code' });
    expect(area.properties).toEqual(properties);
    expectVertices(area.boundaries[0], shell, ROUNDING);
    const lines = await shapesAt(url, shell[0], 6, 'B', { idProperty: 'code' });
    expect(lines).toHaveLength(1);
    expectVertices(lines[0].positions, shell, ROUNDING);
  });
});

describe('the tiles of a view', () => {
  const FILES = filesOf({ areas: [polygon([box(-170, -80, 170, 80)], 1)] }, { maxZoom: 3 });

  /** `look` wants the tiles of a level that meet a range of world x, the eastern ones first, and returns those shown. */
  async function viewing(files, options = {}) {
    const server = await serveFiles({ ...FILES, ...files });
    onTestFinished(() => server.close());
    const { store } = new Stream(`${server.url}/{z}/{x}/{y}.mvt`, { retries: 0, ...options });
    await store.open();
    const cover = new Cover(store, () => undefined);
    const look = (zoom, west = 0, east = 1) => {
      const judge = ({ address, bounds }) => {
        if (bounds.right <= west || bounds.left >= east || bounds.top > 0.3 || bounds.bottom <= 0.3)
          return 'unseen';
        return address.z < zoom ? 'divide' : { priority: -address.x };
      };
      store.demand(cover, cover.update(judge));
      return cover.inSight.map(({ address, tile }) =>
        keyOf(address) === tile.key ? tile.key : `${keyOf(address)} by ${tile.key}`,
      );
    };
    const rest = async (...view) => {
      for (look(...view); store.isLoading; look(...view))
        await new Promise((resolve) => setTimeout(resolve, 2));
      return look(...view);
    };
    return { server, store, cover, look, rest };
  }

  test('are fetched by need, once each, and coarser or finer ones stand in meanwhile', async () => {
    const { server, look, rest } = await viewing({}, { maxRequests: 1 });
    expect(await rest(2, 0, 0.75)).toEqual(['2/0/1', '2/1/1', '2/2/1']);
    expect(server.requests.map(({ url }) => url)).toEqual(['/2/2/1.mvt', '/2/1/1.mvt', '/2/0/1.mvt']);
    expect(look(3, 0, 0.25)).toEqual(['3/0/2 by 2/0/1', '3/1/2 by 2/0/1']);
    expect(await rest(3, 0, 0.25)).toEqual(['3/0/2', '3/1/2']);
    expect(look(1, 0, 0.5)).toEqual(['3/0/2', '3/1/2', '2/1/1']);
    expect(await rest(1, 0, 0.5)).toEqual(['1/0/0']);
    expect(look(2, 0, 0.5)).toEqual(['2/0/1', '2/1/1']);
    expect(server.requests).toHaveLength(6);
  });

  test('are cancelled when the view moves on', async () => {
    let closed = 0;
    const hang = (_, response) => response.on('close', () => closed++);
    const { server, look, rest } = await viewing(
      { '/2/0/1.mvt': hang, '/2/1/1.mvt': hang },
      { maxRequests: 1 },
    );
    look(2, 0, 0.5);
    await expect.poll(() => server.requests.length).toBe(1);
    expect(await rest(2, 0.75, 1)).toEqual(['2/3/1']);
    await expect.poll(() => closed).toBe(1);
    expect(server.requests.map(({ url }) => url)).toEqual(['/2/1/1.mvt', '/2/3/1.mvt']);
  });

  test('that fail are asked for again only after they have been out of sight, and a dead server not at every level', async () => {
    const down = { status: 500 };
    const { server, rest } = await viewing({ '/3/0/2.mvt': down, '/2/0/1.mvt': down, '/1/0/0.mvt': down });
    expect(await rest(3, 0, 0.1)).toEqual([]);
    expect(server.requests.map(({ url }) => url)).toEqual(['/3/0/2.mvt', '/2/0/1.mvt', '/1/0/0.mvt']);
    Object.assign(server.files, FILES);
    expect(await rest(3, 0, 0.1)).toEqual([]);
    await rest(3, 0.9, 1);
    expect(await rest(3, 0, 0.1)).toEqual(['3/0/2']);
  });

  test('keep to the budget, but for those in sight', async () => {
    const { store, cover, rest } = await viewing({});
    await rest(3, 0.13, 0.2);
    store.budget = 2.5 * store.bytes;
    for (let x = 1; x < 7; x++) await rest(3, x / 8, (x + 1) / 8);
    expect([...store.tiles].map(({ key }) => key)).toEqual(['3/5/2', '3/6/2']);
    expect(cover.cellsIn().map(({ tile }) => tile.key)).toEqual(['3/5/2', '3/6/2']);
    store.budget = 0;
    expect(await rest(3, 0, 0.5)).toHaveLength(4);
  });
});

test('options are checked, and come back from toOptions without secrets', () => {
  const url = 'https://tiles.example/{z}/{x}/{y}.mvt';
  const refuses = (options, message) =>
    expect(() => new VectorTileLayer({ url, ...options })).toThrow(message);
  refuses({ url: undefined }, /^url must be/);
  refuses({ colour: 'red' }, 'VectorTileLayer has no option "colour"');
  refuses({ maxZoom: -1 }, /^maxZoom must be/);
  refuses({ style: { fill: 'red' } }, /style has no attribute "fill"/);
  refuses({ sourceLayers: { roads: { label: 3 } } }, /^sourceLayers.roads.label must be/);
  refuses({ sourceLayers: { roads: { paint: {} } } }, /sourceLayers.roads.*paint/);
  refuses({ highlightAttributes: { outlineWidth: -1 } }, /outlineWidth/);
  const options = {
    url,
    maxZoom: 9,
    idProperty: 'code',
    opacity: 0.5,
    label: 'name',
    sourceLayers: { roads: { style: { outlineWidth: 2 } } },
  };
  const layer = new VectorTileLayer({ ...options, headers: { Authorization: 'secret' } });
  expect(layer.toOptions()).toMatchObject(options);
  expect(JSON.stringify(layer.toOptions())).not.toContain('secret');
  expect(() => layer.hide({})).toThrow(/^id must be/);
});
