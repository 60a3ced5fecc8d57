import { AnalyticSurface } from '@westerly/analytics';
import { LengthMeasurer } from '@westerly/core';
import { DrawTool, MeasureTool, ShapeEditor } from '@westerly/editor';
import {
  Path,
  Placemark,
  SurfaceCircle,
  SurfaceImage,
  SurfacePolygon,
  SurfacePolyline,
  SurfaceSector,
  SurfaceText,
} from '@westerly/shapes';
import * as Cesium from 'cesium';
import { expect, onTestFinished, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { mouseOn } from '../support/input.ts';
import { keyboard } from '../support/keyboard.ts';
import { hasMoreSamples, moreSampleUrl } from '../support/served-samples.ts';
import { fill, gap, objectsOf, stroke } from '../support/shapes.ts';
import { addTileset, cesiumScreenPoint, hillSite, metresApart, TILE_GREY } from '../support/tiles.ts';

const MIDDLE = { x: 160, y: 120 };

/** A window with its globe hidden, on the finest tiles of a site unless the test says otherwise. */
async function onTiles(site = hillSite(), options = {}) {
  const opened = openGlobe({ width: 320, height: 240 });
  const { scene } = opened.wwd;
  scene.globe.show = false;
  const tileset = await addTileset(scene, site, { maximumScreenSpaceError: 1, ...options });
  return { ...opened, ...site, scene, tileset, pixelOf: (position) => cesiumScreenPoint(scene, position) };
}

const dot = (position, more = {}) =>
  new Placemark({ position, attributes: { interiorColor: 'lime' }, ...more });
const labelled = (position) => dot(position, { label: 'MMMM' });

test.each([
  ['above the ellipsoid', 1600, [11, 47]],
  ['below it, across 180°', -30, [179.9999, -17]],
])('3D Tiles are the ground %s', async (_, base, center) => {
  const { wwd, layer, look, at, on, pixelOf } = await onTiles(hillSite(base, center));
  const disc = layer.add(new SurfaceCircle({ center: at(-60, 0), radius: 25, attributes: fill('red') }));
  const clamped = layer.add(labelled(at(20, -40)));
  const raised = layer.add(
    dot([...at(40, 20), 30], { altitudeMode: 'relativeToGround', attributes: { interiorColor: 'blue' } }),
  );
  const positions = [at(-120, 70), at(20, 70)];
  const line = layer.add(
    new Path({
      positions,
      altitudeMode: 'clampToGround',
      followTerrain: true,
      attributes: stroke('cyan', 4),
    }),
  );
  const picture = await look({ center: on(0, 0), range: 300, tilt: 45 });

  for (const place of [on(0, 0), on(-100, 30), on(70, -60), on(-33, 150)]) {
    expect(metresApart(wwd.toPosition(pixelOf(place)), place)).toBeLessThan(0.5);
    expect(wwd.globe.getElevation(place)).toBeCloseTo(place[2], 0);
    expect(gap(wwd.toScreen(place.slice(0, 2)), pixelOf(place))).toBeLessThan(0.5);
  }
  const inAir = [...at(40, 20), on(40, 20)[2] + 30];
  for (const [shape, place, color] of [
    [disc, on(-60, 0), 'red'],
    [clamped, on(20, -40), 'lime'],
    [raised, inAir, 'blue'],
    [line, on(-62, 70), 'cyan'],
  ]) {
    expect(picture.nameAt(pixelOf(place))).toBe(color);
    const [top] = wwd.pick(pixelOf(place));
    expect(top.object).toBe(shape);
    expect(metresApart(top.position, place)).toBeLessThan(0.5);
  }
  expect(picture.at(pixelOf(on(-60, 0)))).toEqual([255, 0, 0]);
  expect(picture.nameAt(pixelOf(on(-82, 0)))).toBe('red');
  expect(picture.at(pixelOf(on(-88, 0)))).toEqual(TILE_GREY);
  expect(picture.count('white')).toBeGreaterThan(30);
});

test('images, text and analytic grids drape too, and an edit shows in the next frame', async () => {
  const { layer, look, nextFrame, at, on, pixelOf } = await onTiles();
  const sector = (west, south) => [...at(west, south), ...at(west + 50, south + 50)];
  const canvas = Object.assign(document.createElement('canvas'), { width: 16, height: 16 });
  const context = canvas.getContext('2d');
  for (const [color, rows] of [
    ['blue', 16],
    ['yellow', 8],
  ]) {
    context.fillStyle = color;
    context.fillRect(0, 0, 16, rows);
  }
  layer.add(new SurfaceImage({ image: canvas, sector: sector(-100, 0) }));
  layer.add(new SurfaceText({ text: 'MM', position: at(0, -50), size: 40, attributes: fill('magenta') }));
  const grid = {
    width: 2,
    height: 2,
    values: [1, 1, 1, 1],
    ramp: ['cyan', 'cyan'],
    altitudeMode: 'clampToGround',
  };
  layer.add(new AnalyticSurface({ sector: sector(-25, 0), ...grid }));
  const disc = layer.add(new SurfaceCircle({ center: at(70, 0), radius: 15, attributes: fill('red') }));
  const picture = await look({ center: on(0, 0), range: 300 });
  const places = [on(-75, 40), on(-75, 10), on(0, 25), on(70, 0)];
  expect(places.map((place) => picture.nameAt(pixelOf(place)))).toEqual(['yellow', 'blue', 'cyan', 'red']);
  expect(picture.count('magenta')).toBeGreaterThan(200);

  disc.center = at(70, -50);
  const next = await nextFrame();
  expect([next.at(pixelOf(on(70, 0))), next.at(pixelOf(on(70, -50)))]).toEqual([TILE_GREY, [255, 0, 0]]);
});

test('a draped edge is sharp and in its place from 1 m to 2 km, on a roof too', async () => {
  const { layer, look, at, on, tower } = await onTiles();
  const sector = [...at(100, -390), ...at(390, 390)];
  layer.add(new SurfaceSector({ sector, attributes: fill('red') }));
  const roof = [...at(100, 100), tower.roof];
  for (const [center, range] of [
    [on(100, 0), 2000],
    [on(100, 0), 40],
    [on(100, 0), 1],
    [roof, 2],
  ]) {
    const picture = await look({ center, range });
    const row = [157.5, 158.5, 161.5, 162.5].map((x) => picture.at({ x, y: MIDDLE.y }));
    expect(row, `at ${range} m`).toEqual([TILE_GREY, TILE_GREY, [255, 0, 0], [255, 0, 0]]);
  }
});

test.each([
  ['by default', () => undefined],
  ['with multisampling', (scene) => (scene.msaaSamples = 4)],
  ['without logarithmic depth', (scene) => (scene.logarithmicDepthBuffer = false)],
  ['through an orthographic camera', (scene) => scene.camera.switchToOrthographicFrustum()],
])('a translucent fill is blended exactly once in every pixel, %s', async (_, configure) => {
  const site = { ...hillSite(), buildings: [] };
  const { scene, layer, look, at, on } = await onTiles(site);
  configure(scene);
  layer.add(
    new SurfaceSector({ sector: [...at(-500, -500), ...at(500, 500)], attributes: fill('#ff000080') }),
  );
  for (const viewpoint of [{ range: 200 }, { range: 4, tilt: 60, heading: 35 }]) {
    const picture = await look({ center: on(60, 10), ...viewpoint });
    const sky = picture.count([7, 11, 20], 2);
    expect(sky).toBeLessThan(0.3 * 320 * 240);
    // The skyline is smoothed, so its pixels are part sky.
    expect(picture.count([192, 64, 64], 2) + sky).toBeGreaterThanOrEqual(320 * 240 - (sky > 0 ? 500 : 0));
    expect(picture.count(TILE_GREY, 2) + picture.count([223, 32, 32], 4)).toBe(0);
  }
});

test('shapes, heights and measurements follow finer tiles, and a tileset that is moved or removed', async () => {
  const { wwd, scene, tileset, layer, look, nextFrame, at, on, pixelOf } = await onTiles(hillSite(), {
    maximumScreenSpaceError: 2000,
  });
  // On a crest between the coarsest level's samples.
  const crest = on(-75, -175);
  layer.add(dot(at(-75, -175)));
  const tool = new MeasureTool(wwd);
  onTestFinished(() => tool.clear());
  tool.followTerrain = true;
  await look({ center: crest, range: 180, tilt: 60 });
  expect(Math.abs(wwd.globe.getElevation(crest) - crest[2])).toBeGreaterThan(1);
  const measured = tool.measure('profile');
  const mouse = mouseOn(wwd.canvas);
  for (const x of [40, 280]) await mouse.click({ x, y: 160 });
  await keyboard.press('Enter');
  const coarse = await measured;

  tileset.maximumScreenSpaceError = 1;
  await nextFrame();
  const picture = await look();
  expect(wwd.globe.getElevation(crest)).toBeCloseTo(crest[2], 0);
  expect(gap(picture.centerOf('lime'), pixelOf(crest))).toBeLessThan(1);
  const { positions, profile } = tool.result;
  expect(positions).toEqual(coarse.positions);
  const worst = ({ points }) =>
    Math.max(...points.map(({ position, height }) => Math.abs(height - hillSite().heightOf(position))));
  expect(worst(profile)).toBeLessThan(0.5);
  expect(worst(coarse.profile)).toBeGreaterThan(0.5);
  tool.clear();

  const up = Cesium.Ellipsoid.WGS84.geodeticSurfaceNormal(Cesium.Cartesian3.fromDegrees(...crest));
  tileset.modelMatrix = Cesium.Matrix4.fromTranslation(Cesium.Cartesian3.multiplyByScalar(up, 10, up));
  await nextFrame();
  const lifted = await look();
  expect(gap(lifted.centerOf('lime'), pixelOf([crest[0], crest[1], crest[2] + 10]))).toBeLessThan(1);

  scene.primitives.remove(tileset);
  await nextFrame();
  await look();
  expect(wwd.globe.getElevation(crest)).toBe(0);
});

test('a building hides the labels, places and picks behind it, whether or not it is ground', async () => {
  const { wwd, layer, look, at, on, tower, pixelOf } = await onTiles();
  const behind = on(100, 140);
  layer.add(dot(behind, { label: 'MMMM', altitudeMode: 'absolute' }));
  for (const drapeOn of ['auto', 'terrain']) {
    wwd.drapeOn = drapeOn;
    const hidden = await look({ center: behind, range: 250, tilt: 65 });
    expect([hidden.count('white'), hidden.count('lime'), wwd.toScreen(behind), wwd.pick(MIDDLE)]).toEqual([
      0,
      0,
      undefined,
      [],
    ]);
    const shown = await look({ center: behind, range: 250, tilt: 65, heading: 180 });
    expect(shown.count('white')).toBeGreaterThan(30);
    expect(wwd.pick(MIDDLE)).toHaveLength(1);
  }

  wwd.drapeOn = 'auto';
  const line = layer.add(
    new SurfacePolyline({ positions: [at(100, 0), at(100, 200)], attributes: stroke('red', 4) }),
  );
  const picture = await look({ center: behind, range: 250, tilt: 65 });
  const wall = [...at(100, 80), tower.roof - 25];
  expect(metresApart(wwd.toPosition(pixelOf(wall)), wall)).toBeLessThan(0.5);
  expect(picture.nameAt(pixelOf(wall))).toBe('red');
  expect(objectsOf(wwd.pick(pixelOf(wall)))).toEqual([line]);
  expect(wwd.globe.getElevation(at(100, 100))).toBeCloseTo(tower.roof, 1);
  expect(wwd.toPosition({ x: 160, y: 1 })).toBeUndefined();
});

test('drapeOn chooses where shapes are drawn, and they are picked only there', async () => {
  const { wwd, scene, layer, look, at, on, pixelOf } = await onTiles(hillSite(100));
  scene.globe.show = true;
  layer.add(new SurfaceCircle({ center: at(400, 0), radius: 300, attributes: fill('red') }));
  await look({ center: on(400, 0), range: 700 });
  const places = [on(300, 0), [...at(550, 0), 0]];
  const expected = { auto: [false, true], terrain: [false, true], tiles: [true, false], both: [true, true] };
  for (const [drapeOn, draped] of Object.entries(expected)) {
    wwd.drapeOn = drapeOn;
    const picture = await look();
    expect(
      places.map((place) => picture.nameAt(pixelOf(place)) === 'red'),
      drapeOn,
    ).toEqual(draped);
    expect(
      places.map((place) => wwd.pick(pixelOf(place)).length > 0),
      drapeOn,
    ).toEqual(draped);
    expect(wwd.globe.getElevation(places[0]), drapeOn).toBeCloseTo(draped[0] ? places[0][2] : 0, 0);
    expect(metresApart(wwd.toPosition(pixelOf(places[1])), places[1]), drapeOn).toBeLessThan(0.5);
  }
  expect(() => (wwd.drapeOn = 'roofs')).toThrow(/drapeOn/);
  expect(wwd.drapeOn).toBe('both');
});

test('drawing, dragging, snapping and measuring land on the tiles', async () => {
  const { wwd, layer, look, at, on, heightAt, pixelOf } = await onTiles();
  const fence = layer.add(
    new SurfacePolyline({ positions: [at(60, -60), at(60, 30)], attributes: stroke('cyan', 2) }),
  );
  await look({ center: on(0, 0), range: 250, tilt: 40 });
  const mouse = mouseOn(wwd.canvas);
  const onGround = ([longitude, latitude], like) => [longitude, latitude, like[2]];

  const corners = [on(-80, -40), on(0, -50), on(-40, 50)];
  const drawn = new DrawTool(wwd, layer).draw(new SurfacePolygon({ attributes: fill('red') }));
  for (const corner of corners) await mouse.click(pixelOf(corner));
  await keyboard.press('Enter');
  const polygon = await drawn;
  polygon.boundaries[0].forEach((vertex, i) =>
    expect(metresApart(onGround(vertex, corners[i]), corners[i])).toBeLessThan(0.5),
  );

  const editor = new ShapeEditor(wwd, polygon, { snapping: true });
  onTestFinished(() => (editor.armed = false));
  editor.armed = true;
  await look();
  await mouse.drag(pixelOf(corners[2]), pixelOf(on(10, 70)));
  expect(metresApart(onGround(polygon.boundaries[0][2], on(10, 70)), on(10, 70))).toBeLessThan(0.5);
  await mouse.drag(pixelOf(on(10, 70)), pixelOf(on(57, 27)));
  expect(polygon.boundaries[0][2].slice(0, 2)).toEqual(fence.positions[1]);

  let length = 0;
  for (let east = -90; east < 90; east += 0.1)
    length += metresApart(
      [...at(east, 0), heightAt(east, 0)],
      [...at(east + 0.1, 0), heightAt(east + 0.1, 0)],
    );
  const measurer = new LengthMeasurer({ positions: [at(-90, 0), at(90, 0)], followTerrain: true });
  expect(Math.abs(measurer.getLength(wwd.globe) - length)).toBeLessThan(0.2);
  expect(Math.abs((await measurer.getLengthAsync(wwd.globe)) - length)).toBeLessThan(0.2);
});

test('exaggerated tiles keep their true heights', async () => {
  const { wwd, layer, look, at, on, pixelOf } = await onTiles(hillSite(200));
  wwd.verticalExaggeration = 3;
  layer.add(new SurfaceCircle({ center: at(60, 0), radius: 8, attributes: fill('red') }));
  const picture = await look({ center: on(0, 0), range: 300, tilt: 40 });
  const place = on(60, 0);
  const pixel = pixelOf([place[0], place[1], 3 * place[2]]);
  expect(gap(picture.centerOf('red'), pixel)).toBeLessThan(1.5);
  expect(metresApart(wwd.toPosition(pixel), place)).toBeLessThan(0.5);
});

test('what is clipped from a tileset is not ground, and hides nothing', async () => {
  const { wwd, tileset, layer, look, nextFrame, at, on, pixelOf } = await onTiles();
  layer.add(new SurfaceCircle({ center: at(0, 0), radius: 200, attributes: fill('red') }));
  const buried = [...at(60, 0), 1500];
  const mark = layer.add(dot(buried, { altitudeMode: 'absolute' }));
  await look({ center: on(0, 0), range: 300 });
  const hole = [at(20, -50), at(120, -50), at(120, 50), at(20, 50)];
  const cuts = {
    clippingPolygons: new Cesium.ClippingPolygonCollection({
      polygons: [new Cesium.ClippingPolygon({ positions: Cesium.Cartesian3.fromDegreesArray(hole.flat()) })],
    }),
    clippingPlanes: new Cesium.ClippingPlaneCollection({
      planes: [new Cesium.ClippingPlane(new Cesium.Cartesian3(-1, 0, 0), 20)],
    }),
  };
  for (const [name, cut] of Object.entries(cuts)) {
    tileset[name] = cut;
    await nextFrame();
    const picture = await look();
    expect(
      [on(-40, 0), on(60, 30), buried].map((place) => picture.nameAt(pixelOf(place))),
      name,
    ).toEqual(['red', '7,11,20', 'lime']);
    expect(wwd.pick(pixelOf(on(-40, 0))), name).toHaveLength(1);
    expect([wwd.pick(pixelOf(on(60, 30))), wwd.toPosition(pixelOf(on(60, 30)))], name).toEqual([
      [],
      undefined,
    ]);
    expect(objectsOf(wwd.pick(pixelOf(buried))), name).toEqual([mark]);
    cut.enabled = false;
    await nextFrame();
    expect(objectsOf(wwd.pick(pixelOf(buried))), name).not.toContain(mark);
  }
});

test('what the host clamps to tiles lies over Westerly’s drapes, and its models are not painted', async () => {
  const { scene, layer, look, at, on, pixelOf } = await onTiles();
  layer.add(new SurfaceCircle({ center: at(0, 0), radius: 200, attributes: fill('red') }));
  const box = (place, color) => ({
    geometryInstances: new Cesium.GeometryInstance({
      geometry: Cesium.BoxGeometry.fromDimensions({ dimensions: new Cesium.Cartesian3(30, 30, 30) }),
      modelMatrix: Cesium.Transforms.eastNorthUpToFixedFrame(Cesium.Cartesian3.fromDegrees(...place)),
      attributes: { color: Cesium.ColorGeometryInstanceAttribute.fromColor(color) },
    }),
    appearance: new Cesium.PerInstanceColorAppearance({ flat: true, translucent: false }),
    asynchronous: false,
  });
  scene.primitives.add(new Cesium.ClassificationPrimitive(box(on(-50, 0), Cesium.Color.YELLOW)));
  scene.primitives.add(new Cesium.Primitive(box(on(50, 0), Cesium.Color.BLUE)));
  const picture = await look({ center: on(0, 0), range: 300 });
  const places = [on(-50, 0), on(0, 0), on(50, 0), on(-50, 40)];
  expect(places.map((place) => picture.nameAt(pixelOf(place)))).toEqual(['yellow', 'red', 'blue', 'red']);
});

test.skipIf(!hasMoreSamples)(
  'a published tileset of buildings: roofs agree with Cesium’s depth, until a style hides them',
  async () => {
    const { wwd, layer, look } = openGlobe({ width: 320, height: 240, drapeOn: 'both' });
    const { scene } = wwd;
    const tileset = await addTileset(scene, moreSampleUrl('3dtiles/Tileset/tileset.json'), {
      maximumScreenSpaceError: 1,
    });
    const center = [-75.6121, 40.04253];
    const circle = layer.add(new SurfaceCircle({ center, radius: 400, attributes: fill('red') }));
    const picture = await look({ center: [...center, 0], range: 400, tilt: 20 });
    expect(picture.count('red', 0)).toBe(320 * 240);

    const roofs = [];
    for (let y = 4.5; y < 240; y += 8) {
      for (let x = 4.5; x < 320; x += 8) {
        const position = wwd.toPosition({ x, y });
        if (position[2] > 5 && Math.abs(wwd.globe.getElevation(position) - position[2]) < 0.01)
          roofs.push({ x, y, position });
      }
    }
    expect(roofs.length).toBeGreaterThan(40);
    const misses = roofs.slice(0, 12).map(({ x, y, position }) => {
      const seen = Cesium.Cartographic.fromCartesian(scene.pickPosition(new Cesium.Cartesian2(x, y)));
      return Math.abs(seen.height - position[2]);
    });
    // Cesium reads the depth of a whole pixel, which at a roof's edge may be the street's.
    expect(misses.filter((miss) => miss < 0.5).length).toBeGreaterThanOrEqual(10);
    expect(objectsOf(wwd.pick(roofs[0]))).toEqual([circle]);

    tileset.style = new Cesium.Cesium3DTileStyle({ show: '${id} < 5' });
    await look();
    const standing = roofs.filter((roof) => wwd.toPosition(roof)[2] > 1);
    expect(standing.length).toBeGreaterThan(0);
    expect(standing.length).toBeLessThan(0.8 * roofs.length);
  },
);
