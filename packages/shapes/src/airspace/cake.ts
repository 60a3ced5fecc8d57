import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import { declareOptions, ownAccessor, setOptions, type BuiltInTable } from '@westerly/core/internal';
import { VOLUMES, volumesOf, type AirspaceOptions } from './airspace.js';
import { CompoundAirspace, memberOptions, toMembers } from './compound-airspace.js';
import { Prism } from './geometry/prism.js';
import { PartialCappedCylinder, type PartialCappedCylinderOptions } from './partial-capped-cylinder.js';

const OPTIONS = {
  /** Takes instances or their options. A change to a layer shows in the cake. Default none. */
  layers: ownAccessor<readonly (PartialCappedCylinder | PartialCappedCylinderOptions)[]>({
    copy: memberOptions,
  }),
} satisfies BuiltInTable;

export interface CakeOptions extends AirspaceOptions, OptionsOf<typeof OPTIONS> {}

export interface Cake extends PropertiesOf<typeof OPTIONS> {
  toOptions(): CakeOptions & { readonly layers: readonly PartialCappedCylinderOptions[] };
}

/**
 * Whole or partial cylinders, each with its own centre, radii and altitudes, as round an airport.
 *
 * @example
 * const center: Position = [8.55, 47.46];
 * const low = { center, outerRadius: 5000, upperAltitude: 1500 };
 * const high = { center, outerRadius: 12_000, lowerAltitude: 1500, upperAltitude: 3000 };
 * layer.add(new Cake({ layers: [low, high] }));
 */
export class Cake extends CompoundAirspace implements PropertiesOf<typeof OPTIONS> {
  #layers: readonly PartialCappedCylinder[] = [];

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: CakeOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'Cake';
  }

  get layers(): readonly PartialCappedCylinder[] {
    return this.#layers;
  }
  set layers(value: readonly (PartialCappedCylinder | PartialCappedCylinderOptions)[]) {
    this.#layers = toMembers('layers', value, PartialCappedCylinder);
    this.changed();
  }

  protected get members(): readonly PartialCappedCylinder[] {
    return this.#layers;
  }

  protected override get middle(): Position | undefined {
    return this.#layers[0]?.center;
  }

  protected override [VOLUMES](): Prism[] {
    const prisms = this.#layers.flatMap(volumesOf) as Prism[];
    if (this.enableCaps) return prisms;
    return prisms.map(({ chains, center, levels }) => new Prism({ chains, center, levels, caps: false }));
  }
}
