import { AnalyticSurface } from '@westerly/analytics';
import { destination, RenderableLayer } from '@westerly/core';
import { EditHistory, isEditable, ShapeEditor } from '@westerly/editor';
import * as shapes from '@westerly/shapes';
import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { gridOf } from '../support/shapes.ts';
import { heapBytes, seeded } from '../support/soak.ts';

const OPERATIONS = 5000;
const OPERATIONS_PER_FRAME = 25;
const MOST_SHAPES = 60;
const HOME = [180, 60];

const { random, oneOf, draw } = seeded(20_260_084);
const place = (around = HOME, metres = 6e4) => destination(around, random(0, 360), random(0, metres));
const line = (count, center = place()) =>
  Array.from({ length: count }, () => [...place(center, 2e4), random(2000, 6000)]);
const look = () => ({
  interiorColor: `hsl(${random(0, 360)} 90% 55% / ${oneOf([0.5, 1])})`,
  outlineColor: `hsl(${random(0, 360)} 90% 70%)`,
  drawOutline: true,
  outlineWidth: oneOf([1, 2, 5]),
  outlineDashes: oneOf([[], [], [6, 4]]),
});

/** Metres. Where two opaque tops coincide, rounding picks the one that shows, so each gets its own height. */
let tops = 0;
const nextTop = () => 5000 + 40 * (tops++ % 61);

const MAKERS = [
  () => new shapes.SurfacePolygon({ boundaries: [line(5)] }),
  () => new shapes.SurfacePolyline({ positions: line(40) }),
  () => new shapes.SurfaceCircle({ center: place(), radius: random(0, 1e4) }),
  () => new shapes.SurfaceQuad({ center: place(), width: 2e4, height: 6e3, heading: random(0, 360) }),
  () =>
    new shapes.Path({
      positions: line(4),
      extrude: random() < 0.5,
      altitudeMode: oneOf(['absolute', 'relativeToGround']),
    }),
  () => new shapes.DirectedPath({ positions: line(3), surfacePath: true, arrowLength: 4000 }),
  () => new shapes.Placemark({ position: place() }),
  () =>
    new shapes.CappedCylinder({
      center: place(),
      outerRadius: 8000,
      upperAltitude: nextTop(),
      lowerTerrainConforming: true,
    }),
  () =>
    new shapes.Orbit({ start: place(), end: place(), width: 5000, lowerAltitude: 3000, upperAltitude: 4000 }),
  () => {
    const [west, south] = place();
    const values = Array.from({ length: 64 }, () => random(0, 2000));
    return new AnalyticSurface({
      sector: [west, south, west + 0.3, south + 0.1],
      width: 8,
      height: 8,
      values,
      altitude: 2000,
    });
  },
];

const TERRAINS = [
  undefined,
  gridOf([178, 59, 182, 61], 65, (x, y) => 700 + 600 * Math.sin(x * 6) * Math.cos(y * 9)),
];

test('5,000 random operations end with no error, flat memory, and the picture of a fresh window', async () => {
  const size = { width: 240, height: 180 };
  const { wwd, element, layer, look: settle, nextFrame } = openGlobe(size);
  const layers = [layer, wwd.layers.add(new RenderableLayer())];
  const history = new EditHistory({ limit: 20 });
  const all = () => layers.flatMap((each) => [...each]);
  const removed = [];
  const remove = (shape) => layers.forEach((each) => each.remove(shape) && removed.push(new WeakRef(shape)));
  let editor;
  const weighted = {
    add: [
      24,
      () =>
        all().length < MOST_SHAPES
          ? Object.assign(oneOf(layers).add(oneOf(MAKERS)()), { attributes: look() })
          : remove(oneOf(all())),
    ],
    remove: [12, () => remove(oneOf(all()))],
    restyle: [14, (shape) => Object.assign(shape.attributes, look())],
    highlight: [6, (shape) => Object.assign(shape, { highlighted: random() < 0.3, visible: random() < 0.9 })],
    edit: [
      14,
      (shape) => {
        if (!isEditable(shape)) return;
        if (editor) editor.armed = false;
        editor = new ShapeEditor(wwd, shape, { history });
        editor.armed = true;
        const moved = shape.clone();
        moved.moveTo(place());
        const { center, positions, boundaries, position, start, end } = moved.toOptions();
        editor.edit(JSON.parse(JSON.stringify({ center, positions, boundaries, position, start, end })));
      },
    ],
    undo: [8, () => (random() < 0.7 ? history.undo() : history.redo())],
    pick: [
      6,
      () => wwd.pickRectangle({ x: random(0, 200), y: random(0, 150), width: oneOf([0, 40]), height: 20 }),
    ],
    layer: [
      3,
      () =>
        Object.assign(wwd.layers.add(oneOf(layers)), {
          opacity: oneOf([1, 1, 0.6]),
          enabled: random() < 0.85,
        }),
    ],
    fly: [
      3,
      () =>
        wwd.goTo({
          center: place(),
          range: 10 ** random(4.5, 6),
          heading: random(0, 360),
          tilt: random(0, 60),
          duration: oneOf([0, 0.2]),
        }),
    ],
    resize: [0.5, () => (element.style.width = `${oneOf([200, 240, 280])}px`)],
    mode: [0.3, () => (wwd.mode = oneOf(['3d', '3d', '2d']))],
    terrain: [
      0.3,
      () => Object.assign(wwd, { terrain: oneOf(TERRAINS), verticalExaggeration: oneOf([1, 2]) }),
    ],
  };
  const done = new Set();
  const rest = async () => {
    if (editor) editor.armed = false;
    element.style.width = `${size.width}px`;
    Object.assign(wwd, { mode: '3d', terrain: TERRAINS[1], verticalExaggeration: 1 });
    for (const each of layers) each.enabled = true;
    return settle({ center: HOME, range: 1.4e5, tilt: 30 });
  };

  const heaps = [];
  for (let count = 1; count <= OPERATIONS; count++) {
    const [name, operate] = draw(weighted);
    const shape = oneOf(all());
    if (shape || name === 'add') operate(shape);
    done.add(name);
    if (count % OPERATIONS_PER_FRAME === 0) await nextFrame();
    if (count === OPERATIONS * 0.6 || count === OPERATIONS) {
      await rest();
      heaps.push(await heapBytes());
    }
  }
  expect([...done].sort()).toEqual(Object.keys(weighted).sort());
  // Compiled code and Cesium's tile cache are still filling, by a few percent, so shapes are also counted.
  expect(heaps[1] / heaps[0]).toBeLessThan(1.05);
  expect(removed.length).toBeGreaterThan(10 * MOST_SHAPES);
  expect(removed.filter((reference) => reference.deref()).length).toBeLessThanOrEqual(history.limit + 1);

  const worn = await settle();
  const fresh = openGlobe({ ...size, terrain: TERRAINS[1] });
  for (const each of wwd.layers)
    fresh.wwd.layers
      .add(new RenderableLayer({ opacity: each.opacity }))
      .addAll([...each].map((shape) => shape.clone()));
  const picture = await fresh.look({ center: HOME, range: 1.4e5, tilt: 30 });
  expect(size.width * size.height - picture.count('ground', 8)).toBeGreaterThan(5000);
  expect(picture.differenceFrom(worn, 32)).toBe(0);
});
