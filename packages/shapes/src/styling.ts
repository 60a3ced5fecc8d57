/** What a shape asks of the layer that is drawing it, when that layer has a style. */
import type { Renderable } from '@westerly/core';
import { beingStyled, setBeingStyled, type LayerStyler } from '@westerly/core/internal';
import type { ShapeAttributes } from './attributes.js';

export interface ShapeStyler extends LayerStyler {
  /** Catches up with the shapes. A window does this for itself; others call it before they ask. */
  fit(): void;
  /** Whether the layer's filter lets a member through. */
  passes(renderable: Renderable): boolean;
  /** The style laid over a shape's own attributes. Shapes that look alike get the same set. */
  attributesOver(shape: object, own: ShapeAttributes): ShapeAttributes;
  /** The same for a highlighted shape that has highlight attributes. */
  highlightOver(shape: object, own: ShapeAttributes, highlight: ShapeAttributes): ShapeAttributes;
  /** The style's value for one of a shape's options, such as a placemark's `size`. Undefined leaves it. */
  optionOf(shape: object, name: string): unknown;
}

/** Defined only while a styled layer is drawing, painting or picking this shape. */
export function stylerOf(shape: object): ShapeStyler | undefined {
  return beingStyled.renderable === shape ? (beingStyled.styler as ShapeStyler) : undefined;
}

/** The value that a shape is being drawn with: that of its layer's style, or else its own. */
export function drawnOption<Styled extends object, Name extends keyof Styled & string>(
  shape: Styled,
  name: Name,
): Styled[Name] {
  return (stylerOf(shape)?.optionOf(shape, name) as Styled[Name] | undefined) ?? shape[name];
}

/** Reads something of a shape as it would be while a styled layer drew it. */
export function asDrawn<T>(styler: ShapeStyler, shape: Renderable, read: () => T): T {
  const before = { ...beingStyled };
  setBeingStyled(styler, shape);
  try {
    return read();
  } finally {
    setBeingStyled(before.styler, before.renderable);
  }
}
