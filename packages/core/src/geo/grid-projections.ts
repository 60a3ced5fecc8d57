/** The two projections of the UTM and UPS grids, on WGS84, at a scale of 1 and with no false origin. */
import { DEGREES, RADIANS } from '../util/math.js';
import { EQUATORIAL_RADIUS, FLATTENING } from './ellipsoid.js';

type Pair = [number, number];

const ECCENTRICITY = Math.sqrt(FLATTENING * (2 - FLATTENING));
/** The third flattening. Krüger's series in it, to the fourth power, are good to a micrometre within a zone. */
const N = FLATTENING / (2 - FLATTENING);
/** Metres along a meridian for each radian of rectifying latitude. */
const RECTIFYING_RADIUS = (EQUATORIAL_RADIUS / (1 + N)) * (1 + N ** 2 / 4 + N ** 4 / 64);
const FORWARD = [
  N / 2 - (2 * N ** 2) / 3 + (5 * N ** 3) / 16 + (41 * N ** 4) / 180,
  (13 * N ** 2) / 48 - (3 * N ** 3) / 5 + (557 * N ** 4) / 1440,
  (61 * N ** 3) / 240 - (103 * N ** 4) / 140,
  (49561 * N ** 4) / 161280,
];
const BACKWARD = [
  -N / 2 + (2 * N ** 2) / 3 - (37 * N ** 3) / 96 + N ** 4 / 360,
  -(N ** 2) / 48 - N ** 3 / 15 + (437 * N ** 4) / 1440,
  (-17 * N ** 3) / 480 + (37 * N ** 4) / 840,
  (-4397 * N ** 4) / 161280,
];
/** Metres from the pole, on the polar stereographic plane, at which the equator lies. */
const EQUATOR_FROM_POLE =
  (2 * EQUATORIAL_RADIUS) /
  Math.sqrt((1 + ECCENTRICITY) ** (1 + ECCENTRICITY) * (1 - ECCENTRICITY) ** (1 - ECCENTRICITY));

/** The isometric latitude: what the Mercator projection makes of a latitude, in radians. */
function toIsometric(latitude: number): number {
  const angle = latitude * RADIANS;
  return Math.asinh(Math.tan(angle)) - ECCENTRICITY * Math.atanh(ECCENTRICITY * Math.sin(angle));
}

/** Each round gains more than two digits. */
function fromIsometric(isometric: number): number {
  let spherical = isometric;
  for (let round = 0; round < 7; round++)
    spherical = isometric + ECCENTRICITY * Math.atanh(ECCENTRICITY * Math.tanh(spherical));
  return Math.atan(Math.sinh(spherical)) * DEGREES;
}

function addSeries(terms: readonly number[], across: number, along: number): Pair {
  const sum: Pair = [across, along];
  terms.forEach((term, i) => {
    const multiple = 2 * (i + 1);
    sum[0] += term * Math.cos(multiple * along) * Math.sinh(multiple * across);
    sum[1] += term * Math.sin(multiple * along) * Math.cosh(multiple * across);
  });
  return sum;
}

/** Metres east and north, from degrees east of the central meridian and north of the equator. */
export function toTransverseMercator(east: number, latitude: number): Pair {
  const tangent = Math.sinh(toIsometric(latitude));
  const cosine = Math.cos(east * RADIANS);
  const across = Math.asinh(Math.sin(east * RADIANS) / Math.hypot(tangent, cosine));
  const [x, y] = addSeries(FORWARD, across, Math.atan2(tangent, cosine));
  return [x * RECTIFYING_RADIUS, y * RECTIFYING_RADIUS];
}

export function fromTransverseMercator(x: number, y: number): Pair {
  const [across, along] = addSeries(BACKWARD, x / RECTIFYING_RADIUS, y / RECTIFYING_RADIUS);
  const tangent = Math.sin(along) / Math.hypot(Math.sinh(across), Math.cos(along));
  return [Math.atan2(Math.sinh(across), Math.cos(along)) * DEGREES, fromIsometric(Math.asinh(tangent))];
}

/** Metres from a pole, which is 1 for the north and -1 for the south. 90° east lies along x. */
export function toPolarStereographic(longitude: number, latitude: number, pole: number): Pair {
  const radius = pole * latitude === 90 ? 0 : EQUATOR_FROM_POLE * Math.exp(-toIsometric(pole * latitude));
  return [radius * Math.sin(longitude * RADIANS), -pole * radius * Math.cos(longitude * RADIANS)];
}

export function fromPolarStereographic(x: number, y: number, pole: number): Pair {
  if (x === 0 && y === 0) return [0, 90 * pole];
  const isometric = Math.log(EQUATOR_FROM_POLE / Math.hypot(x, y));
  return [Math.atan2(x, -pole * y) * DEGREES, pole * fromIsometric(isometric)];
}
