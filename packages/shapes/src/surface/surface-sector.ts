import type { Position, Sector } from '@westerly/core';
import { checkPosition, checkSector, sectorCenter } from '@westerly/core/internal';
import { packPositions } from '../packed-positions.js';
import { applyShapeOptions } from '../shape.js';
import { outlineThrough } from './outline/build.js';
import { geodesicsThrough } from './outline/geodesics.js';
import type { Outline } from './outline/outline.js';
import { areaWithHoles, lengthOnGround } from './ring-measures.js';
import { moveSector, sectorRing } from './sector-geometry.js';
import { GEODESICS, OUTLINES, RESHAPED, SurfaceShape, type SurfaceShapeOptions } from './surface-shape.js';

export interface SurfaceSectorOptions extends SurfaceShapeOptions {
  readonly sector?: Sector;
}

/** The ground between two meridians and two parallels. */
export class SurfaceSector extends SurfaceShape {
  #sector: Sector = Object.freeze([0, 0, 0, 0] as const);

  constructor(options: SurfaceSectorOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceSector';
  }

  /** It runs east from its west edge, so a west greater than its east crosses 180°. */
  get sector(): Sector {
    return this.#sector;
  }
  set sector(value: Sector) {
    this.#sector = checkSector('sector', value);
    this[RESHAPED]();
  }

  /** Halfway between its meridians and between its parallels. */
  get referencePosition(): Position {
    return sectorCenter(this.#sector);
  }

  /** Keeps its height in metres and its area, so it spans more longitude nearer a pole. It stops at the pole. */
  moveTo(position: Position): void {
    this.sector = moveSector(this.#sector, checkPosition('position', position));
  }

  getArea(): number {
    return areaWithHoles([this.#ring], 'linear');
  }

  getPerimeter(): number {
    return lengthOnGround(this.#ring, 'linear', true);
  }

  override toOptions(): SurfaceSectorOptions {
    return { ...super.toOptions(), sector: this.#sector };
  }

  protected [OUTLINES](): Outline[] {
    return [outlineThrough(packPositions('ring', this.#ring), 'linear', true)];
  }

  protected [GEODESICS](tolerance: number): Position[][] {
    return [geodesicsThrough(this.#ring, 'linear', true, tolerance)];
  }

  get #ring(): Position[] {
    return sectorRing(this.#sector);
  }
}
