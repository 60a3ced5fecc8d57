/**
 * A viewshed in one pass: square rings of cells, from the eye outward. Each ring is tested against the
 * skyline of the rings inside it, and then drawn on that skyline. Time grows with the number of cells.
 */
import { clamp } from '@westerly/core/internal';
import type { Work } from '../work.js';
import { Horizon, Sighted, STEEPEST } from './horizon.js';
import { NearField } from './near-field.js';
import type { Observer } from './observer.js';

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

/** Fills four runs with the sides of a ring, by column for the top and bottom, and by row for the others. */
function sightRing(
  observer: Observer,
  horizon: Horizon,
  ring: Ring,
  { first, last }: Bounds,
  sides: readonly Sighted[],
): void {
  const { height } = observer.lattice;
  [ring.top, ring.bottom].forEach((row, i) => {
    const side = sides[i];
    const isInside = row >= 0 && row < height;
    side.from = isInside ? Math.max(ring.left, first[row]) : 0;
    side.to = isInside ? Math.min(ring.right, last[row]) + 1 : 0;
    observer.sight(side, side.from, side.to, side.from, row, 1, 0);
  });
  [ring.left, ring.right].forEach((column, i) => {
    const side = sides[2 + i];
    let [from, to] = [Math.max(ring.top, 0), Math.min(ring.bottom + 1, height)];
    while (from < to && (column < first[from] || column > last[from])) from++;
    while (from < to && (column < first[to - 1] || column > last[to - 1])) to--;
    side.from = from;
    side.to = to;
    observer.sight(side, from, to, column, from, 0, 1);
  });
  for (const side of sides) {
    horizon.place(side);
    horizon.look(side);
  }
}

/** Starts the skyline with all the ground inside a ring. */
function* startSkyline(near: NearField, horizon: Horizon, { left, top, right, bottom }: Ring): Work<void> {
  for (let bin = 0; bin < horizon.bins; bin++) {
    const [east, north] = horizon.directionOf(bin);
    const [across, down] = [east / near.cellEast, -north / near.cellNorth];
    const metres = Math.min(
      across === 0 ? Infinity : ((across > 0 ? right : left) - near.column) / across,
      down === 0 ? Infinity : ((down > 0 ? bottom : top) - near.row) / down,
    );
    near.follow(across * metres, down * metres);
    horizon.slopes[bin] = near.steepest;
    horizon.blind[bin] = Number(near.isBlind);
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
  horizon.place(points);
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

/**
 * The skyline holds only the edges of cells. The ground bulges between them, which matters in the last cell
 * before a point, so this raises each point's skyline over that. The eye is `away` cells from the side, and
 * level with its index `abreast`.
 */
function clearLastCells(inner: Sighted, outer: Sighted, abreast: number, away: number): void {
  const { east, north, up, slope, skyline, isAbove } = outer;
  const [from, to] = [Math.max(inner.from, outer.from), Math.min(inner.to, outer.to)];
  for (let i = from; i < to; i++) {
    const j = i < abreast ? i + 1 : i - 1;
    if (!isAbove[i] || j < from || j >= to) continue;
    const x = east[i];
    const y = north[i];
    // Metres by which the cell's other corners stand above the ray to this one.
    const tilt = up[i] / (x * x + y * y);
    const before = inner.up[i] - tilt * (inner.east[i] * x + inner.north[i] * y);
    const beside = up[j] - tilt * (east[j] * x + north[j] * y);
    const opposite = inner.up[j] - tilt * (inner.east[j] * x + inner.north[j] * y);
    // A share t of the way back across the cell, bilinear ground is rise × t − sag × t² above the ray.
    const slant = Math.abs(i - abreast) / away;
    const rise = before + slant * beside;
    const sag = slant * (before + beside - opposite);
    if (rise > 0 && rise < 2 * sag)
      skyline[i] = slope[i] + (rise * rise) / (4 * sag * Math.max(Math.abs(x), Math.abs(y)));
  }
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
  const newSides = (): Sighted[] => [width, width, height, height].map((capacity) => new Sighted(capacity));
  let [inner, outer] = [newSides(), newSides()];

  yield* startSkyline(near, horizon, nearRing);
  sightRing(observer, horizon, ringAt(NEAR_RINGS), bounds, inner);
  // Its own edges are on the skyline by now, so it cannot be told which of its cells are hidden.
  for (const side of inner) side.isAbove.fill(1);
  answerNearCells(observer, near, horizon, nearRing);
  for (let count = NEAR_RINGS + 1; count <= rings; count++) {
    // Sides share their corners, so all are read before any is answered.
    const ring = ringAt(count);
    sightRing(observer, horizon, ring, bounds, outer);
    const gaps = [
      near.row - ring.top,
      ring.bottom - near.row,
      near.column - ring.left,
      ring.right - near.column,
    ];
    for (const [i, side] of outer.entries()) {
      clearLastCells(inner[i], side, i < 2 ? near.column : near.row, gaps[i]);
      observer.answer(side);
      horizon.raiseAlong(side);
      horizon.raiseBetween(inner[i], side);
    }
    [inner, outer] = [outer, inner];
    yield (count / rings) ** 2;
  }
}
