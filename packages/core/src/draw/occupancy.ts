import { clamp } from '../util/math.js';
import { gapBetween, reachAlong, type ScreenBox } from '../view/screen-box.js';

/**
 * CSS pixels of room that a label needs to appear. It then stays until it really overlaps, so a small
 * move of the camera cannot turn it on and off.
 */
export const CLEARANCE = 2;

/** CSS pixels. */
const BORDER = 256;
const BUCKET_SIZE = 64;
const CELL_SIZE = 4;

/** Bits `first` to `last` of a row of cells, as far as they are in one of its 32-bit words. */
function maskIn(word: number, first: number, last: number): number {
  return (
    (first >> 5 === word ? -1 << (first & 31) : -1) & (last >> 5 === word ? -1 >>> (31 - (last & 31)) : -1)
  );
}

/** The parts of the canvas, and of a border round it, that labels have taken. */
export class Occupancy {
  /** The boxes that touch each bucket. Those at the edges also hold all that is beyond them. */
  readonly #buckets: (ScreenBox[] | undefined)[];
  readonly #bucketColumns: number;
  readonly #bucketRows: number;
  /** A bit for each small cell that is wholly within `CLEARANCE` of an upright box. */
  readonly #cells: Int32Array;
  readonly #wordsPerRow: number;
  readonly #cellRows: number;

  constructor(width: number, height: number) {
    this.#bucketColumns = Math.ceil((width + 2 * BORDER) / BUCKET_SIZE);
    this.#bucketRows = Math.ceil((height + 2 * BORDER) / BUCKET_SIZE);
    this.#buckets = new Array<undefined>(this.#bucketColumns * this.#bucketRows).fill(undefined);
    this.#wordsPerRow = Math.ceil((width + 2 * BORDER) / CELL_SIZE / 32);
    this.#cellRows = Math.ceil((height + 2 * BORDER) / CELL_SIZE);
    this.#cells = new Int32Array(this.#wordsPerRow * this.#cellRows);
  }

  /** A quick test that turns away nearly all of a crowd. If true, the upright box surely lacks `CLEARANCE`. */
  isCrowded(x: number, y: number, halfWidth: number, halfHeight: number): boolean {
    const first = ((x - halfWidth + BORDER) / CELL_SIZE) | 0;
    const last = ((x + halfWidth + BORDER) / CELL_SIZE) | 0;
    const top = ((y - halfHeight + BORDER) / CELL_SIZE) | 0;
    const bottom = ((y + halfHeight + BORDER) / CELL_SIZE) | 0;
    const wordsPerRow = this.#wordsPerRow;
    if (first <= 0 || top <= 0 || last >> 5 >= wordsPerRow || bottom >= this.#cellRows) return false;
    const cells = this.#cells;
    const middle = (top + bottom) >> 1;
    for (let word = first >> 5; word <= last >> 5; word++) {
      const taken =
        cells[top * wordsPerRow + word] |
        cells[middle * wordsPerRow + word] |
        cells[bottom * wordsPerRow + word];
      if ((taken & maskIn(word, first, last)) !== 0) return true;
    }
    return false;
  }

  /** Whether a box is at least `clearance` pixels from all that are taken. */
  isFree(box: ScreenBox, clearance: number): boolean {
    // Corners of turned boxes that are this far apart along their sides may be farther along the canvas's.
    const across = reachAlong(box, 1, 0) + 2 * clearance;
    const down = reachAlong(box, 0, 1) + 2 * clearance;
    for (let row = this.#rowAt(box.y - down); row <= this.#rowAt(box.y + down); row++) {
      for (let column = this.#columnAt(box.x - across); column <= this.#columnAt(box.x + across); column++) {
        const others = this.#buckets[row * this.#bucketColumns + column];
        if (others) for (const other of others) if (gapBetween(box, other) < clearance) return false;
      }
    }
    return true;
  }

  take(box: ScreenBox): void {
    const across = reachAlong(box, 1, 0);
    const down = reachAlong(box, 0, 1);
    for (let row = this.#rowAt(box.y - down); row <= this.#rowAt(box.y + down); row++) {
      for (let column = this.#columnAt(box.x - across); column <= this.#columnAt(box.x + across); column++)
        (this.#buckets[row * this.#bucketColumns + column] ??= []).push(box);
    }
    if (box.sin === 0) this.#fillCells(box.x, box.y, across + CLEARANCE, down + CLEARANCE);
  }

  #fillCells(x: number, y: number, across: number, down: number): void {
    const first = Math.max(Math.ceil((x - across + BORDER) / CELL_SIZE), 0);
    const last = Math.min(Math.floor((x + across + BORDER) / CELL_SIZE), 32 * this.#wordsPerRow) - 1;
    const top = Math.max(Math.ceil((y - down + BORDER) / CELL_SIZE), 0);
    const end = Math.min(Math.floor((y + down + BORDER) / CELL_SIZE), this.#cellRows);
    if (last < first) return;
    for (let word = first >> 5; word <= last >> 5; word++) {
      const mask = maskIn(word, first, last);
      for (let row = top; row < end; row++) this.#cells[row * this.#wordsPerRow + word] |= mask;
    }
  }

  #columnAt(x: number): number {
    return clamp(Math.floor((x + BORDER) / BUCKET_SIZE), 0, this.#bucketColumns - 1);
  }

  #rowAt(y: number): number {
    return clamp(Math.floor((y + BORDER) / BUCKET_SIZE), 0, this.#bucketRows - 1);
  }
}
