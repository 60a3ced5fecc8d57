import type { ColorScale, Sector } from '@westerly/core';
import type { TileImages } from '@westerly/core/internal';

/** What opening any kind of imagery gives. */
export interface Picture {
  readonly images: TileImages;
  /** Without the margin that `images` may have. */
  readonly sector: Sector;
  readonly colorScale?: ColorScale;
}
