import type { Position } from '@westerly/core';
import { VOLUMES, volumesOf, type AirspaceOptions } from './airspace.js';
import { applyCompoundOptions, CompoundAirspace, memberOptions, toMembers } from './compound-airspace.js';
import { Prism } from './geometry/prism.js';
import { PartialCappedCylinder, type PartialCappedCylinderOptions } from './partial-capped-cylinder.js';

export interface CakeOptions extends AirspaceOptions {
  readonly layers?: readonly (PartialCappedCylinder | PartialCappedCylinderOptions)[];
}

/** Whole or partial cylinders, each with its own centre, radii and altitudes, as round an airport. */
export class Cake extends CompoundAirspace {
  #layers: readonly PartialCappedCylinder[] = [];

  constructor(options: CakeOptions = {}) {
    super(options);
    applyCompoundOptions(this, options);
  }

  override get kind(): string {
    return 'Cake';
  }

  /** Takes instances or their options. A change to a layer shows in the cake. */
  get layers(): readonly PartialCappedCylinder[] {
    return this.#layers;
  }
  set layers(value: readonly (PartialCappedCylinder | PartialCappedCylinderOptions)[]) {
    this.#layers = toMembers('layers', value, PartialCappedCylinder);
    this.changed();
  }

  override toOptions(): CakeOptions & { readonly layers: readonly PartialCappedCylinderOptions[] } {
    return { ...super.toOptions(), layers: this.#layers.map(memberOptions) };
  }

  protected get members(): readonly PartialCappedCylinder[] {
    return this.#layers;
  }

  protected get middle(): Position | undefined {
    return this.#layers[0]?.center;
  }

  protected [VOLUMES](): Prism[] {
    const prisms = this.#layers.flatMap(volumesOf) as Prism[];
    if (this.enableCaps) return prisms;
    return prisms.map(({ chains, center, levels }) => new Prism({ chains, center, levels, caps: false }));
  }
}
