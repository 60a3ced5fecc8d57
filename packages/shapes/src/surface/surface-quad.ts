import { checkNumber } from '@westerly/core/internal';
import { applyShapeOptions } from '../shape.js';
import { RectangularShape, SIDES, type RectangularShapeOptions } from './rectangular-shape.js';
import { RESHAPED } from './surface-shape.js';

export interface SurfaceQuadOptions extends RectangularShapeOptions {
  readonly width?: number;
  readonly height?: number;
}

/** A rectangle on the ground. Its corners are half a diagonal from its centre. */
export class SurfaceQuad extends RectangularShape {
  #width = 0;
  #height = 0;

  constructor(options: SurfaceQuadOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceQuad';
  }

  /** Metres from side to side, across `heading`. */
  get width(): number {
    return this.#width;
  }
  set width(value: number) {
    this.#width = checkNumber('width', value, 0);
    this[RESHAPED]();
  }

  /** Metres from end to end, along `heading`. */
  get height(): number {
    return this.#height;
  }
  set height(value: number) {
    this.#height = checkNumber('height', value, 0);
    this[RESHAPED]();
  }

  override toOptions(): SurfaceQuadOptions {
    return { ...super.toOptions(), width: this.#width, height: this.#height };
  }

  protected [SIDES](): [number, number] {
    return [this.#width, this.#height];
  }
}
