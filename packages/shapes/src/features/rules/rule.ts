import { ColorScale, type ColorRamp, type RampScale, type ValueRange } from '@westerly/core';
import {
  checkArray,
  checkChoice,
  checkInteger,
  checkKeys,
  checkNumber,
  checkObject,
  checkRampScale,
  checkRange,
  checkString,
  outOfRange,
} from '@westerly/core/internal';
import type { Target } from './targets.js';

export type ClassMethod = 'equalInterval' | 'quantile' | 'naturalBreaks';

/**
 * Works out one attribute from one of a shape's `properties`. With `classes` or `breaks` it sorts numbers into
 * classes, with `categories` it looks values up, and with only a `ramp` it blends. With none of them, the
 * property holds the attribute itself.
 */
export interface StyleRule<Value, Ramp = readonly Value[]> {
  /** The name of the property. */
  readonly by: string;
  /** What the values are given, from the lowest to the highest. For a colour, default `viridis`. */
  readonly ramp?: Ramp;
  /** The values at the ends of a ramp, or of equal intervals. Default: the least and greatest in the layer. */
  readonly range?: ValueRange;
  /** How values are spread along a ramp, or among equal intervals. Default `linear`. */
  readonly rampScale?: RampScale;
  /** How many classes to make, from 2 to 32. Too few distinct values make fewer. */
  readonly classes?: number;
  /** How the classes are found. Default `equalInterval`. */
  readonly method?: ClassMethod;
  /** In place of `classes`: rising values, each of which starts a class. */
  readonly breaks?: readonly number[];
  /** What each value is given. With `true`, the commonest values share out the ramp, or nine distinct colours. */
  readonly categories?: true | Readonly<Record<string, Value>>;
  /** For a value that is in no category. Default: a light grey for a colour, otherwise the shape's own. */
  readonly other?: Value;
  /** For a shape with no value that the rule can use. Default: grey on a scale of colours, otherwise the shape's own. */
  readonly missing?: Value;
}

export type ColorRule = StyleRule<string, ColorRamp>;
export type AnyRule = StyleRule<unknown, ColorRamp | readonly unknown[]>;
export type RuleForm = 'ramp' | 'classes' | 'categories' | 'direct';

export const MOST_CLASSES = 32;
const MOST_ENTRIES = 256;

const FORM_KEYS: Record<RuleForm, readonly string[]> = {
  ramp: ['ramp', 'range', 'rampScale'],
  classes: ['ramp', 'range', 'rampScale', 'classes', 'method', 'breaks'],
  categories: ['ramp', 'categories', 'other'],
  direct: [],
};

/** No constant is a plain object, except a pattern, which has a type or an image. */
export function isRule(value: unknown): value is AnyRule {
  if (Object.prototype.toString.call(value) !== '[object Object]') return false;
  return ['by', ...Object.values(FORM_KEYS).flat()].some((key) => key in (value as object));
}

export function formOf(rule: AnyRule): RuleForm {
  if (rule.categories !== undefined) return 'categories';
  if ((rule.classes ?? rule.breaks ?? rule.method) !== undefined) return 'classes';
  return (rule.ramp ?? rule.range ?? rule.rampScale) === undefined ? 'direct' : 'ramp';
}

function checkList<T>(
  name: string,
  value: unknown,
  least: number,
  check: (name: string, item: unknown) => T,
): readonly T[] {
  const list = checkArray(name, value);
  checkInteger(`${name}.length`, list.length, least, MOST_ENTRIES);
  return Object.freeze(Array.from(list, (item, i) => check(`${name}[${i}]`, item)));
}

function checkBreaks(name: string, value: unknown): readonly number[] {
  const breaks = checkList(name, value, 1, checkNumber);
  if (breaks.some((each, i) => each <= breaks[i - 1])) throw outOfRange(name, 'in rising order', value);
  return breaks;
}

function checksFor({ type, check }: Target): Record<keyof AnyRule, (name: string, value: never) => unknown> {
  return {
    by: checkString,
    ramp: (name, ramp: ColorRamp) =>
      type === 'color' ? new ColorScale({ ramp }).ramp : checkList(name, ramp, 2, check),
    range: checkRange,
    rampScale: checkRampScale,
    classes: (name, value) => checkInteger(name, value, 2, MOST_CLASSES),
    method: (name, value) => checkChoice(name, value, ['equalInterval', 'quantile', 'naturalBreaks']),
    breaks: checkBreaks,
    categories: (name, value: true | object) => {
      if (value === true) return true;
      const entries = Object.entries(checkObject(name, value));
      return Object.freeze(
        Object.fromEntries(entries.map(([key, each]) => [key, check(`${name}.${key}`, each)])),
      );
    },
    other: check,
    missing: check,
  };
}

/** Why options that are each sound do not make a rule together. */
function conflictIn(rule: AnyRule, { type }: Target): string | undefined {
  const form = formOf(rule);
  const given = (...keys: (keyof AnyRule)[]): string | undefined => keys.find((key) => key in rule);
  const stray = Object.keys(rule).find((key) => !['by', 'missing', ...FORM_KEYS[form]].includes(key));
  if (stray === 'other') return 'has other, which needs categories';
  if (stray) return `cannot have both categories and ${stray}`;
  if (form === 'direct') return undefined;
  if (typeof rule.categories === 'object')
    return rule.ramp ? 'cannot have both a table of categories and a ramp' : undefined;
  if (type !== 'color' && !rule.ramp) return 'needs a ramp: a list of what to give the values';
  if (typeof rule.ramp === 'object' && ('stops' in rule.ramp || 'breaks' in rule.ramp)) {
    const clash = given('range', 'classes', 'method', 'breaks', 'categories');
    return clash && `cannot have ${clash}, since its ramp has values of its own`;
  }
  if (form === 'ramp' && type === 'choice') return 'cannot be blended; give it classes, breaks or categories';
  if (form !== 'classes') return undefined;

  if (!rule.breaks && !rule.classes) return 'has a method, which needs classes';
  const clash = rule.breaks
    ? given('classes', 'method', 'range', 'rampScale')
    : (rule.method ?? 'equalInterval') !== 'equalInterval' && given('range', 'rampScale');
  if (clash) return `cannot have both ${rule.breaks ? 'breaks' : `the method ${rule.method}`} and ${clash}`;
  const count = rule.classes ?? (rule.breaks as number[]).length + 1;
  const isMiscounted = type === 'choice' && (rule.ramp as unknown[]).length !== count;
  return isMiscounted ? `needs ${count} entries in its ramp, one for each class` : undefined;
}

/** Returns a frozen copy. */
export function checkRule(name: string, given: AnyRule, target: Target): AnyRule {
  const checks = checksFor(target);
  checkString(`${name}.by`, checkKeys(name, given, Object.keys(checks)).by);
  const entries = (Object.entries(given) as [keyof AnyRule, never][])
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, checks[key](`${name}.${key}`, value)]);
  const rule = Object.freeze(Object.fromEntries(entries) as AnyRule);
  const conflict = conflictIn(rule, target);
  if (conflict) throw new TypeError(`${name} ${conflict}`);
  return rule;
}
