import type { Position } from '@westerly/core';
import { checkArray, isPosition, wrongType } from '@westerly/core/internal';
import { packPositions, unpackPositions, type PackedPositions } from './packed-positions.js';

/** An outer ring, then any holes. Rings close themselves, and may run either way round. */
export type Boundaries = readonly (readonly Position[])[];

export function packBoundaries(name: string, value: unknown): PackedPositions[] {
  const rings = checkArray(name, value);
  if (isPosition(rings[0])) throw wrongType(name, 'a list of rings, such as [outer] or [outer, hole]', value);
  return rings.map((ring, index) => packPositions(name, ring, index));
}

/** Returns a frozen copy. */
export function checkBoundaries(name: string, value: unknown): Boundaries {
  return Object.freeze(packBoundaries(name, value).map(unpackPositions));
}
