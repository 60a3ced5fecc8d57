import { interpolate, type Position } from '@westerly/core';
import { checkPosition, type Carry } from '@westerly/core/internal';
import { applyShapeOptions } from '../shape.js';
import { Airspace, CARRY, checkSize, levelsOf, ORIGIN, VOLUMES, type AirspaceOptions } from './airspace.js';
import { prismsOfLegs, type Leg } from './geometry/legs.js';
import type { Prism } from './geometry/prism.js';

export interface BoxOptions extends AirspaceOptions {
  readonly start?: Position;
  readonly end?: Position;
  readonly leftWidth?: number;
  readonly rightWidth?: number;
}

/** A straight corridor with square ends: by itself, or as a leg of a `TrackAirspace`. */
export class Box extends Airspace {
  #start = ORIGIN;
  #end = ORIGIN;
  #leftWidth = 1;
  #rightWidth = 1;

  constructor(options: BoxOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'Box';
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

  /** Metres from the centre line, facing the end. Default 1. */
  get leftWidth(): number {
    return this.#leftWidth;
  }
  set leftWidth(value: number) {
    this.#leftWidth = checkSize('leftWidth', value);
    this.changed();
  }

  /** Metres from the centre line, facing the end. Default 1. */
  get rightWidth(): number {
    return this.#rightWidth;
  }
  set rightWidth(value: number) {
    this.#rightWidth = checkSize('rightWidth', value);
    this.changed();
  }

  override toOptions(): BoxOptions {
    const { start, end, leftWidth, rightWidth } = this;
    return { ...super.toOptions(), start, end, leftWidth, rightWidth };
  }

  [CARRY](carry: Carry): void {
    this.start = carry(this.#start);
    this.end = carry(this.#end);
  }

  protected get middle(): Position | undefined {
    return interpolate(this.#start, this.#end, 0.5);
  }

  protected [VOLUMES](): Prism[] {
    return prismsOfLegs([legOf(this)], true);
  }
}

export function legOf(box: Box): Leg {
  const { start, end, leftWidth, rightWidth } = box;
  return { start, end, leftWidth, rightWidth, levels: levelsOf(box), caps: box.enableCaps };
}
