import { RenderableLayer } from '@westerly/core';
import { ShapeEditor } from '@westerly/editor';
import { write } from '@westerly/formats';
import { SurfacePolygon, SurfacePolyline } from '@westerly/shapes';
import { VectorFeature, VectorTileLayer } from '@westerly/sources';
import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { hostFiles, requestsTo } from '../support/hosted-files.ts';
import { mouseOn, wholePixel } from '../support/input.ts';
import { hasMoreSamples, moreSampleUrl } from '../support/served-samples.ts';
import { fill, gap, gridOf, objectsOf, stroke } from '../support/shapes.ts';
import { addTileset, cesiumScreenPoint, hillSite } from '../support/tiles.ts';
import { archiveOf, box, filesOf, line, point, polygon } from '../support/vector-tiles.ts';

const SIZE = { width: 320, height: 240 };
const MIDDLE = { x: 160, y: 120 };
/** A corner of four tiles, from level 3 down. Its latitude is atan(sinh(π/4)). */
const [X, Y] = [45, 40.97989806962013];
const OVER_CORNER = { center: [X, Y], range: 400_000 };
const at = (east, north) => [X + east, Y + north];
const around = (west, south, east, north) => box(X + west, Y + south, X + east, Y + north);
const idsAt = (wwd, position) => objectsOf(wwd.pick(wwd.toScreen(position))).map(({ id }) => id);

function openTiles(options, globe = {}) {
  const opened = openGlobe({ ...SIZE, ...globe });
  return { ...opened, tiles: opened.wwd.layers.add(new VectorTileLayer(options)) };
}

test('tile borders do not show, whatever the buffer: the picture is that of the same shapes', async () => {
  const rings = [
    [at(-1.5, -0.9), at(1.2, -0.6), at(0.9, 0.9), at(-1.1, 0.5)],
    [at(-0.6, -0.3), at(0.7, -1), at(0.3, 0.3)],
  ];
  const road = [at(-1.6, 0.9), at(-0.02, 0.7), at(0.015, -0.2), at(1.6, 0.03)];
  const areaLook = { interiorColor: '#ff000080', drawOutline: false };
  const edgeLook = { drawInterior: false, outlineColor: '#00ff0080', outlineWidth: 4 };
  const roadLook = { outlineColor: '#ffffff80', outlineWidth: 12 };
  const { wwd, layer, look } = openGlobe(SIZE);
  const pathType = 'rhumbLine';
  layer.addAll([
    ...rings.map((ring) => new SurfacePolygon({ boundaries: [ring], pathType, attributes: areaLook })),
    new SurfacePolygon({ boundaries: [rings[0]], pathType, attributes: edgeLook }),
    new SurfacePolyline({ positions: road, pathType, attributes: roadLook }),
  ]);
  const expected = await look(OVER_CORNER);
  layer.enabled = false;
  expect((await look()).differenceFrom(expected)).toBeGreaterThan(15_000);

  const layers = {
    areas: rings.map((ring) => polygon([ring])),
    edges: [polygon([rings[0]])],
    roads: [line(road)],
  };
  const sourceLayers = { areas: { style: areaLook }, edges: { style: edgeLook }, roads: { style: roadLook } };
  for (const buffer of [64, 1, 0]) {
    const tiles = wwd.layers.add(
      new VectorTileLayer({ url: archiveOf(layers, { buffer, maxZoom: 8 }), sourceLayers }),
    );
    const picture = await look();
    expect(picture.differenceFrom(expected, 40), `buffer ${buffer}`).toBeLessThan(10);
    // Well inside both fills, and either side of the border that runs east.
    const { x, y } = wwd.toScreen(at(-0.3, 0));
    for (const step of [-2, -1, 0, 1, 2])
      expect(picture.at({ x, y: y + step })).toEqual(picture.at({ x, y: y + 4 }));
    wwd.layers.remove(tiles);
  }
});

