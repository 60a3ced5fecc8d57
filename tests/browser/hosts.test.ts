// Westerly in a user's Cesium app. Seen from above, each row of the picture is a family of Westerly's in
// red, and each column is a green thing of the host's, a little below or above it.
import { AnalyticSurface } from '@westerly/analytics';
import { Grid, RenderableLayer, WorldWindow } from '@westerly/core';
import { ShapeEditor } from '@westerly/editor';
import { Path, Placemark, PolygonAirspace, SurfacePolygon } from '@westerly/shapes';
import * as Cesium from 'cesium';
import { expect, onTestFinished, test } from 'vitest';
import { animationFrames, camera } from '../support/globe.ts';
import { hostReady, openHost, quadModel } from '../support/host.ts';
import { mouseOn } from '../support/input.ts';
import { Picture } from '../support/picture.ts';
import { fill, gap, objectsOf, stroke } from '../support/shapes.ts';
import { addTileset } from '../support/tiles.ts';

const { Cartesian3, Color } = Cesium;
const [WIDTH, HEIGHT] = [400, 300];
const FOCAL_LENGTH = WIDTH / 2 / Math.tan(Math.PI / 6);
const METRES_PER_DEGREE = 111_000;
/** Metres. The host's things are 2% of the distance from Westerly's. */
const [EYE, LEVEL, APART] = [20_000, 5000, 300];
const ALPHA = 0.6;
const HANDLE_BLUE = [0x1f, 0x6b, 0xff];

const columnX = (column) => 20 + 24 * column;
const rowY = (row) => 45 + 24 * row;
const cartesian = (position) => Cartesian3.fromDegrees(...position);
const corners = (at, left, top, right, bottom, altitude) => [
  at(left, bottom, altitude),
  at(right, bottom, altitude),
  at(right, top, altitude),
  at(left, top, altitude),
];

/** Gives the position that shows at a pixel, at an altitude. */
const placer = (flat) => (x, y, altitude) => {
  const degrees = (flat ? EYE : EYE - altitude) / FOCAL_LENGTH / METRES_PER_DEGREE;
  return [(x - WIDTH / 2) * degrees, (HEIGHT / 2 - y) * degrees, altitude];
};

const flatSite = (center, size, altitude) => ({
  center,
  size,
  levels: 1,
  heightAt: () => altitude,
  colorAt: () => [0, 0, 0],
});

const HOST_KINDS = {
  polygon({ host, at }, x, altitude, alpha) {
    const hierarchy = corners(at, x - 11, 8, x + 11, 292, altitude).map(cartesian);
    host.entities.add({ polygon: { hierarchy, height: altitude, material: Color.LIME.withAlpha(alpha) } });
  },
  billboard({ host, at }, x, altitude, alpha) {
    const image = Object.assign(document.createElement('canvas'), { width: 22, height: 284 });
    Object.assign(image.getContext('2d'), { fillStyle: 'lime' }).fillRect(0, 0, 22, 284);
    const billboard = { image, color: Color.WHITE.withAlpha(alpha) };
    host.entities.add({ position: cartesian(at(x, HEIGHT / 2, altitude)), billboard });
  },
  async model({ host, at }, x, altitude, alpha) {
    const [east, north] = at(WIDTH / 2 + 11, 8, altitude).map((degrees) => degrees * METRES_PER_DEGREE);
    const model = await Cesium.Model.fromGltfAsync({
      url: quadModel([-east, -north, east, north], [0, 1, 0, alpha]),
      modelMatrix: Cesium.Transforms.eastNorthUpToFixedFrame(cartesian(at(x, HEIGHT / 2, altitude))),
      environmentMapOptions: { enabled: false },
    });
    return host.scene.primitives.add(model);
  },
  async tileset({ host, at }, x, level, alpha) {
    // Opaque tiles count as ground, which hides nothing within 8 px of depth.
    const altitude = LEVEL + 2 * (level - LEVEL);
    const [east, north] = at(WIDTH / 2 + 11, 8, altitude).map((degrees) => degrees * METRES_PER_DEGREE);
    const roof = { east: 0, north: 0, width: 2 * east, depth: 2 * north, roof: altitude, color: [0, 255, 0] };
    const site = { ...flatSite(at(x, HEIGHT / 2, altitude), 1, altitude - 1), buildings: [roof] };
    const style = new Cesium.Cesium3DTileStyle({ color: `rgba(255, 255, 255, ${alpha})` });
    Object.assign(await addTileset(host.scene, site, { maximumScreenSpaceError: 1e-6 }), { style });
  },
};

