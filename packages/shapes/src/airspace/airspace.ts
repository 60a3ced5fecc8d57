import type { DrawContext, Extent, Globe, Position, PreRenderable } from '@westerly/core';
import {
  carryBetween,
  checkBoolean,
  checkGlobe,
  checkNumber,
  checkPosition,
  checkPositive,
  groundHeight,
  LARGEST_ALTITUDE,
  unionOfExtents,
  type Carry,
} from '@westerly/core/internal';
import type { ShapeAttributesOptions } from '../attributes.js';
import { moveBy, type Movable } from '../movable.js';
import type { Path } from '../path/path.js';
import { Shape, type ShapeOptions } from '../shape.js';
import { passagesThrough, type AirspacePassage } from './crossing/passages.js';
import { segmentsOf } from './crossing/segments.js';
import { drawFlat } from './flat-footprint.js';
import type { AirspaceFootprint, Levels, Volume } from './geometry/volume.js';

export interface AirspaceOptions extends ShapeOptions {
  readonly lowerAltitude?: number;
  readonly upperAltitude?: number;
  readonly lowerTerrainConforming?: boolean;
  readonly upperTerrainConforming?: boolean;
  readonly enableCaps?: boolean;
}

/** Keys of the members by which each kind of airspace gives and moves its geometry. */
export const VOLUMES: unique symbol = Symbol('volumes');
export const CARRY: unique symbol = Symbol('carry');
export const RAISE: unique symbol = Symbol('raise');

export const ORIGIN: Position = Object.freeze([0, 0] as const);

/** Metres: a quarter of the way round the Earth, so that no footprint holds both poles. */
const LARGEST_SIZE = 1e7;

const DEFAULT_LOOK: ShapeAttributesOptions = {
  interiorColor: '#3fb6ff8c',
  outlineColor: '#d6f0ff',
  drawOutline: false,
  enableLighting: true,
};

export function checkSize(name: string, value: unknown): number {
  return checkNumber(name, value, 0, LARGEST_SIZE);
}

export function checkAltitude(name: string, value: unknown): number {
  return checkNumber(name, value, -LARGEST_ALTITUDE, LARGEST_ALTITUDE);
}

export function levelsOf(airspace: Airspace): Levels {
  const { lowerAltitude, upperAltitude, lowerTerrainConforming, upperTerrainConforming } = airspace;
  return { lowerAltitude, upperAltitude, lowerTerrainConforming, upperTerrainConforming };
}

export let volumesOf: (airspace: Airspace) => readonly Volume[];

/** A volume of air. Wherever its floor is above its ceiling, it is empty. */
export abstract class Airspace extends Shape implements Movable, PreRenderable {
  #lowerAltitude = 0;
  #upperAltitude = 1;
  #lowerTerrainConforming = false;
  #upperTerrainConforming = false;
  #enableCaps = true;
  #built: { readonly stateKey: number; readonly volumes: readonly Volume[] } | undefined;

  /** The floor, in metres. Default 0. */
  get lowerAltitude(): number {
    return this.#lowerAltitude;
  }
  set lowerAltitude(value: number) {
    this.#lowerAltitude = checkAltitude('lowerAltitude', value);
    this.changed();
  }

  /** The ceiling, in metres. Default 1. */
  get upperAltitude(): number {
    return this.#upperAltitude;
  }
  set upperAltitude(value: number) {
    this.#upperAltitude = checkAltitude('upperAltitude', value);
    this.changed();
  }

  /** Measures the floor from the ground under each point, rather than from the ellipsoid. */
  get lowerTerrainConforming(): boolean {
    return this.#lowerTerrainConforming;
  }
  set lowerTerrainConforming(value: boolean) {
    this.#lowerTerrainConforming = checkBoolean('lowerTerrainConforming', value);
    this.changed();
  }

