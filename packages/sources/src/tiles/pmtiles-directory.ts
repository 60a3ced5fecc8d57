import { readVarint } from 'pmtiles';

export interface DirectoryEntry {
  /** Bytes from the start of the tiles, or of the leaf directories. */
  readonly offset: number;
  readonly length: number;
  readonly isLeaf: boolean;
}

/**
 * One directory of a PMTiles archive, in four columns. The library's own reader makes an object for each
 * entry, and trusts the count, so one damaged byte can exhaust the memory.
 */
export class Directory {
  readonly #ids: Float64Array;
  readonly #runs: Float64Array;
  readonly #lengths: Float64Array;
  readonly #offsets: Float64Array;

  constructor(bytes: Uint8Array) {
    const cursor = { buf: bytes, pos: 0 };
    const count = readVarint(cursor);
    // An entry takes four bytes at least.
    if (!(count >= 0 && count * 4 < bytes.length)) throw new Error('a directory is cut short');
    const column = (): Float64Array => {
      const values = new Float64Array(count);
      for (let i = 0; i < count; i++) values[i] = readVarint(cursor);
      return values;
    };
    this.#ids = column();
    this.#runs = column();
    this.#lengths = column();
    this.#offsets = column();
    if (cursor.pos > bytes.length) throw new Error('a directory is cut short');

    // Ids are stored as steps. An offset is stored plus one, or as 0 if it follows the entry before.
    for (let i = 0; i < count; i++) {
      if (i > 0) this.#ids[i] += this.#ids[i - 1];
      const follows = i > 0 && this.#offsets[i] === 0;
      this.#offsets[i] = follows ? this.#offsets[i - 1] + this.#lengths[i - 1] : this.#offsets[i] - 1;
    }
  }

  /** The memory that it takes. */
  get bytes(): number {
    return 4 * this.#ids.byteLength;
  }

  /** The tile, or the leaf directory that would list it. */
  find(id: number): DirectoryEntry | undefined {
    // Finds the first entry past the id. The one before it is the only candidate.
    let low = 0;
    let high = this.#ids.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#ids[middle] <= id) low = middle + 1;
      else high = middle;
    }
    const at = low - 1;
    if (at < 0) return undefined;
    const isLeaf = this.#runs[at] === 0;
    if (!isLeaf && id >= this.#ids[at] + this.#runs[at]) return undefined;
    return { offset: this.#offsets[at], length: this.#lengths[at], isLeaf };
  }
}
