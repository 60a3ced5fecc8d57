/** One tile of a globe's elevations, as a mesh that Cesium can draw. */
import {
  BoundingSphere,
  Cartesian3,
  Ellipsoid,
  OrientedBoundingBox,
  QuantizedMeshTerrainData,
  Rectangle,
} from 'cesium';
import { groundHeight, type Globe } from '../geo/globe.js';
import type { Sector } from '../geo/sector.js';
import { meshRelief, type ReliefMesh } from '../ground/relief-mesh.js';
import { clamp, lerp, RADIANS } from '../util/math.js';

/** Between the samples along a side of a tile. */
export const CELLS = 64;
/** Cells. Fog and haze are worked out at vertices, so even flat ground needs some. */
const WIDEST_SPACING = 8;
/** The share of the tolerance by which flat triangles may sag under the curve of the Earth. */
const SAG_SHARE = 1 / 8;
/** In tolerances: deep enough to hide the step to a neighbour that is two levels coarser. */
const SKIRT_DEPTH = 10;
/** The greatest of Cesium's quantised coordinates. */
const FULL_SCALE = 32767;
/** Earth radii. A point so far out is hidden only from straight behind the Earth. */
const FAR_OUT = 1e6;

/** Row by row from the south-west. */
export function sampleHeights(globe: Globe, [west, south, east, north]: Sector): Float32Array {
  const heights = new Float32Array((CELLS + 1) ** 2);
  for (let row = 0, at = 0; row <= CELLS; row++) {
    const latitude = lerp(south, north, row / CELLS);
    for (let column = 0; column <= CELLS; column++)
      heights[at++] = groundHeight(globe, lerp(west, east, column / CELLS), latitude);
  }
  return heights;
}

/** Metres by which the diagonal of a square of some degrees dips under the ellipsoid, at most. */
const sagOf = (degrees: number): number => (Ellipsoid.WGS84.maximumRadius * (degrees * RADIANS) ** 2) / 4;

/** The nearest point over a tile's middle that is beyond the horizon only when all the tile is. In Earth radii. */
function horizonPoint(rectangle: Rectangle, height: number): Cartesian3 {
  const scaled = (longitude: number, latitude: number): Cartesian3 =>
    Ellipsoid.WGS84.transformPositionToScaledSpace(
      Cartesian3.fromRadians(longitude, latitude, Math.max(height, 0), Ellipsoid.WGS84),
    );
  const { longitude, latitude } = Rectangle.center(rectangle);
  const up = Cartesian3.normalize(scaled(longitude, latitude), new Cartesian3());
  const angles = [rectangle.south, rectangle.north].map((edge) => {
    const corner = scaled(rectangle.east, edge);
    return Cartesian3.angleBetween(up, corner) + Math.acos(Math.min(1 / Cartesian3.magnitude(corner), 1));
  });
  return Cartesian3.multiplyByScalar(up, 1 / Math.max(Math.cos(Math.max(...angles)), 1 / FAR_OUT), up);
}

function quantize({ xs, ys }: ReliefMesh, heights: Float32Array, min: number, max: number): Uint16Array {
  const count = xs.length;
  const vertices = new Uint16Array(3 * count);
  for (let i = 0; i < count; i++) {
    const height = heights[ys[i] * (CELLS + 1) + xs[i]];
    vertices[i] = Math.round((xs[i] / CELLS) * FULL_SCALE);
    vertices[count + i] = Math.round((ys[i] / CELLS) * FULL_SCALE);
    vertices[2 * count + i] = Math.round(((height - min) / (max - min || 1)) * FULL_SCALE);
  }
  return vertices;
}

/** Heights that are multiplied by `exaggeration` stay within `tolerance` metres of their samples. */
export function reliefData(
  samples: Float32Array,
  sector: Sector,
  tolerance: number,
  exaggeration: number,
): QuantizedMeshTerrainData {
  // No mesh comes within a tolerance of an infinite height.
  const heights = samples.map((height) => (Number.isFinite(height) ? height : 0));
  let min = Infinity;
  let max = -Infinity;
  for (const height of heights) {
    min = Math.min(min, height);
    max = Math.max(max, height);
  }

  const cell = (sector[2] - sector[0]) / CELLS;
  const widest = 2 ** Math.floor(Math.log2((SAG_SHARE * tolerance) / sagOf(cell)) / 2);
  const spacing = clamp(widest, 1, WIDEST_SPACING);
  const heightTolerance = (tolerance - sagOf(spacing * cell)) / exaggeration;
  const mesh = meshRelief({ cells: CELLS, heights }, heightTolerance, spacing);

  const rectangle = Rectangle.fromDegrees(...sector);
  const box = OrientedBoundingBox.fromRectangle(rectangle, min, max, Ellipsoid.WGS84);
  const along = (coordinates: readonly number[], side: number): number[] =>
    [...coordinates.keys()].filter((i) => coordinates[i] === side);
  const skirt = SKIRT_DEPTH * tolerance;
  return new QuantizedMeshTerrainData({
    quantizedVertices: quantize(mesh, heights, min, max),
    indices: Uint16Array.from(mesh.corners),
    minimumHeight: min,
    maximumHeight: max,
    orientedBoundingBox: box,
    boundingSphere: BoundingSphere.fromOrientedBoundingBox(box),
    horizonOcclusionPoint: horizonPoint(rectangle, max),
    westIndices: along(mesh.xs, 0),
    southIndices: along(mesh.ys, 0),
    eastIndices: along(mesh.xs, CELLS),
    northIndices: along(mesh.ys, CELLS),
    westSkirtHeight: skirt,
    southSkirtHeight: skirt,
    eastSkirtHeight: skirt,
    northSkirtHeight: skirt,
  });
}
