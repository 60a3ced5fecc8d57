import { alphaOf, parseColor, type PackedColor } from '@westerly/core/internal';
import type { ShapeAttributes } from '@westerly/shapes';
import { showsInterior, showsOutline } from '@westerly/shapes/internal';

/** A way of drawing lines. All the lines of a source layer that have equal ones are inked together. */
export interface Ink {
  /** Equal for equal inks. */
  readonly key: string;
  readonly color: PackedColor;
  readonly alpha: number;
  /** CSS pixels. */
  readonly width: number;
  readonly dashes: readonly number[];
  readonly highlighted: boolean;
}

/** Attributes, read once into the plain values that painting needs for every feature. */
export class Look {
  readonly attributes: ShapeAttributes;
  readonly highlighted: boolean;
  readonly fills: boolean;
  readonly hasPattern: boolean;
  readonly fillColor: PackedColor;
  readonly fillAlpha: number;
  /** Undefined if no outline shows. */
  readonly ink: Ink | undefined;

  constructor(attributes: ShapeAttributes, highlighted: boolean) {
    const color = parseColor('interiorColor', attributes.interiorColor);
    this.attributes = attributes;
    this.highlighted = highlighted;
    this.fills = showsInterior(attributes);
    this.hasPattern = attributes.interiorPattern !== 'none';
    // Without its alpha, a colour is a small integer (Smi).
    this.fillColor = color & 0xffffff;
    this.fillAlpha = (attributes.interiorOpacity * alphaOf(color)) / 255;
    this.ink = showsOutline(attributes) ? inkOf(attributes, highlighted) : undefined;
  }
}

function inkOf(attributes: ShapeAttributes, highlighted: boolean): Ink {
  const { outlineWidth: width, outlineDashes: dashes } = attributes;
  const given = parseColor('outlineColor', attributes.outlineColor);
  const color = given & 0xffffff;
  const alpha = (attributes.outlineOpacity * alphaOf(given)) / 255;
  return {
    key: [color, alpha, width, highlighted, ...dashes].join(),
    color,
    alpha,
    width,
    dashes,
    highlighted,
  };
}

/** Negative when `a` is drawn first. The order of features will not do, since it differs from tile to tile. */
export function compareInks(a: Ink, b: Ink): number {
  return Number(a.highlighted) - Number(b.highlighted) || a.width - b.width || (a.key < b.key ? -1 : 1);
}
