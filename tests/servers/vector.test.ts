import { distanceBetween } from '@westerly/core';
import { ShapeEditor } from '@westerly/editor';
import { read, write } from '@westerly/formats';
import { VectorTileLayer } from '@westerly/sources';
import { describe, expect, onTestFinished, test } from 'vitest';
import { mouseOn } from '../support/input.ts';
import { fill } from '../support/shapes.ts';
import { copyFile, mapServer, nginx, openView, postgis } from './support/looking.ts';
import { CORNER, CREDIT, near, PARCELS } from './support/places.ts';

const style = {
  interiorColor: { by: 'use', categories: { farm: 'yellow', forest: 'lime' } },
  drawOutline: false,
};
const FROM_POSTGIS = `${postgis}/tiles/{z}/{x}/{y}.mvt`;

/** The first parcel in each of its four tiles and at their corner, its hole, the other two, and a gap. */
const PLACES = [
  near(-0.01, 0.006),
  near(0.002, 0.006),
  near(-0.01, -0.006),
  near(0.01, -0.006),
  CORNER,
  near(0.01, 0.0055),
  near(0.04, -0.006),
  near(-0.04, 0.006),
  near(0.025, -0.006),
];
const COLORS = ['yellow', 'yellow', 'yellow', 'yellow', 'yellow', 'ground', 'lime', 'yellow', 'ground'];
const NOTHING = PLACES.map(() => 'ground');

function show(url, options = {}) {
  const view = openView({ center: CORNER, range: 9000 });
  const tiles = view.wwd.layers.add(new VectorTileLayer({ url, style, ...options }), 0);
  return { ...view, tiles, pickAt: (place) => view.wwd.pick(view.wwd.toScreen(place))[0]?.object };
}

test.each([
  ['PostGIS', FROM_POSTGIS],
  ['MapServer', `${mapServer}/wms?mode=tile&tilemode=gmap&tile={x}+{y}+{z}&layers=parcels&map.imagetype=mvt`],
  ["ogr2ogr's folder, by its metadata", `${nginx}/plain/tiles/metadata.json`],
  ["ogr2ogr's folder, with Content-Encoding", `${nginx}/encoded/tiles/{z}/{x}/{y}.pbf`, { maxZoom: 13 }],
  ["ogr2ogr's folder, gzipped twice", `${nginx}/gzip/tiles/metadata.json`],
  ["ogr2ogr's archive", `${nginx}/plain/gdal.pmtiles`],
  ['an archive with leaves, where nginx gzips all it can', `${nginx}/gzip/parcels.pmtiles`],
  [
    'behind a header',
    `${nginx}/private/parcels.pmtiles`,
    { headers: { Authorization: 'Bearer open-sesame' } },
  ],
  [
    'behind a signature',
    `${nginx}/signed/tiles/metadata.json`,
    { signRequest: ({ url }) => ({ url: `${url}?signature=${new URL(url).pathname}` }) },
  ],
])('parcels show and are picked: %s', async (_, url, options?) => {
  const { colorsAt, pickAt } = show(url, options);
  expect(await colorsAt(PLACES)).toEqual(COLORS);
  expect(pickAt(PLACES[0])).toMatchObject({ id: 1, properties: { name: 'Mühlematt', use: 'farm' } });
  expect(pickAt(PLACES[3]).id).toBe(1);
  expect(pickAt(PLACES[6]).id).toBe(2);
});

test("an archive's attribution shows as text", async () => {
  const { colorsAt, credits, wwd, tiles } = show(`${nginx}/plain/parcels.pmtiles`);
  await colorsAt([]);
  expect(credits().textContent).toContain(CREDIT);
  expect(credits().querySelector('b, [onclick], img[src="x"]')).toBeNull();
  wwd.layers.remove(tiles);
  await colorsAt([]);
  expect(credits().textContent).not.toContain(CREDIT);
});

