/** Between a projection's metres and degrees on its own datum. */
import { DEGREES, longitudeNear, RADIANS } from '@westerly/core/internal';
import proj4 from 'proj4';
import { messageOf } from '../../read/problems.js';
import type { Pair } from '../crs.js';
import {
  NotUnderstood,
  semiMinorOf,
  type Ellipsoid,
  type Parameters,
  type Projection,
} from '../definition.js';
import { WORLD_PROJECTIONS, type Plane } from './world-projections.js';

type Point = { x: number; y: number };
/** proj4's projections work in radians, and give null or throw where they do not reach. */
type Step = (point: Point) => Point | null | undefined;

/** Methods that PROJ computes on a sphere of the semi-major axis, whatever the ellipsoid. */
const ONLY_SPHERICAL = ['eqc', 'moll', 'robin', 'eck6', 'mill', 'vandg'];
const NOWHERE: Pair = [NaN, NaN];

/** The radius of the sphere with the ellipsoid's area. */
function authalicRadius(ellipsoid: Ellipsoid): number {
  const ratio = semiMinorOf(ellipsoid) / ellipsoid.semiMajor;
  const eccentricity = Math.sqrt(1 - ratio * ratio);
  if (eccentricity === 0) return ellipsoid.semiMajor;
  return ellipsoid.semiMajor * Math.sqrt((1 + (ratio * ratio * Math.atanh(eccentricity)) / eccentricity) / 2);
}

/** A grid of degrees about a displaced pole, as regional climate models use. */
function rotatedPole({ o_lat_p = 90, o_lon_p = 0, lon_0 = 0 }: Parameters): Plane {
  const tilt = (90 - Number(o_lat_p)) * RADIANS;
  const turn = (longitude: number, latitude: number, angle: number, offset: number): Pair => {
    const x = Math.cos(latitude * RADIANS) * Math.cos(longitude * RADIANS);
    const y = Math.cos(latitude * RADIANS) * Math.sin(longitude * RADIANS);
    const z = Math.sin(latitude * RADIANS);
    const turnedX = x * Math.cos(angle) + z * Math.sin(angle);
    const turnedZ = z * Math.cos(angle) - x * Math.sin(angle);
    const east = Math.atan2(y, turnedX) * DEGREES + offset;
    return [longitudeNear(east, 0), Math.atan2(turnedZ, Math.hypot(turnedX, y)) * DEGREES];
  };
  return {
    forward: (longitude, latitude) => turn(longitude - Number(lon_0), latitude, tilt, Number(o_lon_p)),
    inverse: (x, y) => turn(x - Number(o_lon_p), y, -tilt, Number(lon_0)),
  };
}

export function isRotatedPole({ method, parameters }: Projection): boolean {
  return method === 'ob_tran' && /^(longlat|latlong|lonlat|latlon)$/.test(String(parameters.o_proj));
}

function scaled(plane: Plane, parameters: Parameters, radius: number): Plane {
  const [meridian, falseEasting, falseNorthing] = ['lon_0', 'x_0', 'y_0'].map((name) =>
    Number(parameters[name] ?? 0),
  );
  return {
    forward: (longitude, latitude) => {
      const [x, y] = plane.forward(longitudeNear(longitude - meridian, 0) * RADIANS, latitude * RADIANS);
      return [x * radius + falseEasting, y * radius + falseNorthing];
    },
    inverse: (x, y) => {
      const [longitude, latitude] = plane.inverse((x - falseEasting) / radius, (y - falseNorthing) / radius);
      return [longitude * DEGREES + meridian, latitude * DEGREES];
    },
  };
}

function guarded(step: Step, before: number, after: number): Plane['forward'] {
  return (x, y) => {
    try {
      const point = step({ x: x * before, y: y * before });
      return point && Number.isFinite(point.x + point.y) ? [point.x * after, point.y * after] : NOWHERE;
    } catch {
      return NOWHERE;
    }
  };
}

/** Longitudes are from the datum's own prime meridian. */
export function projectorFor(projection: Projection, ellipsoid: Ellipsoid): Plane {
  const { method, parameters, sphere } = projection;
  if (isRotatedPole(projection)) return rotatedPole(parameters);
  const major = sphere === 'authalic' ? authalicRadius(ellipsoid) : ellipsoid.semiMajor;
  const own = WORLD_PROJECTIONS.get(method);
  if (own) return scaled(own(parameters), parameters, major);

  const isRound = sphere || ONLY_SPHERICAL.includes(method) || ellipsoid.inverseFlattening === 0;
  const shape: Parameters = isRound ? { a: major, b: major } : { a: major, rf: ellipsoid.inverseFlattening };
  const terms = Object.entries<Parameters[string]>({ proj: method, ...parameters, ...shape });
  const text = terms.map(([name, value]) => (value === true ? `+${name}` : `+${name}=${value}`)).join(' ');
  let library: { forward: Step; inverse: Step };
  try {
    library = new proj4.Proj(text);
  } catch (error) {
    throw new NotUnderstood(`its parameters make no projection (${messageOf(error).slice(0, 100)})`);
  }
  return {
    forward: guarded((point) => library.forward(point), RADIANS, 1),
    inverse: guarded((point) => library.inverse(point), 1, DEGREES),
  };
}
