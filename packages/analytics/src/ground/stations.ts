import type { Grid, Position } from '@westerly/core';
import { lerp, wrapLongitude } from '@westerly/core/internal';
import { degreeLengths, spacingOf } from './lattice.js';

/** Round a pole a line crosses many narrow cells in one step. Past this many, their edges are left out. */
const MOST_CROSSINGS = 8;

/** Adds the shares of the way from `from` to `to`, which are counted in cells, at which a whole number is passed. */
function addCrossings(from: number, to: number, shares: number[]): void {
  if (Math.abs(to - from) > MOST_CROSSINGS) return;
  for (let line = Math.floor(Math.min(from, to)) + 1; line < Math.max(from, to); line++)
    shares.push((line - from) / (to - from));
}

/**
 * The fractions of a line at which the ground is read: even steps, and wherever it crosses a row or a
 * column of the grid, since crests lie on those. They rise from 0 to 1.
 */
export function* stationsAlong(
  placeAt: (fraction: number) => Position,
  steps: number,
  grid: Grid | undefined,
): Generator<number> {
  const spacing = grid && spacingOf(grid);
  let before = placeAt(0);
  yield 0;
  for (let step = 1; step <= steps; step++) {
    if (spacing) {
      const { origin, stepEast, stepSouth } = spacing;
      const after = placeAt(step / steps);
      const column = ((((before[0] - origin[0]) % 360) + 360) % 360) / stepEast;
      const shares: number[] = [];
      addCrossings(column, column + wrapLongitude(after[0] - before[0]) / stepEast, shares);
      addCrossings((origin[1] - before[1]) / stepSouth, (origin[1] - after[1]) / stepSouth, shares);
      let last = 0;
      for (const share of shares.sort((a, b) => a - b)) {
        // A line through a sample crosses its row and its column at once.
        if (share - last < 1e-6 || share > 1 - 1e-6) continue;
        yield lerp(step - 1, step, share) / steps;
        last = share;
      }
      before = after;
    }
    yield step / steps;
  }
}

/** Metres of a step along a line: half a cell, or half its narrower side, within reason, on a grid. */
export function stepFor(resolution: number, grid: Grid | undefined, latitude: number): number {
  const across = grid ? spacingOf(grid).stepEast * degreeLengths(latitude)[0] : resolution;
  return Math.max(Math.min(resolution, across), resolution / 4) / 2;
}