test('a long edge bends as Mercator has it, dashes and patterns run on, and the map and the poles are covered', async () => {
  const rhumb = [
    [10, 5],
    [80, 70],
  ];
  const { wwd, layer, look, tiles } = openTiles({
    url: archiveOf(
      { land: [polygon([box(-180, -89, 180, -70)], 1)], lines: [line(rhumb, 2)] },
      { maxZoom: 1 },
    ),
    style: { interiorColor: 'red', outlineColor: 'lime', outlineWidth: 2 },
  });
  layer.add(new SurfacePolyline({ positions: rhumb, pathType: 'rhumbLine', attributes: stroke('blue', 6) }));
  const picture = await look({ center: [40, 40], range: 9e6 });
  const onLine = picture.find('lime');
  expect(onLine.length).toBeGreaterThan(150);
  tiles.enabled = false;
  const beneath = await look();
  expect(onLine.filter((pixel) => beneath.nameAt(pixel) !== 'blue')).toEqual([]);

  tiles.enabled = true;
  tiles.style = { ...tiles.style, outlineDashes: [8, 8] };
  const dashed = await look();
  expect(dashed.count('lime') / onLine.length).toBeCloseTo(0.5, 0.7);

  const pole = await look({ center: [0, -90], range: 2e6 });
  expect(pole.count('red')).toBe(SIZE.width * SIZE.height);
  expect(idsAt(wwd, [20, -88])).toEqual([1]);
  tiles.style = { interiorColor: 'red', interiorPattern: 'hatch', drawOutline: false };
  wwd.mode = '2d';
  const map = await look({ center: [180, -76], range: 1e6 });
  expect(map.count('red', 120) / (SIZE.width * SIZE.height)).toBeCloseTo(0.25, 0.7);
  expect([idsAt(wwd, [179, -76]), idsAt(wwd, [-179, -76])]).toEqual([[1], [1]]);
});

const TOWN = {
  parcels: [
    polygon([around(-0.8, -0.5, 0.8, 0.5)], 7, { name: 'MMM', use: 'park', value: 10 }),
    polygon([around(0.8, -0.5, 1.5, 0.5)], 8, { use: 'farm', value: 30 }),
  ],
  roads: [line([at(-1.5, 0.8), at(1.5, 0.8)], 7, { name: 'MMM' })],
  stops: [point(at(0.001, -0.8), 9, { name: 'MMM' }), point(at(-1.2, -0.001), 10)],
};
const TOWN_STYLES = {
  parcels: {
    style: { interiorColor: { by: 'use', categories: { park: 'red', farm: 'blue' } }, drawOutline: false },
  },
  roads: { style: stroke('lime', 4) },
  stops: { style: { interiorColor: 'yellow', size: 12, drawOutline: false } },
};

test('features are styled, filtered, picked, highlighted whole and hidden', async () => {
  const { wwd, layer, look, tiles } = openTiles({ url: archiveOf(TOWN), sourceLayers: TOWN_STYLES });
  const plain = await look(OVER_CORNER);
  const colorsIn = (picture) =>
    [at(-0.4, 0.3), at(1.2, 0), at(1, 0.8), at(0, -0.8)].map((p) => picture.nameAt(wwd.toScreen(p)));
  expect(colorsIn(plain)).toEqual(['red', 'blue', 'lime', 'yellow']);
  expect(plain.count('yellow') / 2).toBeCloseTo(Math.PI * 36, -1.7);
  expect(tiles.legend.map(({ by, items }) => [by, items.map(({ label }) => label)])).toEqual([
    ['use', ['park', 'farm']],
  ]);

  const [{ object: park, layer: pickedLayer, position }] = wwd.pick(wwd.toScreen(at(-0.4, 0.3)));
  expect(park).toBeInstanceOf(VectorFeature);
  expect([park.id, park.sourceLayer, park.geometryType, pickedLayer]).toEqual([
    7,
    'parcels',
    'polygon',
    tiles,
  ]);
  expect(park.properties).toEqual({ name: 'MMM', use: 'park', value: 10 });
  expect(position[0]).toBeCloseTo(X - 0.4, 3);
  expect(wwd.pick(wwd.toScreen(at(0.4, -0.3)))[0].object).toBe(park);
  expect([at(1, 0.83), at(0, -0.8), at(-1.2, 0.4)].map((p) => idsAt(wwd, p))).toEqual([[7], [9], []]);
  const all = objectsOf(wwd.pickRectangle({ x: 0, y: 0, ...SIZE })).map((f) => `${f.sourceLayer} ${f.id}`);
  expect(all.sort()).toEqual(['parcels 7', 'parcels 8', 'roads 7', 'stops 10', 'stops 9']);

  tiles.highlightAttributes = { interiorColor: 'cyan' };
  await look();
  park.highlighted = true;
  wwd.pick(wwd.toScreen(at(0, -0.8)))[0].object.highlighted = true;
  const lit = await look();
  expect(colorsIn(lit)).toEqual(['cyan', 'blue', 'lime', 'cyan']);
  expect(lit.count('red')).toBe(0);
  park.highlighted = false;

  tiles.hide('7', 'parcels');
  tiles.hide(9);
  expect([idsAt(wwd, at(-0.4, 0.3)), idsAt(wwd, at(0, -0.8))]).toEqual([[], []]);
  expect(colorsIn(await look())).toEqual(['ground', 'blue', 'lime', 'ground']);
  tiles.show(7);
  tiles.filter = ({ properties }) => properties.value !== 30;
  expect(colorsIn(await look())).toEqual(['red', 'ground', 'lime', 'ground']);

  layer.add(new SurfacePolygon({ boundaries: [around(-1, 0, 0, 1)], attributes: fill('magenta') }));
  expect(colorsIn(await look())[0]).toBe('red');
  wwd.layers.add(new RenderableLayer()).add(layer[Symbol.iterator]().next().value);
  expect(colorsIn(await look())[0]).toBe('magenta');
});

