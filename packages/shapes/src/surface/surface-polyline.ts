import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import {
  carryBetween,
  checkBoolean,
  checkPathType,
  checkPosition,
  declareOptions,
  ownAccessor,
  setOptions,
  type BuiltInTable,
} from '@westerly/core/internal';
import { centerOf } from '../movable.js';
import { packPositions, unpackPositions, type PackedPositions } from '../packed-positions.js';
import { outlineThrough } from './outline/build.js';
import { geodesicsThrough } from './outline/geodesics.js';
import type { Outline } from './outline/outline.js';
import { lengthOnGround } from './ring-measures.js';
import { GEODESICS, OUTLINES, RESHAPED, SurfaceShape, type SurfaceShapeOptions } from './surface-shape.js';

const OPTIONS = {
  /** Altitudes are kept, though not drawn. Fewer than two positions draw nothing. Default none. */
  positions: ownAccessor<readonly Position[]>(),
  /** How the edges run between the positions. Default `greatCircle`. */
  pathType: { check: checkPathType, default: 'greatCircle' },
  /** Joins the last position to the first. Default false. */
  closed: { check: checkBoolean, default: false, invalidates: 'geometry' },
} satisfies BuiltInTable;

export interface SurfacePolylineOptions extends SurfaceShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface SurfacePolyline extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SurfacePolylineOptions;
}

/**
 * A line painted on the ground. It is never filled.
 *
 * @example
 * layer.add(new SurfacePolyline({ positions: [[8, 46], [8.5, 46.2], [9, 46]], attributes: { outlineWidth: 3 } }));
 */
export class SurfacePolyline extends SurfaceShape implements PropertiesOf<typeof OPTIONS> {
  #packed: PackedPositions = [];
  #positions: readonly Position[] | undefined;

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: SurfacePolylineOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'SurfacePolyline';
  }

  get positions(): readonly Position[] {
    return (this.#positions ??= unpackPositions(this.#packed));
  }
  set positions(value: readonly Position[]) {
    this.#packed = packPositions('positions', value);
    this.#positions = undefined;
    this[RESHAPED]();
  }

  /** The centre of the positions. */
  override get referencePosition(): Position | undefined {
    return centerOf(this.positions);
  }

  override moveTo(position: Position): void {
    const [from, to] = [this.referencePosition, checkPosition('position', position)];
    if (from) this.positions = this.positions.map(carryBetween(from, to));
  }

  override getArea(): number {
    return 0;
  }

  override getPerimeter(): number {
    return this.getLength();
  }

  /** Metres along the ellipsoid. */
  getLength(): number {
    return lengthOnGround(unpackPositions(this.#packed), this.pathType, this.closed);
  }

  protected override get hasInterior(): boolean {
    return false;
  }

  /** A closed line ends with its first position again, since nothing else tells it from an open one. */
  protected override [GEODESICS](tolerance: number): Position[][] {
    if (this.positions.length < 2) return [];
    const line = geodesicsThrough(this.positions, this.pathType, this.closed, tolerance);
    return [this.closed ? [...line, line[0]] : line];
  }

  protected override [OUTLINES](): Outline[] {
    return this.#packed.length < 6 ? [] : [outlineThrough(this.#packed, this.pathType, this.closed)];
  }
}
