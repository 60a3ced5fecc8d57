import { groundHeight, type Globe } from '../geo/globe.js';
import { addScaled, type Ray, type Vec3 } from '../geo/vector.js';
import { bisect } from '../util/math.js';
import type { Space } from './space.js';

/** A step is never under this share of the distance so far: between one and two pixels. */
const FINEST_STEP = 0.002;
/** A step is this share of the height above ground, so it cannot jump a slope under about 65°. */
const STEP_PER_CLEARANCE = 0.4;
const BISECTIONS = 24;

/** How far along a unit ray it first goes below an altitude, if nearer than `limit`. */
export function distanceToLevel(ray: Ray, space: Space, altitude: number, limit: number): number | undefined {
  const { hit, enter } = space.crossAltitude(ray, altitude);
  return hit && enter > 0 && enter < limit ? enter : undefined;
}

/** Whether a ray stops where it crosses the ground at a scene point, going down or coming up. */
type Stops = (point: Vec3, fromAbove: boolean) => boolean;

/**
 * How far along a unit ray it first goes into the ground, if nearer than `limit`. With `stops`, it is
 * the first crossing in either direction that passes that test.
 */
export function distanceToGround(
  ray: Ray,
  space: Space,
  globe: Globe,
  limit = Infinity,
  stops?: Stops,
): number | undefined {
  const [lowest, highest] = globe.elevation.range;
  const isLevel = lowest === highest || space.exaggeration === 0;
  if (isLevel && !stops) return distanceToLevel(ray, space, lowest, limit);
  const stopsAt = (distance: number, fromAbove: boolean): boolean =>
    stops ? stops(addScaled(ray.origin, ray.direction, distance), fromAbove) : fromAbove;
  if (isLevel) {
    const { hit, enter, leave } = space.crossAltitude(ray, lowest);
    // A ray that goes down through a flat map never comes up again.
    const crossings = space.kind === 'globe' || ray.direction[0] >= 0 ? [enter, leave] : [enter];
    return crossings.find((at) => hit && at > 0 && at < limit && stopsAt(at, at === enter));
  }

  const shell = space.crossAltitude(ray, highest + 1);
  if (!shell.hit) return undefined;
  const end = Math.min(shell.leave, limit);
  const clearanceAt = (distance: number): number => {
    const [longitude, latitude, altitude] = space.toPosition(addScaled(ray.origin, ray.direction, distance));
    return altitude - groundHeight(globe, longitude, latitude);
  };
  const stepScale = STEP_PER_CLEARANCE * Math.min(space.exaggeration, 1);

  let near = Math.max(shell.enter, 0);
  let nearClearance = clearanceAt(near);
  while (near < end) {
    const far = Math.min(near + Math.max(Math.abs(nearClearance) * stepScale, near * FINEST_STEP, 0.01), end);
    const farClearance = clearanceAt(far);
    if (nearClearance > 0 !== farClearance > 0) {
      const crossing = bisect((at) => clearanceAt(at) > 0, near, far, BISECTIONS);
      if (stopsAt(crossing, nearClearance > 0)) return crossing;
    }
    [near, nearClearance] = [far, farClearance];
  }
  return undefined;
}
