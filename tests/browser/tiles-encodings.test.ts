// The many ways in which tiles hold their triangles, and the places where a globe is awkward.
import { SurfaceCircle, SurfaceSector } from '@westerly/shapes';
import * as Cesium from 'cesium';
import { expect, test } from 'vitest';
import { packGlb } from '../../apps/sandbox/src/data/glb.ts';
import { openGlobe } from '../support/globe.ts';
import { fill, gap } from '../support/shapes.ts';
import { addTileset, cesiumScreenPoint, metresApart } from '../support/tiles.ts';

/** One tile. `frame` places its x, y and z. */
function tilesetOf(glb, frame, boundingVolume) {
  const root = {
    transform: Cesium.Matrix4.toArray(frame),
    boundingVolume,
    geometricError: 0,
    refine: 'ADD',
    content: { uri: URL.createObjectURL(glb) },
  };
  const tileset = { asset: { version: '1.1' }, geometricError: 1e9, root };
  return URL.createObjectURL(new Blob([JSON.stringify(tileset)]));
}

function glbOf({ views, accessors, primitive = {}, node = {}, extensions = [] }) {
  const gltf = {
    extensionsUsed: ['KHR_materials_unlit', ...extensions],
    extensionsRequired: extensions,
    scene: 0,
    // The first node is in no scene.
    scenes: [{ nodes: [1] }],
    nodes: [{}, { mesh: 0, ...node }],
    materials: [{ extensions: { KHR_materials_unlit: {} } }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0, ...primitive }] }],
    accessors,
  };
  return packGlb(gltf, views);
}

/** A slope 200 m square, in glTF's axes: east, up and south. It is 30 + east / 5 + north / 10 metres high. */
const SLOPE = [
  [-100, 0, 100],
  [100, 40, 100],
  [-100, 20, -100],
  [100, 60, -100],
];
const TRIANGLES = [0, 1, 2, 2, 1, 3];
const floats = (count = 4) => ({
  bufferView: 0,
  componentType: 5126,
  type: 'VEC3',
  count,
  min: [-100, 0, -100],
  max: [100, 60, 100],
});
const bytes = (count) => ({ bufferView: 1, componentType: 5121, type: 'SCALAR', count });
const indexed = (points, indices, more = {}) => ({
  views: [{ data: Float32Array.from(points.flat()) }, { data: Uint8Array.from(indices) }],
  accessors: [floats(), bytes(indices.length)],
  ...more,
  primitive: { indices: 1, ...more.primitive },
});
/** The slope, from Draco's own encoder, at 14 bits. */
const DRACO =
  'RFJBQ08CAgEBAAAABAIAAgAAAR//AREB/wAAAQAJAwAAAgEBAQANAwEQJwEwAwAoggDAzAAQAM4cAADAzAIAAAAAAP8/AAAAAMjCAAAAAAAAyMIAAEhDDg==';

const ENCODINGS = {
  'no indices': {
    views: [{ data: Float32Array.from(TRIANGLES.flatMap((i) => SLOPE[i])) }],
    accessors: [floats(6)],
  },
  'a strip': indexed(SLOPE, [0, 1, 2, 3], { primitive: { mode: 5 } }),
  'a fan': indexed(SLOPE, [0, 1, 3, 2], { primitive: { mode: 6 } }),
  'a mirrored node': indexed(
    SLOPE.map(([x, y, z]) => [-x, y, z]),
    [0, 2, 1, 2, 3, 1],
    { node: { scale: [-1, 1, 1] } },
  ),
  'interleaved floats': {
    views: [
      { data: Float32Array.from(SLOPE.flatMap((point) => [7, 7, ...point])), byteStride: 20 },
      { data: Uint8Array.from(TRIANGLES) },
    ],
    accessors: [{ ...floats(), byteOffset: 8 }, bytes(6)],
    primitive: { indices: 1 },
  },
  'normalised shorts': {
    views: [
      {
        data: Int16Array.from(
          SLOPE.flatMap((point) => [...point.map((value) => Math.round(327.67 * value)), 0]),
        ),
        byteStride: 8,
      },
      { data: Uint8Array.from(TRIANGLES) },
    ],
    accessors: [
      {
        ...floats(),
        componentType: 5122,
        normalized: true,
        min: [-32767, 0, -32767],
        max: [32767, 19660, 32767],
      },
      bytes(6),
    ],
    primitive: { indices: 1 },
    node: { scale: [100, 100, 100] },
    extensions: ['KHR_mesh_quantization'],
  },
  Draco: {
    views: [{ data: Uint8Array.from(atob(DRACO), (letter) => letter.charCodeAt(0)) }],
    accessors: [
      { ...floats(), bufferView: undefined },
      { ...bytes(6), componentType: 5123, bufferView: undefined },
    ],
    primitive: {
      indices: 1,
      extensions: { KHR_draco_mesh_compression: { bufferView: 0, attributes: { POSITION: 0 } } },
    },
    extensions: ['KHR_draco_mesh_compression'],
  },
};

