import { lookUpColor, type ColorTable } from '../color/color-table.js';
import { packColor, type PackedColor } from '../util/color.js';
import { clamp } from '../util/math.js';
import type { GridLattice } from './grid-lattice.js';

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

/** The value and colour at a place on a lattice; undefined in a hole. */
export function readGrid(
  lattice: GridLattice,
  coloring: GridColoring,
  column: number,
  row: number,
): { value: number; color: PackedColor } | undefined {
  const { width, values } = lattice.field;
  const nearest = lattice.cellAt(column, row);
  const index = nearest.row * width + nearest.column;
  if (!Number.isFinite(values[index])) return undefined;
  const x = clamp(coloring.categorical ? Math.round(column) : column, 0, lattice.columns);
  const y = clamp(coloring.categorical ? Math.round(row) : row, 0, lattice.rows);
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const channels = [0, 0, 0, 0];
  let [sum, total] = [0, 0];
  for (let corner = 0; corner < 4; corner++) {
    const at = lattice.fieldRow(top + (corner >> 1)) * width + lattice.fieldColumn(left + (corner & 1));
    if (!Number.isFinite(values[at])) continue;
    const weight = (corner & 1 ? x - left : 1 - x + left) * (corner & 2 ? y - top : 1 - y + top);
    sum += weight * (values[at] - values[index]);
    total += weight;
    const own = coloring.pointColors?.[at] ?? 0;
    for (let i = 0; i < 4; i++) channels[i] += weight * ((own >>> (8 * i)) & 255);
  }
  // Summed as differences, so that level ground gives its own value exactly and stays in its class.
  const value = values[index] + sum / total;
  const [red, green, blue, alpha] = channels.map((channel) => Math.round(channel / total));
  if (coloring.pointColors) return { value, color: packColor(red, green, blue, alpha) };
  return { value, color: index < coloring.assigned ? lookUpColor(coloring.table, value) : UNASSIGNED_COLOR };
}
