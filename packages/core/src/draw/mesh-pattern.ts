import type { MeshOptions, PointsOptions } from '../layers/draw-options.js';

/** Sizes are CSS pixels. */
export interface MeshPattern {
  readonly type: 'hatch' | 'crosshatch' | 'dots' | 'image';
  /** Undefined while it loads. */
  readonly image?: PointsOptions['image'];
  readonly color: string;
  readonly spacing: number;
  readonly width: number;
  /** Degrees clockwise. */
  readonly angle: number;
}

/** Where a mesh lies on the sheet that its pattern is printed on. */
export interface PatternSheet {
  /** For each vertex: metres right, metres up, and further metres up that are height, and so are exaggerated. */
  readonly places: readonly number[];
  /** The altitude at which the spacing is truest. */
  readonly level: number;
}

/** A mesh at absolute positions, with its pattern's background as its `color`. It is picked all over. */
export type PatternedMeshParts = [
  options: MeshOptions & { readonly color: string },
  pattern: MeshPattern,
  sheet: PatternSheet,
];
