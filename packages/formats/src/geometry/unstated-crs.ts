import { ASSUMED_WGS84, crsError, type Crs } from '../crs/crs.js';
import type { ReadContext } from '../read/context.js';

export type Bounds = readonly [west: number, south: number, east: number, north: number];

/** Degrees. There is no land this near to 0°, 0°, but it is where drawings and models start. */
const OPEN_SEA = 4;

/**
 * For data that states no coordinate system, in a format that may be in any: degrees, with a warning, if
 * its numbers can be nothing else. Otherwise the caller is asked. `subject` starts a sentence.
 */
export function degreesOrAsk(subject: string, bounds: Bounds | undefined, context: ReadContext): Crs {
  if (bounds && bounds.some(Boolean) && bounds.every(Number.isFinite)) {
    const [west, south, east, north] = bounds;
    const fits = west >= -360.001 && east <= 360.001 && south >= -90.001 && north <= 90.001;
    const isLocal =
      Math.max(Math.abs(west), Math.abs(south)) < 1 || bounds.every((edge) => Math.abs(edge) < OPEN_SEA);
    if (!fits || isLocal) {
      const range = `${+west.toPrecision(7)}, ${+south.toPrecision(7)} to ${+east.toPrecision(7)}, ${+north.toPrecision(7)}`;
      const doubt = fits ? "may be degrees (EPSG:4326) or a drawing's own" : 'are not degrees';
      throw crsError(`${subject}, and its coordinates, ${range}, ${doubt}`);
    }
  }
  context.warnOnce(
    'assumed',
    `${subject}, so it was taken as longitude and latitude on WGS84. If it is not, set the crs option.`,
  );
  return ASSUMED_WGS84;
}
