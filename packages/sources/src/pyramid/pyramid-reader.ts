import type { Position } from '@westerly/core';
import type { Need } from '../net/scheduler.js';
import { BlockStore } from './block-store.js';
import type { Interpolate } from './interpolate.js';
import { Patch } from './patch.js';
import { movePlaces, placeLattice, placePositions, type Lattice } from './places.js';
import { levelForLattice, levelWithin, type Cells, type Level, type Pyramid } from './pyramid.js';
import { inTurn } from './turns.js';

interface Reading {
  /** Undefined if nothing is to be read. */
  chooseLevel(): number | undefined;
  place(level: Level): Float64Array;
  readonly need: Need;
  /** Without it, a block that fails rejects the reading. */
  readonly onFault?: (error: unknown) => void;
}

/** Once blocks of this many levels have failed, only what is at hand stands in for them. */
const MOST_FAILED_LEVELS = 2;
/** Positions that are placed, or read, in one piece of work. */
const BATCH = 4096;
/** Batches that are fetched side by side. Each holds its blocks until it is read. */
const LANES = 8;

/** Reads a pyramid at places on the globe. It writes only where the pyramid has cells. */
export class PyramidReader {
  readonly pyramid: Pyramid;
  readonly #store: BlockStore;
  readonly #interpolate: Interpolate;

  constructor(pyramid: Pyramid, interpolate: Interpolate, cacheBudget: number) {
    this.pyramid = pyramid;
    this.#store = new BlockStore(pyramid, cacheBudget);
    this.#interpolate = interpolate;
  }

  /** `unitSize` is the degrees in one of the pyramid's units there. A coarser level stands in for a block that fails. */
  readLattice(
    lattice: Lattice,
    unitSize: number,
    result: Cells,
    need: Need,
    onFault: (error: unknown) => void,
  ): Promise<void> {
    const chooseLevel = (): number | undefined => this.#levelFor(lattice, unitSize);
    const place = (level: Level): Float64Array => placeLattice(this.pyramid, level, lattice);
    return this.#read({ chooseLevel, place, need, onFault }, result);
  }

  /** From the blocks at hand. */
  knownLattice(lattice: Lattice, result: Cells): void {
    const first = this.#levelFor(lattice, this.pyramid.unitSize);
    if (first === undefined) return;
    this.#readKnown(first, placeLattice(this.pyramid, this.pyramid.levels[first], lattice), result);
  }

  /** From the finest block at hand, and NaN with none. */
  knownValue(position: Position): number {
    const result = Float32Array.of(NaN);
    this.#readKnown(0, placePositions(this.pyramid, this.pyramid.levels[0], [position]), result);
    return result[0];
  }

  /** From cells no more than `spacing` degrees apart, or else the finest. Rejects if a block fails. */
  async readPositions(positions: readonly Position[], spacing: number, need: Need): Promise<Float32Array> {
    const { pyramid } = this;
    const chooseLevel = (): number => levelWithin(pyramid, spacing / pyramid.unitSize);
    const batches = await this.#batchByBlock(positions, pyramid.levels[chooseLevel()], need);
    const values = new Float32Array(positions.length).fill(NaN);
    const failed = new AbortController();
    const signal = need.signal ? AbortSignal.any([need.signal, failed.signal]) : failed.signal;
    const lane = async (): Promise<void> => {
      for (let batch = batches.pop(); batch; batch = batches.pop()) {
        const some = batch.map((index) => positions[index]);
        const result = new Float32Array(batch.length).fill(NaN);
        const place = (level: Level): Float64Array => placePositions(pyramid, level, some);
        await this.#read({ chooseLevel, place, need: { ...need, signal } }, result);
        for (const [i, index] of batch.entries()) values[index] = result[i];
      }
    };
    await Promise.all(Array.from({ length: LANES }, lane)).finally(() => failed.abort());
    return values;
  }

