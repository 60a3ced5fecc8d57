import { checkArray, checkChoice, outOfRange } from '../util/check.js';
import { alphaOf } from '../util/color.js';
import type { ColorTable } from './color-table.js';
import { checkValue, type Palette } from './ramp.js';

export type RampScale = 'linear' | 'logarithmic';
export type ValueRange = readonly [min: number, max: number];

/** A logarithmic range that starts at or below 0 starts at this share of its top instead. */
export const LOGARITHMIC_FLOOR = 1e-3;

/** The key of an analytic surface's `RampTable`, for its legends. */
export const COLOR_SCALE: unique symbol = Symbol('colorScale');

export function checkRampScale(name: string, value: unknown): RampScale {
  return checkChoice(name, value, ['linear', 'logarithmic']);
}

export function checkRange(name: string, value: unknown): ValueRange {
  const [min, max] = [0, 1].map((i) => checkValue(`${name}[${i}]`, checkArray(name, value)[i]));
  if (min > max) throw outOfRange(name, '[min, max] with min ≤ max', value);
  return Object.freeze([min, max] as const);
}

/** A palette stretched over a range of values, in single precision for a shader. A surface and its legend share one. */
export class RampTable implements ColorTable {
  readonly palette: Palette;
  readonly knots: Float32Array;
  readonly colors: Uint32Array;
  readonly stepped: boolean;
  readonly logarithmic: boolean;
  readonly opaque: boolean;
  /** Equal for two scales of one palette that colour alike. */
  readonly key: string;

  constructor(palette: Palette, [min, max]: ValueRange, scale: RampScale) {
    this.palette = palette;
    this.colors = palette.colors;
    this.stepped = palette.stepped ?? false;
    this.logarithmic = scale === 'logarithmic' && (palette.knots?.at(-1) ?? max) > 0;
    this.opaque = palette.colors.every((color) => alphaOf(color) === 255);
    const least = this.logarithmic && min <= 0 ? max * LOGARITHMIC_FLOOR : min;
    // A single value takes the middle colour.
    const room = Math.fround(least) === Math.fround(max) ? Math.abs(max) / 100 || 1 : 0;
    this.knots = palette.knots ?? Float32Array.of(least - room, max + room);
    this.key = `${this.logarithmic} ${this.knots.join()}`;
  }

  /** The values at the two ends of the ramp. */
  get range(): ValueRange {
    return [this.knots[0], this.knots[this.knots.length - 1]];
  }
}

/** The range that suits some values. A diverging ramp is centred on 0 if they lie on both sides of it. */
export function fitRange(
  palette: Palette,
  scale: RampScale,
  values: ArrayLike<number>,
  [min, max]: ValueRange,
): ValueRange {
  if (palette.knots || min > 0 || max <= 0) return [min, max];
  if (scale === 'logarithmic') {
    let least = max;
    for (let i = 0; i < values.length; i++) if (values[i] > 0 && values[i] < least) least = values[i];
    return [least, max];
  }
  return palette.diverging && min < 0 ? [-Math.max(-min, max), Math.max(-min, max)] : [min, max];
}