const SLOPE_BOX = { box: [0, 0, 30, 100, 0, 0, 0, 100, 0, 0, 0, 30] };
const frameAt = (position) =>
  Cesium.Transforms.eastNorthUpToFixedFrame(Cesium.Cartesian3.fromDegrees(...position));

function onSlope(frame, east, north) {
  const local = new Cesium.Cartesian3(east, north, 30 + east / 5 + north / 10);
  const { longitude, latitude, height } = Cesium.Cartographic.fromCartesian(
    Cesium.Matrix4.multiplyByPoint(frame, local, local),
  );
  return [Cesium.Math.toDegrees(longitude), Cesium.Math.toDegrees(latitude), height];
}

function withoutGlobe() {
  const opened = openGlobe({ width: 200, height: 150 });
  opened.wwd.scene.globe.show = false;
  return opened;
}

test('the ground is read from every form of mesh', async () => {
  const { wwd, look } = withoutGlobe();
  const frame = frameAt([-70, -33, 500]);
  for (const [name, encoding] of Object.entries(ENCODINGS)) {
    const tileset = await addTileset(wwd.scene, tilesetOf(glbOf(encoding), frame, SLOPE_BOX));
    const picture = await look({ center: onSlope(frame, 0, 0), range: 300, tilt: 30 });
    for (const place of [onSlope(frame, -60, -20), onSlope(frame, 70, 40)]) {
      const pixel = cesiumScreenPoint(wwd.scene, place);
      expect(picture.nameAt(pixel), name).toBe('white');
      expect(metresApart(wwd.toPosition(pixel) ?? [0, 0], place), name).toBeLessThan(0.05);
      expect(wwd.globe.getElevation(place), name).toBeCloseTo(place[2], 1);
    }
    wwd.scene.primitives.remove(tileset);
  }
});

test('a circle round the pole drapes whole on tiles', async () => {
  const { wwd, layer, look } = withoutGlobe();
  const frame = frameAt([0, -90, 2800]);
  await addTileset(wwd.scene, tilesetOf(glbOf(ENCODINGS['a strip']), frame, { sphere: [0, 0, 30, 150] }));
  layer.add(new SurfaceCircle({ center: [0, -90], radius: 60, attributes: fill('red') }));
  const picture = await look({ center: onSlope(frame, 0, 0), range: 250 });
  const colorAt = (radius, angle) =>
    picture.nameAt(
      cesiumScreenPoint(wwd.scene, onSlope(frame, radius * Math.cos(angle), radius * Math.sin(angle))),
    );
  for (let angle = 0; angle < 6.2; angle += 0.4)
    expect([1, 30, 55, 65].map((radius) => colorAt(radius, angle))).toEqual(['red', 'red', 'red', 'white']);
  expect(wwd.stats.drawCalls).toBeLessThan(40);
});

test('on tiles that wrap the Earth, drapes are in place from orbit, and the far side is hidden', async () => {
  const { wwd, layer, look } = withoutGlobe();
  const shape = { radii: Cesium.Ellipsoid.WGS84.radii, stackPartitions: 120, slicePartitions: 240 };
  const { attributes, indices } = Cesium.EllipsoidGeometry.createGeometry(
    new Cesium.EllipsoidGeometry(shape),
  );
  const radius = 6378137;
  const earth = glbOf({
    views: [{ data: Float32Array.from(attributes.position.values) }, { data: Uint32Array.from(indices) }],
    accessors: [
      {
        ...floats(attributes.position.values.length / 3),
        min: [-radius, -radius, -radius],
        max: [radius, radius, radius],
      },
      { ...bytes(indices.length), componentType: 5125 },
    ],
    primitive: { indices: 1 },
    // Undoes the turn from glTF's axes.
    node: { rotation: [-Math.SQRT1_2, 0, 0, Math.SQRT1_2] },
  });
  await addTileset(
    wwd.scene,
    tilesetOf(earth, Cesium.Matrix4.IDENTITY, { box: [0, 0, 0, radius, 0, 0, 0, radius, 0, 0, 0, radius] }),
  );
  const center = [179, 44];
  layer.add(new SurfaceSector({ sector: [170, 40, -172, 48], attributes: fill('red') }));
  const picture = await look({ center, range: 6e6 });
  const colorAt = (place) => picture.nameAt(cesiumScreenPoint(wwd.scene, place));
  expect(
    [
      [179, 40.7],
      [179, 47.3],
      [171, 44],
      [-173, 44],
    ].map(colorAt),
  ).toEqual(Array(4).fill('red'));
  expect(
    [
      [179, 39.3],
      [179, 48.7],
      [169, 44],
      [-171, 44],
    ].map(colorAt),
  ).toEqual(Array(4).fill('white'));
  expect(gap(wwd.toScreen(center), { x: 100, y: 75 })).toBeLessThan(0.5);
  expect(wwd.toScreen([-1, -44])).toBeUndefined();
  // The flat triangles dip under the ellipsoid by up to a kilometre.
  expect(wwd.globe.getElevation(center)).toBeGreaterThan(-1200);
  expect(wwd.globe.getElevation(center)).toBeLessThan(-1);
});
