import { Pacer } from '@westerly/core/internal';
import { Connection } from '../../net/connection.js';
import type { RequestOptions } from '../../net/options.js';
import type { Need } from '../../net/scheduler.js';
import { shownAddress, SourceError } from '../../net/source-error.js';
import { openTiles } from '../../tiles/open-tiles.js';
import type { TileOptions, TileSource } from '../../tiles/tile-source.js';
import { decodeTile } from './decode.js';
import { keyOf, type TileAddress } from './grid.js';
import type { TileLayer } from './tile-layer.js';
import { Tile } from './tile.js';

/** The deepest level of a source that does not say. */
const USUAL_MAX_ZOOM = 14;
/** Milliseconds of decoding between turns of the page. */
const SLICE = 5;

export interface Levels extends Pick<TileSource, 'minZoom' | 'sector'> {
  readonly maxZoom: number;
}

export interface Want {
  readonly address: TileAddress;
  /** The lowest is fetched first. */
  readonly priority: number;
}

/** What one window asks of the store. */
export interface Demand {
  /** By key, loaded or not. */
  readonly wanted: ReadonlyMap<string, Want>;
  /** The keys of the tiles on screen, which may be standing in for those. */
  readonly shown: ReadonlySet<string>;
}

export interface StoreListener {
  /** The source has opened, or a tile has come, failed or gone. */
  changed(): void;
  failed(error: unknown): void;
  /** Steps that make a decoded tile ready to show. */
  prepare(layers: readonly TileLayer[]): Iterator<void>;
}

export interface StoreOptions extends RequestOptions, TileOptions {
  readonly idProperty?: string;
}

interface Load {
  readonly controller: AbortController;
  /** It never rejects. */
  readonly done: Promise<void>;
}

/** The tiles of one source, for all the windows that show it: what is wanted, on its way, and kept. */
export class TileStore {
  /** Bytes. Tiles that are wanted or on screen are kept even beyond it. */
  budget = 96 * 2 ** 20;
  bytes = 0;
  source: TileSource | undefined;
  /** Why the source could not be opened. */
  failure: Error | undefined;
  /** Goes up whenever a tile leaves the cache. */
  drops = 0;
  readonly #address: string | Blob;
  readonly #options: StoreOptions;
  readonly #listener: StoreListener;
  readonly #connection: Connection;
  /** Least recently used first. */
  readonly #tiles = new Map<string, Tile>();
  readonly #loads = new Map<string, Load>();
  /** A tile that failed is asked for again once it has been out of sight. */
  readonly #failed = new Set<string>();
  readonly #demands = new Map<object, Demand>();
  readonly #pacer = new Pacer(undefined, SLICE);
  #opening: Promise<TileSource> | undefined;
  /** Tiles are decoded one at a time, so that each is ready as early as it can be. */
  #decoding: Promise<unknown> = Promise.resolve();

  constructor(address: string | Blob, options: StoreOptions, listener: StoreListener) {
    this.#address = address;
    this.#options = options;
    this.#listener = listener;
    this.#connection = new Connection(options, (error) => listener.failed(error));
  }

  /** Once the source is open. */
  get levels(): Levels {
    const { sector, minZoom, maxZoom = Math.max(USUAL_MAX_ZOOM, minZoom) } = this.source as TileSource;
    return { sector, minZoom, maxZoom };
  }

  get tiles(): Iterable<Tile> {
    return this.#tiles.values();
  }

  get isLoading(): boolean {
    return this.#loads.size > 0;
  }

