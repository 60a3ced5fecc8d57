import { crossEllipsoid, EQUATORIAL_RADIUS, fromCartesian, writeCartesian } from '../geo/ellipsoid.js';
import type { Ray, Vec3 } from '../geo/vector.js';

/** Metres across a flat map of the whole world. */
export const MAP_WIDTH = 2 * Math.PI * EQUATORIAL_RADIUS;

export interface Crossing {
  readonly hit: boolean;
  readonly enter: number;
  readonly leave: number;
}

/**
 * Turns positions into the points that are drawn. This is the one place that knows of vertical
 * exaggeration and of flat maps: renderables deal in true positions only.
 */
export interface Space {
  /** `map` is flat; `relief` is a map with heights, which a host may be showing. */
  readonly kind: 'globe' | 'map' | 'relief';
  readonly exaggeration: number;
  write(
    longitude: number,
    latitude: number,
    altitude: number,
    target: Float64Array | number[],
    offset: number,
  ): void;
  toPosition(point: Vec3): readonly [longitude: number, latitude: number, altitude: number];
  /** Where a ray is below a true altitude. */
  crossAltitude(ray: Ray, altitude: number): Crossing;
}

/** Heights are scaled by `factor` about the altitude `origin`. */
export interface Exaggeration {
  readonly factor: number;
  readonly origin: number;
}

/** A cylindrical projection: degrees of latitude to metres north, and back. */
export interface MapProjection {
  northing(latitude: number): number;
  latitude(northing: number): number;
}

const raise = (altitude: number, { factor, origin }: Exaggeration): number =>
  (altitude - origin) * factor + origin;
const lower = (height: number, { factor, origin }: Exaggeration): number =>
  (height - origin) / (factor || 1) + origin;

export function globeSpace(exaggeration: Exaggeration): Space {
  return {
    kind: 'globe',
    exaggeration: exaggeration.factor,
    write: (longitude, latitude, altitude, target, offset) =>
      writeCartesian(longitude, latitude, raise(altitude, exaggeration), target, offset),
    toPosition(point) {
      const [longitude, latitude, height] = fromCartesian(point);
      return [longitude, latitude, lower(height, exaggeration)];
    },
    crossAltitude: (ray, altitude) => crossEllipsoid(ray, raise(altitude, exaggeration)),
  };
}

/** Axes are up, east and north, as in Cesium. Longitudes are not wrapped on the way in. */
export function flatSpace(
  kind: 'map' | 'relief',
  projection: MapProjection,
  exaggeration: Exaggeration,
): Space {
  const height = (altitude: number): number => (kind === 'map' ? 0 : raise(altitude, exaggeration));
  return {
    kind,
    exaggeration: kind === 'map' ? 0 : exaggeration.factor,
    write(longitude, latitude, altitude, target, offset) {
      target[offset] = height(altitude);
      target[offset + 1] = (longitude / 360) * MAP_WIDTH;
      target[offset + 2] = projection.northing(latitude);
    },
    toPosition: ([up, east, north]) => [
      (east / MAP_WIDTH - Math.round(east / MAP_WIDTH)) * 360,
      projection.latitude(north),
      lower(up, exaggeration),
    ],
    crossAltitude({ origin, direction }, altitude) {
      const distance = (height(altitude) - origin[0]) / direction[0];
      if (direction[0] < 0) return { hit: true, enter: distance, leave: 4 * MAP_WIDTH };
      return { hit: true, enter: -MAP_WIDTH, leave: Math.min(distance, MAP_WIDTH) };
    },
  };
}
