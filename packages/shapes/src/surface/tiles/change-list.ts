import type { Span, SurfaceItem } from '@westerly/core/internal';

interface Change {
  west: number;
  south: number;
  east: number;
  north: number;
  margin: number;
  /** Undefined when there is no single one. */
  cause?: SurfaceItem['entry'];
}

/** Up to this many changes in a frame are kept apart. */
const MOST_APART = 256;
/** Degrees. With more changes than that, all that start in the same cell are merged. */
const CELL_SIZE = 10;

/** The places that have changed since the last frame. A bulk load costs a few numbers, not a list as long as itself. */
export class ChangeList {
  readonly #apart: Change[] = [];
  readonly #merged = new Map<number, Change>();

  get isEmpty(): boolean {
    return this.#apart.length + this.#merged.size === 0;
  }

  add(span: Span, margin: number, cause?: Change['cause']): void {
    const { west, south, east, north } = span;
    if (this.#merged.size === 0 && this.#apart.length < MOST_APART)
      return void this.#apart.push({ west, south, east, north, margin, cause });
    for (let early; (early = this.#apart.pop());) this.#merge(early, early.margin);
    this.#merge(span, margin);
  }

  take(): Readonly<Change>[] {
    const changes = [...this.#apart.splice(0), ...this.#merged.values()];
    this.#merged.clear();
    return changes;
  }

  #merge({ west, south, east, north }: Span, margin: number): void {
    const cell = Math.floor(west / CELL_SIZE) * 64 + Math.floor(south / CELL_SIZE);
    const known = this.#merged.get(cell);
    if (!known) return void this.#merged.set(cell, { west, south, east, north, margin });
    known.west = Math.min(known.west, west);
    known.south = Math.min(known.south, south);
    known.east = Math.max(known.east, east);
    known.north = Math.max(known.north, north);
    known.margin = Math.max(known.margin, margin);
  }
}
