/** Edges as the operations see them: exact, and short enough to have a left and a right. */
import { toCartesian, type PathType, type Position, type Vec3 } from '@westerly/core';
import {
  clamp,
  createEdge,
  cross,
  DEGREES,
  dot,
  isometricLatitude,
  lerp,
  longitudeNear,
  meridianRadius,
  nearestShare,
  norm,
  normalize,
  normalRadius,
  RADIANS,
  separation,
  subtract,
  survey,
  wrapLongitude,
  type Edge,
} from '@westerly/core/internal';

/** A position, with its Earth-centred point on the ellipsoid. */
export interface Spot {
  readonly position: Position;
  readonly point: Vec3;
}

/** Degrees of arc, and for lines that are not geodesics also of longitude. A longer edge is divided first. */
export const LONGEST_ARC = 45;
/** Metres. */
export const MEAN_RADIUS = 6_371_009;
/** Metres: the ellipsoid's flattest curvature. */
const GREATEST_RADIUS = 6_399_594;
/** A geodesic leaves the plane through its ends and the Earth's centre by less than this times its length squared. */
const PLANE_ERROR = 1e-9;

export const spotAt = (position: Position): Spot => ({
  position,
  point: toCartesian([position[0], position[1]]),
});

export const isPole = (position: Position): boolean => Math.abs(position[1]) === 90;

/** The longest chord, in metres, between places that are this far apart on the ellipsoid. */
export function chordWithin(metres: number): number {
  return 2 * GREATEST_RADIUS * Math.sin(Math.min(metres / (2 * GREATEST_RADIUS), Math.PI / 2));
}

/** Where a function that changes sign between 0 and 1 is zero, by the Illinois method. */
export function findZero(f: (fraction: number) => number, closeEnough: number): number {
  let [a, atA, b, atB] = [0, f(0), 1, f(1)];
  if (atA * atB >= 0) return Math.abs(atA) < Math.abs(atB) ? 0 : 1;
  for (let round = 0; round < 100 && Math.abs(atB) > closeEnough && Math.abs(b - a) > 1e-15; round++) {
    const next = b - (atB * (b - a)) / (atB - atA);
    const atNext = f(next);
    if (atNext * atB < 0) [a, atA] = [b, atB];
    else atA /= 2;
    [b, atB] = [next, atNext];
  }
  return b;
}

/** The latitude at which an edge meets a meridian that it spans. */
export function latitudeOn(edge: Edge, longitude: number): number {
  const beside = (fraction: number): number => {
    const [x, y] = edge.at(fraction);
    return Math.cos(y * RADIANS) * Math.sin((x - longitude) * RADIANS);
  };
  return edge.at(findZero(beside, 1e-15))[1];
}

/** Whether an edge, going the short way, passes a meridian. Its western end counts, and its eastern does not. */
export function spansMeridian(from: Position, to: Position, longitude: number): boolean {
  const start = wrapLongitude(from[0] - longitude);
  const end = wrapLongitude(to[0] - longitude);
  return start <= 0 !== end <= 0 && Math.abs(end - start) < 180;
}

export abstract class Arc<End extends Spot = Spot> {
  readonly start: End;
  readonly end: End;
  /** The ends' positions. A pole is given the longitude of the other end. */
  readonly from: Position;
  readonly to: Position;
  /** Metres in a straight line between the ends. */
  readonly chord: number;
  readonly #pathType: PathType;
  #edge: Edge | undefined;

  constructor(start: End, end: End, pathType: PathType) {
    this.start = start;
    this.end = end;
    this.from = isPole(start.position) ? [end.position[0], start.position[1]] : start.position;
    this.to = isPole(end.position) ? [this.from[0], end.position[1]] : end.position;
    this.chord = separation(start.point, end.point);
    this.#pathType = pathType;
  }

  get edge(): Edge {
    return (this.#edge ??= createEdge(this.from, this.to, this.#pathType));
  }

  /** Degrees of longitude from the start to the end. */
  get east(): number {
    return wrapLongitude(this.to[0] - this.from[0]);
  }

  /** The most, in metres, by which the arc strays from its chord. */
  abstract get bulge(): number;

  /** A quick test, which is true of every point within `margin` metres of the arc. */
  mayPass(point: Vec3, margin: number): boolean {
    const start = this.start.point;
    const end = this.end.point;
    let away = 0;
    let ahead = 0;
    for (let axis = 0; axis < 3; axis++) {
      const offset = point[axis] - start[axis];
      away += offset * offset;
      ahead += (offset * (end[axis] - start[axis])) / this.chord;
    }
    const beside = clamp(ahead, 0, this.chord);
    return away - beside * (2 * ahead - beside) <= (this.bulge + 2 * margin) ** 2;
  }

  /** Metres to the left of the arc's line. The sign is exact, and so is the size when it is small. */
  abstract leftOf(spot: Spot): number;

  /** How far along a spot lies that is near the line: 0 at the start, and 1 at the end. */
  abstract along(spot: Spot): number;

  /** The position a fraction of the way along. It has an altitude if both ends do. */
  at(fraction: number): Position {
    const [longitude, latitude] = this.edge.at(fraction);
    const [low, high] = [this.from[2], this.to[2]];
    const place: Position = [wrapLongitude(longitude), clamp(latitude, -90, 90)];
    return low === undefined || high === undefined ? place : [place[0], place[1], lerp(low, high, fraction)];
  }

  /** The place on the arc that is nearest a spot, and the metres along the ellipsoid between them. */
  nearestTo(spot: Spot): { position: Position; distance: number } {
    let fraction = nearestShare(this.start.point, this.end.point, spot.point);
    let best = { position: this.from, distance: Infinity };
    for (let round = 0; round < 12; round++) {
      const position = fraction === 0 ? this.from : fraction === 1 ? this.to : this.at(fraction);
      const { distance, azimuth } = survey(position, spot.position);
      if (distance < best.distance) best = { position, distance };
      // The foot of the perpendicular on a sphere is the next guess.
      const [east, north] = this.edge.velocity(fraction);
      const [arc, angle] = [distance / MEAN_RADIUS, azimuth * RADIANS - Math.atan2(east, north)];
      const ahead = MEAN_RADIUS * Math.atan2(Math.sin(arc) * Math.cos(angle), Math.cos(arc));
      const next = clamp(fraction + (ahead / norm(east, north) || 0), 0, 1);
      if (Math.abs(next - fraction) * this.chord < 1e-5 + 1e-7 * distance) break;
      fraction = next;
    }
    return best;
  }
}

class GeodesicArc<End extends Spot> extends Arc<End> {
  #normal: Vec3 | undefined;

