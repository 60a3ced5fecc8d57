import type { LabelOptions, LineOptions, MeshOptions, PointsOptions } from './draw-options.js';
import type { Globe } from '../geo/globe.js';
import type { View } from '../view/view.js';
import type { RenderableLayer } from './layer.js';
import type { OrderedRenderable } from './renderable.js';
import type { Watchable } from './watchable.js';

export type ViewMode = '3d' | '2d';

/**
 * What a renderable draws with. It deals in true positions: the window applies vertical exaggeration,
 * the 2D map and the layer's opacity. It notes what a retained renderable reads, and visits it again
 * when that changes.
 */
export interface DrawContext {
  /** The layer being drawn. */
  readonly layer: RenderableLayer;
  readonly mode: ViewMode;
  /** Reading this ties the drawing to the view, unless `keepWhile` says how long it holds. */
  readonly view: View;
  /** The best elevations known. Reading one ties the drawing to the terrain there. */
  readonly globe: Globe;

  /** The height of the ground as it is drawn at this range, in metres above the ellipsoid. */
  groundHeight(longitude: number, latitude: number): number;

  drawLine(options: LineOptions): void;
  drawMesh(options: MeshOptions): void;
  drawPoints(options: PointsOptions): void;
  drawLabel(options: LabelOptions): void;
  /** Joins the ordered queue. Ties in distance are drawn in the order that they joined. */
  addOrderedRenderable(renderable: OrderedRenderable): void;

  /**
   * Draws a part that is kept by itself. If the last visit drew a part with the same key, and all
   * that it read still holds, it is reused and `draw` is not called.
   */
  drawPart(key: unknown, draw: () => void): void;
  /** Keeps what is being drawn for as long as each new view passes the test. */
  keepWhile(holds: (view: View) => boolean): void;
  /** Visits the renderable again when `source` changes. */
  watch(source: Watchable): void;
  /** Visits the renderable again when `work` resolves; `idle` waits for that. A failure becomes an `error` event. */
  waitFor(work: Promise<unknown>): void;
  /** Visits the renderable again in the next frame, for animation. */
  requestRedraw(): void;
}
