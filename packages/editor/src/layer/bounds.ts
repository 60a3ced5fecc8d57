/** The rectangle round some shapes, and the point about which they turn. */
import { destination, type Position, type Sector } from '@westerly/core';
import {
  DEGREES,
  dot,
  EQUATORIAL_RADIUS,
  lerp,
  localAxes,
  METRES_PER_DEGREE,
  norm,
  sectorWidth,
  subtract,
} from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import { centerOf } from '@westerly/shapes/internal';
import type { Place } from '../definition.js';
import { groundPoint } from '../edit/along.js';
import { definitionOf, stateOf } from '../registry.js';
import type { Transform } from './transform.js';

/** Its sides are metres east and north of the pivot, before it is turned. */
export interface Bounds {
  /** The mean of the shapes' centres, which stays where it is when they turn or grow about it. */
  readonly pivot: Position;
  readonly heading: number;
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

interface Whereabouts {
  readonly stateKey: number;
  readonly center: Place | undefined;
  readonly sector: Sector | undefined;
}

/** Degrees of longitude between the points at which a sector's sides are tried. */
const SAMPLE_SPACING = 10;

const known = new WeakMap<Shape, Whereabouts>();

function whereaboutsOf(shape: Shape): Whereabouts {
  const { stateKey } = shape;
  const last = known.get(shape);
  if (last?.stateKey === stateKey) return last;
  const found = {
    stateKey,
    center: definitionOf(shape).center(stateOf(shape)),
    sector: shape.getExtent()?.sector,
  };
  known.set(shape, found);
  return found;
}

/** Undefined for an empty shape. */
export const centerOfShape = (shape: Shape): Place | undefined => whereaboutsOf(shape).center;

/** Roughly the metres from corner to corner. */
export function sizeOf(shape: Shape): number {
  const { sector } = whereaboutsOf(shape);
  if (!sector) return 0;
  const width = sectorWidth(sector) * Math.cos((sector[1] + sector[3]) / 2 / DEGREES);
  return norm(width, sector[3] - sector[1]) * METRES_PER_DEGREE;
}

export function pivotOf(shapes: readonly Shape[]): Position | undefined {
  const centers = shapes.flatMap((shape) => centerOfShape(shape) ?? []).map(({ position }) => position);
  return centers.length === 1 ? [centers[0][0], centers[0][1]] : centerOf(centers);
}

export function boundsOf(shapes: readonly Shape[]): Bounds | undefined {
  const pivot = pivotOf(shapes);
  if (!pivot) return undefined;
  const origin = groundPoint(pivot);
  const axes = localAxes(pivot);
  const bounds = { pivot, heading: 0, left: 0, right: 0, bottom: 0, top: 0 };
  const include = (position: Position): void => {
    const offset = subtract(groundPoint(position), origin);
    const east = dot(offset, axes.east);
    const north = dot(offset, axes.north);
    const level = norm(east, north);
    // From metres in the level plane to metres along the ground.
    const stretch =
      (EQUATORIAL_RADIUS * Math.atan2(level, EQUATORIAL_RADIUS + dot(offset, axes.up))) / level || 1;
    bounds.left = Math.min(bounds.left, east * stretch);
    bounds.right = Math.max(bounds.right, east * stretch);
    bounds.bottom = Math.min(bounds.bottom, north * stretch);
    bounds.top = Math.max(bounds.top, north * stretch);
  };
  for (const shape of shapes) {
    const { sector } = whereaboutsOf(shape);
    if (!sector) continue;
    const width = sectorWidth(sector);
    const steps = Math.max(Math.ceil(width / SAMPLE_SPACING), 1);
    for (let step = 0; step <= steps; step++)
      for (const latitude of [sector[1], sector[3]])
        include([sector[0] + lerp(0, width, step / steps), latitude]);
  }
  return bounds;
}

export function transformed(bounds: Bounds, { to = bounds.pivot, turn = 0, factor = 1 }: Transform): Bounds {
  const { heading, left, right, bottom, top } = bounds;
  return {
    pivot: to,
    heading: heading + turn,
    left: left * factor,
    right: right * factor,
    bottom: bottom * factor,
    top: top * factor,
  };
}

/** The position so many metres to the right of the pivot, and ahead of it. */
export function positionIn({ pivot, heading }: Bounds, right: number, ahead: number): Position {
  return destination([pivot[0], pivot[1]], heading + Math.atan2(right, ahead) * DEGREES, norm(right, ahead));
}
