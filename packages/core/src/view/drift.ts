import { separation } from '../geo/vector.js';
import type { SceneView } from './scene-view.js';

/** The share of the nearest distance that the eye may move, and the radians it may turn, while a choice holds. */
export const DRIFT = 0.03;

/** Whether a view is still about what it was, for things that were at least `nearest` metres away. */
export function isWithinDrift(before: SceneView, view: SceneView, nearest: number): boolean {
  const then = before.camera;
  const now = view.camera;
  return (
    view.space === before.space &&
    Boolean(view.morph) === Boolean(before.morph) &&
    now.width === then.width &&
    now.height === then.height &&
    Math.abs(now.focalLength / then.focalLength - 1) < DRIFT &&
    Math.abs((now.fixedDepth ?? 1) / (then.fixedDepth ?? 1) - 1) < DRIFT &&
    separation(now.eye, then.eye) <= DRIFT * nearest &&
    separation(now.forward, then.forward) < DRIFT &&
    separation(now.up, then.up) < DRIFT
  );
}
