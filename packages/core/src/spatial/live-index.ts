import { includeBox, type Box, type Frustum } from '../view/box.js';
import { BoxTree } from './box-tree.js';
import { sortByPlace } from './place-order.js';

/** Something indexed. Its bounds never change: a moved shape is a new item. */
export interface IndexItem {
  removed: boolean;
}

/** Where an index's items and queries are. */
export interface IndexGeometry<Item, Query> {
  boxOf(item: Item): Box;
  volumeOf(query: Query): Frustum;
  /** Whether the item's box meets the query's volume. */
  matches(item: Item, query: Query): boolean;
}

interface Generation<Item> {
  /** In the order of the tree. */
  readonly items: Item[];
  readonly tree: BoxTree;
}

/** Up to this many recent items are scanned rather than packed. */
const MOST_LOOSE = 128;
/** Packing costs about this many scans, so the first picture of a bulk load is quicker without it. */
const MOST_SCANS = 30;
/** A generation is repacked with the newer ones once they reach this share of it. */
const MERGE_RATIO = 1 / 4;

/**
 * A changing index made of bulk-loaded ones, each several times the size of the next. An edit costs
 * a push, and the packing it leads to is logarithmic when averaged, however large the scene.
 */
export class LiveIndex<Item extends IndexItem, Query> {
  readonly #geometry: IndexGeometry<Item, Query>;
  readonly #mostPacked: number;
  #generations: Generation<Item>[] = [];
  #loose: Item[] = [];
  #size = 0;
  #removed = 0;
  #scans = 0;

  /** With `mostPacked`, no packing and no step of a search takes on more items than that. */
  constructor(geometry: IndexGeometry<Item, Query>, mostPacked = Infinity) {
    this.#mostPacked = mostPacked;
    this.#geometry = geometry;
  }

  get size(): number {
    return this.#size;
  }

  add(item: Item): void {
    this.#loose.push(item);
    this.#size++;
  }

  remove(item: Item): void {
    item.removed = true;
    this.#size--;
    // Lets go of removed items, and so of their shapes, even if nothing searches again.
    if (++this.#removed > this.#size) {
      this.#loose = this.all();
      this.#generations = [];
      this.#removed = 0;
    }
  }

  all(): Item[] {
    return living([...this.#generations.map((generation) => generation.items), this.#loose]);
  }

  search(query: Query, visit: (item: Item) => void): void {
    Array.from(this.searchInSteps(query, visit));
  }

  /** Each step yields how many items it scanned one by one. Items added on the way may be missed. */
  *searchInSteps(query: Query, visit: (item: Item) => void): Generator<number, void> {
    if (this.wantsPacking && ++this.#scans > MOST_SCANS && this.#loose.length <= this.#mostPacked)
      this.pack();
    const [geometry, generations, loose] = [this.#geometry, [...this.#generations], this.#loose];
    const offer = (item: Item): void => {
      if (!item.removed && geometry.matches(item, query)) visit(item);
    };
    const volume = geometry.volumeOf(query);
    for (const { items, tree } of generations) {
      tree.search(volume, (i) => offer(items[i]));
      yield 0;
    }
    for (let from = 0; from < loose.length; from += this.#mostPacked) {
      const to = Math.min(from + this.#mostPacked, loose.length);
      offerAll(loose, from, to, offer);
      yield to - from;
    }
  }

  /** Whether scanning has by now cost more than packing would have. */
  get packingIsOverdue(): boolean {
    return this.wantsPacking && this.#scans > MOST_SCANS;
  }

  /** Whether `pack` would speed up later searches. */
  get wantsPacking(): boolean {
    return this.#loose.length > MOST_LOOSE;
  }

  pack(): void {
    if (!this.wantsPacking) return;
    // A search that is under way holds the old list.
    const kept = Math.max(this.#loose.length - this.#mostPacked, 0);
    const lists = [this.#loose.slice(kept)];
    this.#loose = this.#loose.slice(0, kept);
    if (!this.wantsPacking) this.#scans = 0;
    let count = lists[0].length;
    for (let last; (last = this.#generations.at(-1)) && count > last.items.length * MERGE_RATIO;) {
      if (count + last.items.length > this.#mostPacked) break;
      this.#generations.pop();
      lists.unshift(last.items);
      count += last.items.length;
    }
    const items = living(lists);
    this.#removed -= count - items.length;
    if (items.length > 0) this.#generations.push(generationOf(items, this.#geometry));
  }
}

/** Apart, since a loop within a generator is slow to be optimised. */
function offerAll<Item>(items: readonly Item[], from: number, to: number, offer: (item: Item) => void): void {
  for (let i = from; i < to; i++) offer(items[i]);
}

function generationOf<Item>(items: Item[], geometry: IndexGeometry<Item, never>): Generation<Item> {
  const centers = new Float64Array(3 * items.length);
  const order = new Uint32Array(items.length);
  items.forEach((item, i) => {
    const box = geometry.boxOf(item);
    for (let axis = 0; axis < 3; axis++) centers[3 * i + axis] = (box[axis] + box[axis + 3]) / 2;
    order[i] = i;
  });
  sortByPlace(order, centers);
  const sorted = items.map((_, i) => items[order[i]]);
  return {
    items: sorted,
    tree: new BoxTree(sorted.length, (i, boxes, offset) =>
      includeBox(boxes, offset, geometry.boxOf(sorted[i])),
    ),
  };
}

function living<Item extends IndexItem>(lists: Item[][]): Item[] {
  const items: Item[] = [];
  for (const list of lists) for (const item of list) if (!item.removed) items.push(item);
  return items;
}
