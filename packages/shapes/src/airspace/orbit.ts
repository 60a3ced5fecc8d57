import { interpolate, type Position } from '@westerly/core';
import { checkChoice, checkPosition, type Carry } from '@westerly/core/internal';
import { applyShapeOptions } from '../shape.js';
import { Airspace, CARRY, checkSize, levelsOf, ORIGIN, VOLUMES, type AirspaceOptions } from './airspace.js';
import { Prism } from './geometry/prism.js';
import { arcSide, Axis } from './geometry/sides.js';

/** Where an orbit lies, facing from its start to its end: astride that line, or wholly to one side. */
export type OrbitType = 'center' | 'left' | 'right';

export interface OrbitOptions extends AirspaceOptions {
  readonly start?: Position;
  readonly end?: Position;
  readonly width?: number;
  readonly orbitType?: OrbitType;
}

/** A racetrack: two straight sides, and a half circle beyond each of two points. */
export class Orbit extends Airspace {
  #start = ORIGIN;
  #end = ORIGIN;
  #width = 1;
  #orbitType: OrbitType = 'center';

  constructor(options: OrbitOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'Orbit';
  }

  get start(): Position {
    return this.#start;
  }
  set start(value: Position) {
    this.#start = checkPosition('start', value);
    this.changed();
  }

  get end(): Position {
    return this.#end;
  }
  set end(value: Position) {
    this.#end = checkPosition('end', value);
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

  /** Default `center`. */
  get orbitType(): OrbitType {
    return this.#orbitType;
  }
  set orbitType(value: OrbitType) {
    this.#orbitType = checkChoice('orbitType', value, ['center', 'left', 'right']);
    this.changed();
  }

  override toOptions(): OrbitOptions {
    const { start, end, width, orbitType } = this;
    return { ...super.toOptions(), start, end, width, orbitType };
  }

  [CARRY](carry: Carry): void {
    this.start = carry(this.#start);
    this.end = carry(this.#end);
  }

  protected get middle(): Position | undefined {
    return interpolate(this.#start, this.#end, 0.5);
  }

  protected [VOLUMES](): Prism[] {
    if (this.#width === 0) return [];
    const axis = new Axis(this.#start, this.#end);
    const radius = this.#width / 2;
    const shift = { center: 0, left: -radius, right: radius }[this.#orbitType];
    const [first, second] = [axis.place(0, shift), axis.place(axis.length, shift)];
    const straight = axis.length > 0;
    const chain = [
      ...(straight ? [axis.parallel(0, axis.length, shift + radius)] : []),
      arcSide(second.location, radius, second.azimuth, -180),
      ...(straight ? [axis.parallel(axis.length, 0, shift - radius)] : []),
      arcSide(first.location, radius, first.azimuth + 180, -180),
    ].map((side) => ({ ...side, smooth: true }));
    const center = axis.place(axis.length / 2, shift).location;
    return [new Prism({ chains: [chain], center, levels: levelsOf(this), caps: this.enableCaps })];
  }
}
