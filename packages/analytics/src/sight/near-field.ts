import { degreeLengths } from '../ground/lattice.js';
import { STEEPEST } from './horizon.js';
import type { Observer } from './observer.js';

/** In cells: a place this near a column or a row is on it. */
const ON_LINE = 1e-6;

/**
 * Follows rays exactly over the bilinear ground close to the eye. There the bulge of a single cell can
 * hide a wide wedge, so the edges between samples are not enough.
 */
export class NearField {
  /** Set by `follow`: the greatest slope along the ray, the slope at its end, and whether any ground was unknown. */
  steepest = 0;
  last = 0;
  isBlind = false;
  /** The eye's place in the lattice. */
  readonly column: number;
  readonly row: number;
  /** Metres across a cell. */
  readonly cellEast: number;
  readonly cellNorth: number;
  readonly #observer: Observer;

  constructor(observer: Observer) {
    const { lattice, frame } = observer;
    const [east, north] = degreeLengths(frame.origin[1]);
    this.#observer = observer;
    this.column = lattice.columnOf(frame.origin[0]);
    this.row = lattice.rowOf(frame.origin[1]);
    this.cellEast = east * lattice.stepEast;
    this.cellNorth = north * lattice.stepSouth;
  }

  /** Follows the ray that ends so many columns and rows from the eye. */
  follow(across: number, down: number): void {
    const { frame, lattice, values, altitude, question } = this.#observer;
    const { width, height } = lattice;
    const east = across * this.cellEast;
    const north = down * this.cellNorth;
    const run = Math.max(Math.abs(east), Math.abs(north));
    const drop = (1 - question.refraction) * frame.dropAt(east, north);
    const { column, row } = this;
    // Shares of the way: to the next column and row that are crossed, and from each to the one after.
    let toColumn = firstCrossing(column, across);
    let toRow = firstCrossing(row, down);
    const perColumn = 1 / Math.abs(across);
    const perRow = 1 / Math.abs(down);
    let steepest = -STEEPEST;
    let last = 0;
    let unknown = 0;
    for (let from = 0; from < 1;) {
      const to = Math.min(toColumn, toRow, 1);
      if (toColumn - to < ON_LINE * perColumn) toColumn += perColumn;
      if (toRow - to < ON_LINE * perRow) toRow += perRow;
      const left = Math.min(Math.max((column + (across * (from + to)) / 2) | 0, 0), width - 2);
      const top = Math.min(Math.max((row + (down * (from + to)) / 2) | 0, 0), height - 2);
      const corner = values[top * width + left];
      const eastward = values[top * width + left + 1] - corner;
      const southward = values[(top + 1) * width + left] - corner;
      const twist = values[(top + 1) * width + left + 1] - corner - eastward - southward;
      // In this cell, the ground's height above the eye is a + b t + c t², a share t of the way along.
      const x = column - left;
      const y = row - top;
      const a = corner + eastward * x + southward * y + twist * x * y - altitude;
      const b = eastward * across + southward * down + twist * (x * down + y * across);
      const c = twist * across * down - drop;
      const peak = Math.min(Math.max(a < 0 && c < 0 ? Math.sqrt(a / c) : 0, from), to);
      // Distances grow a little with altitude.
      const scale = 1 / (run * (1 + (corner + (eastward + southward) / 2) / frame.radiusEast));
      const inner = Math.max(peak, 1e-3 * to);
      last = (a / to + b + c * to) * scale;
      const slope = Math.max(last, (a / inner + b + c * inner) * scale);
      if (slope > steepest) steepest = slope;
      unknown |= +(a !== a);
      from = to;
    }
    this.steepest = steepest;
    this.last = last;
    this.isBlind = unknown === 1;
  }
}

/** The first share of the way at which `start + share × change` is another whole number. */
function firstCrossing(start: number, change: number): number {
  const ahead = change > 0 ? start : -start;
  return (Math.floor(ahead + ON_LINE) + 1 - ahead) / Math.abs(change);
}
