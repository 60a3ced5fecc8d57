import type { DrawContext, Position, Sector } from '@westerly/core';
import {
  CHANGED_SECTOR,
  checkNumber,
  checkPosition,
  METRES_PER_DEGREE,
  PICK_SURFACE,
  spanOf,
  WIDEST_LINE,
} from '@westerly/core/internal';
import type { SurfaceHit, SurfaceQuery } from '@westerly/core/internal';
import { showsInterior, showsOutline } from '../attributes.js';
import { moveBy, type Movable } from '../movable.js';
import { changedSector } from './outline/difference.js';
import { FINEST_TOLERANCE } from './outline/geodesics.js';
import type { Outline } from './outline/outline.js';
import { ringsContain, traceLine, withoutSeams } from './outline/trace.js';
import { AbstractSurfaceObject, type SurfaceObjectOptions } from './surface-object.js';
import type { SurfaceTileDrawContext } from './tile-draw-context.js';
import type { TilePainter } from './tiles/tile-painter.js';

export interface SurfaceShapeOptions extends SurfaceObjectOptions {
  readonly outlinePickWidth?: number;
}

/** Keys of the members by which each kind of surface shape gives its geometry. */
export const OUTLINES: unique symbol = Symbol('outlines');
export const GEODESICS: unique symbol = Symbol('geodesics');
export const PICK_OUTLINES: unique symbol = Symbol('pickOutlines');
export const IS_SLIGHT: unique symbol = Symbol('isSlight');
export const RESHAPED: unique symbol = Symbol('reshaped');

export let outlinesOf: (shape: SurfaceShape) => readonly Outline[];

/** Shapes with fewer pieces than this are repainted whole, which costs less than comparing them. */
const WORTH_COMPARING = 24;

/** A shape on the ground that is made of rings or lines, and drawn by its attributes. */
export abstract class SurfaceShape extends AbstractSurfaceObject implements Movable {
  #outlinePickWidth = 10;
  #outlines: readonly Outline[] | undefined;
  /** The outlines in an earlier state, kept for as long as only the geometry has changed since. */
  #edit: { readonly before: readonly Outline[]; readonly since: number; until: number } | undefined;

  /** A line, or a shape with no interior showing, is picked as if its outline were this many CSS pixels wide. */
  get outlinePickWidth(): number {
    return this.#outlinePickWidth;
  }
  set outlinePickWidth(value: number) {
    this.#outlinePickWidth = checkNumber('outlinePickWidth', value, 0, WIDEST_LINE);
    this.changed();
  }

  override get pixelMargin(): number {
    return Math.max(super.pixelMargin, this.#showsInterior ? 0 : this.#outlinePickWidth / 2);
  }

  abstract get referencePosition(): Position | undefined;

  abstract moveTo(position: Position): void;

  move(delta: readonly [east: number, north: number, up?: number]): void {
    moveBy(this, delta);
  }

  /** Square metres on the ellipsoid, less any holes. 0 for a line. */
  abstract getArea(): number;

  /** Metres along the ellipsoid, round every ring or along the line. */
  abstract getPerimeter(): number;

  /** Whether a position is inside the shape and not in a hole. Never for a line. */
  contains(position: Position): boolean {
    checkPosition('position', position);
    return this.hasInterior && ringsContain(outlinesOf(this), position);
  }

  /**
   * The rings, or the line, as positions that follow the true edge to within `tolerance` metres when
   * joined by geodesics. A ring's first position is not repeated, and longitudes are from -180 to 180.
   */
  getOutlines(tolerance = 1): Position[][] {
    return this[GEODESICS](checkNumber('tolerance', tolerance, FINEST_TOLERANCE));
  }

  getSectors(): readonly Sector[] {
    return outlinesOf(this).map((outline) => outline.sector);
  }

  override toOptions(): SurfaceShapeOptions {
    return { ...super.toOptions(), outlinePickWidth: this.#outlinePickWidth };
  }

  /** False for lines, which are never filled, even when closed. */
  protected get hasInterior(): boolean {
    return true;
  }

  protected drawGeographic(_dc: DrawContext, sdc: SurfaceTileDrawContext): void {
    (sdc as TilePainter).drawOutlines(outlinesOf(this), this.activeAttributes, this.hasInterior);
  }

  /** Builds the rings or lines. The result is kept until `RESHAPED` is called. */
  protected abstract [OUTLINES](): readonly Outline[];

  protected abstract [GEODESICS](tolerance: number): Position[][];

  /** Whether its outlines are so quick to build that keeping them would cost more, in memory and its collection. */
  protected get [IS_SLIGHT](): boolean {
    return false;
  }

  /** Call this in place of `changed` when the geometry has changed. */
  protected [RESHAPED](): void {
    const [before, since] = [this.#outlines, this.stateKey];
    if (this.#edit?.until !== since) this.#edit = undefined;
    if (before?.some((outline) => outline.pieceCount >= WORTH_COMPARING))
      this.#edit ??= { before, since, until: since };
    this.#outlines = undefined;
    this.changed();
    if (this.#edit) this.#edit.until = this.stateKey;
  }

  override [CHANGED_SECTOR](sinceStateKey: number): Sector | undefined {
    const edit = this.#edit;
    this.#edit = undefined;
    if (edit?.since !== sinceStateKey || edit.until !== this.stateKey) return undefined;
    // Dashes slide along the rest of the line, and bounding sectors move as a whole.
    if (this.activeAttributes.outlineDashes.length > 0 || this.drawBoundingSectors) return undefined;
    return changedSector(edit.before, outlinesOf(this));
  }

  override [PICK_SURFACE](query: SurfaceQuery): SurfaceHit | undefined {
    return this[PICK_OUTLINES](query, outlinesOf(this));
  }

  protected [PICK_OUTLINES](query: SurfaceQuery, outlines: readonly Outline[]): SurfaceHit | undefined {
    const filled = this.#showsInterior;
    const position = filled ? query.probes.find((probe) => ringsContain(outlines, probe)) : undefined;
    if (position) return { position };

    const stroked = showsOutline(this.activeAttributes);
    if (!stroked && (!filled || query.isPoint)) return undefined;
    const width = stroked ? this.activeAttributes.outlineWidth : 0;
    const span = spanOf(query.sector);
    let best: SurfaceHit | undefined;
    for (const outline of outlines) {
      const traces = traceLine(outline, span, (0.1 * query.metresPerPixel) / METRES_PER_DEGREE);
      for (const { points } of traces.flatMap((trace) => withoutSeams(outline, trace))) {
        const hit = query.touchLine(points, width, filled ? 0 : this.#outlinePickWidth);
        if (hit && filled) return { position: hit.position };
        if (hit && (hit.miss ?? 0) < (best?.miss ?? Infinity)) best = hit;
      }
    }
    return best;
  }

  get #showsInterior(): boolean {
    return this.hasInterior && showsInterior(this.activeAttributes);
  }

  static {
    outlinesOf = (shape) => (shape[IS_SLIGHT] ? shape[OUTLINES]() : (shape.#outlines ??= shape[OUTLINES]()));
  }
}
