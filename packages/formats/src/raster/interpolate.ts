/** A raster's value between the centres of its cells. Each is NaN outside it, and where the nearest cell is missing. */
import type { Cells, Layout } from './raster.js';

type Size = Pick<Layout, 'width' | 'height'>;

export function nearest({ width, height }: Size, values: Cells, column: number, row: number): number {
  if (!(column >= -0.5 && column < width - 0.5 && row >= -0.5 && row < height - 0.5)) return NaN;
  return values[Math.round(row) * width + Math.round(column)];
}

/** Missing neighbours are left out of the mean. */
export function bilinear(size: Size, values: Cells, column: number, row: number): number {
  if (Number.isNaN(nearest(size, values, column, row))) return NaN;
  const { width, height } = size;
  const left = Math.floor(column);
  const top = Math.floor(row);
  let sum = 0;
  let total = 0;
  for (let y = Math.max(top, 0); y <= top + 1 && y < height; y++) {
    for (let x = Math.max(left, 0); x <= left + 1 && x < width; x++) {
      const value = values[y * width + x];
      if (Number.isNaN(value)) continue;
      const weight = (1 - Math.abs(column - x)) * (1 - Math.abs(row - y));
      sum += weight * value;
      total += weight;
    }
  }
  return sum / total;
}

/** Catmull and Rom's curve through four values, a share `t` of the way from `b` to `c`. */
function spline(a: number, b: number, c: number, d: number, t: number): number {
  const value = b + 0.5 * t * (c - a + t * (2 * (a - b) + 3 * (c - b) + c - d + t * (3 * (b - c) + d - a)));
  // Kept between the two, so that it makes no new summit, and no dip beside a cliff. NaN passes through.
  const low = b < c ? b : c;
  const high = b < c ? c : b;
  return value < low ? low : value > high ? high : value;
}

/** Keeps the sharpness of ridges, which `bilinear` rounds off. It falls back on that beside holes and edges. */
export function cubic(size: Size, values: Cells, column: number, row: number): number {
  const { width, height } = size;
  if (!(column >= 1 && column < width - 2 && row >= 1 && row < height - 2))
    return bilinear(size, values, column, row);
  const left = Math.floor(column);
  const top = Math.floor(row);
  const at = top * width + left;
  const share = column - left;
  const value = spline(
    alongRow(values, at - width, share),
    alongRow(values, at, share),
    alongRow(values, at + width, share),
    alongRow(values, at + 2 * width, share),
    row - top,
  );
  return Number.isFinite(value) ? value : bilinear(size, values, column, row);
}

function alongRow(values: Cells, at: number, share: number): number {
  return spline(values[at - 1], values[at], values[at + 1], values[at + 2], share);
}
