import { lookUpColor, type ColorTable } from '../color/color-table.js';
import { packColor, type PackedColor } from '../util/color.js';
import { clamp } from '../util/math.js';
import type { GridCell, GridLattice } from './grid-lattice.js';
import { cornersPresent, dataCover } from './grid-rim.js';

export const UNASSIGNED_COLOR: PackedColor = 0xff000000;

export interface GridColoring {
  readonly table: ColorTable & { readonly knots: Float32Array };
  /** A colour for each sample, in place of the table. New colours come in a new array. */
  readonly pointColors: Uint32Array | undefined;
  /** Samples from this index on were never given a value, and are black. */
  readonly assigned: number;
  readonly opaque: boolean;
  /** Each place takes its nearest sample, with no blending. */
  readonly categorical: boolean;
}

export interface GridReading {
  readonly value: number;
  readonly color: PackedColor;
  /** The nearest sample that is not missing. */
  readonly cell: GridCell;
}

/** What is drawn at a place on a lattice; undefined in a hole. */
export function readGrid(
  lattice: GridLattice,
  coloring: GridColoring,
  column: number,
  row: number,
): GridReading | undefined {
  const { width, values } = lattice.field;
  const [x, y] = [clamp(column, 0, lattice.columns), clamp(row, 0, lattice.rows)];
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const corners = [0, 1, 2, 3].map((corner) => ({
    at: lattice.fieldRow(top + (corner >> 1)) * width + lattice.fieldColumn(left + (corner & 1)),
    weight: (corner & 1 ? x - left : 1 - x + left) * (corner & 2 ? y - top : 1 - y + top),
  }));
  const [a, b, c, d] = corners.map(({ at }) => values[at]);
  if (dataCover(cornersPresent(a, b, c, d), x - left, y - top) === 0) return undefined;

  const present = corners.filter(({ at }) => Number.isFinite(values[at]));
  const nearest = present.reduce((best, each) => (each.weight >= best.weight ? each : best)).at;
  const total = present.reduce((sum, { weight }) => sum + weight, 0);
  const meanOf = (read: (at: number) => number): number =>
    coloring.categorical
      ? read(nearest)
      : present.reduce((sum, { at, weight }) => sum + weight * read(at), 0) / total;
  // Summed as differences, so that level ground gives its own value exactly and stays in its class.
  const value = values[nearest] + meanOf((at) => values[at] - values[nearest]);
  const cell = { column: nearest % width, row: Math.floor(nearest / width) };
  const { pointColors, assigned, table } = coloring;
  if (!pointColors)
    return { value, cell, color: nearest < assigned ? lookUpColor(table, value) : UNASSIGNED_COLOR };
  const [red, green, blue, alpha] = [0, 8, 16, 24].map((shift) =>
    Math.round(meanOf((at) => (pointColors[at] >>> shift) & 255)),
  );
  return { value, cell, color: packColor(red, green, blue, alpha) };
}
