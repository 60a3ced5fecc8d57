import { Path, Placemark, SurfaceCircle, SurfacePolyline } from '@westerly/shapes';
import * as Cesium from 'cesium';
import { describe, expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { fill, gridOf, objectsOf, stroke } from '../support/shapes.ts';
import { cesiumScreenPoint } from '../support/tiles.ts';

const SIZE = { width: 160, height: 120 };
const MIDDLE = { x: 80, y: 60 };
const RED = [255, 0, 0];

function night(scene) {
  scene.globe.enableLighting = true;
  // From the far side of the Earth.
  scene.light = new Cesium.DirectionalLight({ direction: new Cesium.Cartesian3(1, 0, 0) });
}

/** Water glints only by day, and Cesium's own sun follows the clock. */
function afternoon(scene) {
  scene.light = new Cesium.DirectionalLight({ direction: new Cesium.Cartesian3(-0.8, 0.6, 0) });
}

function allSea() {
  const provider = new Cesium.CustomHeightmapTerrainProvider({
    width: 2,
    height: 2,
    callback: () => undefined,
  });
  const tile = { buffer: new Float32Array(81), width: 9, height: 9, waterMask: Uint8Array.of(255) };
  return Object.defineProperties(provider, {
    hasWaterMask: { value: true },
    requestTileGeometry: { value: async () => new Cesium.HeightmapTerrainData(tile) },
  });
}

const blueMaterial = () => Cesium.Material.fromType('Color', { color: Cesium.Color.BLUE });

describe('shadeDraped', () => {
  test.each([
    ['under the atmosphere', (scene) => (scene.globe.showGroundAtmosphere = true)],
    ['at night', night],
    ['over water', (scene) => [afternoon(scene), (scene.terrainProvider = allSea())]],
    ['at night over a material', (scene) => [night(scene), (scene.globe.material = blueMaterial())]],
  ])('false keeps a draped colour exact %s, and leaves the rest of the globe alone', async (_, configure) => {
    const { wwd, layer, look } = openGlobe(SIZE);
    configure(wwd.scene);
    layer.add(new SurfaceCircle({ center: [0, 0], radius: 1.5e6, attributes: fill('red') }));
    const shaded = await look({ center: [0, 0], range: 1.5e7 });
    expect(shaded.nameAt(MIDDLE, 10)).not.toBe('red');
    expect(shaded.at(MIDDLE)[0]).toBeGreaterThan(Math.max(shaded.at(MIDDLE)[2], 50));

    wwd.shadeDraped = false;
    const exact = await look();
    expect(exact.at(MIDDLE)).toEqual(RED);
    const beside = { x: 105, y: 60 };
    exact
      .at(beside)
      .forEach((channel, i) => expect(Math.abs(channel - shaded.at(beside)[i])).toBeLessThan(12));
  });

  test('draped shapes show over an opaque material, on the globe and on the map', async () => {
    const { wwd, layer, look } = openGlobe(SIZE);
    wwd.scene.globe.material = blueMaterial();
    layer.add(new SurfaceCircle({ center: [0, 0], radius: 1.5e6, attributes: fill('#ff000080') }));
    const colors = (picture) => [picture.nameAt(MIDDLE, 0), picture.nameAt({ x: 105, y: 60 })];
    expect(colors(await look({ center: [0, 0], range: 1.5e7 }))).toEqual(['128,0,127', 'blue']);
    wwd.mode = '2d';
    wwd.shadeDraped = false;
    expect(colors(await look())).toEqual(['128,0,127', 'blue']);
    expect(() => (wwd.shadeDraped = 'no')).toThrow(/shadeDraped/);
  });
});

describe('what is drawn is what is picked and labelled', () => {
  const hole = [-0.0008, -0.0008, 0.0008, -0.0008, 0.0008, 0.0008, -0.0008, 0.0008];
  const polygons = (inverse) =>
    new Cesium.ClippingPolygonCollection({
      inverse,
      polygons: [new Cesium.ClippingPolygon({ positions: Cesium.Cartesian3.fromDegreesArray(hole) })],
    });
  // Cuts away all that is west of 90 m east.
  const planes = () =>
    new Cesium.ClippingPlaneCollection({
      planes: [new Cesium.ClippingPlane(Cesium.Cartesian3.UNIT_X, -90)],
      modelMatrix: Cesium.Transforms.eastNorthUpToFixedFrame(Cesium.Cartesian3.fromDegrees(0, 0)),
    });
  const translucent = (globe, more = {}) =>
    Object.assign(globe.translucency, { enabled: true, frontFaceAlpha: 0.1, ...more });

  /** How to set the globe up; whether a mark 300 m down shows; whether drapes show in the middle, and to the east. */
  const SETUPS = [
    ['a solid globe', () => undefined, false, [true, true]],
    ['no depth test against terrain', (globe) => (globe.depthTestAgainstTerrain = false), true, [true, true]],
    ['a translucent globe', translucent, true],
    [
      'translucency elsewhere',
      (globe) => translucent(globe, { rectangle: Cesium.Rectangle.fromDegrees(5, 5, 6, 6) }),
      false,
    ],
    ['clipping planes', (globe) => (globe.clippingPlanes = planes()), true, [false, true]],
    ['a clipping polygon', (globe) => (globe.clippingPolygons = polygons(false)), true, [false, true]],
    [
      'an inverse clipping polygon',
      (globe) => (globe.clippingPolygons = polygons(true)),
      false,
      [true, false],
    ],
    [
      'a limit rectangle',
      (globe) => (globe.cartographicLimitRectangle = Cesium.Rectangle.fromDegrees(0.0008, -1, 1, 1)),
      true,
      [false, true],
    ],
    ['a hidden globe', (globe) => (globe.show = false), true, [false, false]],
  ];

  test.each(SETUPS)('with %s', async (name, configure, seesUnder, draped) => {
    const terrain = name === 'a clipping polygon' ? gridOf([-1, -1, 1, 1], 3, () => 4) : undefined;
    const { wwd, layer, look } = openGlobe({ width: 240, height: 180, terrain });
    const pixelOf = (position) => cesiumScreenPoint(wwd.scene, position);
    const under = [0, 0, -300];
    const mark = layer.add(
      new Placemark({
        position: under,
        altitudeMode: 'absolute',
        label: 'MM',
        attributes: { interiorColor: 'lime' },
      }),
    );
    const pipe = layer.add(
      new Path({
        positions: [
          [-0.0004, 0.0006, -300],
          [0.0004, 0.0006, -300],
        ],
        attributes: stroke('cyan', 3),
      }),
    );
    const places = [
      [0, -0.0005, 0],
      [0.0014, -0.0005, 0],
    ];
    const discs = places.map((center) => new SurfaceCircle({ center, radius: 20, attributes: fill('red') }));
    layer.addAll(discs);
    const line = layer.add(
      new SurfacePolyline({
        positions: [
          [-0.01, -0.0005],
          [0.01, -0.0005],
        ],
        attributes: stroke('red', 3),
      }),
    );
    await look({ center: [0, 0], range: 400 });

    configure(wwd.scene.globe);
    const picture = await look();
    const pipeAt = pixelOf([0, 0.0006, -300]);
    expect({
      dot: picture.count('lime') > 10,
      pipe: picture.count('cyan') > 10,
      label: picture.count('white') > 10,
      picked: objectsOf(wwd.pick(pixelOf(under))).includes(mark),
      pipePicked: objectsOf(wwd.pick(pipeAt)).includes(pipe),
      placed: wwd.toScreen(under) !== undefined,
    }).toEqual(
      Object.fromEntries(
        ['dot', 'pipe', 'label', 'picked', 'pipePicked', 'placed'].map((key) => [key, seesUnder]),
      ),
    );

    draped?.forEach((shows, i) => {
      const { x, y } = pixelOf(places[i]);
      const disc = discs[i];
      expect(picture.nameAt({ x, y }) === 'red').toBe(shows);
      expect(objectsOf(wwd.pick({ x, y }))).toEqual(shows ? [line, disc] : []);
      expect(objectsOf(wwd.pickRectangle({ x: x - 2, y: y - 2, width: 4, height: 4 }))).toEqual(
        shows ? [line, disc] : [],
      );
    });
  });

  test('without a depth test, the plane of the horizon hides what Cesium hides', async () => {
    const { wwd, layer, look } = openGlobe(SIZE);
    wwd.scene.globe.depthTestAgainstTerrain = false;
    const mark = layer.add(
      new Placemark({
        position: [0, 0, -3000],
        altitudeMode: 'absolute',
        attributes: { interiorColor: 'lime' },
      }),
    );
    for (const [range, shows] of [
      [5000, true],
      [1000, false],
    ]) {
      const picture = await look({ center: [0, 0], range });
      expect([picture.nameAt(MIDDLE) === 'lime', objectsOf(wwd.pick(MIDDLE)).includes(mark)]).toEqual([
        shows,
        shows,
      ]);
    }
  });

  test('from under the ground, the ground hides what is above it, and its drapes are picked', async () => {
    const { wwd, layer, look } = openGlobe(SIZE);
    wwd.scene.screenSpaceCameraController.enableCollisionDetection = false;
    const disc = layer.add(new SurfaceCircle({ center: [0, 0], radius: 200, attributes: fill('red') }));
    layer.add(
      new Placemark({
        position: [0, 0, 500],
        altitudeMode: 'absolute',
        label: 'MM',
        attributes: { interiorColor: 'lime' },
      }),
    );
    const picture = await look({ center: [0, 0, 0], range: 1000, tilt: 180 });
    expect([picture.nameAt(MIDDLE), picture.count('white')]).toEqual(['red', 0]);
    expect(objectsOf(wwd.pick(MIDDLE))).toEqual([disc]);
  });
});
