/** Resamples a projected or rotated raster at even steps of longitude and latitude. */
import { Grid } from '@westerly/core';
import { clamp, modulo, RADIANS, sectorFromSpan } from '@westerly/core/internal';
import type { Pair } from '../crs/crs.js';
import type { ReadContext } from '../read/context.js';
import { cellMapping, footprintOf } from './footprint.js';
import type { Raster } from './raster.js';

/** Resampling blurs, so a raster with fewer cells than this is sampled more finely, up to this many. */
const FINE_CELLS = 1e6;
/** Samples to a cell each way, at most. */
const FINEST = 8;
/** Cells by which a sample may be misplaced, to spare projecting each one. */
const TOLERANCE = 0.01;
/** Samples between projected ones, at most, so that a bend cannot hide between them. */
const LONGEST_RUN = 256;

/** Missing where the nearest cell is; other missing neighbours are left out of the mean. */
function sample({ width, height, values }: Raster, column: number, row: number, nearest: boolean): number {
  if (!(column >= -0.5 && column < width - 0.5 && row >= -0.5 && row < height - 0.5)) return NaN;
  const closest = values[Math.round(row) * width + Math.round(column)];
  if (nearest || Number.isNaN(closest)) return closest;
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

/** The indexes of the least and the greatest value; none if all are missing. */
async function extremes({ width, height, values }: Raster, context: ReadContext): Promise<number[]> {
  let [least, greatest, min, max] = [-1, -1, Infinity, -Infinity];
  for (let row = 0; row < height; row++) {
    for (let i = row * width; i < (row + 1) * width; i++) {
      if (values[i] < min) min = values[(least = i)];
      if (values[i] > max) max = values[(greatest = i)];
    }
    await context.pause();
  }
  return least < 0 ? [] : [least, greatest];
}

export async function warp(raster: Raster, context: ReadContext): Promise<Grid> {
  const mapping = cellMapping(raster);
  const { bounds, cellSize } = footprintOf(raster, mapping);
  const [west, south, east, north] = bounds;
  const columns = ((east - west) * Math.cos(((south + north) / 2) * RADIANS)) / cellSize;
  const rows = (north - south) / cellSize;
  // A slanted or polar raster fills only part of its bounds, which may make the grid larger, but not endlessly.
  const most = Math.min(Math.max(4 * raster.values.length, FINE_CELLS), context.limits.cells);
  const scaleFor = (cells: number): number => Math.sqrt(cells / (columns * rows));
  const scale = Math.min(clamp(scaleFor(FINE_CELLS), 1, FINEST), scaleFor(most));
  const [width, height] = [columns, rows].map((count) =>
    clamp(Math.floor(count * scale) || 2, 2, Math.max(most >> 1, 2)),
  );
  const [stepEast, stepSouth] = [(east - west) / (width - 1), (north - south) / (height - 1)];

  const values = new (raster.values instanceof Float64Array ? Float64Array : Float32Array)(width * height);
  const nearest = context.options.resampling === 'nearest';
  for (let row = 0; row < height; row++) {
    const cellAt = (column: number): Pair =>
      mapping.toCell(west + column * stepEast, north - row * stepSouth);
    /** Fills up to but not including `last`, halving the run until it is straight enough. */
    const fill = (first: number, from: Pair, last: number, to: Pair): void => {
      const count = last - first;
      const [perColumn, perRow] = count > 1 ? [(to[0] - from[0]) / count, (to[1] - from[1]) / count] : [0, 0];
      if (count > 1) {
        const half = count >> 1;
        const middle = cellAt(first + half);
        const error = Math.hypot(from[0] + perColumn * half - middle[0], from[1] + perRow * half - middle[1]);
        if (count > LONGEST_RUN || !(error <= TOLERANCE)) {
          fill(first, from, first + half, middle);
          return fill(first + half, middle, last, to);
        }
      }
      for (let i = 0; i < count; i++) {
        values[row * width + first + i] = sample(
          raster,
          from[0] + perColumn * i,
          from[1] + perRow * i,
          nearest,
        );
      }
    };
    fill(0, cellAt(0), width, cellAt(width));
    await context.pause(row / height);
  }

  // Interpolation would shave the summit, and with it the range that a legend shows.
  for (const index of await extremes(raster, context)) {
    const [longitude, latitude] = mapping.toGlobe(index % raster.width, Math.floor(index / raster.width));
    const column = Math.round(modulo(longitude - west, 360) / stepEast);
    const row = Math.round((north - latitude) / stepSouth);
    if (column < width && row >= 0 && row < height) values[row * width + column] = raster.values[index];
  }
  return new Grid({ sector: sectorFromSpan(west, south, east, north), width, height, values });
}
