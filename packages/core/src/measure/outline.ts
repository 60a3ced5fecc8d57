import { createUnwrappedEdge, positionOnEdge } from '../geo/edge.js';
import type { PathType, Position } from '../geo/position.js';
import { isBand } from './area.js';

/** A rhumb line spends its longitudes unevenly, and each part must span less than 180°. */
const BAND_PARTS = 360;

/** An edge of a band as a path of short edges. One from -180 to 180 circles the globe. */
export function bandEdge(from: Position, to: Position, pathType: PathType): Position[] {
  if (from[0] === to[0]) return [from, to];
  const edge = createUnwrappedEdge(
    from,
    to,
    pathType === 'rhumbLine' && from[1] !== to[1] ? pathType : 'linear',
  );
  return Array.from({ length: BAND_PARTS + 1 }, (_, i) => positionOnEdge(edge, from, to, i / BAND_PARTS));
}

/** The paths that bound a ring. A band has no boundary along 180°, where it meets itself. */
export function outlinePaths(ring: readonly Position[], pathType: PathType): (readonly Position[])[] {
  if (!isBand(ring)) return [[...ring, ...ring.slice(0, 1)]];
  return ring.flatMap((from, i) => {
    const to = ring[(i + 1) % ring.length];
    return from[0] === to[0] ? [] : [bandEdge(from, to, pathType)];
  });
}
