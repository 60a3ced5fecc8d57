import type { DrawContext, OptionsOf, Position, PropertiesOf, Sector } from '@westerly/core';
import {
  carryBetween,
  CHANGED_SECTOR,
  checkArray,
  checkPathType,
  checkPosition,
  declareOptions,
  isPosition,
  ownAccessor,
  PICK_SURFACE,
  setOptions,
  wrongType,
  type BuiltInTable,
  type FrameContext,
  type SurfaceHit,
  type SurfaceQuery,
  type SurfaceRenderable,
} from '@westerly/core/internal';
import { packBoundaries, type Boundaries } from '../boundaries.js';
import { centerOf } from '../movable.js';
import { unpackPositions, type PackedPositions } from '../packed-positions.js';
import { lookOf } from '../shape.js';
import { ringOutlines } from './outline/build.js';
import { geodesicsThrough } from './outline/geodesics.js';
import type { Outline } from './outline/outline.js';
import { ringsContain } from './outline/trace.js';
import { paintedArea, lengthOnGround } from './ring-measures.js';
import { awaitPattern, paintBoundingSectors } from './surface-object.js';
import {
  GEODESICS,
  OUTLINES,
  outlinesOf,
  PARTS,
  PICK_OUTLINES,
  RESHAPED,
  SurfaceShape,
  type SurfaceShapeOptions,
} from './surface-shape.js';
import { PAINT } from './tiles/paint-job.js';
import type { TilePainter } from './tiles/tile-painter.js';
import { tileSourceOf } from './tiles/tile-source.js';

const PICK_PART: unique symbol = Symbol('pickPart');

/** One polygon's own place in the surface queue, so that the tiles between far-apart ones stay untouched. */
class QueuedPart implements SurfaceRenderable {
  readonly #whole: SurfaceMultiPolygon;
  readonly #index: number;

  constructor(whole: SurfaceMultiPolygon, index: number) {
    this.#whole = whole;
    this.#index = index;
  }

  get stateKey(): number {
    return this.#whole.stateKey;
  }

  get delegateOwner(): unknown {
    return this.#whole.delegateOwner;
  }

  get pixelMargin(): number {
    return this.#whole.pixelMargin;
  }

  getSectors(): readonly Sector[] {
    return this.#outlines.map((outline) => outline.sector);
  }

  [CHANGED_SECTOR](sinceStateKey: number): Sector | undefined {
    return this.#whole[CHANGED_SECTOR](sinceStateKey);
  }

  [PICK_SURFACE](query: SurfaceQuery): SurfaceHit | undefined {
    return this.#whole[PICK_PART](query, this.#outlines);
  }

  [PAINT](_dc: DrawContext, painter: TilePainter): void {
    const whole = this.#whole;
    // The first part to reach a patch paints them all, so that they can be painted as one.
    if (painter.lastWhole === whole) return;
    painter.lastWhole = whole;
    painter.drawUnion(whole[PARTS](), lookOf(whole));
    if (whole.drawBoundingSectors) paintBoundingSectors(painter, whole.getSectors());
  }

  get #outlines(): readonly Outline[] {
    return this.#whole[PARTS]()[this.#index] ?? [];
  }
}

const OPTIONS = {
  /** For each polygon, its outer ring and then any holes. Altitudes are kept, though not drawn. Default none. */
  polygons: ownAccessor<readonly Boundaries[]>(),
  /** How the edges run between the positions. Default `greatCircle`. */
  pathType: { check: checkPathType, default: 'greatCircle' },
} satisfies BuiltInTable;

export interface SurfaceMultiPolygonOptions extends SurfaceShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface SurfaceMultiPolygon extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SurfaceMultiPolygonOptions;
}

/**
 * Several polygons that are styled, picked and moved as one. Ground that they share is painted once.
 *
 * @example
 * const west: Position[] = [[8, 46], [9, 46], [9, 47]];
 * const east: Position[] = [[10, 46], [11, 46], [11, 47]];
 * layer.add(new SurfaceMultiPolygon({ polygons: [[west], [east]] }));
 */
