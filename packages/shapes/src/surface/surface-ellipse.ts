import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import {
  checkNumber,
  declareOptions,
  numberIn,
  setOptions,
  type BuiltInTable,
} from '@westerly/core/internal';
import { CenteredShape, type CenteredShapeOptions } from './centered-shape.js';
import { EllipseCurve } from './ellipse-curve.js';
import type { Outline } from './outline/outline.js';
import { GEODESICS, OUTLINES } from './surface-shape.js';

const OPTIONS = {
  /** Metres from the centre along `heading`. It need not be the longer radius. Default 0. */
  majorRadius: { check: numberIn(0), default: 0, invalidates: 'geometry' },
  /** Metres from the centre across `heading`. Default 0. */
  minorRadius: { check: numberIn(0), default: 0, invalidates: 'geometry' },
  /** The direction of the major axis, in degrees clockwise from north. Default 0. */
  heading: { check: checkNumber, default: 0, invalidates: 'geometry' },
} satisfies BuiltInTable;

export interface SurfaceEllipseOptions extends CenteredShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface SurfaceEllipse extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SurfaceEllipseOptions;
}

/**
 * An ellipse on the ground, laid out by true distances and azimuths from its centre.
 *
 * @example
 * layer.add(new SurfaceEllipse({ center: [8, 46], majorRadius: 9000, minorRadius: 4000, heading: 30 }));
 */
export class SurfaceEllipse extends CenteredShape {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: SurfaceEllipseOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceEllipse';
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
    return new EllipseCurve(this.center, this.majorRadius, this.minorRadius, this.heading);
  }
}
