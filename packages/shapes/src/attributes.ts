import { Watchable } from '@westerly/core';
import {
  alphaOf,
  applyOptions,
  checkBoolean,
  checkColor,
  checkDashes,
  checkNumber,
  formatColor,
  mixColors,
  parseColor,
  WIDEST_LINE,
} from '@westerly/core/internal';

export interface ShapeAttributesOptions {
  readonly drawInterior?: boolean;
  readonly interiorColor?: string;
  readonly interiorOpacity?: number;
  readonly drawOutline?: boolean;
  readonly outlineColor?: string;
  readonly outlineOpacity?: number;
  readonly outlineWidth?: number;
  readonly outlineDashes?: readonly number[];
  readonly enableLighting?: boolean;
}

const SOLID: readonly number[] = Object.freeze([]);

/** How a shape looks. Shapes that share one set all follow its changes. Colours are CSS colours. */
export class ShapeAttributes extends Watchable {
  #drawInterior = true;
  #interiorColor = '#ffb02e73';
  #interiorOpacity = 1;
  #drawOutline = true;
  #outlineColor = '#ff8c1a';
  #outlineOpacity = 1;
  #outlineWidth = 1;
  #outlineDashes = SOLID;
  #enableLighting = false;

  /** Given another set, this makes a copy. */
  constructor(options: ShapeAttributesOptions = {}) {
    super();
    applyOptions(this, options instanceof ShapeAttributes ? options.toOptions() : options);
  }

  get drawInterior(): boolean {
    return this.#drawInterior;
  }
  set drawInterior(value: boolean) {
    this.#drawInterior = checkBoolean('drawInterior', value);
    this.changed();
  }

  get interiorColor(): string {
    return this.#interiorColor;
  }
  set interiorColor(value: string) {
    this.#interiorColor = checkColor('interiorColor', value);
    this.changed();
  }

  /** From 0 to 1. Multiplies the colour's own alpha. */
  get interiorOpacity(): number {
    return this.#interiorOpacity;
  }
  set interiorOpacity(value: number) {
    this.#interiorOpacity = checkNumber('interiorOpacity', value, 0, 1);
    this.changed();
  }

  get drawOutline(): boolean {
    return this.#drawOutline;
  }
  set drawOutline(value: boolean) {
    this.#drawOutline = checkBoolean('drawOutline', value);
    this.changed();
  }

  get outlineColor(): string {
    return this.#outlineColor;
  }
  set outlineColor(value: string) {
    this.#outlineColor = checkColor('outlineColor', value);
    this.changed();
  }

  /** From 0 to 1. Multiplies the colour's own alpha. */
  get outlineOpacity(): number {
    return this.#outlineOpacity;
  }
  set outlineOpacity(value: number) {
    this.#outlineOpacity = checkNumber('outlineOpacity', value, 0, 1);
    this.changed();
  }

  /** CSS pixels. */
  get outlineWidth(): number {
    return this.#outlineWidth;
  }
  set outlineWidth(value: number) {
    this.#outlineWidth = checkNumber('outlineWidth', value, 0, WIDEST_LINE);
    this.changed();
  }

  /** CSS pixels of dash, gap, dash, gap… Empty for a solid line. */
  get outlineDashes(): readonly number[] {
    return this.#outlineDashes;
  }
  set outlineDashes(value: readonly number[]) {
    this.#outlineDashes = value === SOLID ? value : checkDashes('outlineDashes', value);
    this.changed();
  }

  /** Shades walls and caps by the way that they face. It has no effect on the ground. */
  get enableLighting(): boolean {
    return this.#enableLighting;
  }
  set enableLighting(value: boolean) {
    this.#enableLighting = checkBoolean('enableLighting', value);
    this.changed();
  }

  toOptions(): Required<ShapeAttributesOptions> {
    const { drawInterior, interiorColor, interiorOpacity, enableLighting } = this;
    const { drawOutline, outlineColor, outlineOpacity, outlineWidth, outlineDashes } = this;
    return {
      drawInterior,
      interiorColor,
      interiorOpacity,
      drawOutline,
      outlineColor,
      outlineOpacity,
      outlineWidth,
      outlineDashes,
      enableLighting,
    };
  }
}

export function showsInterior({ drawInterior, interiorOpacity, interiorColor }: ShapeAttributes): boolean {
  return drawInterior && interiorOpacity > 0 && alphaOf(parseColor('interiorColor', interiorColor)) > 0;
}

export function showsOutline({
  drawOutline,
  outlineOpacity,
  outlineColor,
  outlineWidth,
}: ShapeAttributes): boolean {
  return (
    drawOutline &&
    outlineOpacity > 0 &&
    outlineWidth > 0 &&
    alphaOf(parseColor('outlineColor', outlineColor)) > 0
  );
}

const highlights = new WeakMap<ShapeAttributes, { stateKey: number; highlight: ShapeAttributes }>();

/** The look of a highlighted shape that has no highlight attributes: paler, with a bolder white outline. */
export function automaticHighlight(normal: ShapeAttributes): ShapeAttributes {
  const known = highlights.get(normal);
  if (known?.stateKey === normal.stateKey) return known.highlight;
  const interior = parseColor('interiorColor', normal.interiorColor);
  const highlight = new ShapeAttributes({
    ...normal.toOptions(),
    interiorColor: formatColor(mixColors(interior, (interior | 0xffffff) >>> 0, 0.3)),
    drawOutline: true,
    outlineColor: 'white',
    outlineOpacity: 1,
    outlineWidth: Math.min(normal.outlineWidth + 1.5, WIDEST_LINE),
  });
  highlights.set(normal, { stateKey: normal.stateKey, highlight });
  return highlight;
}
