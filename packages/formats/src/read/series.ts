import type { Grid } from '@westerly/core';

/** One quantity in a raster file. `frames` and `times` are what `GridPlayback` takes. */
export interface GridSeries {
  /** The variable's name in the file, or else the file's own. */
  readonly name: string;
  /** What the file calls it in words. */
  readonly title?: string;
  /** As the file spells it, such as `degree_C`. */
  readonly unit?: string;
  /** At least one, all of one size and sector. */
  readonly frames: readonly Grid[];
  /** One for each frame, rising, in milliseconds since 1970 UTC. Undefined if the file gives no dates. */
  readonly times?: readonly number[];
}
