// A window's start and end in someone else's app.
import { WorldWindow } from '@westerly/core';
import {
  DrawTool,
  ImageFitter,
  MeasureTool,
  PolygonShape,
  PolygonShapeEditor,
  ShapeEditor,
} from '@westerly/editor';
import { SurfaceCircle, SurfaceImage, SurfaceObjectTileBuilder, SurfacePolygon } from '@westerly/shapes';
import { Cartesian2, Cartesian3, Color, Ellipsoid, GeographicProjection, Globe } from 'cesium';
import { expect, onTestFinished, test, vi } from 'vitest';
import { animationFrames, makeContainer } from '../support/globe.ts';
import { solidImagery } from '../support/imagery.ts';
import { Picture } from '../support/picture.ts';
import { attachTo, openViewer } from '../support/plain-host.ts';
import { fill } from '../support/shapes.ts';

const VIEW = { center: [10, 45], range: 6e6 };
const MIDDLE = { x: 120, y: 90 };
const redCircle = () => new SurfaceCircle({ center: [10, 45], radius: 5e5, attributes: fill('red') });

test.each([true, false])(
  'idle waits for what the host has just changed (requestRenderMode %s)',
  async (requestRenderMode) => {
    const viewer = openViewer({ requestRenderMode });
    const { wwd, look } = attachTo(viewer);
    await look(VIEW);
    let last;
    viewer.scene.postRender.addEventListener(() => (last = Picture.of(viewer.canvas).nameAt(MIDDLE)));
    const after = async (change) => {
      await animationFrames(3);
      change();
      await wwd.idle();
      return last;
    };
    const add = (color) => viewer.imageryLayers.addImageryProvider(solidImagery(color));

    expect(await after(() => viewer.scene.requestRender(add('red')))).toBe('red');
    expect(await after(() => add('blue'))).toBe('blue');
    expect(await after(() => (viewer.imageryLayers.get(1).show = false))).toBe('red');
    expect(await after(() => viewer.imageryLayers.removeAll())).toBe('ground');
    expect(await after(() => viewer.scene.requestRender((viewer.scene.globe.baseColor = Color.LIME)))).toBe(
      'lime',
    );
  },
);

/** Starts every tool, and gives the promises that they leave pending. */
function startTools({ wwd, layer }) {
  const editors = [
    new ShapeEditor(wwd, layer.add(redCircle()), { armed: true }),
    new PolygonShapeEditor(wwd, new PolygonShape(), { armed: true }),
    new ImageFitter(wwd, new SurfaceImage({ sector: [0, 0, 1, 1] }), { layer, armed: true }),
  ];
  const pending = [new DrawTool(wwd, layer).draw(new SurfacePolygon()), new MeasureTool(wwd).measure('area')];
  return { editors, pending };
}

test.each(['window', 'viewer'])(
  'destroying the %s settles all that is pending, and ends every tool',
  async (which) => {
    const viewer = openViewer();
    const { canvas } = viewer;
    const markup = () => [canvas.getAttributeNames(), canvas.parentElement.querySelector('[aria-live]')];
    const before = markup();
    const listen = vi.spyOn(canvas, 'addEventListener');
    const attached = attachTo(viewer);
    const { wwd, layer, look } = attached;
    const { editors, pending } = startTools(attached);
    await look(VIEW);
    const heard = vi.fn();
    wwd.on('destroy', heard);
    pending.push(wwd.goTo({ center: [90, 0], duration: 600 }), wwd.idle());

    (which === 'window' ? wwd : viewer).destroy();
    expect(wwd.destroyed).toBe(true);
    expect(await Promise.all(pending)).toEqual([undefined, undefined, undefined, undefined]);
    await wwd.idle();
    expect(heard).toHaveBeenCalledOnce();
    expect(editors.map(({ armed }) => armed)).toEqual([false, false, false]);
    expect(markup()).toEqual(before);
    const signals = listen.mock.calls.map(([, , options]) => options.signal);
    expect(signals.length).toBeGreaterThan(3);
    expect(signals.every(({ aborted }) => aborted)).toBe(true);
    // Tidying up in either order is safe, and any other use says what is wrong.
    wwd.layers.remove(layer);
    wwd.layers.clear();
    expect(() => wwd.pick(MIDDLE)).toThrow('This WorldWindow has been destroyed');
  },
);

test('idle resolves when it is called straight after the viewer is destroyed', async () => {
  const viewer = openViewer();
  const { wwd } = attachTo(viewer);
  viewer.destroy();
  await expect(wwd.idle()).resolves.toBeUndefined();
  expect(() => WorldWindow.attach(viewer)).toThrow(/viewer has been destroyed/);
});

test.each([
  ['the window is destroyed', (wwd) => wwd.destroy()],
  ['its tiles are cleared', (wwd) => SurfaceObjectTileBuilder.of(wwd).clearTiles()],
])("the host's pick works straight after %s", async (_, freeTiles) => {
  const viewer = openViewer();
  const entity = viewer.entities.add({
    position: Cartesian3.fromDegrees(10, 45, 1e4),
    point: { pixelSize: 20 },
  });
  const { wwd, layer, look } = attachTo(viewer);
  layer.add(redCircle());
  expect((await look(VIEW)).count('red')).toBeGreaterThan(100);
  const gl = viewer.canvas.getContext('webgl2');
  expect(gl.getError()).toBe(gl.NO_ERROR);
  freeTiles(wwd);
  expect(viewer.scene.pick(new Cartesian2(MIDDLE.x, MIDDLE.y)).id).toBe(entity);
  expect(gl.getError()).toBe(gl.NO_ERROR);
});

test.each([
  ['none', () => vi.spyOn(HTMLCanvasElement.prototype, 'getContext').mockReturnValue(null)],
  ['only version 1', () => vi.stubGlobal('WebGL2RenderingContext', undefined)],
])('a browser whose WebGL is %s gets a clear error, and nothing is left behind', (_, takeAway) => {
  const element = makeContainer();
  onTestFinished(() => void (vi.restoreAllMocks(), vi.unstubAllGlobals()));
  takeAway();
  expect(() => new WorldWindow(element)).toThrow(/needs WebGL 2/);
  expect(element.children).toHaveLength(0);
});

test('another body than the Earth is refused, and the host is untouched', () => {
  const { MOON, WGS84 } = Ellipsoid;
  const moon = openViewer({ ellipsoid: MOON });
  expect(() => WorldWindow.attach(moon)).toThrow(/only on the WGS84 ellipsoid.*1737400 m/);
  expect(moon.scene.primitives.length).toBe(openViewer().scene.primitives.length);
  const globe = new Globe(MOON);
  expect(() =>
    WorldWindow.attach(openViewer({ globe, mapProjection: new GeographicProjection(MOON) })),
  ).toThrow(/WGS84/);

  const element = makeContainer();
  onTestFinished(() => void (Ellipsoid.default = WGS84));
  Ellipsoid.default = MOON;
  expect(() => new WorldWindow(element)).toThrow(/Ellipsoid.default/);
  expect(element.children).toHaveLength(0);
});

test('GRS80 is near enough', () => {
  const ellipsoid = new Ellipsoid(6378137, 6378137, 6356752.31414);
  expect(attachTo(openViewer({ ellipsoid })).wwd.destroyed).toBe(false);
});
