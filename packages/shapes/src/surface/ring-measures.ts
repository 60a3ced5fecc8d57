import type { PathType, Position } from '@westerly/core';
import {
  isBand,
  outlinePaths,
  pathLength,
  ringArea,
  coveredArea,
  WHOLE_GLOBE,
} from '@westerly/core/internal';
import { packPositions } from '../packed-positions.js';
import { outlineThrough } from './outline/build.js';
import { sectorRing } from './sector-geometry.js';

/** Square metres. */
export function globeArea(): number {
  return ringArea(sectorRing(WHOLE_GLOBE), 'linear');
}

/** The area that a ring is drawn with. That is its smaller side, unless the larger holds neither pole. */
function drawnArea(ring: readonly Position[], pathType: PathType): number {
  if (isBand(ring)) return ringArea(ring, 'linear');
  const area = ringArea(ring, pathType);
  if (ring.length < 3) return area;
  const outline = outlineThrough(packPositions('ring', ring), pathType, true);
  const overHalf =
    outline.turn === 0 && outline.east - outline.west > 180 && Math.abs(outline.zoneSum()) > 360;
  return overHalf ? globeArea() - area : area;
}

type Rings = readonly (readonly Position[])[];

/** The area that is painted for polygons: inside an odd number of the rings of any of them. */
export function paintedArea(polygons: readonly Rings[], pathType: PathType): number {
  const plainArea = (rings: Rings): number => {
    const [outer = 0, ...holes] = rings
      .filter((ring) => ring.length >= 3)
      .map((ring) => drawnArea(ring, pathType));
    return Math.max(
      holes.reduce((area, hole) => area - hole, outer),
      0,
    );
  };
  return coveredArea(
    polygons,
    pathType,
    'noPole',
    polygons.reduce((sum, rings) => sum + plainArea(rings), 0),
  );
}

export function areaWithHoles(boundaries: Rings, pathType: PathType): number {
  return paintedArea([boundaries], pathType);
}

/** Metres along the ellipsoid, whatever altitudes the positions carry. */
export function lengthOnGround(positions: readonly Position[], pathType: PathType, closed: boolean): number {
  const locations = positions.map(([longitude, latitude]): Position => [longitude, latitude]);
  const paths = closed ? outlinePaths(locations, pathType) : [locations];
  return paths.reduce((sum, path) => sum + pathLength(path, pathType), 0);
}
