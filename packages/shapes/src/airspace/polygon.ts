import type {
  DrawContext,
  Extent,
  Globe,
  OptionsOf,
  Position,
  PreRenderable,
  PropertiesOf,
} from '@westerly/core';
import {
  carryBetween,
  checkAltitudeMode,
  checkBoolean,
  checkGlobe,
  checkPathType,
  checkPosition,
  declareOptions,
  heightOf,
  setOptions,
  unionOfSectors,
  type BuiltInTable,
} from '@westerly/core/internal';
import type { ShapeAttributesOptions } from '../attributes.js';
import { checkBoundaries } from '../boundaries.js';
import { groundRange } from '../ground-range.js';
import { centerOf, moveBy, type Movable } from '../movable.js';
import { Shape, type ShapeOptions } from '../shape.js';
import { drawFlat } from './flat-footprint.js';
import { outlinesOfRings, polygonParts } from './geometry/polygon-parts.js';
import { drawPolygon } from './mesh/draw-polygon.js';

const OPTIONS = {
  /** An outer ring, then any holes. Default none. */
  boundaries: { check: checkBoundaries, default: [] },
  /** How the edges run between the positions. Default `greatCircle`. */
  pathType: { check: checkPathType, default: 'greatCircle' },
  /** Places the vertices. Default `absolute`. Clamped, the whole polygon lies on the ground. */
  altitudeMode: { check: checkAltitudeMode, default: 'absolute' },
  /** Adds walls from the edges down to the ground. Default false. */
  extrude: { check: checkBoolean, default: false },
} satisfies BuiltInTable;

export interface PolygonOptions extends ShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface Polygon extends PropertiesOf<typeof OPTIONS> {
  toOptions(): PolygonOptions;
}

/**
 * A flat or sloping polygon with a height at each vertex, and optionally walls down to the ground.
 *
 * @example
 * const roof: Position[] = [[8, 46, 3000], [8.1, 46, 3000], [8.1, 46.1, 4000]];
 * layer.add(new Polygon({ boundaries: [roof], extrude: true }));
 */
export class Polygon extends Shape implements Movable, PreRenderable {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: PolygonOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'Polygon';
  }

  /** The centre of the outer ring's vertices, at their mean altitude. */
  get referencePosition(): Position | undefined {
    const [outer = []] = this.boundaries;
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
    this.boundaries = this.boundaries.map((ring) =>
      ring.map((vertex) => carry(rise === 0 ? vertex : [vertex[0], vertex[1], (vertex[2] ?? 0) + rise])),
    );
  }

  move(delta: readonly [east: number, north: number, up?: number]): void {
    moveBy(this, delta);
  }

  getExtent(globe?: Globe): Extent | undefined {
    const known = checkGlobe('globe', globe);
    const sector = unionOfSectors(outlinesOfRings(this.boundaries, this.pathType).map((ring) => ring.sector));
    if (!sector) return undefined;
    const heights = this.boundaries.flat().map((vertex) => heightOf(vertex, this.altitudeMode, known));
    if (this.extrude || this.altitudeMode === 'clampToGround') heights.push(...groundRange(sector, known));
    return {
      sector,
      minAltitude: heights.reduce((a, b) => Math.min(a, b)),
      maxAltitude: heights.reduce((a, b) => Math.max(a, b)),
    };
  }

  /** When clamped, or on the 2D map, joins the surface queue. */
  preRender(dc: DrawContext): void {
    if (!this.#liesFlat(dc) || !this.beginDrawing(dc)) return;
    drawFlat(dc, this, () => [{ outlines: outlinesOfRings(this.boundaries, this.pathType), closed: true }]);
  }

  render(dc: DrawContext): void {
    if (!this.beginDrawing(dc) || this.#liesFlat(dc)) return;
    const aboveGround = ([x, y, altitude = 0]: Position): Position => [
      x,
      y,
      altitude + dc.groundHeight(x, y),
    ];
    const rings =
      this.altitudeMode === 'absolute'
        ? this.boundaries
        : this.boundaries.map((ring) => ring.map(aboveGround));
    const parts = polygonParts(rings, this.pathType, true);
    if (parts)
      drawPolygon(dc, { ...parts, closed: true }, this.extrude, { attributes: this.activeAttributes });
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return { enableLighting: true };
  }

  #liesFlat(dc: DrawContext): boolean {
    return this.altitudeMode === 'clampToGround' || dc.mode === '2d';
  }
}
