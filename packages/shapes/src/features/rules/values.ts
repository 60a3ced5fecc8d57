/** Reading the properties that rules and labels go by. */
import type { Renderable } from '@westerly/core';
import { Shape } from '../../shape.js';

export type Properties = Readonly<Record<string, unknown>>;

/** What a style can be asked about: a shape, or a feature of a tile. */
export interface WithProperties {
  readonly properties: Properties;
}

/** The largest number that a colour scale takes. */
const LARGEST = 3.4e38;
const DECIMAL = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i;

/** NaN for what is not a number, or the text of one. */
export function toNumber(value: unknown): number {
  if (typeof value === 'number') return Math.abs(value) <= LARGEST ? value : NaN;
  const isNumeral = typeof value === 'bigint' || (typeof value === 'string' && DECIMAL.test(value));
  return isNumeral ? toNumber(Number(value)) : NaN;
}

/** Undefined for what is empty, or has no text of its own. */
export function toText(value: unknown): string | undefined {
  if (typeof value === 'string') return value || undefined;
  if (value instanceof Date) return value.toJSON() ?? undefined;
  const isPlain = ['number', 'boolean', 'bigint'].includes(typeof value) && !Number.isNaN(value);
  return isPlain ? String(value) : undefined;
}

/** One for each feature: neighbours that share a `properties` object are its parts, as `read` gives them. */
export function featuresOf(renderables: Iterable<Renderable>): Properties[] {
  const features: Properties[] = [];
  let last: Properties | undefined;
  for (const shape of renderables) {
    if (shape instanceof Shape && shape.properties !== last) features.push((last = shape.properties));
  }
  return features;
}

export function numbersOf(features: readonly Properties[], property: string): Float64Array {
  const numbers = new Float64Array(features.length);
  let count = 0;
  for (const properties of features) {
    const number = toNumber(properties[property]);
    if (!Number.isNaN(number)) numbers[count++] = number;
  }
  return numbers.subarray(0, count);
}
