import { RetainedRenderable, type DrawContext, type ScreenPoint } from '@westerly/core';
import {
  applyOptions,
  checkBoolean,
  checkChoice,
  checkColor,
  checkFunction,
  checkInteger,
  checkNumber,
  checkScreenPoint,
  checkString,
  wrongType,
  type FrameContext,
} from '@westerly/core/internal';
import { AnalyticSurface, COLOR_SCALE } from './analytic-surface.js';
import { checkRampScale, checkRange, ColorScale, type RampScale, type ValueRange } from './color-scale.js';
import { legendSprite, type LegendSprite } from './legend-sprite.js';
import { readRamp, type ColorRamp, type Palette } from './ramp.js';
import { formatTick } from './ticks.js';

export interface AnalyticSurfaceLegendOptions {
  readonly surface?: AnalyticSurface;
  readonly ramp?: ColorRamp;
  readonly range?: ValueRange;
  readonly rampScale?: RampScale;
  readonly title?: string;
  readonly units?: string;
  readonly format?: (value: number) => string;
  readonly screenPoint?: ScreenPoint;
  readonly orientation?: 'vertical' | 'horizontal';
  readonly length?: number;
  readonly thickness?: number;
  readonly color?: string;
  readonly backgroundColor?: string;
  readonly opacity?: number;
  readonly visible?: boolean;
}

/** CSS pixels between the canvas's edges and a legend that was given no place. */
const MARGIN = 12;
const LONGEST_BAR = 1024;

/** A colour bar on the canvas, with round ticks, a title and units. It is never picked. */
export class AnalyticSurfaceLegend extends RetainedRenderable {
  #surface: AnalyticSurface | undefined;
  #palette: Palette = readRamp('viridis');
  #range: ValueRange = checkRange([0, 1]);
  #rampScale: RampScale = 'linear';
  #title = '';
  #units = '';
  #format = formatTick;
  #screenPoint: ScreenPoint | undefined;
  #orientation: 'vertical' | 'horizontal' = 'vertical';
  #length = 256;
  #thickness = 32;
  #color = 'white';
  #backgroundColor = '#10151cb8';
  #opacity = 1;
  #visible = true;
  #drawn: { stateKey: number; scale: ColorScale | undefined; sprite: LegendSprite } | undefined;

  constructor(options: AnalyticSurfaceLegendOptions = {}) {
    super();
    applyOptions(this, options);
  }

  /** The legend follows this surface's ramp, range and ramp scale, in place of its own. */
  get surface(): AnalyticSurface | undefined {
    return this.#surface;
  }
  set surface(value: AnalyticSurface | undefined) {
    if (value !== undefined && !(value instanceof AnalyticSurface))
      throw wrongType('surface', 'an AnalyticSurface', value);
    this.#surface = value;
    this.changed();
  }

  get ramp(): ColorRamp {
    return this.#palette.ramp;
  }
  set ramp(value: ColorRamp) {
    this.#palette = readRamp(value);
    this.changed();
  }

  get range(): ValueRange {
    return this.#range;
  }
  set range(value: ValueRange) {
    this.#range = checkRange(value);
    this.changed();
  }

  get rampScale(): RampScale {
    return this.#rampScale;
  }
  set rampScale(value: RampScale) {
    this.#rampScale = checkRampScale(value);
    this.changed();
  }

  get title(): string {
    return this.#title;
  }
  set title(value: string) {
    this.#title = checkString('title', value);
    this.changed();
  }

  /** Shown under the title. */
  get units(): string {
    return this.#units;
  }
  set units(value: string) {
    this.#units = checkString('units', value);
    this.changed();
  }

  /** Gives a tick's label. */
  get format(): (value: number) => string {
    return this.#format;
  }
  set format(value: (value: number) => string) {
    this.#format = checkFunction('format', value);
    this.changed();
  }

  /** The middle of the bar. Negative numbers count from the right and the bottom. Undefined is the bottom left corner. */
  get screenPoint(): ScreenPoint | undefined {
    return this.#screenPoint;
  }
  set screenPoint(value: ScreenPoint | undefined) {
    this.#screenPoint = value === undefined ? value : checkScreenPoint('screenPoint', value);
    this.changed();
  }

  /** The greatest value is at the top, or on the right. */
  get orientation(): 'vertical' | 'horizontal' {
    return this.#orientation;
  }
  set orientation(value: 'vertical' | 'horizontal') {
    this.#orientation = checkChoice('orientation', value, ['vertical', 'horizontal']);
    this.changed();
  }

  /** CSS pixels along the bar. */
  get length(): number {
    return this.#length;
  }
  set length(value: number) {
    this.#length = checkInteger('length', value, 1, LONGEST_BAR);
    this.changed();
  }

  /** CSS pixels across the bar. */
  get thickness(): number {
    return this.#thickness;
  }
  set thickness(value: number) {
    this.#thickness = checkInteger('thickness', value, 1, LONGEST_BAR);
    this.changed();
  }

  /** Of the text, the ticks and the border. */
  get color(): string {
    return this.#color;
  }
  set color(value: string) {
    this.#color = checkColor('color', value);
    this.changed();
  }

  get backgroundColor(): string {
    return this.#backgroundColor;
  }
  set backgroundColor(value: string) {
    this.#backgroundColor = checkColor('backgroundColor', value);
    this.changed();
  }

  get opacity(): number {
    return this.#opacity;
  }
  set opacity(value: number) {
    this.#opacity = checkNumber('opacity', value, 0, 1);
    this.changed();
  }

  get visible(): boolean {
    return this.#visible;
  }
  set visible(value: boolean) {
    this.#visible = checkBoolean('visible', value);
    this.changed();
  }

  render(dc: DrawContext): void {
    dc.watch(this);
    if (!this.#visible) return;
    if (this.#surface) dc.watch(this.#surface);
    const sprite = this.#sprite;
    const { center } = sprite;
    const { x, y } = this.#screenPoint ?? { x: MARGIN + center.x, y: center.y - sprite.height - MARGIN };
    const { width, height } = dc.view;
    dc.keepWhile((view) => view.width === width && view.height === height);
    (dc as FrameContext).drawSprite(sprite, {
      point: { x: (x < 0 ? width + x : x) - center.x, y: (y < 0 ? height + y : y) - center.y },
      anchor: { x: 0, y: 0 },
      opacity: this.#opacity,
      pickable: false,
    });
  }

  get #sprite(): LegendSprite {
    const [last, scale, { stateKey }] = [this.#drawn, this.#surface?.[COLOR_SCALE], this];
    if (last?.stateKey === stateKey && last.scale === scale) return last.sprite;
    const { length, thickness, title, units, color, backgroundColor, format } = this;
    const sprite = legendSprite({
      scale: scale ?? new ColorScale(this.#palette, this.#range, this.#rampScale),
      vertical: this.#orientation === 'vertical',
      ...{ length, thickness, title, units, color, backgroundColor, format },
    });
    this.#drawn = { stateKey, scale, sprite };
    return sprite;
  }
}
