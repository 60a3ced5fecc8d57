/** Angles whose minutes, seconds or hemisphere stand in columns of their own, or in the heading. */
import { wordsOf } from '../text/identifiers.js';
import { parseAngle, parseDecimal } from '../text/numbers.js';
import type { Row } from './rows.js';

export type Sides = 'NS' | 'EW';

/** Columns, counted from 0. */
export interface AngleColumns {
  readonly degrees: number;
  readonly minutes?: number;
  readonly seconds?: number;
  readonly hemisphere?: number;
  /** The heading says that the numbers count south or west. */
  readonly reversed: boolean;
}

const AXIS = '(?:lat|latitude|lon|long|lng|longitude)';
const DEGREES = /(^| )(d|deg|degrees?|grad|grados|degres)$/;
const MINUTES = /(^| )(m|mins?|minutes?|minuten|minutos)$/;
const SECONDS = /(^| )(s|secs?|seconds?|sek|sekunden|segundos|secondes)$/;
const HEMISPHERE =
  /(^| )(n ?s|e ?w|n or s|e or w|north south|east west|hem|hemi|hemis(phere|ferio))( indicator)?$/;
const AXIS_SIDE = new RegExp(`(^| )${AXIS} (dir|direction|ref|h|side|sign)$`);
const SIDE_WORDS: Record<Sides, RegExp> = {
  NS: /^(n|s|north|south|nord|sud|süd|norte|sur)$/i,
  EW: /^(e|w|east|west|ost|est|este|ouest|oeste)$/i,
};

/** Parts `latd` and `GPSLatitudeRef`, which `wordsOf` leaves whole. */
export function headingWords(heading: string): string {
  return wordsOf(heading)
    .replace(/^gps(?=l|alt|pos)/, 'gps ')
    .replace(new RegExp(`^(${AXIS})(d|m|s|deg|min|sec|ns|ew)$`), '$1 $2');
}

/** Whether a heading names only a piece of an angle, such as `Lat Min`, and so is no coordinate itself. */
export function namesAnglePart(words: string, all: readonly string[]): boolean {
  if (HEMISPHERE.test(words) || AXIS_SIDE.test(words)) {
    // "Latitude (N/S)" alone is the latitude.
    const stem = words.replace(HEMISPHERE, '').replace(/ (dir|direction|ref|h|side|sign)$/, '');
    return stem === '' || all.some((other) => other !== words && other.startsWith(stem));
  }
  const unit = [MINUTES, SECONDS].find((pattern) => pattern.test(words));
  if (!unit) return false;
  const stem = words.replace(unit, '');
  // `lat_min` beside `lat_max` is a minimum, and `lat_s` with no minutes is south.
  if (all.includes(`${stem} max`.trim())) return false;
  const has = (pattern: RegExp): boolean =>
    all.some((other) => other !== words && other.replace(pattern, '') === stem);
  return unit === MINUTES
    ? stem === '' || has(DEGREES)
    : has(MINUTES) && all.some((other) => MINUTES.test(other));
}

