/** Where classes part. A break is the lowest value of the class above it. */
import type { ValueRange } from '@westerly/core';
import { lerp } from '@westerly/core/internal';
import { ckmeans } from 'simple-statistics';

/** Beyond this many values, natural breaks are found among as many evenly spaced ranks, so that they stay quick. */
const MOST_CLUSTERED = 5000;

/** The shares of the way at which `count` equal parts meet. */
const sharesOf = (count: number): number[] => Array.from({ length: count - 1 }, (_, i) => (i + 1) / count);

/** Rounding must not put a value such as 0.3 just under the break that it is on. */
const tidy = (value: number): number => Number(value.toPrecision(14));

/** Leaves out the breaks that would make a class with no room in it. */
const distinct = (breaks: number[], least: number): number[] =>
  breaks.filter((value, i) => value > (breaks[i - 1] ?? least));

export function equalIntervals([min, max]: ValueRange, count: number, logarithmic: boolean): number[] {
  if (min === max) return [];
  const valueAt = (share: number): number =>
    logarithmic ? min * (max / min) ** share : lerp(min, max, share);
  return distinct(sharesOf(count).map(valueAt).map(tidy), min);
}

/** Interpolated between ranks, as by default in R and NumPy. */
export function quantiles(sorted: Float64Array, count: number): number[] {
  const breaks = sharesOf(count).map((_, i) => {
    const rank = ((sorted.length - 1) * (i + 1)) / count;
    const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
    return below === above ? below : tidy(lerp(below, above, rank % 1));
  });
  const kept = distinct(breaks, sorted[0]);
  // Where the least value fills whole classes, it keeps one to itself.
  const next = breaks[0] <= sorted[0] ? sorted.find((value) => value > sorted[0]) : undefined;
  return next !== undefined && next < (kept[0] ?? Infinity) ? [next, ...kept] : kept;
}

/** The classes with the least sum of squared deviations from their means. */
export function naturalBreaks(sorted: Float64Array, count: number): number[] {
  const length = Math.min(sorted.length, MOST_CLUSTERED);
  const step = (sorted.length - 1) / (length - 1 || 1);
  const sample = Array.from({ length }, (_, i) => sorted[Math.round(i * step)]);
  const classes = Math.min(count, new Set(sample).size);
  if (classes < 2) return [];
  const clusters = ckmeans(sample, classes);
  const breaks = clusters.slice(1).map(([lowest], i) => {
    // Values that the sample passed over go to the nearer class.
    const middle = ((clusters[i].at(-1) as number) + lowest) / 2;
    return sorted.find((value) => value > middle) ?? lowest;
  });
  return distinct(breaks, sorted[0]);
}
