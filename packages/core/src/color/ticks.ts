import { clamp } from '../util/math.js';
import type { RampTable, ValueRange } from './ramp-table.js';

/** The shortest decimal that is the same in single precision: 0.1, not 0.10000000149. */
function tidy(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === Math.fround(value)) return short;
  }
  return Number(value.toPrecision(9));
}

/** Multiples of 1, 2 or 5 times a power of ten: as many as there is room for. */
function linearTicks(min: number, max: number, most: number): number[] {
  const power = 10 ** Math.floor(Math.log10((max - min) / most));
  const multiples = (step: number): number[] => {
    const first = Math.ceil(min / step - 1e-6);
    const length = Math.floor(max / step + 1e-6) - first + 1;
    return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(15)));
  };
  const ticks = [1, 2, 5, 10, 20]
    .map((factor) => multiples(factor * power))
    .find(({ length }) => length <= most);
  return ticks && ticks.length > 1 ? ticks : [min, max];
}

function logarithmicTicks(min: number, max: number, most: number): number[] {
  const first = Math.floor(Math.log10(min));
  const decades = Array.from({ length: Math.ceil(Math.log10(max)) - first + 1 }, (_, i) => first + i);
  const ticksAt = (digits: number[], every: number): number[] =>
    decades
      .filter((decade) => decade % every === 0)
      .flatMap((decade) => digits.map((digit) => Number(`${digit}e${decade}`)))
      .filter((tick) => tick >= min && tick <= max);
  const choices = [
    ticksAt([1, 2, 5], 1),
    ticksAt([1, 3], 1),
    ...[1, 2, 3, 5, 10, 20].map((every) => ticksAt([1], every)),
  ];
  const ticks = choices.find(({ length }) => length <= most) ?? [];
  return ticks.length > 2 || (ticks.length === 2 && max > 10 * min) ? ticks : linearTicks(min, max, most);
}

/** Up to `most` round values within a range. */
export function roundTicks([min, max]: ValueRange, logarithmic: boolean, most: number): number[] {
  if (min === max) return [min];
  return (logarithmic && min > 0 ? logarithmicTicks : linearTicks)(min, max, most);
}

/** How values are laid along a legend's bar, from 0 at its low end to 1. */
export class LegendAxis {
  readonly #scale: RampTable;
  readonly #min: number;
  readonly #max: number;
  readonly #logarithmic: boolean;

  constructor(scale: RampTable) {
    this.#scale = scale;
    [this.#min, this.#max] = scale.range.map(tidy);
    this.#logarithmic = scale.logarithmic && this.#min > 0;
  }

  /** Classes have a box each, all of one size, with their breaks as ticks. */
  ticks(most: number): { value: number; place: number }[] {
    const { stepped, knots, colors } = this.#scale;
    const [min, max] = [this.#min, this.#max];
    if (stepped) {
      const every = Math.ceil(knots.length / most);
      return Array.from(knots, (knot, i) => ({ value: tidy(knot), place: (i + 1) / colors.length })).filter(
        (_, i) => i % every === 0,
      );
    }
    if (min === max) return [{ value: min, place: 0.5 }];
    return roundTicks([min, max], this.#logarithmic, most).map((value) => ({
      value,
      place: clamp(
        this.#logarithmic ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min),
        0,
        1,
      ),
    }));
  }

  valueAt(place: number): number {
    const { stepped, knots, colors } = this.#scale;
    if (stepped) return knots[Math.floor(place * colors.length) - 1] ?? -Infinity;
    const [min, max] = [this.#min, this.#max];
    return this.#logarithmic ? min * (max / min) ** place : min + (max - min) * place;
  }
}

export function formatTick(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return value.toExponential().replace('+', '');
  return (value + 0).toLocaleString('en-US', { maximumSignificantDigits: 9 });
}
