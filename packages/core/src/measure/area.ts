/** Areas on the ellipsoid, in square metres. Arguments are not checked. */
import geographiclib from 'geographiclib-geodesic';
import { integrate } from '../geo/edge.js';
import { ECCENTRICITY_SQUARED, POLAR_RADIUS } from '../geo/ellipsoid.js';
import { wrapLongitude, type PathType, type Position } from '../geo/position.js';
import { lerp, RADIANS } from '../util/math.js';

const ECCENTRICITY = Math.sqrt(ECCENTRICITY_SQUARED);

/** The area from the equator to the latitude with this sine, for each radian of longitude. */
function zoneArea(sine: number): number {
  const series = sine / (1 - ECCENTRICITY_SQUARED * sine * sine);
  return (POLAR_RADIUS ** 2 / 2) * (series + Math.atanh(ECCENTRICITY * sine) / ECCENTRICITY);
}

const GLOBE_AREA = 4 * Math.PI * zoneArea(1);

export function isometricLatitude(latitude: number): number {
  const angle = latitude * RADIANS;
  return Math.asinh(Math.tan(angle)) - ECCENTRICITY * Math.atanh(ECCENTRICITY * Math.sin(angle));
}

function sineOfIsometric(isometric: number): number {
  // Each round gains a factor of e², about 150.
  let sine = Math.tanh(isometric);
  for (let round = 0; round < 7; round++) {
    sine = Math.tanh(isometric + ECCENTRICITY * Math.atanh(ECCENTRICITY * sine));
  }
  return sine;
}

/** The mean of `zoneArea` over the longitudes of an edge between two latitudes. */
function meanZoneArea(from: number, to: number, pathType: 'rhumbLine' | 'linear'): number {
  if (from === to) return zoneArea(Math.sin(from * RADIANS));
  if (pathType === 'linear') {
    const parts = Math.ceil(Math.abs(to - from) / 10) || 1;
    return integrate((fraction) => zoneArea(Math.sin(lerp(from, to, fraction) * RADIANS)), parts);
  }
  // A rhumb line that touches a pole does all its turning there.
  const pole = [from, to].find((latitude) => Math.abs(latitude) === 90);
  if (pole !== undefined) return zoneArea(Math.sign(pole));
  const [start, end] = [isometricLatitude(from), isometricLatitude(to)];
  const parts = Math.ceil(Math.abs(end - start) * 5) || 1;
  return integrate((fraction) => zoneArea(sineOfIsometric(lerp(start, end, fraction))), parts);
}

/** Whether a ring stands for a band of every longitude, as the world rectangle does. */
export function isBand(ring: readonly Position[], pathType: PathType): boolean {
  return (
    pathType !== 'greatCircle' &&
    ring.every(([longitude]) => Math.abs(longitude) === 180) &&
    ring.some(([longitude]) => longitude !== ring[0][0])
  );
}

/** The area of the side of a ring that does not hold the South Pole, by Green's theorem. */
function areaNorthOf(ring: readonly Position[], pathType: 'rhumbLine' | 'linear'): number {
  const band = isBand(ring, pathType);
  // Summed from the first vertex's parallel, so that a small ring keeps its digits.
  const base = zoneArea(Math.sin(ring[0][1] * RADIANS));
  let [area, degrees] = [0, 0];
  ring.forEach((from, i) => {
    const to = ring[(i + 1) % ring.length];
    const east = band ? to[0] - from[0] : wrapLongitude(to[0] - from[0]);
    if (east !== 0) area += east * RADIANS * (meanZoneArea(from[1], to[1], pathType) - base);
    degrees += east;
  });
  const turns = Math.round(degrees / 360);
  return Math.abs(area - turns * 2 * Math.PI * (zoneArea(1) - base));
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
  if (pathType === 'greatCircle') {
    const polygon = geographiclib.Geodesic.WGS84.Polygon(false);
    for (const [longitude, latitude] of ring) polygon.AddPoint(latitude, longitude);
    return Math.abs(polygon.Compute(false, true).area as number);
  }
  const area = areaNorthOf(ring, pathType);
  return isBand(ring, pathType) ? area : Math.abs(area - GLOBE_AREA * Math.round(area / GLOBE_AREA));
}

/** The area of the first ring less that of the others, which are its holes. */
export function polygonArea(boundaries: readonly (readonly Position[])[], pathType: PathType): number {
  const [outer = 0, ...holes] = boundaries.map((ring) => ringArea(ring, pathType));
  return Math.max(outer - holes.reduce((sum, area) => sum + area, 0), 0);
}
