/** The Military Grid Reference System, which letters the 100 km squares of UTM and UPS. */
import { checkBoolean, checkInteger, checkKeys, checkString, outOfRange } from '../util/check.js';
import { modulo } from '../util/math.js';
import { checkPosition, type Position } from './position.js';
import { bandAt, BANDS, fromGrid, latitudesOfBand, POLAR, toGrid, zoneAt, type GridZone } from './utm.js';

const LETTERS = 'ABCDEFGHJKLMNPQRSTUVWXYZ';
const POLAR_COLUMNS = 'ABCFGHJKLPQRSTUXYZ';
/** Metres along the side of a lettered square. */
const SQUARE = 100_000;
/** Row letters repeat after this many squares. */
const ROWS = 20;
/** The column and row, in squares, of each pole. */
const POLE = 20;
/** Metres by which rounding may put a point on a grid line just short of it. */
const ROUNDING = 1e-6;

const firstPolarRow = (north: boolean): number => (north ? 13 : 8);

/** The two letters of the square in a column and row, which count 100 km from the false origin. */
export function squareName({ zone, north }: GridZone, column: number, row: number): string {
  if (zone === POLAR) return `${POLAR_COLUMNS.at(column - POLE)}${LETTERS[row - firstPolarRow(north)]}`;
  return LETTERS[8 * ((zone - 1) % 3) + column - 1] + LETTERS[(row + (zone % 2 ? 0 : 5)) % ROWS];
}

export interface MgrsOptions {
  /** Of the easting, and of the northing: from 0 for a square of 100 km to 8 for a millimetre. Default 5, a metre. */
  readonly digits?: number;
  /** Whether spaces stand between the parts. Default true. */
  readonly spaces?: boolean;
}

/**
 * The MGRS square that holds a position. Its digits are cut short, never rounded.
 *
 * @example
 * formatMgrs([2.2945, 48.8583]); // '31U DQ 48251 11943'
 * formatMgrs([2.2945, 48.8583], { digits: 2, spaces: false }); // '31UDQ4811'
 */
export function formatMgrs(position: Position, options: MgrsOptions = {}): string {
  const { digits = 5, spaces = true } = checkKeys('formatMgrs', options, ['digits', 'spaces']);
  checkInteger('digits', digits, 0, 8);
  const grid = zoneAt(checkPosition('position', position));
  const [easting, northing] = toGrid(grid, position).map((metres) => Math.floor((metres + ROUNDING) * 1000));
  // Whole millimetres. Just south of the equator must not round up into the north.
  const millimetres = [easting, grid.north ? northing : Math.min(northing, 1e10 - 1)];
  const [column, row] = millimetres.map((each) => Math.floor(each / (1000 * SQUARE)));
  const numbers = millimetres.map((each) => `${each % (1000 * SQUARE)}`.padStart(8, '0').slice(0, digits));
  const zoneName =
    grid.zone === POLAR
      ? (grid.north ? 'YZ' : 'AB')[column < POLE ? 0 : 1]
      : `${grid.zone}`.padStart(2, '0') + bandAt(position[1]);
  return [zoneName, squareName(grid, column, row), ...numbers]
    .join(checkBoolean('spaces', spaces) ? ' ' : '')
    .trim();
}

interface Square {
  readonly grid: GridZone;
  readonly column: number;
  readonly row: number;
}

function polarSquare(half: string, letters: string): Square | undefined {
  const grid = { zone: POLAR, north: half > 'N' };
  const reach = POLE - firstPolarRow(grid.north);
  const index = POLAR_COLUMNS.indexOf(letters[0]);
  const column = POLE + index - ('AY'.includes(half) ? POLAR_COLUMNS.length : 0);
  const row = LETTERS.indexOf(letters[1]) + firstPolarRow(grid.north);
  const fits = (place: number): boolean => place >= POLE - reach && place < POLE + reach;
  return index >= 0 && fits(column) && fits(row) ? { grid, column, row } : undefined;
}

/** The row letter comes round every 2,000 km, and the band says which time is meant. */
function zoneSquare(zone: number, band: string, letters: string): Square | undefined {
  const grid = { zone, north: band >= 'N' };
  const column = LETTERS.indexOf(letters[0]) - 8 * ((zone - 1) % 3) + 1;
  const letter = LETTERS.indexOf(letters[1]);
  if (column < 1 || column > 8 || letter < 0 || letter >= ROWS) return undefined;
  const [south, north] = latitudesOfBand(band);
  for (let row = modulo(letter - (zone % 2 ? 0 : 5), ROWS); row < 100; row += ROWS) {
    const corners = [0, 1, 2, 3].map(
      (corner) => fromGrid(grid, (column + (corner & 1)) * SQUARE, (row + (corner >> 1)) * SQUARE)[1],
    );
    if (Math.max(...corners) > south && Math.min(...corners) < north) return { grid, column, row };
  }
  return undefined;
}

const REFERENCE = /^(\d\d?)? ?([A-Z]) ?([A-Z]) ?([A-Z]) ?(\d*)(?: (\d+))?$/;

/**
 * The middle of the square that an MGRS reference names, such as `31U DQ 48251 11943` or `31udq4811`.
 *
 * @throws RangeError if there is no such square.
 */
export function parseMgrs(text: string): Position {
  const refuse = (expected: string): RangeError => outOfRange('An MGRS reference', expected, text);
  const match = REFERENCE.exec(checkString('text', text).trim().toUpperCase().replace(/\s+/g, ' '));
  if (!match) throw refuse('a zone, a band, two letters and any digits, as in "31U DQ 48251 11943"');
  const [, number, band, first, second, eastingDigits, northingDigits = ''] = match;
  const numbers = eastingDigits + northingDigits;
  const digits = numbers.length / 2;
  if (!Number.isInteger(digits) || digits > 11 || (northingDigits && northingDigits.length !== digits))
    throw refuse('given with as many digits for the northing as for the easting, and at most 11');
  const isPolar = number === undefined;
  if (!isPolar && (Number(number) < 1 || Number(number) > 60)) throw refuse('in a zone from 1 to 60');
  if (!(isPolar ? 'ABYZ' : BANDS).includes(band))
    throw refuse(isPolar ? 'given with its zone' : 'in a band from C to X, without I or O');

  const square = isPolar
    ? polarSquare(band, first + second)
    : zoneSquare(Number(number), band, first + second);
  if (!square) throw refuse(`in a square that ${number ?? ''}${band} has, which ${first}${second} is not`);
  const share = (part: string): number => (Number(part) + 0.5) / 10 ** digits;
  return fromGrid(
    square.grid,
    (square.column + share(numbers.slice(0, digits))) * SQUARE,
    (square.row + share(numbers.slice(digits))) * SQUARE,
  );
}
