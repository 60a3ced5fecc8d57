import type { PathType, Position } from '@westerly/core';

/** The key of the method by which a picked object that is no shape offers its lines to the editors' snapping. */
export const SNAP_LINES: unique symbol = Symbol('snapLines');

/** On the ground. A point is a line of one position. */
export interface SnapLine {
  readonly positions: readonly Position[];
  readonly closed: boolean;
  readonly pathType: PathType;
  /** The positions that are vertices of the object's own. */
  readonly corners: readonly Position[];
}

export interface Snappable {
  [SNAP_LINES](): readonly SnapLine[];
}

export function isSnappable(object: unknown): object is Snappable {
  return typeof (object as Partial<Snappable> | null | undefined)?.[SNAP_LINES] === 'function';
}
