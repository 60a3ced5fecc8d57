/** The outlines of a user's own `SurfaceShape`, from its `getOutlines`. */
import type { Position } from '@westerly/core';
import { packBoundaries } from '../boundaries.js';
import { outlineThrough } from './outline/build.js';
import type { Outline } from './outline/outline.js';

interface OwnShape {
  readonly stateKey: number;
  getOutlines(tolerance: number): Position[][];
}

/** Metres by which the outline that is drawn and picked may stray. */
const DRAWN_TOLERANCE = 0.1;

/** Nothing says which of such a shape's changes move its outline, so each of them asks again. */
const built = new WeakMap<OwnShape, { stateKey: number; outlines: readonly Outline[] }>();

export function ownOutlines(shape: OwnShape, closed: boolean): readonly Outline[] {
  const { stateKey } = shape;
  const known = built.get(shape);
  if (known?.stateKey === stateKey) return known.outlines;
  const outlines = packBoundaries('getOutlines()', shape.getOutlines(DRAWN_TOLERANCE))
    // Each position is three numbers, and a line needs two positions.
    .filter((line) => line.length >= 6)
    .map((line) => outlineThrough(line, 'greatCircle', closed));
  built.set(shape, { stateKey, outlines });
  return outlines;
}
