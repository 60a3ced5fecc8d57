import { checkPathType, type PathType } from '../geo/position.js';
import { checkBoolean, checkInteger, checkNumber, checkPositive } from '../util/check.js';
import { DEFAULT_MAX_SEGMENT_LENGTH, DEFAULT_STEPS, type StationOptions } from './stations.js';
import { SAMPLES_PER_PROBE } from './surface-area.js';

export interface MeasurerOptions {
  /** How positions are joined. Default `greatCircle`. */
  readonly pathType?: PathType;
  /** Measures the ground, with its slopes, and ignores altitudes. Default false. */
  readonly followTerrain?: boolean;
  /** Metres: the longest step between terrain samples on a line. Default 100,000. */
  readonly maxSegmentLength?: number;
  /** The least number of terrain samples on a line. Default 128. */
  readonly lengthTerrainSamplingSteps?: number;
  /** The most heights that one measurement reads. Default 200,000, or 4,096 when they have to be fetched. */
  readonly maxTerrainSamples?: number;
}

/** What a measurer returns when it has too few positions. */
export const UNMEASURABLE = -1;

/** Beyond this the samples would take more memory than a browser tab has. */
const SAMPLE_CEILING = 5_000_000;

/** The settings that lengths and areas share. Nothing is cached, so better terrain counts at once. */
export abstract class Measurer {
  #pathType: PathType = 'greatCircle';
  #followTerrain = false;
  #maxSegmentLength = DEFAULT_MAX_SEGMENT_LENGTH;
  #steps = DEFAULT_STEPS;
  #maxTerrainSamples: number | undefined;

  /** How positions are joined. The default is `'greatCircle'`. */
  get pathType(): PathType {
    return this.#pathType;
  }
  set pathType(value: PathType) {
    this.#pathType = checkPathType('pathType', value);
  }

  /** Whether to measure the ground, with its slopes, and ignore altitudes. The default is false. */
  get followTerrain(): boolean {
    return this.#followTerrain;
  }
  set followTerrain(value: boolean) {
    this.#followTerrain = checkBoolean('followTerrain', value);
  }

  /** Metres: the longest step between terrain samples on a line. The default is 100 km. */
  get maxSegmentLength(): number {
    return this.#maxSegmentLength;
  }
  set maxSegmentLength(value: number) {
    this.#maxSegmentLength = checkPositive('maxSegmentLength', value);
  }

  /** The least number of terrain samples on a line, unless they would be under 30 m apart. The default is 128. */
  get lengthTerrainSamplingSteps(): number {
    return this.#steps;
  }
  set lengthTerrainSamplingSteps(value: number) {
    this.#steps = checkNumber('lengthTerrainSamplingSteps', value, 1);
  }

  /**
   * The most heights that one measurement reads, besides those at the positions themselves.
   * Undefined, the default, means 200,000, or 4,096 when they have to be fetched.
   */
  get maxTerrainSamples(): number | undefined {
    return this.#maxTerrainSamples;
  }
  set maxTerrainSamples(value: number | undefined) {
    this.#maxTerrainSamples =
      value === undefined
        ? value
        : checkInteger('maxTerrainSamples', value, SAMPLES_PER_PROBE, SAMPLE_CEILING);
  }
}

export function stationOptionsOf(measurer: Measurer): StationOptions {
  return {
    steps: measurer.lengthTerrainSamplingSteps,
    maxSegmentLength: measurer.maxSegmentLength,
    maxSamples: measurer.maxTerrainSamples,
  };
}
