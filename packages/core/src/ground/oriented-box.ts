import { EQUATORIAL_RADIUS, localAxes } from '../geo/ellipsoid.js';
import { sectorFromSpan, sectorWidth, WHOLE_GLOBE, type Sector } from '../geo/sector.js';
import { addScaled, dot, magnitude, norm, subtract, type Ray, type Vec3 } from '../geo/vector.js';
import { DEGREES, lerp, RADIANS } from '../util/math.js';
import { boxAround } from '../view/box.js';
import { extentPoints } from '../view/extent-box.js';
import type { Extent } from '../geo/extent.js';
import type { Space } from '../view/space.js';

/** A box at any angle, in the scene coordinates of a globe. */
export interface OrientedBox {
  readonly center: Vec3;
  /** Unit vectors, at right angles. */
  readonly axes: readonly Vec3[];
  /** Metres from the centre along each axis. */
  readonly halves: readonly number[];
}

/** Metres. The box of a continent is mostly rock and air, so these bound its ground instead. */
const DEEPEST_GROUND = -12_000;
const HIGHEST_GROUND = 10_000;
const CONTINENTAL_RADIUS = 200_000;

export function radiusOf({ halves }: OrientedBox): number {
  return norm(halves[0], halves[1], halves[2]);
}

/** 0 for a point inside. */
export function distanceToBox({ center, axes, halves }: OrientedBox, point: Vec3): number {
  const offset = subtract(point, center);
  const beyond = (i: number): number => Math.max(Math.abs(dot(offset, axes[i])) - halves[i], 0);
  return norm(beyond(0), beyond(1), beyond(2));
}

export function rayMeetsBox({ center, axes, halves }: OrientedBox, ray: Ray, limit: number): boolean {
  const offset = subtract(center, ray.origin);
  let enter = 0;
  let leave = limit;
  for (let i = 0; i < 3; i++) {
    const speed = dot(ray.direction, axes[i]) || 1e-30;
    const middle = dot(offset, axes[i]) / speed;
    const reach = halves[i] / Math.abs(speed);
    enter = Math.max(enter, middle - reach);
    leave = Math.min(leave, middle + reach);
    if (enter > leave) return false;
  }
  return true;
}

export function cornersOf({ center, axes, halves }: OrientedBox): Vec3[] {
  return axes.reduce<Vec3[]>(
    (points, axis, i) =>
      points.flatMap((point) => [addScaled(point, axis, -halves[i]), addScaled(point, axis, halves[i])]),
    [center],
  );
}

/** The ground and the true altitudes that hold a box. */
export function extentOfBox(box: OrientedBox, space: Space): Extent {
  const [longitude, latitude, altitude] = space.toPosition(box.center);
  const { east, north, up } = localAxes([longitude, latitude]);
  const reachAlong = (direction: Vec3): number =>
    box.axes.reduce((sum, axis, i) => sum + Math.abs(dot(axis, direction)) * box.halves[i], 0);
  const radius = radiusOf(box);
  const fromCentre = magnitude(box.center);
  const sideways = norm(reachAlong(east), reachAlong(north));
  // The extra 1% is for the ellipsoid's flattening.
  const angle = 1.01 * Math.atan2(sideways, fromCentre - reachAlong(up));
  const sector = radius < fromCentre ? sectorOfCap(longitude, latitude, angle) : WHOLE_GLOBE;
  if (radius > CONTINENTAL_RADIUS)
    return { sector, minAltitude: DEEPEST_GROUND, maxAltitude: HIGHEST_GROUND };
  const rise = reachAlong(up) / (space.exaggeration || 1);
  const curve = radius ** 2 / (2 * EQUATORIAL_RADIUS);
  return { sector, minAltitude: altitude - rise, maxAltitude: altitude + rise + curve };
}

/** `angle` is in radians. */
function sectorOfCap(longitude: number, latitude: number, angle: number): Sector {
  const degrees = angle * DEGREES;
  const holdsPole = Math.abs(latitude) + degrees >= 90;
  const across = holdsPole ? 180 : Math.asin(Math.sin(angle) / Math.cos(latitude * RADIANS)) * DEGREES;
  return sectorFromSpan(longitude - across, latitude - degrees, longitude + across, latitude + degrees);
}

/** An upright box round an extent of up to 90° each way, with a little room to spare. */
export function boxOfExtent(extent: Extent, space: Space): OrientedBox {
  const { sector } = extent;
  const { east, north, up } = localAxes([
    sector[0] + sectorWidth(sector) / 2,
    lerp(sector[1], sector[3], 0.5),
  ]);
  const axes = [east, north, up];
  const points = extentPoints(extent, space, 2);
  for (let at = 0; at < points.length; at += 3) {
    const point: Vec3 = [points[at], points[at + 1], points[at + 2]];
    for (let i = 0; i < 3; i++) points[at + i] = dot(point, axes[i]);
  }
  const bounds = boxAround(points);
  // For what bulges between the points, and for the pixels that the edge only half covers.
  const spare = 0.02 * Math.max(bounds[3] - bounds[0], bounds[4] - bounds[1]);
  return {
    center: axes.reduce<Vec3>(
      (sum, axis, i) => addScaled(sum, axis, (bounds[i] + bounds[i + 3]) / 2),
      [0, 0, 0],
    ),
    axes,
    halves: axes.map((_, i) => (bounds[i + 3] - bounds[i]) / 2 + spare),
  };
}
