import type { ElevationModel, Grid } from '@westerly/core';
import { clamp, finiteRange, METRES_PER_DEGREE, modulo, RADIANS } from '@westerly/core/internal';
import { wait, type Work } from '../work.js';
import type { Ground } from './ground.js';
import { Lattice } from './lattice.js';
import { checkSize, MOST_FETCHED_CELLS } from './limits.js';

/** Cells along the side of a block. */
const SIDE = 8;
const BLOCKS_PER_REQUEST = 256;

/**
 * Streamed ground along a line, fetched in small blocks so that it can then be read without waiting.
 * The blocks lie in bands of latitude, each with as many as keep them about square.
 */
export class Strip implements ElevationModel {
  range: readonly [min: number, max: number] = [0, 0];
  readonly resolution: number;
  readonly #ground: Ground;
  readonly #bands: number;
  readonly #blocks = new Map<number, Grid>();
  readonly #wanted = new Map<number, Lattice>();

  constructor(ground: Ground, resolution: number) {
    this.#ground = ground;
    this.resolution = resolution;
    this.#bands = Math.max(Math.ceil((180 * METRES_PER_DEGREE) / (SIDE * resolution)), 18);
  }

  /** Asks for the ground within `reach` metres of a place. */
  want(longitude: number, latitude: number, reach: number): void {
    // A degree of latitude is up to 0.7% shorter than one of the equator.
    const degrees = (1.01 * reach) / METRES_PER_DEGREE;
    const poleward = Math.abs(latitude) + degrees;
    const across = poleward >= 90 ? 180 : Math.min(degrees / Math.cos(poleward * RADIANS), 180);
    for (let band = this.#bandOf(latitude + degrees); band <= this.#bandOf(latitude - degrees); band++) {
      const count = this.#blocksIn(band);
      const last = Math.floor(((longitude + across) / 360) * count);
      for (let column = Math.floor(((longitude - across) / 360) * count); column <= last; column++)
        this.#wantBlock(band, modulo(column, count), count);
    }
  }

  /** Fetches what has been asked for since the last time. */
  *load(): Work<void> {
    const wanted = [...this.#wanted];
    this.#wanted.clear();
    for (let first = 0; first < wanted.length; first += BLOCKS_PER_REQUEST) {
      yield first / wanted.length;
      const batch = wanted.slice(first, first + BLOCKS_PER_REQUEST);
      const heights = yield* wait(
        this.#ground.fetch(
          batch.map(([, block]) => block),
          this.resolution,
        ),
      );
      for (const [i, [key, block]] of batch.entries()) {
        this.#blocks.set(key, block.toGrid(heights[i]));
        const [min, max] = finiteRange(heights[i]) ?? this.range;
        this.range = [Math.min(this.range[0], min), Math.max(this.range[1], max)];
      }
    }
  }

  elevationAt(longitude: number, latitude: number): number {
    const band = this.#bandOf(latitude);
    const count = this.#blocksIn(band);
    const column = modulo(Math.floor((longitude / 360) * count), count);
    return this.#blocks.get(column * this.#bands + band)?.sample(longitude, latitude) ?? NaN;
  }

  #wantBlock(band: number, column: number, count: number): void {
    const key = column * this.#bands + band;
    if (this.#blocks.has(key) || this.#wanted.has(key)) return;
    const [width, height] = [360 / count, 180 / this.#bands];
    const spacing = {
      origin: [column * width, 90 - band * height],
      stepEast: width / SIDE,
      stepSouth: height / SIDE,
    } as const;
    this.#wanted.set(key, new Lattice(spacing, SIDE + 1, SIDE + 1));
    // Callers refuse what is too large beforehand, from an estimate. This guards against a poor one.
    checkSize(this.#wanted.size * SIDE ** 2, 2 * MOST_FETCHED_CELLS, this.resolution, 2);
  }

  #bandOf(latitude: number): number {
    return clamp(Math.floor(((90 - latitude) / 180) * this.#bands), 0, this.#bands - 1);
  }

  #blocksIn(band: number): number {
    const height = 180 / this.#bands;
    const nearestEquator = clamp(0, 90 - (band + 1) * height, 90 - band * height);
    return Math.ceil(2 * this.#bands * Math.cos(nearestEquator * RADIANS));
  }
}
