import type { Globe, Sector } from '@westerly/core';
import { checkGlobe, groundHeight, lerp, sectorWidth } from '@westerly/core/internal';

const MOST_STEPS = 16;

/** The least and greatest ground heights in a sector, from a lattice of samples: a narrow peak may be missed. */
export function groundRange(sector: Sector, globe: Globe | undefined): readonly [min: number, max: number] {
  const known = checkGlobe('globe', globe);
  const { range, resolution = 1 } = known.elevation;
  if (range[0] === range[1]) return range;
  const [width, height] = [sectorWidth(sector), sector[3] - sector[1]];
  const steps = Math.min(Math.ceil((Math.max(width, height) * 111e3) / resolution) || 1, MOST_STEPS);
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; row <= steps; row++) {
    for (let column = 0; column <= steps; column++) {
      const ground = groundHeight(
        known,
        sector[0] + (width * column) / steps,
        lerp(sector[1], sector[3], row / steps),
      );
      min = Math.min(min, ground);
      max = Math.max(max, ground);
    }
  }
  return [min, max];
}
