import type { OptionsOf, PropertiesOf } from '@westerly/core';
import { checkNumber, declareOptions, modulo, setOptions, type BuiltInTable } from '@westerly/core/internal';
import { levelsOf, VOLUMES } from './airspace.js';
import { CappedCylinder, type CappedCylinderOptions } from './capped-cylinder.js';
import { Prism } from './geometry/prism.js';
import { arcSide, edgeSide } from './geometry/sides.js';

const OPTIONS = {
  /** Degrees clockwise from north. Default 0. */
  leftAzimuth: { check: checkNumber, default: 0 },
  /** Degrees clockwise from north. Default 360. */
  rightAzimuth: { check: checkNumber, default: 360 },
} satisfies BuiltInTable;

export interface PartialCappedCylinderOptions extends CappedCylinderOptions, OptionsOf<typeof OPTIONS> {}

export interface PartialCappedCylinder extends PropertiesOf<typeof OPTIONS> {
  toOptions(): PartialCappedCylinderOptions;
}

/**
 * The part of a cylinder from the left azimuth clockwise to the right. Equal azimuths give all of it.
 *
 * @example
 * const sweep = { leftAzimuth: 30, rightAzimuth: 120 };
 * layer.add(new PartialCappedCylinder({ center: [8, 46], outerRadius: 9000, ...sweep, upperAltitude: 2500 }));
 */
export class PartialCappedCylinder extends CappedCylinder {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: PartialCappedCylinderOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'PartialCappedCylinder';
  }

  protected override [VOLUMES](): Prism[] {
    const { center, innerRadius, outerRadius, leftAzimuth } = this;
    const sweep = modulo(this.rightAzimuth - leftAzimuth, 360);
    if (sweep === 0 || innerRadius >= outerRadius) return super[VOLUMES]();
    const outer = arcSide(center, outerRadius, leftAzimuth, sweep);
    const inner = innerRadius > 0 ? [arcSide(center, innerRadius, leftAzimuth + sweep, -sweep)] : [];
    const chain = [
      outer,
      edgeSide(outer.at(1), inner[0]?.at(0) ?? center),
      ...inner,
      edgeSide(inner[0]?.at(1) ?? center, outer.at(0)),
    ];
    return [new Prism({ chains: [chain], center, levels: levelsOf(this), caps: this.enableCaps })];
  }
}
