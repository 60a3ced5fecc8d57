import type { GridRegion } from './grid-field.js';

/** The smallest blocks are 2 to this power samples on a side. */
export const LEAF_SHIFT = 2;
const LEAF = 1 << LEAF_SHIFT;

/** The bits of infinity in single precision. In the order below, NaN lies beyond one infinity or the other. */
const INFINITE = 0x7f800000;

/** Turns the bits of a float into an integer that sorts as the float does, and back again. */
const ordered = (bits: number): number => bits ^ ((bits >> 31) & 0x7fffffff);

interface Level {
  readonly width: number;
  readonly height: number;
  /** The least and the greatest value of each block; Infinity and -Infinity when it has none. */
  readonly pairs: Float32Array;
}

/** A pyramid of the least and greatest values in ever larger blocks of a grid. It takes under a byte a sample. */
export class GridExtremes {
  /** The result of the last `search`, kept here to spare an allocation for each. */
  least = Infinity;
  greatest = -Infinity;
  /** Goes up when a sample goes missing or comes back. */
  holesVersion = 0;
  readonly #width: number;
  readonly #height: number;
  readonly #values: Float32Array;
  readonly #bits: Int32Array;
  readonly #leafBits: Int32Array;
  readonly #levels: Level[] = [];
  /** A bit for each missing sample of each smallest block. */
  readonly #holes: Uint16Array;

  constructor(width: number, height: number, values: Float32Array) {
    this.#width = width;
    this.#height = height;
    this.#values = values;
    for (let side = LEAF; side === LEAF || side < 2 * Math.max(width, height); side *= 2) {
      const [across, down] = [Math.ceil(width / side), Math.ceil(height / side)];
      this.#levels.push({ width: across, height: down, pairs: new Float32Array(2 * across * down) });
    }
    this.#bits = new Int32Array(values.buffer, values.byteOffset, values.length);
    this.#leafBits = new Int32Array(this.#levels[0].pairs.buffer);
    this.#holes = new Uint16Array(this.#levels[0].pairs.length / 2);
  }

  /** Of the whole grid; undefined when every sample is missing. */
  get range(): readonly [min: number, max: number] | undefined {
    const [min, max] = this.#levels[this.#levels.length - 1].pairs;
    return min <= max ? [min, max] : undefined;
  }

  update({ left, top, right, bottom }: GridRegion): void {
    this.#levels.forEach((_, level) => {
      const shift = LEAF_SHIFT + level;
      const [first, last] = [left >> shift, (right - 1) >> shift];
      for (let y = top >> shift; y <= (bottom - 1) >> shift; y++) {
        if (level === 0) this.#updateLeaves(y, first, last);
        else this.#updateParents(level, y, first, last);
      }
    });
  }

  /** The greatest value less the least, in the block of 2 to the power `shift` samples that holds a sample. */
  spreadAt(column: number, row: number, shift: number): number {
    const level = Math.min(shift - LEAF_SHIFT, this.#levels.length - 1);
    const { width, pairs } = this.#levels[level];
    const at = 2 * ((row >> (level + LEAF_SHIFT)) * width + (column >> (level + LEAF_SHIFT)));
    return pairs[at + 1] - pairs[at];
  }

  /**
   * Finds `least` and `greatest` from the first to the last column and row, and returns whether there
   * are any. It reads blocks of 2 to the power `shift` samples, so it may look that far beyond them.
   */
  search(firstColumn: number, firstRow: number, lastColumn: number, lastRow: number, shift: number): boolean {
    let least = Infinity;
    let greatest = -Infinity;
    if (shift < LEAF_SHIFT) {
      const values = this.#values;
      for (let row = firstRow; row <= lastRow; row++) {
        for (let at = row * this.#width + firstColumn, end = at + lastColumn - firstColumn; at <= end; at++) {
          const value = values[at];
          if (value < least && value > -Infinity) least = value;
          if (value > greatest && value < Infinity) greatest = value;
        }
      }
    } else {
      const level = Math.min(shift - LEAF_SHIFT, this.#levels.length - 1);
      const { width, pairs } = this.#levels[level];
      const bits = level + LEAF_SHIFT;
      for (let y = firstRow >> bits; y <= lastRow >> bits; y++) {
        for (let x = firstColumn >> bits; x <= lastColumn >> bits; x++) {
          const at = 2 * (y * width + x);
          if (pairs[at] < least) least = pairs[at];
          if (pairs[at + 1] > greatest) greatest = pairs[at + 1];
        }
      }
    }
    this.least = least;
    this.greatest = greatest;
    return least <= greatest;
  }

  /**
   * Every sample of every frame passes through here. Whole blocks are compared as integers, which needs no
   * branches: on noisy data, mispredicted ones make it more than twice as slow.
   */
  #updateLeaves(y: number, first: number, last: number): void {
    const bits = this.#bits;
    const leafBits = this.#leafBits;
    const holes = this.#holes;
    const stride = this.#width;
    const { width } = this.#levels[0];
    const wholeBlocks = (y + 1) * LEAF <= this.#height ? stride >> LEAF_SHIFT : 0;
    for (let x = first; x <= last; x++) {
      const block = y * width + x;
      if (x < wholeBlocks && holes[block] === 0) {
        let least = INFINITE;
        let greatest = ~INFINITE;
        for (let row = 0, at = LEAF * (y * stride + x); row < LEAF; row++, at += stride) {
          const a = ordered(bits[at]);
          const b = ordered(bits[at + 1]);
          const c = ordered(bits[at + 2]);
          const d = ordered(bits[at + 3]);
          least = Math.min(least, a, b, c, d);
          greatest = Math.max(greatest, a, b, c, d);
        }
        leafBits[2 * block] = ordered(least);
        leafBits[2 * block + 1] = ordered(greatest);
        if (least > ~INFINITE && greatest < INFINITE) continue;
      }
      this.#updateBrokenLeaf(x, y);
    }
  }

  #updateBrokenLeaf(x: number, y: number): void {
    const values = this.#values;
    const stride = this.#width;
    const { width, pairs } = this.#levels[0];
    const rows = Math.min(LEAF, this.#height - y * LEAF);
    const columns = Math.min(LEAF, stride - x * LEAF);
    const start = LEAF * (y * stride + x);
    let least = Infinity;
    let greatest = -Infinity;
    let holes = 0;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const value = values[start + row * stride + column];
        if (value - value !== 0) holes |= 1 << (row * LEAF + column);
        else {
          if (value < least) least = value;
          if (value > greatest) greatest = value;
        }
      }
    }
    const block = y * width + x;
    pairs[2 * block] = least;
    pairs[2 * block + 1] = greatest;
    if (this.#holes[block] !== holes) this.holesVersion++;
    this.#holes[block] = holes;
  }

  #updateParents(level: number, y: number, first: number, last: number): void {
    const { width, pairs } = this.#levels[level];
    const { width: across, height: down, pairs: children } = this.#levels[level - 1];
    const below = 2 * y + 1 < down ? 2 * across : 0;
    for (let x = first; x <= last; x++) {
      const a = 4 * (y * across + x);
      const b = 2 * x + 1 < across ? a + 2 : a;
      const at = 2 * (y * width + x);
      pairs[at] = Math.min(children[a], children[b], children[a + below], children[b + below]);
      pairs[at + 1] = Math.max(
        children[a + 1],
        children[b + 1],
        children[a + below + 1],
        children[b + below + 1],
      );
    }
  }
}
