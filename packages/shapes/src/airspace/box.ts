import { interpolate, type OptionsOf, type Position, type PropertiesOf } from '@westerly/core';
import {
  checkPosition,
  declareOptions,
  setOptions,
  type BuiltInTable,
  type Carry,
} from '@westerly/core/internal';
import { Airspace, CARRY, checkSize, levelsOf, ORIGIN, VOLUMES, type AirspaceOptions } from './airspace.js';
import { prismsOfLegs, type Leg } from './geometry/legs.js';
import type { Prism } from './geometry/prism.js';

const OPTIONS = {
  /** Where the centre line starts. Default `[0, 0]`. */
  start: { check: checkPosition, default: ORIGIN },
  /** Where the centre line ends. Default `[0, 0]`. */
  end: { check: checkPosition, default: ORIGIN },
  /** Metres from the centre line, facing the end. Default 1. */
  leftWidth: { check: checkSize, default: 1 },
  /** Metres from the centre line, facing the end. Default 1. */
  rightWidth: { check: checkSize, default: 1 },
} satisfies BuiltInTable;

export interface BoxOptions extends AirspaceOptions, OptionsOf<typeof OPTIONS> {}

export interface Box extends PropertiesOf<typeof OPTIONS> {
  toOptions(): BoxOptions;
}

/**
 * A straight corridor with square ends: by itself, or as a leg of a `TrackAirspace`.
 *
 * @example
 * layer.add(new Box({ start: [8, 46], end: [8.3, 46], leftWidth: 2000, rightWidth: 2000, upperAltitude: 3000 }));
 */
export class Box extends Airspace {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: BoxOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'Box';
  }

  override [CARRY](carry: Carry): void {
    this.start = carry(this.start);
    this.end = carry(this.end);
  }

  protected override get middle(): Position | undefined {
    return interpolate(this.start, this.end, 0.5);
  }

  protected override [VOLUMES](): Prism[] {
    return prismsOfLegs([legOf(this)], true);
  }
}

export function legOf(box: Box): Leg {
  const { start, end, leftWidth, rightWidth } = box;
  return { start, end, leftWidth, rightWidth, levels: levelsOf(box), caps: box.enableCaps };
}
