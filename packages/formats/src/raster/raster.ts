import type { Crs } from '../crs/crs.js';

/** The centre of the cell at (column, row) is at x = a·column + b·row + c, y = d·column + e·row + f. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export type Cells = Float32Array | Float64Array;

/** Cells as a file lays them out. NaN is missing. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly values: Cells;
  readonly transform: Affine;
  readonly crs: Crs;
  /** What the values mean if they are taken as heights. Default metres above sea level. */
  readonly heights?: { readonly metresPerUnit: number; readonly ellipsoidal: boolean };
}
