import { destination, Grid, type Position } from '@westerly/core';

export const MOUNTAINS_CREDIT = 'The mountains are made up.';

const CENTER: Position = [169.6, -45.45];
/** Samples along a side, and metres between them. */
const [SIDE, CELL] = [641, 40];
/** Metres: between the main ridges, and up to the highest that a summit could be. */
const [WAVELENGTH, SUMMIT] = [6500, 1500];
const OCTAVES = 6;

/** From -1 to 1, and always the same for one point of a lattice. */
function randomAt(x: number, y: number): number {
  let hash = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y, 0x165667b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35) / 2 ** 31;
}

const ease = (share: number): number => share * share * (3 - 2 * share);

/** Gradient noise, from about -1 to 1. */
function noiseAt(x: number, y: number): number {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const [east, south] = [ease(x - left), ease(y - top)];
  const from = (column: number, row: number): number =>
    randomAt(column, row) * (x - column) + randomAt(column + 101, row) * (y - row);
  const along = (row: number): number => from(left, row) * (1 - east) + from(left + 1, row) * east;
  return 2 * (along(top) * (1 - south) + along(top + 1) * south);
}

/** Ridged noise, from 0 to 1. Each octave is turned, and is rougher on high ground than in valleys. */
function ridgesAt(x: number, y: number): number {
  let [sum, weight] = [0, 0.55];
  for (let octave = 0; octave < OCTAVES; octave++) {
    const ridge = (1 - Math.abs(noiseAt(x, y))) ** 2;
    sum += weight * ridge;
    weight *= 0.3 + 0.22 * ridge;
    [x, y] = [1.6 * x + 1.2 * y + 5.3, 1.6 * y - 1.2 * x + 1.7];
  }
  return sum;
}

/** A range about 25 km across, which sinks to height 0 at its edges. */
export function makeMountains(): Grid {
  const half = (SIDE - 1) / 2;
  const values = new Float32Array(SIDE * SIDE).map((_, i) => {
    const [x, y] = [(i % SIDE) - half, Math.floor(i / SIDE) - half];
    const inland = Math.min(Math.max(3 * (1 - Math.hypot(x, y) / half), 0), 1);
    return SUMMIT * ease(inland) * ridgesAt((x * CELL) / WAVELENGTH + 20.4, (y * CELL) / WAVELENGTH + 7.3);
  });
  const [north, east, south, west] = [0, 90, 180, 270].map((azimuth) =>
    destination(CENTER, azimuth, half * CELL),
  );
  return new Grid({ sector: [west[0], south[1], east[0], north[1]], width: SIDE, height: SIDE, values });
}
