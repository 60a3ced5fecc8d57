/** Areas on the ellipsoid, in square metres. Arguments are not checked. */
import geographiclib from 'geographiclib-geodesic';
import { integrate } from '../geo/edge.js';
import { ECCENTRICITY_SQUARED, POLAR_RADIUS } from '../geo/ellipsoid.js';
import { wrapLongitude, type PathType, type Position } from '../geo/position.js';
import { lerp, RADIANS } from '../util/math.js';

const ECCENTRICITY = Math.sqrt(ECCENTRICITY_SQUARED);

/** Degrees. Nearer a pole than this, GeographicLib's rounding of about 0.1 m² would show in a small ring. */
const NEAR_POLE = 89.9;

/** One less the sine of a latitude. Unlike the sine, it keeps its digits beside the North Pole. */
function depthAt(latitude: number): number {
  return 2 * Math.sin(((90 - latitude) / 2) * RADIANS) ** 2;
}

/** The area from the North Pole to the parallel at a `depthAt`, for each radian of longitude. */
function capArea(depth: number): number {
  const sine = 1 - depth;
  const series =
    (depth * (1 + ECCENTRICITY_SQUARED * sine)) /
    ((1 - ECCENTRICITY_SQUARED) * (1 - ECCENTRICITY_SQUARED * sine * sine));
  const stretch = Math.atanh((ECCENTRICITY * depth) / (1 - ECCENTRICITY_SQUARED * sine)) / ECCENTRICITY;
  return (POLAR_RADIUS ** 2 / 2) * (series + stretch);
}

/** The area north of a parallel, for each radian of longitude. */
export function areaAbove(latitude: number): number {
  return capArea(depthAt(latitude));
}

const GLOBE_AREA = 2 * Math.PI * capArea(2);

export function isometricLatitude(latitude: number): number {
  const angle = latitude * RADIANS;
  return Math.asinh(Math.tan(angle)) - ECCENTRICITY * Math.atanh(ECCENTRICITY * Math.sin(angle));
}

function depthAtIsometric(isometric: number): number {
  // Each round gains a factor of e², about 150.
  let spherical = isometric;
  for (let round = 0; round < 7; round++)
    spherical = isometric + ECCENTRICITY * Math.atanh(ECCENTRICITY * Math.tanh(spherical));
  return 2 / (Math.exp(2 * spherical) + 1);
}

/** The mean of `areaAbove` over the longitudes of an edge between two latitudes. */
export function meanAreaAbove(from: number, to: number, pathType: PathType): number {
  if (from === to) return areaAbove(from);
  if (pathType !== 'rhumbLine') {
    const parts = Math.ceil(Math.abs(to - from) / 10) || 1;
    return integrate((fraction) => areaAbove(lerp(from, to, fraction)), parts);
  }
  // A rhumb line that touches a pole does all its turning there.
  const pole = [from, to].find((latitude) => Math.abs(latitude) === 90);
  if (pole !== undefined) return areaAbove(pole);
  const [start, end] = [isometricLatitude(from), isometricLatitude(to)];
  const parts = Math.ceil(Math.abs(end - start) * 5) || 1;
  return integrate((fraction) => capArea(depthAtIsometric(lerp(start, end, fraction))), parts);
}

/**
 * Whether a ring stands for a band of every longitude, as the world rectangle does. No geodesic goes
 * from -180 to 180, so such a ring's edges are linear unless they are rhumb lines.
 */
export function isBand(ring: readonly Position[]): boolean {
  return (
    ring.every(([longitude]) => Math.abs(longitude) === 180) &&
    ring.some(([longitude]) => longitude !== ring[0][0])
  );
}

/** The area of the side of a ring that does not hold the South Pole, by Green's theorem. */
function areaNorthOf(ring: readonly Position[], pathType: PathType): number {
  const band = isBand(ring);
  // Summed from the first vertex's parallel, so that a small ring keeps its digits.
  const base = areaAbove(ring[0][1]);
  let [area, degrees] = [0, 0];
  ring.forEach((from, i) => {
    const to = ring[(i + 1) % ring.length];
    const east = band ? to[0] - from[0] : wrapLongitude(to[0] - from[0]);
    if (east !== 0) area += east * RADIANS * (meanAreaAbove(from[1], to[1], pathType) - base);
    degrees += east;
  });
  return Math.abs(area + Math.round(degrees / 360) * 2 * Math.PI * base);
}

/** For geodesics beside the North Pole, where the ellipsoid is a sphere for all that shows: a fan of triangles from it. */
function areaBesidePole(ring: readonly Position[]): number {
  const radiusSquared = POLAR_RADIUS ** 2 / (1 - ECCENTRICITY_SQUARED) ** 2;
  // The tangent of half the angle from the pole, at which the sphere's cap has the ellipsoid's area.
  const tangents = ring.map(([, latitude]) => {
    const share = areaAbove(latitude) / (2 * radiusSquared);
    return Math.sqrt(share / (1 - share));
  });
  let excess = 0;
  ring.forEach(([longitude], i) => {
    const next = (i + 1) % ring.length;
    const angle = wrapLongitude(ring[next][0] - longitude) * RADIANS;
    const product = tangents[i] * tangents[next];
    excess += 2 * Math.atan2(product * Math.sin(angle), 1 + product * Math.cos(angle));
  });
  return Math.abs(excess) * radiusSquared;
}

function geodesicArea(ring: readonly Position[]): number {
  if (ring.every(([, latitude]) => latitude > NEAR_POLE)) return areaBesidePole(ring);
  const polygon = geographiclib.Geodesic.WGS84.Polygon(false);
  for (const [longitude, latitude] of ring) polygon.AddPoint(latitude, longitude);
  return Math.abs(polygon.Compute(false, true).area as number);
}

/** Whether the smaller side of a ring with linear edges is the one that holds the South Pole. */
export function enclosesSouthPole(ring: readonly Position[]): boolean {
  return areaNorthOf(ring, 'linear') > GLOBE_AREA / 2;
}

/**
 * The area of a ring's smaller side, in either winding; 0 for fewer than three positions. The ring
 * closes itself, and each edge goes the short way in longitude, except in a band (see `isBand`).
 */
export function ringArea(ring: readonly Position[], pathType: PathType): number {
  if (ring.length < 3) return 0;
  // Areas are taken from the North Pole, so a southern ring is measured by its mirror image.
  const northern =
    ring[0][1] < 0 ? ring.map(([longitude, latitude]): Position => [longitude, -latitude]) : ring;
  if (isBand(ring)) return areaNorthOf(northern, pathType);
  if (pathType === 'greatCircle') return geodesicArea(northern);
  const area = areaNorthOf(northern, pathType);
  return Math.abs(area - GLOBE_AREA * Math.round(area / GLOBE_AREA));
}