  get bulge(): number {
    return this.chord ** 2 / (7 * MEAN_RADIUS);
  }

  leftOf({ point, position }: Spot): number {
    const start = this.start.point;
    this.#normal ??= normalize(cross(start, subtract(this.end.point, start)));
    const fromPlane = dot(this.#normal, subtract(point, start));
    const doubt = PLANE_ERROR * (this.chord + separation(point, start)) ** 2;
    if (doubt < 1e-5 || Math.abs(fromPlane) > 2 * doubt + 0.1) return fromPlane;
    const { distance, azimuth } = survey(this.from, position);
    return MEAN_RADIUS * Math.sin(distance / MEAN_RADIUS) * Math.sin((this.edge.azimuth - azimuth) * RADIANS);
  }

  along({ point }: Spot): number {
    const start = this.start.point;
    return dot(subtract(point, start), subtract(this.end.point, start)) / this.chord ** 2;
  }
}

/** A line that is straight on a chart whose x is the longitude. */
abstract class ChartArc<End extends Spot> extends Arc<End> {
  get bulge(): number {
    return (this.chord * (Math.abs(this.to[1] - this.from[1]) + 2 * Math.abs(this.east)) * RADIANS) / 4;
  }

  leftOf(spot: Spot): number {
    const [x, y, east, north] = this.#metresTo(spot);
    return (east * y - north * x) / norm(east, north) || 0;
  }

  along(spot: Spot): number {
    const [x, y, east, north] = this.#metresTo(spot);
    return (east * x + north * y) / (east * east + north * north);
  }

  /** The chart's y, in degrees. */
  protected abstract chartY(latitude: number): number;

  /** Metres in a radian of the chart's y. */
  protected abstract scaleY(latitude: number, scaleX: number): number;

  /** From the start to a spot and then to the end, east and north, at the chart's scale at that spot. */
  #metresTo({ position }: Spot): [x: number, y: number, east: number, north: number] {
    const { from, to, east } = this;
    const scaleX = normalRadius(position[1]) * Math.cos(position[1] * RADIANS);
    const scaleY = this.scaleY(position[1], scaleX);
    const startY = this.chartY(from[1]);
    return [
      (longitudeNear(position[0], from[0] + east / 2) - from[0]) * RADIANS * scaleX,
      (this.chartY(position[1]) - startY) * RADIANS * scaleY,
      east * RADIANS * scaleX,
      (this.chartY(to[1]) - startY) * RADIANS * scaleY,
    ];
  }
}

class LinearArc<End extends Spot> extends ChartArc<End> {
  protected chartY(latitude: number): number {
    return latitude;
  }

  protected scaleY(latitude: number): number {
    return meridianRadius(latitude);
  }
}

/** Its chart is Mercator's. */
class RhumbArc<End extends Spot> extends ChartArc<End> {
  protected chartY(latitude: number): number {
    return isometricLatitude(latitude) * DEGREES;
  }

  protected scaleY(_latitude: number, scaleX: number): number {
    return scaleX;
  }
}

const ARCS = { greatCircle: GeodesicArc, linear: LinearArc, rhumbLine: RhumbArc };

/** An arc to a pole follows a meridian, which is a geodesic, whatever its path type. */
export function arcBetween<End extends Spot>(start: End, end: End, pathType: PathType): Arc<End> {
  const type = isPole(start.position) || isPole(end.position) ? 'greatCircle' : pathType;
  return new ARCS[type](start, end, type);
}

/** The degrees that an edge spans, to compare with `LONGEST_ARC`. */
export function degreesBetween(start: Spot, end: Spot, pathType: PathType): number {
  const [from, to] = [start.position, end.position];
  if (pathType === 'greatCircle' || isPole(from) || isPole(to))
    return 2 * DEGREES * Math.asin(Math.min(separation(start.point, end.point) / (2 * 6_356_752), 1));
  return Math.max(Math.abs(wrapLongitude(to[0] - from[0])), Math.abs(to[1] - from[1]));
}

/** Where two arcs that share no end pass through each other. */
export function crossingOf(a: Arc, b: Arc): Spot | undefined {
  const [long, short] = a.chord >= b.chord ? [a, b] : [b, a];
  // A pole has no place on a chart, so the short arc's own idea of its ends is used.
  const start = { point: short.start.point, position: short.from };
  const end = { point: short.end.point, position: short.to };
  if (long.leftOf(start) * long.leftOf(end) >= 0) return undefined;
  const crossing = spotAt(short.at(findZero((fraction) => long.leftOf(spotAt(short.at(fraction))), 1e-8)));
  // On a chart, the side also changes at the meridian opposite the long arc, with a jump.
  if (Math.abs(long.leftOf(crossing)) > 1e-3) return undefined;
  const along = long.along(crossing);
  return along > 0 && along < 1 ? crossing : undefined;
}
