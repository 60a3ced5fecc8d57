/** Datum shifts through Earth-centred coordinates (IOGP Guidance Note 7-2, the position vector method). */
import { DEGREES, longitudeNear, RADIANS } from '@westerly/core/internal';
import type { Pair } from '../crs.js';
import { semiMinorOf, WGS84_ELLIPSOID, type Ellipsoid } from '../definition.js';

export type Move = (longitude: number, latitude: number) => Pair;

const ARC_SECOND = RADIANS / 3600;

function between(from: Ellipsoid, to: Ellipsoid, terms: readonly number[]): Move {
  const [dx, dy, dz] = terms;
  const [rx, ry, rz] = [3, 4, 5].map((i) => (terms[i] ?? 0) * ARC_SECOND);
  const scale = 1 + (terms[6] ?? 0) * 1e-6;
  const fromSquared = 1 - (semiMinorOf(from) / from.semiMajor) ** 2;
  const major = to.semiMajor;
  const minor = semiMinorOf(to);
  const focalSquared = major * major - minor * minor;
  return (longitude, latitude) => {
    const sine = Math.sin(latitude * RADIANS);
    const normal = from.semiMajor / Math.sqrt(1 - fromSquared * sine * sine);
    const ring = normal * Math.cos(latitude * RADIANS);
    const x = ring * Math.cos(longitude * RADIANS);
    const y = ring * Math.sin(longitude * RADIANS);
    const z = normal * (1 - fromSquared) * sine;

    const movedX = dx + scale * (x - rz * y + ry * z);
    const movedY = dy + scale * (rz * x + y - rx * z);
    const movedZ = dz + scale * (rx * y - ry * x + z);

    // Bowring's formula, exact to a micrometre this near the surface.
    const fromAxis = Math.sqrt(movedX * movedX + movedY * movedY);
    const reduced = Math.atan2(movedZ * major, fromAxis * minor);
    const up = movedZ + (focalSquared / minor) * Math.sin(reduced) ** 3;
    const out = fromAxis - (focalSquared / major) * Math.cos(reduced) ** 3;
    return [longitudeNear(Math.atan2(movedY, movedX) * DEGREES, longitude), Math.atan2(up, out) * DEGREES];
  };
}

export function helmertToWgs84(ellipsoid: Ellipsoid, terms: readonly number[]): Move {
  return between(ellipsoid, WGS84_ELLIPSOID, terms);
}

/** Negating the terms undoes a shift to within centimetres. */
export function helmertFromWgs84(ellipsoid: Ellipsoid, terms: readonly number[]): Move {
  return between(
    WGS84_ELLIPSOID,
    ellipsoid,
    terms.map((term) => -term),
  );
}
