import { RADIANS } from '@westerly/core/internal';
import type { PatchRaster } from '@westerly/shapes/internal';
import type { Cell } from '../data/cover.js';
import { common, latitudeAt, longitudeAt, type Bounds } from '../data/grid.js';
import type { TileLayer } from '../data/tile-layer.js';

/** Texels by which a row may be out of place. */
const TOLERANCE = 0.04;
const MOST_BANDS = 256;

/**
 * From one layer of a tile to the texels of a patch. A patch runs evenly in latitude and a tile does not, so
 * the tile is taken in level bands, each thin enough to be scaled evenly. At street level one band is enough.
 */
export class Projection {
  readonly layer: TileLayer;
  /** In tile units: the cell, and the part of it that is being painted. */
  readonly cell: Bounds;
  readonly window: Bounds;
  /** Texels in a unit, and the texel of unit 0. */
  readonly scaleX: number;
  readonly offsetX: number;
  readonly #bands: number;
  readonly #bandHeight: number;
  readonly #bandsInUnit: number;
  readonly #top: number;
  /** The texel row of each band's top, and of the last one's bottom. */
  readonly #rows: Float64Array;

  /** `near` is the ground that matters, in world coordinates. */
  constructor({ layout, patch }: PatchRaster, cell: Cell, layer: TileLayer, near: Bounds) {
    const seen = common(cell.bounds, near);
    this.layer = layer;
    this.cell = layer.toUnits(cell.bounds);
    this.window = layer.toUnits(seen);
    this.scaleX = 360 * layer.unit * layout.scaleX;
    this.offsetX = (longitudeAt(layer.worldX(0)) - layout.sector[0]) * layout.scaleX - patch.left;

    const north = latitudeAt(seen.top);
    const south = latitudeAt(seen.bottom);
    const steepest = Math.tan(Math.max(north, -south) * RADIANS);
    const bow = ((north - south) ** 2 * layout.scaleY * RADIANS * steepest) / 8;
    this.#bands = Math.min(Math.ceil(Math.sqrt(bow / TOLERANCE)) || 1, MOST_BANDS) | 0;
    this.#bandHeight = (this.window.bottom - this.window.top) / this.#bands || 1;
    this.#bandsInUnit = 1 / this.#bandHeight;
    this.#top = this.window.top;
    this.#rows = Float64Array.from({ length: this.#bands + 1 }, (_, band) => {
      const latitude = latitudeAt(layer.worldY(this.window.top + band * this.#bandHeight));
      return (layout.sector[3] - latitude) * layout.scaleY - patch.top;
    });
  }

  /** Beyond the window, the outer bands run on. */
  #bandAt(y: number): number {
    if (this.#bands === 1) return 0;
    const band = (y - this.window.top) / this.#bandHeight;
    return (band < 0 ? 0 : band < this.#bands ? band : this.#bands - 1) | 0;
  }

  /** Whether edges that rise so many units can be taken for straight. */
  isStraightOver(rise: number): boolean {
    return this.#bands === 1 || rise <= this.#bandHeight / 2;
  }

  rowAt(y: number): number {
    const rows = this.#rows;
    const place = (y - this.#top) * this.#bandsInUnit;
    const band = place < 1 ? 0 : place < this.#bands ? place | 0 : this.#bands - 1;
    return rows[band] + (place - band) * (rows[band + 1] - rows[band]);
  }

  /** Takes pairs of x and y in tile units. Gives them in texels, with a point added wherever an edge changes band. */
  project(points: readonly number[]): number[] {
    const texels: number[] = [];
    for (let at = 0; at < points.length; at += 2) {
      if (at > 0) this.addBends(points[at - 2], points[at - 1], points[at], points[at + 1], texels);
      texels.push(points[at] * this.scaleX + this.offsetX, this.rowAt(points[at + 1]));
    }
    return texels;
  }

  /** Adds the texels at which an edge, given in tile units, passes from one band to the next. */
  addBends(x0: number, y0: number, x1: number, y1: number, texels: number[]): void {
    const last = this.#bandAt(y1);
    for (let band = this.#bandAt(y0); band !== last; band += band < last ? 1 : -1) {
      const border = band < last ? band + 1 : band;
      const y = this.window.top + border * this.#bandHeight;
      const x = x0 + ((x1 - x0) * (y - y0)) / (y1 - y0);
      texels.push(x * this.scaleX + this.offsetX, this.#rows[border]);
    }
  }
}
