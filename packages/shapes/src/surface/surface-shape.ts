import type { DrawContext, Invalidation, OptionsOf, Position, PropertiesOf, Sector } from '@westerly/core';
import {
  carryBetween,
  CHANGED_SECTOR,
  checkNumber,
  checkPosition,
  declareOptions,
  METRES_PER_DEGREE,
  numberIn,
  OPTION_CHANGED,
  PICK_SURFACE,
  SELF_FADING,
  spanOf,
  WIDEST_LINE,
  type BuiltInTable,
  type SurfaceHit,
  type SurfaceQuery,
} from '@westerly/core/internal';
import { showsInterior, showsOutline } from '../attributes.js';
import { centerOf, moveBy, type Movable } from '../movable.js';
import { carryOptions, centerOfOptions } from '../position-options.js';
import { lookOf, setBaseOptions } from '../shape.js';
import { changedSector } from './outline/difference.js';
import { FINEST_TOLERANCE } from './outline/geodesics.js';
import { pointHalfway, pointInside } from './outline/label-point.js';
import type { Outline } from './outline/outline.js';
import { ringsContain, traceLine, withoutSeams } from './outline/trace.js';
import { ownOutlines } from './own-outlines.js';
import { areaWithHoles, lengthOnGround } from './ring-measures.js';
import { AbstractSurfaceObject, type SurfaceObjectOptions } from './surface-object.js';
import type { SurfaceTileDrawContext } from './tile-draw-context.js';
import type { TilePainter } from './tiles/tile-painter.js';

/** Keys of the members by which each kind of surface shape gives its geometry. */
export const OUTLINES: unique symbol = Symbol('outlines');
export const PARTS: unique symbol = Symbol('parts');
export const GEODESICS: unique symbol = Symbol('geodesics');
export const PICK_OUTLINES: unique symbol = Symbol('pickOutlines');
export const KEEPS_OUTLINES: unique symbol = Symbol('keepsOutlines');
export const RESHAPED: unique symbol = Symbol('reshaped');

export let outlinesOf: (shape: SurfaceShape) => readonly Outline[];
/** Whether its outlines are rings round an interior, and not lines. */
export let isFilled: (shape: SurfaceShape) => boolean;

/** Metres by which the outline that a user's shape is measured by may stray. */
const MEASURED_TOLERANCE = 0.01;
/** Shapes with fewer pieces than this are repainted whole, which costs less than comparing them. */
const WORTH_COMPARING = 24;

const OPTIONS = {
  /** A line, or a shape with no interior showing, is picked as if its outline were this many CSS pixels wide. Default 10. */
  outlinePickWidth: { check: numberIn(0, WIDEST_LINE), default: 10, invalidates: 'look' },
} satisfies BuiltInTable;

export interface SurfaceShapeOptions extends SurfaceObjectOptions, OptionsOf<typeof OPTIONS> {}

export interface SurfaceShape extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SurfaceShapeOptions;
}

/**
 * A shape on the ground that is made of rings or lines, and drawn by its attributes. A class of your own
 * overrides `getOutlines`, and is then drawn, picked, measured and exported by what that returns.
 *
 * @example
 * class Wedge extends SurfaceShape {
 *   override getOutlines(): Position[][] {
 *     return [[[8, 46], [9, 46], [9, 47]]];
 *   }
 * }
 * layer.add(new Wedge()).getArea();
 */
