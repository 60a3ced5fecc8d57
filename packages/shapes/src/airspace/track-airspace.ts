import type { DrawContext, Position } from '@westerly/core';
import { checkBoolean } from '@westerly/core/internal';
import { ShapeAttributes } from '../attributes.js';
import { centerOf } from '../movable.js';
import { levelsOf, VOLUMES, type AirspaceOptions } from './airspace.js';
import { Box, legOf, type BoxOptions } from './box.js';
import { applyCompoundOptions, CompoundAirspace, memberOptions, toMembers } from './compound-airspace.js';
import { prismsOfLegs } from './geometry/legs.js';
import { Prism } from './geometry/prism.js';
import { edgeSide } from './geometry/sides.js';

export interface TrackAirspaceOptions extends AirspaceOptions {
  readonly legs?: readonly (Box | BoxOptions)[];
  readonly enableInnerCaps?: boolean;
  readonly enableCenterLine?: boolean;
}

/** Boxes, each with its own widths and altitudes. One that starts where the last ended, at the same altitudes, is mitred to it. */
export class TrackAirspace extends CompoundAirspace {
  #legs: readonly Box[] = [];
  #enableInnerCaps = true;
  #enableCenterLine = false;

  constructor(options: TrackAirspaceOptions = {}) {
    super(options);
    applyCompoundOptions(this, options);
  }

  override get kind(): string {
    return 'TrackAirspace';
  }

  /** Takes instances or their options. A change to a leg shows in the track. */
  get legs(): readonly Box[] {
    return this.#legs;
  }
  set legs(value: readonly (Box | BoxOptions)[]) {
    this.#legs = toMembers('legs', value, Box);
    this.changed();
  }

  /** Draws the wall between two legs that are mitred together. Default true. */
  get enableInnerCaps(): boolean {
    return this.#enableInnerCaps;
  }
  set enableInnerCaps(value: boolean) {
    this.#enableInnerCaps = checkBoolean('enableInnerCaps', value);
    this.changed();
  }

  /** Draws each leg's centre line on its floor and ceiling, in the outline's colour. */
  get enableCenterLine(): boolean {
    return this.#enableCenterLine;
  }
  set enableCenterLine(value: boolean) {
    this.#enableCenterLine = checkBoolean('enableCenterLine', value);
    this.changed();
  }

  override toOptions(): TrackAirspaceOptions & { readonly legs: readonly BoxOptions[] } {
    const { enableInnerCaps, enableCenterLine } = this;
    return { ...super.toOptions(), legs: this.#legs.map(memberOptions), enableInnerCaps, enableCenterLine };
  }

  override render(dc: DrawContext): void {
    super.render(dc);
    if (!this.#enableCenterLine || !this.visible || dc.mode === '2d') return;
    const look = new ShapeAttributes({
      ...this.activeAttributes.toOptions(),
      drawInterior: false,
      drawOutline: true,
    });
    for (const leg of this.#legs) {
      const chains = [[edgeSide(leg.start, leg.end)]];
      new Prism({ chains, center: leg.start, levels: levelsOf(leg), caps: false, closed: false }).draw(
        dc,
        look,
      );
    }
  }

  protected get members(): readonly Box[] {
    return this.#legs;
  }

  protected get middle(): Position | undefined {
    return centerOf(this.#legs.flatMap((leg) => [leg.start, leg.end]));
  }

  protected [VOLUMES](): Prism[] {
    const legs = this.#legs.map((box) => ({ ...legOf(box), caps: this.enableCaps && box.enableCaps }));
    return prismsOfLegs(legs, this.#enableInnerCaps);
  }
}
