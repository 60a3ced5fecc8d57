import type { Position } from '@westerly/core';
import { DEGREES, meridianRadius, normalRadius, RADIANS, writeCartesian } from '@westerly/core/internal';

/**
 * Metres east, north and up from a position. It has no trouble at 180° or at a pole, where north is
 * along the position's own meridian. Results are left in its fields, since this runs for every sample.
 */
export class LocalFrame {
  /** Set by `project`. */
  east = 0;
  north = 0;
  up = 0;
  /** Set by `locate`. */
  longitude = 0;
  latitude = 0;
  /** The radii of curvature at the origin, in metres. */
  readonly radiusEast: number;
  readonly radiusNorth: number;
  readonly sinLatitude: number;
  readonly cosLatitude: number;
  /** The origin's metres from the Earth's axis, and north of the equator's plane. */
  readonly fromAxis: number;
  readonly alongAxis: number;
  readonly origin: Position;
  readonly #point = [0, 0, 0];

  constructor(origin: Position) {
    const latitude = origin[1];
    this.origin = origin;
    this.radiusEast = normalRadius(latitude);
    this.radiusNorth = meridianRadius(latitude);
    this.sinLatitude = Math.sin(latitude * RADIANS);
    this.cosLatitude = Math.cos(latitude * RADIANS);
    writeCartesian(0, latitude, origin[2] ?? 0, this.#point, 0);
    this.fromAxis = this.#point[0];
    this.alongAxis = this.#point[2];
  }

  project(longitude: number, latitude: number, altitude: number): void {
    const point = this.#point;
    writeCartesian(longitude - this.origin[0], latitude, altitude, point, 0);
    const outward = point[0] - this.fromAxis;
    const along = point[2] - this.alongAxis;
    this.east = point[1];
    this.north = this.cosLatitude * along - this.sinLatitude * outward;
    this.up = this.sinLatitude * along + this.cosLatitude * outward;
  }

  /** The place under a point of the tangent plane. Within 10 km, it is that far along the ground to 0.1 m. */
  locate(east: number, north: number): void {
    const turnEast = east / this.radiusEast;
    const turnNorth = north / this.radiusNorth;
    const outward = this.cosLatitude - this.sinLatitude * turnNorth;
    const along = this.sinLatitude + this.cosLatitude * turnNorth;
    this.longitude = this.origin[0] + Math.atan2(turnEast, outward) * DEGREES;
    this.latitude = Math.atan2(along, Math.sqrt(outward * outward + turnEast * turnEast)) * DEGREES;
  }

  /** Metres by which the ellipsoid falls below the tangent plane, to second order. */
  dropAt(east: number, north: number): number {
    return ((east * east) / this.radiusEast + (north * north) / this.radiusNorth) / 2;
  }
}
