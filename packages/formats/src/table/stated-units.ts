/** What a heading says of how its angles or heights are written. */
import { DEGREES } from '@westerly/core/internal';
import { wordsOf } from '../text/identifiers.js';
import { METRES_PER_FOOT, parseAngle, parseDecimal } from '../text/numbers.js';
import type { Sides } from './angle-columns.js';

/** Rewrites a cell as degrees. NaN if it is not written as its heading says. */
export type AngleNotation = (cell: string, sides: Sides) => number;

/** Degrees, minutes and perhaps seconds run together, with `width` digits after the degrees. */
function fromPacked(cell: string, sides: Sides, width: 2 | 4): number {
  const [, sign, whole, fraction = ''] = /^([-+]?)(\d+)([.,]\d*)?$/.exec(cell) ?? [];
  // A latitude with no digit for its degrees is more likely plain degrees under a stale heading.
  if (whole === undefined || (sides === 'NS' && whole.length <= width)) return NaN;
  const digits = whole.padStart(width + 1, '0');
  const parts = [digits.slice(0, -width), ...(digits.slice(-width).match(/../g) ?? [])];
  return parseAngle(sign + parts.join(' ') + fraction, sides);
}

/** Surveyors' 47.3015 for 47°30′15″, whose last zeros a spreadsheet drops. */
function fromPointed(cell: string, sides: Sides): number {
  const [, whole, digits = ''] = /^([-+]?\d+)(?:[.,](\d*))?$/.exec(cell) ?? [];
  const padded = digits.padEnd(4, '0');
  return parseAngle(`${whole} ${padded.slice(0, 2)} ${padded.slice(2, 4)}.${padded.slice(4)}`, sides);
}

const NOTATIONS: readonly (readonly [heading: RegExp, AngleNotation])[] = [
  [/(^|[^a-z])rad(ians?)?($|[^a-z])/i, (cell) => parseDecimal(cell) * DEGREES],
  [/(lat|lon|long|lng|itude)[ _]?e7$/i, (cell) => parseDecimal(cell) / 1e7],
  [/dd\.mmss/i, fromPointed],
  [/ddmmss/i, (cell, sides) => fromPacked(cell, sides, 4)],
  [/ddmm/i, (cell, sides) => fromPacked(cell, sides, 2)],
];

/** Undefined for plain degrees. */
export function notationOf(heading = ''): AngleNotation | undefined {
  return NOTATIONS.find(([mark]) => mark.test(heading))?.[1];
}

const LENGTHS: readonly (readonly [name: RegExp, metres: number])[] = [
  [/(ft|feet|foot)\b/, METRES_PER_FOOT],
  [/\b(km|kilomet(er|re)s?)\b/, 1000],
  [/\b(m|met(er|re)s?)\b/, 1],
];

/** Metres in the unit that a heading or a cell names. Undefined if it names none. */
export function lengthUnitIn(text = ''): number | undefined {
  const words = wordsOf(text);
  return LENGTHS.find(([name]) => name.test(words))?.[1];
}

/** Datums that lie tens or hundreds of metres from WGS84, and China's offset systems. */
const OTHER_DATUM =
  /\b(nad 27|ed 50|osgb( 36)?|tokyo|agd (66|84)|sad 69|psad 56|nzgd 49|pulkovo|sk 42|dhdn|gcj( 02)?|bd 09)\b/;

/** The datum that a heading names, if it is not one that passes for WGS84. */
export function otherDatumIn(heading = ''): string | undefined {
  return OTHER_DATUM.exec(wordsOf(heading))?.[0].replace(' ', '').toUpperCase();
}