const COLUMNS = Object.keys(HOST_KINDS).flatMap((kind) =>
  [1, ALPHA].flatMap((alpha) => [false, true].map((above) => ({ kind, alpha, above }))),
);

const red = (alpha) => `rgba(255,0,0,${alpha})`;
const band = (at, y, altitude) => corners(at, 4, y - 7, WIDTH - 4, y + 7, altitude);
const inEachColumn = (make) => COLUMNS.map((_, column) => make(columnX(column)));

const dots = (alpha) => (at, y) =>
  inEachColumn((x) => new Placemark({ position: at(x, y, LEVEL), size: 14, attributes: fill(red(alpha)) }));
const labels = (at, y) =>
  inEachColumn((x) => {
    const place = { anchor: { x: 0.5, y: 0.5 }, offset: { x: 0, y: 0 } };
    const labelStyle = { ...place, color: 'red', backgroundColor: 'red', font: '8px sans-serif' };
    return new Placemark({ position: at(x, y, LEVEL), size: 1, label: 'i', labelStyle });
  });
const path = (alpha) => (at, y) => [
  new Path({ positions: [at(4, y, LEVEL), at(WIDTH - 4, y, LEVEL)], attributes: stroke(red(alpha), 12) }),
];
const airspace = (alpha) => (at, y) => [
  new PolygonAirspace({
    boundaries: [band(at, y, LEVEL).map((corner) => corner.slice(0, 2))],
    lowerAltitude: LEVEL,
    upperAltitude: LEVEL,
    attributes: { ...fill(red(alpha)), enableLighting: false },
  }),
];
const surface = (alpha) => (at, y) => {
  const [[west, south], , [east, north]] = band(at, y, LEVEL);
  const values = new Grid({ sector: [west, south, east, north], width: 2, height: 2, values: [0, 0, 0, 0] });
  const attributes = { drawOutline: false, enableLighting: false };
  const ramp = [red(alpha), red(alpha)];
  return [new AnalyticSurface({ values, ramp, altitude: LEVEL, drawShadow: false, attributes })];
};
const draped = (at, y) => [new SurfacePolygon({ boundaries: [band(at, y, 0)], attributes: fill('red') })];

const ROWS = [
  { name: 'dot', alpha: 1, make: dots(1) },
  { name: 'translucent dot', alpha: ALPHA, make: dots(ALPHA) },
  { name: 'label', alpha: 1, make: labels },
  { name: 'path', alpha: 1, make: path(1) },
  { name: 'translucent path', alpha: ALPHA, make: path(ALPHA) },
  { name: 'airspace', alpha: 1, make: airspace(1) },
  { name: 'translucent airspace', alpha: ALPHA, make: airspace(ALPHA) },
  { name: 'surface', alpha: 1, make: surface(1), drapedOnMap: true },
  { name: 'translucent surface', alpha: ALPHA, make: surface(ALPHA), drapedOnMap: true },
  { name: 'draped', alpha: 1, make: draped, onGround: true },
];

/** `exact: false` is for set-ups that change colours: there, only which of the two prevails is asked. */
const SET_UPS = [
  {
    name: "a Viewer as it comes, the host's things first",
    options: { requestRenderMode: false, msaaSamples: undefined },
    thingsFirst: true,
  },
  {
    name: 'a Viewer that renders on request, with a lit globe',
    adjust: ({ scene }) => (scene.globe.enableLighting = true),
    settings: { shadeDraped: false },
  },
  {
    name: '3D Tiles as the ground, with no globe',
    // All tilesets would be the ground here, and be draped.
    without: 'tileset',
    async adjust({ scene }) {
      scene.globe.show = false;
      await addTileset(scene, flatSite([0, 0], 30_000, 0));
    },
  },
  {
    name: 'a multisampled CesiumWidget, no OIT, terrain that hides',
    options: { App: Cesium.CesiumWidget, msaaSamples: 4, orderIndependentTranslucency: false },
    adjust: ({ scene }) => (scene.globe.depthTestAgainstTerrain = true),
  },
  {
    name: 'no logarithmic depth, resolution scale 0.75',
    adjust(host) {
      host.scene.logarithmicDepthBuffer = false;
      host.resolutionScale = 0.75;
    },
  },
  {
    name: 'high dynamic range and FXAA',
    exact: false,
    adjust({ scene }) {
      scene.highDynamicRange = true;
      scene.postProcessStages.fxaa.enabled = true;
    },
  },
  {
    name: 'an orthographic camera',
    options: { orderIndependentTranslucency: false },
    thingsFirst: true,
    parallel: true,
    adjust: ({ camera }) => camera.switchToOrthographicFrustum(),
  },
  { name: 'Columbus view', options: { sceneMode: Cesium.SceneMode.COLUMBUS_VIEW } },
  { name: 'the 2D map', options: { sceneMode: Cesium.SceneMode.SCENE2D }, parallel: true },
];

