import { AnalyticSurface, GridPlayback, SightLine, ViewshedShape } from '@westerly/analytics';
import { destination } from '@westerly/core';
import { EditHistory, LayerEditor } from '@westerly/editor';
import { FeatureLayer, Graticule, Placemark, SurfaceCircle, SurfacePolygon } from '@westerly/shapes';
import { openImagery, openTerrain, VectorTileLayer } from '@westerly/sources';
import * as widgets from '@westerly/widgets';
import { expect, test } from 'vitest';
import { writePmtiles } from '../../tools/pmtiles-writer.ts';
import { openGlobe } from '../support/globe.ts';
import { heightTile, solidPng } from '../support/height-tiles.ts';
import { heapBytes, seeded } from '../support/soak.ts';
import { archiveOf, box, point, polygon } from '../support/vector-tiles.ts';

const OPERATIONS = 1500;
const OPERATIONS_PER_FRAME = 15;
const MOST_SHAPES = 30;
const HOME = [45, 41];
const VIEW = { center: HOME, range: 1.6e5, heading: 0, tilt: 20 };
const SIZE = { width: 240, height: 180 };

const { random, oneOf, draw } = seeded(20_261_224);
const place = (metres = 5e4) => destination(HOME, random(0, 360), random(0, metres));
const square = ([x, y], side = 0.1) => box(x, y, x + side, y + side);
const properties = () => ({ name: `N${Math.floor(random(0, 99))}`, rate: random(0, 10) });
const style = () => ({
  interiorColor: { by: 'rate', ramp: oneOf(['viridis', 'magma']), range: [0, 10] },
  outlineWidth: oneOf([1, 3]),
});
const FILTERS = [undefined, ({ properties: { rate } }) => rate > 3];
const MAKERS = [
  () => new SurfacePolygon({ boundaries: [square(place())], properties: properties() }),
  () => new SurfaceCircle({ center: place(), radius: random(2e3, 8e3), properties: properties() }),
  () => new Placemark({ position: place(), altitudeMode: 'clampToGround', properties: properties() }),
];
const altitudeMode = 'relativeToGround';
const AIDS = [
  () => new Graticule({ type: oneOf(['mgrs', 'utm']) }),
  () => new SightLine({ from: [...place(), 30], to: [...place(), 10], altitudeMode }),
  () => new ViewshedShape({ observer: [...place(), 30], radius: 3000, altitudeMode }),
];

const parcels = archiveOf(
  {
    parcels: Array.from({ length: 60 }, (_, id) => polygon([square(place(), 0.06)], id, properties())),
    stops: Array.from({ length: 10 }, (_, id) => point(place(), id, properties())),
  },
  { maxZoom: 9 },
);
const pictureOf = (bytes) => new Blob([writePmtiles([{ z: 0, x: 0, y: 0, bytes }], { type: 'png' })]);
const slope = pictureOf(heightTile(0, 0, 0, (longitude) => 500 + 2 * longitude));