  #levelFor({ sector, side }: Lattice, unitSize: number): number | undefined {
    return levelForLattice(this.pyramid, (sector[3] - sector[1]) / (side - 1) / unitSize);
  }

  /** The indexes of the positions that the pyramid covers. A long line crosses more blocks than fit in memory. */
  async #batchByBlock(positions: readonly Position[], level: Level, { signal }: Need): Promise<number[][]> {
    const patch = new Patch(level, this.pyramid.wraps);
    const batches: number[][] = [];
    const open = new Map<number, number[]>();
    const sort = (start: number): void => {
      const places = placePositions(this.pyramid, level, positions.slice(start, start + BATCH));
      for (let i = 0; i < places.length; i += 2) {
        if (!patch.covers(places[i], places[i + 1])) continue;
        const key = patch.keyOf(Math.round(places[i]), Math.round(places[i + 1]));
        let batch = open.get(key);
        if (!batch || batch.length === BATCH) {
          batch = [];
          open.set(key, batch);
          batches.push(batch);
        }
        batch.push(start + i / 2);
      }
    };
    for (let start = 0; start < positions.length; start += BATCH) await inTurn(() => sort(start), signal);
    return batches;
  }

  async #read(reading: Reading, result: Cells): Promise<void> {
    const { levels, wraps, fillsGaps } = this.pyramid;
    const { signal } = reading.need;
    const first = reading.chooseLevel();
    if (first === undefined) return;
    const places = await inTurn(() => reading.place(levels[first]), signal);
    let failedLevels = 0;
    for (let index = first; index < levels.length; index++) {
      if (index > first) movePlaces(places, levels[index - 1], levels[index]);
      if (failedLevels >= MOST_FAILED_LEVELS)
        return inTurn(() => this.#readKnown(index, places, result), signal);
      const patch = new Patch(levels[index], wraps);
      const failed = await this.#fetch(
        patch,
        index,
        await inTurn(() => patch.keysFor(places), signal),
        reading,
      );
      const reshaped = (): boolean => levels !== this.pyramid.levels;
      const lacks = await inTurn(() => reshaped() || this.#sample(patch, places, result), signal);
      if (reshaped()) return this.#read(reading, result);
      if (!lacks || !(failed || fillsGaps)) return;
      if (failed) failedLevels++;
    }
  }

  /** Returns whether any block failed. */
  async #fetch(patch: Patch, level: number, keys: Set<number>, { need, onFault }: Reading): Promise<boolean> {
    let failed = false;
    const fetchOne = async (key: number): Promise<void> => {
      try {
        const block = await this.#store.load(
          level,
          key % patch.across,
          Math.floor(key / patch.across),
          need,
          !onFault,
        );
        if (block) patch.blocks.set(key, block);
      } catch (error) {
        if (!onFault || need.signal?.aborted) throw error;
        onFault(error);
        failed = true;
      }
    };
    await Promise.all([...keys].map(fetchOne));
    return failed;
  }

  #readKnown(first: number, places: Float64Array, result: Cells): void {
    const { levels, wraps } = this.pyramid;
    for (let index = first; index < levels.length; index++) {
      if (index > first) movePlaces(places, levels[index - 1], levels[index]);
      const patch = new Patch(levels[index], wraps);
      for (const key of patch.keysFor(places)) {
        const block = this.#store.known(index, key % patch.across, Math.floor(key / patch.across));
        if (block) patch.blocks.set(key, block);
      }
      if (!this.#sample(patch, places, result)) return;
    }
  }

  /** Strikes out the places that it reads. Returns whether any is left, for want of its block. */
  #sample(patch: Patch, places: Float64Array, result: Cells): boolean {
    let lacks = false;
    for (let i = 0; i < result.length; i++) {
      const x = places[2 * i];
      const y = places[2 * i + 1];
      if (patch.covers(x, y)) {
        if (!patch.holds(Math.round(x), Math.round(y))) {
          lacks = true;
          continue;
        }
        result[i] = this.#interpolate(patch, x, y);
      }
      places[2 * i] = NaN;
    }
    return lacks;
  }
}
