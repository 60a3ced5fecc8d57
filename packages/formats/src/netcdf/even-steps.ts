/** Coordinates along one axis, and how to resample those that are uneven, such as a Gaussian grid's latitudes. */
import { clamp } from '@westerly/core/internal';
import type { Cells } from '../raster/raster.js';

export interface Axis {
  readonly first: number;
  readonly step: number;
  readonly count: number;
  /** For uneven coordinates: where among them each even step falls, as an index with a fraction. */
  readonly sources?: Float64Array;
}

/** Steps by which a coordinate may stray and still count as even. */
const EVEN = 0.02;
/** A 32-bit float's rounding, as a share of the number. */
const SINGLE_ROUNDING = 2 ** -23;
/** Samples for each coordinate, at most, so that a stretched grid keeps the detail of its fine part. */
const FINEST = 4;

/** Undefined unless the coordinates rise or fall throughout. */
export function axisOf(coordinates: Float64Array): Axis | undefined {
  const first = coordinates[0];
  const last = coordinates[coordinates.length - 1];
  const mean = (last - first) / (coordinates.length - 1);
  const slack = Math.abs(mean) * EVEN + Math.max(Math.abs(first), Math.abs(last)) * SINGLE_ROUNDING;
  if (mean !== 0 && coordinates.every((value, i) => Math.abs(value - first - i * mean) <= slack))
    return { first, step: mean, count: coordinates.length };

  let finest = Infinity;
  for (let i = 1; i < coordinates.length; i++)
    finest = Math.min(finest, (coordinates[i] - coordinates[i - 1]) / mean);
  if (!(finest > 0)) return undefined;
  const count = Math.round((coordinates.length - 1) * Math.min(1 / finest, FINEST)) + 1;
  const step = (last - first) / (count - 1);
  let index = 0;
  const sources = Float64Array.from({ length: count }, (_, i) => {
    const wanted = first + i * step;
    while (index < coordinates.length - 2 && (wanted - coordinates[index + 1]) / step > 0) index++;
    return index + clamp((wanted - coordinates[index]) / (coordinates[index + 1] - coordinates[index]), 0, 1);
  });
  return { first, step, count, sources };
}

/** Missing where the nearer one is. */
function between(values: Cells, start: number, stride: number, place: number, nearest: boolean): number {
  const closest = values[start + Math.round(place) * stride];
  if (nearest) return closest;
  const before = values[start + Math.floor(place) * stride];
  const blended = before + (values[start + Math.ceil(place) * stride] - before) * (place % 1);
  return Number.isNaN(blended) ? closest : blended;
}

/** One row of the even grid, from a frame that has `width` values in a row. */
export function evenRow(
  values: Cells,
  width: number,
  x: Axis,
  y: Axis,
  row: number,
  nearest: boolean,
): Float64Array {
  const line = new Float64Array(width).map((_, column) =>
    between(values, column, width, y.sources?.[row] ?? row, nearest),
  );
  return x.sources?.map((place) => between(line, 0, 1, place, nearest)) ?? line;
}
