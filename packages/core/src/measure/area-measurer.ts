import { normalRadius } from '../geo/ellipsoid.js';
import { checkGlobe, type Globe } from '../geo/globe.js';
import { checkPositions, type Position } from '../geo/position.js';
import { meridianArc } from '../geo/rhumb.js';
import { sectorWidth, type Sector } from '../geo/sector.js';
import { applyOptions, checkArray } from '../util/check.js';
import { RADIANS } from '../util/math.js';
import { polygonArea } from './polygon-area.js';
import { ringSector } from './bounds.js';
import { pathLength, terrainLength, terrainLengthAsync, type TerrainLengthOptions } from './length.js';
import { Measurer, stationOptionsOf, UNMEASURABLE, type MeasurerOptions } from './measurer.js';
import { outlinePaths } from './outline.js';
import { MOST_SAMPLES, mostAsyncSamples } from './sampling.js';
import { terrainArea, terrainAreaAsync } from './surface-area.js';

export interface AreaMeasurerOptions extends MeasurerOptions {
  /** An outer ring, then any holes. Default none. */
  readonly boundaries?: readonly (readonly Position[])[];
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/**
 * Measures a polygon on the WGS84 ellipsoid or over the terrain, in metres and square metres.
 * Every figure is -1 while the outer ring has fewer than three positions.
 *
 * @example
 * const ring: Position[] = [[0, 0], [1, 0], [1, 1], [0, 1]];
 * new AreaMeasurer({ boundaries: [ring] }).getArea(); // 12,308,778,361 m²
 */
export class AreaMeasurer extends Measurer {
  #boundaries: readonly (readonly Position[])[] = Object.freeze([]);

  constructor(options: AreaMeasurerOptions = {}) {
    super();
    applyOptions(this, options);
  }

  /** The outer ring, then its holes. A ring closes itself, in either winding, around its smaller side. */
  get boundaries(): readonly (readonly Position[])[] {
    return this.#boundaries;
  }
  set boundaries(value: readonly (readonly Position[])[]) {
    this.#boundaries = Object.freeze(
      Array.from(checkArray('boundaries', value), (ring, i) => checkPositions(`boundaries[${i}]`, ring)),
    );
  }

  /** The narrowest sector that holds the polygon; undefined without positions. */
  get boundingSector(): Sector | undefined {
    return ringSector(this.#boundaries[0] ?? [], this.pathType);
  }

  /** Of the bounding sector, along its middle parallel. */
  get width(): number {
    const sector = this.#measurable && this.boundingSector;
    if (!sector) return UNMEASURABLE;
    const latitude = (sector[1] + sector[3]) / 2;
    return sectorWidth(sector) * RADIANS * normalRadius(latitude) * Math.cos(latitude * RADIANS);
  }

  /** Of the bounding sector, along a meridian. */
  get height(): number {
    const sector = this.#measurable && this.boundingSector;
    return sector ? meridianArc(sector[1], sector[3]) : UNMEASURABLE;
  }

  /** The area on the ellipsoid. Altitudes and terrain play no part. */
  get projectedArea(): number {
    return this.#measurable ? polygonArea(this.#boundaries, this.pathType) : UNMEASURABLE;
  }

  /** The surface area when `followTerrain` is set, and otherwise the projected area. */
  getArea(globe?: Globe): number {
    const ground = checkGlobe('globe', globe);
    return this.followTerrain ? this.getSurfaceArea(ground) : this.projectedArea;
  }

  /** As `getArea`, over the best heights that the terrain has, whatever a camera shows. */
  async getAreaAsync(globe?: Globe): Promise<number> {
    return this.followTerrain ? this.getSurfaceAreaAsync(globe) : this.getArea(globe);
  }

  /** The area of the ground, slopes included, as the globe knows it now. */
  getSurfaceArea(globe?: Globe): number {
    const ground = checkGlobe('globe', globe);
    if (!this.#measurable) return UNMEASURABLE;
    return terrainArea(this.#boundaries, this.pathType, ground, this.maxTerrainSamples);
  }

  /** As `getSurfaceArea`, over the best heights that the terrain has. */
  async getSurfaceAreaAsync(globe?: Globe): Promise<number> {
    const ground = checkGlobe('globe', globe);
    if (!this.#measurable) return UNMEASURABLE;
    return terrainAreaAsync(this.#boundaries, this.pathType, ground, this.maxTerrainSamples);
  }

  /** The length of all rings, holes included, as a `LengthMeasurer` would find it. */
  getPerimeter(globe?: Globe): number {
    const ground = checkGlobe('globe', globe);
    if (!this.#measurable) return UNMEASURABLE;
    if (!this.followTerrain) return sum(this.#outlines.map((path) => pathLength(path, this.pathType)));
    const shares = this.#shareSamples(MOST_SAMPLES);
    return sum(shares.map(({ path, options }) => terrainLength(path, this.pathType, ground, options)));
  }

  /** As `getPerimeter`, over the best heights that the terrain has. */
  async getPerimeterAsync(globe?: Globe): Promise<number> {
    if (!this.followTerrain || !this.#measurable) return this.getPerimeter(globe);
    const ground = checkGlobe('globe', globe);
    const lengths = this.#shareSamples(mostAsyncSamples(ground)).map(({ path, options }) =>
      terrainLengthAsync(path, this.pathType, ground, options),
    );
    return sum(await Promise.all(lengths));
  }

  get #measurable(): boolean {
    return this.#boundaries[0]?.length >= 3;
  }

  get #outlines(): (readonly Position[])[] {
    return this.#boundaries.flatMap((ring) => (ring.length < 3 ? [] : outlinePaths(ring, this.pathType)));
  }

  /** Divides the samples among the outlines by length, so that many holes do not multiply them. */
  #shareSamples(defaultLimit: number): { path: readonly Position[]; options: TerrainLengthOptions }[] {
    const paths = this.#outlines;
    const lengths = paths.map((path) => pathLength(path, this.pathType));
    const perMetre = (this.maxTerrainSamples ?? defaultLimit) / (sum(lengths) || 1);
    return paths.map((path, i) => ({
      path,
      options: { ...stationOptionsOf(this), maxSamples: lengths[i] * perMetre },
    }));
  }
}
