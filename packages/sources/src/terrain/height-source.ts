import type { ElevationRequest, Position, Sector } from '@westerly/core';
import { lerp, METRES_PER_DEGREE, type TileHeights } from '@westerly/core/internal';
import type { SeaLevel } from '@westerly/formats/internal';
import type { Need } from '../net/scheduler.js';
import type { Line } from '../pyramid/feed.js';
import { blendValues } from '../pyramid/interpolate.js';
import type { Lattice } from '../pyramid/places.js';
import { PyramidReader } from '../pyramid/pyramid-reader.js';
import type { Pyramid } from '../pyramid/pyramid.js';

export interface HeightSettings {
  readonly sector: Sector;
  readonly credit: string;
  /** Undefined if the heights are above the ellipsoid already. */
  readonly seaLevel: SeaLevel | undefined;
  /** Metres. Lower ground is raised to it, before the geoid is added. */
  readonly floor: number;
  readonly cacheBudget: number;
}

/** Calls `change` with each height of a lattice and its place, and keeps what that returns. */
export function mapLattice(
  heights: Float32Array,
  { sector: [west, south, east, north], side }: Lattice,
  change: (height: number, longitude: number, latitude: number) => number,
): Float32Array {
  for (let row = 0, at = 0; row < side; row++) {
    const latitude = lerp(north, south, row / (side - 1));
    for (let column = 0; column < side; column++, at++)
      heights[at] = change(heights[at], lerp(west, east, column / (side - 1)), latitude);
  }
  return heights;
}

/** A pyramid of metres, read as heights above the ellipsoid. */
export class HeightSource implements TileHeights {
  readonly sector: Sector;
  readonly credit: string;
  readonly #reader: PyramidReader;
  readonly #seaLevel: SeaLevel | undefined;
  readonly #floor: number;
  readonly #line: Line;
  #lowest = 0;
  #highest = 0;

  constructor(
    pyramid: Pyramid,
    line: Line,
    { sector, credit, seaLevel, floor, cacheBudget }: HeightSettings,
  ) {
    this.sector = sector;
    this.credit = credit;
    this.#reader = new PyramidReader(pyramid, blendValues, cacheBudget);
    this.#seaLevel = seaLevel;
    this.#floor = floor;
    this.#line = line;
  }

  get resolution(): number {
    const { unitSize, levels } = this.#reader.pyramid;
    return (unitSize / levels[0].scaleY) * METRES_PER_DEGREE;
  }

  get range(): readonly [min: number, max: number] {
    return [this.#lowest, this.#highest];
  }

  elevationAt(longitude: number, latitude: number): number {
    return this.#lift(this.#reader.knownValue([longitude, latitude]), longitude, latitude);
  }

  async sampleElevations(positions: readonly Position[], request?: ElevationRequest): Promise<number[]> {
    const spacing = (request?.resolution ?? 0) / METRES_PER_DEGREE;
    const values = await this.#reader.readPositions(positions, spacing, { signal: request?.signal });
    return positions.map(([longitude, latitude], i) => this.#lift(values[i], longitude, latitude));
  }

  async loadHeights(sector: Sector, side: number, need: Need): Promise<Float32Array> {
    const heights = new Float32Array(side * side).fill(NaN);
    // One scale for all lattices, so that neighbours read the same level.
    const { unitSize } = this.#reader.pyramid;
    await this.#reader.readLattice({ sector, side }, unitSize, heights, need, (error) =>
      this.#line.report(error, 'The terrain'),
    );
    return mapLattice(heights, { sector, side }, this.#lift);
  }

  knownHeights(sector: Sector, side: number): Float32Array {
    const heights = new Float32Array(side * side).fill(NaN);
    this.#reader.knownLattice({ sector, side }, heights);
    return mapLattice(heights, { sector, side }, this.#lift);
  }

  /** To the ellipsoid. It notes the range on the way. */
  readonly #lift = (stored: number, longitude: number, latitude: number): number => {
    if (Number.isNaN(stored)) return NaN;
    const height = Math.max(stored, this.#floor) + (this.#seaLevel?.(longitude, latitude) ?? 0);
    if (height < this.#lowest) this.#lowest = height;
    if (height > this.#highest) this.#highest = height;
    return height;
  };
}
