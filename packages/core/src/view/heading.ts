/** Where a compass heading points, in the scene and on the canvas. */
import { EQUATORIAL_RADIUS, meridianRadius, normalRadius } from '../geo/ellipsoid.js';
import { addScaled, type Vec3 } from '../geo/vector.js';
import { RADIANS } from '../util/math.js';
import type { SceneView } from './scene-view.js';
import type { Space } from './space.js';

/** Degrees of latitude over which a map's scale is measured. */
const STEP = 1e-3;
const ends = [0, 0, 0, 0, 0, 0];

/** Writes the level unit vector that points along a heading, in degrees clockwise from north. */
export function writeHeading(
  space: Space,
  longitude: number,
  latitude: number,
  heading: number,
  target: number[],
  at: number,
): void {
  const east = Math.sin(heading * RADIANS);
  const north = Math.cos(heading * RADIANS);
  const cosLatitude = Math.cos(latitude * RADIANS);
  if (space.kind === 'globe') {
    const inward = north * Math.sin(latitude * RADIANS);
    const sinLongitude = Math.sin(longitude * RADIANS);
    const cosLongitude = Math.cos(longitude * RADIANS);
    target[at] = -east * sinLongitude - inward * cosLongitude;
    target[at + 1] = east * cosLongitude - inward * sinLongitude;
    target[at + 2] = north * cosLatitude;
    return;
  }
  // A map may stretch one way more than the other, and the heading must still lie along the track.
  space.write(0, latitude, 0, ends, 0);
  space.write(0, latitude - (latitude < 0 ? -STEP : STEP), 0, ends, 3);
  const up = (north * Math.abs(ends[2] - ends[5])) / (STEP * RADIANS * meridianRadius(latitude));
  const across = (east * EQUATORIAL_RADIUS) / (normalRadius(latitude) * Math.max(cosLatitude, 1e-6));
  const angle = Math.atan2(across, up);
  target[at] = 0;
  target[at + 1] = Math.sin(angle);
  target[at + 2] = Math.cos(angle);
}

/** Radians clockwise from the top of the canvas at which a direction from a scene point is seen. */
export function angleOnScreen(view: SceneView, point: Vec3, direction: Vec3): number {
  const from = view.project(point);
  const to = view.project(addScaled(point, direction, 1 / view.pixelsPerMetre(view.depthOf(point))));
  return from && to ? Math.atan2(to.x - from.x, from.y - to.y) : 0;
}
