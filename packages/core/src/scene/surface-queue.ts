import { unionOfSectors, type Sector } from '../geo/sector.js';
import { spanOf, spansOverlap, type Span } from '../geo/span.js';
import { LiveIndex } from '../spatial/live-index.js';
import type { SurfaceHit, SurfaceQuery } from '../pick/surface-query.js';
import { Frustum } from '../view/box.js';
import type { SurfaceTileSource } from './drape.js';
import type { DrawContext } from '../layers/draw-context.js';
import { compareOrder, type Placed } from '../layers/placed.js';
import type { Entry } from './entry.js';
import type { LayerScene } from './layer-scene.js';

/** Keys of the methods that only the queue and the picker call, which keeps them out of the public API. */
export const CHANGED_SECTOR: unique symbol = Symbol('changedSector');
export const PICK_SURFACE: unique symbol = Symbol('pickSurface');

/** Something painted on the ground. `AbstractSurfaceObject` is the public form of this. */
export interface SurfaceRenderable {
  readonly stateKey: number;
  readonly delegateOwner?: unknown;
  /** CSS pixels by which it may be painted or picked beyond its sectors. */
  readonly pixelMargin: number;
  getSectors(): readonly Sector[];
  /** The only ground that looks different since an earlier state, when that is less than all of it. */
  [CHANGED_SECTOR](sinceStateKey: number): Sector | undefined;
  [PICK_SURFACE](query: SurfaceQuery, dc: DrawContext): SurfaceHit | undefined;
}

/** Bounds are kept as whole numbers of these steps in a degree, because each fraction would be an object of its own. */
const STEPS = 1e6;

/** One state of one surface object. */
export class SurfaceItem implements Placed, Span {
  readonly object: SurfaceRenderable;
  readonly entry: Entry;
  readonly owner: unknown;
  readonly sequence: number;
  readonly stateKey: number;
  readonly margin: number;
  removed = false;
  /** It threw, and is skipped until it changes. */
  failed = false;
  #west = 0;
  #south = 0;
  #east = 0;
  #north = 0;

  constructor(object: SurfaceRenderable, entry: Entry, sequence: number, sector: Sector) {
    this.object = object;
    this.entry = entry;
    this.owner = object.delegateOwner;
    this.sequence = sequence;
    this.stateKey = object.stateKey;
    this.margin = Math.ceil(object.pixelMargin);
    const { west, south, east, north } = spanOf(sector);
    this.#west = Math.floor(west * STEPS) | 0;
    this.#south = Math.floor(south * STEPS) | 0;
    this.#east = Math.ceil(east * STEPS) | 0;
    this.#north = Math.ceil(north * STEPS) | 0;
  }

  get west(): number {
    return this.#west / STEPS;
  }

  get south(): number {
    return this.#south / STEPS;
  }

  get east(): number {
    return this.#east / STEPS;
  }

  get north(): number {
    return this.#north / STEPS;
  }
}

const MANY_ITEMS = 500;

/** A native sort on numbers leaves the exact one, which calls back for each comparison, next to nothing to do. */
function roughlyInOrder(items: readonly SurfaceItem[]): SurfaceItem[] {
  const count = items.length;
  const keys = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const { layer, order } = items[i].entry;
    keys[i] = ((layer.index % 64) * 2 ** 22 + (order % 2 ** 22)) * count + i;
  }
  keys.sort();
  return items.map((_, i) => items[keys[i] % count]);
}

/** The surface objects of a window, kept between frames and indexed by place. */
export class SurfaceQueue {
  /** Paints the tiles. The shapes package sets it when the first surface object is drawn. */
  tileSource: SurfaceTileSource | undefined;
  /** The greatest pixel margin of any item since the queue was last empty. */
  reach = 0;
  readonly requestFrame: () => void;
  readonly index = new LiveIndex<SurfaceItem, Span>({
    boxOf: ({ west, south, east, north }) => [west, south, 0, east, north, 0],
    volumeOf: ({ west, south, east, north }) =>
      new Frustum([1, 0, 0, -west, -1, 0, 0, east, 0, 1, 0, -south, 0, -1, 0, north]),
    matches: spansOverlap,
  });
  /** Longitudes within which every item there has been lies. */
  #westmost = Infinity;
  #eastmost = -Infinity;

  constructor(requestFrame: () => void) {
    this.requestFrame = requestFrame;
  }

  get size(): number {
    return this.index.size;
  }

  /** The item for an object's present state: `previous` itself if that has not changed. */
  itemFor(object: SurfaceRenderable, entry: Entry, sequence: number): SurfaceItem | undefined {
    const previous: SurfaceItem | undefined = entry.surfaceItems[sequence];
    if (previous?.object === object && previous.stateKey === object.stateKey && !entry.restyled)
      return previous;
    const sector = unionOfSectors(object.getSectors());
    return sector && new SurfaceItem(object, entry, sequence, sector);
  }

  replace(previous: readonly SurfaceItem[], next: readonly SurfaceItem[]): void {
    for (let i = 0; i < Math.max(previous.length, next.length); i++) {
      const before: SurfaceItem | undefined = previous[i];
      const after: SurfaceItem | undefined = next[i];
      if (before === after) continue;
      if (before) this.index.remove(before);
      if (this.size === 0) this.reach = 0;
      if (after) {
        this.index.add(after);
        this.reach = Math.max(this.reach, after.margin);
        this.#westmost = Math.min(this.#westmost, after.west);
        this.#eastmost = Math.max(this.#eastmost, after.east);
      }
      const changed =
        before?.object === after?.object && !after.entry.restyled
          ? after.object[CHANGED_SECTOR](before.stateKey)
          : undefined;
      if (changed) this.tileSource?.invalidate(spanOf(changed), after.margin, after.entry);
      else {
        if (before?.entry.layer.active) this.tileSource?.invalidate(before, before.margin, before.entry);
        if (after) this.tileSource?.invalidate(after, after.margin, after.entry);
      }
    }
  }

  /** Repaints the ground under all of a layer's objects. */
  invalidateLayer(layer: LayerScene): void {
    for (const { surfaceItems } of layer.entries.values()) {
      for (const item of surfaceItems) this.tileSource?.invalidate(item, item.margin);
    }
  }

  /** Visits, once each and in no order, the items of active layers that meet a sector. */
  search(sector: Sector, visit: (item: SurfaceItem) => void): void {
    const span = spanOf(sector);
    // Both the items and the query may run past 180°.
    const turns = [-360, 0, 360].map((turn) => ({ ...span, west: span.west + turn, east: span.east + turn }));
    turns.forEach((query, turn) => {
      if (query.west > this.#eastmost || query.east < this.#westmost) return;
      this.index.search(query, (item) => {
        for (let earlier = 0; earlier < turn; earlier++) if (spansOverlap(item, turns[earlier])) return;
        if (item.entry.layer.active && !item.failed) visit(item);
      });
    });
  }

  /** The items that meet a sector, from the bottom to the top. */
  inOrder(sector: Sector): SurfaceItem[] {
    const items: SurfaceItem[] = [];
    this.search(sector, (item) => items.push(item));
    if (items.every((item, i) => i === 0 || compareOrder(items[i - 1], item) < 0)) return items;
    return (items.length > MANY_ITEMS ? roughlyInOrder(items) : items).sort(compareOrder);
  }

  reportFailure(item: SurfaceItem, error: unknown): void {
    item.failed = true;
    item.entry.report(error);
  }
}
