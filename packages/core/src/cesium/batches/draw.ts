import type { Pass } from '../../layers/pass.js';
import type { Box } from '../../view/box.js';
import type { Uniforms, VertexArray } from '../internals.js';
import type { Program } from './geometry-buffers.js';

/**
 * - `plain`: one call, with the depth test of its pass.
 * - `depthFirst`: depth is written a little behind, then colour in order, so the later wins a near tie.
 * - `oncePerStroke`: through a picture of its own, in which each stroke blends once a pixel.
 */
export type Method = 'plain' | 'depthFirst' | 'oncePerStroke';

/** The triangles of one pass that share a shader. The painting stages choose where and how often to draw them. */
export interface Draw {
  readonly pass: Pass;
  readonly method: Method;
  /** Whether each index is a WebGL point, and not a corner of a triangle. */
  readonly points?: boolean;
  readonly program: Program;
  readonly defines: readonly string[];
  readonly uniforms: Uniforms;
  readonly vertexArray: VertexArray;
  /** In indices. */
  readonly offset: number;
  readonly count: number;
  readonly box: Box;
}
