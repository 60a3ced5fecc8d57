import type { PathType, Position } from '@westerly/core';
import { packBoundaries, type Boundaries } from '../../boundaries.js';
import { centerOf } from '../../movable.js';
import { ringOutlines } from '../../surface/outline/build.js';
import type { Outline } from '../../surface/outline/outline.js';
import type { PrismParts } from './prism.js';
import { chainThrough } from './sides.js';

export function outlinesOfRings(boundaries: Boundaries, pathType: PathType): Outline[] {
  return ringOutlines(packBoundaries('boundaries', boundaries), pathType);
}

/** Maps close a ring round a pole by going to it and back along one meridian. No wall stands there. */
function withoutPolarSeam(ring: readonly Position[]): readonly Position[] {
  const isPolar = (position: Position): boolean => Math.abs(position[1]) === 90;
  const first = ring.findIndex((position, i) => isPolar(position) && !isPolar(ring.at(i - 1) as Position));
  if (first < 0) return ring;
  const turned = [...ring.slice(first), ...ring.slice(0, first)];
  const rest = turned.slice(turned.findIndex((position) => !isPolar(position)));
  const [leaving, arriving] = [rest[0][0], rest[rest.length - 1][0]];
  return (leaving - arriving) % 360 === 0 ? rest : ring;
}

/** A polygon's footprint; undefined when its outer ring has fewer than three sides. */
export function polygonParts(
  boundaries: Boundaries,
  pathType: PathType,
  rising = false,
): Pick<PrismParts, 'chains' | 'center' | 'outlines'> | undefined {
  const chains = boundaries.map((ring) =>
    chainThrough(withoutPolarSeam(ring), pathType, { closed: true, rising }),
  );
  const center = centerOf(boundaries[0] ?? []);
  if (!center || chains[0].length < 3) return undefined;
  return {
    chains: chains.filter((chain) => chain.length >= 3),
    center,
    outlines: () => outlinesOfRings(boundaries, pathType),
  };
}
