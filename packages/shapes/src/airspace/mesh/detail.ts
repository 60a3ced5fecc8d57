import type { DrawContext, Position, View } from '@westerly/core';
import { DrawnDetail } from '../../path/detail.js';

/** Whether an error of so many metres, within `radius` metres of a position, is too small to see. */
export type Tolerates = (error: number, position: Position, radius: number) => boolean;

/** CSS pixels of error in a new mesh, and in the oldest that is kept. */
const BUILT_ERROR = 0.5;
const KEPT_ERROR = 1;
/** A divided mesh is made coarser once it looks this many times smaller. */
const SHRINKAGE = 4;
/** Nearer than this many radii, one end of a shape needs much more detail than the other. */
const NEAR = 2;

/**
 * Judges the errors of a shape within a ball, and has `dc` keep the drawing until one of those that
 * it let pass would show. So a shape with nothing to refine is not rebuilt as the camera approaches.
 */
export function detailWithin(dc: DrawContext, center: Position, radius: number): Tolerates {
  const { view } = dc;
  if (view.distanceTo(center) < 1.5 * NEAR * radius) {
    const detail = new DrawnDetail(dc);
    return (error, position, reach) => error <= BUILT_ERROR * detail.pixelSize(position, reach);
  }
  const magnified = Math.sqrt(Math.max(view.verticalExaggeration, 1));
  const pixelSizeIn = (seen: View): number => seen.metresPerPixel(center, radius) / magnified;
  const builtFor = pixelSizeIn(view);
  let [worst, divided] = [0, false];
  dc.keepWhile((now) => {
    const pixelSize = pixelSizeIn(now);
    return worst <= KEPT_ERROR * pixelSize && !(divided && pixelSize > SHRINKAGE * builtFor);
  });
  return (error) => {
    const passes = error <= BUILT_ERROR * builtFor;
    if (passes) worst = Math.max(worst, error);
    else divided = true;
    return passes;
  };
}
