import type { Position } from '@westerly/core';
import { checkNumber } from '@westerly/core/internal';
import { applyShapeOptions } from '../shape.js';
import { CenteredShape, type CenteredShapeOptions } from './centered-shape.js';
import { EllipseCurve } from './ellipse-curve.js';
import type { Outline } from './outline/outline.js';
import { GEODESICS, OUTLINES, RESHAPED } from './surface-shape.js';

export interface SurfaceCircleOptions extends CenteredShapeOptions {
  readonly radius?: number;
}

/** All the ground within a distance of a centre. It may hold one pole or both. */
export class SurfaceCircle extends CenteredShape {
  #radius = 0;

  constructor(options: SurfaceCircleOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceCircle';
  }

  /** Metres along the ellipsoid. Beyond 19,970 km the circle grows no more. */
  get radius(): number {
    return this.#radius;
  }
  set radius(value: number) {
    this.#radius = checkNumber('radius', value, 0);
    this[RESHAPED]();
  }

  getArea(): number {
    return this.#curve.area;
  }

  getPerimeter(): number {
    return this.#curve.perimeter;
  }

  override toOptions(): SurfaceCircleOptions {
    return { ...super.toOptions(), radius: this.#radius };
  }

  protected [OUTLINES](): Outline[] {
    return [this.#curve.toOutline()];
  }

  protected [GEODESICS](tolerance: number): Position[][] {
    return [this.#curve.toGeodesics(tolerance)];
  }

  get #curve(): EllipseCurve {
    return new EllipseCurve(this.center, this.#radius, this.#radius, 0);
  }
}
