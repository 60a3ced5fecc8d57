import type { Drawable } from '../../draw/drawable.js';
import { norm, type Vec3 } from '../../geo/vector.js';
import type { Box } from '../../view/box.js';
import { DRIFT, isWithinDrift } from '../../view/drift.js';
import type { SceneView } from '../../view/scene-view.js';
import type { Sieve } from '../../view/sieve.js';

export function distanceToBox(eye: Vec3, box: Box): number {
  const gap = (axis: number): number => Math.max(box[axis] - eye[axis], eye[axis] - box[axis + 3], 0);
  return norm(gap(0), gap(1), gap(2));
}

/** Chooses what to draw, with enough to spare that the choice holds while the camera drifts. */
export class Culling {
  readonly #view: SceneView;
  readonly #reach: number;
  #nearest: number;

  constructor(view: SceneView, reach: number) {
    this.#view = view;
    this.#reach = reach;
    this.#nearest = Math.abs(view.eyePosition[2]) * view.verticalExaggeration;
  }

  /** Those in sight, by pass. Each pass keeps its order. */
  select<Slot extends { readonly drawable: Drawable }>(slots: readonly Slot[]): Slot[][] {
    const view = this.#view;
    const { eye } = view.camera;
    const margin = this.#margin;
    const frusta = view.repeats.map((repeat) => repeat.frustum(view.canvas, margin));
    const passes: Slot[][] = [];
    for (const slot of slots) {
      const { box, entry, pass } = slot.drawable;
      if (!entry.layer.active) continue;
      const distance = distanceToBox(eye, box);
      this.#nearest = Math.min(this.#nearest, distance);
      const inFrustum = view.morph !== undefined || frusta.some((frustum) => frustum.intersects(box));
      if (inFrustum && !view.isBeyondHorizon(box, DRIFT * distance)) (passes[pass] ??= []).push(slot);
    }
    return passes;
  }

  /** Those of the scene points listed in `order` that are in sight, in that order. */
  selectPoints(points: Float64Array, order: Uint32Array, sieve: Sieve): Uint32Array {
    if (this.#view.morph) return order;
    sieve.sift(this.#view, points, order, { margin: this.#margin, drift: DRIFT * this.#nearest, bias: 0 });
    this.#nearest = Math.min(this.#nearest, sieve.nearest);
    return sieve.indices.subarray(0, sieve.count);
  }

  holdsFor(view: SceneView): boolean {
    return isWithinDrift(this.#view, view, this.#nearest);
  }

  /** Pixels beyond the canvas from which something may drift onto it. */
  get #margin(): number {
    const { focalLength, width, height } = this.#view.camera;
    return this.#reach + (2.5 * DRIFT * (focalLength ** 2 + (width ** 2 + height ** 2) / 4)) / focalLength;
  }
}
