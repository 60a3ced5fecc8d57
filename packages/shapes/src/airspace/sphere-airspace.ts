import type { Position } from '@westerly/core';
import { checkPosition, type Carry } from '@westerly/core/internal';
import { applyShapeOptions } from '../shape.js';
import { Airspace, CARRY, checkSize, ORIGIN, RAISE, VOLUMES, type AirspaceOptions } from './airspace.js';
import { Ball } from './geometry/ball.js';

export interface SphereAirspaceOptions extends AirspaceOptions {
  readonly center?: Position;
  readonly radius?: number;
}

/** A sphere. `lowerTerrainConforming` measures its centre from the ground; the other altitude options play no part. */
export class SphereAirspace extends Airspace {
  #center = ORIGIN;
  #radius = 1;

  constructor(options: SphereAirspaceOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'SphereAirspace';
  }

  /** With its altitude. */
  get center(): Position {
    return this.#center;
  }
  set center(value: Position) {
    this.#center = checkPosition('center', value);
    this.changed();
  }

  /** Metres. Default 1. */
  get radius(): number {
    return this.#radius;
  }
  set radius(value: number) {
    this.#radius = checkSize('radius', value);
    this.changed();
  }

  override toOptions(): SphereAirspaceOptions {
    const { center, radius } = this;
    return { ...super.toOptions(), center, radius };
  }

  /** The centre. */
  override get referencePosition(): Position {
    return this.#center;
  }

  override [RAISE](metres: number): void {
    const [longitude, latitude, altitude = 0] = this.#center;
    this.center = [longitude, latitude, altitude + metres];
  }

  [CARRY](carry: Carry): void {
    this.center = carry(this.#center);
  }

  protected get middle(): Position | undefined {
    return this.#center;
  }

  protected [VOLUMES](): Ball[] {
    return this.#radius > 0 ? [new Ball(this.#center, this.#radius, this.lowerTerrainConforming)] : [];
  }
}
