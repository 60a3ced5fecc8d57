/** Resamples a projected or rotated raster at even steps of longitude and latitude. */
import { Grid } from '@westerly/core';
import { modulo } from '@westerly/core/internal';
import type { ReadContext } from '../read/context.js';
import { cellMapping } from './footprint.js';
import { bilinear, cubic, nearest } from './interpolate.js';
import { latticeOver } from './lattice.js';
import type { Cells, Layout, Raster } from './raster.js';

/** Resampling blurs, so a raster with fewer cells than this is sampled more finely, up to this many. */
const FINE_CELLS = 1e6;

/** The indexes of the least and the greatest value; none if all are missing. */
async function extremes({ width, height }: Layout, values: Cells, context: ReadContext): Promise<number[]> {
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

export async function warp(raster: Raster, categorical: boolean, context: ReadContext): Promise<Grid[]> {
  const { frames } = raster;
  const mapping = cellMapping(raster);
  const lattice = latticeOver(
    raster,
    mapping,
    FINE_CELLS / frames.length,
    context.limits.cells / frames.length,
  );
  const { width, height, west, north, stepEast, stepSouth, sector, sourceResolution } = lattice;
  const smooth = context.options.resampling === 'bilinear' ? bilinear : cubic;
  const sample = categorical ? nearest : smooth;
  const Type = frames[0] instanceof Float64Array ? Float64Array : Float32Array;
  const results = frames.map(() => new Type(width * height));
  for (let row = 0; row < height; row++) {
    const cells = lattice.cellsOfRow(row);
    for (const [frame, values] of frames.entries()) {
      const target = results[frame];
      for (let i = 0; i < width; i++)
        target[row * width + i] = sample(raster, values, cells[2 * i], cells[2 * i + 1]);
      await context.pause(row / height);
    }
  }

  // Interpolation would shave the summit, and with it the range that a legend shows.
  for (const [frame, values] of categorical ? [] : frames.entries()) {
    for (const index of await extremes(raster, values, context)) {
      const [longitude, latitude] = mapping.toGlobe(index % raster.width, Math.floor(index / raster.width));
      const column = Math.round(modulo(longitude - west, 360) / stepEast);
      const row = Math.round((north - latitude) / stepSouth);
      if (column < width && row >= 0 && row < height) results[frame][row * width + column] = values[index];
    }
  }
  return results.map((values) => new Grid({ sector, width, height, values, categorical, sourceResolution }));
}
