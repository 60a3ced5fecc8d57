import type { Position } from '@westerly/core';
import { checkPositions, type Carry } from '@westerly/core/internal';
import { centerOf } from '../movable.js';
import { applyShapeOptions } from '../shape.js';
import { Airspace, CARRY, checkSize, levelsOf, VOLUMES, type AirspaceOptions } from './airspace.js';
import { prismsOfLegs } from './geometry/legs.js';
import type { Prism } from './geometry/prism.js';

export interface RouteOptions extends AirspaceOptions {
  readonly positions?: readonly Position[];
  readonly width?: number;
}

/** A corridor of one width along geodesics through positions, mitred where it turns. */
export class Route extends Airspace {
  #positions: readonly Position[] = [];
  #width = 1;

  constructor(options: RouteOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'Route';
  }

  get positions(): readonly Position[] {
    return this.#positions;
  }
  set positions(value: readonly Position[]) {
    this.#positions = checkPositions('positions', value);
    this.changed();
  }

  /** Metres from side to side. Default 1. */
  get width(): number {
    return this.#width;
  }
  set width(value: number) {
    this.#width = checkSize('width', value);
    this.changed();
  }

  override toOptions(): RouteOptions {
    const { positions, width } = this;
    return { ...super.toOptions(), positions, width };
  }

  [CARRY](carry: Carry): void {
    this.positions = this.#positions.map(carry);
  }

  protected get middle(): Position | undefined {
    return centerOf(this.#positions);
  }

  protected [VOLUMES](): Prism[] {
    const half = this.#width / 2;
    const shared = { leftWidth: half, rightWidth: half, levels: levelsOf(this), caps: this.enableCaps };
    const legs = this.#positions.slice(1).map((end, i) => ({ ...shared, start: this.#positions[i], end }));
    return prismsOfLegs(legs, false);
  }
}
