import type { Drawable } from '../../draw/drawable.js';
import type { CameraState } from '../../view/scene-view.js';
import type { Uniforms } from '../internals.js';
import type { Program, VertexWords } from './geometry-buffers.js';

/** How to draw the drawables of one pass, while the camera stays about where it is. */
export interface PassPlan<D> {
  /** For the shaders. Software WebGL runs both sides of every branch, so unused features are left out. */
  readonly defines: string[];
  /** Writes fewer indices than the codec would, and returns where they end. */
  writeIndices?(drawable: D, firstVertex: number, target: Uint32Array, at: number): number;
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
  planFor?(drawables: readonly D[], camera: CameraState, logarithmicDepth: boolean): PassPlan<D>;
  /** Called before `fresh` are written. Returns true if all the others must be written again too. */
  prepare?(fresh: readonly D[], all: () => D[]): boolean;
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

/** The start of every scene vertex shader. Pixels are CSS pixels. */
export const VERTEX_PRELUDE = /* glsl */ `
in vec3 high;
in vec3 low;
uniform vec3 u_eyeHigh;
uniform vec3 u_eyeLow;
uniform float u_focalLength;
uniform float u_fixedDepth; // 0 in perspective

vec3 eyePoint() {
  return czm_viewRotation * ((high - u_eyeHigh) + (low - u_eyeLow));
}

// Moves a point along its line of sight by some pixels' worth, but not through the near plane.
vec3 nearer(vec3 point, float pixels) {
  float depth = -point.z;
  float biased = depth - pixels * (u_fixedDepth > 0.0 ? u_fixedDepth : depth) / u_focalLength;
  biased = max(biased, min(depth, czm_currentFrustum.x * 1.001));
  if (u_fixedDepth > 0.0) return vec3(point.xy, -biased);
  return depth > 0.0 ? point * (biased / depth) : point;
}

void finish(vec4 clip) {
  gl_Position = clip;
#ifdef LOG_DEPTH
  czm_vertexLogDepth();
#endif
}
`;
