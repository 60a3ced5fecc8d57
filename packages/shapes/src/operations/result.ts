import type { PathType } from '@westerly/core';
import type { Boundaries } from '../boundaries.js';
import { Shape } from '../shape.js';
import { SurfaceMultiPolygon } from '../surface/surface-multi-polygon.js';
import { isFilled, SurfaceShape } from '../surface/surface-shape.js';

/** A new shape with a copy of the properties of what it was made from and, if that was a draped area, its look. */
export function resultOf(
  origin: unknown,
  polygons: readonly Boundaries[],
  pathType: PathType,
): SurfaceMultiPolygon {
  const result = new SurfaceMultiPolygon({ polygons, pathType });
  if (origin instanceof Shape) result.properties = { ...origin.properties };
  if (origin instanceof SurfaceShape && isFilled(origin)) {
    result.attributes = origin.attributes.toOptions();
    result.highlightAttributes = origin.highlightAttributes?.toOptions();
  }
  return result;
}
