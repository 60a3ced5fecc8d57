/** What the readers need of a text. A string will do. */
export interface Text {
  readonly length: number;
  /** Neither place is negative. */
  slice(start: number, end?: number): string;
  /** Looks for one character. */
  indexOf(character: string, from?: number): number;
}

/** A text left in the pieces that it was decoded in. Joining 100 MB of them would hold up the page, and need as much again. */
export class LongText implements Text {
  readonly length: number;
  readonly #pieces: readonly string[];
  readonly #starts: readonly number[];

  constructor(pieces: readonly string[]) {
    let length = 0;
    this.#pieces = pieces;
    this.#starts = pieces.map((piece) => (length += piece.length) - piece.length);
    this.length = length;
  }

  slice(start: number, end = this.length): string {
    const starts = this.#starts;
    const parts: string[] = [];
    for (let i = this.#pieceAt(start); i < starts.length && starts[i] < end; i++)
      parts.push(this.#pieces[i].slice(Math.max(start - starts[i], 0), end - starts[i]));
    return parts.join('');
  }

  indexOf(character: string, from = 0): number {
    const starts = this.#starts;
    for (let i = this.#pieceAt(from); i < starts.length; i++) {
      const found = this.#pieces[i].indexOf(character, from - starts[i]);
      if (found >= 0) return starts[i] + found;
    }
    return -1;
  }

  /** The last piece that starts at or before the place. */
  #pieceAt(index: number): number {
    let first = 0;
    for (let end = this.#starts.length; end - first > 1;) {
      const middle = (first + end) >> 1;
      if (this.#starts[middle] <= index) first = middle;
      else end = middle;
    }
    return first;
  }
}
