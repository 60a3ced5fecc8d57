import type { Drawable } from '../../draw/drawable.js';
import type { SceneView } from '../../view/scene-view.js';
import type { Uniforms } from '../internals.js';
import type { Method } from './draw.js';
import type { Program, VertexWords } from './geometry-buffers.js';

/** A drawable's place in the vertex buffer. */
export interface Slot<D> {
  drawable: D;
  /** -1 until it is written. */
  firstVertex: number;
  vertexCount: number;
  /** Whether the index buffer refers to it. */
  drawn: boolean;
}

/** What a pass is drawn among. */
export interface Surroundings {
  readonly logarithmicDepth: boolean;
  /** Whether anything opaque but the globe is in view. */
  readonly solids: boolean;
  /** Whether anything translucent of the host's is in view. */
  readonly veil: boolean;
}

/** How to draw the drawables of one pass, while the camera stays about where it is. */
export interface PassPlan<D> {
  readonly method: Method;
  /** For the shaders. Software WebGL runs both sides of every branch, so unused features are left out. */
  readonly defines: string[];
  /** How many times `writeIndices` may list each triangle. Default 1. */
  readonly copies?: number;
  /** Writes other indices than the codec would, and returns where they end. */
  writeIndices?(slots: readonly Slot<D>[], target: Uint32Array, at: number): number;
}

/** How one kind of drawable is laid out in a batch's buffers. */
export interface Codec<D extends Drawable> extends Program {
  /** Whether every four vertices are a quad, so that equal counts mean equal indices. */
  readonly quads: boolean;
  readonly uniforms?: Uniforms;
  vertexCount(drawable: D): number;
  indexCount(drawable: D): number;
  /** `at` counts words. */
  writeVertices(drawable: D, target: VertexWords, at: number): void;
  writeIndices(drawable: D, firstVertex: number, target: Uint32Array, at: number): void;
  /** Puts a translucent pass in the order to blend it in. By default it keeps the layers' order. */
  blendOrder?(slots: readonly Slot<D>[], view: SceneView): Slot<D>[];
  /** Given at least one drawable, and then those of all the passes. */
  planFor?(
    drawables: readonly D[],
    all: readonly D[],
    view: SceneView,
    surroundings: Surroundings,
  ): PassPlan<D>;
  /** Called before `fresh` are written. Returns true if all the others must be written again too. */
  prepare?(fresh: readonly D[], all: () => D[]): boolean;
  destroy?(): void;
}

/** Writes a point as two floats for each axis. Their sum, less the eye's, holds a fraction of a micrometre. */
export function writeSplitPoint(
  floats: Float32Array,
  at: number,
  points: ArrayLike<number>,
  vertex: number,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const value = points[3 * vertex + axis];
    floats[at + axis] = value;
    floats[at + axis + 3] = value - floats[at + axis];
  }
}

export const SPLIT_POINT = [
  { name: 'high', size: 3, type: 'FLOAT' },
  { name: 'low', size: 3, type: 'FLOAT' },
] as const;
