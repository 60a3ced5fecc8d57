import { clamp } from '@westerly/core/internal';
import { SolidPaint, type AreaCoverage, type Paint, type PatchRaster } from '@westerly/shapes/internal';
import type { Cell } from '../data/cover.js';
import type { Bounds } from '../data/grid.js';
import type { Look } from '../style/look.js';
import type { Projection } from './projection.js';

/** Filling this many texels with a plain colour is as much work as one coordinate. */
const TEXELS_IN_A_COORDINATE = 32;

/** The texels of a patch whose middles are in a cell. They may run beyond the patch. */
function texelsOf({ span }: Cell, { layout, patch }: PatchRaster): Bounds {
  const column = (longitude: number): number =>
    Math.round((longitude - layout.sector[0]) * layout.scaleX) - patch.left;
  const row = (latitude: number): number =>
    Math.round((layout.sector[3] - latitude) * layout.scaleY) - patch.top;
  return { left: column(span.west), top: row(span.north), right: column(span.east), bottom: row(span.south) };
}

/**
 * Fills the polygons of one cell. Each texel belongs to one cell alone, and is painted from that cell's tile,
 * buffer included. So nothing is shared at a border, and no seam can show however many fills lie there.
 */
export class CellFiller implements Paint {
  readonly #raster: PatchRaster;
  readonly #projection: Projection;
  readonly #area: AreaCoverage;
  readonly #solid: SolidPaint;
  readonly #patterns = new Map<Look, Paint>();
  readonly #owned: Bounds;
  /** The part of that which is in the patch. The coverage's origin is its top left. */
  readonly #left: number;
  readonly #top: number;
  readonly #width: number;
  readonly #height: number;
  #paint: Paint;
  /** Texels of the feature being filled. */
  #filled = 0;

  constructor(raster: PatchRaster, cell: Cell, projection: Projection, area: AreaCoverage) {
    const { width, height } = raster.texels;
    const owned = texelsOf(cell, raster);
    this.#raster = raster;
    this.#projection = projection;
    this.#area = area;
    this.#paint = this.#solid = new SolidPaint(raster.texels);
    this.#owned = owned;
    this.#left = clamp(owned.left, 0, width) | 0;
    this.#top = clamp(owned.top, 0, height) | 0;
    this.#width = (clamp(owned.right, 0, width) - this.#left) | 0;
    this.#height = (clamp(owned.bottom, 0, height) - this.#top) | 0;
    area.begin(this.#width, this.#height);
  }

  get isEmpty(): boolean {
    return this.#width === 0 || this.#height === 0;
  }

  /** Returns the work that it took, counted in coordinates. */
  fill(index: number, look: Look): number {
    const projection = this.#projection;
    const { extent, packed } = projection.layer;
    const { boxes, firstPart, firstPoint } = packed;
    const box = 4 * index;
    const isInside =
      boxes[box] > 0 && boxes[box + 1] > 0 && boxes[box + 2] < extent && boxes[box + 3] < extent;
    const isPlain = isInside && projection.isStraightOver(boxes[box + 3] - boxes[box + 1]);
    for (let part = firstPart[index]; part < firstPart[index + 1]; part++) {
      if (isPlain) this.#addPlainRing(firstPoint[part], firstPoint[part + 1]);
      else this.#addRing(firstPoint[part], firstPoint[part + 1]);
    }
    this.#choosePaint(look);
    this.#filled = 0;
    this.#area.sweep(this, 'evenOdd');
    const forTexels = look.hasPattern ? this.#filled / 2 : this.#filled / TEXELS_IN_A_COORDINATE;
    return firstPoint[firstPart[index + 1]] - firstPoint[firstPart[index]] + forTexels;
  }

  run(y: number, from: number, to: number, coverage: number): void {
    this.#filled += to - from;
    this.#paint.run(y + this.#top, from + this.#left, to + this.#left, coverage);
  }

  #choosePaint(look: Look): void {
    if (look.hasPattern) {
      this.#paint = this.#patterns.get(look) ?? this.#raster.paintFor(look.attributes);
      this.#patterns.set(look, this.#paint);
      return;
    }
    this.#paint = this.#solid;
    this.#solid.color = look.fillColor;
    this.#solid.alpha = look.fillAlpha * this.#raster.opacity;
  }

  #addPlainRing(from: number, to: number): void {
    const projection = this.#projection;
    const { points } = projection.layer.packed;
    const { scaleX } = projection;
    const offsetX = projection.offsetX - this.#left;
    const top = this.#top;
    let x0 = points[to - 2] * scaleX + offsetX;
    let y0 = projection.rowAt(points[to - 1]) - top;
    for (let at = from; at < to; at += 2) {
      const x1 = points[at] * scaleX + offsetX;
      const y1 = projection.rowAt(points[at + 1]) - top;
      this.#area.addEdge(x0, y0, x1, y1);
      x0 = x1;
      y0 = y1;
    }
  }

  /** Vertices on the tile's border, or beyond, go at least as far as the cell's last texel: there may be no buffer. */
  #addRing(from: number, to: number): void {
    const projection = this.#projection;
    const { extent, packed } = projection.layer;
    const { points } = packed;
    const owned = this.#owned;
    const texels: number[] = [];
    for (let at = from; at < to; at += 2) {
      const x = points[at];
      const y = points[at + 1];
      let column = x * projection.scaleX + projection.offsetX;
      let row = projection.rowAt(y);
      if (x <= 0) column = Math.min(column, owned.left);
      if (x >= extent) column = Math.max(column, owned.right);
      if (y <= 0) row = Math.min(row, owned.top);
      if (y >= extent) row = Math.max(row, owned.bottom);
      texels.push(column, row);
      const next = at + 2 < to ? at + 2 : from;
      const isAlongSide = (x <= 0 && points[next] <= 0) || (x >= extent && points[next] >= extent);
      if (!isAlongSide) projection.addBends(x, y, points[next], points[next + 1], texels);
    }
    const left = this.#left;
    const top = this.#top;
    for (let at = 0, last = texels.length - 2; at < texels.length; last = at, at += 2)
      this.#area.addEdge(
        texels[last] - left,
        texels[last + 1] - top,
        texels[at] - left,
        texels[at + 1] - top,
      );
  }
}
