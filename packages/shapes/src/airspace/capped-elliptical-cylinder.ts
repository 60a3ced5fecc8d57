import type { Position } from '@westerly/core';
import { checkNumber, checkPosition, type Carry } from '@westerly/core/internal';
import { applyShapeOptions } from '../shape.js';
import { Airspace, CARRY, checkSize, levelsOf, ORIGIN, VOLUMES, type AirspaceOptions } from './airspace.js';
import { Prism } from './geometry/prism.js';
import { ellipse } from './geometry/sides.js';

export interface CappedEllipticalCylinderOptions extends AirspaceOptions {
  readonly center?: Position;
  readonly innerMinorRadius?: number;
  readonly innerMajorRadius?: number;
  readonly outerMinorRadius?: number;
  readonly outerMajorRadius?: number;
  readonly heading?: number;
}

/** An upright elliptical cylinder. It is hollow when both inner radii are above 0. */
export class CappedEllipticalCylinder extends Airspace {
  #center = ORIGIN;
  #innerMinorRadius = 0;
  #innerMajorRadius = 0;
  #outerMinorRadius = 1;
  #outerMajorRadius = 1;
  #heading = 0;

  constructor(options: CappedEllipticalCylinderOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'CappedEllipticalCylinder';
  }

  get center(): Position {
    return this.#center;
  }
  set center(value: Position) {
    this.#center = checkPosition('center', value);
    this.changed();
  }

  /** Metres across the heading. Default 0. */
  get innerMinorRadius(): number {
    return this.#innerMinorRadius;
  }
  set innerMinorRadius(value: number) {
    this.#innerMinorRadius = checkSize('innerMinorRadius', value);
    this.changed();
  }

  /** Metres along the heading. Default 0. */
  get innerMajorRadius(): number {
    return this.#innerMajorRadius;
  }
  set innerMajorRadius(value: number) {
    this.#innerMajorRadius = checkSize('innerMajorRadius', value);
    this.changed();
  }

  /** Metres across the heading. Default 1. */
  get outerMinorRadius(): number {
    return this.#outerMinorRadius;
  }
  set outerMinorRadius(value: number) {
    this.#outerMinorRadius = checkSize('outerMinorRadius', value);
    this.changed();
  }

  /** Metres along the heading. Default 1. */
  get outerMajorRadius(): number {
    return this.#outerMajorRadius;
  }
  set outerMajorRadius(value: number) {
    this.#outerMajorRadius = checkSize('outerMajorRadius', value);
    this.changed();
  }

  /** Of the major axis, in degrees clockwise from north. */
  get heading(): number {
    return this.#heading;
  }
  set heading(value: number) {
    this.#heading = checkNumber('heading', value);
    this.changed();
  }

  override toOptions(): CappedEllipticalCylinderOptions {
    const { center, innerMinorRadius, innerMajorRadius, outerMinorRadius, outerMajorRadius, heading } = this;
    return {
      ...super.toOptions(),
      center,
      innerMinorRadius,
      innerMajorRadius,
      outerMinorRadius,
      outerMajorRadius,
      heading,
    };
  }

  [CARRY](carry: Carry): void {
    this.center = carry(this.#center);
  }

  protected get middle(): Position | undefined {
    return this.#center;
  }

  protected [VOLUMES](): Prism[] {
    const { center, innerMinorRadius, innerMajorRadius, outerMinorRadius, outerMajorRadius, heading } = this;
    if (innerMinorRadius >= outerMinorRadius || innerMajorRadius >= outerMajorRadius) return [];
    const chains = [ellipse(center, outerMajorRadius, outerMinorRadius, heading)];
    if (innerMinorRadius > 0 && innerMajorRadius > 0)
      chains.push(ellipse(center, innerMajorRadius, innerMinorRadius, heading));
    return [new Prism({ chains, center, levels: levelsOf(this), caps: this.enableCaps })];
  }
}