function attachTo(host) {
  const wwd = WorldWindow.attach(host);
  const errors = [];
  wwd.on('error', ({ error }) => errors.push(error));
  onTestFinished(() => {
    wwd.destroy();
    expect(errors).toEqual([]);
  });
  return { wwd, layer: wwd.layers.add(new RenderableLayer()), ...camera(wwd) };
}

/** The cells whose colour is not the nearer thing blended over the farther. */
function wrongCells(picture, columns, exact, onMap) {
  const wrong = [];
  columns.forEach(({ kind, alpha, above }, column) => {
    // Cesium lights its things, so their colour is read where they have only the black ground behind them.
    const alone = picture.at({ x: columnX(column), y: 20 });
    if (alone[1] < 60) wrong.push(`the ${kind} in column ${column} is missing`);
    ROWS.forEach((family, row) => {
      const flattened =
        family.onGround || (onMap && (family.drapedOnMap || family.name.includes('airspace')));
      const behind = flattened || (above && !onMap);
      const own = [255 * family.alpha, 0, 0];
      const expected = behind
        ? alone.map((value, i) => value + (1 - alpha) * own[i])
        : own.map((value, i) => value + (1 - family.alpha) * alone[i]);
      const seen = picture.at({ x: columnX(column) + 2, y: rowY(row) + 2 });
      const right = exact
        ? seen.every((value, i) => Math.abs(value - expected[i]) <= 4)
        : seen[0] > seen[1] !== behind;
      const where = `${behind ? 'behind' : 'before'} a ${kind} of alpha ${alpha}`;
      if (!right) wrong.push(`${family.name} ${where}: ${seen}, not ${expected.map(Math.round)}`);
    });
  });
  return wrong;
}

test.each(SET_UPS)('$name', async (setUp) => {
  const { options, adjust, settings, without, thingsFirst, parallel, exact = true } = setUp;
  const columns = COLUMNS.filter(({ kind }) => kind !== without);
  const { host, scene } = openHost({ width: WIDTH, height: HEIGHT, ...options });
  const onMap = scene.mode === Cesium.SceneMode.SCENE2D;
  const at = placer(parallel);
  await adjust?.(host);
  const addThings = () =>
    Promise.all(
      columns.map(({ kind, alpha, above }, column) =>
        HOST_KINDS[kind]({ host, at }, columnX(column), LEVEL + (above ? APART : -APART), alpha),
      ),
    );

  let things = thingsFirst && (await addThings());
  if (things) await hostReady(host, ...things.filter(Boolean));
  const { wwd, layer, look, nextFrame } = attachTo(host);
  Object.assign(wwd, settings);
  const shapes = ROWS.map(({ make }, row) => make(at, rowY(row)));
  layer.addAll(shapes.flat());
  await look({ center: [0, 0], range: EYE });
  things ||= await addThings();
  await hostReady(host, ...things.filter(Boolean));

  const picture = await look();
  expect(wrongCells(picture, columns, exact, onMap)).toEqual([]);
  ROWS.forEach(({ name }, row) =>
    expect(objectsOf(wwd.pick({ x: columnX(0), y: rowY(row) })), name).toEqual([shapes[row][0]]),
  );
  expect(scene.pick(new Cesium.Cartesian2(columnX(1), rowY(0))).id).toBe(host.entities.values[1]);

  // Its corners are under the host's highest things, one opaque and one translucent.
  const ring = corners(at, columnX(1), 276, columnX(7), 286, 0).map((corner) => corner.slice(0, 2));
  const edited = layer.add(new SurfacePolygon({ boundaries: [ring], attributes: fill('yellow') }));
  const editor = new ShapeEditor(wwd, edited, { armed: true });
  editor.accessoryLayer.enabled = false;
  const armed = await nextFrame();
  const handles = ring.slice(0, 2).map((corner) => wwd.toScreen(corner));
  for (const handle of handles) expect(armed.at(handle)).toEqual(HANDLE_BLUE);
  const eye = scene.camera.positionWC.clone();
  const from = { x: Math.round(handles[0].x), y: Math.round(handles[0].y) };
  const to = { x: from.x - 24, y: from.y + 4 };
  await mouseOn(wwd.canvas).drag(from, to, { steps: 2 });
  expect(gap(wwd.toScreen(edited.boundaries[0][0]), to)).toBeLessThan(1.5);
  expect(Cartesian3.distance(scene.camera.positionWC, eye)).toBeLessThan(0.01);
});

