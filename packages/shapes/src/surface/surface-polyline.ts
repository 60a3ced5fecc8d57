import type { PathType, Position } from '@westerly/core';
import { carryBetween, checkBoolean, checkPathType, checkPosition } from '@westerly/core/internal';
import { centerOf } from '../movable.js';
import { packPositions, unpackPositions, type PackedPositions } from '../packed-positions.js';
import { applyShapeOptions } from '../shape.js';
import { outlineThrough } from './outline/build.js';
import { geodesicsThrough } from './outline/geodesics.js';
import type { Outline } from './outline/outline.js';
import { lengthOnGround } from './ring-measures.js';
import { GEODESICS, OUTLINES, RESHAPED, SurfaceShape, type SurfaceShapeOptions } from './surface-shape.js';

export interface SurfacePolylineOptions extends SurfaceShapeOptions {
  readonly positions?: readonly Position[];
  readonly pathType?: PathType;
  readonly closed?: boolean;
}

/** A line painted on the ground. It is never filled. */
export class SurfacePolyline extends SurfaceShape {
  #packed: PackedPositions = [];
  #positions: readonly Position[] | undefined;
  #pathType: PathType = 'greatCircle';
  #closed = false;

  constructor(options: SurfacePolylineOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'SurfacePolyline';
  }

  /** Altitudes are kept, though not drawn. Fewer than two positions draw nothing. */
  get positions(): readonly Position[] {
    return (this.#positions ??= unpackPositions(this.#packed));
  }
  set positions(value: readonly Position[]) {
    this.#packed = packPositions('positions', value);
    this.#positions = undefined;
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

  /** Joins the last position to the first. */
  get closed(): boolean {
    return this.#closed;
  }
  set closed(value: boolean) {
    this.#closed = checkBoolean('closed', value);
    this[RESHAPED]();
  }

  /** The centre of the positions. */
  get referencePosition(): Position | undefined {
    return centerOf(this.positions);
  }

  moveTo(position: Position): void {
    const [from, to] = [this.referencePosition, checkPosition('position', position)];
    if (from) this.positions = this.positions.map(carryBetween(from, to));
  }

  getArea(): number {
    return 0;
  }

  getPerimeter(): number {
    return this.getLength();
  }

  /** Metres along the ellipsoid. */
  getLength(): number {
    return lengthOnGround(unpackPositions(this.#packed), this.#pathType, this.#closed);
  }

  override toOptions(): SurfacePolylineOptions {
    return {
      ...super.toOptions(),
      positions: this.positions,
      pathType: this.#pathType,
      closed: this.#closed,
    };
  }

  protected override get hasInterior(): boolean {
    return false;
  }

  /** A closed line ends with its first position again, since nothing else tells it from an open one. */
  protected [GEODESICS](tolerance: number): Position[][] {
    if (this.positions.length < 2) return [];
    const line = geodesicsThrough(this.positions, this.#pathType, this.#closed, tolerance);
    return [this.#closed ? [...line, line[0]] : line];
  }

  protected [OUTLINES](): Outline[] {
    return this.#packed.length < 6 ? [] : [outlineThrough(this.#packed, this.#pathType, this.#closed)];
  }
}
