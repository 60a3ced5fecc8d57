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

export interface SurfaceQuadOptions extends CenteredShapeOptions {
  readonly width?: number;
  readonly height?: number;
  readonly heading?: number;
  readonly pathType?: PathType;
}

/** A rectangle on the ground. Its corners are half a diagonal from its centre. */
export class SurfaceQuad extends CenteredShape {
  #width = 0;
  #height = 0;
  #heading = 0;
  #pathType: PathType = 'greatCircle';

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

  override toOptions(): SurfaceQuadOptions {
    return {
      ...super.toOptions(),
      width: this.#width,
      height: this.#height,
      heading: this.#heading,
      pathType: this.#pathType,
    };
  }

  protected [OUTLINES](): Outline[] {
    return [outlineThrough(packPositions('ring', this.#ring), this.#pathType, true)];
  }

  protected [GEODESICS](tolerance: number): Position[][] {
    return [geodesicsThrough(this.#ring, this.#pathType, true, tolerance)];
  }

  get #ring(): Position[] {
    return quadCorners(this.center, this.#width, this.#height, this.#heading);
  }
}
