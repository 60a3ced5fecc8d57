import { EQUATORIAL_RADIUS, POLAR_RADIUS } from '../geo/ellipsoid.js';
import { dot, magnitude, normalize, subtract, type Vec3 } from '../geo/vector.js';
import type { SceneView } from './scene-view.js';

/** The globe that hides things on top, as a share of the ellipsoid: 640 m under it, and so under all land. */
export const CORE_SIZE = 0.9999;

const toUnitSphere = ([x, y, z]: Vec3): Vec3 => [
  x / EQUATORIAL_RADIUS,
  y / EQUATORIAL_RADIUS,
  z / POLAR_RADIUS,
];

/** Whether the line of sight dips into the globe and rises again before it reaches a point. */
export function isOnFarSide({ space, camera }: SceneView, point: Vec3): boolean {
  if (space.kind !== 'globe') return false;
  const place = toUnitSphere(point);
  const parallel = camera.fixedDepth !== undefined;
  const sight = toUnitSphere(parallel ? camera.forward : subtract(point, camera.eye));
  const pastLowest = dot(place, normalize(sight));
  if (pastLowest <= 0 || (!parallel && pastLowest >= magnitude(sight))) return false;
  return dot(place, place) - pastLowest ** 2 < CORE_SIZE ** 2;
}
