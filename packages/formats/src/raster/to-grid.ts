import { Grid } from '@westerly/core';
import { clamp, quote, sectorWidth } from '@westerly/core/internal';
import { crsError } from '../crs/crs.js';
import { loadSeaLevel } from '../geoid/geoid.js';
import type { ReadContext } from '../read/context.js';
import { withoutExtension, withoutFolders } from '../read/files.js';
import { defined } from '../read/records.js';
import type { GridSeries } from '../read/series.js';
import { holdsClasses } from './classes.js';
import { checkMiddle, checkTransform } from './footprint.js';
import type { Cells, Layout, Raster } from './raster.js';
import { clearUnstatedNodata } from './unstated-nodata.js';
import { warp } from './warp.js';

/** Cells: what a cell size written to few digits adds up to across a grid. */
const ROUNDING = 0.05;

/** The first and last sample along one axis, in rising order. A single sample spans its cell. */
function span(first: number, step: number, count: number): [number, number] {
  const ends = count === 1 ? [first - step / 2, first + step / 2] : [first, first + step * (count - 1)];
  return step > 0 ? [ends[0], ends[1]] : [ends[1], ends[0]];
}

/** Whether an upright raster's coordinates could be degrees. */
export function fitsGlobe({ width, height, transform: [a, , c, , e, f] }: Omit<Layout, 'crs'>): boolean {
  const [[west, east], [south, north]] = [span(c, a, width), span(f, e, height)];
  return (
    Math.max(-west, east) <= 540 &&
    east - west <= 400 &&
    Math.max(-south, north) <= 90 + Math.abs(e) * ROUNDING
  );
}

/** Keeps every value as it is, only turning the raster north up and west first. */
async function upright(
  raster: Layout,
  values: Cells,
  categorical: boolean,
  context: ReadContext,
): Promise<Grid> {
  const { width, height, transform } = raster;
  const [a, , c, , e, f] = transform;
  const [[west, east], [south, north]] = [span(c, a, width), span(f, e, height)];
  if (!fitsGlobe(raster))
    throw crsError(`The grid's extent, ${quote([west, south, east, north])}, is not in degrees`);

  const step = Math.abs(a);
  // Columns past a full turn repeat the first ones.
  const kept = Math.min(width, Math.floor(360 / step + ROUNDING) + 1);
  let cells = values;
  if (a < 0 || e > 0 || kept < width) {
    cells = values.slice(0, kept * height);
    for (let row = 0; row < height; row++) {
      const start = (e > 0 ? height - 1 - row : row) * width;
      const source = values.subarray(start, start + width);
      cells.set((a < 0 ? source.reverse() : source).subarray(0, kept), row * kept);
      await context.pause();
    }
  }
  // A grid that all but closes around the globe is made to, so that it has no seam.
  const closes = kept > 1 && Math.abs(kept * step - 360) < step * ROUNDING;
  const last = Math.min(closes ? west + 360 - 360 / kept : east - (width - kept) * step, west + 360);
  const sector = [west, clamp(south, -90, 90), last, clamp(north, -90, 90)] as const;
  return new Grid({ sector, width: kept, height, values: cells, categorical });
}

/** In place. */
async function toGroundHeights(grid: Grid, heights: Raster['heights'], context: ReadContext): Promise<void> {
  const { sector, width, height } = grid;
  const values = grid.values as Cells;
  const geoid =
    context.options.geoid === false || heights?.from === 'ellipsoid' ? undefined : await loadSeaLevel();
  const stepEast = sectorWidth(sector) / Math.max(width - 1, 1);
  const stepSouth = (sector[3] - sector[1]) / Math.max(height - 1, 1);
  // The geoid's own samples are 0.25° apart, so a fine grid need not ask at every cell.
  const stride = clamp(Math.floor(0.01 / stepEast), 1, Math.max(width - 1, 1));
  const unit = heights?.metresPerUnit ?? 1;
  for (let row = 0; row < height; row++) {
    const seaLevel = (column: number): number =>
      geoid?.(sector[0] + column * stepEast, sector[3] - row * stepSouth) ?? 0;
    for (let start = 0, left = seaLevel(0); start < width; start += stride) {
      const right = seaLevel(start + stride);
      for (let i = 0; i < stride && start + i < width; i++) {
        const index = row * width + start + i;
        values[index] = values[index] * unit + left + ((right - left) * i) / stride;
      }
      left = right;
    }
    await context.pause(row / height);
  }
}

/** What the result says of a raster beside its grids. */
export type RasterDetails = Partial<Omit<GridSeries, 'frames'>>;

/** Exactly if the raster is upright in longitude and latitude, else resampled. */
export async function toGrids(raster: Raster, context: ReadContext): Promise<Grid[]> {
  const { terrain } = context.options;
  const [, b, , d] = raster.transform;
  checkTransform(raster.transform);
  checkMiddle(raster);
  await clearUnstatedNodata(raster.frames, context);
  const categorical = await holdsClasses(raster, context);
  const grids: Grid[] = [];
  if (raster.crs.isWgs84 && b === 0 && d === 0) {
    for (const values of raster.frames) grids.push(await upright(raster, values, categorical, context));
  } else {
    for (const grid of await warp(raster, categorical, context)) grids.push(grid);
  }
  if (!terrain) return grids;
  context.stage(1);
  for (const grid of grids) await toGroundHeights(grid, raster.heights ?? raster.crs.heights, context);
  return grids;
}

/** Adds the raster to the result. The caller starts the stage of progress. */
export async function addRaster(
  raster: Raster,
  context: ReadContext,
  details: RasterDetails = {},
): Promise<void> {
  const frames = await toGrids(raster, context);
  for (const grid of frames) context.grids.push(grid);
  context.series.push(
    defined({ name: withoutExtension(withoutFolders(context.file.name)), ...details, frames }),
  );
}
