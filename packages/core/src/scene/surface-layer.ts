import type { Sector } from '../geo/sector.js';
import { spanOf, spansOverlap, type Span } from '../geo/span.js';
import type { ShownLayer } from '../layers/placed.js';
import { LiveIndex } from '../spatial/live-index.js';
import { Frustum } from '../view/box.js';
import { WEIGHT, type SurfaceItem } from './surface-item.js';

/** Items that are packed or scanned in one step, which takes some milliseconds. */
const STEP = 12_000;

/** The surface objects of one layer in one window, indexed by place. */
export class SurfaceLayer {
  readonly shown: ShownLayer;
  readonly index = new LiveIndex<SurfaceItem, Span>(
    {
      boxOf: ({ west, south, east, north }) => [west, south, 0, east, north, 0],
      volumeOf: ({ west, south, east, north }) =>
        new Frustum([1, 0, 0, -west, -1, 0, 0, east, 0, 1, 0, -south, 0, -1, 0, north]),
      matches: spansOverlap,
    },
    STEP,
  );
  /** Holds every item that there has been. */
  readonly bounds = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  /** The greatest pixel margin of any item that there has been. */
  reach = 0;
  /** How many items apply the layer's opacity themselves. */
  selfFading = 0;
  /** The item that stands for a crowd, if there is one. */
  crowd: SurfaceItem | undefined;

  constructor(shown: ShownLayer) {
    this.shown = shown;
  }

  add(item: SurfaceItem): void {
    const { bounds } = this;
    this.index.add(item);
    this.reach = Math.max(this.reach, item.margin);
    bounds.west = Math.min(bounds.west, item.west);
    bounds.south = Math.min(bounds.south, item.south);
    bounds.east = Math.max(bounds.east, item.east);
    bounds.north = Math.max(bounds.north, item.north);
    if (item.selfFading) this.selfFading++;
    if (item.object[WEIGHT]) this.crowd = item;
  }

  remove(item: SurfaceItem): void {
    this.index.remove(item);
    if (item.selfFading) this.selfFading--;
    if (item === this.crowd) this.crowd = undefined;
  }

  /** Visits, once each and in no order, the items that meet a sector. Each step yields how many it scanned. */
  *search(sector: Sector, visit: (item: SurfaceItem) => void): Generator<number, void> {
    const span = spanOf(sector);
    // Both the items and the query may run past 180°.
    const turns = [-360, 0, 360].map((turn) => ({ ...span, west: span.west + turn, east: span.east + turn }));
    for (const [turn, query] of turns.entries()) {
      if (!spansOverlap(query, this.bounds)) continue;
      yield* this.index.searchInSteps(query, (item) => {
        for (let earlier = 0; earlier < turn; earlier++) if (spansOverlap(item, turns[earlier])) return;
        if (!item.failed) visit(item);
      });
    }
  }
}
