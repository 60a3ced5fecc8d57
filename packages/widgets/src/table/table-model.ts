import type { RenderableLayer } from '@westerly/core';
import { Pacer } from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import { LayerWatch } from './layer-watch.js';
import { readContents, searchRows, sortRows, type Contents, type Row, type TableSort } from './rows.js';

/** Milliseconds of work between turns of the page. */
const SLICE = 8;
/** Milliseconds between readings of a layer that keeps changing. */
const REST = 100;

export interface Query {
  readonly sort: TableSort | undefined;
  readonly search: string;
  /** Lists only these shapes. */
  readonly only: ReadonlySet<Shape> | undefined;
}

/** The rows that a table lists. It follows a layer and a query, and keeps the last rows until the next are ready. */
export class TableModel {
  contents: Contents = { rows: [], columns: [], rowOf: new Map() };
  /** Sorted and searched. */
  rows: readonly Row[] = [];
  readonly #columns: readonly string[] | undefined;
  readonly #onRows: () => void;
  #query: Query = { sort: undefined, search: '', only: undefined };
  #watch: LayerWatch | undefined;
  /** Counts of the layer's changes: all so far, and those that `#read` has seen. */
  #changes = 0;
  #read: { readonly changes: number; readonly contents: Contents } | undefined;
  #sorted: { readonly contents: Contents; readonly sort: TableSort; readonly rows: Row[] } | undefined;
  #work: { readonly aborter: AbortController; readonly done: Promise<void> } | undefined;

  constructor(columns: readonly string[] | undefined, onRows: () => void) {
    this.#columns = columns;
    this.#onRows = onRows;
  }

  get query(): Query {
    return this.#query;
  }

  ask(change: Partial<Query>): void {
    this.#query = { ...this.#query, ...change };
    this.#start(0);
  }

  /** Undefined lets go of the layer, so that a table that is put away costs nothing. */
  follow(layer: RenderableLayer | undefined): void {
    if (layer === this.#watch?.layer) return;
    void this.#watch?.end();
    this.#watch = layer && new LayerWatch(layer, () => this.#layerChanged());
    this.#read = undefined;
    this.#sorted = undefined;
    this.contents = { rows: [], columns: [], rowOf: new Map() };
    this.rows = [];
    this.#start(0);
  }

  async idle(): Promise<void> {
    while (this.#work) await this.#work.done;
  }

  #layerChanged(): void {
    this.#changes++;
    // Work under way is left to finish, or a layer that never rests would never show.
    if (!this.#work) this.#start(0);
  }

  #start(delay: number): void {
    this.#work?.aborter.abort();
    this.#work = undefined;
    const watch = this.#watch;
    if (!watch) return;
    const aborter = new AbortController();
    const { signal } = aborter;
    const done = this.#update(watch, delay, signal).catch((error: unknown) => {
      if (signal.aborted) return;
      this.#work = undefined;
      console.error(error);
    });
    this.#work = { aborter, done };
  }

  async #update(watch: LayerWatch, delay: number, signal: AbortSignal): Promise<void> {
    // Whoever is changing the layer or the query may have more changes to make.
    await new Promise((resolve) => setTimeout(resolve, delay));
    signal.throwIfAborted();
    const pacer = new Pacer(signal, SLICE);
    const changes = this.#changes;
    const { sort, search, only } = this.#query;

    const known = this.#read?.changes === changes ? this.#read.contents : undefined;
    const contents =
      known ?? (await readContents(watch.layer, this.#columns, pacer, (shape) => watch.watch(shape)));
    signal.throwIfAborted();
    this.#read = { changes, contents };

    let rows = sort ? await this.#sort(contents, sort, pacer) : contents.rows;
    if (only) rows = rows.filter(({ shape }) => only.has(shape));
    rows = await searchRows(rows, contents.columns, search, pacer);
    signal.throwIfAborted();

    this.contents = contents;
    this.rows = rows;
    this.#work = undefined;
    if (this.#changes !== changes) this.#start(REST);
    this.#onRows();
  }

  /** The last order is kept, so that each letter of a search does not sort again. */
  async #sort(contents: Contents, sort: TableSort, pacer: Pacer): Promise<readonly Row[]> {
    if (this.#sorted?.contents === contents && this.#sorted.sort === sort) return this.#sorted.rows;
    const rows = await sortRows(contents.rows, sort, pacer);
    this.#sorted = { contents, sort, rows };
    return rows;
  }
}
