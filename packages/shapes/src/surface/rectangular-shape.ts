import type { PathType, Position } from '@westerly/core';
import { checkNumber, checkPathType } from '@westerly/core/internal';
import { packPositions } from '../packed-positions.js';
import { CenteredShape, type CenteredShapeOptions } from './centered-shape.js';
import { outlineThrough } from './outline/build.js';
import { geodesicsThrough } from './outline/geodesics.js';
import type { Outline } from './outline/outline.js';
import { quadCorners } from './quad-corners.js';
import { areaWithHoles, lengthOnGround } from './ring-measures.js';
import { GEODESICS, OUTLINES, RESHAPED } from './surface-shape.js';

export const SIDES = Symbol('sides');

export interface RectangularShapeOptions extends CenteredShapeOptions {
  readonly heading?: number;
  readonly pathType?: PathType;
}

/** Four corners about a centre. Subclasses say how long the sides are. */
export abstract class RectangularShape extends CenteredShape {
  #heading = 0;
  #pathType: PathType = 'greatCircle';

  /** Degrees clockwise from north. */
  get heading(): number {
    return this.#heading;
  }
  set heading(value: number) {
    this.#heading = checkNumber('heading', value);
    this[RESHAPED]();
  }

  /** How the corners are joined. */
  get pathType(): PathType {
    return this.#pathType;
  }
  set pathType(value: PathType) {
    this.#pathType = checkPathType('pathType', value);
    this[RESHAPED]();
    // The same corners now make other edges everywhere.
    this.changed();
  }

  getArea(): number {
    return areaWithHoles([this.#ring], this.#pathType);
  }

  getPerimeter(): number {
    return lengthOnGround(this.#ring, this.#pathType, true);
  }

  override toOptions(): RectangularShapeOptions {
    return { ...super.toOptions(), heading: this.#heading, pathType: this.#pathType };
  }

  /** Metres across `heading`, and along it. */
  protected abstract [SIDES](): [width: number, height: number];

  protected [OUTLINES](): Outline[] {
    return [outlineThrough(packPositions('ring', this.#ring), this.#pathType, true)];
  }

  protected [GEODESICS](tolerance: number): Position[][] {
    return [geodesicsThrough(this.#ring, this.#pathType, true, tolerance)];
  }

  get #ring(): Position[] {
    return quadCorners(this.center, ...this[SIDES](), this.#heading);
  }
}
