import type { Metric, Pen } from '../paint/line-coverage.js';
import type { Patch } from '../paint/texels.js';
import type { PixelField, Sample } from './pixel-field.js';
import { WIDEST_INK, type TileLayout } from './tile-layout.js';

/** Texels. Seen from above, a pen hardly changes within this, except beside a pole. */
const BLOCK = 8;

/** Texels across that are as long on the ground as one texel down. */
export function penStretch(layout: TileLayout, latitude: number): number {
  return layout.scaleX / (layout.scaleY * layout.aspectAt(latitude));
}

/** The pen for one width of line on one patch. Its origin is the patch's top left. */
export class TilePen implements Pen {
  readonly halfWidth: number;
  readonly reachX: number;
  readonly reachY: number;
  readonly #layout: TileLayout;
  readonly #patch: Patch;
  readonly #field: PixelField | undefined;
  readonly #metric: Sample = { xx: 1, xy: 0, yy: 1, octave: 0 };
  /** Texels along a side of the squares that share a metric. */
  readonly #block: number;
  #column = 2 ** 29;
  #row = 2 ** 29;
  /** Plain pixels in a texel across, on that row. */
  #across = 1;

  constructor(layout: TileLayout, patch: Patch, width: number) {
    this.halfWidth = width / 2;
    this.#layout = layout;
    this.#patch = patch;
    this.#field = layout.penField;
    const nearPole =
      Math.max(-layout.sector[1], layout.sector[3]) === 90 && layout.sector[3] - layout.sector[1] < 45;
    this.#block = nearPole || this.#field?.tilted ? 1 : BLOCK;
    const [span, inner] = [layout.spanAround(patch, width / 2), layout.spanAround(patch, 0)];
    this.reachX = (inner.west - span.west) * layout.scaleX + 1;
    this.reachY = (inner.south - span.south) * layout.scaleY + 1;
  }

  metricAt(x: number, y: number): Metric {
    const layout = this.#layout;
    const metric = this.#metric;
    const block = this.#block;
    const column = this.#field ? Math.floor((x + this.#patch.left) / block) : 0;
    const row = Math.floor((y + this.#patch.top) / block);
    if (row === this.#row && column === this.#column) return metric;
    const down = 1 / layout.texelsPerPixel;
    if (row !== this.#row)
      this.#across = down / penStretch(layout, layout.sector[3] - ((row + 0.5) * block) / layout.scaleY);
    this.#row = row;
    this.#column = column;
    const across = this.#across;
    if (!this.#field) {
      metric.xx = across * across;
      metric.yy = down * down;
      return metric;
    }
    this.#field.sample((column + 0.5) * block, (row + 0.5) * block, metric);
    const floor = ((2 * this.halfWidth) / WIDEST_INK) ** 2;
    metric.xx = (metric.xx + floor) * across * across;
    metric.xy *= across * down;
    metric.yy = (metric.yy + floor) * down * down;
    return metric;
  }
}
