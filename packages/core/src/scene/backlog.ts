import type { Entry } from './entry.js';

/** Entries that wait for a visit between frames, first come first served. */
export class Backlog {
  #lists: Entry[][] = [];
  /** The next in the first list. */
  #next = 0;
  #size = 0;

  get size(): number {
    return this.#size;
  }

  /** It keeps the list itself, since copying a million would be a long task of its own. */
  add(entries: Entry[]): void {
    if (entries.length > 0) this.#lists.push(entries);
    this.#size += entries.length;
  }

  /** Takes up to `count`, removed ones included. */
  take(count: number): Entry[] {
    let taken: Entry[] = [];
    while (taken.length < count && this.#lists.length > 0) {
      const part = this.#lists[0].slice(this.#next, this.#next + count - taken.length);
      taken = taken.concat(part);
      this.#next += part.length;
      if (this.#next < this.#lists[0].length) break;
      this.#lists.shift();
      this.#next = 0;
    }
    this.#size -= taken.length;
    return taken;
  }
}
