/** What drawing and picking need to know of a window's layers: whose each piece is, and its place in the order. */
import type { RenderableLayer } from './layer.js';

/** One layer in one window. */
export interface ShownLayer {
  readonly layer: RenderableLayer;
  /** Its place among the window's layers, from the bottom. */
  readonly index: number;
  /** Whether it is enabled and within its altitudes. */
  readonly active: boolean;
  readonly picks: boolean;
}

/** One renderable in one layer of one window. */
export interface LayerEntry {
  readonly layer: ShownLayer;
  /** Rises from the bottom of the layer to the top. */
  readonly order: number;
  /** What picks report for it. */
  readonly pickObject: unknown;
  /** Sends a fault of the renderable's to the window's `error` event. */
  report(error: unknown): void;
}

/** Anything in the picture, with its place in the drawing order. */
export interface Placed {
  readonly entry: LayerEntry;
  /** What picks report, when it is not the entry's own object. */
  readonly owner: unknown;
  /** Its place within the entry or, from `ORDERED_SEQUENCE` on, within the ordered queue. */
  readonly sequence: number;
}

export const ORDERED_SEQUENCE = 2 ** 29;

/** Negative when `a` is drawn first. */
export function compareOrder(a: Placed, b: Placed): number {
  if (a.sequence >= ORDERED_SEQUENCE || b.sequence >= ORDERED_SEQUENCE) return a.sequence - b.sequence;
  return compareEntries(a.entry, b.entry) || a.sequence - b.sequence;
}

export function compareEntries(a: LayerEntry, b: LayerEntry): number {
  return a.layer.index - b.layer.index || a.order - b.order;
}
