import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import {
  checkPathType,
  checkPosition,
  declareOptions,
  setOptions,
  type BuiltInTable,
  type Carry,
} from '@westerly/core/internal';
import { checkBoundaries } from '../boundaries.js';
import { centerOf } from '../movable.js';
import { Airspace, CARRY, levelsOf, VOLUMES, type AirspaceOptions } from './airspace.js';
import { polygonParts } from './geometry/polygon-parts.js';
import { Prism } from './geometry/prism.js';

const OPTIONS = {
  /** An outer ring, then any holes. Default none. */
  boundaries: { check: checkBoundaries, default: [] },
  /** How the edges run between the positions. Default `greatCircle`. */
  pathType: { check: checkPathType, default: 'greatCircle' },
  /** Makes a conforming floor or ceiling flat, measured from the ground at this one place. Default none. */
  groundReference: { check: checkPosition },
} satisfies BuiltInTable;

export interface PolygonAirspaceOptions extends AirspaceOptions, OptionsOf<typeof OPTIONS> {}

export interface PolygonAirspace extends PropertiesOf<typeof OPTIONS> {
  toOptions(): PolygonAirspaceOptions;
}

/**
 * A polygon, with any holes, between a floor and a ceiling.
 *
 * @example
 * const ring: Position[] = [[8, 46], [9, 46], [9, 47]];
 * layer.add(new PolygonAirspace({ boundaries: [ring], lowerAltitude: 1500, upperAltitude: 4000 }));
 */
export class PolygonAirspace extends Airspace {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: PolygonAirspaceOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'PolygonAirspace';
  }

  override [CARRY](carry: Carry): void {
    this.boundaries = this.boundaries.map((ring) => ring.map(carry));
    this.groundReference &&= carry(this.groundReference);
  }

  protected override get middle(): Position | undefined {
    return centerOf(this.boundaries[0] ?? []);
  }

  protected override [VOLUMES](): Prism[] {
    const { groundReference } = this;
    const parts = polygonParts(this.boundaries, this.pathType);
    const levels = { ...levelsOf(this), ...(groundReference && { groundReference }) };
    return parts ? [new Prism({ ...parts, levels, caps: this.enableCaps })] : [];
  }
}
