import type { Position } from '@westerly/core';
import { checkNumber } from '@westerly/core/internal';
import { applyShapeOptions } from '../shape.js';
import { CenteredShape, type CenteredShapeOptions } from './centered-shape.js';
import { EllipseCurve } from './ellipse-curve.js';
import type { Outline } from './outline/outline.js';
import { GEODESICS, OUTLINES, RESHAPED } from './surface-shape.js';

export interface SurfaceEllipseOptions extends CenteredShapeOptions {
  readonly majorRadius?: number;
  readonly minorRadius?: number;
  readonly heading?: number;
}

/** An ellipse on the ground, laid out by true distances and azimuths from its centre. */
export class SurfaceEllipse extends CenteredShape {
  #majorRadius = 0;
  #minorRadius = 0;
  #heading = 0;

  constructor(options: SurfaceEllipseOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceEllipse';
  }

  /** Metres from the centre along `heading`. It need not be the longer radius. */
  get majorRadius(): number {
    return this.#majorRadius;
  }
  set majorRadius(value: number) {
    this.#majorRadius = checkNumber('majorRadius', value, 0);
    this[RESHAPED]();
  }

  /** Metres from the centre across `heading`. */
  get minorRadius(): number {
    return this.#minorRadius;
  }
  set minorRadius(value: number) {
    this.#minorRadius = checkNumber('minorRadius', value, 0);
    this[RESHAPED]();
  }

  /** The direction of the major axis, in degrees clockwise from north. */
  get heading(): number {
    return this.#heading;
  }
  set heading(value: number) {
    this.#heading = checkNumber('heading', value);
    this[RESHAPED]();
  }

  getArea(): number {
    return this.#curve.area;
  }

  getPerimeter(): number {
    return this.#curve.perimeter;
  }

  override toOptions(): SurfaceEllipseOptions {
    return {
      ...super.toOptions(),
      majorRadius: this.#majorRadius,
      minorRadius: this.#minorRadius,
      heading: this.#heading,
    };
  }

  protected [OUTLINES](): Outline[] {
    return [this.#curve.toOutline()];
  }

  protected [GEODESICS](tolerance: number): Position[][] {
    return [this.#curve.toGeodesics(tolerance)];
  }

  get #curve(): EllipseCurve {
    return new EllipseCurve(this.center, this.#majorRadius, this.#minorRadius, this.#heading);
  }
}
