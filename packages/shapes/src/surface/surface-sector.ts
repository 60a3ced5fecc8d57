import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import {
  checkPosition,
  checkSector,
  declareOptions,
  sectorCenter,
  setOptions,
  type BuiltInTable,
} from '@westerly/core/internal';
import { packPositions } from '../packed-positions.js';
import { outlineThrough } from './outline/build.js';
import { geodesicsThrough } from './outline/geodesics.js';
import type { Outline } from './outline/outline.js';
import { areaWithHoles, lengthOnGround } from './ring-measures.js';
import { moveSector, sectorRing } from './sector-geometry.js';
import { GEODESICS, OUTLINES, SurfaceShape, type SurfaceShapeOptions } from './surface-shape.js';

const OPTIONS = {
  /** It runs east from its west edge, so a west greater than its east crosses 180°. Default `[0, 0, 0, 0]`. */
  sector: { check: checkSector, default: [0, 0, 0, 0], invalidates: 'geometry' },
} satisfies BuiltInTable;

export interface SurfaceSectorOptions extends SurfaceShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface SurfaceSector extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SurfaceSectorOptions;
}

/**
 * The ground between two meridians and two parallels.
 *
 * @example
 * layer.add(new SurfaceSector({ sector: [170, -20, -170, -10] })); // across 180°
 */
export class SurfaceSector extends SurfaceShape {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: SurfaceSectorOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceSector';
  }

  /** Halfway between its meridians and between its parallels. */
  override get referencePosition(): Position {
    return sectorCenter(this.sector);
  }

  /** Keeps its height in metres and its area, so it spans more longitude nearer a pole. It stops at the pole. */
  override moveTo(position: Position): void {
    this.sector = moveSector(this.sector, checkPosition('position', position));
  }

  override getArea(): number {
    return areaWithHoles([this.#ring], 'linear');
  }

  override getPerimeter(): number {
    return lengthOnGround(this.#ring, 'linear', true);
  }

  protected override [OUTLINES](): Outline[] {
    return [outlineThrough(packPositions('ring', this.#ring), 'linear', true)];
  }

  protected override [GEODESICS](tolerance: number): Position[][] {
    return [geodesicsThrough(this.#ring, 'linear', true, tolerance)];
  }

  get #ring(): Position[] {
    return sectorRing(this.sector);
  }
}
