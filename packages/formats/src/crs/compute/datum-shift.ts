/** Chooses how a datum is brought to WGS84, and says when that is rough. */
import { quote } from '@westerly/core/internal';
import type { ReadContext } from '../../read/context.js';
import { areaContains, areasMeet, isFarOutside, kilometresOutside } from '../area.js';
import type { Pair } from '../crs.js';
import { sameEllipsoid, WGS84_ELLIPSOID, type Datum, type Definition, type Shift } from '../definition.js';
import { helmertFromWgs84, helmertToWgs84, type Move } from './helmert.js';

export interface DatumShift {
  readonly toWgs84: Move;
  readonly fromWgs84: Move;
}

/** Metres of stated accuracy from which a shift is worth a warning. */
const ROUGH = 20;
/** Metres. */
const SLIGHT = 4.5;
/** The tables' accuracy for a shift that states none. */
const UNSTATED = 999;
const GRID_ADVICE = 'For better, give a grid as the datumGrid option.';

const stay: Move = (longitude, latitude) => [longitude, latitude];

/** A sphere has no place in the Earth, so its latitudes are taken as they are. */
function needsShift({ ellipsoid }: Datum): boolean {
  return ellipsoid.inverseFlattening !== 0 && !sameEllipsoid(ellipsoid, WGS84_ELLIPSOID);
}

/** PROJ too leaves latitudes alone for a shift of zeros, whatever the ellipsoid. */
function isNull({ terms }: Shift): boolean {
  return terms.every((term) => term === 0);
}

/**
 * Modern datums such as NAD83 lie a metre or two from WGS84, which is itself defined no better. Leaving
 * them as they are keeps a file's own numbers, and its grids from being resampled.
 */
function isSlight(datum: Datum, { terms, accuracy }: Shift): boolean {
  const [dx, dy, dz, rx = 0, ry = 0, rz = 0, scale = 0] = terms;
  const metres = Math.max(Math.hypot(dx, dy, dz), 31 * Math.hypot(rx, ry, rz), 6.4 * Math.abs(scale));
  // A shift that the file states has no accuracy, and is always applied.
  return accuracy !== undefined && !needsShift(datum) && metres < SLIGHT;
}

/** The best shift that covers the place, as PROJ chooses, or else the nearest. */
function indexAt(shifts: readonly Shift[], longitude: number, latitude: number): number {
  if (shifts.length === 1) return 0;
  const covering = shifts.findIndex(({ area }) => !area || areaContains(area, longitude, latitude));
  if (covering >= 0) return covering;
  const distances = shifts.map(({ area }) => (area ? kilometresOutside(area, longitude, latitude) : 0));
  return Math.max(distances.indexOf(Math.min(...distances)), 0);
}

function doubtAbout(datum: Datum, isOutside: boolean, accuracy = 0): string | undefined {
  if (isOutside && needsShift(datum))
    return 'that was made for another area, so positions may be tens of metres off';
  if (accuracy >= UNSTATED) return 'of unknown accuracy';
  // NAD27 is defined by its grids, and other software is likely to have them.
  if (accuracy >= ROUGH || (datum.name === 'NAD27' && accuracy > 0))
    return `that is good to about ${accuracy} m`;
  return undefined;
}

/** Undefined if nothing moves. Warnings are given when a position first needs them. */
export function parametricShift(
  { name, datum, area }: Definition,
  context: ReadContext,
): DatumShift | undefined {
  const nearby = datum.shifts.filter((shift) => !area || !shift.area || areasMeet(area, shift.area));
  const shifts = nearby.length > 0 ? nearby : datum.shifts;
  if (shifts.length === 0 && needsShift(datum)) {
    const message = `No shift to WGS84 is known for the datum of ${quote(name)}, so positions may be a few hundred metres off. ${GRID_ADVICE}`;
    const warned: Move = (longitude, latitude) => {
      context.warnOnce('approximated', message);
      return [longitude, latitude];
    };
    return { toWgs84: warned, fromWgs84: stay };
  }
  if (shifts.every((shift) => isNull(shift) || isSlight(datum, shift))) return undefined;

  const forward = shifts.map((shift) =>
    isNull(shift) ? stay : helmertToWgs84(datum.ellipsoid, shift.terms),
  );
  const back = shifts.map((shift) => (isNull(shift) ? stay : helmertFromWgs84(datum.ellipsoid, shift.terms)));
  /** Whether a doubt was reported inside the shifts' areas, and outside them. */
  const doubted = [false, false];
  const toWgs84 = (longitude: number, latitude: number): Pair => {
    const index = indexAt(shifts, longitude, latitude);
    const { area: own, accuracy } = shifts[index];
    const outside = own && !areaContains(own, longitude, latitude) ? 1 : 0;
    const doubt = doubted[outside] ? undefined : doubtAbout(datum, outside === 1, accuracy);
    // Of a position that is far from the whole system, something more useful is said.
    if (doubt && !(area && isFarOutside(area, longitude, latitude))) {
      doubted[outside] = true;
      context.warnOnce(
        'approximated',
        `${datum.name} was brought to WGS84 by a shift ${doubt}. ${GRID_ADVICE}`,
      );
    }
    return forward[index](longitude, latitude);
  };
  return {
    toWgs84,
    fromWgs84: (longitude, latitude) => back[indexAt(shifts, longitude, latitude)](longitude, latitude),
  };
}
