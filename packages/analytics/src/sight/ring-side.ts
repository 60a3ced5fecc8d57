import { RADIANS } from '@westerly/core/internal';
import { degreeLengths } from '../ground/lattice.js';
import { Sighted, type Horizon } from './horizon.js';
import type { Observer } from './observer.js';

/** Cells in a piece. Most of a mountain range is hidden, and a piece that lies wholly under the skyline is skipped. */
const PIECE = 32;

/** Metres by which a piece's middle may stand above the line between its ends, as the ground and its rows curve. */
function bowOf({ lattice, frame }: Observer): number {
  const latitude = Math.abs(frame.origin[1]);
  const [east, north] = degreeLengths(latitude);
  const length = PIECE * Math.max(east * lattice.stepEast, north * lattice.stepSouth);
  return 0.01 + (length ** 2 * (1 + Math.tan(latitude * RADIANS))) / frame.radiusEast;
}

/** One side of a ring of cells round the eye: part of a row, indexed by column, or of a column, indexed by row. */
export class RingSide {
  readonly #observer: Observer;
  readonly #horizon: Horizon;
  readonly #isRow: boolean;
  readonly #points: Sighted;
  /** The two ends of each piece, at the height of its highest target. */
  readonly #starts: Sighted;
  readonly #ends: Sighted;
  readonly #isSkipped: Uint8Array;
  /** Metres above a piece's highest ground that must be hidden for it to be skipped. Undefined if none may be. */
  readonly #headroom: number | undefined;
  /** The row or the column. */
  #line = 0;
  /** The start and the end of each run of cells that was not skipped. */
  #runs: number[] = [];

  constructor(observer: Observer, horizon: Horizon, isRow: boolean) {
    const { lattice, question } = observer;
    const length = isRow ? lattice.width : lattice.height;
    const pieces = Math.ceil(length / PIECE);
    this.#observer = observer;
    this.#horizon = horizon;
    this.#isRow = isRow;
    this.#points = new Sighted(length);
    this.#starts = new Sighted(pieces);
    this.#ends = new Sighted(pieces);
    this.#isSkipped = new Uint8Array(pieces);
    const maySkip = question.targetHeight !== undefined && question.sweep === 360;
    this.#headroom = maySkip ? question.targetHeight + bowOf(observer) : undefined;
  }

