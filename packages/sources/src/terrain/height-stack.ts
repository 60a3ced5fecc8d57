import { type ElevationRequest, type Grid, type Position, type Sector } from '@westerly/core';
import { GridElevations, unionOfSectors, WHOLE_GLOBE, type TileHeights } from '@westerly/core/internal';
import { mapLattice } from './height-source.js';

type TileNeed = Parameters<TileHeights['loadHeights']>[2];

/** A grid among streams. */
export function gridHeights(grid: Grid): TileHeights {
  const model = new GridElevations([grid]);
  const knownHeights = (sector: Sector, side: number): Float32Array =>
    mapLattice(new Float32Array(side * side), { sector, side }, (_, longitude, latitude) =>
      grid.sample(longitude, latitude),
    );
  return {
    sector: grid.sector,
    credit: '',
    resolution: model.resolution ?? Infinity,
    get range() {
      return model.range;
    },
    elevationAt: (longitude, latitude) => grid.sample(longitude, latitude),
    sampleElevations: async (positions) =>
      positions.map(([longitude, latitude]) => grid.sample(longitude, latitude)),
    loadHeights: async (sector, side) => knownHeights(sector, side),
    knownHeights,
  };
}

/** Returns whether any gap is left. */
function fillGaps(heights: Float32Array, under: Float32Array): boolean {
  for (let i = 0; i < heights.length; i++) if (Number.isNaN(heights[i])) heights[i] = under[i];
  return heights.includes(NaN);
}

/** Several terrains as one. The finest wins, and its gaps fall through to the next, which is read only then. */
export class HeightStack implements TileHeights {
  readonly sector: Sector;
  readonly credit: string;
  /** Ranked once, or the ground would change when a source learns the size of its tiles. */
  readonly #finestFirst: readonly TileHeights[];

  constructor(members: readonly TileHeights[]) {
    this.#finestFirst = members.toSorted((a, b) => a.resolution - b.resolution);
    this.sector = unionOfSectors(members.map(({ sector }) => sector)) ?? WHOLE_GLOBE;
    this.credit = [...new Set(members.map(({ credit }) => credit))].filter(Boolean).join(' · ');
  }

  get resolution(): number {
    return this.#finestFirst[0].resolution;
  }

  get range(): readonly [min: number, max: number] {
    const ends = this.#finestFirst.flatMap(({ range }) => range);
    return [Math.min(...ends), Math.max(...ends)];
  }

  elevationAt(longitude: number, latitude: number): number {
    const heights = this.#finestFirst.map((member) => member.elevationAt(longitude, latitude));
    return heights.find((height) => !Number.isNaN(height)) ?? NaN;
  }

  async sampleElevations(positions: readonly Position[], request?: ElevationRequest): Promise<number[]> {
    const heights = positions.map(() => NaN);
    let gaps = positions.map((_, i) => i);
    for (const member of this.#finestFirst) {
      const found = await member.sampleElevations(
        gaps.map((index) => positions[index]),
        request,
      );
      for (const [i, index] of gaps.entries()) heights[index] = found[i];
      gaps = gaps.filter((index) => Number.isNaN(heights[index]));
    }
    return heights;
  }

  async loadHeights(sector: Sector, side: number, need: TileNeed): Promise<Float32Array> {
    const heights = new Float32Array(side * side).fill(NaN);
    for (const member of this.#finestFirst)
      if (!fillGaps(heights, await member.loadHeights(sector, side, need))) break;
    return heights;
  }

  knownHeights(sector: Sector, side: number): Float32Array {
    const heights = new Float32Array(side * side).fill(NaN);
    for (const member of this.#finestFirst) if (!fillGaps(heights, member.knownHeights(sector, side))) break;
    return heights;
  }
}
