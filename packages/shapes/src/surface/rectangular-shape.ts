import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import { checkNumber, checkPathType, declareOptions, type BuiltInTable } from '@westerly/core/internal';
import { packPositions } from '../packed-positions.js';
import { CenteredShape, type CenteredShapeOptions } from './centered-shape.js';
import { outlineThrough } from './outline/build.js';
import { geodesicsThrough } from './outline/geodesics.js';
import type { Outline } from './outline/outline.js';
import { quadCorners } from './quad-corners.js';
import { areaWithHoles, lengthOnGround } from './ring-measures.js';
import { GEODESICS, OUTLINES } from './surface-shape.js';

export const SIDES = Symbol('sides');

const OPTIONS = {
  /** Degrees clockwise from north. Default 0. */
  heading: { check: checkNumber, default: 0, invalidates: 'geometry' },
  /** How the corners are joined. Default `greatCircle`. */
  pathType: { check: checkPathType, default: 'greatCircle' },
} satisfies BuiltInTable;

export interface RectangularShapeOptions extends CenteredShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface RectangularShape extends PropertiesOf<typeof OPTIONS> {
  toOptions(): RectangularShapeOptions;
}

/** Four corners about a centre. Subclasses say how long the sides are. */
export abstract class RectangularShape extends CenteredShape {
  static {
    declareOptions(this, OPTIONS);
  }

  override getArea(): number {
    return areaWithHoles([this.#ring], this.pathType);
  }

  override getPerimeter(): number {
    return lengthOnGround(this.#ring, this.pathType, true);
  }

  /** Metres across `heading`, and along it. */
  protected abstract [SIDES](): [width: number, height: number];

  protected override [OUTLINES](): Outline[] {
    return [outlineThrough(packPositions('ring', this.#ring), this.pathType, true)];
  }

  protected override [GEODESICS](tolerance: number): Position[][] {
    return [geodesicsThrough(this.#ring, this.pathType, true, tolerance)];
  }

  get #ring(): Position[] {
    return quadCorners(this.center, ...this[SIDES](), this.heading);
  }
}
