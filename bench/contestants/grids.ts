import { AnalyticSurface } from '@westerly/analytics';
import type { AltitudeMode } from '@westerly/core';
import {
  BoundingSphere,
  Cartesian3,
  ComponentDatatype,
  Ellipsoid,
  Geometry,
  GeometryAttribute,
  GeometryInstance,
  PerInstanceColorAppearance,
  Primitive,
  Rectangle,
  type GeometryAttributes,
} from 'cesium';
import { FIELD_BASE, FIELD_RISE, FIELD_SECTOR, gridPosition } from '../data/field.ts';
import type { Stage } from '../harness/stage.ts';
import { cartesianOf, type CesiumStage } from './cesium-stage.ts';
import type { WesterlyPlayer } from './westerly.ts';
import type { WorldWindPlayer } from './worldwind.ts';

/** Sets up a raised, coloured grid of `side` × `side` points, and gives the function that shows values on it. */
export type GridDrawer<S extends Stage> = (stage: S, side: number) => (values: Float32Array) => void;

/** The most that Web WorldWind takes along the side of a square mesh. */
const MESH_SIDE = 256;

function writeColor(bytes: Uint8Array | Uint8ClampedArray, index: number, value: number): void {
  bytes[4 * index] = bytes[4 * index + 2] = 255 * value;
  bytes[4 * index + 1] = 255 * (1 - value);
  bytes[4 * index + 3] = 255;
}

export function drawAnalyticSurface(
  { layer }: WesterlyPlayer,
  side: number,
  altitudeMode: AltitudeMode = 'absolute',
): (values: Float32Array) => void {
  const surface = new AnalyticSurface({
    altitudeMode,
    sector: FIELD_SECTOR,
    width: side,
    height: side,
    altitude: FIELD_BASE,
    verticalScale: FIELD_RISE,
    range: [0, 1],
    ramp: ['#00ff00', '#ff00ff'],
    // The peers draw none of these.
    drawShadow: false,
    attributes: { drawOutline: false, enableLighting: false, interiorOpacity: 1 },
  });
  layer.add(surface);
  return (values) => (surface.values = values);
}

function gridTriangles(side: number): Uint32Array {
  const indices = new Uint32Array(6 * (side - 1) ** 2);
  for (let cell = 0; cell < (side - 1) ** 2; cell++) {
    const corner = cell + Math.floor(cell / (side - 1));
    indices.set([corner, corner + side, corner + 1, corner + 1, corner + side, corner + side + 1], 6 * cell);
  }
  return indices;
}

/** Whatever does not depend on the values is worked out once. */
export const drawPrimitive: GridDrawer<CesiumStage> = ({ widget: { scene } }, side) => {
  const count = side * side;
  const [ground, up] = [new Float64Array(3 * count), new Float32Array(3 * count)];
  const [point, normal] = [new Cartesian3(), new Cartesian3()];
  for (let i = 0; i < count; i++) {
    cartesianOf(gridPosition(side, i % side, Math.floor(i / side)), point);
    Ellipsoid.WGS84.geodeticSurfaceNormal(point, normal);
    ground.set([point.x, point.y, point.z], 3 * i);
    up.set([normal.x, normal.y, normal.z], 3 * i);
  }
  const indices = gridTriangles(side);
  const boundingSphere = BoundingSphere.fromRectangle3D(Rectangle.fromDegrees(...FIELD_SECTOR));
  boundingSphere.radius += FIELD_BASE + FIELD_RISE;
  const appearance = new PerInstanceColorAppearance({ flat: true, translucent: false });
  let shown: Primitive | undefined;
  return (values) => {
    const [positions, colors] = [new Float64Array(3 * count), new Uint8Array(4 * count)];
    for (let i = 0; i < count; i++) {
      const altitude = FIELD_BASE + FIELD_RISE * values[i];
      for (let k = 3 * i; k < 3 * i + 3; k++) positions[k] = ground[k] + up[k] * altitude;
      writeColor(colors, i, values[i]);
    }
    const { DOUBLE, UNSIGNED_BYTE } = ComponentDatatype;
    const attributes = {
      position: new GeometryAttribute({
        componentDatatype: DOUBLE,
        componentsPerAttribute: 3,
        values: positions,
      }),
      color: new GeometryAttribute({
        componentDatatype: UNSIGNED_BYTE,
        componentsPerAttribute: 4,
        normalize: true,
        values: colors,
      }),
    } as GeometryAttributes;
    const geometryInstances = new GeometryInstance({
      geometry: new Geometry({ attributes, indices, boundingSphere }),
    });
    scene.primitives.remove(shown);
    shown = scene.primitives.add(new Primitive({ geometryInstances, appearance, asynchronous: false }));
  };
};

/** One mesh of a grid, with an image for its colours, since a mesh has none by vertex. */
function drawMesh(
  { api, layer, wwd }: WorldWindPlayer,
  side: number,
  left: number,
  top: number,
): (values: Float32Array) => void {
  const [width, height] = [left, top].map((start) => Math.min(MESH_SIDE, side - start));
  // Its rows run from the south.
  const places = Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => {
      const [longitude, latitude] = gridPosition(side, left + column, top + height - 1 - row);
      return new api.Position(latitude, longitude, 0);
    }),
  );
  const mesh = new api.GeographicMesh(
    places,
    Object.assign(new api.ShapeAttributes(null), { drawOutline: false }),
  );
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  const image = new ImageData(width, height);
  layer.addRenderable(mesh);
  return (values) => {
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const value = values[(top + row) * side + left + column];
        places[height - 1 - row][column].altitude = FIELD_BASE + FIELD_RISE * value;
        writeColor(image.data, row * width + column, value);
      }
    }
    context.putImageData(image, 0, 0);
    const { attributes } = mesh;
    if (attributes.imageSource) wwd.drawContext.gpuResourceCache.removeResource(attributes.imageSource);
    attributes.imageSource = new api.ImageSource(canvas);
    mesh.positions = places;
  };
}

export const drawGeographicMeshes: GridDrawer<WorldWindPlayer> = (player, side) => {
  const starts = Array.from(
    { length: Math.ceil((side - 1) / (MESH_SIDE - 1)) },
    (_, i) => i * (MESH_SIDE - 1),
  );
  const meshes = starts.flatMap((top) => starts.map((left) => drawMesh(player, side, left, top)));
  return (values) => meshes.forEach((show) => show(values));
};
