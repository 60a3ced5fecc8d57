/** The rules that go by a number: ramps and classes. */
import { ColorScale, type ColorRamp, type ValueRange } from '@westerly/core';
import { clamp, lerp } from '@westerly/core/internal';
import { equalIntervals, naturalBreaks, quantiles } from './breaks.js';
import { formatNumbers, type Scale } from './legend.js';
import { sampleRamp } from './ramps.js';
import type { AnyRule } from './rule.js';
import type { Target } from './targets.js';
import { toNumber } from './values.js';

/** A ramp moves in this many steps, so that any number of shapes share a few sets of attributes. */
const RAMP_STEPS = 256;
const GRADIENT_STEPS = 32;

/** A logarithmic range starts at the least number above 0. */
function rangeOf(numbers: Float64Array, logarithmic: boolean): ValueRange {
  let [min, max] = [Infinity, -Infinity];
  for (const number of numbers) {
    if (number < min && (number > 0 || !logarithmic)) min = number;
    if (number > max) max = number;
  }
  if (min <= max) return [min, max];
  return logarithmic ? rangeOf(numbers, false) : [0, 1];
}

/** The rule's range and spread, with its ramp if that has values of its own. */
function axisOf({ ramp, range, rampScale }: AnyRule, numbers: () => Float64Array): ColorScale {
  if (typeof ramp === 'object' && 'stops' in ramp)
    return new ColorScale({ ramp: ramp as ColorRamp, rampScale });
  return new ColorScale({ range: range ?? rangeOf(numbers(), rampScale === 'logarithmic'), rampScale });
}

const countMissing = (properties: readonly unknown[]): number =>
  properties.reduce((count: number, property) => count + Number(Number.isNaN(toNumber(property))), 0);

export function fitRamp(rule: AnyRule, target: Target, numbers: () => Float64Array): Scale {
  const { ramp, by } = rule;
  if (typeof ramp === 'object' && 'breaks' in ramp)
    return fitClasses({ by, breaks: ramp.breaks, ramp: ramp.colors }, target, numbers);
  const axis = axisOf(rule, numbers);
  const [min, max] = axis.range;
  const logarithmic = axis.rampScale === 'logarithmic' && min > 0;
  const placeOf = (number: number): number => {
    if (number < min) return 0;
    if (number > max) return 1;
    if (min === max) return 0.5;
    return logarithmic ? Math.log(number / min) / Math.log(max / min) : (number - min) / (max - min);
  };
  const numberAt = (place: number): number =>
    logarithmic ? min * (max / min) ** place : lerp(min, max, place);
  const steps = typeof axis.ramp === 'object' ? undefined : sampleRamp(rule, target, RAMP_STEPS + 1);
  const valueFor = (property: unknown): unknown => {
    const number = toNumber(property);
    if (Number.isNaN(number)) return undefined;
    return steps ? steps[Math.round(placeOf(number) * RAMP_STEPS)] : axis.colorAt(number);
  };
  return {
    key: `${min} ${max}`,
    valueFor,
    describe(properties) {
      const ticks = axis.ticks();
      const labels = formatNumbers(ticks);
      return {
        type: 'ramp',
        items: ticks.map((tick, i) => ({ label: labels[i], value: valueFor(tick), place: placeOf(tick) })),
        gradient: Array.from({ length: GRADIENT_STEPS + 1 }, (_, i) =>
          valueFor(clamp(numberAt(i / GRADIENT_STEPS), min, max)),
        ),
        missingCount: countMissing(properties),
      };
    },
  };
}

function breaksOf(rule: AnyRule, numbers: () => Float64Array): readonly number[] {
  const { breaks, classes = 0, method = 'equalInterval' } = rule;
  if (breaks) return breaks;
  if (method === 'equalInterval') {
    const axis = axisOf(rule, numbers);
    return equalIntervals(axis.range, classes, axis.rampScale === 'logarithmic');
  }
  const sorted = numbers().sort();
  if (sorted.length === 0) return [];
  return method === 'quantile' ? quantiles(sorted, classes) : naturalBreaks(sorted, classes);
}

export function classLabels(breaks: readonly number[]): string[] {
  const texts = formatNumbers(breaks);
  if (texts.length === 0) return ['All'];
  const between = texts.slice(1).map((text, i) => `${texts[i]} – ${text}`);
  return [`< ${texts[0]}`, ...between, `≥ ${texts.at(-1)}`];
}

export function fitClasses(rule: AnyRule, target: Target, numbers: () => Float64Array): Scale {
  const breaks = breaksOf(rule, numbers);
  const values = sampleRamp(rule, target, breaks.length + 1);
  const classOf = (number: number): number => {
    let index = 0;
    while (index < breaks.length && number >= breaks[index]) index++;
    return index;
  };
  return {
    key: breaks.join(),
    valueFor(property) {
      const number = toNumber(property);
      return Number.isNaN(number) ? undefined : values[classOf(number)];
    },
    describe(properties) {
      const counts = values.map(() => 0);
      for (const number of properties.map(toNumber)) if (!Number.isNaN(number)) counts[classOf(number)]++;
      const items = classLabels(breaks).map((label, i) => ({
        label,
        value: values[i],
        from: breaks[i - 1] ?? -Infinity,
        to: breaks[i] ?? Infinity,
        count: counts[i],
      }));
      return { type: 'classes', items, missingCount: countMissing(properties) };
    },
  };
}
