import { Watchable, type OptionsOf, type PropertiesOf } from '@westerly/core';
import {
  checkColor,
  declareOptions,
  makeSpreadable,
  numberIn,
  setOptions,
  type BuiltInTable,
} from '@westerly/core/internal';

const LARGEST_SIZE = 200;

const OPTIONS = {
  /** A CSS colour. Default `white`. */
  color: { check: checkColor, default: 'white' },
  /** A CSS colour. Default `white`. */
  outlineColor: { check: checkColor, default: 'white' },
  /** The diameter in CSS pixels. 0 hides these control points, and puts them out of use. Default 14. */
  size: { check: numberIn(0, LARGEST_SIZE), default: 14 },
  /** From 0 to 1. Default 1. */
  opacity: { check: numberIn(0, 1), default: 1 },
} satisfies BuiltInTable;

export interface ControlPointAttributesOptions extends OptionsOf<typeof OPTIONS> {}

export interface ControlPointAttributes extends PropertiesOf<typeof OPTIONS> {}

/**
 * How one sort of control point looks. Colours are CSS colours.
 *
 * @example
 * const editor = new ShapeEditor(wwd, layer.add(new SurfacePolygon()));
 * editor.locationControlPointAttributes.color = 'gold';
 */
export class ControlPointAttributes extends Watchable {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: ControlPointAttributesOptions = {}) {
    super();
    setOptions(this, options);
    makeSpreadable(this);
  }
}
