/** Images in longitude and latitude, painted from a pyramid in any coordinate system. */
import { sectorContains, type Sector } from '@westerly/core';
import { clamp, geographicTileSector, sectorCenter, type TileImages } from '@westerly/core/internal';
import type { Line } from '../pyramid/feed.js';
import { nearestCell, type Interpolate } from '../pyramid/interpolate.js';
import { PyramidReader } from '../pyramid/pyramid-reader.js';
import { unitSizeAt, type Pyramid } from '../pyramid/pyramid.js';
import { inTurn } from '../pyramid/turns.js';
import { overlaps } from './served-tiles.js';

export interface Warp {
  readonly pyramid: Pyramid;
  readonly interpolate: Interpolate;
  /** For a pyramid of values. It is not called for holes. */
  readonly colorOf?: (value: number) => number;
  readonly credit: string;
  readonly cacheBudget: number;
}

const SIZE = 256;
/** Levels past the raster's own. The graphics card blurs what it enlarges, and classes should keep their edges. */
const EXTRA_LEVELS = { smooth: 1, nearest: 4 };
/** Cesium counts tiles in 32 bits. */
const DEEPEST_LEVEL = 28;
const COLOR_BITS = 0xffffff;

/** Web Mercator's scale, for one, changes sixfold between the equator and 80°. */
function unitSizeFor(pyramid: Pyramid, tile: Sector): number {
  const { reach, locate, unitSize } = pyramid;
  const [longitude, middle] = sectorCenter(tile);
  const latitude = clamp(middle, reach[1], reach[3]);
  return (
    (sectorContains(reach, [longitude, latitude]) && unitSizeAt(locate, longitude, latitude)) || unitSize
  );
}

/** The globe filters colour and alpha apart, so clear pixels take a neighbour's colour, or edges would darken. */
function bleed(colors: Uint32Array): void {
  const isPainted = (at: number): boolean => colors[at] > COLOR_BITS;
  for (let at = 0; at < colors.length; at++) {
    if (!isPainted(at)) continue;
    const column = at % SIZE;
    const last = column < SIZE - 1 ? 1 : 0;
    for (let row = at < SIZE ? at : at - SIZE; row <= at + SIZE && row < colors.length; row += SIZE)
      for (let beside = column > 0 ? row - 1 : row; beside <= row + last; beside++)
        if (!isPainted(beside)) colors[beside] = colors[at] & COLOR_BITS;
  }
}

/** Undefined if it is clear all over. */
function toImage(cells: Float32Array | Uint32Array, colorOf: Warp['colorOf']): ImageData | undefined {
  const image = new ImageData(SIZE, SIZE);
  const colors = new Uint32Array(image.data.buffer);
  if (!colorOf) colors.set(cells);
  else for (let i = 0; i < colors.length; i++) if (!Number.isNaN(cells[i])) colors[i] = colorOf(cells[i]);
  let painted = 0;
  for (let i = 0; i < colors.length; i++) if (colors[i] > COLOR_BITS) painted++;
  if (painted > 0 && painted < colors.length) bleed(colors);
  return painted > 0 ? image : undefined;
}

export function warpedImages(
  { pyramid, interpolate, colorOf, credit, cacheBudget }: Warp,
  line: Line,
): TileImages {
  const reader = new PyramidReader(pyramid, interpolate, cacheBudget);
  const { reach, locate, unitSize, levels } = pyramid;
  const [middle] = sectorCenter(reach);
  const unitSizes = [reach[1], reach[3]].map((latitude) => unitSizeAt(locate, middle, latitude) || unitSize);
  // Near a pole a scale may grow without end.
  const finestUnit = Math.max(Math.min(unitSize, ...unitSizes), unitSize / 8);
  const ownLevel = Math.ceil(Math.log2((180 / SIZE / finestUnit) * Math.abs(levels[0].scaleY)));
  return {
    scheme: 'geographic',
    sector: reach,
    tileSize: SIZE,
    minLevel: 0,
    maxLevel: clamp(
      ownLevel + EXTRA_LEVELS[interpolate === nearestCell ? 'nearest' : 'smooth'],
      0,
      DEEPEST_LEVEL,
    ),
    credit,
    has: (x, y, level) => overlaps(geographicTileSector(x, y, level), reach),
    async load(x, y, level, need) {
      const tile = geographicTileSector(x, y, level);
      const [west, south, east, north] = tile;
      const half = (east - west) / SIZE / 2;
      const lattice = { sector: [west + half, south + half, east - half, north - half] as const, side: SIZE };
      const cells = colorOf ? new Float32Array(SIZE * SIZE).fill(NaN) : new Uint32Array(SIZE * SIZE);
      const report = (error: unknown): void => line.report(error, 'The imagery');
      await reader.readLattice(lattice, unitSizeFor(pyramid, tile), cells, need, report);
      return inTurn(() => toImage(cells, colorOf), need.signal);
    },
  };
}
