import {
  sectorsIntersect,
  type ElevationModel,
  type Globe,
  type Grid,
  type Position,
  type Sector,
} from '@westerly/core';
import {
  checkGlobe,
  checkPositive,
  currentModel,
  GridElevations,
  isBareEllipsoid,
  modulo,
  requestElevations,
  wrapLongitude,
} from '@westerly/core/internal';
import { wait, WORK_CHECKS, type Work, type WorkOptions } from '../work.js';
import { degreeLengths, type Lattice, ON_SAMPLE, spacingIn, spacingOf, type Spacing } from './lattice.js';
import { checkSize, MOST_CELLS, MOST_FETCHED_CELLS } from './limits.js';

/** What every analysis of the terrain accepts. */
export interface TerrainOptions {
  /** The ground, such as `wwd.globe`. Default: the bare ellipsoid. */
  readonly globe?: Globe;
  /** Metres between the heights that are read. Default: the terrain's own, or 30 for streamed terrain. */
  readonly resolution?: number;
}

export const TERRAIN_CHECKS = { globe: checkGlobe, resolution: checkPositive };
export const ANALYSIS_CHECKS = { ...TERRAIN_CHECKS, ...WORK_CHECKS };

/** Metres, for streamed terrain that does not state its own: that of the common worldwide models. */
const USUAL_RESOLUTION = 30;
/** Cells along the side of a block that is fetched in one request. */
const FETCHED_BLOCK = 128;
/** Requests that are under way at once. */
const PARALLEL_BLOCKS = 4;

const known = (height: number): number => (Number.isFinite(height) ? height : NaN);

/** The heights that an analysis reads. NaN is unknown ground. It keeps to the terrain that a window had at the start. */
export class Ground {
  readonly model: ElevationModel;
  /** Whether its heights have to be fetched. If so, `heightAt` has only those that a window has drawn. */
  readonly fetches: boolean;
  /** Finest first. */
  readonly #grids: readonly Grid[];
  readonly #isBare: boolean;
  readonly #signal: AbortSignal | undefined;

  /** `loadedOnly` makes do with what streamed terrain has already. */
  constructor({ globe, signal }: TerrainOptions & WorkOptions, loadedOnly = false) {
    const model = currentModel(checkGlobe('globe', globe).elevation);
    this.model = model;
    this.fetches = !loadedOnly && model.sampleElevations !== undefined;
    this.#grids = model instanceof GridElevations ? model.grids : [];
    this.#isBare = isBareEllipsoid(model);
    this.#signal = signal;
  }

  heightAt(longitude: number, latitude: number): number {
    return this.#isBare ? 0 : known(this.model.elevationAt(wrapLongitude(longitude), latitude));
  }

  /** The finest grid that reaches into a sector, or the finest of all. */
  gridIn(sector?: Sector): Grid | undefined {
    const grid = this.#grids.find((each) => !sector || sectorsIntersect(each.sector, sector));
    if (!grid || grid.width < 2 || grid.height < 2) return undefined;
    const { stepEast, stepSouth } = spacingOf(grid);
    return stepEast > 0 && stepSouth > 0 ? grid : undefined;
  }

