/** A raster at several resolutions, each cut into blocks that are fetched one by one. */
import type { Sector } from '@westerly/core';
import { sectorCenter } from '@westerly/core/internal';
import type { Pair } from '@westerly/formats/internal';
import type { Need } from '../net/scheduler.js';

/** Values with NaN for holes, or colours with red in the low byte and alpha in the high one. */
export type Cells = Float32Array | Uint32Array;

/** One at the raster's edge may be smaller than the level's others. */
export interface Block {
  readonly width: number;
  readonly cells: Cells;
}

/** A place at (x, y) has the column `x * scaleX + offsetX`, and a row likewise. Whole numbers are cells' centres. */
export interface Level {
  readonly width: number;
  readonly height: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly scaleX: number;
  readonly scaleY: number;
  readonly offsetX: number;
  readonly offsetY: number;
}

export interface Pyramid {
  /** Finest first. A source that learns the size of its blocks from the first one then has a new list. */
  readonly levels: readonly Level[];
  /** Nothing is read outside it. */
  readonly reach: Sector;
  /** Degrees of arc in a typical unit of x and y. */
  readonly unitSize: number;
  /** Whether each level's last column lies beside its first. */
  readonly wraps: boolean;
  /** Whether a coarser level stands in for a missing block. */
  readonly fillsGaps: boolean;
  /** Whether the coarsest level is small enough to be fetched whole, for a distant view. */
  readonly hasSmallTop: boolean;
  /** NaN where its coordinate system does not reach. */
  locate(longitude: number, latitude: number): Pair;
  /** Undefined if it is missing. */
  loadBlock(level: number, column: number, row: number, need: Need): Promise<Block | undefined>;
}

/** Degrees of latitude over which a scale is measured. */
const PROBE = 1e-4;
/** Cells between two samples, beyond which a level is too costly to read them from. */
const WIDEST_STRIDE = 8;
/** So that rounding does not decide between two levels. */
const SLACK = 1.001;

/** Degrees of latitude in a unit of x and y. NaN where that cannot be told. */
export function unitSizeAt(locate: Pyramid['locate'], longitude: number, latitude: number): number {
  const [x, y] = locate(longitude, latitude);
  const [nextX, nextY] = locate(longitude, latitude + (latitude > 0 ? -PROBE : PROBE));
  const size = PROBE / Math.hypot(nextX - x, nextY - y);
  return Number.isFinite(size) ? size : NaN;
}

export function unitSizeIn(locate: Pyramid['locate'], sector: Sector): number {
  const [longitude, latitude] = sectorCenter(sector);
  return unitSizeAt(locate, longitude, latitude);
}

/** The coarsest level whose cells are no larger than `spacing` units, or else the finest. */
export function levelWithin({ levels }: Pyramid, spacing: number): number {
  return Math.max(
    levels.findLastIndex((level) => spacing * Math.abs(level.scaleY) * SLACK >= 1),
    0,
  );
}

/** For a lattice with samples `spacing` units apart. Undefined if even the coarsest level would take too many blocks. */
export function levelForLattice(pyramid: Pyramid, spacing: number): number | undefined {
  const { levels, hasSmallTop } = pyramid;
  const index = levelWithin(pyramid, spacing);
  if (spacing * Math.abs(levels[index].scaleY) <= WIDEST_STRIDE * SLACK) return index;
  if (index + 1 < levels.length) return index + 1;
  return hasSmallTop ? index : undefined;
}
