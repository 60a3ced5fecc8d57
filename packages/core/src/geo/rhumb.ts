/** Rhumb lines on the ellipsoid. Latitudes are in degrees. */
import { clamp, DEGREES, RADIANS } from '../util/math.js';
import {
  ECCENTRICITY_SQUARED,
  EQUATORIAL_RADIUS,
  FLATTENING,
  meridianRadius,
  normalRadius,
} from './ellipsoid.js';

const N = FLATTENING / (2 - FLATTENING);
const RECTIFYING_RADIUS = (EQUATORIAL_RADIUS / (1 + N)) * (1 + N ** 2 / 4 + N ** 4 / 64);
/** Helmert's series: the rectifying latitude is φ + Σ term[k] sin(2(k + 1)φ), good to a nanometre. */
const MERIDIAN_TERMS = [
  (-3 / 2) * N + (9 / 16) * N ** 3 - (3 / 32) * N ** 5,
  (15 / 16) * N ** 2 - (15 / 32) * N ** 4,
  (-35 / 48) * N ** 3 + (105 / 256) * N ** 5,
  (315 / 512) * N ** 4,
  (-693 / 1280) * N ** 5,
];

/** Metres north along a meridian. Differences of sines are taken as products, so short arcs keep their digits. */
export function meridianArc(from: number, to: number): number {
  const [sum, difference] = [(from + to) * RADIANS, (to - from) * RADIANS];
  let angle = difference;
  for (let k = 1; k <= MERIDIAN_TERMS.length; k++) {
    angle += 2 * MERIDIAN_TERMS[k - 1] * Math.cos(k * sum) * Math.sin(k * difference);
  }
  return RECTIFYING_RADIUS * angle;
}

/** The latitude `metres` north of `from`, stopping at a pole. */
export function latitudeAfter(from: number, metres: number): number {
  let latitude = from + (metres / RECTIFYING_RADIUS) * DEGREES;
  for (let round = 0; round < 3; round++) {
    latitude += ((metres - meridianArc(from, latitude)) / meridianRadius(latitude)) * DEGREES;
  }
  return clamp(latitude, -90, 90);
}

/** Metres of easting for each radian of longitude, on a rhumb line between two latitudes. */
export function meanParallelRadius(from: number, to: number): number {
  if (Math.abs(from) === 90 || Math.abs(to) === 90) return 0;
  if (Math.abs(to - from) < 1e-12) return normalRadius(from) * Math.cos(from * RADIANS);
  const eccentricity = Math.sqrt(ECCENTRICITY_SQUARED);
  const [a, b] = [from * RADIANS, to * RADIANS];
  const sineChange = 2 * Math.cos((a + b) / 2) * Math.sin(((to - from) * RADIANS) / 2);
  const isometricChange =
    Math.asinh(sineChange / (Math.cos(a) * Math.cos(b))) -
    eccentricity *
      Math.atanh((eccentricity * sineChange) / (1 - ECCENTRICITY_SQUARED * Math.sin(a) * Math.sin(b)));
  return meridianArc(from, to) / isometricChange;
}
