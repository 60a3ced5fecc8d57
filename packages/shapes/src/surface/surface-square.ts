import type { OptionsOf, PropertiesOf } from '@westerly/core';
import { declareOptions, numberIn, setOptions, type BuiltInTable } from '@westerly/core/internal';
import { RectangularShape, SIDES, type RectangularShapeOptions } from './rectangular-shape.js';

const OPTIONS = {
  /** Metres along each side. Default 0. */
  size: { check: numberIn(0), default: 0, invalidates: 'geometry' },
} satisfies BuiltInTable;

export interface SurfaceSquareOptions extends RectangularShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface SurfaceSquare extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SurfaceSquareOptions;
}

/**
 * A square on the ground. Its corners are half a diagonal from its centre.
 *
 * @example
 * layer.add(new SurfaceSquare({ center: [20, 45], size: 500, heading: 45 }));
 */
export class SurfaceSquare extends RectangularShape {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: SurfaceSquareOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceSquare';
  }

  protected [SIDES](): [number, number] {
    return [this.size, this.size];
  }
}
