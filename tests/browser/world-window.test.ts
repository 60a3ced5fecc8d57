import { distanceBetween, RenderableLayer, WorldWindow } from '@westerly/core';
import { Path, SurfacePolygon } from '@westerly/shapes';
import * as Cesium from 'cesium';
import { expect, onTestFinished, test } from 'vitest';
import { animationFrames, camera, collectGarbage, makeContainer, openGlobe } from '../support/globe.ts';
import { mouseOn, setPixelRatio } from '../support/input.ts';
import { fill, gap, gridOf, objectsOf, square, stroke } from '../support/shapes.ts';

const CENTER = { x: 240, y: 180 };
const redSquare = () => new SurfacePolygon({ boundaries: [square(9.9, 44.9, 0.2)], attributes: fill('red') });
const limeLine = () =>
  new Path({
    positions: [
      [9.7, 45.2, 900],
      [10.3, 45.2, 900],
    ],
    attributes: stroke('lime', 5),
  });
const OVER_THEM = { center: [10, 45], range: 1e5 };

function expectBoth(picture) {
  expect(picture.count('red')).toBeGreaterThan(3000);
  expect(picture.count('lime')).toBeGreaterThan(500);
}

test('a window of its own shows the offline imagery, and asks nothing of another host', async () => {
  const { wwd, look } = openGlobe({ imagery: undefined });
  const picture = await look({ center: [0, 15], range: 1e7 });
  const [sahara, atlantic] = [
    [10, 23],
    [-30, 10],
  ].map((position) => picture.at(wwd.toScreen(position)));
  expect(sahara[0]).toBeGreaterThan(sahara[2]);
  expect(atlantic[2]).toBeGreaterThan(atlantic[0] + 40);
  expect(
    performance
      .getEntriesByType('resource')
      .filter(({ name }) => name.startsWith('http') && !name.startsWith(location.origin)),
  ).toEqual([]);
});

test('goTo puts the camera where it is asked, at once or by a flight, and frames shapes and layers', async () => {
  const { wwd, layer, look } = openGlobe();
  const viewpoint = { center: [-70, -33, 0], range: 25_000, heading: 130, tilt: 50 };
  await wwd.goTo(viewpoint);
  for (const key of ['range', 'heading', 'tilt']) expect(wwd.viewpoint[key]).toBeCloseTo(viewpoint[key], 4);
  expect(gap(wwd.toScreen(viewpoint.center), CENTER)).toBeLessThan(1e-4);
  // The eye is 25 km × cos 50° up, and 29 m more for the Earth's curve.
  expect(wwd.view.eyePosition[2]).toBeCloseTo(16_069.7 + 28.7, -1);
  await wwd.goTo({ heading: 10 });
  expect(wwd.viewpoint.tilt).toBeCloseTo(50, 4);

  const shape = layer.add(new SurfacePolygon({ boundaries: [square(179, 60, 2)], attributes: fill('red') }));
  const places = [];
  wwd.on('frame', () => places.push(wwd.viewpoint.center));
  const picture = await look(shape, { duration: 1.5 });
  expect(
    places.some(
      (place) => distanceBetween(place, [180, 61]) > 1e5 && distanceBetween(place, viewpoint.center) > 10,
    ),
  ).toBe(true);
  const rows = picture.find('red').map(({ y }) => y);
  expect(rows[0] - rows.at(-1)).toBeGreaterThan(0.75 * 360);
  expect(rows[0] - rows.at(-1)).toBeLessThan(0.95 * 360);

  layer.add(
    new Path({
      positions: [
        [170, 50, 0],
        [171, 50, 0],
      ],
    }),
  );
  await wwd.goTo(layer);
  for (const position of [
    [170, 50],
    [-179, 62],
  ])
    expect(Math.abs(wwd.toScreen(position).y - 180)).toBeLessThan(180);
  expect(() => wwd.goTo({ centre: [20, 10] })).toThrow(/option of goTo.*'center'.*"centre"/);
  expect(() => wwd.goTo(layer, { pitch: 40 })).toThrow(/"pitch"/);
  expect(() => wwd.goTo({ range: -1 })).toThrow(/range.*-1/);
  expect(wwd.toPosition({ x: -5000, y: 0 })).toBeUndefined();
  expect(wwd.toScreen([0, -50])).toBeUndefined();
});