/** Whether the heading says south or west, as `Longitude (°W)` does, and is not one edge of a box. */
function saysReversed(heading: string, sides: Sides, all: readonly string[]): boolean {
  const [positive, negative] = sides === 'NS' ? ['n|north', 's|south'] : ['e|east', 'w|west'];
  const words = headingWords(heading);
  const says = (names: string): boolean => new RegExp(`(^| )(${names})( |$)`).test(words);
  // "West negative", "(-W)" and the plural in "Latitude(s)" do not reverse the numbers.
  const explainsSign = /neg|[(,/]\s*-\s*[=:]?\s*[sw]/i.test(heading) || heading.includes('(s)');
  if (!says(negative) || says(positive) || explainsSign) return false;
  const mirrors = [0, 1].map((i) => words.replace(new RegExp(`\\b(${negative})\\b`), positive.split('|')[i]));
  return !mirrors.some((mirror) => all.includes(mirror));
}

/** `sample` holds the first rows of data. */
export function findAngleColumns(
  headings: readonly string[],
  degrees: number,
  sides: Sides,
  sample: readonly Row[],
): AngleColumns {
  const words = headings.map(headingWords);
  const cellsOf = (index: number): string[] => sample.map(({ cells }) => cells[index] ?? '').filter(Boolean);
  const stem = (words[degrees] ?? '').replace(DEGREES, '');
  /** The column with the same stem, or a bare unit that comes next. */
  const find = (unit: RegExp, after: number): number | undefined => {
    const index = words.findIndex((text, at) => {
      const own = text.replace(unit, '');
      return at !== degrees && unit.test(text) && (own === '' ? at === after + 1 : own === stem);
    });
    return index >= 0 && namesAnglePart(words[index], words) ? index : undefined;
  };
  const isWhole = cellsOf(degrees).every((cell) => !/[.,]\d*[1-9]|\d\D+[1-9]/.test(cell));
  const minutes = isWhole ? find(MINUTES, degrees) : undefined;
  const seconds = minutes === undefined ? undefined : find(SECONDS, minutes);
  const last = seconds ?? minutes ?? degrees;
  const hemisphere = [...words, ''].findIndex((text, index) => {
    const isBeside = index === last + 1 || index === degrees - 1;
    const named = HEMISPHERE.test(text) || AXIS_SIDE.test(text) || (isBeside && /^(|dir|ref)$/.test(text));
    const cells = named ? cellsOf(index) : [];
    return (
      index !== degrees && cells.filter((cell) => SIDE_WORDS[sides].test(cell)).length > cells.length / 2
    );
  });
  return {
    degrees,
    minutes,
    seconds,
    hemisphere: hemisphere < 0 ? undefined : hemisphere,
    reversed: hemisphere < 0 && saysReversed(headings[degrees] ?? '', sides, words),
  };
}

/** The cells of an angle together, to quote in a message. */
export function angleText(
  cells: readonly string[],
  { degrees, minutes, seconds, hemisphere }: AngleColumns,
): string {
  return [degrees, minutes, seconds, hemisphere].flatMap((index) => cells[index ?? -1] || []).join(' ');
}

/** Degrees, minutes and any seconds run together, with every leading zero, and perhaps the hemisphere. */
const PACKED: Record<Sides, RegExp> = {
  NS: /^([NS]?) ?(\d\d)(\d\d)(\d\d)?([.,]\d+)? ?([NS]?)$/,
  EW: /^([EW]?) ?([01]\d\d)(\d\d)(\d\d)?([.,]\d+)? ?([EW]?)$/,
};

/**
 * Degrees from `4712.345N`, as GPS loggers write them, or `0083050E`, as flight publications do. NaN for
 * anything else, and without a hemisphere, since a bare number of that size is more likely projected.
 */
export function readPackedAngle(cells: readonly string[], columns: AngleColumns, sides: Sides): number {
  const match = PACKED[sides].exec(cells[columns.degrees] ?? '');
  if (!match) return NaN;
  const [, before, degrees, minutes, seconds, fraction = '', after] = match;
  const side = before + after || cells[columns.hemisphere ?? -1];
  if (side?.length !== 1) return NaN;
  return parseAngle([degrees, minutes, seconds].filter(Boolean).join(' ') + fraction + side, sides);
}

/** Whether the row leaves its hemisphere blank, with no sign or letter in its place. */
export function lacksHemisphere(cells: readonly string[], { degrees, hemisphere }: AngleColumns): boolean {
  return hemisphere !== undefined && !cells[hemisphere] && !/[-−–+NSEW]/i.test(cells[degrees] ?? '');
}

/** Degrees, leaving the heading aside. NaN if the cells make no angle, or contradict one another. */
export function readAngle(
  cells: readonly string[],
  columns: AngleColumns,
  sides: Sides,
  notation = parseAngle,
): number {
  const text = cells[columns.degrees] ?? '';
  // Marks and letters in a cell say more than its heading does.
  let angle = (Number.isNaN(parseDecimal(text)) ? parseAngle : notation)(text, sides);
  if (columns.minutes !== undefined) {
    const [minutes, seconds] = [columns.minutes, columns.seconds ?? -1].map((index) =>
      parseDecimal(cells[index]?.replace(/['′’"″”]+$/, '') || '0'),
    );
    const fraction = Math.abs(minutes) / 60 + Math.abs(seconds) / 3600;
    if (Math.abs(minutes) > 60 || Math.abs(seconds) > 60 || (fraction > 0 && !Number.isInteger(angle)))
      return NaN;
    // Within a degree of zero, the sign is that of -0 or of the minutes.
    const negative = angle < 0 || Object.is(angle, -0) || minutes < 0 || seconds < 0;
    angle = (negative ? -1 : 1) * (Math.abs(angle) + fraction);
  }
  const side = cells[columns.hemisphere ?? -1];
  if (!side) return angle;
  if (!SIDE_WORDS[sides].test(side)) return NaN;
  if (/^(s|w|ouest|oeste)/i.test(side)) return -Math.abs(angle) || angle;
  return angle < 0 ? NaN : angle;
}
