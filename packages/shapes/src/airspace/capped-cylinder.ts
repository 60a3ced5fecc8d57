import type { Position } from '@westerly/core';
import { checkPosition, type Carry } from '@westerly/core/internal';
import { applyShapeOptions } from '../shape.js';
import { Airspace, CARRY, checkSize, levelsOf, ORIGIN, VOLUMES, type AirspaceOptions } from './airspace.js';
import { Prism } from './geometry/prism.js';
import { circle } from './geometry/sides.js';

export interface CappedCylinderOptions extends AirspaceOptions {
  readonly center?: Position;
  readonly innerRadius?: number;
  readonly outerRadius?: number;
}

/** An upright cylinder, or with an inner radius a tube. */
export class CappedCylinder extends Airspace {
  #center = ORIGIN;
  #innerRadius = 0;
  #outerRadius = 1;

  constructor(options: CappedCylinderOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'CappedCylinder';
  }

  get center(): Position {
    return this.#center;
  }
  set center(value: Position) {
    this.#center = checkPosition('center', value);
    this.changed();
  }

  /** Metres along the ellipsoid. Default 0. */
  get innerRadius(): number {
    return this.#innerRadius;
  }
  set innerRadius(value: number) {
    this.#innerRadius = checkSize('innerRadius', value);
    this.changed();
  }

  /** Metres along the ellipsoid. Default 1. */
  get outerRadius(): number {
    return this.#outerRadius;
  }
  set outerRadius(value: number) {
    this.#outerRadius = checkSize('outerRadius', value);
    this.changed();
  }

  override toOptions(): CappedCylinderOptions {
    const { center, innerRadius, outerRadius } = this;
    return { ...super.toOptions(), center, innerRadius, outerRadius };
  }

  [CARRY](carry: Carry): void {
    this.center = carry(this.#center);
  }

  protected get middle(): Position | undefined {
    return this.#center;
  }

  protected [VOLUMES](): Prism[] {
    const { center, innerRadius, outerRadius } = this;
    if (innerRadius >= outerRadius) return [];
    const chains = [outerRadius, innerRadius]
      .filter((radius) => radius > 0)
      .map((radius) => circle(center, radius));
    return [new Prism({ chains, center, levels: levelsOf(this), caps: this.enableCaps })];
  }
}
