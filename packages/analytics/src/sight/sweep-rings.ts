/**
 * A viewshed in one pass: square rings of cells, from the eye outward. Each ring is tested against the
 * skyline of the rings inside it, and then drawn on that skyline. Time grows with the number of cells.
 */
import { clamp } from '@westerly/core/internal';
import type { Work } from '../work.js';
import { Horizon, Sighted, STEEPEST } from './horizon.js';
import { NearField } from './near-field.js';
import type { Observer } from './observer.js';
import { RingSide } from './ring-side.js';

/** Rings round the eye in which each ray is followed exactly. */
const NEAR_RINGS = 12;
/** The skyline has a bin for each cell of the outermost ring, and at least this many to an eighth of a turn. */
const FEWEST_BINS = 128;

/** The columns and rows of a ring's four sides. */
interface Ring {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** For each row, the first and last columns that are in range, or beside one that is. */
export interface Bounds {
  readonly first: Int32Array;
  readonly last: Int32Array;
}

/** Reads the top, the bottom, the left and the right of a ring. */
function readRing(
  ring: Ring,
  { first, last }: Bounds,
  sides: readonly RingSide[],
  inner: readonly RingSide[] = [],
): void {
  const height = first.length;
  [ring.top, ring.bottom].forEach((row, i) => {
    if (row < 0 || row >= height) sides[i].read(row, 0, 0);
    else sides[i].read(row, Math.max(ring.left, first[row]), Math.min(ring.right, last[row]) + 1, inner[i]);
  });
  [ring.left, ring.right].forEach((column, i) => {
    let from = Math.max(ring.top, 0);
    let to = Math.min(ring.bottom + 1, height);
    while (from < to && (column < first[from] || column > last[from])) from++;
    while (from < to && (column < first[to - 1] || column > last[to - 1])) to--;
    sides[2 + i].read(column, from, to, inner[2 + i]);
  });
}

/** Starts the skyline with all the ground inside a ring. */
function* startSkyline(near: NearField, horizon: Horizon, { left, top, right, bottom }: Ring): Work<void> {
  for (let bin = 0; bin < horizon.bins; bin++) {
    const { east, north } = horizon.directionOf(bin);
    const across = east / near.cellEast;
    const down = -north / near.cellNorth;
    const metres = Math.min(
      across === 0 ? Infinity : ((across > 0 ? right : left) - near.column) / across,
      down === 0 ? Infinity : ((down > 0 ? bottom : top) - near.row) / down,
    );
    near.follow(across * metres, down * metres);
    horizon.slopes[bin] = near.steepest;
    if (near.isBlind) horizon.blindRay(bin);
    if (bin % 512 === 0) yield 0;
  }
  horizon.close();
}

/** Answers for the cells within a ring, each by a ray of its own. */
function answerNearCells(observer: Observer, near: NearField, horizon: Horizon, ring: Ring): void {
  const width = ring.right - ring.left + 1;
  const points = new Sighted(width * (ring.bottom - ring.top + 1));
  for (let row = ring.top; row <= ring.bottom; row++, points.to += width)
    observer.sight(points, points.to, points.to + width, ring.left, row, 1, 0);
  horizon.look(points);
  for (let i = 0; i < points.to; i++) {
    const [across, down] = [
      ring.left + (i % width) - near.column,
      ring.top + Math.floor(i / width) - near.row,
    ];
    points.skyline[i] = -STEEPEST;
    if (Math.abs(across) + Math.abs(down) < 1e-4) {
      // Straight under the eye.
      points.east[i] = points.north[i] = 0;
      continue;
    }
    near.follow(across, down);
    // As a difference, since the near field is flatter than the cell's exact place by some millimetres.
    points.skyline[i] = near.steepest + (points.slope[i] - near.last || 0);
    points.blind[i] = Number(near.isBlind);
  }
  observer.answer(points);
}

export function* sweepRings(observer: Observer, bounds: Bounds): Work<void> {
  const { width, height } = observer.lattice;
  const near = new NearField(observer);
  const [column, row] = [Math.round(near.column), Math.round(near.row)];
  const ringAt = (count: number): Ring => ({
    left: column - count,
    top: row - count,
    right: column + count,
    bottom: row + count,
  });
  const rings = Math.max(column, row, width - 1 - column, height - 1 - row);
  const horizon = new Horizon(Math.max(rings, FEWEST_BINS));
  const nearRing = {
    left: clamp(column - NEAR_RINGS, 0, width - 1),
    top: clamp(row - NEAR_RINGS, 0, height - 1),
    right: clamp(column + NEAR_RINGS, 0, width - 1),
    bottom: clamp(row + NEAR_RINGS, 0, height - 1),
  };
  const newSides = (): RingSide[] =>
    [true, true, false, false].map((isRow) => new RingSide(observer, horizon, isRow));
  let [inner, outer] = [newSides(), newSides()];

  yield* startSkyline(near, horizon, nearRing);
  readRing(ringAt(NEAR_RINGS), bounds, inner);
  for (const side of inner) side.countAsSeen();
  answerNearCells(observer, near, horizon, nearRing);
  for (let count = NEAR_RINGS + 1; count <= rings; count++) {
    // Sides share their corners, so all are read before any is answered.
    const ring = ringAt(count);
    readRing(ring, bounds, outer, inner);
    outer[0].finish(inner[0], near.column, near.row - ring.top);
    outer[1].finish(inner[1], near.column, ring.bottom - near.row);
    outer[2].finish(inner[2], near.row, near.column - ring.left);
    outer[3].finish(inner[3], near.row, ring.right - near.column);
    [inner, outer] = [outer, inner];
    yield (count / rings) ** 2;
  }
}
