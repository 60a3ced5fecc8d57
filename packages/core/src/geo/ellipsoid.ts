import { DEGREES, RADIANS } from '../util/math.js';
import type { Position } from './position.js';
import { norm, type Ray, type Vec3 } from './vector.js';

export const EQUATORIAL_RADIUS = 6378137;
export const FLATTENING = 1 / 298.257223563;
export const POLAR_RADIUS = EQUATORIAL_RADIUS * (1 - FLATTENING);
export const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
/** Along the equator. Elsewhere a degree of latitude is within 0.7% of this. */
export const METRES_PER_DEGREE = EQUATORIAL_RADIUS * RADIANS;

/** The radius of curvature from east to west, in metres. */
export function normalRadius(latitude: number): number {
  return EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(latitude * RADIANS) ** 2);
}

/** The radius of curvature from north to south, in metres. */
export function meridianRadius(latitude: number): number {
  return ((1 - ECCENTRICITY_SQUARED) * normalRadius(latitude) ** 3) / EQUATORIAL_RADIUS ** 2;
}

/** `toCartesian` without an allocation: writes x, y and z into `target` from `offset` on. */
export function writeCartesian(
  longitude: number,
  latitude: number,
  altitude: number,
  target: Float64Array | number[],
  offset: number,
): void {
  const sine = Math.sin(latitude * RADIANS);
  const radius = EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  const fromAxis = (radius + altitude) * Math.cos(latitude * RADIANS);
  target[offset] = fromAxis * Math.cos(longitude * RADIANS);
  target[offset + 1] = fromAxis * Math.sin(longitude * RADIANS);
  target[offset + 2] = (radius * (1 - ECCENTRICITY_SQUARED) + altitude) * sine;
}

/** The Earth-centred point of a position. */
export function toCartesian(position: Position): Vec3 {
  const point: [number, number, number] = [0, 0, 0];
  writeCartesian(position[0], position[1], position[2] ?? 0, point, 0);
  return point;
}

/** The position of an Earth-centred point. */
export function fromCartesian([x, y, z]: Vec3): readonly [
  longitude: number,
  latitude: number,
  altitude: number,
] {
  const fromAxis = norm(x, y);
  if (fromAxis === 0) return [0, z < 0 ? -90 : 90, Math.abs(z) - POLAR_RADIUS];
  // Bowring's iteration on the parametric latitude. Two rounds reach rounding error at any altitude.
  let sine = z;
  let cosine = fromAxis * (1 - FLATTENING) ** 2;
  for (let round = 0; round < 2; round++) {
    const length = norm(sine * (1 - FLATTENING), cosine);
    const [s, c] = [(sine * (1 - FLATTENING)) / length, cosine / length];
    sine = z + (ECCENTRICITY_SQUARED / (1 - ECCENTRICITY_SQUARED)) * POLAR_RADIUS * s * s * s;
    cosine = Math.max(fromAxis - ECCENTRICITY_SQUARED * EQUATORIAL_RADIUS * c * c * c, Number.MIN_VALUE);
  }
  const latitude = Math.atan2(sine, cosine);
  [sine, cosine] = [Math.sin(latitude), Math.cos(latitude)];
  const altitude =
    fromAxis * cosine + z * sine - EQUATORIAL_RADIUS * Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  return [Math.atan2(y, x) * DEGREES, latitude * DEGREES, altitude];
}

/** Unit vectors east, north and up at a position. */
export function localAxes(position: Position): { east: Vec3; north: Vec3; up: Vec3 } {
  const [sinLon, cosLon] = [Math.sin(position[0] * RADIANS), Math.cos(position[0] * RADIANS)];
  const [sinLat, cosLat] = [Math.sin(position[1] * RADIANS), Math.cos(position[1] * RADIANS)];
  return {
    east: [-sinLon, cosLon, 0],
    north: [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    up: [cosLat * cosLon, cosLat * sinLon, sinLat],
  };
}

/**
 * Where the line of a ray enters and leaves the ellipsoid grown by `height` metres, in lengths of
 * the ray's direction. Either may be negative. For a miss, both are the line's closest approach.
 */
export function crossEllipsoid(
  { origin, direction }: Ray,
  height = 0,
): { hit: boolean; enter: number; leave: number } {
  const [across, along] = [1 / (EQUATORIAL_RADIUS + height), 1 / (POLAR_RADIUS + height)];
  const [x, y, z] = [origin[0] * across, origin[1] * across, origin[2] * along];
  const [dx, dy, dz] = [direction[0] * across, direction[1] * across, direction[2] * along];
  const speedSquared = dx * dx + dy * dy + dz * dz;
  const closest = -(x * dx + y * dy + z * dz) / speedSquared;
  const clearance = 1 - ((x + dx * closest) ** 2 + (y + dy * closest) ** 2 + (z + dz * closest) ** 2);
  const half = Math.sqrt(Math.max(clearance, 0) / speedSquared);
  return { hit: clearance >= 0, enter: closest - half, leave: closest + half };
}
