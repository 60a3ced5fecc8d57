import { EQUATORIAL_RADIUS } from '../geo/ellipsoid.js';
import type { Extent } from '../geo/extent.js';
import { sectorWidth } from '../geo/sector.js';
import { lerp, RADIANS } from '../util/math.js';
import { boxAround, type Box } from './box.js';
import type { Space } from './space.js';

/** Scene points on a lattice over the top and bottom of an extent, `steps` cells each way. */
export function extentPoints(
  { sector, minAltitude, maxAltitude }: Extent,
  space: Space,
  steps: number,
): number[] {
  const points: number[] = [];
  const width = sectorWidth(sector);
  for (const altitude of minAltitude === maxAltitude ? [minAltitude] : [minAltitude, maxAltitude]) {
    for (let row = 0; row <= steps; row++) {
      const latitude = lerp(sector[1], sector[3], row / steps);
      for (let column = 0; column <= steps; column++) {
        space.write(sector[0] + (width * column) / steps, latitude, altitude, points, points.length);
      }
    }
  }
  return points;
}

export function extentBox(extent: Extent, space: Space): Box {
  const span = Math.max(sectorWidth(extent.sector), extent.sector[3] - extent.sector[1]);
  const steps = Math.ceil(span / 45) || 1;
  const box = boxAround(extentPoints(extent, space, steps));
  if (space.kind !== 'globe') return box;
  // The surface bulges between the lattice points.
  const radius = EQUATORIAL_RADIUS + Math.max(extent.maxAltitude * space.exaggeration, 0);
  const bulge = 2 * radius * (1 - Math.cos((span / steps / 2) * RADIANS));
  return box.map((value, i) => (i < 3 ? value - bulge : value + bulge));
}
