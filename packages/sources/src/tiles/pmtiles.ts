import type { Connection } from '../net/connection.js';
import type { Need } from '../net/scheduler.js';
import { SharedLoads } from '../net/shared-loads.js';
import { hasCode } from '../net/source-error.js';
import type { Bytes } from '../net/unpack.js';
import { Archive } from './pmtiles-archive.js';
import type { TileDescription, TileStore } from './tile-source.js';

/** Some servers give each answer a version of its own, which would have all the tiles loaded without end. */
const MOST_REOPENINGS_A_MINUTE = 3;

/** The tiles of a PMTiles archive, which is opened anew if it is replaced. */
export class ArchiveStore implements TileStore {
  readonly #address: string | Blob;
  readonly #connection: Connection;
  readonly #onReplaced: (() => void) | undefined;
  readonly #openings = new SharedLoads<number, Archive>();
  #archive: Archive | undefined;
  /** Counts the times that the archive was forgotten, so that an opening from before is not kept. */
  #generation = 0;
  #wasReplaced = false;
  /** When it was last found replaced, in milliseconds. */
  #replacedAt: number[] = [];
  /** Set by the first opening. */
  description!: TileDescription;

  private constructor(address: string | Blob, connection: Connection, onReplaced?: () => void) {
    this.#address = address;
    this.#connection = connection;
    this.#onReplaced = onReplaced;
  }

  static async open(
    address: string | Blob,
    connection: Connection,
    need: Need,
    onReplaced?: () => void,
  ): Promise<ArchiveStore> {
    const store = new ArchiveStore(address, connection, onReplaced);
    await store.#opened(need);
    return store;
  }

  async read(z: number, x: number, y: number, need: Need): Promise<Bytes | undefined> {
    const archive = await this.#opened(need);
    try {
      return await archive.tile(z, x, y, need);
    } catch (error) {
      // A local file that has changed cannot be read until the user chooses it again.
      if (!hasCode(error, 'changed') || typeof this.#address !== 'string') throw error;
      if (this.#archive === archive) {
        const now = performance.now();
        this.#replacedAt = this.#replacedAt.filter((time) => now - time < 60_000);
        if (this.#replacedAt.length >= MOST_REOPENINGS_A_MINUTE) throw error;
        this.#replacedAt.push(now);
        this.forget();
        this.#wasReplaced = true;
        this.#connection.report(error);
      }
      return (await this.#opened(need)).tile(z, x, y, need);
    }
  }

  update(need: Need): Promise<unknown> | undefined {
    return this.#archive ? undefined : this.#opened(need);
  }

  forget(): void {
    this.#archive = undefined;
    this.#generation++;
  }

  async #opened(need: Need): Promise<Archive> {
    const generation = this.#generation;
    const open = async (shared: Need): Promise<Archive> => {
      const archive = await Archive.open(this.#address, this.#connection, shared);
      const description = await archive.describe(shared);
      if (generation !== this.#generation) return archive;
      this.#archive = archive;
      this.description = description;
      const isNews = this.#wasReplaced;
      this.#wasReplaced = false;
      if (isNews) this.#onReplaced?.();
      return archive;
    };
    return this.#archive ?? this.#openings.load(generation, need, open);
  }
}
