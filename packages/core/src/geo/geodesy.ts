import { checkChoice, checkNumber } from '../util/check.js';
import { RADIANS } from '../util/math.js';
import { createEdge, positionOnEdge, travel, travelRhumb, type Edge } from './edge.js';
import {
  checkPathType,
  checkPosition,
  withAltitudeOf,
  wrapLongitude,
  type PathType,
  type Position,
} from './position.js';

function checkedEdge(from: Position, to: Position, pathType: PathType): Edge {
  return createEdge(
    checkPosition('from', from),
    checkPosition('to', to),
    checkPathType('pathType', pathType),
  );
}

/** Metres along the ellipsoid. Altitudes play no part. */
export function distanceBetween(from: Position, to: Position, pathType: PathType = 'greatCircle'): number {
  return checkedEdge(from, to, pathType).length;
}

/** The direction in which to set out, in degrees clockwise from north, 0 to 360. */
export function azimuthBetween(from: Position, to: Position, pathType: PathType = 'greatCircle'): number {
  return checkedEdge(from, to, pathType).azimuth;
}

/** The position a fraction of the way from one to the other. Altitude changes linearly. */
export function interpolate(
  from: Position,
  to: Position,
  fraction: number,
  pathType: PathType = 'greatCircle',
): Position {
  return positionOnEdge(checkedEdge(from, to, pathType), from, to, checkNumber('fraction', fraction, 0, 1));
}

/** The position `distance` metres away, at the same altitude. A rhumb line that would pass a pole ends there. */
export function destination(
  from: Position,
  azimuth: number,
  distance: number,
  pathType: Exclude<PathType, 'linear'> = 'greatCircle',
): Position {
  checkPosition('from', from);
  const angle = checkNumber('azimuth', azimuth) * RADIANS;
  checkNumber('distance', distance);
  const [longitude, latitude] =
    checkChoice('pathType', pathType, ['greatCircle', 'rhumbLine']) === 'greatCircle'
      ? travel(from, azimuth, distance).location
      : travelRhumb(from, distance * Math.sin(angle), distance * Math.cos(angle));
  return withAltitudeOf([wrapLongitude(longitude), latitude], from);
}