  open(): Promise<TileSource> {
    return (this.#opening ??= this.#open());
  }

  get(key: string): Tile | undefined {
    return this.#tiles.get(key);
  }

  hasFailed(key: string): boolean {
    return this.#failed.has(key);
  }

  awaits({ wanted }: Demand): boolean {
    return [...this.#loads.keys()].some((key) => wanted.has(key));
  }

  /** Starts the loads that a window needs, and cancels those that none needs any more. */
  demand(user: object, demand: Demand | undefined): void {
    if (demand) this.#demands.set(user, demand);
    else this.#demands.delete(user);
    for (const key of this.#loads.keys()) if (this.#priorityOf(key) === Infinity) this.#cancel(key);
    for (const key of this.#failed) if (this.#priorityOf(key) === Infinity) this.#failed.delete(key);
    for (const key of demand?.shown ?? []) this.#touch(key);
    this.#loadWanted();
    this.trim();
  }

  /** For work apart from the picture. It takes the tile from the cache, but does not put it there. */
  async fetch(address: TileAddress, signal: AbortSignal | undefined): Promise<Tile> {
    const known = this.#tiles.get(keyOf(address));
    return known?.state === 'fresh' ? known : this.#read(address, { signal }, false);
  }

  /** Resolves once the tiles that are wanted now have come again, have failed, or are no longer wanted. */
  async refresh(): Promise<void> {
    if (this.failure) this.failure = this.#opening = undefined;
    if (this.source) this.source.refresh();
    else this.#connection.refresh();
    this.#expire();
    // A second refresh replaces these loads, and must be waited for in their place.
    const keys = [...this.#loads.keys()];
    for (const key of keys) for (let load; (load = this.#loads.get(key));) await load.done;
  }

  trim(): void {
    for (const key of this.#tiles.keys()) {
      if (this.bytes <= this.budget) return;
      if (!this.#isInUse(key)) this.#drop(key);
    }
  }

  async #open(): Promise<TileSource> {
    try {
      const options = { ...this.#options, onReplaced: (): void => this.#expire() };
      const source = await openTiles(this.#address, this.#connection, options);
      if (source.type === undefined || source.type === 'mvt') return (this.source = source);
      const advice = source.type === 'mlt' ? '' : '. Open pictures with openImagery';
      const holds = `${shownAddress(this.#address)} holds ${source.type} tiles`;
      throw new SourceError('unsupported', `${holds}, not Mapbox Vector Tiles${advice}`);
    } catch (error) {
      throw (this.failure = error as Error);
    } finally {
      this.#listener.changed();
    }
  }

  #expire(): void {
    for (const key of this.#loads.keys()) this.#cancel(key);
    this.#failed.clear();
    for (const tile of this.#tiles.values()) {
      if (this.#isInUse(tile.key)) tile.state = 'stale';
      else this.#drop(tile.key);
    }
    this.#loadWanted();
    this.#listener.changed();
  }

  #loadWanted(): void {
    const lacks = (key: string): boolean =>
      this.#tiles.get(key)?.state !== 'fresh' && !this.#loads.has(key) && !this.#failed.has(key);
    const wants = [...this.#demands.values()].flatMap(({ wanted }) =>
      [...wanted].filter(([key]) => lacks(key)),
    );
    for (const [key, { address }] of wants.sort(([, a], [, b]) => a.priority - b.priority)) {
      if (this.#loads.has(key)) continue;
      const controller = new AbortController();
      this.#loads.set(key, { controller, done: this.#load(key, address, controller.signal) });
    }
  }

  async #load(key: string, address: TileAddress, signal: AbortSignal): Promise<void> {
    try {
      const tile = await this.#read(address, { signal, priority: () => this.#priorityOf(key) }, true);
      if (signal.aborted) return;
      this.#drop(key);
      this.#tiles.set(key, tile);
      this.bytes += tile.bytes;
      this.trim();
    } catch (error) {
      if (signal.aborted) return;
      this.#failed.add(key);
      this.#connection.report(error, `Tile ${key}`);
    }
    this.#loads.delete(key);
    this.#listener.changed();
  }

  async #read(address: TileAddress, need: Need, toShow: boolean): Promise<Tile> {
    const source = await this.open();
    const bytes = await source.getTile(address.z, address.x, address.y, need);
    if (!bytes) return new Tile(address, []);
    const decode = async (): Promise<Tile> => {
      const layers = await this.#paced(decodeTile(bytes, address, this.#options.idProperty), need.signal);
      if (toShow) await this.#paced(this.#listener.prepare(layers), need.signal);
      return new Tile(address, layers);
    };
    const tile = this.#decoding.then(decode);
    this.#decoding = tile.then(
      () => undefined,
      () => undefined,
    );
    return tile;
  }

  async #paced<Result>(steps: Iterator<void, Result>, signal: AbortSignal | undefined): Promise<Result> {
    for (;;) {
      const pause = this.#pacer.pause();
      if (pause) await pause;
      signal?.throwIfAborted();
      const step = steps.next();
      if (step.done) return step.value;
    }
  }

  /** Infinity for a tile that no window wants. */
  #priorityOf(key: string): number {
    let least = Infinity;
    for (const { wanted } of this.#demands.values())
      least = Math.min(least, wanted.get(key)?.priority ?? Infinity);
    return least;
  }

  #isInUse(key: string): boolean {
    return [...this.#demands.values()].some(({ wanted, shown }) => wanted.has(key) || shown.has(key));
  }

  #cancel(key: string): void {
    this.#loads.get(key)?.controller.abort();
    this.#loads.delete(key);
  }

  #touch(key: string): void {
    const tile = this.#tiles.get(key);
    if (tile && this.#tiles.delete(key)) this.#tiles.set(key, tile);
  }

  #drop(key: string): void {
    const tile = this.#tiles.get(key);
    if (!tile) return;
    tile.state = 'dropped';
    this.#tiles.delete(key);
    this.bytes -= tile.bytes;
    this.drops++;
  }
}