test('a press takes the camera from a flight', async () => {
  const { wwd } = openGlobe();
  await wwd.goTo({ center: [0, 0], range: 1e6 });
  const flight = wwd.goTo({ center: [90, 0], duration: 3600 });
  await mouseOn(wwd.canvas).click(CENTER);
  await flight;
  expect(wwd.viewpoint.center[0]).toBeLessThan(45);
});

test('it follows its container and the pixel ratio, and survives having no size', async () => {
  const { wwd, element, layer, look } = openGlobe({ width: 0, height: 0 });
  layer.addAll([redSquare(), limeLine()]);
  await wwd.goTo(OVER_THEM);
  await wwd.idle();
  expect(wwd.pick({ x: 50, y: 50 })).toEqual([]);
  element.style.cssText = 'width:300px;height:400px';
  let picture = await look();
  expect([picture.width, picture.height]).toEqual([300, 400]);
  expect(gap(picture.centerOf('red'), { x: 150, y: 200 })).toBeLessThan(1);

  element.style.display = 'none';
  await wwd.idle();
  element.style.display = '';
  await setPixelRatio(2);
  picture = await look();
  expect([picture.width, picture.height]).toEqual([600, 800]);
  expect(picture.thickness(wwd.toScreen([10, 45.2, 900]), 'y', 'lime')).toBeCloseTo(5, 0.5);
  expect(wwd.pick({ x: 150, y: 200 })).toHaveLength(1);
});

test('one layer shows in two windows, and outlives either', async () => {
  const [first, second] = [openGlobe(), openGlobe({ mode: '2d' })];
  const shape = first.layer.add(redSquare());
  first.layer.add(limeLine());
  second.wwd.layers.add(first.layer);
  expectBoth(await first.look(OVER_THEM));
  expectBoth(await second.look(OVER_THEM));
  shape.attributes.interiorColor = 'blue';
  for (const { nextFrame } of [first, second]) expect((await nextFrame()).nameAt(CENTER)).toBe('blue');
  first.wwd.destroy();
  shape.attributes.interiorColor = 'yellow';
  expect((await second.nextFrame()).nameAt(CENTER)).toBe('yellow');
  expect(() => first.wwd.pick(CENTER)).toThrow(/destroyed/);
});

test("attached to a user's Viewer, it lives beside their things and leaves no trace", async () => {
  const element = makeContainer();
  const hidden = [
    'animation',
    'baseLayerPicker',
    'fullscreenButton',
    'geocoder',
    'homeButton',
    'infoBox',
    'sceneModePicker',
    'selectionIndicator',
    'timeline',
    'navigationHelpButton',
  ];
  const viewer = new Cesium.Viewer(element, {
    ...Object.fromEntries(hidden.map((name) => [name, false])),
    baseLayer: false,
    skyBox: false,
    msaaSamples: 1,
  });
  onTestFinished(() => viewer.destroy());
  viewer.canvas.style.cssText = 'width:480px;height:360px';
  const { scene } = viewer;
  const entity = viewer.entities.add({
    position: Cesium.Cartesian3.fromDegrees(10.3, 44.8),
    point: { pixelSize: 20, color: Cesium.Color.MAGENTA },
  });
  const grid = () =>
    viewer.imageryLayers.addImageryProvider(
      new Cesium.GridImageryProvider({ backgroundColor: Cesium.Color.DARKSLATEGRAY, cells: 1 }),
    );
  grid();
  await animationFrames(3);
  const state = () => ({
    counts: [
      scene.primitives.length,
      viewer.imageryLayers.length,
      ...['preUpdate', 'preRender', 'postRender'].map((name) => scene[name].numberOfListeners),
    ],
    settings: [
      scene.requestRenderMode,
      scene.globe.depthTestAgainstTerrain,
      scene.verticalExaggeration,
      scene.terrainProvider,
    ],
    hooked: Object.hasOwn(scene.globe._surface.tileProvider, 'endUpdate'),
  });
  const before = state();

  const wwd = WorldWindow.attach(viewer);
  const { look } = camera(wwd);
  const shapes = [redSquare(), limeLine()];
  wwd.layers.add(new RenderableLayer()).addAll(shapes);
  const picture = await look(OVER_THEM);
  expectBoth(picture);
  expect(picture.count('magenta')).toBeGreaterThan(200);
  expect(state().settings).toEqual(before.settings);
  expect(viewer.imageryLayers.length).toBe(1);

  const seen = [];
  wwd.on('click', (event) => seen.push(event.topObject));
  viewer.screenSpaceEventHandler.setInputAction(
    ({ position }) => seen.push(scene.pick(position)?.id),
    Cesium.ScreenSpaceEventType.LEFT_CLICK,
  );
  await mouseOn(wwd.canvas).click(CENTER);
  await mouseOn(wwd.canvas).click(wwd.toScreen([10.3, 44.8]));
  expect(seen).toEqual([shapes[0], undefined, undefined, entity]);

  viewer.imageryLayers.lowerToBottom(grid());
  expectBoth(await look());
  viewer.imageryLayers.removeAll();
  expectBoth(await look());
  grid();
  wwd.verticalExaggeration = 3;
  wwd.terrain = gridOf([9, 44, 11, 46], 2, () => 100);
  wwd.hillshade = true;
  wwd.destroy();
  expect(state()).toEqual(before);
  await new Promise((resolve) => scene.postRender.addEventListener(resolve));
});

