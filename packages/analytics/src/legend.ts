import {
  RetainedRenderable,
  type ColorRamp,
  type DrawContext,
  type OptionsOf,
  type PropertiesOf,
} from '@westerly/core';
import {
  checkBoolean,
  checkColor,
  checkFunction,
  checkInstance,
  checkRampScale,
  checkRange,
  checkScreenPoint,
  checkString,
  COLOR_SCALE,
  declareOptions,
  formatTick,
  integerIn,
  numberIn,
  oneOf,
  ownAccessor,
  RampTable,
  readRamp,
  setOptions,
  type BuiltInTable,
  type FrameContext,
  type Palette,
} from '@westerly/core/internal';
import { AnalyticSurface } from './analytic-surface.js';
import { legendSprite, type LegendSprite } from './legend-sprite.js';

/** CSS pixels between the canvas's edges and a legend that was given no place. */
const MARGIN = 12;
const LONGEST_BAR = 1024;

const checkSurface = (name: string, value: unknown): AnalyticSurface =>
  checkInstance(name, value as AnalyticSurface, AnalyticSurface, 'an AnalyticSurface');

const OPTIONS = {
  /** The legend follows this surface's ramp, range and ramp scale, in place of its own. Default none. */
  surface: { check: checkSurface },
  /** A named ramp, a list of colours, stops, breaks or a function. Default `viridis`. */
  ramp: ownAccessor<ColorRamp>(),
  /** The values at the ends of the bar. Default 0 to 1. */
  range: { check: checkRange, default: [0, 1] },
  /** How values are spread along the bar. Default `linear`. */
  rampScale: { check: checkRampScale, default: 'linear' },
  /** Plain text above the bar. Default none. */
  title: { check: checkString, default: '' },
  /** Shown under the title. Default none. */
  units: { check: checkString, default: '' },
  /** Gives a tick's label. By default it is written as in `1,250.5`. */
  format: { check: checkFunction<(value: number) => string>, default: formatTick },
  /**
   * The middle of the bar, in CSS pixels. Negative numbers count from the right and the bottom. By default it is
   * in the bottom left corner.
   */
  screenPoint: { check: checkScreenPoint },
  /** The greatest value is at the top, or on the right. Default `vertical`. */
  orientation: { check: oneOf('vertical', 'horizontal'), default: 'vertical' },
  /** CSS pixels along the bar. Default 256. */
  length: { check: integerIn(1, LONGEST_BAR), default: 256 },
  /** CSS pixels across the bar. Default 32. */
  thickness: { check: integerIn(1, LONGEST_BAR), default: 32 },
  /** A CSS colour, for the text, the ticks and the border. Default white. */
  color: { check: checkColor, default: 'white' },
  /** A CSS colour. Default a translucent black. */
  backgroundColor: { check: checkColor, default: '#10151cb8' },
  /** From 0 to 1. Default 1. */
  opacity: { check: numberIn(0, 1), default: 1 },
  /** Default true. */
  visible: { check: checkBoolean, default: true },
} satisfies BuiltInTable;

export interface AnalyticSurfaceLegendOptions extends OptionsOf<typeof OPTIONS> {}

export interface AnalyticSurfaceLegend extends PropertiesOf<typeof OPTIONS> {}

/**
 * A colour bar on the canvas, with round ticks, a title and units. It is never picked.
 *
 * @example
 * declare const surface: AnalyticSurface;
 * layer.add(new AnalyticSurfaceLegend({ surface, title: 'Temperature', units: '°C' }));
 */
export class AnalyticSurfaceLegend extends RetainedRenderable implements PropertiesOf<typeof OPTIONS> {
  #palette: Palette = readRamp('viridis');
  #drawn: { stateKey: number; scale: RampTable | undefined; sprite: LegendSprite } | undefined;

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: AnalyticSurfaceLegendOptions = {}) {
    super();
    setOptions(this, options);
  }

  get ramp(): ColorRamp {
    return this.#palette.ramp;
  }
  set ramp(value: ColorRamp) {
    this.#palette = readRamp(value);
    this.changed();
  }

  render(dc: DrawContext): void {
    dc.watch(this);
    if (!this.visible) return;
    if (this.surface) dc.watch(this.surface);
    const sprite = this.#sprite;
    const { center } = sprite;
    const { x, y } = this.screenPoint ?? { x: MARGIN + center.x, y: center.y - sprite.height - MARGIN };
    const { width, height } = dc.view;
    dc.keepWhile((view) => view.width === width && view.height === height);
    (dc as FrameContext).drawSprite(sprite, {
      point: { x: (x < 0 ? width + x : x) - center.x, y: (y < 0 ? height + y : y) - center.y },
      anchor: { x: 0, y: 0 },
      opacity: this.opacity,
      pickable: false,
    });
  }

  get #sprite(): LegendSprite {
    const [last, scale, { stateKey }] = [this.#drawn, this.surface?.[COLOR_SCALE], this];
    if (last?.stateKey === stateKey && last.scale === scale) return last.sprite;
    const { length, thickness, title, units, color, backgroundColor, format } = this;
    const sprite = legendSprite({
      scale: scale ?? new RampTable(this.#palette, this.range, this.rampScale),
      vertical: this.orientation === 'vertical',
      ...{ length, thickness, title, units, color, backgroundColor, format },
    });
    this.#drawn = { stateKey, scale, sprite };
    return sprite;
  }
}