  /** Metres between the terrain's own samples in a sector. `otherwise` serves for terrain that has none. */
  resolutionIn(sector: Sector, otherwise: number): number {
    const grid = this.gridIn(sector);
    if (grid) return spacingOf(grid).stepSouth * degreeLengths((sector[1] + sector[3]) / 2)[1];
    if (this.#grids.length > 0) return otherwise;
    return this.model.resolution || (this.model.sampleElevations ? USUAL_RESOLUTION : otherwise);
  }

  /** Without a resolution, the samples of the finest grid there, so that they are read as they are. */
  spacingIn(sector: Sector, resolution: number | undefined, otherwise: number, origin?: Position): Spacing {
    const grid = resolution === undefined && this.gridIn(sector);
    return grid
      ? spacingOf(grid)
      : spacingIn(sector, resolution ?? this.resolutionIn(sector, otherwise), origin);
  }

  /** Returns the lattice, unless it is past the limit. */
  checkSize(lattice: Lattice): Lattice {
    checkSize(lattice.size, this.fetches ? MOST_FETCHED_CELLS : MOST_CELLS, lattice.resolution, 2);
    return lattice;
  }

  /** The height at each sample of a lattice, in a new array. */
  read(lattice: Lattice): Work<Float32Array> {
    return this.fetches ? this.#fetchLattice(lattice) : this.#copy(lattice);
  }

  /** The heights of small lattices, all in one request. */
  async fetch(blocks: readonly Lattice[], resolution: number): Promise<Float32Array[]> {
    const positions: Position[] = [];
    for (const block of blocks) {
      for (let row = 0; row < block.height; row++)
        for (let column = 0; column < block.width; column++)
          positions.push([wrapLongitude(block.longitudeOf(column)), block.latitudeOf(row)]);
    }
    const heights = await requestElevations(this.model, positions, { resolution, signal: this.#signal });
    let next = 0;
    return blocks.map(({ size }) => new Float32Array(size).map(() => known(heights[next++])));
  }

  *#fetchLattice(lattice: Lattice): Work<Float32Array> {
    const { width, height, resolution } = lattice;
    const values = new Float32Array(lattice.size);
    const fill = async (left: number, top: number): Promise<void> => {
      const block = lattice.window(
        left,
        top,
        Math.min(FETCHED_BLOCK, width - left),
        Math.min(FETCHED_BLOCK, height - top),
      );
      const [heights] = await this.fetch([block], resolution);
      for (let row = 0; row < block.height; row++)
        values.set(heights.subarray(row * block.width, (row + 1) * block.width), (top + row) * width + left);
    };
    const underWay: Promise<void>[] = [];
    for (let top = 0; top < height; top += FETCHED_BLOCK) {
      for (let left = 0; left < width; left += FETCHED_BLOCK) {
        yield (top + (left / width) * Math.min(FETCHED_BLOCK, height - top)) / height;
        const filling = fill(left, top);
        // After an abort or an earlier failure, nothing waits for this one.
        filling.catch(() => undefined);
        if (underWay.push(filling) >= PARALLEL_BLOCKS) yield* wait(Promise.all(underWay.splice(0, 1)));
      }
    }
    yield* wait(Promise.all(underWay));
    return values;
  }

  *#copy(lattice: Lattice): Work<Float32Array> {
    const { width, height } = lattice;
    const values = new Float32Array(lattice.size);
    if (this.#isBare) return values;
    const grid = this.gridIn(lattice.sector);
    const shared = grid && sharedSamples(lattice, grid);
    const isAlone = shared !== undefined && this.#grids.length === 1;
    for (let row = 0; row < height; row++) {
      const line = values.subarray(row * width, (row + 1) * width);
      let hasGaps = true;
      if (shared && shared.rows[row] >= 0)
        hasGaps = copyRow(grid.values, shared.rows[row] * grid.width, shared.columns, line);
      else line.fill(NaN);
      if (hasGaps && !isAlone) this.#fillGaps(line, lattice, row);
      yield row / height;
    }
    return values;
  }

  #fillGaps(line: Float32Array, lattice: Lattice, row: number): void {
    const latitude = lattice.latitudeOf(row);
    for (let column = 0; column < line.length; column++)
      if (Number.isNaN(line[column])) line[column] = this.heightAt(lattice.longitudeOf(column), latitude);
  }
}

/** For each column and row of a lattice, the grid's own, or -1 beyond it. Undefined if any falls between two. */
function sharedSamples(lattice: Lattice, grid: Grid): { columns: Int32Array; rows: Int32Array } | undefined {
  const { origin, stepEast, stepSouth } = spacingOf(grid);
  let isAligned = true;
  const indexOf = (place: number, count: number): number => {
    if (place < -ON_SAMPLE || place >= count - ON_SAMPLE) return -1;
    isAligned &&= Math.abs(place - Math.round(place)) < ON_SAMPLE;
    return Math.round(place);
  };
  const columns = new Int32Array(lattice.width).map((_, column) => {
    const degrees = modulo(lattice.longitudeOf(column) - origin[0] + stepEast / 2, 360) - stepEast / 2;
    return indexOf(degrees / stepEast, grid.width);
  });
  const rows = new Int32Array(lattice.height).map((_, row) =>
    indexOf((origin[1] - lattice.latitudeOf(row)) / stepSouth, grid.height),
  );
  return isAligned ? { columns, rows } : undefined;
}

/** Returns whether any height is missing. */
function copyRow(source: ArrayLike<number>, start: number, columns: Int32Array, line: Float32Array): boolean {
  const [first, last] = [columns[0], columns[columns.length - 1]];
  if (first >= 0 && last - first === columns.length - 1 && ArrayBuffer.isView(source))
    line.set((source as Float32Array).subarray(start + first, start + last + 1));
  else
    for (let i = 0; i < line.length; i++)
      line[i] = columns[i] < 0 ? NaN : (source[start + columns[i]] ?? NaN);
  let hasGaps = false;
  for (let i = 0; i < line.length; i++) {
    if (line[i] - line[i] === 0) continue;
    line[i] = NaN;
    hasGaps = true;
  }
  return hasGaps;
}