test.each([
  ['ids', (feature) => feature],
  ['no ids', (feature) => ({ ...feature, id: undefined })],
])('a feature across tiles has one label, with %s', async (_, change) => {
  const layers = Object.fromEntries(
    Object.entries(TOWN).map(([name, features]) => [name, features.map(change)]),
  );
  const colors = { parcels: 'white', roads: 'cyan', stops: 'magenta' };
  const sourceLayers = Object.fromEntries(
    Object.entries(colors).map(([name, color]) => [
      name,
      { ...TOWN_STYLES[name], labelStyle: { backgroundColor: color, color } },
    ]),
  );
  const { wwd, look } = openTiles({ url: archiveOf(layers), sourceLayers, label: 'name' });
  const picture = await look(OVER_CORNER);
  for (const color of Object.values(colors)) {
    const middle = picture.centerOf(color);
    expect(picture.count(color), color).toBeGreaterThan(500);
    expect(Math.max(...picture.find(color).map((pixel) => gap(pixel, middle))), color).toBeLessThan(32);
  }
  expect(gap(picture.centerOf('white'), MIDDLE)).toBeLessThan(3);
  expect(wwd.pick(picture.centerOf('magenta'))[0].object.sourceLayer).toBe('stops');
  // With its middle out of sight, an area's label moves into what shows.
  expect((await look({ center: at(-0.6, 0.3), range: 40_000 })).count('white')).toBeGreaterThan(500);
});

test('a crowd: every point is drawn, labels are spread over the view, and an open rule is fitted once', async () => {
  const lattice = (count, step, make) =>
    Array.from({ length: count ** 2 }, (_, i) =>
      make(((i % count) - count / 2) * step, (Math.floor(i / count) - count / 2) * step, i),
    );
  const plots = lattice(70, 0.2, (x, y, i) => polygon([around(x, y, x + 0.2, y + 0.2)], i, { east: x }));
  const dots = lattice(80, 0.04, (x, y, i) => point(at(x, y), i));
  const icon = new OffscreenCanvas(8, 8);
  Object.assign(icon.getContext('2d'), { fillStyle: 'white' }).fillRect(0, 0, 8, 8);
  const style = { interiorColor: { by: 'east', ramp: ['red', 'blue'] }, drawOutline: false };
  const labelStyle = { color: 'lime', backgroundColor: 'lime' };
  const url = archiveOf({ plots, dots });
  const { wwd, look, tiles } = openTiles({
    url,
    sourceLayers: { dots: { style: { icon, iconColor: 'cyan', size: 4 } } },
  });
  const dotted = await look({ ...OVER_CORNER, range: 600_000 });
  expect(dots.filter(({ geometry }) => dotted.nameAt(wwd.toScreen(geometry.coordinates)) !== 'cyan')).toEqual(
    [],
  );

  tiles.sourceLayers = { plots: { style, label: () => 'i', labelStyle } };
  const picture = await look();
  const ninths = new Set(
    picture
      .find('lime')
      .map(({ x, y }) => `${Math.floor((3 * x) / SIZE.width)} ${Math.floor((3 * y) / SIZE.height)}`),
  );
  expect(ninths.size).toBe(9);
  const { legend } = tiles;
  expect(legend).toHaveLength(1);
  await look({ center: at(6.5, 0), range: 100_000 });
  expect(tiles.legend).toBe(legend);
});

