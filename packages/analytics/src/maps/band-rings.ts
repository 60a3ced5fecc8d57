/** The outlines of the bands between a grid's levels, by marching squares. Places are columns and rows. */
import type { GridLattice } from '@westerly/core/internal';
import { joinCrossings, type GridPlace } from '../trace-level.js';
import type { Work } from '../work.js';

/**
 * In cells: how far a crossing keeps from a sample. Without it, rings would touch wherever a sample
 * equals a level, as is usual in a grid of whole metres, and could not be nested.
 */
const CLEARANCE = 1e-5;
/** Vertices in all the bands together. */
const MOST_VERTICES = 4_000_000;
/** Each sample has these nodes: the lower and upper crossings of its east and south edges, and itself twice. */
const EAST = 0;
const SOUTH = 2;
const CORNER = 4;
const NODES = 6;
/** A cell's corners, clockwise from the north-west. Its edges start at them. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** Traces the cells from one column up to another. Cells beyond those, or with a missing corner, are outside. */
export class BandTracer {
  readonly #lattice: GridLattice;
  readonly #levels: readonly number[];
  readonly #left: number;
  readonly #right: number;
  /** For each band, the node that follows each node. The band is on the right, with rows running down. */
  readonly #next: Map<number, number>[];

  constructor(lattice: GridLattice, levels: readonly number[], left: number, right: number) {
    this.#lattice = lattice;
    this.#levels = levels;
    this.#left = left;
    this.#right = right;
    this.#next = levels.slice(1).map(() => new Map());
  }

