import type { OptionsOf, PropertiesOf } from '@westerly/core';
import { declareOptions, numberIn, setOptions, type BuiltInTable } from '@westerly/core/internal';
import { RectangularShape, SIDES, type RectangularShapeOptions } from './rectangular-shape.js';

const OPTIONS = {
  /** Metres from side to side, across `heading`. Default 0. */
  width: { check: numberIn(0), default: 0, invalidates: 'geometry' },
  /** Metres from end to end, along `heading`. Default 0. */
  height: { check: numberIn(0), default: 0, invalidates: 'geometry' },
} satisfies BuiltInTable;

export interface SurfaceQuadOptions extends RectangularShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface SurfaceQuad extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SurfaceQuadOptions;
}

/**
 * A rectangle on the ground. Its corners are half a diagonal from its centre.
 *
 * @example
 * layer.add(new SurfaceQuad({ center: [8.55, 47.46], width: 60, height: 3300, heading: 137 }));
 */
export class SurfaceQuad extends RectangularShape {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: SurfaceQuadOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceQuad';
  }

  protected [SIDES](): [number, number] {
    return [this.width, this.height];
  }
}
