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
  checkBoolean,
  checkGlobe,
  checkNumber,
  checkPosition,
  checkPositive,
  declareOptions,
  groundHeight,
  LARGEST_ALTITUDE,
  unionOfExtents,
  type BuiltInTable,
  type Carry,
} from '@westerly/core/internal';
import type { ShapeAttributesOptions } from '../attributes.js';
import { centerOf, moveBy, type Movable } from '../movable.js';
import type { Path } from '../path/path.js';
import { carryOptions, centerOfOptions } from '../position-options.js';
import { setBaseOptions, Shape, type ShapeOptions } from '../shape.js';
import { passagesThrough, type AirspacePassage } from './crossing/passages.js';
import { segmentsOf } from './crossing/segments.js';
import { drawFlat } from './flat-footprint.js';
import { prismsOfFootprints } from './geometry/footprints.js';
import type { AirspaceFootprint, Levels, Volume } from './geometry/volume.js';

/** Keys of the members by which each kind of airspace gives and moves its geometry. */
export const VOLUMES: unique symbol = Symbol('volumes');
export const CARRY: unique symbol = Symbol('carry');
export const RAISE: unique symbol = Symbol('raise');

export const ORIGIN: Position = Object.freeze([0, 0] as const);

/** Metres: a quarter of the way round the Earth, so that no footprint holds both poles. */
const LARGEST_SIZE = 1e7;

/** Metres by which the footprint that a user's own airspace is drawn by may stray. */
const DRAWN_TOLERANCE = 1;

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

const OPTIONS = {
  /** The floor, in metres. Default 0. */
  lowerAltitude: { check: checkAltitude, default: 0 },
  /** The ceiling, in metres. Default 1. */
  upperAltitude: { check: checkAltitude, default: 1 },
  /** Measures the floor from the ground under each point, rather than from the ellipsoid. Default false. */
  lowerTerrainConforming: { check: checkBoolean, default: false },
  /** Measures the ceiling from the ground under each point, rather than from the ellipsoid. Default false. */
  upperTerrainConforming: { check: checkBoolean, default: false },
  /** Draws the floor and the ceiling as well as the walls. Default true. */
  enableCaps: { check: checkBoolean, default: true },
  /** Draws it over terrain and all other shapes, so that only the horizon hides it. Default false. */
  alwaysOnTop: { check: checkBoolean, default: false },
} satisfies BuiltInTable;

export interface AirspaceOptions extends ShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface Airspace extends PropertiesOf<typeof OPTIONS> {
  toOptions(): AirspaceOptions;
}

/**
 * A volume of air. Wherever its floor is above its ceiling, it is empty. A class of your own overrides
 * `getFootprints`, and is then drawn, picked, measured and exported by what that returns.
 *
 * @example
 * const zone: Airspace = new CappedCylinder({ center: [8, 46], outerRadius: 9000, upperAltitude: 2500 });
 * zone.contains([8, 46, 1000]); // true
 */
export abstract class Airspace extends Shape implements Movable, PreRenderable {
  #built: { readonly stateKey: number; readonly volumes: readonly Volume[] } | undefined;

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options?: AirspaceOptions) {
    super();
    setBaseOptions(this, options, Airspace);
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

  /** On the 2D map, joins the surface queue as its footprint. */
  preRender(dc: DrawContext): void {
    if (dc.mode === '2d' && this.beginDrawing(dc)) drawFlat(dc, this, () => volumesOf(this));
  }

  render(dc: DrawContext): void {
    if (!this.beginDrawing(dc) || dc.mode === '2d') return;
    const look = { attributes: this.activeAttributes, onTop: this.alwaysOnTop };
    for (const volume of volumesOf(this)) volume.draw(dc, look);
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return DEFAULT_LOOK;
  }

  /** The place that the airspace moves by. */
  protected get middle(): Position | undefined {
    const footprint: AirspaceFootprint | undefined = this.getFootprints()[0];
    return centerOfOptions(this) ?? centerOf(footprint?.line ?? footprint?.boundaries[0] ?? []);
  }

  /** Builds the parts. The result is kept until the airspace changes. */
  protected [VOLUMES](): readonly Volume[] {
    if (this.getFootprints === Airspace.prototype.getFootprints)
      throw new TypeError(`${this.constructor.name} must override getFootprints, to say where it is`);
    return prismsOfFootprints(this.getFootprints(DRAWN_TOLERANCE), this.enableCaps);
  }

  [CARRY](carry: Carry): void {
    carryOptions(this, carry);
  }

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