  /** Reads cells `from` up to `to` of a line, and the skyline in front of them. `inner` is the side before this one. */
  read(line: number, from: number, to: number, inner?: RingSide): void {
    const points = this.#points;
    this.#line = line;
    points.from = from;
    points.to = to;
    if (this.#isRow) this.#observer.gather(points, from, to, from, line, 1, 0);
    else this.#observer.gather(points, from, to, line, from, 0, 1);
    this.#isSkipped.fill(0);
    if (inner && this.#headroom !== undefined) this.#skipHidden(inner.#points, this.#headroom);

    const runs: number[] = [];
    for (let start = from; start < to;) {
      const piece = Math.floor(start / PIECE);
      const end = Math.min((piece + 1) * PIECE, to);
      if (this.#isSkipped[piece]) points.isAbove.fill(0, start, end);
      else if (runs.length > 0 && runs[runs.length - 1] === start) runs[runs.length - 1] = end;
      else runs.push(start, end);
      start = end;
    }
    this.#runs = runs;
    for (let run = 0; run < runs.length; run += 2) {
      // With the cell beyond each end, which the first and last edges lead to.
      const start = Math.max(runs[run] - 1, from);
      const end = Math.min(runs[run + 1] + 1, to);
      this.#locate(points, start, end, start, 1);
      this.#horizon.look(points, start, end);
    }
  }

  /** For a side whose own edges are on the skyline already, so that it cannot be told which cells are hidden. */
  countAsSeen(): void {
    this.#points.isAbove.fill(1);
  }

  /** Answers for the cells, and draws them on the skyline. The eye is `away` cells off, and abreast of that index. */
  finish(inner: RingSide, abreast: number, away: number): void {
    const points = this.#points;
    const runs = this.#runs;
    let answered = points.from;
    for (let run = 0; run < runs.length; run += 2) {
      const start = runs[run];
      const end = runs[run + 1];
      this.#observer.hide(points, answered, start);
      answered = end;
      inner.#catchUp(start, end);
      clearLastCells(inner.#points, points, start, end, abreast, away);
      this.#observer.answer(points, start, end);
      this.#horizon.raiseAlong(points, Math.max(start - 1, points.from), Math.min(end + 1, points.to));
      this.#horizon.raiseBetween(inner.#points, points, start, end);
    }
  }

  /** Places the skipped cells in a run after all, since edges lead from them to the next ring. */
  #catchUp(from: number, to: number): void {
    const points = this.#points;
    for (let piece = Math.floor(from / PIECE); piece * PIECE < to; piece++) {
      if (!this.#isSkipped[piece]) continue;
      const start = Math.max(piece * PIECE - 1, points.from);
      this.#locate(points, start, (piece + 1) * PIECE + 1, start, 1);
      this.#horizon.look(points, piece * PIECE, (piece + 1) * PIECE);
    }
  }

  /** Only whole pieces are skipped, and none to which an edge leads from ground that is seen. */
  #skipHidden(inner: Sighted, headroom: number): void {
    const { height, from, to } = this.#points;
    const { isAbove } = inner;
    const starts = this.#starts;
    const ends = this.#ends;
    const first = Math.ceil(Math.max(from + 1, inner.from) / PIECE);
    const last = Math.floor(Math.min(to - 1, inner.to) / PIECE);
    for (let piece = first; piece < last; piece++) {
      let highest = height[piece * PIECE];
      // NaN once any height is.
      let check = 0;
      let above = 0;
      for (let i = piece * PIECE, end = i + PIECE; i < end; i++) {
        if (height[i] > highest) highest = height[i];
        check += height[i];
        above |= isAbove[i];
      }
      this.#isSkipped[piece] = +(above === 0 && check === check);
      starts.height[piece] = ends.height[piece] = this.#isSkipped[piece] ? highest + headroom : 0;
    }
    this.#locate(starts, first, last, first * PIECE, PIECE);
    this.#locate(ends, first, last, (first + 1) * PIECE - 1, PIECE);
    this.#horizon.look(starts, first, last);
    this.#horizon.look(ends, first, last);
    for (let piece = first; piece < last; piece++)
      if (this.#isSkipped[piece]) this.#isSkipped[piece] = +this.#horizon.hides(starts, ends, piece);
  }

  /** The points are every `stride` cells along the side, from its `index` on. */
  #locate(points: Sighted, from: number, to: number, index: number, stride: number): void {
    if (this.#isRow) this.#observer.locate(points, from, to, index, this.#line, stride, 0);
    else this.#observer.locate(points, from, to, this.#line, index, 0, stride);
  }
}

/**
 * The skyline holds only the edges of cells. The ground bulges between them, which matters in the last cell
 * before a point, so this raises each point's skyline over that.
 */
function clearLastCells(
  inner: Sighted,
  outer: Sighted,
  start: number,
  end: number,
  abreast: number,
  away: number,
): void {
  const { east, north, up, slope, skyline, isAbove } = outer;
  const { east: innerEast, north: innerNorth, up: innerUp } = inner;
  const from = Math.max(inner.from, outer.from);
  const to = Math.min(inner.to, outer.to);
  for (let i = Math.max(start, from), stop = Math.min(end, to); i < stop; i++) {
    if (!isAbove[i]) continue;
    const j = i < abreast ? i + 1 : i - 1;
    if (j < from || j >= to) continue;
    const x = east[i];
    const y = north[i];
    // Metres by which the cell's other corners stand above the ray to this one.
    const tilt = up[i] / (x * x + y * y);
    const before = innerUp[i] - tilt * (innerEast[i] * x + innerNorth[i] * y);
    const beside = up[j] - tilt * (east[j] * x + north[j] * y);
    // A share t of the way back across the cell, bilinear ground is rise × t − sag × t² above the ray.
    const slant = Math.abs(i - abreast) / away;
    const rise = before + slant * beside;
    if (rise <= 0) continue;
    const opposite = innerUp[j] - tilt * (innerEast[j] * x + innerNorth[j] * y);
    const sag = slant * (before + beside - opposite);
    if (rise < 2 * sag)
      skyline[i] = slope[i] + (rise * rise) / (4 * sag * Math.max(Math.abs(x), Math.abs(y)));
  }
}
