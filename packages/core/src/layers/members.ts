/** An ordered set that also takes insertions below the top. */
export class Members<Item> implements Iterable<Item> {
  #set = new Set<Item>();
  /** The true order, from an insertion until the next iteration. A set can only be reordered by making it again. */
  #reordered: Item[] | undefined;

  get size(): number {
    return this.#set.size;
  }

  has(item: Item): boolean {
    return this.#set.has(item);
  }

  /** Returns whether it is new. */
  add(item: Item, index?: number): boolean {
    if (index !== undefined) this.#reordered ??= [...this.#set];
    const { size } = this.#set;
    if (this.#set.add(item).size === size) return false;
    this.#reordered?.splice(index ?? size, 0, item);
    return true;
  }

  delete(item: Item): boolean {
    if (!this.#set.delete(item)) return false;
    this.#reordered?.splice(this.#reordered.indexOf(item), 1);
    return true;
  }

  [Symbol.iterator](): Iterator<Item> {
    if (this.#reordered) this.#set = new Set(this.#reordered);
    this.#reordered = undefined;
    return this.#set.values();
  }
}
