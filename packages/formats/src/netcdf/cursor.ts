import { damaged } from './variable.js';

/** Reads a file's fields in order, and never past its end. */
export class Cursor {
  readonly #bytes: Uint8Array;
  readonly #bigEndian: boolean;
  at: number;

  constructor(bytes: Uint8Array, at = 0, bigEndian = false) {
    this.#bytes = bytes;
    this.#bigEndian = bigEndian;
    this.at = at;
  }

  get left(): number {
    return this.#bytes.length - this.at;
  }

  /** A view, not a copy. */
  take(length: number): Uint8Array {
    if (!(this.at >= 0 && length >= 0 && length <= this.left)) throw damaged('it is cut short');
    this.at += length;
    return this.#bytes.subarray(this.at - length, this.at);
  }

  skip(length: number): this {
    this.at += length;
    return this;
  }

  /** Of so many bytes. Beyond 2⁵³ it is rounded, but then it is no place in a file. */
  unsigned(size: number): number {
    const bytes = this.take(size);
    let value = 0;
    for (let i = 0; i < size; i++) value = value * 256 + bytes[this.#bigEndian ? i : size - 1 - i];
    return value;
  }

  signature(): string {
    return String.fromCharCode(...this.take(4));
  }

  expect(signature: string): this {
    if (this.signature() !== signature) throw damaged(`there is no ${signature} block where one should be`);
    return this;
  }
}
