import type { Crs } from '../crs/crs.js';
import type { Heights } from '../crs/definition.js';

/** The centre of the cell at (column, row) is at x = a·column + b·row + c, y = d·column + e·row + f. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export type Cells = Float32Array | Float64Array;

/** Where a file's cells or pixels lie. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly transform: Affine;
  readonly crs: Crs;
}

/** Cells as a file lays them out. */
export interface Raster extends Layout {
  /** One for each time. NaN is missing. */
  readonly frames: readonly Cells[];
  /** Whether the values are classes. If the file does not say, they are judged by their look. */
  readonly categorical?: boolean;
  /** What the values mean if they are taken as heights. Default metres above sea level. */
  readonly heights?: Heights;
}
