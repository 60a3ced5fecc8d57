import type { PathType, Position } from '../geo/position.js';
import { ringArea } from './area.js';
import { coveredArea } from './tangle.js';

/** Square metres inside an odd number of the rings: as a rule, the area of the first less that of its holes. */
export function polygonArea(boundaries: readonly (readonly Position[])[], pathType: PathType): number {
  const [outer = 0, ...holes] = boundaries.map((ring) => ringArea(ring, pathType));
  const plain = Math.max(outer - holes.reduce((sum, area) => sum + area, 0), 0);
  return coveredArea([boundaries], pathType, 'smallerSide', plain);
}
