import { clamp, modulo } from '../util/math.js';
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
    this.prominence = 0;
    if (left === column && top === row) {
      const value = this.#blockValue(left | 0, top | 0, width, height);
      if (value - value === 0) return value;
    }
    let sum = 0;
    let total = 0;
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

  /** The highest or the lowest of the samples that a vertex stands for. */
  findExtreme(
    column: number,
    row: number,
    across: number,
    down: number,
    highest: boolean,
  ): [column: number, row: number] {
    const [width, height] = [Math.ceil(across), Math.ceil(down)];
    const [left, top] = [Math.round(column) - (width >> 1), Math.round(row) - (height >> 1)];
    let [best, bestColumn, bestRow] = [-Infinity, column, row];
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) {
        const rank = (highest ? 1 : -1) * this.#sample(x, y);
        if (rank > best && rank < Infinity) [best, bestColumn, bestRow] = [rank, x, y];
      }
    }
    return [this.#lattice.closed ? modulo(bestColumn, this.#lattice.columns) : bestColumn, bestRow];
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
    if (column >= 0 && column < field.width - 1 && row >= 0 && row < field.height)
      return field.values[row * field.width + column];
    let x = column;
    if (x < 0) x = closed ? (x % columns) + columns : 0;
    if (x >= columns) x = closed ? x % columns : field.width - 1;
    return field.values[clamp(row, 0, field.height - 1) * field.width + x];
  }

  /** On an even slope, the value at the block's middle. Where a peak or a pit breaks the slope, the value of that. */
  #blockValue(column: number, row: number, width: number, height: number): number {
    if (width === 1 && height === 1) return this.#sample(column, row);
    const { closed, columns, field } = this.#lattice;
    // Both sides of the seam must come to the same height.
    const start = (closed && column === columns ? 0 : column) - (width >> 1);
    const left = closed ? start : clamp(start, 0, field.width - 1);
    const right = closed ? start + width - 1 : Math.min(start + width, field.width) - 1;
    const top = clamp(row - (height >> 1), 0, field.height - 1);
    const bottom = Math.min(row - (height >> 1) + height, field.height) - 1;
    if (!this.#search(left, top, right, bottom, Math.min(width, height) >> 1)) return NaN;
    const { least, greatest } = this.#extremes;
    let low = Infinity;
    let high = -Infinity;
    let sum = 0;
    let count = 0;
    for (let corner = 0; corner < 4; corner++) {
      let x = corner & 1 ? right : left;
      let y = corner & 2 ? bottom : top;
      // The two ends of a thin block cannot tell a slope from a peak, so the samples beyond them have a say.
      if (top === bottom && corner & 2) x += corner & 1 ? 1 : -1;
      else if (left === right && corner & 1) y += corner & 2 ? 1 : -1;
      if (y < 0 || y >= field.height || (!closed && (x < 0 || x >= field.width))) continue;
      const value = this.#sample(x, y);
      if (value - value !== 0) continue;
      if (value < low) low = value;
      if (value > high) high = value;
      sum += value;
      count++;
    }
    if (count === 0) return greatest >= -least ? greatest : least;
    const median = count > 2 ? (sum - low - high) / (count - 2) : sum / count;
    const peak = Math.max(greatest - high, 0);
    const pit = Math.max(low - least, 0);
    const beyond = pit <= peak ? peak : Math.max(peak - PIT_TAKEOVER * (pit - peak), -pit);
    const value = clamp(high + low - median + beyond, least, greatest);
    if (2 * Math.abs(value - median) > greatest - least)
      this.prominence = this.#prominenceOf(value, column, row, width, height);
    return value;
  }

  /** A cliff or mere noise has none, because the samples a block away then differ among themselves. */
  #prominenceOf(value: number, column: number, row: number, width: number, height: number): number {
    let low = Infinity;
    let high = -Infinity;
    for (let corner = 0; corner < 4; corner++) {
      const other = this.#sample(
        column + (corner & 1 ? width : -width),
        row + (corner & 2 ? height : -height),
      );
      if (other < low) low = other;
      if (other > high) high = other;
    }
    const margin = 2 * (high - low);
    return margin >= 0 ? Math.max(value - high - margin, 0) + Math.min(value - low + margin, 0) : 0;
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
