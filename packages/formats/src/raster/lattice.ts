/** Even steps of longitude and latitude over a projected or rotated raster, and the cell under each. */
import type { Sector } from '@westerly/core';
import { clamp, meridianRadius, RADIANS, sectorFromSpan } from '@westerly/core/internal';
import type { Pair } from '../crs/crs.js';
import { footprintOf, type CellMapping } from './footprint.js';
import type { Layout } from './raster.js';

export interface Lattice {
  /** Its corners are samples. */
  readonly sector: Sector;
  readonly width: number;
  readonly height: number;
  /** Degrees. */
  readonly west: number;
  readonly north: number;
  readonly stepEast: number;
  readonly stepSouth: number;
  /** Metres along the shorter side of a typical cell of the raster. */
  readonly sourceResolution: number;
  /** The raster's column and row for each sample, moved east by `shift` steps, in pairs. The next call overwrites them. */
  cellsOfRow(row: number, shift?: number): Float64Array;
}

/** Samples to a cell each way, at most. */
const FINEST = 8;
/** Cells by which a sample may be misplaced, to spare projecting each one. */
const TOLERANCE = 0.01;
/** Samples between projected ones, at most, so that a bend cannot hide between them. */
const LONGEST_RUN = 256;

/** Fills `cells` from `first` up to but not including `last`, halving the run until it is straight enough. */
export function fillRun(
  cells: Float64Array,
  cellAt: (sample: number) => Pair,
  first: number,
  from: Pair,
  last: number,
  to: Pair,
): void {
  const count = last - first;
  const perColumn = count > 1 ? (to[0] - from[0]) / count : 0;
  const perRow = count > 1 ? (to[1] - from[1]) / count : 0;
  if (count > 1) {
    const half = count >> 1;
    const middle = cellAt(first + half);
    const error = Math.hypot(from[0] + perColumn * half - middle[0], from[1] + perRow * half - middle[1]);
    if (count > LONGEST_RUN || !(error <= TOLERANCE)) {
      fillRun(cells, cellAt, first, from, first + half, middle);
      return fillRun(cells, cellAt, first + half, middle, last, to);
    }
  }
  for (let i = 0; i < count; i++) {
    cells[2 * (first + i)] = from[0] + perColumn * i;
    cells[2 * (first + i) + 1] = from[1] + perRow * i;
  }
}

/** A raster with fewer cells than `fine` is sampled more finely, up to that many. None has more than `limit`. */
export function latticeOver(layout: Layout, mapping: CellMapping, fine: number, limit: number): Lattice {
  const { bounds, cellSize } = footprintOf(layout, mapping);
  const [west, south, east, north] = bounds;
  const columns = ((east - west) * Math.cos(((south + north) / 2) * RADIANS)) / cellSize;
  const rows = (north - south) / cellSize;
  // A slanted or polar raster fills only part of its bounds, which may make the grid larger, but not endlessly.
  const most = Math.min(Math.max(4 * layout.width * layout.height, fine), limit);
  const scaleFor = (cells: number): number => Math.sqrt(cells / (columns * rows));
  const scale = Math.min(clamp(scaleFor(fine), 1, FINEST), scaleFor(most));
  const [width, height] = [columns, rows].map((count) =>
    clamp(Math.floor(count * scale) || 2, 2, Math.max(most >> 1, 2)),
  );
  const stepEast = (east - west) / (width - 1);
  const stepSouth = (north - south) / (height - 1);
  const cells = new Float64Array(2 * width);
  const cellsOfRow = (row: number, shift = 0): Float64Array => {
    const cellAt = (column: number): Pair =>
      mapping.toCell(west + (column + shift) * stepEast, north - row * stepSouth);
    fillRun(cells, cellAt, 0, cellAt(0), width, cellAt(width));
    return cells;
  };
  return {
    sector: sectorFromSpan(west, south, east, north),
    width,
    height,
    west,
    north,
    stepEast,
    stepSouth,
    sourceResolution: cellSize * RADIANS * meridianRadius((south + north) / 2),
    cellsOfRow,
  };
}
