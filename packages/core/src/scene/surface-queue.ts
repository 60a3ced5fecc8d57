import { unionOfSectors, type Sector } from '../geo/sector.js';
import { spanOf } from '../geo/span.js';
import type { ShownLayer } from '../layers/placed.js';
import type { SurfaceTileSource } from './drape.js';
import type { Entry } from './entry.js';
import { CHANGED_SECTOR, SurfaceItem, type SurfaceRenderable } from './surface-item.js';
import { SurfaceLayer } from './surface-layer.js';

/** The surface objects of a window, kept between frames, layer by layer. */
export class SurfaceQueue {
  /** Paints the tiles. The shapes package sets it when the first surface object is drawn. */
  tileSource: SurfaceTileSource | undefined;
  readonly requestFrame: () => void;
  readonly #layers = new Map<ShownLayer, SurfaceLayer>();
  #size = 0;

  constructor(requestFrame: () => void) {
    this.requestFrame = requestFrame;
  }

  get size(): number {
    return this.#size;
  }

  /** Those that have items, from the bottom to the top. */
  get layers(): SurfaceLayer[] {
    return [...this.#layers.values()].sort((a, b) => a.shown.index - b.shown.index);
  }

  /** No item's pixel margin is greater. */
  get reach(): number {
    return this.layers.reduce((most, { reach }) => Math.max(most, reach), 0);
  }

  /** The item for an object's present state: `previous` itself if that has not changed. */
  itemFor(object: SurfaceRenderable, entry: Entry, sequence: number): SurfaceItem | undefined {
    const previous: SurfaceItem | undefined = entry.surfaceItems[sequence];
    if (previous?.object === object && previous.stateKey === object.stateKey && !entry.restyled)
      return previous;
    const sector = unionOfSectors(object.getSectors());
    return sector && new SurfaceItem(object, entry, sequence, sector);
  }

  /** Takes the items of one entry before and after a visit. */
  replace(previous: readonly SurfaceItem[], next: readonly SurfaceItem[]): void {
    if (previous.length === 0 && next.length === 0) return;
    const { entry } = previous[0] ?? next[0];
    let layer = this.#layers.get(entry.layer);
    if (!layer) this.#layers.set(entry.layer, (layer = new SurfaceLayer(entry.layer)));
    for (let i = 0; i < Math.max(previous.length, next.length); i++) {
      const before: SurfaceItem | undefined = previous[i];
      const after: SurfaceItem | undefined = next[i];
      if (before === after) continue;
      if (before) layer.remove(before);
      if (after) layer.add(after);
      const changed =
        before?.object === after?.object && !entry.restyled
          ? after.object[CHANGED_SECTOR](before.stateKey)
          : undefined;
      if (changed) this.tileSource?.invalidate(entry.layer.layer, spanOf(changed), after.margin, entry);
      else {
        if (before) this.tileSource?.invalidate(entry.layer.layer, before, before.margin, entry);
        if (after) this.tileSource?.invalidate(entry.layer.layer, after, after.margin, entry);
      }
    }
    this.#size += next.length - previous.length;
    if (layer.index.size === 0) this.#layers.delete(entry.layer);
  }

  /** Repaints the ground under all of a layer's objects. */
  invalidateLayer(shown: ShownLayer): void {
    const layer = this.#layers.get(shown);
    if (layer) this.tileSource?.invalidateLayer(layer);
  }

  /** Visits, once each and in no order, the items of active layers that meet a sector. */
  search(sector: Sector, visit: (item: SurfaceItem) => void): void {
    for (const layer of this.#layers.values())
      if (layer.shown.active) Array.from(layer.search(sector, visit));
  }

  reportFailure(item: SurfaceItem, error: unknown): void {
    item.failed = true;
    item.entry.report(error);
  }
}
