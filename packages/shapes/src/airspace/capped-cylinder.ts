import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import {
  checkPosition,
  declareOptions,
  setOptions,
  type BuiltInTable,
  type Carry,
} from '@westerly/core/internal';
import { Airspace, CARRY, checkSize, levelsOf, ORIGIN, VOLUMES, type AirspaceOptions } from './airspace.js';
import { Prism } from './geometry/prism.js';
import { circle } from './geometry/sides.js';

const OPTIONS = {
  /** The middle of its footprint. Default `[0, 0]`. */
  center: { check: checkPosition, default: ORIGIN },
  /** Metres along the ellipsoid. Default 0. */
  innerRadius: { check: checkSize, default: 0 },
  /** Metres along the ellipsoid. Default 1. */
  outerRadius: { check: checkSize, default: 1 },
} satisfies BuiltInTable;

export interface CappedCylinderOptions extends AirspaceOptions, OptionsOf<typeof OPTIONS> {}

export interface CappedCylinder extends PropertiesOf<typeof OPTIONS> {
  toOptions(): CappedCylinderOptions;
}

/**
 * An upright cylinder, or with an inner radius a tube.
 *
 * @example
 * layer.add(new CappedCylinder({ center: [8.55, 47.46], outerRadius: 9000, upperAltitude: 2500 }));
 */
export class CappedCylinder extends Airspace {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: CappedCylinderOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'CappedCylinder';
  }

  override [CARRY](carry: Carry): void {
    this.center = carry(this.center);
  }

  protected override get middle(): Position | undefined {
    return this.center;
  }

  protected override [VOLUMES](): Prism[] {
    const { center, innerRadius, outerRadius } = this;
    if (innerRadius >= outerRadius) return [];
    const chains = [outerRadius, innerRadius]
      .filter((radius) => radius > 0)
      .map((radius) => circle(center, radius));
    return [new Prism({ chains, center, levels: levelsOf(this), caps: this.enableCaps })];
  }
}
