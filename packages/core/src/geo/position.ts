import { checkArray, checkChoice, outOfRange, wrongType } from '../util/check.js';

/** Degrees, and metres above the WGS84 ellipsoid. */
export type Position = readonly [longitude: number, latitude: number, altitude?: number];

/** What an altitude is measured from. `clampToGround` ignores it. */
export type AltitudeMode = 'absolute' | 'relativeToGround' | 'clampToGround';

/** How positions are joined. `greatCircle` is the WGS84 geodesic. */
export type PathType = 'greatCircle' | 'rhumbLine' | 'linear';

/** Degrees. Far beyond any way of writing a longitude, so a larger one is a projected coordinate. */
const LARGEST_LONGITUDE = 1e4;
/** Metres: past the Moon. */
export const LARGEST_ALTITUDE = 1e9;

export function isPosition(value: unknown): value is Position {
  return Array.isArray(value) && areCoordinates(value[0], value[1], value[2]);
}

export function areCoordinates(longitude: unknown, latitude: unknown, altitude: unknown): boolean {
  return (
    typeof longitude === 'number' &&
    typeof latitude === 'number' &&
    Math.abs(longitude) <= LARGEST_LONGITUDE &&
    Math.abs(latitude) <= 90 &&
    (altitude === undefined || (typeof altitude === 'number' && Math.abs(altitude) <= LARGEST_ALTITUDE))
  );
}

/** Says what is wrong with a value that `isPosition` refused. */
export function positionError(name: string, value: unknown): Error {
  const numbers = Array.isArray(value) ? [value[0], value[1], value[2] === undefined ? 0 : value[2]] : [null];
  if (numbers.some((number) => typeof number !== 'number')) {
    return wrongType(name, '[longitude, latitude] or [longitude, latitude, altitude], in numbers', value);
  }
  if (!numbers.every(Number.isFinite)) return outOfRange(name, 'finite', value);
  if (Math.abs(numbers[1]) > 90)
    return outOfRange(name, '[longitude, latitude] with a latitude from -90 to 90', value);
  if (Math.abs(numbers[0]) > LARGEST_LONGITUDE)
    return outOfRange(name, 'a position with its longitude in degrees', value);
  return outOfRange(name, `within ${LARGEST_ALTITUDE} m of the ellipsoid`, value);
}

/** Returns a frozen copy, so that later changes to the caller's array do not reach the shape. */
export function checkPosition(name: string, value: unknown): Position {
  if (!isPosition(value)) throw positionError(name, value);
  return Object.freeze(
    value[2] === undefined ? [value[0], value[1]] : [value[0], value[1], value[2]],
  ) as Position;
}

/** Returns a frozen copy of the list and of each position. */
export function checkPositions(name: string, value: unknown): readonly Position[] {
  return Object.freeze(
    Array.from(checkArray(name, value), (item, index) =>
      checkPosition(isPosition(item) ? name : `${name}[${index}]`, item),
    ),
  );
}

export function checkPathType(name: string, value: unknown): PathType {
  return checkChoice(name, value, ['greatCircle', 'rhumbLine', 'linear']);
}

export function checkAltitudeMode(name: string, value: unknown): AltitudeMode {
  return checkChoice(name, value, ['absolute', 'relativeToGround', 'clampToGround']);
}

/** Brings a longitude, or a difference of two, into -180 to 180. Values already there are untouched. */
export function wrapLongitude(longitude: number): number {
  return Math.abs(longitude) <= 180 ? longitude : longitude - 360 * Math.round(longitude / 360);
}

/** The same meridian as `longitude`, written within 180° of `reference`. */
export function longitudeNear(longitude: number, reference: number): number {
  const difference = longitude - reference;
  return Math.abs(difference) <= 180 ? longitude : longitude - 360 * Math.round(difference / 360);
}

/** The place of `location` at the altitude of `source`, which may have none. */
export function withAltitudeOf(location: Position, source: Position): Position {
  return source[2] === undefined ? [location[0], location[1]] : [location[0], location[1], source[2]];
}
