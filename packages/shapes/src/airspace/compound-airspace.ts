import type { DrawContext, Watchable } from '@westerly/core';
import {
  checkArray,
  checkObject,
  declareOptions,
  ownAccessor,
  WATCHED_PARTS,
  wrongType,
  type Carry,
} from '@westerly/core/internal';
import { Shape } from '../shape.js';
import { Airspace, CARRY, RAISE, type AirspaceOptions } from './airspace.js';

/** These overwrite the members' own, so a constructor sets them once the members are there. */
const LEVELS = {
  lowerAltitude: ownAccessor({ last: true }),
  upperAltitude: ownAccessor({ last: true }),
  lowerTerrainConforming: ownAccessor({ last: true }),
  upperTerrainConforming: ownAccessor({ last: true }),
};
/** What a member takes from the airspace that it is part of. */
const INHERITED = [
  'attributes',
  'highlightAttributes',
  'highlighted',
  'visible',
  'delegateOwner',
  'alwaysOnTop',
];

function without<T extends object>(options: T, keys: readonly string[]): T {
  return Object.fromEntries(Object.entries(options).filter(([key]) => !keys.includes(key))) as T;
}

/** The members as plain options, for `toOptions`. */
export function memberOptions(members: readonly object[]): AirspaceOptions[] {
  return (members as readonly Airspace[]).map((member) => without(member.toOptions(), INHERITED));
}

/** Keeps instances, and makes them from plain options. */
export function toMembers<Member extends Airspace>(
  name: string,
  value: unknown,
  kind: new (options?: object) => Member,
): readonly Member[] {
  return Object.freeze(
    Array.from(checkArray(name, value), (item, index) => {
      if (item instanceof kind) return item;
      if (item instanceof Shape)
        throw wrongType(`${name}[${index}]`, `a ${new kind().kind} or its options`, item);
      return new kind(checkObject(`${name}[${index}]`, item as object));
    }),
  );
}

/** An airspace made of others, styled and picked as one. Setting an altitude or its flag sets it on them all. */
export abstract class CompoundAirspace extends Airspace {
  static {
    declareOptions(this, LEVELS);
  }

  /** The lowest of the members' floors. */
  override get lowerAltitude(): number {
    const floors = this.members.map((member) => member.lowerAltitude);
    return floors.length > 0 ? floors.reduce((a, b) => Math.min(a, b)) : super.lowerAltitude;
  }
  override set lowerAltitude(value: number) {
    super.lowerAltitude = value;
    for (const member of this.members) member.lowerAltitude = value;
  }

  /** The highest of the members' ceilings. */
  override get upperAltitude(): number {
    const ceilings = this.members.map((member) => member.upperAltitude);
    return ceilings.length > 0 ? ceilings.reduce((a, b) => Math.max(a, b)) : super.upperAltitude;
  }
  override set upperAltitude(value: number) {
    super.upperAltitude = value;
    for (const member of this.members) member.upperAltitude = value;
  }

  /** Whether every member's floor conforms. */
  override get lowerTerrainConforming(): boolean {
    if (this.members.length === 0) return super.lowerTerrainConforming;
    return this.members.every((member) => member.lowerTerrainConforming);
  }
  override set lowerTerrainConforming(value: boolean) {
    super.lowerTerrainConforming = value;
    for (const member of this.members) member.lowerTerrainConforming = value;
  }

  /** Whether every member's ceiling conforms. */
  override get upperTerrainConforming(): boolean {
    if (this.members.length === 0) return super.upperTerrainConforming;
    return this.members.every((member) => member.upperTerrainConforming);
  }
  override set upperTerrainConforming(value: boolean) {
    super.upperTerrainConforming = value;
    for (const member of this.members) member.upperTerrainConforming = value;
  }

  /** Also goes up when a member changes. */
  override get stateKey(): number {
    return this.members.reduce((latest, member) => Math.max(latest, member.stateKey), super.stateKey);
  }

  /** The altitudes are left to the members, which would otherwise be overwritten. */
  override toOptions(): AirspaceOptions {
    return this.members.length > 0 ? without(super.toOptions(), Object.keys(LEVELS)) : super.toOptions();
  }

  override [CARRY](carry: Carry): void {
    for (const member of new Set(this.members)) member[CARRY](carry);
    this.changed();
  }

  override [RAISE](metres: number): void {
    for (const member of new Set(this.members)) member[RAISE](metres);
  }

  override [WATCHED_PARTS](): readonly Watchable[] {
    return [...super[WATCHED_PARTS](), ...this.members];
  }

  protected abstract get members(): readonly Airspace[];

  protected override beginDrawing(dc: DrawContext): boolean {
    for (const member of this.members) dc.watch(member);
    return super.beginDrawing(dc);
  }
}
