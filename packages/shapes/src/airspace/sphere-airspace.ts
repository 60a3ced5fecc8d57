import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import {
  checkPosition,
  declareOptions,
  setOptions,
  type BuiltInTable,
  type Carry,
} from '@westerly/core/internal';
import { Airspace, CARRY, checkSize, ORIGIN, RAISE, VOLUMES, type AirspaceOptions } from './airspace.js';
import { Ball } from './geometry/ball.js';

const OPTIONS = {
  /** The centre, with its altitude in metres. Default `[0, 0]`. */
  center: { check: checkPosition, default: ORIGIN },
  /** Metres. Default 1. */
  radius: { check: checkSize, default: 1 },
} satisfies BuiltInTable;

export interface SphereAirspaceOptions extends AirspaceOptions, OptionsOf<typeof OPTIONS> {}

export interface SphereAirspace extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SphereAirspaceOptions;
}

/**
 * A sphere. `lowerTerrainConforming` measures its centre from the ground; the other altitude options play no part.
 *
 * @example
 * layer.add(new SphereAirspace({ center: [8, 46, 5000], radius: 2000 }));
 */
export class SphereAirspace extends Airspace {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: SphereAirspaceOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'SphereAirspace';
  }

  /** The centre. */
  override get referencePosition(): Position {
    return this.center;
  }

  override [RAISE](metres: number): void {
    const [longitude, latitude, altitude = 0] = this.center;
    this.center = [longitude, latitude, altitude + metres];
  }

  override [CARRY](carry: Carry): void {
    this.center = carry(this.center);
  }

  protected override get middle(): Position | undefined {
    return this.center;
  }

  protected override [VOLUMES](): Ball[] {
    return this.radius > 0 ? [new Ball(this.center, this.radius, this.lowerTerrainConforming)] : [];
  }
}
