import { checkArray, checkBoolean, checkChoice, checkNumber, outOfRange, wrongType } from '../util/check.js';
import {
  checkColor,
  hslChannels,
  mixColors,
  packChannels,
  parseColor,
  type PackedColor,
} from '../util/color.js';
import { DIVERGING, SEQUENTIAL } from './schemes.js';

export type RampName = 'hues' | keyof typeof SEQUENTIAL | keyof typeof DIVERGING;

/** The colours that values are given. Every form but the function is plain data. */
export type ColorRamp =
  | RampName
  /** CSS colours, spread evenly over the range. */
  | readonly string[]
  /** From one hue to another, in turns. With `fade`, the lowest tenth of the range fades in from clear. */
  | { readonly hues: readonly [min: number, max: number]; readonly fade?: boolean }
  /** Colours at given values, blended in between. The values rise, and take the place of the range. */
  | { readonly stops: readonly (readonly [value: number, color: string])[] }
  /** Classes: the first colour lies below the first break, and each break starts the next colour. */
  | { readonly breaks: readonly number[]; readonly colors: readonly string[] }
  /** Gives the CSS colour for a fraction of the range, from 0 to 1. */
  | ((fraction: number) => string);

/** A ramp that has been checked, with its colours worked out. */
export interface Palette {
  /** A frozen copy of what was given. */
  readonly ramp: ColorRamp;
  readonly colors: Uint32Array;
  /** The values of its stops or breaks. */
  readonly knots?: Float32Array;
  readonly stepped?: boolean;
  readonly diverging?: boolean;
}

const MOST_COLORS = 256;
const STEPS = 1024;
/** The largest single-precision number. */
export const LARGEST_VALUE = 3.4e38;

/** A hue in turns, at full saturation and brightness. */
export function hueColor(hue: number, opacity: number): PackedColor {
  return packChannels([...hslChannels(360 * hue, 1, 0.5), 255 * opacity]);
}

function tabulate(colorAt: (fraction: number) => PackedColor): Uint32Array {
  return Uint32Array.from({ length: STEPS + 1 }, (_, step) => colorAt(step / STEPS));
}

/** Each colour falls exactly on an entry. */
function blend(list: readonly string[]): Uint32Array {
  const colors = list.map((color) => parseColor('ramp', color));
  const steps = Math.ceil(STEPS / (colors.length - 1));
  return Uint32Array.from({ length: steps * (colors.length - 1) + 1 }, (_, step) => {
    const from = Math.floor(step / steps);
    return mixColors(colors[from], colors[from + 1] ?? 0, step / steps - from);
  });
}

function checkList<T>(
  name: string,
  value: unknown,
  least: number,
  check: (name: string, item: unknown) => T,
): readonly T[] {
  const { length } = checkArray(name, value);
  if (length < least || length > MOST_COLORS)
    throw outOfRange(`${name}.length`, `from ${least} to ${MOST_COLORS}`, length);
  return Object.freeze(Array.from(value as unknown[], (item, i) => check(`${name}[${i}]`, item)));
}

export function checkValue(name: string, value: unknown): number {
  return checkNumber(name, value, -LARGEST_VALUE, LARGEST_VALUE);
}

function checkRising(name: string, values: readonly number[]): Float32Array {
  if (values.some((value, i) => value < values[i - 1])) throw outOfRange(name, 'in rising order', values);
  return Float32Array.from(values);
}

const OBJECT_FORMS: Record<string, (given: Record<string, unknown>) => Palette> = {
  hues(given) {
    const [min, max] = [0, 1].map((i) =>
      checkNumber(`ramp.hues[${i}]`, checkArray('ramp.hues', given.hues)[i]),
    );
    const fade = checkBoolean('ramp.fade', given.fade ?? false);
    return {
      ramp: Object.freeze({ hues: Object.freeze([min, max] as const), fade }),
      colors: tabulate((share) => hueColor(min + share * (max - min), fade ? Math.min(10 * share, 1) : 1)),
    };
  },
  stops(given) {
    const stops = checkList('ramp.stops', given.stops, 2, (name, stop) => {
      const [value, color] = checkArray(name, stop);
      return Object.freeze([checkValue(`${name}[0]`, value), checkColor(`${name}[1]`, color)] as const);
    });
    const knots = checkRising(
      'ramp.stops',
      stops.map(([value]) => value),
    );
    return { ramp: Object.freeze({ stops }), knots, colors: blend(stops.map(([, color]) => color)) };
  },
  breaks(given) {
    const breaks = checkList('ramp.breaks', given.breaks, 1, checkValue);
    const colors = checkList('ramp.colors', given.colors, 2, checkColor);
    if (colors.length !== breaks.length + 1)
      throw outOfRange('ramp.colors.length', `${breaks.length + 1}, one more than the breaks`, colors.length);
    return {
      ramp: Object.freeze({ breaks, colors }),
      knots: checkRising('ramp.breaks', breaks),
      colors: Uint32Array.from(colors, (color) => parseColor('ramp', color)),
      stepped: true,
    };
  },
};

const namedPalettes = new Map<string, Palette>();

function namedPalette(given: string): Palette {
  const known = namedPalettes.get(given);
  if (known) return known;
  const schemes = { ...SEQUENTIAL, ...DIVERGING };
  const ramp = checkChoice('ramp', given, ['hues', ...Object.keys(schemes)] as RampName[]);
  const { colors } = readRamp(ramp === 'hues' ? { hues: [2 / 3, 0] } : schemes[ramp]);
  const palette = { ramp, colors, diverging: ramp in DIVERGING };
  namedPalettes.set(ramp, palette);
  return palette;
}

export function readRamp(ramp: ColorRamp): Palette {
  if (typeof ramp === 'string') return namedPalette(ramp);
  if (typeof ramp === 'function')
    return { ramp, colors: tabulate((fraction) => parseColor(`ramp(${fraction})`, ramp(fraction))) };
  if (Array.isArray(ramp)) {
    const list = checkList('ramp', ramp, 2, checkColor);
    return { ramp: list, colors: blend(list) };
  }
  const form = Object.keys(OBJECT_FORMS).find((key) => key in Object(ramp));
  if (!form)
    throw wrongType(
      'ramp',
      'a name, a list of colours, a function, or an object with hues, stops or breaks',
      ramp,
    );
  return OBJECT_FORMS[form](ramp as Record<string, unknown>);
}
