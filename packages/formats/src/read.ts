import type { Grid } from '@westerly/core';
import type { Shape } from '@westerly/shapes';
import { readFeatures, type ReadSource } from './read-features.js';
import { checkReadOptions, type Format, type ReadOptions as FeatureOptions } from './read/options.js';
import type { ReadWarning } from './read/problems.js';
import type { GridSeries } from './read/series.js';
import { ShapeMaker } from './shapes/shape-maker.js';

export type ReadOptions = Omit<FeatureOptions, 'onFeature'>;

export interface ReadResult {
  /** Of the first file, where there were several. */
  readonly format: Format;
  /** In no layer yet. The parts of one feature share their `properties` and their attributes. */
  readonly shapes: Shape[];
  /** Every grid of every series, and the first band of a picture. */
  readonly grids: Grid[];
  /** The grids of values by what they measure, with their times if they have any. */
  readonly series: GridSeries[];
  readonly warnings: ReadWarning[];
}

/**
 * Reads a file of any supported format, which is recognised from its content.
 *
 * A feature that cannot be used becomes a warning. A file that cannot be used rejects with a `ReadError`,
 * a bad option with a `TypeError` or `RangeError`, and an abort with the signal's reason.
 *
 * @example
 * const { shapes, warnings } = await read(new URL('roads.zip', location.href));
 * layer.addAll(shapes);
 */
export async function read(input: ReadSource, options: ReadOptions = {}): Promise<ReadResult> {
  const maker = new ShapeMaker(checkReadOptions(options).labels ?? true);
  const { format, grids, series, warnings } = await readFeatures(input, {
    ...options,
    onFeature: (feature, reporter) => maker.add(feature, reporter),
  });
  return { format, shapes: maker.shapes, grids: [...grids], series: [...series], warnings: [...warnings] };
}
