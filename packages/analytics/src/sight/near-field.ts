import { clamp } from '@westerly/core/internal';
import { degreeLengths } from '../ground/lattice.js';
import { STEEPEST } from './horizon.js';
import type { Observer } from './observer.js';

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
    this.steepest = -STEEPEST;
    this.isBlind = false;
    for (let from = 0; from < 1;) {
      const to = Math.min(nextCrossing(this.column, across, from), nextCrossing(this.row, down, from), 1);
      const left = clamp(Math.floor(this.column + (across * (from + to)) / 2), 0, width - 2);
      const top = clamp(Math.floor(this.row + (down * (from + to)) / 2), 0, height - 2);
      const corner = values[top * width + left];
      const eastward = values[top * width + left + 1] - corner;
      const southward = values[(top + 1) * width + left] - corner;
      const twist = values[(top + 1) * width + left + 1] - corner - eastward - southward;
      // In this cell, the ground's height above the eye is a + b t + c t², a share t of the way along.
      const x = this.column - left;
      const y = this.row - top;
      const a = corner + eastward * x + southward * y + twist * x * y - altitude;
      const b = eastward * across + southward * down + twist * (x * down + y * across);
      const c = twist * across * down - drop;
      const peak = a < 0 && c < 0 ? clamp(Math.sqrt(a / c), from, to) : from;
      // Distances grow a little with altitude.
      const scale = 1 / (run * (1 + (corner + (eastward + southward) / 2) / frame.radiusEast));
      const inner = Math.max(peak, 1e-3 * to);
      this.last = (a / to + b + c * to) * scale;
      if (Number.isNaN(a)) this.isBlind = true;
      else this.steepest = Math.max(this.steepest, this.last, (a / inner + b + c * inner) * scale);
      from = to;
    }
  }
}

/** The next share of the way, after `from`, at which `start + share × change` is a whole number. */
function nextCrossing(start: number, change: number, from: number): number {
  if (Math.abs(change) < 1e-6) return Infinity;
  const place = start + change * from;
  return ((change > 0 ? Math.floor(place + 1e-6) + 1 : Math.ceil(place - 1e-6) - 1) - start) / change;
}
