import { checkGlobe, type Globe } from '../geo/globe.js';
import { checkPositions, wrapLongitude, type Position } from '../geo/position.js';
import type { Sector } from '../geo/sector.js';
import { applyOptions, checkNumber } from '../util/check.js';
import { pathSector } from './bounds.js';
import { pathLength, terrainLength, terrainLengthAsync } from './length.js';
import { Measurer, stationOptionsOf, UNMEASURABLE, type MeasurerOptions } from './measurer.js';
import { elevationProfile, elevationProfileAsync, type ElevationProfile } from './profile.js';

export interface LengthMeasurerOptions extends MeasurerOptions {
  /** The line to measure. Default none. */
  readonly positions?: Iterable<Position>;
}

function listOf(value: unknown): unknown {
  return typeof value === 'object' && value !== null && Symbol.iterator in value
    ? Array.from(value as Iterable<unknown>)
    : value;
}

/**
 * Measures a path on the WGS84 ellipsoid, at its altitudes or over the terrain.
 *
 * @example
 * new LengthMeasurer({ positions: [[0, 0], [0, 1]] }).getLength(); // 110,574.389 m
 */
export class LengthMeasurer extends Measurer {
  #positions: readonly Position[] = Object.freeze([]);

  constructor(options: LengthMeasurerOptions = {}) {
    super();
    applyOptions(this, options);
  }

  /** A frozen copy of what was set. */
  get positions(): readonly Position[] {
    return this.#positions;
  }
  set positions(value: Iterable<Position>) {
    this.#positions = checkPositions('positions', listOf(value));
  }

  /** Sets `positions` to these places, all at one altitude in metres. */
  setLocations(locations: Iterable<Position>, altitude: number): void {
    checkNumber('altitude', altitude);
    const checked = checkPositions('locations', listOf(locations));
    this.positions = checked.map(([longitude, latitude]) => [longitude, latitude, altitude]);
  }

  /** The narrowest sector that holds the whole path; undefined without positions. */
  get boundingSector(): Sector | undefined {
    return pathSector(this.#positions, this.pathType);
  }

  /** Whether the path ends where it began, altitude included. */
  get closedShape(): boolean {
    if (this.#positions.length < 2) return false;
    const [first, last] = [this.#positions[0], this.#positions[this.#positions.length - 1]];
    const sameMeridian = wrapLongitude(last[0] - first[0]) === 0 || Math.abs(first[1]) === 90;
    return sameMeridian && first[1] === last[1] && (first[2] ?? 0) === (last[2] ?? 0);
  }

  /** Metres, or -1 for fewer than two positions. Terrain counts as the globe knows it now. */
  getLength(globe?: Globe): number {
    const ground = checkGlobe('globe', globe);
    if (this.#positions.length < 2) return UNMEASURABLE;
    return this.followTerrain
      ? terrainLength(this.#positions, this.pathType, ground, stationOptionsOf(this))
      : pathLength(this.#positions, this.pathType);
  }

  /** As `getLength`, over the best heights that the terrain has, whatever a camera shows. */
  async getLengthAsync(globe?: Globe): Promise<number> {
    if (!this.followTerrain || this.#positions.length < 2) return this.getLength(globe);
    const ground = checkGlobe('globe', globe);
    return terrainLengthAsync(this.#positions, this.pathType, ground, stationOptionsOf(this));
  }

  /** The ground under the path as the globe knows it now, whether or not the path follows it. */
  getProfile(globe?: Globe): ElevationProfile {
    const ground = checkGlobe('globe', globe);
    return elevationProfile(this.#positions, this.pathType, ground, stationOptionsOf(this));
  }

  /** As `getProfile`, from the best heights that the terrain has. */
  async getProfileAsync(globe?: Globe): Promise<ElevationProfile> {
    const ground = checkGlobe('globe', globe);
    return elevationProfileAsync(this.#positions, this.pathType, ground, stationOptionsOf(this));
  }
}
