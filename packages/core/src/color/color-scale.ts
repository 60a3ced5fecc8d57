import { checkInteger, checkKeys, wrongType } from '../util/check.js';
import { formatColor } from '../util/color.js';
import { lookUpColor, type ColorTable } from './color-table.js';
import { readRamp, type ColorRamp } from './ramp.js';
import {
  checkRampScale,
  checkRange,
  LOGARITHMIC_FLOOR,
  type RampScale,
  type ValueRange,
} from './ramp-table.js';
import { roundTicks } from './ticks.js';

export interface ColorScaleOptions {
  /** A named ramp, a list of colours, stops, breaks or a function. Default `viridis`. */
  readonly ramp?: ColorRamp;
  /** The values at the ends of the ramp. Stops and breaks take its place. Default `[0, 1]`. */
  readonly range?: ValueRange;
  /** How values are spread along the ramp. Default `linear`. */
  readonly rampScale?: RampScale;
}

/** The values of a ramp's stops or breaks, in double precision. */
function knotsOf(ramp: ColorRamp): readonly number[] | undefined {
  if (typeof ramp !== 'object') return undefined;
  if ('stops' in ramp) return ramp.stops.map(([value]) => value);
  return 'breaks' in ramp ? ramp.breaks : undefined;
}

/**
 * Turns numbers into colours, as `FeatureLayer` and `AnalyticSurface` do. It never changes.
 *
 * @example
 * const scale = new ColorScale({ ramp: 'viridis', range: [0, 40] });
 * document.body.style.background = scale.colorAt(12.5) ?? 'grey';
 */
export class ColorScale {
  readonly ramp: ColorRamp;
  /** The values at the two ends. A logarithmic range given from 0 or below starts at a thousandth of its top. */
  readonly range: ValueRange;
  /** `linear` where a logarithmic scale was asked for and no value of the range is above 0. */
  readonly rampScale: RampScale;
  readonly #table: ColorTable;

  constructor(options: ColorScaleOptions = {}) {
    checkKeys('ColorScale', options, ['ramp', 'range', 'rampScale']);
    const { ramp, colors, stepped = false } = readRamp(options.ramp ?? 'viridis');
    const [min, max] = checkRange('range', options.range ?? [0, 1]);
    const wanted = checkRampScale('rampScale', options.rampScale ?? 'linear');
    const own = knotsOf(ramp);
    const logarithmic = wanted === 'logarithmic' && (own?.at(-1) ?? max) > 0;
    const knots = own ?? [logarithmic && min <= 0 ? max * LOGARITHMIC_FLOOR : min, max];
    this.ramp = ramp;
    this.range = Object.freeze([knots[0], knots[knots.length - 1]] as const);
    this.rampScale = logarithmic ? 'logarithmic' : 'linear';
    this.#table = { knots, colors, stepped, logarithmic };
  }

  /**
   * A CSS colour, `#rrggbbaa`, or undefined for NaN. A value outside the range takes the colour of the
   * nearer end, and a range of one value gives the middle colour.
   */
  colorAt(value: number): string | undefined {
    if (typeof value !== 'number') throw wrongType('value', 'a number', value);
    if (Number.isNaN(value)) return undefined;
    const { colors, stepped } = this.#table;
    const isSingle = !stepped && value === this.range[0] && value === this.range[1];
    return formatColor(isSingle ? colors[colors.length >> 1] : lookUpColor(this.#table, value, value));
  }

  /** Up to `most` round values within the range, to label a legend with. For a ramp of breaks, the breaks. */
  ticks(most = 6): number[] {
    checkInteger('most', most, 2, 1000);
    const { knots, stepped, logarithmic } = this.#table;
    if (!stepped) return roundTicks(this.range, logarithmic, most);
    const every = Math.ceil(knots.length / most);
    return Array.from(knots).filter((_, i) => i % every === 0);
  }
}