  *trace(): Work<void> {
    const { rows } = this.#lattice;
    let [above, level, below] = [this.#wholeCells(-1), this.#wholeCells(0), this.#wholeCells(1)];
    let upper = this.#bandsOf(0);
    for (let y = 0; y < rows; y++) {
      const lower = this.#bandsOf(y + 1);
      for (let i = 0; i < this.#right - this.#left; i++) {
        if (!level[i + 1]) continue;
        const first = Math.min(upper[i], upper[i + 1], lower[i], lower[i + 1]);
        const last = Math.max(upper[i], upper[i + 1], lower[i], lower[i + 1]);
        if (first === last && above[i + 1] && level[i + 2] && below[i + 1] && level[i]) continue;
        const neighbours = [above[i + 1], level[i + 2], below[i + 1], level[i]];
        for (let band = Math.max(first, 0); band <= Math.min(last, this.#next.length - 1); band++)
          this.#traceCell(this.#left + i, y, band, neighbours);
      }
      if (this.#next.reduce((sum, { size }) => sum + size, 0) > MOST_VERTICES)
        throw new RangeError(
          'The bands have more than 4,000,000 vertices. Give fewer levels, or a coarser grid',
        );
      [above, level, below, upper] = [level, below, this.#wholeCells(y + 2), lower];
      yield y / rows;
    }
  }

  /** Outer rings run clockwise and holes anticlockwise. The first place is not repeated. */
  *ringsOf(band: number): Work<GridPlace[][]> {
    const next = this.#next[band];
    const rings: GridPlace[][] = [];
    for (const start of next.keys()) {
      const ring: GridPlace[] = [];
      for (
        let node = start, after = next.get(node);
        after !== undefined;
        node = after, after = next.get(node)
      ) {
        ring.push(this.#placeOf(node, band));
        next.delete(node);
      }
      rings.push(ring);
      yield 0;
    }
    return rings;
  }

  #valueAt(column: number, row: number): number {
    const lattice = this.#lattice;
    return lattice.field.values[lattice.fieldRow(row) * lattice.field.width + lattice.fieldColumn(column)];
  }

  #isWhole(x: number, y: number): boolean {
    if (x < this.#left || x >= this.#right || y < 0 || y >= this.#lattice.rows) return false;
    return Number.isFinite(
      this.#valueAt(x, y) + this.#valueAt(x + 1, y) + this.#valueAt(x, y + 1) + this.#valueAt(x + 1, y + 1),
    );
  }

  /** 1 for each whole cell in a row, with one more at each end. */
  #wholeCells(y: number): Uint8Array {
    return new Uint8Array(this.#right - this.#left + 2).map((_, i) =>
      Number(this.#isWhole(this.#left + i - 1, y)),
    );
  }

  /** The band of each sample in a row: -1 below the first level. */
  #bandsOf(row: number): Int32Array {
    const levels = this.#levels;
    const bands = new Int32Array(this.#right - this.#left + 1);
    for (let i = 0, band = -1; i < bands.length; i++) {
      const value = this.#valueAt(this.#left + i, row);
      while (band >= 0 && value < levels[band]) band--;
      while (band + 1 < levels.length && value >= levels[band + 1]) band++;
      bands[i] = band;
    }
    return bands;
  }

  #nodeAt(column: number, row: number): number {
    return NODES * (row * (this.#lattice.columns + 1) + column);
  }

  /** Where two cells touch only at a corner, each has a node of its own there. */
  #cornerNode(x: number, y: number, corner: number): number {
    const [column, row] = [x + CORNERS[corner][0], y + CORNERS[corner][1]];
    return this.#nodeAt(column, row) + CORNER + Number(y === row && this.#isPinch(column, row));
  }

  #isPinch(column: number, row: number): boolean {
    const [northWest, northEast, southEast, southWest] = CORNERS.map(([x, y]) =>
      this.#isWhole(column - 1 + x, row - 1 + y),
    );
    return northWest === southEast && northEast === southWest && northWest !== northEast;
  }

  #traceCell(x: number, y: number, band: number, neighbours: readonly number[]): void {
    const next = this.#next[band];
    const [lower, upper] = [this.#levels[band], this.#levels[band + 1]];
    const values = CORNERS.map(([across, down]) => this.#valueAt(x + across, y + down));
    const edges = [
      this.#nodeAt(x, y) + EAST,
      this.#nodeAt(x + 1, y) + SOUTH,
      this.#nodeAt(x, y + 1) + EAST,
      this.#nodeAt(x, y) + SOUTH,
    ];
    joinCrossings(values, lower, (rising, falling) => next.set(edges[falling], edges[rising]));
    joinCrossings(values, upper, (rising, falling) => next.set(edges[rising] + 1, edges[falling] + 1));
    neighbours.forEach((isWhole, edge) => {
      const ends = [edge, (edge + 1) % 4];
      if (isWhole || ends.every((end) => values[end] < lower) || ends.every((end) => values[end] >= upper))
        return;
      const [from, to] = ends.map((end) => {
        if (values[end] < lower) return edges[edge];
        return values[end] >= upper ? edges[edge] + 1 : this.#cornerNode(x, y, end);
      });
      next.set(from, to);
    });
  }

  #placeOf(node: number, band: number): GridPlace {
    const kind = node % NODES;
    const sample = (node - kind) / NODES;
    const column = sample % (this.#lattice.columns + 1);
    const row = (sample - column) / (this.#lattice.columns + 1);
    if (kind >= CORNER) {
      if (!this.#isPinch(column, row)) return [column, row];
      // Drawn back into its own cell, so that the two do not touch.
      const isBelow = kind > CORNER;
      const isEast = this.#isWhole(column, isBelow ? row : row - 1);
      return [column + ((isEast ? 1 : -1) * CLEARANCE) / 4, row + ((isBelow ? 1 : -1) * CLEARANCE) / 4];
    }
    const from = this.#valueAt(column, row);
    const to = kind >= SOUTH ? this.#valueAt(column, row + 1) : this.#valueAt(column + 1, row);
    const share = CLEARANCE + ((this.#levels[band + (kind & 1)] - from) / (to - from)) * (1 - 2 * CLEARANCE);
    return kind >= SOUTH ? [column, row + share] : [column + share, row];
  }
}
