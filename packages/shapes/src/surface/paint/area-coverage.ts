import type { PackedColor } from '@westerly/core/internal';
import { opacityOf, type Texels } from './texels.js';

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
    const rgb = this.color & 0xffffff;
    const opacity = opacityOf(this.alpha);
    if (coverage === 1) return texels.fill(row + from, row + to, rgb, opacity);
    for (let at = row + from; at < row + to; at++) texels.fillEdge(at, rgb, opacity, coverage);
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
  readonly #edge = new Float64Array(4);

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
    const edge = this.#edge;
    edge[0] = x0;
    edge[1] = y0;
    edge[2] = x1;
    edge[3] = y1;
    this.addPath(edge, 4, 1);
  }

  /** Takes the edges between the first `length` numbers, as x and y pairs. A `sign` of -1 turns them round. */
  addPath(points: Float64Array, length: number, sign: number): void {
    for (let at = 2; at < length; at += 2) {
      if (points[at - 1] < points[at + 1]) this.#addDownward(points, at - 2, at, sign);
      else if (points[at + 1] < points[at - 1]) this.#addDownward(points, at, at - 2, -sign);
    }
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

  /**
   * The edge between two of the points, row by row. What lies beyond a side acts at that side. It is one
   * function that takes indices, since an engine allocates every fraction that crosses a call.
   */
  #addDownward(points: Float64Array, upper: number, lower: number, sign: number): void {
    const steps = this.#steps;
    const width = this.#width;
    const x0 = points[upper];
    const y0 = points[upper + 1];
    const x1 = points[lower];
    const y1 = points[lower + 1];
    const bottom = Math.min(y1, this.#height);
    const slope = (x1 - x0) / (y1 - y0);
    let top = Math.max(y0, 0);
    if (!(top < bottom)) return;
    let entry = x0 + (top - y0) * slope;
    for (let y = top | 0; top < bottom; top = ++y) {
      const foot = Math.min(y + 1, bottom);
      const exit = foot === y1 ? x1 : x0 + (foot - y0) * slope;
      const fall = sign * (foot - top);
      const west = Math.min(entry, exit);
      const east = Math.max(entry, exit);
      entry = exit;

      const row = y * (width + 2);
      const from = Math.min(Math.max(west, 0), width);
      const to = Math.min(Math.max(east, 0), width);
      let column = from | 0;
      this.#note(y, column, (to | 0) + 1);
      if (from === to || (west >= column && east <= column + 1 && east <= width)) {
        const beyond = fall * ((from + to) / 2 - column);
        steps[row + column] += fall - beyond;
        steps[row + column + 1] += beyond;
        continue;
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
  }

  #note(y: number, from: number, to: number): void {
    if (from < this.#first[y]) this.#first[y] = from;
    if (to > this.#last[y]) this.#last[y] = to;
    if (y < this.#top) this.#top = y;
    if (y >= this.#bottom) this.#bottom = y + 1;
  }
}
