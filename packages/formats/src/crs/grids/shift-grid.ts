import { modulo } from '@westerly/core/internal';
import type { Pair } from '../crs.js';
import type { Datum, Ellipsoid } from '../definition.js';

/** One rectangle of a datum grid. */
export interface Patch {
  /** Degrees, of the south-west node. */
  readonly west: number;
  readonly south: number;
  /** Degrees between nodes. */
  readonly stepEast: number;
  readonly stepNorth: number;
  readonly columns: number;
  readonly rows: number;
  /** Degrees to add, eastward and northward, at a node counted from the south-west. */
  offsetAt(column: number, row: number): Pair;
}

export interface ShiftGrid {
  readonly patches: readonly Patch[];
  /** Of the datum that it starts from, if it says. */
  readonly source: Ellipsoid | undefined;
  /** The datum that it leads to. Undefined for one that is WGS84 to within a metre or two. */
  readonly target: Datum | undefined;
}

/** Bilinear. Undefined outside the patch. */
export function offsetIn(patch: Patch, longitude: number, latitude: number): Pair | undefined {
  const column = modulo(longitude - patch.west, 360) / patch.stepEast;
  const row = (latitude - patch.south) / patch.stepNorth;
  if (!(column <= patch.columns - 1 && row >= 0 && row <= patch.rows - 1)) return undefined;
  const left = Math.min(Math.floor(column), patch.columns - 2);
  const bottom = Math.min(Math.floor(row), patch.rows - 2);
  let east = 0;
  let north = 0;
  for (let corner = 0; corner < 4; corner++) {
    const x = left + (corner & 1);
    const y = bottom + (corner >> 1);
    const weight = (1 - Math.abs(column - x)) * (1 - Math.abs(row - y));
    const offset = patch.offsetAt(x, y);
    east += weight * offset[0];
    north += weight * offset[1];
  }
  // No datum is a degree from another, so such a number marks a node without a value.
  return Math.abs(east) + Math.abs(north) < 1 ? [east, north] : undefined;
}
