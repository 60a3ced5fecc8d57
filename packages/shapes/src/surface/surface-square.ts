import { checkNumber } from '@westerly/core/internal';
import { applyShapeOptions } from '../shape.js';
import { RectangularShape, SIDES, type RectangularShapeOptions } from './rectangular-shape.js';
import { RESHAPED } from './surface-shape.js';

export interface SurfaceSquareOptions extends RectangularShapeOptions {
  readonly size?: number;
}

/** A square on the ground. Its corners are half a diagonal from its centre. */
export class SurfaceSquare extends RectangularShape {
  #size = 0;

  constructor(options: SurfaceSquareOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceSquare';
  }

  /** Metres along each side. */
  get size(): number {
    return this.#size;
  }
  set size(value: number) {
    this.#size = checkNumber('size', value, 0);
    this[RESHAPED]();
  }

  override toOptions(): SurfaceSquareOptions {
    return { ...super.toOptions(), size: this.#size };
  }

  protected [SIDES](): [number, number] {
    return [this.#size, this.#size];
  }
}
