import type { PathType, Position } from '@westerly/core';
import { checkNumber, checkPathType } from '@westerly/core/internal';
import { packPositions } from '../packed-positions.js';
import { applyShapeOptions } from '../shape.js';
import { CenteredShape, type CenteredShapeOptions } from './centered-shape.js';
import { outlineThrough } from './outline/build.js';
import { geodesicsThrough } from './outline/geodesics.js';
import type { Outline } from './outline/outline.js';
import { quadCorners } from './quad-corners.js';
import { areaWithHoles, lengthOnGround } from './ring-measures.js';
import { GEODESICS, OUTLINES, RESHAPED } from './surface-shape.js';

export interface SurfaceSquareOptions extends CenteredShapeOptions {
  readonly size?: number;
  readonly heading?: number;
  readonly pathType?: PathType;
}

/** A square on the ground. Its corners are half a diagonal from its centre. */
export class SurfaceSquare extends CenteredShape {
  #size = 0;
  #heading = 0;
  #pathType: PathType = 'greatCircle';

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

  override toOptions(): SurfaceSquareOptions {
    return { ...super.toOptions(), size: this.#size, heading: this.#heading, pathType: this.#pathType };
  }

  protected [OUTLINES](): Outline[] {
    return [outlineThrough(packPositions('ring', this.#ring), this.#pathType, true)];
  }

  protected [GEODESICS](tolerance: number): Position[][] {
    return [geodesicsThrough(this.#ring, this.#pathType, true, tolerance)];
  }

  get #ring(): Position[] {
    return quadCorners(this.center, this.#size, this.#size, this.#heading);
  }
}
