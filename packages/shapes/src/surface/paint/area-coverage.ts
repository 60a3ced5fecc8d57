import type { PackedColor } from '@westerly/core/internal';
import type { Texels } from './texels.js';

/** Takes the texels that an area covers, as runs along a row. `coverage` is over 0, and at most 1. */
export interface Paint {
  run(y: number, from: number, to: number, coverage: number): void;
}

/** Less coverage than this is rounding. */
const NOTHING = 1 / 2048;
/** The largest power of two that V8 keeps as a small integer (Smi). */
const NO_COLUMN = 1 << 29;

export class SolidPaint implements Paint {
  color: PackedColor = 0;
  alpha = 0;
  readonly #texels: Texels;

  constructor(texels: Texels) {
    this.#texels = texels;
  }

  run(y: number, from: number, to: number, coverage: number): void {
    const texels = this.#texels;
    const row = y * texels.width;
    texels.touch(from, y, to, y + 1);
    if (coverage === 1) return texels.fill(row + from, row + to, this.color, this.alpha);
    for (let at = row + from; at < row + to; at++) texels.fillEdge(at, this.color, this.alpha, coverage);
  }
}

/**
 * Works out how much of each texel some rings cover. Each edge leaves the step in coverage that it makes,
 * and summing the steps along a row gives the exact area. As a `Paint`, it adds up other areas.
 */
export class AreaCoverage implements Paint {
  #width = 0;
  #height = 0;
  #steps = new Float32Array(0);
  /** For each row, the first and the last column that has a step. */
  #first = new Int32Array(0);
  #last = new Int32Array(0);
  #top = NO_COLUMN;
  #bottom = 0;

  begin(width: number, height: number): void {
    // Whatever was adding to it may have thrown.
    if (this.#top < this.#bottom) this.sweep({ run: () => {} }, 'sum');
    if (this.#steps.length < (width + 2) * height) this.#steps = new Float32Array((width + 2) * height);
    if (this.#first.length < height) {
      this.#first = new Int32Array(height).fill(NO_COLUMN);
      this.#last = new Int32Array(height);
    }
    this.#width = width | 0;
    this.#height = height | 0;
  }

  /** Takes an edge of any length, anywhere. */
  addEdge(x0: number, y0: number, x1: number, y1: number): void {
    if (y0 < y1) this.#addDownward(x0, y0, x1, y1, 1);
    else if (y1 < y0) this.#addDownward(x1, y1, x0, y0, -1);
  }

  run(y: number, from: number, to: number, coverage: number): void {
    const row = y * (this.#width + 2);
    this.#steps[row + from] += coverage;
    this.#steps[row + to] -= coverage;
    this.#note(y, from, to);
  }

  /** Hands over what is covered, by the even–odd rule or as the union of what was added, and forgets it. */
  sweep(paint: Paint, rule: 'evenOdd' | 'sum'): void {
    const steps = this.#steps;
    const width = this.#width;
    const bottom = this.#bottom;
    for (let y = this.#top; y < bottom; y++) {
      const row = y * (width + 2);
      const last = this.#last[y];
      let sum = 0;
      for (let x = this.#first[y]; x <= last;) {
        sum += steps[row + x];
        steps[row + x] = 0;
        const from = x++;
        while (x <= last && steps[row + x] === 0) x++;
        const coverage = rule === 'sum' ? sum : Math.abs(sum - 2 * Math.round(sum / 2));
        if (coverage > NOTHING && from < width)
          paint.run(y, from, Math.min(x, width), coverage > 1 - NOTHING ? 1 : coverage);
      }
      this.#first[y] = NO_COLUMN;
      this.#last[y] = 0;
    }
    this.#top = NO_COLUMN;
    this.#bottom = 0;
  }

  #addDownward(x0: number, y0: number, x1: number, y1: number, sign: number): void {
    const top = Math.max(y0, 0);
    const bottom = Math.min(y1, this.#height);
    if (!(top < bottom)) return;
    const slope = (x1 - x0) / (y1 - y0);
    let x = x0 + (top - y0) * slope;
    for (let y = top | 0, from = top; from < bottom; from = ++y) {
      const to = Math.min(y + 1, bottom);
      const next = to === y1 ? x1 : x0 + (to - y0) * slope;
      this.#addInRow(y, Math.min(x, next), Math.max(x, next), sign * (to - from));
      x = next;
    }
  }

  /** A piece that runs from `west` to `east` while it falls by `fall`. What lies beyond a side acts at that side. */
  #addInRow(y: number, west: number, east: number, fall: number): void {
    const steps = this.#steps;
    const width = this.#width;
    const row = y * (width + 2);
    const from = Math.min(Math.max(west, 0), width);
    const to = Math.min(Math.max(east, 0), width);
    let column = from | 0;
    this.#note(y, column, (to | 0) + 1);
    if (from === to || (west >= column && east <= column + 1 && east <= width)) {
      const beyond = fall * ((from + to) / 2 - column);
      steps[row + column] += fall - beyond;
      steps[row + column + 1] += beyond;
      return;
    }
    const rate = fall / (east - west);
    steps[row + column] += rate * (from - west);
    steps[row + (to | 0)] += rate * (east - to);
    for (let x = from; x < to; x = ++column) {
      const end = Math.min(column + 1, to);
      const part = rate * (end - x);
      const beyond = part * ((x + end) / 2 - column);
      steps[row + column] += part - beyond;
      steps[row + column + 1] += beyond;
    }
  }

  #note(y: number, from: number, to: number): void {
    if (from < this.#first[y]) this.#first[y] = from;
    if (to > this.#last[y]) this.#last[y] = to;
    if (y < this.#top) this.#top = y;
    if (y >= this.#bottom) this.#bottom = y + 1;
  }
}
