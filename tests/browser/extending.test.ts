import { AnalyticSurface } from '@westerly/analytics';
import { destination, distanceBetween, RenderableLayer } from '@westerly/core';
import { DrawTool, ShapeEditor } from '@westerly/editor';
import { checks, defineOptions, Path, Placemark, SurfaceCircle, SurfaceImage } from '@westerly/shapes';
import { expect, test } from 'vitest';
import { collectGarbage, openGlobe } from '../support/globe.ts';
import { mouseOn } from '../support/input.ts';
import { Trail, Triangle, Wedge } from '../support/own-kinds.ts';
import { gap } from '../support/shapes.ts';

const center = [180, 40];
const OVER_IT = { center, range: 12_000 };
const MIDDLE = { x: 240, y: 180 };
const filled = (interiorColor) => ({ interiorColor, drawOutline: false, enableLighting: false });
const objectsAt = (wwd, point) => wwd.pick(point).map(({ object }) => object);

test.each([
  [Triangle, {}],
  [Wedge, { upperAltitude: 20 }],
])("a user's own %o is drawn, picked and dragged", async (Kind, levels) => {
  const { wwd, layer, look } = openGlobe();
  const shape = layer.add(new Kind({ center, reach: 2000, attributes: filled('red'), ...levels }));
  const picture = await look(OVER_IT);
  const side = 2000 * Math.sqrt(3);
  const pixels = ((Math.sqrt(3) / 4) * side ** 2) / wwd.view.metresPerPixel(center) ** 2;
  expect(picture.count('red') / pixels).toBeCloseTo(1, 1);
  const [north, south] = [0, 180].map((azimuth) => wwd.toScreen(destination(center, azimuth, 1500)));
  expect([picture.nameAt(north), picture.nameAt(south)]).toEqual(['red', 'ground']);
  expect([objectsAt(wwd, north), objectsAt(wwd, south)]).toEqual([[shape], []]);

  const editor = new ShapeEditor(wwd, shape, { armed: true });
  await look();
  await mouseOn(wwd.canvas).drag(north, { x: north.x + 100, y: north.y });
  expect(gap(wwd.toScreen(shape.center), { x: MIDDLE.x + 100, y: MIDDLE.y })).toBeLessThan(2);
  expect((await look()).nameAt(north)).toBe('ground');
  editor.undo();
  editor.edit({ reach: 4000 });
  expect(shape.center).toEqual(center);
  expect((await look()).nameAt(south)).toBe('red');
});

test("a user's own line is drawn by clicks, and has a handle on each vertex", async () => {
  const { wwd, layer, look } = openGlobe();
  await look(OVER_IT);
  const mouse = mouseOn(wwd.canvas);
  const drawing = new DrawTool(wwd, layer).draw(
    new Trail({ attributes: { outlineColor: 'lime', outlineWidth: 5 } }),
  );
  await mouse.click({ x: 100, y: 180 });
  await mouse.doubleClick({ x: 380, y: 180 });
  const trail = await drawing;
  new ShapeEditor(wwd, trail, { armed: true });
  expect((await look()).nameAt({ x: 170, y: 180 })).toBe('lime');
  await mouse.drag({ x: 380, y: 180 }, { x: 380, y: 80 });
  expect(distanceBetween(trail.stops[1], wwd.toPosition({ x: 380, y: 80 }))).toBeLessThan(50);
  expect((await look()).nameAt({ x: 170, y: 155 })).toBe('lime');
});

test("a subclass's option repaints what it says it invalidates, and is undone", async () => {
  class Zone extends SurfaceCircle {
    static {
      defineOptions(this, {
        alert: { check: checks.boolean, default: false },
        priority: { check: checks.integer(), default: 0, invalidates: 'nothing' },
      });
    }
    get activeAttributes() {
      return this.alert ? this.highlightAttributes : super.activeAttributes;
    }
  }
  const { wwd, layer, look } = openGlobe();
  const looks = { attributes: filled('blue'), highlightAttributes: filled('red') };
  const editor = new ShapeEditor(wwd, layer.add(new Zone({ center, radius: 2000, ...looks })));
  await look(OVER_IT);
  const { texelsPainted } = wwd.stats;
  editor.edit({ priority: 1, properties: { name: 'A' } });
  await look();
  expect(wwd.stats.texelsPainted).toBe(texelsPainted);
  editor.edit({ alert: true });
  expect((await look()).nameAt(MIDDLE)).toBe('red');
  editor.undo();
  expect((await look()).nameAt(MIDDLE)).toBe('blue');
});

