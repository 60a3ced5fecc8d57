import type { DrawContext, Sector } from '@westerly/core';
import {
  CHANGED_SECTOR,
  PICK_SURFACE,
  spanOf,
  WEIGHT,
  WHOLE_GLOBE,
  type SurfaceHit,
  type SurfaceQuery,
  type SurfaceRenderable,
} from '@westerly/core/internal';
import { PAINT, type TilePainter } from '@westerly/shapes/internal';
import type { Cover } from '../data/cover.js';
import { boundsOfSpan, boundsOfTile, common, type Bounds } from '../data/grid.js';
import { PatchPainter } from '../paint/patch-painter.js';
import { PICK_WIDTH, pickOnGround } from './ground-pick.js';
import type { Shared } from './shared.js';

/** Filling and uploading this many texels costs about as much as one small shape. */
const TEXELS_IN_AN_OBJECT = 50;

const areaOf = ({ left, top, right, bottom }: Bounds): number => (right - left) * (bottom - top);

/** All the lines and polygons of a layer in one window, as one object in the surface queue. */
export class Ground implements SurfaceRenderable {
  readonly #cover: Cover;
  readonly #shared: Shared;

  constructor(cover: Cover, shared: Shared) {
    this.#cover = cover;
    this.#shared = shared;
  }

  /** Only a new margin is a new state. Whatever else changes is repainted where it is. */
  get stateKey(): number {
    return this.pixelMargin;
  }

  get pixelMargin(): number {
    return Math.ceil(Math.max(this.#shared.styling.widest, PICK_WIDTH) / 2);
  }

  getSectors(): readonly Sector[] {
    return [WHOLE_GLOBE];
  }

  [CHANGED_SECTOR](): undefined {
    return undefined;
  }

  [WEIGHT](sector: Sector, texels: number): number {
    let weight = 0;
    let coats = 1;
    for (const bounds of boundsOfSpan(spanOf(sector))) {
      for (const { tile, bounds: cell } of this.#cover.cellsIn(bounds)) {
        weight += 1 + (tile.weight * areaOf(common(cell, bounds))) / areaOf(boundsOfTile(tile.address));
        // A polygon fills about half of its box.
        coats = Math.max(coats, tile.depth / 2);
      }
    }
    return weight > 0 ? weight + (coats * texels) / TEXELS_IN_AN_OBJECT : 0;
  }

  [PAINT](_dc: DrawContext, painter: TilePainter): Iterator<void> {
    return new PatchPainter(painter.raster, this.#shared.styling).paint(this.#cover);
  }

  [PICK_SURFACE](query: SurfaceQuery): SurfaceHit | undefined {
    return pickOnGround(query, this.#cover, this.#shared);
  }
}
