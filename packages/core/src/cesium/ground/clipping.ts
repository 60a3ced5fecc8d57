/** Cesium's ways of cutting the globe and tilesets, as tests on scene points. */
import {
  Cartesian3,
  Matrix4,
  Rectangle,
  type ClippingPlaneCollection,
  type ClippingPolygon,
  type ClippingPolygonCollection,
} from 'cesium';
import { fromCartesian } from '../../geo/ellipsoid.js';
import { longitudeNear, type Position } from '../../geo/position.js';
import { sectorContains } from '../../geo/sector.js';
import type { Vec3 } from '../../geo/vector.js';
import { DEGREES } from '../../util/math.js';
import type { Space } from '../../view/space.js';

/** A globe or a tileset. */
export interface Clipped {
  readonly clippingPlanes?: ClippingPlaneCollection;
  readonly clippingPolygons?: ClippingPolygonCollection;
  readonly cartographicLimitRectangle?: Rectangle;
  /** The frame of a tileset's planes. */
  readonly clippingPlanesOriginMatrix?: Matrix4;
}

/** Older versions of Cesium have no holes. */
type Polygon = ClippingPolygon & { readonly holes?: readonly (readonly Cartesian3[])[] };

function itemsOf<T>(collection: { enabled: boolean; length: number; get(i: number): T } | undefined): T[] {
  return collection?.enabled ? Array.from({ length: collection.length }, (_, i) => collection.get(i)) : [];
}

function limitOf({ cartographicLimitRectangle: limit }: Clipped): Rectangle | undefined {
  return limit && !Rectangle.equals(limit, Rectangle.MAX_VALUE) ? limit : undefined;
}

/** Values that all stay the same for as long as the cuts do. Empty when nothing is cut. */
export function clippingState(owner: Clipped): unknown[] {
  const { clippingPlanes: planes, clippingPolygons: polygons } = owner;
  const limit = limitOf(owner);
  const state: unknown[] = limit ? Rectangle.pack(limit, []) : [];
  if (planes?.enabled && planes.length > 0) {
    state.push(planes.unionClippingRegions, ...Matrix4.toArray(planes.modelMatrix));
    for (const { normal, distance } of itemsOf(planes)) state.push(normal.x, normal.y, normal.z, distance);
  }
  if (polygons?.enabled && polygons.length > 0) state.push(polygons.inverse, ...itemsOf(polygons));
  return state;
}

export function sameState(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((value, i) => Object.is(value, b[i]));
}

export function rectangleHolds({ west, south, east, north }: Rectangle, position: Position): boolean {
  return sectorContains([west * DEGREES, south * DEGREES, east * DEGREES, north * DEGREES], position);
}

function planeTest({
  clippingPlanes,
  clippingPlanesOriginMatrix,
}: Clipped): ((point: Vec3) => boolean) | undefined {
  const planes = itemsOf(clippingPlanes);
  if (!clippingPlanes || planes.length === 0) return undefined;
  const origin = clippingPlanesOriginMatrix ?? Matrix4.IDENTITY;
  const toPlanes = Matrix4.multiply(origin, clippingPlanes.modelMatrix, new Matrix4());
  Matrix4.inverse(toPlanes, toPlanes);
  const local = new Cartesian3();
  const cuts = ({ normal, distance }: (typeof planes)[number]): boolean =>
    Cartesian3.dot(normal, local) + distance <= 0;
  return (point) => {
    Matrix4.multiplyByPoint(toPlanes, Cartesian3.fromElements(...point, local), local);
    return clippingPlanes.unionClippingRegions ? planes.some(cuts) : planes.every(cuts);
  };
}

/** Longitudes are unwrapped from the first, so that a ring may cross 180°. */
function ringOf(points: readonly Cartesian3[]): Position[] {
  let previous: number | undefined;
  return points.map(({ x, y, z }) => {
    const [longitude, latitude] = fromCartesian([x, y, z]);
    previous = longitudeNear(longitude, previous ?? longitude);
    return [previous, latitude];
  });
}

/** Edges are straight in longitude and latitude, as Cesium draws them. */
function ringHolds(ring: readonly Position[], [longitude, latitude]: Position): boolean {
  const x = longitudeNear(longitude, ring[0][0]);
  let inside = false;
  ring.forEach(([fromX, fromY], i) => {
    const [toX, toY] = ring[(i + 1) % ring.length];
    if (fromY > latitude === toY > latitude) return;
    if (x < fromX + ((latitude - fromY) / (toY - fromY)) * (toX - fromX)) inside = !inside;
  });
  return inside;
}

/** Whether a scene point is cut away, as the cuts are now. Undefined when nothing is. */
export function cutAwayTest(owner: Clipped, space: Space): ((point: Vec3) => boolean) | undefined {
  const byPlanes = planeTest(owner);
  const limit = limitOf(owner);
  const polygons = itemsOf<Polygon>(owner.clippingPolygons).map(({ positions, holes = [] }) => ({
    shell: ringOf(positions),
    holes: holes.map(ringOf),
  }));
  if (!limit && polygons.length === 0) return byPlanes;
  const keepsInside = owner.clippingPolygons?.inverse ?? false;
  return (point) => {
    if (byPlanes?.(point)) return true;
    const position = space.toPosition(point);
    if (limit && !rectangleHolds(limit, position)) return true;
    const inside = polygons.some(
      ({ shell, holes }) => ringHolds(shell, position) && !holes.some((hole) => ringHolds(hole, position)),
    );
    return polygons.length > 0 && inside !== keepsInside;
  };
}
