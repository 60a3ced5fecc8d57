import type { PathType, Position } from '@westerly/core';
import {
  carryBetween,
  checkArray,
  checkPathType,
  checkPosition,
  isPosition,
  wrongType,
} from '@westerly/core/internal';
import { centerOf } from '../movable.js';
import { packPositions, unpackPositions, type PackedPositions } from '../packed-positions.js';
import { applyShapeOptions } from '../shape.js';
import { outlineThrough } from './outline/build.js';
import { geodesicsThrough } from './outline/geodesics.js';
import type { Outline } from './outline/outline.js';
import { areaWithHoles, lengthOnGround } from './ring-measures.js';
import {
  GEODESICS,
  IS_SLIGHT,
  OUTLINES,
  RESHAPED,
  SurfaceShape,
  type SurfaceShapeOptions,
} from './surface-shape.js';

/** An outer ring, then any holes. Rings close themselves, and may run either way round. */
export type Boundaries = readonly (readonly Position[])[];

export interface SurfacePolygonOptions extends SurfaceShapeOptions {
  readonly boundaries?: Boundaries;
  readonly pathType?: PathType;
}

const NO_RINGS: readonly PackedPositions[] = [];

/** Up to eight positions, all within a quarter of a degree of the first, and away from the poles. */
function isSmallAndShort(ring: PackedPositions): boolean {
  if (ring.length > 24 || !(Math.abs(ring[1]) < 80)) return false;
  for (let at = 3; at < ring.length; at += 3) {
    if (Math.abs(ring[at] - ring[0]) > 0.25 || Math.abs(ring[at + 1] - ring[1]) > 0.25) return false;
  }
  return true;
}

export function packBoundaries(name: string, value: unknown): PackedPositions[] {
  const rings = checkArray(name, value);
  if (isPosition(rings[0])) throw wrongType(name, 'a list of rings, such as [outer] or [outer, hole]', value);
  return rings.map((ring, index) => packPositions(name, ring, index));
}

export function ringOutlines(rings: readonly PackedPositions[], pathType: PathType): Outline[] {
  const filled = rings.some((ring) => ring.length === 0) ? rings.filter((ring) => ring.length > 0) : rings;
  return filled.map((ring) => outlineThrough(ring, pathType, true));
}

/** A polygon on the ground, filled by the even–odd rule. A ring that circles the axis holds the nearer pole. */
export class SurfacePolygon extends SurfaceShape {
  /** Apart, so that a polygon with no holes keeps no list of rings. */
  #outer: PackedPositions | undefined;
  #holes = NO_RINGS;
  #boundaries: Boundaries | undefined;
  #pathType: PathType = 'greatCircle';

  constructor(options: SurfacePolygonOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'SurfacePolygon';
  }

  /** Altitudes are kept, though not drawn. */
  get boundaries(): Boundaries {
    return (this.#boundaries ??= Object.freeze(this.#rings.map(unpackPositions)));
  }
  set boundaries(value: Boundaries) {
    const rings = packBoundaries('boundaries', value);
    this.#outer = rings[0];
    this.#holes = rings.length > 1 ? rings.slice(1) : NO_RINGS;
    this.#boundaries = undefined;
    this[RESHAPED]();
  }

  get pathType(): PathType {
    return this.#pathType;
  }
  set pathType(value: PathType) {
    this.#pathType = checkPathType('pathType', value);
    this[RESHAPED]();
    // The same vertices now make other edges everywhere.
    this.changed();
  }

  /** The centre of the outer ring's vertices. */
  get referencePosition(): Position | undefined {
    return centerOf(this.boundaries[0] ?? []);
  }

  moveTo(position: Position): void {
    const [from, to] = [this.referencePosition, checkPosition('position', position)];
    if (from) this.boundaries = this.boundaries.map((ring) => ring.map(carryBetween(from, to)));
  }

  getArea(): number {
    return areaWithHoles(this.#rings.map(unpackPositions), this.#pathType);
  }

  getPerimeter(): number {
    return this.#rings.reduce(
      (sum, ring) => sum + lengthOnGround(unpackPositions(ring), this.#pathType, true),
      0,
    );
  }

  override toOptions(): SurfacePolygonOptions {
    return { ...super.toOptions(), boundaries: this.boundaries, pathType: this.#pathType };
  }

  protected [GEODESICS](tolerance: number): Position[][] {
    return this.boundaries
      .filter((ring) => ring.length > 0)
      .map((ring) => geodesicsThrough(ring, this.#pathType, true, tolerance));
  }

  protected override get [IS_SLIGHT](): boolean {
    return this.#holes === NO_RINGS && this.#outer !== undefined && isSmallAndShort(this.#outer);
  }

  protected [OUTLINES](): Outline[] {
    const outer = this.#outer;
    if (this.#holes === NO_RINGS && outer?.length) return [outlineThrough(outer, this.#pathType, true)];
    return ringOutlines(this.#rings, this.#pathType);
  }

  get #rings(): readonly PackedPositions[] {
    return this.#outer ? [this.#outer, ...this.#holes] : NO_RINGS;
  }
}
