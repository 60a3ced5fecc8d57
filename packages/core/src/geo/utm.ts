/** Universal Transverse Mercator, and beyond 84° N and 80° S the Universal Polar Stereographic grid. */
import { checkInteger, checkKeys, checkString, outOfRange } from '../util/check.js';
import { clamp, modulo } from '../util/math.js';
import {
  fromPolarStereographic,
  fromTransverseMercator,
  toPolarStereographic,
  toTransverseMercator,
} from './grid-projections.js';
import { checkPosition, wrapLongitude, type Position } from './position.js';

/** One plane of the grid. */
export interface GridZone {
  /** From 1 to 60, or `POLAR`. */
  readonly zone: number;
  readonly north: boolean;
}

export const POLAR = 0;
/** The latitude bands from 80° S, each of 8° but the last, which has 12°. */
export const BANDS = 'CDEFGHJKLMNPQRSTUVWX';

const UTM_SCALE = 0.9996;
const UPS_SCALE = 0.994;
/** Metres: the false origins. */
const CENTRAL_EASTING = 500_000;
const SOUTHERN_EQUATOR = 10_000_000;
const POLE = 2_000_000;
/** Degrees by which a reference may lie outside the band that it names, as maps near the edge print them. */
const BAND_SLACK = 0.5;

export function zoneAt([givenLongitude, latitude]: Position): GridZone {
  const north = latitude >= 0;
  const longitude = modulo(Math.floor(givenLongitude) + 180, 360) - 180;
  if (latitude < -80 || latitude >= 84) return { zone: POLAR, north };
  // Norway and Svalbard have zones of their own shapes.
  if (latitude >= 56 && latitude < 64 && longitude >= 3 && longitude < 6) return { zone: 32, north };
  if (latitude >= 72 && longitude >= 0 && longitude < 42)
    return { zone: 31 + 2 * Math.floor((longitude + 3) / 12), north };
  return { zone: Math.floor((longitude + 180) / 6) + 1, north };
}

export function bandAt(latitude: number): string {
  return BANDS[clamp(Math.floor(Math.floor(latitude) / 8) + 10, 0, BANDS.length - 1)];
}

export function latitudesOfBand(band: string): [south: number, north: number] {
  const south = 8 * BANDS.indexOf(band) - 80;
  return [south, band === 'X' ? 84 : south + 8];
}

/** Metres, on a zone's plane, of a position that need not be within the zone. */
export function toGrid(
  { zone, north }: GridZone,
  [longitude, latitude]: Position,
): [easting: number, northing: number] {
  if (zone === POLAR) {
    const [x, y] = toPolarStereographic(longitude, latitude, north ? 1 : -1);
    return [POLE + UPS_SCALE * x, POLE + UPS_SCALE * y];
  }
  const [x, y] = toTransverseMercator(wrapLongitude(longitude - (6 * zone - 183)), latitude);
  return [CENTRAL_EASTING + UTM_SCALE * x, (north ? 0 : SOUTHERN_EQUATOR) + UTM_SCALE * y];
}

export function fromGrid(
  { zone, north }: GridZone,
  easting: number,
  northing: number,
): [longitude: number, latitude: number] {
  if (zone === POLAR)
    return fromPolarStereographic(
      (easting - POLE) / UPS_SCALE,
      (northing - POLE) / UPS_SCALE,
      north ? 1 : -1,
    );
  const y = northing - (north ? 0 : SOUTHERN_EQUATOR);
  const [east, latitude] = fromTransverseMercator((easting - CENTRAL_EASTING) / UTM_SCALE, y / UTM_SCALE);
  return [wrapLongitude(east + 6 * zone - 183), latitude];
}

/**
 * A position as UTM or, near the poles, as UPS. The hemisphere is spelled out, because N and S are also
 * latitude bands.
 *
 * @example
 * formatUtm([2.2945, 48.8583]); // '31 north 448252 E 5411944 N'
 */
export function formatUtm(
  position: Position,
  options: {
    /** Decimal places after the metres, from 0 to 6. Default 0. */
    readonly decimals?: number;
  } = {},
): string {
  const { decimals = 0 } = checkKeys('formatUtm', options, ['decimals']);
  checkInteger('decimals', decimals, 0, 6);
  const zone = zoneAt(checkPosition('position', position));
  const [easting, northing] = toGrid(zone, position).map((metres) => metres.toFixed(decimals));
  return `${zone.zone === POLAR ? 'UPS' : zone.zone} ${zone.north ? 'north' : 'south'} ${easting} E ${northing} N`;
}

const REFERENCE =
  /^(?:UTM ?)?(?:ZONE ?)?(?:UPS|(\d\d?))? ?(NORTH|SOUTH|[A-Z])[ ,]*(\d+(?:\.\d*)?)(?: ?M)?(?: ?E[ ,]*|[ ,]+)(\d+(?:\.\d*)?)(?: ?M)?(?: ?N)?$/;

/** Metres: the least and greatest easting and northing. They reach 100 km beyond the zones. */
function limitsOf({ zone, north }: GridZone): [number, number, number, number] {
  if (zone !== POLAR) return north ? [0, 1e6, 0, 9.6e6] : [0, 1e6, 0.9e6, 10e6];
  return north ? [1.2e6, 2.8e6, 1.2e6, 2.8e6] : [0.7e6, 3.3e6, 0.7e6, 3.3e6];
}

/**
 * Reads UTM or UPS: a zone, its hemisphere or latitude band, an easting and a northing, as in
 * `31 north 448252 E 5411944 N`, `31U 448252 5411944` or `UPS south 2000000 2000000`.
 *
 * @throws RangeError for anything else, and for a lone S that could be either the south or band S.
 */
export function parseUtm(text: string): Position {
  const refuse = (expected: string): RangeError => outOfRange('A UTM reference', expected, text);
  const match = REFERENCE.exec(checkString('text', text).trim().toUpperCase().replace(/\s+/g, ' '));
  if (!match)
    throw refuse('a zone, a hemisphere or band, an easting and a northing, as in "31 north 448252 5411944"');
  const [, number, letter] = match;
  const [easting, northing] = [Number(match[3]), Number(match[4])];
  const zone = number === undefined ? POLAR : Number(number);
  if (number !== undefined && (zone < 1 || zone > 60)) throw refuse('in a zone from 1 to 60');
  const isBand = letter.length === 1 && letter !== 'N' && letter !== 'S';
  if (isBand && !(zone === POLAR ? 'ABYZ' : BANDS).includes(letter))
    throw refuse(zone === POLAR ? 'given with its zone' : 'in a band from C to X, without I or O');

  const isInBand = (latitude: number, slack: number): boolean => {
    const [south, north] = latitudesOfBand(letter);
    return latitude >= south - slack && latitude <= north + slack;
  };
  if (zone !== POLAR && letter === 'S' && isInBand(fromGrid({ zone, north: true }, easting, northing)[1], 0))
    throw refuse('given with "north" or "south", since S may here mean band S, from 32° to 40° north');
  const grid = { zone, north: isBand ? letter > 'N' : letter[0] === 'N' };
  const [left, right, bottom, top] = limitsOf(grid);
  if (easting < left || easting > right) throw refuse(`at an easting from ${left} to ${right}`);
  if (northing < bottom || northing > top) throw refuse(`at a northing from ${bottom} to ${top}`);
  const position = fromGrid(grid, easting, northing);
  if (isBand && zone !== POLAR && !isInBand(position[1], BAND_SLACK))
    throw refuse(`at a northing within band ${letter}`);
  return position;
}
