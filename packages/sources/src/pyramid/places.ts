/** Where places on the globe fall in a level: a column and a row for each, in pairs, and NaN for those outside it. */
import { sectorContains, type Position, type Sector } from '@westerly/core';
import { clamp, lerp } from '@westerly/core/internal';
import { fillRun, type Pair } from '@westerly/formats/internal';
import type { Level, Pyramid } from './pyramid.js';

/** A square of samples, row by row from the north-west, whose corners are those of its sector. */
export interface Lattice {
  readonly sector: Sector;
  readonly side: number;
}

function cellOf(pyramid: Pyramid, level: Level, longitude: number, latitude: number): Pair {
  const [x, y] = pyramid.locate(longitude, latitude);
  return [x * level.scaleX + level.offsetX, y * level.scaleY + level.offsetY];
}

/** The first and last of each run of longitudes in a sector. One that crosses 180° may give two runs. */
function runsWithin(longitudes: readonly number[], [west, , east]: Sector): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (const [i, longitude] of longitudes.entries()) {
    if (!sectorContains([west, 0, east, 0], [longitude, 0])) continue;
    const run = runs.at(-1);
    if (run?.[1] === i - 1) run[1] = i;
    else runs.push([i, i]);
  }
  return runs;
}

/**
 * The ends of each row are projected exactly, and what lies between depends on that row alone. So two lattices
 * that share a side agree along it, and terrain has no cracks.
 */
export function placeLattice(pyramid: Pyramid, level: Level, { sector, side }: Lattice): Float64Array {
  const [west, south, east, north] = sector;
  const longitudes = Array.from({ length: side }, (_, i) => lerp(west, east, i / (side - 1)));
  const runs = runsWithin(longitudes, pyramid.reach);
  const places = new Float64Array(2 * side * side).fill(NaN);
  for (let row = 0; row < side; row++) {
    const latitude = clamp(lerp(north, south, row / (side - 1)), -90, 90);
    if (latitude < pyramid.reach[1] || latitude > pyramid.reach[3]) continue;
    const line = places.subarray(2 * side * row, 2 * side * (row + 1));
    const cellAt = (i: number): Pair => cellOf(pyramid, level, longitudes[i], latitude);
    for (const [first, last] of runs) {
      const end = cellAt(last);
      fillRun(line, cellAt, first, cellAt(first), last, end);
      line.set(end, 2 * last);
    }
  }
  return places;
}

export function placePositions(pyramid: Pyramid, level: Level, positions: readonly Position[]): Float64Array {
  const places = new Float64Array(2 * positions.length).fill(NaN);
  for (const [i, position] of positions.entries())
    if (sectorContains(pyramid.reach, position))
      places.set(cellOf(pyramid, level, position[0], position[1]), 2 * i);
  return places;
}

/** In place. */
export function movePlaces(places: Float64Array, from: Level, to: Level): void {
  for (let i = 0; i < places.length; i += 2) {
    places[i] = ((places[i] - from.offsetX) / from.scaleX) * to.scaleX + to.offsetX;
    places[i + 1] = ((places[i + 1] - from.offsetY) / from.scaleY) * to.scaleY + to.offsetY;
  }
}
