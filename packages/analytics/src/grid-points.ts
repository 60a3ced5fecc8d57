/** Grid points one at a time, as small objects. Large grids are better served by a typed array and a ramp. */
import type { ValueRange } from '@westerly/core';
import {
  checkColor,
  checkInteger,
  checkNumber,
  clamp,
  formatColor,
  hueColor,
  wrongType,
} from '@westerly/core/internal';

export interface GridPointAttributes {
  /** NaN is missing. */
  readonly value: number;
  /** A CSS colour. */
  readonly color: string;
}

export interface ColorGradientOptions {
  /** The value that takes `minHue`. */
  readonly minValue: number;
  /** The value that takes `maxHue`. */
  readonly maxValue: number;
  /** In turns. The defaults run from blue (2/3) to red (0). */
  readonly minHue?: number;
  /** In turns. Default 0, which is red. */
  readonly maxHue?: number;
  /** A value that stands for missing data. Default none. */
  readonly missingDataSignal?: number;
}

export function checkIterable<T>(name: string, value: Iterable<T>): Iterable<T> {
  if (typeof value !== 'object' || typeof value?.[Symbol.iterator] !== 'function')
    throw wrongType(name, 'an array, a typed array or another iterable', value);
  return value;
}

/** A signal such as -9999.9 is no longer quite that number once it has been through a `Float32Array`. */
function isMissing(value: number, signal: number | undefined): boolean {
  return (
    !Number.isFinite(value) || (signal !== undefined && (value === signal || value === Math.fround(signal)))
  );
}

export function gridPoint(value: number, color: string): GridPointAttributes {
  if (typeof value !== 'number') throw wrongType('value', 'a number', value);
  return Object.freeze({ value, color: checkColor('color', color) });
}

export function defaultPoints(count: number): GridPointAttributes[] {
  return new Array<GridPointAttributes>(checkInteger('count', count, 0)).fill(gridPoint(0, 'black'));
}

export function gradientPoint(value: number, options: ColorGradientOptions): GridPointAttributes {
  const min = checkNumber('minValue', options?.minValue);
  const max = checkNumber('maxValue', options.maxValue);
  const [from, to] = [
    checkNumber('minHue', options.minHue ?? 2 / 3),
    checkNumber('maxHue', options.maxHue ?? 0),
  ];
  const missing = isMissing(value, options.missingDataSignal);
  const share = missing ? 0 : clamp((value - min) / (max - min) || 0, 0, 1);
  return gridPoint(
    missing ? NaN : value,
    formatColor(hueColor(from + share * (to - from), Math.min(10 * share, 1))),
  );
}

export function extremesOf(
  points: Iterable<number | GridPointAttributes>,
  signal?: number,
): ValueRange | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (const point of checkIterable('values', points)) {
    const value = typeof point === 'number' ? point : point?.value;
    if (isMissing(value, signal)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? [min, max] : undefined;
}
