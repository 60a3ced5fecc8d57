import type { Grid } from '@westerly/core';
import type { Feature } from './feature.js';
import { readInput, type ReadSource } from './open/inputs.js';
import { ReadContext } from './read/context.js';
import { checkReadOptions, type Format, type ReadOptions } from './read/options.js';
import type { ReadWarning } from './read/problems.js';
import type { GridSeries } from './read/series.js';

export type { ReadInput, ReadSource } from './open/inputs.js';

export interface FeatureResult {
  readonly format: Format;
  /** In the file's order. Empty when `onFeature` took them. */
  readonly features: readonly Feature[];
  readonly grids: readonly Grid[];
  readonly series: readonly GridSeries[];
  readonly warnings: readonly ReadWarning[];
}

/**
 * Reads a file of any supported format into plain features and grids.
 *
 * A feature that cannot be used becomes a warning. A file that cannot be used rejects with a `ReadError`,
 * a bad option with a `TypeError` or `RangeError`, and an abort with the signal's reason.
 */
export async function readFeatures(input: ReadSource, options: ReadOptions = {}): Promise<FeatureResult> {
  const context = new ReadContext(checkReadOptions(options));
  options.signal?.throwIfAborted();
  const format = await readInput(input, context);
  options.signal?.throwIfAborted();
  if (context.met + context.grids.length + context.warnings.length === 0) {
    context.warn('ignored', 'The file holds no features.');
  }
  options.onProgress?.(1);
  return {
    format,
    features: context.features,
    grids: context.grids,
    series: context.series,
    warnings: context.warnings,
  };
}
