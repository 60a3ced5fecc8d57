import type { Position } from '@westerly/core';
import { checkArray, areCoordinates, positionError } from '@westerly/core/internal';

/**
 * Longitude, latitude and altitude for each position, with NaN for no altitude. It is a plain array of
 * numbers, which takes a third of the memory of the positions, and far less than a typed array when short.
 */
export type PackedPositions = readonly number[];

/** Checks and copies the caller's positions. */
export function packPositions(name: string, value: unknown, index?: number): number[] {
  const fullName = (): string => (index === undefined ? name : `${name}[${index}]`);
  const positions = Array.isArray(value) ? value : checkArray(fullName(), value);
  const packed = new Array<number>(3 * positions.length);
  for (let i = 0; i < positions.length; i++) {
    const position = (Array.isArray(positions[i]) ? positions[i] : []) as Position;
    // Read here, not in `isPosition`, which has met so many kinds of array that it boxes every number.
    const longitude = position[0];
    const latitude = position[1];
    const altitude = position.length > 2 ? position[2] : undefined;
    if (!areCoordinates(longitude, latitude, altitude))
      throw positionError(`${fullName()}[${i}]`, positions[i]);
    packed[3 * i] = longitude;
    packed[3 * i + 1] = latitude;
    packed[3 * i + 2] = altitude ?? NaN;
  }
  return packed;
}

export function positionAt(packed: PackedPositions, index: number): Position {
  const at = 3 * index;
  return Number.isNaN(packed[at + 2])
    ? [packed[at], packed[at + 1]]
    : [packed[at], packed[at + 1], packed[at + 2]];
}

/** Frozen, so that a caller who changes it in place learns at once that this does nothing. */
export function unpackPositions(packed: PackedPositions): readonly Position[] {
  const positions: Position[] = [];
  for (let i = 0; i < packed.length / 3; i++) positions.push(Object.freeze(positionAt(packed, i)));
  return Object.freeze(positions);
}
