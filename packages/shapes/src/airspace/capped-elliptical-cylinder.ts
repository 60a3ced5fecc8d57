import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import {
  checkNumber,
  checkPosition,
  declareOptions,
  setOptions,
  type BuiltInTable,
  type Carry,
} from '@westerly/core/internal';
import { Airspace, CARRY, checkSize, levelsOf, ORIGIN, VOLUMES, type AirspaceOptions } from './airspace.js';
import { Prism } from './geometry/prism.js';
import { ellipse } from './geometry/sides.js';

const OPTIONS = {
  /** The middle of its footprint. Default `[0, 0]`. */
  center: { check: checkPosition, default: ORIGIN },
  /** Metres across the heading. Default 0. */
  innerMinorRadius: { check: checkSize, default: 0 },
  /** Metres along the heading. Default 0. */
  innerMajorRadius: { check: checkSize, default: 0 },
  /** Metres across the heading. Default 1. */
  outerMinorRadius: { check: checkSize, default: 1 },
  /** Metres along the heading. Default 1. */
  outerMajorRadius: { check: checkSize, default: 1 },
  /** Of the major axis, in degrees clockwise from north. Default 0. */
  heading: { check: checkNumber, default: 0 },
} satisfies BuiltInTable;

export interface CappedEllipticalCylinderOptions extends AirspaceOptions, OptionsOf<typeof OPTIONS> {}

export interface CappedEllipticalCylinder extends PropertiesOf<typeof OPTIONS> {
  toOptions(): CappedEllipticalCylinderOptions;
}

/**
 * An upright elliptical cylinder. It is hollow when both inner radii are above 0.
 *
 * @example
 * const radii = { outerMajorRadius: 9000, outerMinorRadius: 4000 };
 * layer.add(new CappedEllipticalCylinder({ center: [8, 46], ...radii, heading: 30, upperAltitude: 2500 }));
 */
export class CappedEllipticalCylinder extends Airspace {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: CappedEllipticalCylinderOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'CappedEllipticalCylinder';
  }

  override [CARRY](carry: Carry): void {
    this.center = carry(this.center);
  }

  protected override get middle(): Position | undefined {
    return this.center;
  }

  protected override [VOLUMES](): Prism[] {
    const { center, innerMinorRadius, innerMajorRadius, outerMinorRadius, outerMajorRadius, heading } = this;
    if (innerMinorRadius >= outerMinorRadius || innerMajorRadius >= outerMajorRadius) return [];
    const chains = [ellipse(center, outerMajorRadius, outerMinorRadius, heading)];
    if (innerMinorRadius > 0 && innerMajorRadius > 0)
      chains.push(ellipse(center, innerMajorRadius, innerMinorRadius, heading));
    return [new Prism({ chains, center, levels: levelsOf(this), caps: this.enableCaps })];
  }
}