export abstract class SurfaceShape extends AbstractSurfaceObject implements Movable {
  #outlines: readonly Outline[] | undefined;
  /** The outlines in an earlier state, kept for as long as only the geometry has changed since. */
  #edit: { readonly before: readonly Outline[]; readonly since: number; until: number } | undefined;

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options?: SurfaceShapeOptions) {
    super();
    setBaseOptions(this, options, SurfaceShape);
  }

  override get pixelMargin(): number {
    return Math.max(super.pixelMargin, this.#showsInterior ? 0 : this.outlinePickWidth / 2);
  }

  /** The point that `moveTo` puts on its target. Undefined for a shape with no positions. */
  get referencePosition(): Position | undefined {
    return centerOfOptions(this) ?? centerOf(this.getOutlines()[0] ?? []);
  }

  /**
   * Where a label goes: inside an area, as far from its edges as it can be, or halfway along a line.
   * It is worked out at each read. Undefined for a shape with no positions.
   */
  get labelPosition(): Position | undefined {
    return (this.hasInterior ? pointInside(this[PARTS]()) : undefined) ?? pointHalfway(outlinesOf(this));
  }

  moveTo(position: Position): void {
    const to = checkPosition('position', position);
    const from = this.referencePosition;
    if (from) carryOptions(this, carryBetween(from, to));
  }

  move(delta: readonly [east: number, north: number, up?: number]): void {
    moveBy(this, delta);
  }

  /** Square metres on the ellipsoid, less any holes. 0 for a line. */
  getArea(): number {
    return this.hasInterior ? areaWithHoles(this.getOutlines(MEASURED_TOLERANCE), 'greatCircle') : 0;
  }

  /** Metres along the ellipsoid, round every ring or along the line. */
  getPerimeter(): number {
    return this.getOutlines(MEASURED_TOLERANCE).reduce(
      (sum, line) => sum + lengthOnGround(line, 'greatCircle', this.hasInterior),
      0,
    );
  }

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

  override get [SELF_FADING](): boolean {
    return this.drawGeographic !== SurfaceShape.prototype.drawGeographic;
  }

  /** False for lines, which are never filled, even when closed. */
  protected get hasInterior(): boolean {
    return true;
  }

  protected drawGeographic(_dc: DrawContext, sdc: SurfaceTileDrawContext): void {
    (sdc as TilePainter).drawOutlines(outlinesOf(this), lookOf(this), this.hasInterior);
  }

  /** Builds the rings or lines. The result is kept until `RESHAPED` is called. */
  protected [OUTLINES](): readonly Outline[] {
    return ownOutlines(this, this.hasInterior);
  }

  /** The rings of each polygon. */
  [PARTS](): readonly (readonly Outline[])[] {
    return [outlinesOf(this)];
  }

  protected [GEODESICS](tolerance: number): Position[][];
  protected [GEODESICS](): never {
    throw new TypeError(`${this.constructor.name} must override getOutlines, to say where it is`);
  }

  /** False where keeping the outlines would cost more than building them, or where `RESHAPED` may not be called. */
  protected get [KEEPS_OUTLINES](): boolean {
    return this[OUTLINES] !== SurfaceShape.prototype[OUTLINES];
  }

  override [OPTION_CHANGED](invalidates: Invalidation, name?: string): void {
    if (invalidates === 'geometry') return this[RESHAPED]();
    if (invalidates === 'all') this.#outlines = undefined;
    super[OPTION_CHANGED](invalidates, name);
  }

  /** Call this in place of `changed` when the geometry has changed. */
  protected [RESHAPED](): void {
    // With nothing to compare, the state need not be read, which would give the shape attributes.
    if (!this.#outlines && !this.#edit) return this.changed();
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
    if (lookOf(this).outlineDashes.length > 0 || this.drawBoundingSectors) return undefined;
    return changedSector(edit.before, outlinesOf(this));
  }

  override [PICK_SURFACE](query: SurfaceQuery): SurfaceHit | undefined {
    return this[PICK_OUTLINES](query, outlinesOf(this));
  }

  protected [PICK_OUTLINES](query: SurfaceQuery, outlines: readonly Outline[]): SurfaceHit | undefined {
    const filled = this.#showsInterior;
    const position = filled ? query.probes.find((probe) => ringsContain(outlines, probe)) : undefined;
    if (position) return { position };

    const stroked = showsOutline(lookOf(this));
    if (!stroked && (!filled || query.isPoint)) return undefined;
    const width = stroked ? lookOf(this).outlineWidth : 0;
    const span = spanOf(query.sector);
    let best: SurfaceHit | undefined;
    for (const outline of outlines) {
      const traces = traceLine(outline, span, (0.1 * query.metresPerPixel) / METRES_PER_DEGREE);
      for (const { points } of traces.flatMap((trace) => withoutSeams(outline, trace))) {
        const hit = query.touchLine(points, width, filled ? 0 : this.outlinePickWidth);
        if (hit && filled) return { position: hit.position };
        if (hit && (hit.miss ?? 0) < (best?.miss ?? Infinity)) best = hit;
      }
    }
    return best;
  }

  get #showsInterior(): boolean {
    return this.hasInterior && showsInterior(lookOf(this));
  }

  static {
    outlinesOf = (shape) =>
      shape[KEEPS_OUTLINES] ? (shape.#outlines ??= shape[OUTLINES]()) : shape[OUTLINES]();
    isFilled = (shape) => shape.hasInterior;
  }
}