  /** Measures the ceiling from the ground under each point, rather than from the ellipsoid. */
  get upperTerrainConforming(): boolean {
    return this.#upperTerrainConforming;
  }
  set upperTerrainConforming(value: boolean) {
    this.#upperTerrainConforming = checkBoolean('upperTerrainConforming', value);
    this.changed();
  }

  /** Draws the floor and the ceiling as well as the walls. Default true. */
  get enableCaps(): boolean {
    return this.#enableCaps;
  }
  set enableCaps(value: boolean) {
    this.#enableCaps = checkBoolean('enableCaps', value);
    this.changed();
  }

  /** The middle of the footprint, at the altitude of the floor. */
  get referencePosition(): Position | undefined {
    const middle = this.middle;
    return middle && [middle[0], middle[1], this.lowerAltitude];
  }

  /** A target with an altitude also raises or lowers the whole airspace. */
  moveTo(position: Position): void {
    const [from, to] = [this.referencePosition, checkPosition('position', position)];
    if (!from) return;
    const rise = to[2] === undefined ? 0 : to[2] - (from[2] ?? 0);
    if (rise !== 0) this[RAISE](rise);
    this[CARRY](carryBetween(from, to));
  }

  move(delta: readonly [east: number, north: number, up?: number]): void {
    moveBy(this, delta);
  }

  /**
   * Whether a position is inside; the floor and ceiling count. Its altitude is above the ellipsoid, and
   * without one it is on the ground. Without a globe, the ground is the ellipsoid.
   */
  contains(position: Position, globe?: Globe): boolean {
    const [checked, known] = [checkPosition('position', position), checkGlobe('globe', globe)];
    return volumesOf(this).some((volume) => volume.contains(checked, (x, y) => groundHeight(known, x, y)));
  }

  /** Each stretch of a path that is inside, in order. Bare positions are absolute, and joined by geodesics. */
  intersectPath(path: Path | readonly Position[], globe?: Globe): AirspacePassage[] {
    const known = checkGlobe('globe', globe);
    return passagesThrough(volumesOf(this), segmentsOf('path', path, known), known);
  }

  /** Each part seen from above. Curves stray by at most `tolerance` metres. An empty airspace has none. */
  getFootprints(tolerance = 1): AirspaceFootprint[] {
    checkPositive('tolerance', tolerance);
    return volumesOf(this).map((volume) => volume.getFootprint(tolerance));
  }

  getExtent(globe?: Globe): Extent | undefined {
    const known = checkGlobe('globe', globe);
    return unionOfExtents(volumesOf(this).flatMap((volume) => volume.getExtent(known) ?? []));
  }

  override toOptions(): AirspaceOptions {
    return { ...super.toOptions(), ...levelsOf(this), enableCaps: this.#enableCaps };
  }

  /** On the 2D map, joins the surface queue as its footprint. */
  preRender(dc: DrawContext): void {
    if (dc.mode === '2d' && this.beginDrawing(dc)) drawFlat(dc, this, () => volumesOf(this));
  }

  render(dc: DrawContext): void {
    if (!this.beginDrawing(dc) || dc.mode === '2d') return;
    for (const volume of volumesOf(this)) volume.draw(dc, this.activeAttributes);
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return DEFAULT_LOOK;
  }

  /** The place that the airspace moves by. */
  protected abstract get middle(): Position | undefined;

  /** Builds the parts. The result is kept until the airspace changes. */
  protected abstract [VOLUMES](): readonly Volume[];

  abstract [CARRY](carry: Carry): void;

  [RAISE](metres: number): void {
    const lower = checkAltitude('lowerAltitude', this.lowerAltitude + metres);
    this.upperAltitude += metres;
    this.lowerAltitude = lower;
  }

  static {
    volumesOf = (airspace) => {
      const { stateKey } = airspace;
      if (airspace.#built?.stateKey !== stateKey)
        airspace.#built = { stateKey, volumes: airspace[VOLUMES]() };
      return airspace.#built.volumes;
    };
  }
}
