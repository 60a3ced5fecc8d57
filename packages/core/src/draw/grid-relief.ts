import { clamp } from '../util/math.js';
import type { GridExtremes } from './grid-extremes.js';
import type { GridLattice } from './grid-lattice.js';

/** How quickly a pit takes over a vertex from a peak, once it is the larger. A jump would flicker in animation. */
const PIT_TAKEOVER = 8;

/** The values at which a mesh's vertices are drawn, when each stands for a block of samples. */
export class GridRelief {
  /** By how much the last value stands out from its block, as a lone peak or pit does. Usually 0. */
  prominence = 0;
  readonly #lattice: GridLattice;
  readonly #extremes: GridExtremes;

  constructor(lattice: GridLattice) {
    this.#lattice = lattice;
    this.#extremes = lattice.field.extremes;
  }

  /** For a vertex `across` columns and `down` rows from the next. NaN when no data is near enough to show. */
  valueAt(column: number, row: number, across: number, down: number): number {
    const left = Math.floor(column);
    const top = Math.floor(row);
    const width = across > 1 ? across | 0 : 1;
    const height = down > 1 ? down | 0 : 1;
    let sum = 0;
    let total = 0;
    this.prominence = 0;
    for (let y = top; y < row + 1; y++) {
      for (let x = left; x < column + 1; x++) {
        const value = this.#blockValue(x | 0, y | 0, width, height);
        if (value - value !== 0) continue;
        const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
        sum += weight * value;
        total += weight;
      }
    }
    if (total > 0) return sum / total;
    // A vertex in a hole is level with the data round it, so that the rim does not sag.
    const found = this.#search(
      left - width,
      top - height,
      left + width,
      top + height,
      Math.min(width, height),
    );
    return found ? (this.#extremes.least + this.#extremes.greatest) / 2 : NaN;
  }

  /** The change in value for each column, measured `reach` columns to either side. */
  slopeEast(column: number, row: number, reach: number): number {
    const { closed, columns } = this.#lattice;
    const from = closed ? column - Math.min(reach, columns) : Math.max(column - reach, 0);
    const to = closed ? column + Math.min(reach, columns) : Math.min(column + reach, columns);
    return this.#slope(this.#blend(from, row), this.#blend(to, row), column - from, to - column, column, row);
  }

  slopeSouth(column: number, row: number, reach: number): number {
    const from = Math.max(row - reach, 0);
    const to = Math.min(row + reach, this.#lattice.rows);
    return this.#slope(this.#blend(column, from), this.#blend(column, to), row - from, to - row, column, row);
  }

  #slope(before: number, after: number, back: number, on: number, column: number, row: number): number {
    const slope = (after - before) / (back + on);
    if (slope - slope === 0) return slope;
    const here = this.#blend(column, row);
    const oneSided = before - before === 0 ? (here - before) / back : (after - here) / on;
    return oneSided - oneSided === 0 ? oneSided : 0;
  }

  #blend(column: number, row: number): number {
    const left = Math.floor(column) | 0;
    const top = row | 0;
    const east = column - left;
    const south = row - top;
    const first = this.#sample(left, top);
    if (east === 0 && south === 0) return first;
    const upper = first + (this.#sample(left + 1, top) - first) * east;
    const lower = this.#sample(left, top + 1) * (1 - east) + this.#sample(left + 1, top + 1) * east;
    return upper + (lower - upper) * south;
  }

  #sample(column: number, row: number): number {
    const { closed, columns, field } = this.#lattice;
    let x = column;
    if (x < 0) x = closed ? (x % columns) + columns : 0;
    if (x >= columns) x = closed ? x % columns : field.width - 1;
    return field.values[clamp(row, 0, field.height - 1) * field.width + x];
  }

  /** On an even slope, the value at the block's middle. Where a peak or a pit breaks the slope, the value of that. */
  #blockValue(column: number, row: number, width: number, height: number): number {
    if (width === 1 && height === 1) return this.#sample(column, row);
    const { closed, columns } = this.#lattice;
    // Both sides of the seam must come to the same height.
    const left = (closed && column === columns ? 0 : column) - (width >> 1);
    const top = row - (height >> 1);
    const right = left + width - 1;
    const bottom = top + height - 1;
    if (!this.#search(left, top, right, bottom, Math.min(width, height) >> 1)) return NaN;
    const { least, greatest } = this.#extremes;
    const a = this.#sample(left, top);
    const b = this.#sample(right, top);
    const c = this.#sample(left, bottom);
    const d = this.#sample(right, bottom);
    const sum = a + b + c + d;
    if (sum - sum !== 0) return greatest >= -least ? greatest : least;
    const low = Math.min(a, b, c, d);
    const high = Math.max(a, b, c, d);
    const median = (sum - low - high) / 2;
    const peak = greatest - high;
    const pit = low - least;
    const beyond = pit <= peak ? peak : Math.max(peak - PIT_TAKEOVER * (pit - peak), -pit);
    this.prominence = Math.sign(beyond) * Math.max(Math.abs(beyond) - 2 * (high - low), 0);
    return clamp(high + low - median + beyond, least, greatest);
  }

  #search(left: number, top: number, right: number, bottom: number, blockSide: number): boolean {
    const { closed, columns, field } = this.#lattice;
    const extremes = this.#extremes;
    const shift = 31 - Math.clz32(blockSide);
    const lastColumn = field.width - 1;
    const firstRow = clamp(top, 0, field.height - 1);
    const lastRow = clamp(bottom, 0, field.height - 1);
    extremes.search(clamp(left, 0, lastColumn), firstRow, clamp(right, 0, lastColumn), lastRow, shift);
    if (closed && (left < 0 || right >= columns)) {
      const { least, greatest } = extremes;
      if (left < 0) extremes.search(Math.max(columns + left, 0), firstRow, lastColumn, lastRow, shift);
      else extremes.search(0, firstRow, Math.min(right - columns, lastColumn), lastRow, shift);
      extremes.least = Math.min(extremes.least, least);
      extremes.greatest = Math.max(extremes.greatest, greatest);
    }
    return extremes.least <= extremes.greatest;
  }
}
