import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import {
  carryBetween,
  checkPathType,
  checkPosition,
  declareOptions,
  ownAccessor,
  setOptions,
  type BuiltInTable,
} from '@westerly/core/internal';
import { packBoundaries, type Boundaries } from '../boundaries.js';
import { centerOf } from '../movable.js';
import { unpackPositions, type PackedPositions } from '../packed-positions.js';
import { outlineThrough, ringOutlines } from './outline/build.js';
import { geodesicsThrough } from './outline/geodesics.js';
import type { Outline } from './outline/outline.js';
import { areaWithHoles, lengthOnGround } from './ring-measures.js';
import {
  GEODESICS,
  KEEPS_OUTLINES,
  OUTLINES,
  RESHAPED,
  SurfaceShape,
  type SurfaceShapeOptions,
} from './surface-shape.js';

const NO_RINGS: readonly PackedPositions[] = [];

/** Up to eight positions, all within a quarter of a degree of the first, and away from the poles. */
function isSmallAndShort(ring: PackedPositions): boolean {
  if (ring.length > 24 || !(Math.abs(ring[1]) < 80)) return false;
  for (let at = 3; at < ring.length; at += 3) {
    if (Math.abs(ring[at] - ring[0]) > 0.25 || Math.abs(ring[at + 1] - ring[1]) > 0.25) return false;
  }
  return true;
}

const OPTIONS = {
  /** An outer ring, then any holes. Altitudes are kept, though not drawn. Default none. */
  boundaries: ownAccessor<Boundaries>(),
  /** How the edges run between the positions. Default `greatCircle`. */
  pathType: { check: checkPathType, default: 'greatCircle' },
} satisfies BuiltInTable;

export interface SurfacePolygonOptions extends SurfaceShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface SurfacePolygon extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SurfacePolygonOptions;
}

/**
 * A polygon on the ground, filled by the even–odd rule. A ring that circles the axis holds the nearer pole.
 *
 * @example
 * const ring: Position[] = [[8, 46], [9, 46], [9, 47]];
 * layer.add(new SurfacePolygon({ boundaries: [ring], attributes: { interiorColor: '#e4572e80' } }));
 */
export class SurfacePolygon extends SurfaceShape implements PropertiesOf<typeof OPTIONS> {
  /** Apart, so that a polygon with no holes keeps no list of rings. */
  #outer: PackedPositions | undefined;
  #holes = NO_RINGS;
  #boundaries: Boundaries | undefined;

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: SurfacePolygonOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'SurfacePolygon';
  }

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

  /** The centre of the outer ring's vertices. */
  override get referencePosition(): Position | undefined {
    return centerOf(this.boundaries[0] ?? []);
  }

  override moveTo(position: Position): void {
    const [from, to] = [this.referencePosition, checkPosition('position', position)];
    if (from) this.boundaries = this.boundaries.map((ring) => ring.map(carryBetween(from, to)));
  }

  override getArea(): number {
    return areaWithHoles(this.#rings.map(unpackPositions), this.pathType);
  }

  override getPerimeter(): number {
    return this.#rings.reduce(
      (sum, ring) => sum + lengthOnGround(unpackPositions(ring), this.pathType, true),
      0,
    );
  }

  protected override [GEODESICS](tolerance: number): Position[][] {
    return this.boundaries
      .filter((ring) => ring.length > 0)
      .map((ring) => geodesicsThrough(ring, this.pathType, true, tolerance));
  }

  protected override get [KEEPS_OUTLINES](): boolean {
    return this.#holes !== NO_RINGS || this.#outer === undefined || !isSmallAndShort(this.#outer);
  }

  protected override [OUTLINES](): Outline[] {
    const outer = this.#outer;
    if (this.#holes === NO_RINGS && outer?.length) return [outlineThrough(outer, this.pathType, true)];
    return ringOutlines(this.#rings, this.pathType);
  }

  get #rings(): readonly PackedPositions[] {
    return this.#outer ? [this.#outer, ...this.#holes] : NO_RINGS;
  }
}