export class SurfaceMultiPolygon extends SurfaceShape implements PropertiesOf<typeof OPTIONS> {
  #packed: readonly (readonly PackedPositions[])[] = [];
  #polygons: readonly Boundaries[] | undefined;
  #parts: readonly (readonly Outline[])[] = [];
  #queued: readonly QueuedPart[] = [];
  #lastChange: { since: number; until: number; sector: Sector | undefined } | undefined;

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: SurfaceMultiPolygonOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceMultiPolygon';
  }

  get polygons(): readonly Boundaries[] {
    return (this.#polygons ??= Object.freeze(
      this.#packed.map((rings) => Object.freeze(rings.map(unpackPositions))),
    ));
  }
  set polygons(value: readonly Boundaries[]) {
    if (isPosition(checkArray('polygons', value)[0]))
      throw wrongType('polygons', 'a list of boundaries, such as [[outer], [outer, hole]]', value);
    const before = this.#packed;
    this.#packed = Array.from(value, (boundaries, index) => packBoundaries(`polygons[${index}]`, boundaries));
    this.#polygons = undefined;
    this[RESHAPED]();
    // A ring that passes from one polygon to another changes the fill without moving.
    if (before.some((rings, index) => rings.length !== this.#packed[index]?.length)) this.changed();
  }

  /** The centre of the vertices of all the outer rings. */
  override get referencePosition(): Position | undefined {
    return centerOf(
      this.polygons.flatMap(([outer = []]) => {
        const [first, last] = [outer[0], outer[outer.length - 1]];
        return outer.length > 1 && first[0] === last[0] && first[1] === last[1] ? outer.slice(1) : outer;
      }),
    );
  }

  override moveTo(position: Position): void {
    const [from, to] = [this.referencePosition, checkPosition('position', position)];
    if (!from) return;
    const carry = carryBetween(from, to);
    this.polygons = this.polygons.map((rings) => rings.map((ring) => ring.map(carry)));
  }

  override contains(position: Position): boolean {
    checkPosition('position', position);
    return this[PARTS]().some((rings) => ringsContain(rings, position));
  }

  /** Ground that two of the polygons share counts once. */
  override getArea(): number {
    return paintedArea(
      this.#packed.map((rings) => rings.map(unpackPositions)),
      this.pathType,
    );
  }

  override getPerimeter(): number {
    return this.#packed
      .flat()
      .reduce((sum, ring) => sum + lengthOnGround(unpackPositions(ring), this.pathType, true), 0);
  }

  override preRender(dc: DrawContext): void {
    if (!this.beginDrawing(dc)) return;
    tileSourceOf((dc as FrameContext).surfaceQueue);
    awaitPattern(this, dc);
    this.#queued = this.#packed.map((_, index) => this.#queued[index] ?? new QueuedPart(this, index));
    for (const part of this.#queued) (dc as FrameContext).addSurfaceRenderable(part);
  }

  /** Every part asks, and the answer can be worked out only once. */
  override [CHANGED_SECTOR](since: number): Sector | undefined {
    if (this.#lastChange?.since !== since || this.#lastChange.until !== this.stateKey)
      this.#lastChange = { since, until: this.stateKey, sector: super[CHANGED_SECTOR](since) };
    return this.#lastChange.sector;
  }

  override [PARTS](): readonly (readonly Outline[])[] {
    outlinesOf(this);
    return this.#parts;
  }

  [PICK_PART](query: SurfaceQuery, outlines: readonly Outline[]): SurfaceHit | undefined {
    return this[PICK_OUTLINES](query, outlines);
  }

  protected override [OUTLINES](): Outline[] {
    this.#parts = this.#packed.map((rings) => ringOutlines(rings, this.pathType));
    return this.#parts.flat();
  }

  protected override [GEODESICS](tolerance: number): Position[][] {
    return this.polygons
      .flat()
      .filter((ring) => ring.length > 0)
      .map((ring) => geodesicsThrough(ring, this.pathType, true, tolerance));
  }
}
