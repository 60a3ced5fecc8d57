import type { Position, Sector } from '@westerly/core';

export const FIELD_SECTOR: Sector = [-117, 26, -77, 50];
/** Metres: the altitude of the value 0, and the rise from there to the value 1. */
export const [FIELD_BASE, FIELD_RISE] = [20_000, 100_000];
/** Where the field is highest, in each of its two states. */
export const SUMMITS: readonly Position[] = [-107, -87].map((longitude) => [
  longitude,
  38,
  FIELD_BASE + FIELD_RISE,
]);

export function gridPosition(side: number, column: number, row: number): Position {
  const [west, south, east, north] = FIELD_SECTOR;
  return [west + ((east - west) * column) / (side - 1), north - ((north - south) * row) / (side - 1)];
}

/** A rippled hill, row by row from the north-west. Its values run from 0, drawn green, to 1, drawn magenta. */
export function hill(side: number, summit: Position): Float32Array {
  return Float32Array.from({ length: side * side }, (_, index) => {
    const [longitude, latitude] = gridPosition(side, index % side, Math.floor(index / side));
    const distance = Math.hypot(longitude - summit[0], latitude - summit[1]);
    return 0.9 * Math.exp(-((distance / 7) ** 2)) + 0.05 * (1 + Math.cos(2 * distance));
  });
}
