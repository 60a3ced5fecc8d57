import type {
  AltitudeMode,
  DrawContext,
  Extent,
  Globe,
  PathType,
  Position,
  PreRenderable,
} from '@westerly/core';
import {
  carryBetween,
  checkAltitudeMode,
  checkBoolean,
  checkGlobe,
  checkPathType,
  checkPosition,
  heightOf,
  unionOfSectors,
} from '@westerly/core/internal';
import type { ShapeAttributesOptions } from '../attributes.js';
import { groundRange } from '../ground-range.js';
import { centerOf, moveBy, type Movable } from '../movable.js';
import { applyShapeOptions, Shape, type ShapeOptions } from '../shape.js';
import type { Boundaries } from '../surface/surface-polygon.js';
import { drawFlat } from './flat-footprint.js';
import { checkBoundaries, outlinesOfRings, polygonParts } from './geometry/polygon-parts.js';
import { drawPolygon } from './mesh/draw-polygon.js';

export interface PolygonOptions extends ShapeOptions {
  readonly boundaries?: Boundaries;
  readonly pathType?: PathType;
  readonly altitudeMode?: AltitudeMode;
  readonly extrude?: boolean;
}

/** A flat or sloping polygon with a height at each vertex, and optionally walls down to the ground. */
export class Polygon extends Shape implements Movable, PreRenderable {
  #boundaries: Boundaries = [];
  #pathType: PathType = 'greatCircle';
  #altitudeMode: AltitudeMode = 'absolute';
  #extrude = false;

  constructor(options: PolygonOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'Polygon';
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

  /** Places the vertices. Default `absolute`. Clamped, the whole polygon lies on the ground. */
  get altitudeMode(): AltitudeMode {
    return this.#altitudeMode;
  }
  set altitudeMode(value: AltitudeMode) {
    this.#altitudeMode = checkAltitudeMode('altitudeMode', value);
    this.changed();
  }

  /** Adds walls from the edges down to the ground. */
  get extrude(): boolean {
    return this.#extrude;
  }
  set extrude(value: boolean) {
    this.#extrude = checkBoolean('extrude', value);
    this.changed();
  }

  override toOptions(): PolygonOptions {
    const { boundaries, pathType, altitudeMode, extrude } = this;
    return { ...super.toOptions(), boundaries, pathType, altitudeMode, extrude };
  }

  /** The centre of the outer ring's vertices, at their mean altitude. */
  get referencePosition(): Position | undefined {
    const [outer = []] = this.#boundaries;
    const center = centerOf(outer);
    return (
      center && [
        center[0],
        center[1],
        outer.reduce((sum, vertex) => sum + (vertex[2] ?? 0), 0) / outer.length,
      ]
    );
  }

  /** A target with an altitude also raises or lowers the whole polygon. */
  moveTo(position: Position): void {
    const [from, to] = [this.referencePosition, checkPosition('position', position)];
    if (!from) return;
    const carry = carryBetween(from, to);
    const rise = to[2] === undefined ? 0 : to[2] - (from[2] ?? 0);
    this.boundaries = this.#boundaries.map((ring) =>
      ring.map((vertex) => carry(rise === 0 ? vertex : [vertex[0], vertex[1], (vertex[2] ?? 0) + rise])),
    );
  }

  move(delta: readonly [east: number, north: number, up?: number]): void {
    moveBy(this, delta);
  }

  getExtent(globe?: Globe): Extent | undefined {
    const known = checkGlobe('globe', globe);
    const sector = unionOfSectors(
      outlinesOfRings(this.#boundaries, this.#pathType).map((ring) => ring.sector),
    );
    if (!sector) return undefined;
    const heights = this.#boundaries.flat().map((vertex) => heightOf(vertex, this.#altitudeMode, known));
    if (this.#extrude || this.#altitudeMode === 'clampToGround') heights.push(...groundRange(sector, known));
    return {
      sector,
      minAltitude: heights.reduce((a, b) => Math.min(a, b)),
      maxAltitude: heights.reduce((a, b) => Math.max(a, b)),
    };
  }

  /** When clamped, or on the 2D map, joins the surface queue. */
  preRender(dc: DrawContext): void {
    if (!this.#liesFlat(dc) || !this.beginDrawing(dc)) return;
    drawFlat(dc, this, () => [{ outlines: outlinesOfRings(this.#boundaries, this.#pathType), closed: true }]);
  }

  render(dc: DrawContext): void {
    if (!this.beginDrawing(dc) || this.#liesFlat(dc)) return;
    const aboveGround = ([x, y, altitude = 0]: Position): Position => [
      x,
      y,
      altitude + dc.groundHeight(x, y),
    ];
    const rings =
      this.#altitudeMode === 'absolute'
        ? this.#boundaries
        : this.#boundaries.map((ring) => ring.map(aboveGround));
    const parts = polygonParts(rings, this.#pathType, true);
    if (parts) drawPolygon(dc, { ...parts, closed: true }, this.#extrude, this.activeAttributes);
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return { enableLighting: true };
  }

  #liesFlat(dc: DrawContext): boolean {
    return this.#altitudeMode === 'clampToGround' || dc.mode === '2d';
  }
}