test('1,500 random operations on layers, tools, sources and controls leave no error and nothing behind', async () => {
  const { wwd, element, layer: aids, look, nextFrame } = openGlobe(SIZE);
  await look(VIEW);
  const features = wwd.layers.add(new FeatureLayer({ name: 'Features', style: style() }));
  const history = new EditHistory({ limit: 10 });
  const editor = new LayerEditor(wwd, features, { history });
  const surface = new AnalyticSurface({ sector: [45, 41, 45.1, 41.1], width: 2, height: 2 });
  const playback = new GridPlayback({ surface, frames: [Array(4).fill(0), [1, 2, 3, 4]] });
  const CONTROLS = [
    ...['Compass', 'ViewControls', 'ScaleBar', 'CoordinateReadout', 'LayerSwitcher', 'Legend']
      .concat('Panel', 'ProfileChart', 'FileDrop')
      .map((name) => () => new widgets[name](wwd)),
    () => new widgets.Popup(wwd, { showPicked: true, anchor: oneOf([...features, HOME]), content: 'Here' }),
    () => new widgets.AttributeTable(wwd, features, { editor }),
    () => new widgets.EditToolbar(editor),
    () => new widgets.Inspector(editor),
    () => new widgets.TimeSlider(wwd, playback),
  ];
  const countElements = () => element.querySelectorAll('*').length;

  const gone = [];
  const controls = [];
  const dropControl = () => {
    const [control] = controls.splice(Math.floor(random(0, controls.length)), 1);
    control.destroy();
    gone.push(new WeakRef(control));
  };
  let tiles;
  const replaceTiles = () => {
    if (tiles && wwd.layers.remove(tiles)) gone.push(new WeakRef(tiles));
    tiles = wwd.layers.add(new VectorTileLayer({ name: 'Parcels', url: parcels, style: style() }));
  };
  const replace = (setting, source) => {
    if (typeof wwd[setting] === 'object') gone.push(new WeakRef(wwd[setting]));
    wwd[setting] = source;
  };
  replaceTiles();

  const weighted = {
    add: [
      12,
      () =>
        features.size < MOST_SHAPES ? features.add(oneOf(MAKERS)()) : features.remove(oneOf([...features])),
    ],
    style: [
      6,
      () =>
        Object.assign(oneOf([features, tiles]), {
          style: style(),
          filter: oneOf(FILTERS),
          label: oneOf([undefined, 'name']),
        }),
    ],
    cluster: [1, () => (features.cluster = random() < 0.5)],
    select: [10, () => (editor.selection = [...features].filter(() => random() < 0.1))],
    transform: [
      8,
      () =>
        oneOf([() => editor.move(2000, random(0, 360)), () => editor.rotate(20), () => editor.scale(0.9)])(),
    ],
    combine: [
      5,
      () =>
        oneOf([
          () => editor.merge(),
          () => editor.subtract(),
          () => editor.delete(),
          () => editor.split([place(), place()]),
        ])(),
    ],
    draw: [
      1,
      async () => {
        const drawn = editor.draw(new SurfacePolygon());
        editor.cancel();
        await drawn;
      },
    ],
    undo: [5, () => (random() < 0.7 ? history.undo() : history.redo())],
    control: [14, () => (controls.length < 6 ? controls.push(oneOf(CONTROLS)()) : dropControl())],
    aid: [
      1.5,
      () => {
        gone.push(...[...aids].map((aid) => new WeakRef(aid)));
        aids.clear();
        aids.add(oneOf(AIDS)());
      },
    ],
    tiles: [1, replaceTiles],
    hide: [3, () => tiles[oneOf(['hide', 'show'])](Math.floor(random(0, 60)), 'parcels')],
    refresh: [0.5, () => void tiles.refresh()],
    highlight: [
      5,
      () => {
        const [top] = wwd.pick({ x: random(0, SIZE.width), y: random(0, SIZE.height) });
        if (top && 'highlighted' in top.object) top.object.highlighted = !top.object.highlighted;
      },
    ],
    fly: [2, () => wwd.goTo({ center: place(), range: 10 ** random(4.7, 5.6), tilt: random(0, 50) })],
    mode: [0.2, () => (wwd.mode = oneOf(['3d', '3d', '2d']))],
    imagery: [0.3, async () => replace('imagery', await openImagery(pictureOf(solidPng([0, 0, 60]))))],
    terrain: [0.3, async () => replace('terrain', await openTerrain(slope, { encoding: 'terrarium' }))],
  };
  const rest = () => {
    while (controls.length > 0) dropControl();
    editor.selection = [];
    aids.clear();
    replaceTiles();
    Object.assign(wwd, { mode: '3d', imagery: false, terrain: undefined });
    return look(VIEW);
  };

  const done = new Set();
  const rests = [];
  for (let count = 1; count <= OPERATIONS; count++) {
    const [name, operate] = draw(weighted);
    await operate();
    done.add(name);
    if (count % OPERATIONS_PER_FRAME === 0) await nextFrame();
    if (count === OPERATIONS * 0.6 || count === OPERATIONS) {
      await rest();
      rests.push({ heap: await heapBytes(), elements: countElements() });
    }
  }
  expect([...done].sort()).toEqual(Object.keys(weighted).sort());
  expect(rests[1].heap / rests[0].heap).toBeLessThan(1.05);
  expect(rests[1].elements).toBe(rests[0].elements);
  expect(gone.length).toBeGreaterThan(100);
  expect(gone.flatMap((reference) => reference.deref()?.constructor.name ?? [])).toEqual([]);

  // Labels and clusters keep the places that they had, so a fresh window may rightly choose others.
  Object.assign(features, { label: undefined, cluster: false, filter: undefined });
  const worn = await look();
  const fresh = openGlobe(SIZE);
  fresh.wwd.layers
    .add(new FeatureLayer({ style: features.style }))
    .addAll([...features].map((shape) => shape.clone()));
  fresh.wwd.layers.add(new VectorTileLayer({ url: parcels, style: tiles.style }));
  const picture = await fresh.look(VIEW);
  expect(SIZE.width * SIZE.height - picture.count('ground', 8)).toBeGreaterThan(3000);
  expect(picture.differenceFrom(worn, 32)).toBe(0);
});
