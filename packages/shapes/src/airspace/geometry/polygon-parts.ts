import type { PathType } from '@westerly/core';
import { centerOf } from '../../movable.js';
import { unpackPositions } from '../../packed-positions.js';
import type { Outline } from '../../surface/outline/outline.js';
import { packBoundaries, ringOutlines, type Boundaries } from '../../surface/surface-polygon.js';
import type { PrismParts } from './prism.js';
import { chainThrough } from './sides.js';

/** Returns a frozen copy. */
export function checkBoundaries(name: string, value: unknown): Boundaries {
  return Object.freeze(packBoundaries(name, value).map(unpackPositions));
}

export function outlinesOfRings(boundaries: Boundaries, pathType: PathType): Outline[] {
  return ringOutlines(packBoundaries('boundaries', boundaries), pathType);
}

/** A polygon's footprint; undefined when its outer ring has fewer than three sides. */
export function polygonParts(
  boundaries: Boundaries,
  pathType: PathType,
  rising = false,
): Pick<PrismParts, 'chains' | 'center' | 'outlines'> | undefined {
  const chains = boundaries.map((ring) => chainThrough(ring, pathType, { closed: true, rising }));
  const center = centerOf(boundaries[0] ?? []);
  if (!center || chains[0].length < 3) return undefined;
  return {
    chains: chains.filter((chain) => chain.length >= 3),
    center,
    outlines: () => outlinesOfRings(boundaries, pathType),
  };
}