describe('PostGIS', () => {
  const address = `${postgis}/parcels/1`;
  const load = async () => (await fetch(address)).json();
  const save = async (geometry) =>
    expect((await fetch(address, { method: 'PUT', body: JSON.stringify(geometry) })).ok).toBe(true);

  test('a parcel comes whole out of its four tiles, to within their grid', async () => {
    const { colorsAt, pickAt } = show(FROM_POSTGIS, { maxZoom: 14 });
    await colorsAt([]);
    const shapes = await pickAt(PLACES[0]).toShapes();
    expect(shapes.map(({ boundaries }) => boundaries.length)).toEqual([2]);
    const vertices = shapes[0].boundaries.flat();
    for (const corner of PARCELS[0].rings.flat())
      expect(Math.min(...vertices.map((vertex) => distanceBetween(vertex, corner)))).toBeLessThan(3);
  });

  test('a parcel is hidden, edited with the pointer, saved back and refreshed', async () => {
    const before = await load();
    onTestFinished(() => save(before));
    const { wwd, element, layer, tiles, colorsAt, pickAt } = show(FROM_POSTGIS);
    const [southWest, target, gained] = [near(-0.02, -0.012), near(-0.03, -0.022), near(-0.021, -0.014)];
    const watched = [PLACES[0], PLACES[3], gained, PLACES[6]];
    expect(await colorsAt(watched)).toEqual(['yellow', 'yellow', 'ground', 'lime']);

    const { id } = pickAt(PLACES[0]);
    tiles.hide(id);
    expect(await colorsAt(watched)).toEqual(['ground', 'ground', 'ground', 'lime']);
    const [shape] = (await read(new URL(address))).shapes;
    shape.attributes = fill('red');
    layer.add(shape);
    const editor = new ShapeEditor(wwd, shape, { armed: true });
    await colorsAt([]);
    await mouseOn(element).drag(wwd.toScreen(southWest), wwd.toScreen(target));
    editor.armed = false;
    expect(await colorsAt(watched)).toEqual(['red', 'red', 'red', 'lime']);

    await save(JSON.parse((await write([shape], 'geojson')).text).features[0].geometry);
    await tiles.refresh();
    tiles.show(id);
    layer.remove(shape);
    expect(await colorsAt([...watched, PLACES[5]])).toEqual(['yellow', 'yellow', 'yellow', 'lime', 'ground']);
    expect(pickAt(gained).id).toBe(id);

    // A pixel is about 30 m. The corners that were not dragged have only been through two datum shifts.
    const stored = (await load()).coordinates.flat(2);
    const nearest = (place) => Math.min(...stored.map((vertex) => distanceBetween(vertex, place)));
    expect(nearest(target)).toBeLessThan(60);
    for (const corner of [...PARCELS[0].rings[0].slice(1, 4), ...PARCELS[0].rings[1]])
      expect(nearest(corner)).toBeLessThan(0.01);
  });
});

describe('nginx at fault', () => {
  test.each([
    ['cors', 'no-cors/tiles/{z}/{x}/{y}.pbf'],
    ['cors', 'no-cors/parcels.pmtiles'],
    ['ranges', 'no-ranges/parcels.pmtiles'],
    ['refused', 'private/tiles/{z}/{x}/{y}.pbf'],
    ['missing', 'plain/absent.pmtiles'],
  ])('one error, %s, for %s, and another layer goes on', async (code, path) => {
    const { wwd, colorsAt, takeErrors } = show(`${nginx}/${path}`);
    expect(await colorsAt(PLACES)).toEqual(NOTHING);
    wwd.layers.add(new VectorTileLayer({ url: FROM_POSTGIS, style }));
    expect(await colorsAt(PLACES)).toEqual(COLORS);
    expect(takeErrors()).toEqual([code]);
  });

  test('with no CORS on its 404s, the tiles that exist show, and the error says what to do', async () => {
    await copyFile('tiles/7/67/44.pbf', 'sparse/7/67/44.pbf');
    const options = { minZoom: 7, maxZoom: 7, retries: 1 };
    const { colorsAt, errors } = show(`${nginx}/cors-on-success/sparse/{z}/{x}/{y}.pbf`, options);
    expect(await colorsAt([PLACES[1], PLACES[2]])).toEqual(['yellow', 'ground']);
    expect(errors.splice(0).map(({ error }) => error.message)).toEqual([
      expect.stringMatching(/CORS.*even a 404/),
    ]);
  });

  test('its rate limit only delays the picture', async () => {
    const asked = [];
    const signRequest = ({ url }) => void asked.push(url);
    const { colorsAt } = show(`${nginx}/busy/tiles/{z}/{x}/{y}.pbf`, {
      retries: 10,
      signRequest,
    });
    expect(await colorsAt(PLACES)).toEqual(COLORS);
    expect(asked.length).toBeGreaterThan(new Set(asked).size);
  });

  test('an archive replaced during reading gives one error, and then its new tiles', async () => {
    await copyFile('parcels.pmtiles', 'replaced.pmtiles');
    const { wwd, colorsAt, takeErrors } = show(`${nginx}/plain/replaced.pmtiles`);
    const eitherSide = [near(-0.005, -0.005), near(0.005, -0.005)];
    expect(await colorsAt(eitherSide)).toEqual(['yellow', 'yellow']);
    await copyFile('eastern.pmtiles', 'replaced.pmtiles');
    await wwd.goTo({ center: CORNER, range: 60_000 });
    await colorsAt([]);
    await wwd.goTo({ center: CORNER, range: 9000 });
    expect(await colorsAt(eitherSide)).toEqual(['ground', 'yellow']);
    expect(takeErrors()).toEqual(['changed']);
  });

  test("a refresh gets past the browser's cache", async () => {
    const tile = (name) => `${name}/7/67/44.pbf`;
    await copyFile(tile('tiles'), tile('cached'));
    const { tiles, colorsAt } = show(`${nginx}/plain/cached/{z}/{x}/{y}.pbf`, { minZoom: 7, maxZoom: 7 });
    expect(await colorsAt([PLACES[1]])).toEqual(['yellow']);
    await fetch(`${nginx}/writable/${tile('cached')}`, { method: 'PUT', body: new Uint8Array() });
    await tiles.refresh();
    expect(await colorsAt([PLACES[1]])).toEqual(['ground']);
  });
});