test.each([
  ['fill', (color) => new SurfaceCircle({ center, radius: 2000, attributes: filled(color) })],
  ['dot', (color) => new Placemark({ position: center, size: 30, attributes: filled(color) })],
  [
    'line',
    (outlineColor) =>
      new Path({
        positions: [90, 270].map((azimuth) => destination(center, azimuth, 2000)),
        surfacePath: true,
        attributes: { outlineColor, outlineWidth: 8 },
      }),
  ],
])('a %s that is put in at an index is drawn and picked there', async (_, make) => {
  const { wwd, layer, look, nextFrame } = openGlobe();
  const [red, lime, blue] = ['red', 'lime', 'blue'].map(make);
  layer.addAll([red, lime]);
  await look(OVER_IT);
  layer.add(blue, 1);
  expect([(await nextFrame()).nameAt(MIDDLE), objectsAt(wwd, MIDDLE)]).toEqual(['lime', [lime, blue, red]]);
  layer.add(lime, 0);
  expect([(await nextFrame()).nameAt(MIDDLE), objectsAt(wwd, MIDDLE)]).toEqual(['blue', [blue, red, lime]]);
});

test('a window says once that it is being destroyed, while it still works', () => {
  const { wwd } = openGlobe();
  const heard = [];
  wwd.on('destroy', () => {
    heard.push([wwd.layers.size, wwd.viewpoint.range > 0]);
    wwd.destroy();
  });
  wwd.destroy();
  wwd.destroy();
  expect([heard, wwd.destroyed]).toEqual([[[1, true]], true]);
});

test('values beyond a grid are reported once, and the grid is still drawn', async () => {
  const { layer, look, errors } = openGlobe();
  const grid = { sector: [179.9, 39.9, -179.9, 40.1], width: 2, height: 2, ramp: ['red', 'red'] };
  const surface = layer.add(new AnalyticSurface({ ...grid, altitudeMode: 'clampToGround' }));
  surface.values = [1, 2, 3, 4, 5];
  expect((await look(OVER_IT)).nameAt(MIDDLE)).toBe('red');
  surface.ramp = ['blue', 'blue'];
  await look();
  expect(errors.splice(0).map(({ error }) => error.message)).toEqual([expect.stringMatching(/= 4; got 5/)]);
});

test('a removed layer is collected, with its labels and its images', async () => {
  const { wwd, look } = openGlobe();
  const canvas = Object.assign(document.createElement('canvas'), { width: 8, height: 8 });
  canvas.getContext('2d').fillRect(0, 0, 8, 8);
  const address = canvas.toDataURL();
  const references = [];
  // In a function of its own, so that no variable of the test's holds any of it.
  await (async () => {
    const { decode } = Image.prototype;
    Image.prototype.decode = function () {
      references.push(new WeakRef(this));
      return decode.call(this);
    };
    const layer = wwd.layers.add(new RenderableLayer());
    layer.on('change', () => undefined);
    layer.addAll([
      new Placemark({ position: center, label: 'A', icon: address }),
      new Placemark({ position: destination(center, 0, 2000), label: 'B' }),
      new SurfaceImage({ image: address, sector: [179.99, 39.99, -179.99, 40.01] }),
    ]);
    await look(OVER_IT);
    Image.prototype.decode = decode;
    expect([references.length, wwd.pick(MIDDLE).length]).toEqual([1, 2]);
    references.push(...[layer, ...layer].map((each) => new WeakRef(each)));
    wwd.layers.remove(layer);
  })();
  await look();
  await collectGarbage();
  expect(references.flatMap((reference) => reference.deref()?.constructor.name ?? [])).toEqual([]);
});
