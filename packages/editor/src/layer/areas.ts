/** Between the shapes that cover ground and the polygons that operations give. */
import type { PathType, Position } from '@westerly/core';
import { lerp, mix, nearestShare, separation } from '@westerly/core/internal';
import {
  Airspace,
  PolygonAirspace,
  SurfaceMultiPolygon,
  SurfacePolygon,
  SurfaceShape,
  type Boundaries,
  type Shape,
} from '@westerly/shapes';
import { isFilled, kindsOf } from '@westerly/shapes/internal';
import { groundPoint } from '../edit/along.js';
import type { Change } from '../edit/handle-set.js';
import { stateOf } from '../registry.js';
import type { Plan } from './layer-model.js';

export interface Polygons {
  readonly polygons: readonly Boundaries[];
  readonly pathType: PathType;
}

/** Kinds that a polygon cannot stand in for: it would lose their picture, or the heights that vary over them. */
const IRREPLACEABLE = ['SurfaceImage', 'Curtain', 'SphereAirspace', 'Cake', 'TrackAirspace'];
const ONE_POLYGON = ['SurfacePolygon', 'Polygon', 'PolygonAirspace'];

const isOfKind = (shape: Shape, ...kinds: string[]): boolean =>
  kindsOf(shape).some((kind) => kinds.includes(kind));

/** Whether a shape can be cut, merged and grown. */
export function isArea(shape: Shape): boolean {
  if (isOfKind(shape, ...IRREPLACEABLE)) return false;
  return shape instanceof SurfaceShape
    ? isFilled(shape)
    : shape instanceof Airspace || isOfKind(shape, 'Polygon');
}

/** A shape's own rings. Undefined for a kind that is not made of rings. */
export function ringsOf(shape: Shape): Polygons | undefined {
  if (shape instanceof SurfaceMultiPolygon) return shape;
  const { boundaries, pathType } = shape as SurfacePolygon;
  return isOfKind(shape, ...ONE_POLYGON) ? { polygons: [boundaries], pathType } : undefined;
}

/** Gives each vertex that has no altitude that of the nearest point of the model's edges. */
function withAltitudes(rings: Boundaries, model: Boundaries): Boundaries {
  if (model.every((ring) => ring.every((position) => position[2] === undefined))) return rings;
  const edges = model.flatMap((ring) =>
    ring.map((from, i) => {
      const to = ring[(i + 1) % ring.length];
      return { start: groundPoint(from), end: groundPoint(to), from: from[2] ?? 0, to: to[2] ?? 0 };
    }),
  );
  const raised = (position: Position): Position => {
    const point = groundPoint(position);
    let nearest = { miss: Infinity, altitude: 0 };
    for (const { start, end, from, to } of edges) {
      const share = nearestShare(start, end, point);
      const miss = separation(mix(start, end, share), point);
      if (miss < nearest.miss) nearest = { miss, altitude: lerp(from, to, share) };
    }
    return [position[0], position[1], nearest.altitude];
  };
  return rings.map((ring) =>
    ring.map((position) => (position[2] === undefined ? raised(position) : position)),
  );
}

/** The change that gives a shape these polygons. Undefined if its kind cannot hold them. */
function changeTo(shape: Shape, { polygons, pathType }: Polygons): Change | undefined {
  if (shape instanceof SurfaceMultiPolygon) return { polygons, pathType };
  const own = polygons.length === 1 ? ringsOf(shape) : undefined;
  return own && { boundaries: withAltitudes(polygons[0], own.polygons[0]), pathType };
}

/** Gives a new shape all the options that it has in common with another. */
function inherit(heir: Shape, from: Shape, geometry: Change): Shape {
  const options = stateOf(from);
  const shared = Object.keys(stateOf(heir)).filter((key) => options[key] !== undefined && !(key in geometry));
  return Object.assign(heir, Object.fromEntries(shared.map((key) => [key, options[key]])), geometry, {
    highlighted: false,
  });
}

/**
 * New shapes that cover the polygons, with a shape's look, heights and properties, and of its kind if that will
 * do. There is one, unless nothing can hold several polygons and keep all that.
 */
export function shapesLike(shape: Shape, { polygons, pathType }: Polygons): Shape[] {
  const change = changeTo(shape, { polygons, pathType });
  if (change) return [Object.assign(shape.clone(), change, { highlighted: false })];
  if (polygons.length === 1) {
    const heir = shape instanceof Airspace ? new PolygonAirspace() : new SurfacePolygon();
    return [inherit(heir, shape, { boundaries: polygons[0], pathType })];
  }
  const isOwnPolygon = shape instanceof SurfacePolygon && shape.constructor !== SurfacePolygon;
  if (shape instanceof SurfaceShape && !isOwnPolygon)
    return [inherit(new SurfaceMultiPolygon(), shape, { polygons, pathType })];
  return polygons.flatMap((rings) => shapesLike(shape, { polygons: [rings], pathType }));
}

/** The plan that puts pieces in a shape's place. */
export function replacing(shape: Shape, pieces: readonly Shape[]): Plan {
  const added = pieces.map((piece) => ({ shape: piece, source: shape, underSource: true }));
  return { removed: [shape], added, selection: pieces };
}

/** The plan that has a shape cover these polygons. It stays the same object if its kind can hold them. */
export function covering(shape: Shape, result: Polygons): Plan {
  const change = changeTo(shape, result);
  return change
    ? { changed: [[shape, change]], selection: [shape] }
    : replacing(shape, shapesLike(shape, result));
}
