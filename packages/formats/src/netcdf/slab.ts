import { reverseWords } from '../read/byte-order.js';
import type { ReadContext } from '../read/context.js';
import { product, toNumbers, type Numbers, type NumberType } from './variable.js';

/** Bytes between pauses. */
const BATCH = 1 << 20;

/** A box of a variable, put together from the blocks in which the file keeps it. */
export class Slab {
  readonly #start: readonly number[];
  readonly #count: readonly number[];
  readonly #type: NumberType;
  readonly #bytes: Uint8Array<ArrayBuffer>;
  readonly #context: ReadContext;

  constructor(start: readonly number[], count: readonly number[], type: NumberType, context: ReadContext) {
    this.#start = start;
    this.#count = count;
    this.#type = type;
    this.#context = context;
    this.#bytes = new Uint8Array(product(count) * type.size);
  }

  /** With one stored value, for what no block covers. */
  fill(value: Uint8Array): void {
    const bytes = this.#bytes;
    if (value.length !== this.#type.size || bytes.length === 0) return;
    bytes.set(value);
    for (let filled = value.length; filled < bytes.length; filled *= 2) bytes.copyWithin(filled, 0, filled);
  }

  meets(origin: readonly number[], shape: readonly number[]): boolean {
    return this.#start.every(
      (start, i) => origin[i] < start + this.#count[i] && origin[i] + shape[i] > start,
    );
  }

  /** Copies the part of a block that lies in the box. */
  async copy(block: Uint8Array, origin: readonly number[], shape: readonly number[]): Promise<void> {
    if (!this.meets(origin, shape)) return;
    const start = this.#start;
    const count = this.#count;
    const { size } = this.#type;
    const first = start.map((each, i) => Math.max(each, origin[i]));
    const lengths = start.map((each, i) => Math.min(each + count[i], origin[i] + shape[i]) - first[i]);
    const last = start.length - 1;
    const runBytes = lengths[last] * size;
    const runs = product(lengths.slice(0, last));
    const runsInBatch = Math.ceil(BATCH / Math.max(runBytes, 64));
    for (let run = 0; run < runs; run++) {
      let from = 0;
      let to = 0;
      let divisor = runs;
      for (let axis = 0; axis <= last; axis++) {
        if (axis < last) divisor /= lengths[axis];
        const index = first[axis] + (axis < last ? Math.floor(run / divisor) % lengths[axis] : 0);
        from = from * shape[axis] + index - origin[axis];
        to = to * count[axis] + index - start[axis];
      }
      this.#bytes.set(block.subarray(from * size, from * size + runBytes), to * size);
      if (run % runsInBatch === 0) await this.#context.pause();
    }
  }

  async finish(): Promise<Numbers> {
    const { size, bigEndian } = this.#type;
    for (let at = 0; bigEndian && size > 1 && at < this.#bytes.length; at += BATCH) {
      reverseWords(this.#bytes.subarray(at, at + BATCH), size);
      await this.#context.pause();
    }
    return toNumbers(this.#bytes, { ...this.#type, bigEndian: false });
  }
}
