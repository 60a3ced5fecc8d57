import type { DrawContext, OptionsOf, Position, PropertiesOf } from '@westerly/core';
import {
  checkBoolean,
  declareOptions,
  ownAccessor,
  setOptions,
  type BuiltInTable,
} from '@westerly/core/internal';
import { ShapeAttributes } from '../attributes.js';
import { centerOf } from '../movable.js';
import { levelsOf, VOLUMES, type AirspaceOptions } from './airspace.js';
import { Box, legOf, type BoxOptions } from './box.js';
import { CompoundAirspace, memberOptions, toMembers } from './compound-airspace.js';
import { prismsOfLegs } from './geometry/legs.js';
import { Prism } from './geometry/prism.js';
import { edgeSide } from './geometry/sides.js';

const OPTIONS = {
  /** Takes instances or their options. A change to a leg shows in the track. Default none. */
  legs: ownAccessor<readonly (Box | BoxOptions)[]>({ copy: memberOptions }),
  /** Draws the wall between two legs that are mitred together. Default true. */
  enableInnerCaps: { check: checkBoolean, default: true },
  /** Draws each leg's centre line on its floor and ceiling, in the outline's colour. Default false. */
  enableCenterLine: { check: checkBoolean, default: false },
} satisfies BuiltInTable;

export interface TrackAirspaceOptions extends AirspaceOptions, OptionsOf<typeof OPTIONS> {}

export interface TrackAirspace extends PropertiesOf<typeof OPTIONS> {
  toOptions(): TrackAirspaceOptions & { readonly legs: readonly BoxOptions[] };
}

/**
 * Boxes, each with its own widths and altitudes. One that starts where the last ended, at the same altitudes, is
 * mitred to it.
 *
 * @example
 * const size = { leftWidth: 2000, rightWidth: 2000, upperAltitude: 3000 };
 * const first = new Box({ start: [8, 46], end: [8.3, 46], ...size });
 * const second = new Box({ start: [8.3, 46], end: [8.5, 46.2], ...size });
 * layer.add(new TrackAirspace({ legs: [first, second] }));
 */
export class TrackAirspace extends CompoundAirspace implements PropertiesOf<typeof OPTIONS> {
  #legs: readonly Box[] = [];

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: TrackAirspaceOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'TrackAirspace';
  }

  get legs(): readonly Box[] {
    return this.#legs;
  }
  set legs(value: readonly (Box | BoxOptions)[]) {
    this.#legs = toMembers('legs', value, Box);
    this.changed();
  }

  override render(dc: DrawContext): void {
    super.render(dc);
    if (!this.enableCenterLine || !this.visible || dc.mode === '2d') return;
    const attributes = new ShapeAttributes({
      ...this.activeAttributes.toOptions(),
      drawInterior: false,
      drawOutline: true,
    });
    for (const leg of this.#legs) {
      const chains = [[edgeSide(leg.start, leg.end)]];
      new Prism({ chains, center: leg.start, levels: levelsOf(leg), caps: false, closed: false }).draw(dc, {
        attributes,
        onTop: this.alwaysOnTop,
      });
    }
  }

  protected get members(): readonly Box[] {
    return this.#legs;
  }

  protected override get middle(): Position | undefined {
    return centerOf(this.#legs.flatMap((leg) => [leg.start, leg.end]));
  }

  protected override [VOLUMES](): Prism[] {
    const legs = this.#legs.map((box) => ({ ...legOf(box), caps: this.enableCaps && box.enableCaps }));
    return prismsOfLegs(legs, this.enableInnerCaps);
  }
}
