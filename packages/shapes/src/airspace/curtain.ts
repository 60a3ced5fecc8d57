import type { PathType, Position } from '@westerly/core';
import { checkBoolean, checkPathType, checkPositions, type Carry } from '@westerly/core/internal';
import { centerOf } from '../movable.js';
import { applyShapeOptions } from '../shape.js';
import { Airspace, CARRY, levelsOf, RAISE, VOLUMES, type AirspaceOptions } from './airspace.js';
import { Prism } from './geometry/prism.js';
import { chainThrough } from './geometry/sides.js';

export interface CurtainOptions extends AirspaceOptions {
  readonly positions?: readonly Position[];
  readonly pathType?: PathType;
  readonly applyPositionAltitude?: boolean;
}

/** A wall along a line. It has no thickness, so it contains nothing, but a path can cross it. */
export class Curtain extends Airspace {
  #positions: readonly Position[] = [];
  #pathType: PathType = 'greatCircle';
  #applyPositionAltitude = false;

  constructor(options: CurtainOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'Curtain';
  }

  get positions(): readonly Position[] {
    return this.#positions;
  }
  set positions(value: readonly Position[]) {
    this.#positions = checkPositions('positions', value);
    this.changed();
  }

  /** Default `greatCircle`. */
  get pathType(): PathType {
    return this.#pathType;
  }
  set pathType(value: PathType) {
    this.#pathType = checkPathType('pathType', value);
    this.changed();
  }

  /** Has the top follow the positions' altitudes, in place of `upperAltitude`. */
  get applyPositionAltitude(): boolean {
    return this.#applyPositionAltitude;
  }
  set applyPositionAltitude(value: boolean) {
    this.#applyPositionAltitude = checkBoolean('applyPositionAltitude', value);
    this.changed();
  }

  override toOptions(): CurtainOptions {
    const { positions, pathType, applyPositionAltitude } = this;
    return { ...super.toOptions(), positions, pathType, applyPositionAltitude };
  }

  override [RAISE](metres: number): void {
    super[RAISE](metres);
    if (this.#applyPositionAltitude)
      this.positions = this.#positions.map(([x, y, altitude = 0]) => [x, y, altitude + metres]);
  }

  [CARRY](carry: Carry): void {
    this.positions = this.#positions.map(carry);
  }

  protected get middle(): Position | undefined {
    return centerOf(this.#positions);
  }

  protected [VOLUMES](): Prism[] {
    const rising = this.#applyPositionAltitude;
    const [chain, center] = [chainThrough(this.#positions, this.#pathType, { rising }), this.middle];
    if (!center || chain.length === 0) return [];
    const levels = { ...levelsOf(this), upperAltitude: rising ? 0 : this.upperAltitude };
    return [new Prism({ chains: [chain], center, levels, caps: false, closed: false })];
  }
}