test('windows come and go without piling up, and a neighbour survives them', async () => {
  const { layer, look } = openGlobe();
  layer.addAll([redSquare(), limeLine()]);
  const element = makeContainer(64, 48);
  const gone = [];
  const openAndClose = async (fromWithinAFrame) => {
    const wwd = new WorldWindow(element, { imagery: false });
    wwd.scene.skyAtmosphere.show = wwd.scene.globe.show = false;
    wwd.layers.add(layer);
    await new Promise((resolve) => wwd.on('frame', () => resolve(fromWithinAFrame && wwd.destroy())));
    wwd.destroy();
    gone.push(new WeakRef(wwd), new WeakRef(wwd.canvas));
  };
  for (let round = 0; round < 20; round++) await openAndClose(round % 2 === 0);
  expect(element.children).toHaveLength(0);
  expectBoth(await look(OVER_THEM));
  await collectGarbage();
  // Cesium keeps scratch references to the last scene that it drew.
  expect(gone.filter((reference) => reference.deref()).length).toBeLessThanOrEqual(2);
});

test('a lost context raises one event, and the shapes draw in a new window', async () => {
  const { wwd, layer, look } = openGlobe();
  const shape = layer.add(redSquare());
  layer.add(limeLine());
  await look(OVER_THEM);
  const events = [];
  wwd.on('drag', (event) => event.consume());
  wwd.on('dragEnd', ({ cancelled }) => events.push(`dragEnd ${cancelled}`));
  const lost = new Promise((resolve) => wwd.on('contextLost', () => resolve(events.push('contextLost'))));
  const mouse = mouseOn(wwd.canvas);
  await mouse.down(CENTER);
  await mouse.glide({ x: 280, y: 180 });
  wwd.canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
  shape.move([0.01, 0]);
  await lost;
  await wwd.idle();
  await animationFrames(3);
  expect(events).toEqual(['dragEnd true', 'contextLost']);

  const next = openGlobe();
  next.wwd.layers.add(layer);
  expectBoth(await next.look(OVER_THEM));
  expect(objectsOf(next.wwd.pick(CENTER))).toEqual([shape]);
});

test('bad arguments are named, and leave nothing behind', () => {
  const element = makeContainer();
  expect(() => new WorldWindow('nowhere')).toThrow(/element.*"nowhere"/);
  expect(() => new WorldWindow(element, { terrain: 'alps' })).toThrow(/terrain.*"alps"/);
  expect(() => new WorldWindow(element, { imagary: false })).toThrow(/no option "imagary"/);
  expect(() => WorldWindow.attach(element)).toThrow(/viewer/);
  expect(element.children).toHaveLength(0);
});
