import { checkNumber, checkObject, modulo } from '@westerly/core/internal';
import { levelsOf, VOLUMES } from './airspace.js';
import { CappedCylinder, type CappedCylinderOptions } from './capped-cylinder.js';
import { Prism } from './geometry/prism.js';
import { arcSide, edgeSide } from './geometry/sides.js';

export interface PartialCappedCylinderOptions extends CappedCylinderOptions {
  readonly leftAzimuth?: number;
  readonly rightAzimuth?: number;
}

/** The part of a cylinder from the left azimuth clockwise to the right. Equal azimuths give all of it. */
export class PartialCappedCylinder extends CappedCylinder {
  #leftAzimuth = 0;
  #rightAzimuth = 360;

  constructor(options: PartialCappedCylinderOptions = {}) {
    const { leftAzimuth = 0, rightAzimuth = 360, ...others } = checkObject('options', options);
    super(others);
    this.leftAzimuth = leftAzimuth;
    this.rightAzimuth = rightAzimuth;
  }

  override get kind(): string {
    return 'PartialCappedCylinder';
  }

  /** Degrees clockwise from north. Default 0. */
  get leftAzimuth(): number {
    return this.#leftAzimuth;
  }
  set leftAzimuth(value: number) {
    this.#leftAzimuth = checkNumber('leftAzimuth', value);
    this.changed();
  }

  /** Degrees clockwise from north. Default 360. */
  get rightAzimuth(): number {
    return this.#rightAzimuth;
  }
  set rightAzimuth(value: number) {
    this.#rightAzimuth = checkNumber('rightAzimuth', value);
    this.changed();
  }

  override toOptions(): PartialCappedCylinderOptions {
    const { leftAzimuth, rightAzimuth } = this;
    return { ...super.toOptions(), leftAzimuth, rightAzimuth };
  }

  protected override [VOLUMES](): Prism[] {
    const { center, innerRadius, outerRadius, leftAzimuth } = this;
    const sweep = modulo(this.#rightAzimuth - leftAzimuth, 360);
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
