/** A length and a bearing that the user types, such as `1.5km<45`. */
import type { LengthUnit } from '@westerly/core';
import { metresIn } from '@westerly/core/internal';

export interface TypedSegment {
  /** Metres. */
  readonly length: number;
  /** Degrees clockwise from north. Undefined leaves it to the pointer. */
  readonly bearing: number | undefined;
}

const NUMBER = String.raw`(\d+[.,]?\d*|[.,]\d+)`;
const SEGMENT = new RegExp(String.raw`^${NUMBER} ?([a-z]+)?(?:[ <@]+(?:(-?)${NUMBER}°?)?)?$`, 'i');
/** More than anyone types on purpose. */
const LONGEST_TEXT = 40;

const numberOf = (text: string): number => Number(text.replace(',', '.'));

/** Undefined if the text is no segment. A length with no unit is in `unit`. */
export function parseSegment(text: string, unit: LengthUnit): TypedSegment | undefined {
  const [, size, symbol = unit, sign, bearing] = SEGMENT.exec(text) ?? [];
  const length = size === undefined ? NaN : numberOf(size) * (metresIn(symbol.toLowerCase()) ?? NaN);
  if (!(length > 0)) return undefined;
  return { length, bearing: bearing === undefined ? undefined : (sign ? -1 : 1) * numberOf(bearing) };
}

/** The text after a key, or undefined for a key that is no part of it. Only a digit or a point starts one. */
export function typeInto(text: string, key: string): string | undefined {
  if (text === '') return /^[\d.]$/.test(key) ? key : undefined;
  if (key === 'Backspace') return text.slice(0, -1);
  if (key === 'Escape') return '';
  return key.length === 1 ? (text + key).slice(0, LONGEST_TEXT) : undefined;
}
