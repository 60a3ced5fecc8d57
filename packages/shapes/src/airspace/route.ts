import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import {
  checkPositions,
  declareOptions,
  setOptions,
  type BuiltInTable,
  type Carry,
} from '@westerly/core/internal';
import { centerOf } from '../movable.js';
import { Airspace, CARRY, checkSize, levelsOf, VOLUMES, type AirspaceOptions } from './airspace.js';
import { prismsOfLegs } from './geometry/legs.js';
import type { Prism } from './geometry/prism.js';

const OPTIONS = {
  /** The centre line. Default none. */
  positions: { check: checkPositions, default: [] },
  /** Metres from side to side. Default 1. */
  width: { check: checkSize, default: 1 },
} satisfies BuiltInTable;

export interface RouteOptions extends AirspaceOptions, OptionsOf<typeof OPTIONS> {}

export interface Route extends PropertiesOf<typeof OPTIONS> {
  toOptions(): RouteOptions;
}

/**
 * A corridor of one width along geodesics through positions, mitred where it turns.
 *
 * @example
 * const positions: Position[] = [[8, 46], [8.5, 46.2], [9, 46]];
 * layer.add(new Route({ positions, width: 4000, lowerAltitude: 2000, upperAltitude: 3000 }));
 */
export class Route extends Airspace {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: RouteOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'Route';
  }

  override [CARRY](carry: Carry): void {
    this.positions = this.positions.map(carry);
  }

  protected override get middle(): Position | undefined {
    return centerOf(this.positions);
  }

  protected override [VOLUMES](): Prism[] {
    const half = this.width / 2;
    const shared = { leftWidth: half, rightWidth: half, levels: levelsOf(this), caps: this.enableCaps };
    const legs = this.positions.slice(1).map((end, i) => ({ ...shared, start: this.positions[i], end }));
    return prismsOfLegs(legs, false);
  }
}
