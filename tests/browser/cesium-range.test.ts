// The round that every supported Cesium must pass. `npm run test:cesium` runs it on the others.
import { AnalyticSurface } from '@westerly/analytics';
import { distanceBetween } from '@westerly/core';
import { ShapeEditor } from '@westerly/editor';
import { CappedCylinder, Path, Placemark, SurfacePolygon } from '@westerly/shapes';
import { Cartesian3, Color, DirectionalLight, Material, VERSION } from 'cesium';
import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { mouseOn } from '../support/input.ts';
import { attachTo, openViewer } from '../support/plain-host.ts';
import { fill, gridOf, square, stroke } from '../support/shapes.ts';
import { addTileset, cesiumScreenPoint, hillSite, metresApart } from '../support/tiles.ts';

const VIEW = { center: [10, 45], range: 4e5 };

/** One shape of each family, each with its colour and a position where it shows. */
function everyFamily() {
  const line = [
    [8.9, 44.7, 2000],
    [8.9, 45.3, 2000],
  ];
  const grid = {
    sector: [9.8, 44.2, 10.2, 44.45],
    width: 2,
    height: 2,
    values: [0, 0, 0, 0],
    altitude: 2000,
  };
  const solid = { ...fill('blue'), enableLighting: false };
  return [
    ['red', [10, 45], new SurfacePolygon({ boundaries: [square(9.7, 44.7, 0.6)], attributes: fill('red') })],
    ['lime', [8.9, 45, 2000], new Path({ positions: line, attributes: stroke('lime', 7) })],
    [
      'blue',
      [11, 45, 3000],
      new CappedCylinder({ center: [11, 45], outerRadius: 2e4, upperAltitude: 3000, attributes: solid }),
    ],
    [
      'yellow',
      [10, 45.7],
      new Placemark({ position: [10, 45.7], size: 14, label: 'Hut', attributes: fill('yellow') }),
    ],
    ['magenta', [10, 44.3, 2000], new AnalyticSurface({ ...grid, ramp: ['magenta', 'magenta'] })],
  ];
}

test('it is the release that was asked for', () => {
  // Some releases leave out their patch number.
  const minor = (version) => version.split('.').slice(0, 2);
  expect(minor(VERSION)).toEqual(minor(import.meta.env.CESIUM_UNDER_TEST ?? '1.145.0'));
});

test.each([
  ['a window of its own', () => openGlobe({ width: 240, height: 180, imagery: true })],
  ["a host's viewer", () => attachTo(openViewer())],
])('%s draws and picks, follows a moving camera, takes a drag and shows the map', async (_, open) => {
  const { wwd, layer, look } = open();
  wwd.terrain = gridOf([8, 43, 12, 47], 2, () => 500);
  const family = everyFamily();
  layer.addAll(family.map(([, , shape]) => shape));
  const expectAll = (picture) => {
    for (const [color, position, shape] of family) {
      const point = wwd.toScreen(position);
      expect(picture.nameAt(point), shape.kind).toBe(color);
      expect(wwd.pick(point)[0]?.object, shape.kind).toBe(shape);
    }
  };
  expectAll(await look(VIEW));

  // Outrunning the terrain has Cesium make tiles in the middle of a frame.
  await wwd.goTo({ center: [10.1, 45.1], range: 3000, tilt: 50, duration: 0.5 });
  expectAll(await look({ ...VIEW, heading: 20, tilt: 15, duration: 0.3 }));

  const polygon = family[0][2];
  const editor = new ShapeEditor(wwd, polygon, { armed: true, snapping: false });
  await look(VIEW);
  const target = wwd.toScreen([9.4, 44.5]);
  await mouseOn(wwd.canvas).drag(wwd.toScreen([9.7, 44.7]), target);
  // A pixel is about 2 km.
  expect(distanceBetween(polygon.boundaries[0][0], [9.4, 44.5])).toBeLessThan(3000);
  expect(distanceBetween(wwd.viewpoint.center, VIEW.center)).toBeLessThan(1);
  editor.armed = false;
  expect((await look()).nameAt(wwd.toScreen([9.62, 44.66]))).toBe('red');

  wwd.mode = '2d';
  expectAll(await look());
  wwd.mode = '3d';
  expectAll(await look());
});

test('3D Tiles are ground, which a shape drapes on and is dragged over', async () => {
  const { wwd, layer, look } = openGlobe({ width: 320, height: 240 });
  const site = hillSite();
  const { at, on } = site;
  const pixelOf = (position) => cesiumScreenPoint(wwd.scene, position);
  wwd.scene.globe.show = false;
  await addTileset(wwd.scene, site, { maximumScreenSpaceError: 1 });
  const boundaries = [[at(-80, -40), at(0, -50), at(-40, 50)]];
  const polygon = layer.add(new SurfacePolygon({ boundaries, attributes: fill('red') }));
  const editor = new ShapeEditor(wwd, polygon, { armed: true, snapping: false });
  await look({ center: on(0, 0), range: 250, tilt: 40 });

  const target = on(50, 30);
  await mouseOn(wwd.canvas).drag(pixelOf(on(-40, 50)), pixelOf(target));
  const [longitude, latitude] = polygon.boundaries[0][2];
  expect(metresApart([longitude, latitude, wwd.globe.getElevation(target)], target)).toBeLessThan(0.5);
  editor.armed = false;
  const picture = await look();
  expect([on(10, 0), on(-40, 30)].map((place) => picture.nameAt(pixelOf(place)) === 'red')).toEqual([
    true,
    false,
  ]);
  expect(wwd.pick(pixelOf(on(10, 0)))[0].object).toBe(polygon);
});

test("shapes keep their colours at night, over a globe material and a host's translucent box", async () => {
  const viewer = openViewer();
  const { scene } = viewer;
  scene.globe.material = Material.fromType('Color', { color: Color.BLUE });
  scene.globe.enableLighting = true;
  scene.light = new DirectionalLight({ direction: Cartesian3.UNIT_X });
  viewer.entities.add({
    position: Cartesian3.fromDegrees(15, 0, 1e5),
    box: { dimensions: new Cartesian3(1e6, 1e6, 1e5), material: Color.LIME.withAlpha(0.5) },
  });
  const { wwd, layer, look } = attachTo(viewer);
  wwd.shadeDraped = false;
  const above = [15, 0, 5e5];
  layer.add(new SurfacePolygon({ boundaries: [square(-5, -5, 10)], attributes: fill('red') }));
  layer.add(
    new Placemark({ position: above, altitudeMode: 'absolute', size: 8, attributes: fill('magenta') }),
  );
  await look({ center: [5, 0], range: 6e6 });
  const greenOfBox = async () => (await look()).at(wwd.toScreen([13, 3, 1.5e5]))[1];
  await expect.poll(greenOfBox, { timeout: 60_000 }).toBeGreaterThan(20);
  const picture = await look();
  expect(picture.at(wwd.toScreen([0, 0]))).toEqual([255, 0, 0]);
  expect(picture.nameAt(wwd.toScreen(above), 4)).toBe('magenta');
});
