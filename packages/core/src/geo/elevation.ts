import { METRES_PER_DEGREE } from './ellipsoid.js';
import { finiteRange, gridSpacing, gridSteps, type Grid } from './grid.js';
import type { Position } from './position.js';

/** How finely an analysis wants its heights. */
export interface ElevationRequest {
  /** Metres between the samples that are needed. Nothing finer has to be fetched. */
  readonly resolution: number;
  readonly signal?: AbortSignal;
}

/** A source of ground heights, in metres above the ellipsoid. */
export interface ElevationModel {
  /** The best height known now. NaN where there is none. */
  elevationAt(longitude: number, latitude: number): number;
  /** The least and greatest heights known now. */
  readonly range: readonly [min: number, max: number];
  /** Metres between the finest samples, where that is known. */
  readonly resolution?: number;
  /**
   * The best heights that the source has, fetched if need be. Without it, `elevationAt` is the best.
   * Terrain analyses add a `request`, and take NaN as unknown ground.
   */
  sampleElevations?(positions: readonly Position[], request?: ElevationRequest): Promise<readonly number[]>;
}

/** For each model that only passes on another's heights, such as a window's, the way to that other. */
export const followedModels = new WeakMap<ElevationModel, () => ElevationModel>();

/** The model whose heights this one gives now. */
export function currentModel(model: ElevationModel): ElevationModel {
  return followedModels.get(model)?.() ?? model;
}

/** Whether a model has no terrain at all. The ellipsoid is then the ground, and none of it is missing. */
export function isBareEllipsoid(model: ElevationModel): boolean {
  return model instanceof GridElevations && model.grids.length === 0;
}

/** Heights as fine as the request asks, with NaN where the ground is unknown. */
export async function requestElevations(
  model: ElevationModel,
  positions: readonly Position[],
  request: ElevationRequest,
): Promise<readonly number[]> {
  if (model.sampleElevations) return model.sampleElevations(positions, request);
  const isBare = isBareEllipsoid(model);
  return positions.map(([longitude, latitude]) => (isBare ? 0 : model.elevationAt(longitude, latitude)));
}

/** Heights from grids. Where they overlap the finest wins, and its gaps fall through to the next. */
export class GridElevations implements ElevationModel {
  /** Finest first. */
  readonly grids: readonly Grid[];
  readonly resolution: number | undefined;
  #range: readonly [number, number] | undefined;

  constructor(grids: readonly Grid[]) {
    this.grids = grids.toSorted((a, b) => gridSpacing(a) - gridSpacing(b));
    const steps = grids.flatMap(gridSteps).filter((step) => step > 0);
    this.resolution =
      steps.length > 0 ? steps.reduce((a, b) => Math.min(a, b)) * METRES_PER_DEGREE : undefined;
  }

  /** Includes 0, the height wherever no grid reaches. */
  get range(): readonly [number, number] {
    return (this.#range ??= finiteRange([
      0,
      ...this.grids.flatMap((grid) => finiteRange(grid.values) ?? []),
    ]) ?? [0, 0]);
  }

  elevationAt(longitude: number, latitude: number): number {
    for (const grid of this.grids) {
      const height = grid.sample(longitude, latitude);
      if (!Number.isNaN(height)) return height;
    }
    return NaN;
  }
}
