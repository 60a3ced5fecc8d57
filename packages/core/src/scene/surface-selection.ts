import { unionOfSectors, type Sector } from '../geo/sector.js';
import { compareOrder } from '../layers/placed.js';
import { WEIGHT, type SurfaceItem } from './surface-item.js';
import type { SurfaceLayer } from './surface-layer.js';

/** Entries whose order differs only in these low bits are sorted together. */
const BATCH_BITS = 11;
/** Scanning this many items costs about as much as painting a small one. */
const SCANS_PER_ITEM = 40;
const MANY_ITEMS = 200;

/** A native sort on numbers leaves the exact one, which calls back for each comparison, next to nothing to do. */
function roughlyInOrder(items: readonly SurfaceItem[]): SurfaceItem[] {
  const count = items.length;
  const keys = new Float64Array(count);
  for (let i = 0; i < count; i++) keys[i] = (items[i].entry.order % 2 ** BATCH_BITS) * count + i;
  keys.sort();
  return items.map((_, i) => items[keys[i] % count]);
}

function sorted(items: SurfaceItem[]): SurfaceItem[] {
  if (items.every((item, i) => i === 0 || compareOrder(items[i - 1], item) < 0)) return items;
  return (items.length > MANY_ITEMS ? roughlyInOrder(items) : items).sort(compareOrder);
}

/** The items of some layers that meet some sectors. They are found and sorted a little at a time. */
export class SurfaceSelection {
  /** Items found so far. */
  count = 0;
  #scanned = 0;
  #weight = 0;
  readonly #batches: SurfaceItem[][] = [];
  #steps: Generator<number, void> | undefined;

  /**
   * The layers are given from the bottom to the top. The last of the sectors may hold any number of items, and
   * the others only a few. `texels` is how many they are all painted with.
   */
  constructor(layers: readonly SurfaceLayer[], sectors: readonly Sector[], texels = 0) {
    this.#steps = this.#search(layers, sectors, texels);
  }

  /** The work of finding and painting them so far, counted in items. */
  get cost(): number {
    return this.count + this.#weight + this.#scanned / SCANS_PER_ITEM;
  }

  /** Goes on searching for as long as `goOn` says. Returns whether all are found. */
  gather(goOn: () => boolean): boolean {
    while (this.#steps) {
      const step = this.#steps.next();
      if (step.done) this.#steps = undefined;
      else {
        this.#scanned += step.value;
        if (!goOn()) return false;
      }
    }
    return true;
  }

  /** From the bottom to the top, once they are gathered. */
  *inOrder(): Generator<readonly SurfaceItem[], void> {
    for (const batch of this.#batches) yield sorted(batch);
  }

  *#search(
    layers: readonly SurfaceLayer[],
    sectors: readonly Sector[],
    texels: number,
  ): Generator<number, void> {
    for (const layer of layers) {
      const batches = new Map<number, SurfaceItem[]>();
      let [key, batch] = [NaN, [] as SurfaceItem[]];
      const weight = layer.crowd?.object[WEIGHT]?.(unionOfSectors(sectors) as Sector, texels) ?? 0;
      this.#weight += weight;
      const early = new Set<SurfaceItem>();
      const take = (item: SurfaceItem): void => {
        if (item === layer.crowd && weight === 0) return;
        if (key !== item.entry.order >>> BATCH_BITS) {
          key = item.entry.order >>> BATCH_BITS;
          batch = batches.get(key) ?? [];
          if (batch.length === 0) batches.set(key, batch);
        }
        batch.push(item);
        this.count++;
      };
      for (const sector of sectors.slice(0, -1))
        yield* layer.search(sector, (item) => {
          if (!early.has(item)) take(item);
          early.add(item);
        });
      const last = sectors[sectors.length - 1];
      yield* layer.search(last, early.size === 0 ? take : (item) => early.has(item) || take(item));
      for (const [, items] of [...batches].sort(([a], [b]) => a - b)) this.#batches.push(items);
    }
  }
}