test('one layer serves two windows, and shapes added to it lie over the tiles in their own look', async () => {
  const url = await hostFiles(filesOf(TOWN));
  const first = openTiles({ url: `${url}/{z}/{x}/{y}.mvt`, maxZoom: 6, sourceLayers: TOWN_STYLES });
  const { tiles } = first;
  tiles.add(new SurfacePolygon({ boundaries: [around(0.2, -0.2, 0.6, 0.2)], attributes: fill('magenta') }));
  const second = openGlobe(SIZE);
  second.wwd.layers.add(tiles);
  const picture = await first.look(OVER_CORNER);
  expect([at(-0.4, 0), at(0.4, 0)].map((position) => picture.nameAt(first.wwd.toScreen(position)))).toEqual([
    'red',
    'magenta',
  ]);
  const requests = (await requestsTo(url)).length;
  expect((await second.look(OVER_CORNER)).differenceFrom(picture)).toBe(0);
  expect((await requestsTo(url)).slice(requests).filter((request) => request.url.startsWith('/6/'))).toEqual(
    [],
  );
  tiles.hide(7);
  expect([(await first.look()).count('red'), (await second.look()).count('red')]).toEqual([0, 0]);
  expect((await write(tiles, 'geojson')).text).toContain('Polygon');
});

test('past the deepest level, edges stay sharp on terrain, and no more is fetched', async () => {
  const url = await hostFiles(filesOf({ areas: [polygon([around(-1, -1, 45 / 256, 1)])] }, { maxZoom: 3 }));
  const terrain = gridOf([X - 1, Y - 1, X + 1, Y + 1], 2, () => 3000);
  const { wwd, look } = openTiles(
    { url: `${url}/{z}/{x}/{y}.mvt`, maxZoom: 3, style: fill('red') },
    { terrain },
  );
  const edge = at(45 / 256, 0.3);
  const picture = await look({ center: [...edge, 3000], range: 500 });
  const { x, y } = wwd.toScreen(edge);
  expect([picture.nameAt({ x: x - 2, y }), picture.nameAt({ x: x + 2, y })]).toEqual(['red', 'ground']);
  expect((await requestsTo(url)).filter((request) => !/^\/[0-3]\//.test(request.url))).toEqual([]);
});

test('it drapes on 3D Tiles', async () => {
  const site = hillSite();
  const ring = box(-60, -40, 20, 40).map(([east, north]) => site.at(east, north));
  const { wwd, look } = openTiles({
    url: archiveOf({ plots: [polygon([ring], 3)] }, { maxZoom: 15 }),
    style: fill('red'),
  });
  wwd.scene.globe.show = false;
  await addTileset(wwd.scene, site, { maximumScreenSpaceError: 1 });
  const picture = await look({ center: site.on(0, 0), range: 300, tilt: 40 });
  const [inside, outside] = [site.on(15, 0), site.on(25, 0)].map((position) =>
    cesiumScreenPoint(wwd.scene, position),
  );
  expect(picture.nameAt(inside)).toBe('red');
  expect(picture.nameAt(outside)).not.toBe('red');
  expect(objectsOf(wwd.pick(inside)).map(({ id }) => id)).toEqual([3]);
});

test('a feature is taken out, edited with snapping to its neighbour, saved and fetched again', async () => {
  const serve = (parcels, url?) => hostFiles(filesOf({ parcels }, { maxZoom: 8 }), url);
  const neighbour = polygon([around(1.1, -0.7, 1.5, 0.7)], 8, { use: 'farm' });
  const url = await serve([TOWN.parcels[0], neighbour]);
  const { wwd, layer, look, tiles } = openTiles({
    url: `${url}/{z}/{x}/{y}.mvt`,
    maxZoom: 8,
    ...TOWN_STYLES.parcels,
  });
  const before = await look(OVER_CORNER);
  const feature = wwd.pick(MIDDLE)[0].object;
  const [shape] = await feature.toShapes();
  tiles.hide(feature.id);
  layer.add(shape);
  expect(shape.boundaries.map((ring) => ring.length)).toEqual([4]);
  expect(shape.properties).toEqual(feature.properties);
  expect((await look()).differenceFrom(before, 60)).toBe(0);

  const editor = new ShapeEditor(wwd, shape, { armed: true });
  await look();
  const mouse = mouseOn(wwd.canvas);
  const drag = async (from, to) => {
    const { x, y } = wwd.toScreen(to);
    await mouse.down(wholePixel(wwd.toScreen(from)));
    await mouse.glide(wholePixel({ x: x - 3, y: y + 2 }), { steps: 3 });
    await mouse.up();
    return shape.boundaries[0].find((corner) => gap(wwd.toScreen(corner), { x, y }) < 8);
  };
  const onCorner = await drag(at(0.8, 0.5), at(1.1, 0.7));
  expect(onCorner[0]).toBeCloseTo(X + 1.1, 2);
  expect(onCorner[1]).toBeCloseTo(Y + 0.7, 2);
  // The tiles cut the neighbour here, which makes no vertex to snap to.
  const onEdge = await drag(at(0.8, -0.5), at(1.1, -0.03));
  expect(onEdge[0]).toBeCloseTo(X + 1.1, 2);
  expect(onEdge[1]).toBeLessThan(Y - 0.03);
  editor.armed = false;

  const edited = await look();
  await serve([polygon(shape.boundaries, 7, shape.properties), neighbour], url);
  await tiles.refresh();
  tiles.show(feature.id);
  layer.remove(shape);
  expect((await look()).differenceFrom(edited, 90)).toBeLessThan(10);
  expect(wwd.pick(wwd.toScreen(at(0.95, 0.3)))[0].object).toBe(feature);
});

test('faults give one error each, a coarser tile stands in, a missing one is empty, and credits are text', async () => {
  const files = filesOf({ areas: [polygon([around(-3, -3, 3, 3)], 1)] }, { maxZoom: 4 });
  const credit = 'Survey <b>&</b> co';
  const url = await hostFiles({
    ...files,
    '/4/9/5.mvt': files['/4/9/5.mvt'].subarray(0, 20),
    '/4/10/5.mvt': '<html>Sign in</html>',
    '/4/9/6.mvt': { status: 404 },
  });
  const { wwd, element, look, errors, tiles } = openTiles({
    url: `${url}/{z}/{x}/{y}.mvt`,
    maxZoom: 4,
    credit,
    style: fill('red'),
  });
  const quarters = (picture) =>
    [at(-1, 1), at(1, 1), at(-1, -1), at(1, -1)].map((p) => picture.nameAt(wwd.toScreen(p)));
  expect(quarters(await look(OVER_CORNER))).toEqual(['red', 'red', 'ground', 'red']);
  expect(errors.splice(0).map(({ error, layer }) => [error.code, layer])).toEqual([['corrupt', tiles]]);
  expect(element.textContent).toContain(credit);

  await hostFiles(files, url);
  await tiles.refresh();
  expect(quarters(await look())).toEqual(['red', 'red', 'red', 'red']);

  tiles.filter = () => {
    throw new Error('no such field');
  };
  const lost = wwd.layers.add(new VectorTileLayer({ url: `${url}/nothing.json` }));
  expect((await look()).count('red')).toBe(0);
  await look({ ...OVER_CORNER, range: 410_000 });
  expect(errors.splice(0).map(({ error, layer }) => [error.code ?? error.message, layer])).toEqual([
    ['no such field', tiles],
    ['missing', lost],
  ]);
  tiles.enabled = false;
  await look();
  expect(element.textContent).not.toContain(credit);
});

test('idle waits for tiles, but not for those of a view that has been left, or of a layer that has gone', async () => {
  const url = await hostFiles({ '*': { fault: 'stall' } });
  const { wwd, look } = openGlobe(SIZE);
  await look(OVER_CORNER);
  const sector = [X - 1, Y - 1, X + 1, Y + 1];
  const tiles = wwd.layers.add(
    new VectorTileLayer({ url: `${url}/{z}/{x}/{y}.mvt`, sector, timeout: 600_000 }),
  );
  let isIdle = false;
  const idle = wwd.idle().then(() => (isIdle = true));
  await expect.poll(async () => (await requestsTo(url)).length).toBe(4);
  expect(isIdle).toBe(false);
  await look({ center: [X + 20, Y], range: 400_000 });
  await idle;
  await wwd.goTo(OVER_CORNER);
  await expect.poll(async () => (await requestsTo(url)).length).toBe(8);
  wwd.layers.remove(tiles);
  await look();
});

test.skipIf(!hasMoreSamples)('the sample archives load, or say what they hold', async () => {
  const sample = async (name) => (await fetch(moreSampleUrl(`pmtiles/${name}.pmtiles`))).blob();
  const { wwd, look, errors, tiles } = openTiles({
    url: await sample('bboxes'),
    style: fill('red'),
  });
  const picture = await look({ center: [20, 5], range: 1.2e7 });
  expect(picture.nameAt(MIDDLE)).toBe('red');
  expect(wwd.pick(MIDDLE)[0].object.sourceLayer).toBe('parsed-bboxes');
  expect(await tiles.open()).toMatchObject({ minZoom: 0, maxZoom: 0 });

  const pictures = new VectorTileLayer({ url: await sample('webp2') });
  await expect(pictures.open()).rejects.toThrow(/holds webp tiles.*openImagery/);
  wwd.layers.add(new VectorTileLayer({ url: await sample('leaf') }));
  await look();
  expect(errors.splice(0).map(({ error }) => error.code)).toEqual(['corrupt']);
});
