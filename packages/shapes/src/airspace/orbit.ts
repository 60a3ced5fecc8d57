import { interpolate, type OptionsOf, type Position, type PropertiesOf } from '@westerly/core';
import {
  checkPosition,
  declareOptions,
  oneOf,
  setOptions,
  type BuiltInTable,
  type Carry,
} from '@westerly/core/internal';
import { Airspace, CARRY, checkSize, levelsOf, ORIGIN, VOLUMES, type AirspaceOptions } from './airspace.js';
import { Prism } from './geometry/prism.js';
import { arcSide, Axis } from './geometry/sides.js';

/** Where an orbit lies, facing from its start to its end: astride that line, or wholly to one side. */
export type OrbitType = 'center' | 'left' | 'right';

const OPTIONS = {
  /** Where the centre line starts. Default `[0, 0]`. */
  start: { check: checkPosition, default: ORIGIN },
  /** Where the centre line ends. Default `[0, 0]`. */
  end: { check: checkPosition, default: ORIGIN },
  /** Metres from side to side. Default 1. */
  width: { check: checkSize, default: 1 },
  /** Which side of the line from `start` to `end` it lies on. Default `center`. */
  orbitType: { check: oneOf('center', 'left', 'right'), default: 'center' },
} satisfies BuiltInTable;

export interface OrbitOptions extends AirspaceOptions, OptionsOf<typeof OPTIONS> {}

export interface Orbit extends PropertiesOf<typeof OPTIONS> {
  toOptions(): OrbitOptions;
}

/**
 * A racetrack: two straight sides, and a half circle beyond each of two points.
 *
 * @example
 * layer.add(new Orbit({ start: [8, 47], end: [8.3, 47], width: 9000, lowerAltitude: 2000, upperAltitude: 4000 }));
 */
export class Orbit extends Airspace {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: OrbitOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'Orbit';
  }

  override [CARRY](carry: Carry): void {
    this.start = carry(this.start);
    this.end = carry(this.end);
  }

  protected override get middle(): Position | undefined {
    return interpolate(this.start, this.end, 0.5);
  }

  protected override [VOLUMES](): Prism[] {
    if (this.width === 0) return [];
    const axis = new Axis(this.start, this.end);
    const radius = this.width / 2;
    const shift = { center: 0, left: -radius, right: radius }[this.orbitType];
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