const nextPicture = (scene) =>
  new Promise((resolve) => {
    const off = scene.postRender.addEventListener(() => {
      off();
      resolve(Picture.of(scene.canvas));
    });
  });

const limeLabel = {
  color: 'lime',
  backgroundColor: 'lime',
  anchor: { x: 0.5, y: 1 },
  offset: { x: 0, y: -12 },
};
const marker = (position) =>
  new Placemark({ position, size: 12, label: 'i', labelStyle: limeLabel, attributes: fill('red') });

test('a label stays with its dot when the host moves the camera in preRender', async () => {
  const { host, scene } = openHost({ requestRenderMode: false });
  const { layer, look } = attachTo(host);
  layer.add(marker([0, 0, 100]));
  await look({ center: [0, 0], range: EYE });
  scene.preRender.addEventListener(() => scene.camera.moveRight(800));
  await animationFrames(1);
  const picture = await nextPicture(scene);
  expect(picture.centerOf('red').x).toBeLessThan(WIDTH / 2 - 10);
  expect(Math.abs(picture.centerOf('lime').x - picture.centerOf('red').x)).toBeLessThan(1);
});

test.each([
  ['geographic', Cesium.GeographicProjection],
  ['Mercator', Cesium.WebMercatorProjection],
])('in a morph to a %s map, raised shapes go with the globe', async (_, Projection) => {
  const { host, scene } = openHost({ mapProjection: new Projection() });
  const { wwd, layer, look } = attachTo(host);
  const high = 200_000;
  const area = (west, south) => [west - 6, south - 6, west + 6, south + 6];
  const [west, south, east, north] = area(-25, 30);
  const places = { red: [20, 35], blue: [0, -25], yellow: [-25, 30], cyan: [30, -10] };
  layer.addAll([
    marker([...places.red, high]),
    new Path({ positions: [-30, -20].map((latitude) => [0, latitude, high]), attributes: stroke('blue', 5) }),
    new PolygonAirspace({
      boundaries: [corners((x, y) => [x, y], west, north, east, south)],
      lowerAltitude: high,
      upperAltitude: high,
      attributes: { ...fill('yellow'), enableLighting: false },
    }),
    new AnalyticSurface({
      values: new Grid({ sector: area(...places.cyan), width: 2, height: 2, values: [0, 0, 0, 0] }),
      ramp: ['cyan', 'cyan'],
      altitude: high,
      drawShadow: false,
      attributes: { drawOutline: false, enableLighting: false },
    }),
    // On the far side, across 180°. It must not be stretched across the map.
    new Path({
      positions: [170, -170].map((longitude) => [longitude, 0, high]),
      attributes: stroke('magenta', 3),
    }),
  ]);
  await look({ center: [0, 0], range: 2e7 });

  // A morph that stands still, half way.
  scene.morphToColumbusView(1e6);
  scene.tweens.removeAll();
  scene.morphTime = 0.5;
  const picture = await nextPicture(scene);
  expect(scene.mode).toBe(Cesium.SceneMode.MORPHING);
  for (const [color, [longitude, latitude]] of Object.entries(places)) {
    const onMap = scene.mapProjection.project(Cesium.Cartographic.fromDegrees(longitude, latitude, high));
    const between = new Cartesian3(onMap.z, onMap.x, onMap.y);
    Cartesian3.midpoint(between, cartesian([longitude, latitude, high]), between);
    const { x, y, z } = Cesium.Matrix4.multiplyByPoint(scene.camera.viewMatrix, between, between);
    const expected = { x: WIDTH / 2 - (FOCAL_LENGTH * x) / z, y: HEIGHT / 2 + (FOCAL_LENGTH * y) / z };
    expect(gap(picture.centerOf(color), expected), color).toBeLessThan(1);
  }
  expect(Math.abs(picture.centerOf('lime').x - picture.centerOf('red').x)).toBeLessThan(1);
  expect(picture.find('magenta').filter(({ x }) => Math.abs(x - WIDTH / 2) < 60)).toEqual([]);
  expect(wwd.pick(picture.centerOf('red'))).toEqual([]);
});
