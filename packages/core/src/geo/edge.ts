import geographiclib from 'geographiclib-geodesic';
import { DEGREES, lerp, modulo, RADIANS } from '../util/math.js';
import { meridianRadius, normalRadius } from './ellipsoid.js';
import { wrapLongitude, type PathType, type Position } from './position.js';
import { latitudeAfter, meanParallelRadius, meridianArc } from './rhumb.js';
import { norm } from './vector.js';

export type Location = readonly [longitude: number, latitude: number];
export type Velocity = readonly [east: number, north: number];

/** The line on the ellipsoid from one position to another, the short way round in longitude. */
export interface Edge {
  /** Metres along the ellipsoid. */
  readonly length: number;
  /** Degrees clockwise from north at the start, 0 to 360. */
  readonly azimuth: number;
  /**
   * The place a fraction of the way along: by distance, or for a linear edge by coordinates.
   * Longitudes run on from the start's without wrapping.
   */
  at(fraction: number): Location;
  /** How fast `at` moves over the ellipsoid there, in metres for a whole unit of `fraction`. */
  velocity(fraction: number): Velocity;
}

class GeodesicEdge implements Edge {
  readonly length: number;
  readonly azimuth: number;
  readonly #line: ReturnType<typeof geographiclib.Geodesic.WGS84.InverseLine>;

  constructor(from: Position, to: Position) {
    const { WGS84, LATITUDE, LONGITUDE, DISTANCE_IN, DISTANCE } = geographiclib.Geodesic;
    this.#line = WGS84.InverseLine(
      from[1],
      from[0],
      to[1],
      to[0],
      LATITUDE | LONGITUDE | DISTANCE_IN | DISTANCE,
    );
    const { s13, azi1 } = this.#line as unknown as { s13: number; azi1: number };
    this.length = s13;
    this.azimuth = modulo(azi1, 360);
  }

  at(fraction: number): Location {
    const { LATITUDE, LONGITUDE, LONG_UNROLL } = geographiclib.Geodesic;
    const { lon2, lat2 } = this.#line.Position(this.length * fraction, LATITUDE | LONGITUDE | LONG_UNROLL);
    return [lon2 as number, lat2 as number];
  }

  velocity(fraction: number): Velocity {
    const { azi2 } = this.#line.Position(this.length * fraction, geographiclib.Geodesic.AZIMUTH);
    const angle = (azi2 as number) * RADIANS;
    return [this.length * Math.sin(angle), this.length * Math.cos(angle)];
  }
}

class RhumbEdge implements Edge {
  readonly length: number;
  readonly azimuth: number;
  readonly #start: Location;
  readonly #northing: number;
  readonly #easting: number;

  constructor(from: Position, to: Position, east = wrapLongitude(to[0] - from[0])) {
    // A pole has every longitude: a line from it follows the meridian of its other end.
    this.#start = [Math.abs(from[1]) === 90 ? from[0] + east : from[0], from[1]];
    this.#northing = meridianArc(from[1], to[1]);
    this.#easting = east * RADIANS * meanParallelRadius(from[1], to[1]);
    this.length = norm(this.#easting, this.#northing);
    this.azimuth = modulo(Math.atan2(this.#easting, this.#northing) * DEGREES, 360);
  }

  at(fraction: number): Location {
    return travelRhumb(this.#start, this.#easting * fraction, this.#northing * fraction);
  }

  velocity(): Velocity {
    return [this.#easting, this.#northing];
  }
}

/** Five-point Gauss–Legendre quadrature on 0 to 1, as [node, weight]. */
const GAUSS_POINTS = [
  [0.046910077030668, 0.118463442528095],
  [0.230765344947158, 0.239314335249683],
  [0.5, 0.284444444444444],
  [0.769234655052842, 0.239314335249683],
  [0.953089922969332, 0.118463442528095],
];

/** The integral of `f` from 0 to 1, by Gauss–Legendre quadrature on equal parts. */
export function integrate(f: (fraction: number) => number, parts: number): number {
  let sum = 0;
  for (let part = 0; part < parts; part++) {
    for (const [node, weight] of GAUSS_POINTS) sum += weight * f((part + node) / parts);
  }
  return sum / parts;
}

class LinearEdge implements Edge {
  readonly #start: Position;
  readonly #east: number;
  readonly #north: number;

  constructor(from: Position, to: Position, east = wrapLongitude(to[0] - from[0])) {
    this.#start = from;
    this.#east = east;
    this.#north = to[1] - from[1];
  }

  get length(): number {
    // Near a pole the line is a tight spiral, so its longitudes need dividing too.
    const parts = Math.ceil(Math.max(Math.abs(this.#north) / 2, Math.abs(this.#east) / 10)) || 1;
    return integrate((fraction) => norm(...this.velocity(fraction)), parts);
  }

  get azimuth(): number {
    return modulo(Math.atan2(...this.velocity(0)) * DEGREES, 360);
  }

  at(fraction: number): Location {
    return [this.#start[0] + this.#east * fraction, this.#start[1] + this.#north * fraction];
  }

  velocity(fraction: number): Velocity {
    const latitude = this.#start[1] + this.#north * fraction;
    return [
      this.#east * RADIANS * normalRadius(latitude) * Math.cos(latitude * RADIANS),
      this.#north * RADIANS * meridianRadius(latitude),
    ];
  }
}

const EDGES = { greatCircle: GeodesicEdge, rhumbLine: RhumbEdge, linear: LinearEdge };

export function createEdge(from: Position, to: Position, pathType: PathType): Edge {
  return new EDGES[pathType](from, to);
}

/** An edge that takes its longitudes as written, so that -180 to 180 circles the globe. Geodesics cannot. */
export function createUnwrappedEdge(from: Position, to: Position, pathType: PathType): Edge {
  return new EDGES[pathType](from, to, to[0] - from[0]);
}

/** The position a fraction along an edge, with its altitude interpolated when either end has one. */
export function positionOnEdge(edge: Edge, from: Position, to: Position, fraction: number): Position {
  const [longitude, latitude] = fraction === 0 ? from : fraction === 1 ? to : edge.at(fraction);
  if (from[2] === undefined && to[2] === undefined) return [wrapLongitude(longitude), latitude];
  return [wrapLongitude(longitude), latitude, lerp(from[2] ?? 0, to[2] ?? 0, fraction)];
}

/** The end of a rhumb line with these components, in metres. One that would pass a pole ends there. */
export function travelRhumb(from: Position, easting: number, northing: number): Location {
  const latitude = latitudeAfter(from[1], northing);
  const radius = meanParallelRadius(from[1], latitude);
  return [from[0] + (radius === 0 ? 0 : (easting / radius) * DEGREES), latitude];
}

/** The end of a geodesic, and the azimuth of travel on arrival. */
export function travel(
  from: Position,
  azimuth: number,
  distance: number,
): { location: Location; azimuth: number } {
  const { lon2, lat2, azi2 } = geographiclib.Geodesic.WGS84.Direct(from[1], from[0], azimuth, distance);
  return { location: [lon2 as number, lat2 as number], azimuth: azi2 as number };
}

/** The length of the geodesic between two positions, and its azimuths (-180 to 180) at both ends. */
export function survey(
  from: Position,
  to: Position,
): { distance: number; azimuth: number; endAzimuth: number } {
  const { s12, azi1, azi2 } = geographiclib.Geodesic.WGS84.Inverse(from[1], from[0], to[1], to[0]);
  return { distance: s12 as number, azimuth: azi1 as number, endAzimuth: azi2 as number };
}
