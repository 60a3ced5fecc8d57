/** Something indexed. Its bounds never change: a moved shape is a new item. */
export interface IndexItem {
  removed: boolean;
}

export type Search<Item, Query> = (query: Query, visit: (item: Item) => void) => void;

interface Generation<Item, Query> {
  readonly items: Item[];
  readonly search: Search<Item, Query>;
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
  readonly #build: (items: Item[]) => Search<Item, Query>;
  readonly #matches: (item: Item, query: Query) => boolean;
  #generations: Generation<Item, Query>[] = [];
  #loose: Item[] = [];
  #size = 0;
  #removed = 0;
  #scans = 0;

  constructor(build: (items: Item[]) => Search<Item, Query>, matches: (item: Item, query: Query) => boolean) {
    this.#build = build;
    this.#matches = matches;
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
    if (this.#loose.length > MOST_LOOSE && ++this.#scans > MOST_SCANS) this.pack();
    for (const generation of this.#generations)
      generation.search(query, (item) => item.removed || visit(item));
    for (const item of this.#loose) if (!item.removed && this.#matches(item, query)) visit(item);
  }

  /** Whether `pack` would speed up later searches. */
  get wantsPacking(): boolean {
    return this.#loose.length > MOST_LOOSE;
  }

  pack(): void {
    if (!this.wantsPacking) return;
    this.#scans = 0;
    const lists = [this.#loose];
    let count = this.#loose.length;
    for (let last; (last = this.#generations.at(-1)) && count > last.items.length * MERGE_RATIO;) {
      this.#generations.pop();
      lists.unshift(last.items);
      count += last.items.length;
    }
    const items = living(lists);
    this.#removed -= count - items.length;
    this.#loose = [];
    if (items.length > 0) this.#generations.push({ items, search: this.#build(items) });
  }
}

function living<Item extends IndexItem>(lists: Item[][]): Item[] {
  const items: Item[] = [];
  for (const list of lists) for (const item of list) if (!item.removed) items.push(item);
  return items;
}
