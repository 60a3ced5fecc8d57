/** Keeps values up to a budget of bytes. The one that was used longest ago goes first. */
export class ByteCache<Key, Value> {
  readonly #budget: number;
  readonly #onEvict: ((value: Value, key: Key) => void) | undefined;
  /** A Map keeps the order of insertion, so the oldest is first. */
  readonly #entries = new Map<Key, { value: Value; bytes: number }>();
  #bytes = 0;

  /** `onEvict` hears of each value that leaves, for whatever reason. */
  constructor(budget: number, onEvict?: (value: Value, key: Key) => void) {
    this.#budget = budget;
    this.#onEvict = onEvict;
  }

  get bytes(): number {
    return this.#bytes;
  }

  has(key: Key): boolean {
    return this.#entries.has(key);
  }

  get(key: Key): Value | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    return entry.value;
  }

  /** The newest value always stays, even if it alone is over the budget: its caller is about to use it. */
  set(key: Key, value: Value, bytes: number): void {
    const old = this.#entries.get(key);
    this.#entries.delete(key);
    this.#entries.set(key, { value, bytes });
    this.#bytes += bytes - (old?.bytes ?? 0);
    if (old && old.value !== value) this.#onEvict?.(old.value, key);
    for (const oldest of this.#entries.keys()) {
      if (this.#bytes <= this.#budget || oldest === key) break;
      this.delete(oldest);
    }
  }

  delete(key: Key): void {
    const entry = this.#entries.get(key);
    if (!entry) return;
    this.#entries.delete(key);
    this.#bytes -= entry.bytes;
    this.#onEvict?.(entry.value, key);
  }

  clear(): void {
    for (const key of this.#entries.keys()) this.delete(key);
  }
}
