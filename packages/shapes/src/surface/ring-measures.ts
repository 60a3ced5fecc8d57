import type { PathType, Position } from '@westerly/core';
import { isBand, outlinePaths, pathLength, ringArea, WHOLE_GLOBE } from '@westerly/core/internal';
import { packPositions } from '../packed-positions.js';
import { outlineThrough } from './outline/build.js';
import { sectorRing } from './sector-geometry.js';

/** Square metres. */
export function globeArea(): number {
  return ringArea(sectorRing(WHOLE_GLOBE), 'linear');
}

/** The area that a ring is drawn with. That is its smaller side, unless the larger holds neither pole. */
function drawnArea(ring: readonly Position[], pathType: PathType): number {
  if (isBand(ring, pathType)) return ringArea(ring, 'linear');
  const area = ringArea(ring, pathType);
  if (ring.length < 3) return area;
  const outline = outlineThrough(packPositions('ring', ring), pathType, true);
  const overHalf =
    outline.turn === 0 && outline.east - outline.west > 180 && Math.abs(outline.zoneSum()) > 360;
  return overHalf ? globeArea() - area : area;
}

/** The first ring's area less the others'. */
export function areaWithHoles(boundaries: readonly (readonly Position[])[], pathType: PathType): number {
  const [outer = 0, ...holes] = boundaries.map((ring) => drawnArea(ring, pathType));
  return Math.max(
    holes.reduce((area, hole) => area - hole, outer),
    0,
  );
}

/** Metres along the ellipsoid, whatever altitudes the positions carry. */
export function lengthOnGround(positions: readonly Position[], pathType: PathType, closed: boolean): number {
  const locations = positions.map(([longitude, latitude]): Position => [longitude, latitude]);
  const paths = closed ? outlinePaths(locations, pathType) : [locations];
  return paths.reduce((sum, path) => sum + pathLength(path, pathType), 0);
}
