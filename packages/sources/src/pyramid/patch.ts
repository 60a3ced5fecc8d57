import { clamp, modulo } from '@westerly/core/internal';
import type { Block, Cells, Level } from './pyramid.js';

/** Cells by which a place may miss the raster through rounding, as a pole or 180° may. */
const EDGE = 0.5 + 1e-6;
const NO_CELLS = new Float32Array();

/** The blocks of one level that some places need, read as one raster. */
export class Patch {
  /** By `row * across + column`. One that is missing, or not at hand, has no entry. */
  readonly blocks = new Map<number, Block>();
  /** Blocks in a row. */
  readonly across: number;
  readonly #level: Level;
  readonly #wraps: boolean;
  /** The block last read from, since the next cell is nearly always in it too. */
  #cells: Cells = NO_CELLS;
  #stride = 0;
  #left = 0;
  #top = 0;
  #right = 0;
  #bottom = 0;

  constructor(level: Level, wraps: boolean) {
    this.#level = level;
    this.#wraps = wraps;
    this.across = Math.ceil(level.width / level.blockWidth);
  }

  /** False for NaN. */
  covers(x: number, y: number): boolean {
    const { width, height } = this.#level;
    if (!(y >= -EDGE && y <= height - 1 + EDGE)) return false;
    return this.#wraps ? Number.isFinite(x) : x >= -EDGE && x <= width - 1 + EDGE;
  }

  /** That of the block which holds a cell, or the nearest cell of the raster. */
  keyOf(column: number, row: number): number {
    const { blockWidth, blockHeight } = this.#level;
    return (
      Math.floor(this.#row(row) / blockHeight) * this.across + Math.floor(this.#column(column) / blockWidth)
    );
  }

  /** The blocks that hold the four cells round each place. */
  keysFor(places: Float64Array): Set<number> {
    const keys = new Set<number>();
    let lastFirst = -1;
    let lastFourth = -1;
    for (let i = 0; i < places.length; i += 2) {
      if (!this.covers(places[i], places[i + 1])) continue;
      const left = Math.floor(places[i]);
      const top = Math.floor(places[i + 1]);
      const right = Math.ceil(places[i]);
      const bottom = Math.ceil(places[i + 1]);
      const first = this.keyOf(left, top);
      const fourth = this.keyOf(right, bottom);
      if (first === lastFirst && fourth === lastFourth) continue;
      keys.add(first).add(fourth).add(this.keyOf(right, top)).add(this.keyOf(left, bottom));
      lastFirst = first;
      lastFourth = fourth;
    }
    return keys;
  }

  /** Whether the block of a cell is at hand. */
  holds(column: number, row: number): boolean {
    this.cell(column, row);
    return this.#cells !== NO_CELLS;
  }

  /** NaN if its block is not at hand. Beyond the raster, the edge is repeated. */
  cell(column: number, row: number): number {
    if (column >= this.#left && column < this.#right && row >= this.#top && row < this.#bottom)
      return this.#read(column, row);
    const { width, height, blockWidth, blockHeight } = this.#level;
    const x = this.#column(column);
    const y = this.#row(row);
    const block = this.blocks.get(this.keyOf(x, y));
    this.#cells = block?.cells ?? NO_CELLS;
    this.#stride = block?.width ?? 0;
    this.#left = x - (x % blockWidth);
    this.#top = y - (y % blockHeight);
    this.#right = Math.min(this.#left + blockWidth, width);
    this.#bottom = Math.min(this.#top + blockHeight, height);
    return this.#read(x, y);
  }

  #read(column: number, row: number): number {
    return this.#cells === NO_CELLS
      ? NaN
      : this.#cells[(row - this.#top) * this.#stride + column - this.#left];
  }

  #column(column: number): number {
    const { width } = this.#level;
    if (column >= 0 && column < width) return column;
    return this.#wraps ? modulo(column, width) : clamp(column, 0, width - 1);
  }

  #row(row: number): number {
    return clamp(row, 0, this.#level.height - 1);
  }
}
