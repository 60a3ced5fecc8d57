import type { PathType, Position } from '@westerly/core';
import { checkPathType, checkPosition, type Carry } from '@westerly/core/internal';
import { centerOf } from '../movable.js';
import { applyShapeOptions } from '../shape.js';
import type { Boundaries } from '../surface/surface-polygon.js';
import { Airspace, CARRY, levelsOf, VOLUMES, type AirspaceOptions } from './airspace.js';
import { checkBoundaries, polygonParts } from './geometry/polygon-parts.js';
import { Prism } from './geometry/prism.js';

export interface PolygonAirspaceOptions extends AirspaceOptions {
  readonly boundaries?: Boundaries;
  readonly pathType?: PathType;
  readonly groundReference?: Position;
}

/** A polygon, with any holes, between a floor and a ceiling. */
export class PolygonAirspace extends Airspace {
  #boundaries: Boundaries = [];
  #pathType: PathType = 'greatCircle';
  #groundReference: Position | undefined;

  constructor(options: PolygonAirspaceOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'PolygonAirspace';
  }

  /** An outer ring, then any holes. */
  get boundaries(): Boundaries {
    return this.#boundaries;
  }
  set boundaries(value: Boundaries) {
    this.#boundaries = checkBoundaries('boundaries', value);
    this.changed();
  }

  /** Default `greatCircle`. */
  get pathType(): PathType {
    return this.#pathType;
  }
  set pathType(value: PathType) {
    this.#pathType = checkPathType('pathType', value);
    this.changed();
  }

  /** Makes a conforming floor or ceiling flat, measured from the ground at this one place. */
  get groundReference(): Position | undefined {
    return this.#groundReference;
  }
  set groundReference(value: Position | undefined) {
    this.#groundReference = value === undefined ? value : checkPosition('groundReference', value);
    this.changed();
  }

  override toOptions(): PolygonAirspaceOptions {
    const { boundaries, pathType, groundReference } = this;
    return { ...super.toOptions(), boundaries, pathType, groundReference };
  }

  [CARRY](carry: Carry): void {
    this.boundaries = this.#boundaries.map((ring) => ring.map(carry));
    this.groundReference &&= carry(this.groundReference);
  }

  protected get middle(): Position | undefined {
    return centerOf(this.#boundaries[0] ?? []);
  }

  protected [VOLUMES](): Prism[] {
    const { groundReference } = this;
    const parts = polygonParts(this.#boundaries, this.#pathType);
    const levels = { ...levelsOf(this), ...(groundReference && { groundReference }) };
    return parts ? [new Prism({ ...parts, levels, caps: this.enableCaps })] : [];
  }
}
