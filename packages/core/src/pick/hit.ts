import type { Pass } from '../layers/pass.js';
import type { Position } from '../geo/position.js';
import type { Placed } from '../layers/placed.js';
import type { RenderableLayer } from '../layers/layer.js';

export interface PickedObject {
  /** The renderable, or its delegate owner. */
  readonly object: unknown;
  readonly layer: RenderableLayer;
  /** Where the object was met. Undefined only for something fixed to the screen. */
  readonly position: Position | undefined;
  /** The index of the position dot that was picked. */
  readonly ordinal?: number;
  /** The indices of the position dots within a pick rectangle. */
  readonly ordinals?: readonly number[];
}

/** One of the many objects that a piece of the picture stands for. */
export type PickedMember = Pick<PickedObject, 'object' | 'position'>;

/** One piece of the picture found by a pick, before ranking. */
export interface Hit {
  readonly source: Placed;
  readonly pass: Pass;
  /** Metres ahead of the eye, as the depth test sees it. */
  readonly depth: number;
  /** For lines and points: pixels from the pointer to the nearest painted pixel. */
  readonly miss?: number;
  readonly position: Position | undefined;
  readonly ordinals?: readonly number[];
  /** Reported in place of the source's own object, top first. */
  readonly members?: readonly PickedMember[];
  /** Further fields for the picked object. */
  readonly details?: object;
}
