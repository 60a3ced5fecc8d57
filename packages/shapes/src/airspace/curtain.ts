import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import {
  checkBoolean,
  checkPathType,
  checkPositions,
  declareOptions,
  setOptions,
  type BuiltInTable,
  type Carry,
} from '@westerly/core/internal';
import { centerOf } from '../movable.js';
import { Airspace, CARRY, levelsOf, RAISE, VOLUMES, type AirspaceOptions } from './airspace.js';
import { Prism } from './geometry/prism.js';
import { chainThrough } from './geometry/sides.js';

const OPTIONS = {
  /** The line that the wall stands along. Default none. */
  positions: { check: checkPositions, default: [] },
  /** How the edges run between the positions. Default `greatCircle`. */
  pathType: { check: checkPathType, default: 'greatCircle' },
  /** Has the top follow the positions' altitudes, in place of `upperAltitude`. Default false. */
  applyPositionAltitude: { check: checkBoolean, default: false },
} satisfies BuiltInTable;

export interface CurtainOptions extends AirspaceOptions, OptionsOf<typeof OPTIONS> {}

export interface Curtain extends PropertiesOf<typeof OPTIONS> {
  toOptions(): CurtainOptions;
}

/**
 * A wall along a line. It has no thickness, so it contains nothing, but a path can cross it.
 *
 * @example
 * layer.add(new Curtain({ positions: [[8, 46], [8.5, 46.2], [9, 46]], upperAltitude: 5000 }));
 */
export class Curtain extends Airspace {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: CurtainOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'Curtain';
  }

  override [RAISE](metres: number): void {
    super[RAISE](metres);
    if (this.applyPositionAltitude)
      this.positions = this.positions.map(([x, y, altitude = 0]) => [x, y, altitude + metres]);
  }

  override [CARRY](carry: Carry): void {
    this.positions = this.positions.map(carry);
  }

  protected override get middle(): Position | undefined {
    return centerOf(this.positions);
  }

  protected override [VOLUMES](): Prism[] {
    const rising = this.applyPositionAltitude;
    const [chain, center] = [chainThrough(this.positions, this.pathType, { rising }), this.middle];
    if (!center || chain.length === 0) return [];
    const levels = { ...levelsOf(this), upperAltitude: rising ? 0 : this.upperAltitude };
    return [new Prism({ chains: [chain], center, levels, caps: false, closed: false })];
  }
}
