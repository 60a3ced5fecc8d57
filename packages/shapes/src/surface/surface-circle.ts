import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import { declareOptions, numberIn, setOptions, type BuiltInTable } from '@westerly/core/internal';
import { CenteredShape, type CenteredShapeOptions } from './centered-shape.js';
import { EllipseCurve } from './ellipse-curve.js';
import type { Outline } from './outline/outline.js';
import { GEODESICS, OUTLINES } from './surface-shape.js';

const OPTIONS = {
  /** Metres along the ellipsoid. Beyond 19,970 km the circle grows no more. Default 0. */
  radius: { check: numberIn(0), default: 0, invalidates: 'geometry' },
} satisfies BuiltInTable;

export interface SurfaceCircleOptions extends CenteredShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface SurfaceCircle extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SurfaceCircleOptions;
}

/**
 * All the ground within a distance of a centre. It may hold one pole or both.
 *
 * @example
 * layer.add(new SurfaceCircle({ center: [8.55, 47.45], radius: 12_000 }));
 */
export class SurfaceCircle extends CenteredShape {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: SurfaceCircleOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceCircle';
  }

  override getArea(): number {
    return this.#curve.area;
  }

  override getPerimeter(): number {
    return this.#curve.perimeter;
  }

  protected override [OUTLINES](): Outline[] {
    return [this.#curve.toOutline()];
  }

  protected override [GEODESICS](tolerance: number): Position[][] {
    return [this.#curve.toGeodesics(tolerance)];
  }

  get #curve(): EllipseCurve {
    return new EllipseCurve(this.center, this.radius, this.radius, 0);
  }
}
