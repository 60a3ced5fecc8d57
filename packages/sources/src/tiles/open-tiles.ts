import type { Sector } from '@westerly/core';
import { outOfRange, WHOLE_GLOBE } from '@westerly/core/internal';
import type { Connection } from '../net/connection.js';
import { openRanges } from '../net/ranges.js';
import type { Need } from '../net/scheduler.js';
import { hasCode } from '../net/source-error.js';
import { decodeText } from '../net/text.js';
import type { Bytes } from '../net/unpack.js';
import { isTileTemplate, templateStore, typeOfTemplate } from './template.js';
import {
  DEEPEST_ZOOM,
  tileMeets,
  type TileOptions,
  type TileSource,
  type TileStore,
  type TileType,
} from './tile-source.js';
import { tileJsonStore } from './tilejson.js';

export { isTileTemplate };

export interface OpenTilesOptions extends TileOptions {
  /** Ends the opening. */
  readonly signal?: AbortSignal;
  /** Called once an archive that was replaced has been opened anew. Its earlier tiles are out of date. */
  readonly onReplaced?: () => void;
}

/** A store, with the user's options over what it says of itself. */
class OpenedTiles implements TileSource {
  readonly #store: TileStore;
  readonly #connection: Connection;
  readonly #options: TileOptions;

  constructor(store: TileStore, connection: Connection, options: TileOptions) {
    this.#store = store;
    this.#connection = connection;
    this.#options = options;
  }

  get type(): TileType | undefined {
    return this.#store.description.type;
  }

  get minZoom(): number {
    return this.#options.minZoom ?? this.#store.description.minZoom;
  }

  get maxZoom(): number | undefined {
    return this.#options.maxZoom ?? this.#store.description.maxZoom;
  }

  get sector(): Sector {
    return this.#options.sector ?? this.#store.description.sector;
  }

  get credit(): string {
    return this.#options.credit ?? this.#store.description.credit;
  }

  get metadata(): Readonly<Record<string, unknown>> {
    return this.#store.description.metadata;
  }

  async getTile(z: number, x: number, y: number, need: Need = {}): Promise<Bytes | undefined> {
    need.signal?.throwIfAborted();
    const updating = this.#store.update?.(need);
    if (updating) await updating;
    const hasLevel = z >= this.minZoom && z <= (this.maxZoom ?? DEEPEST_ZOOM);
    const isOnMap = Math.min(x, y) >= 0 && Math.max(x, y) < 2 ** z;
    if (!hasLevel || !isOnMap || !tileMeets(z, x, y, this.sector)) return undefined;
    return this.#store.read(z, x, y, need);
  }

  refresh(): void {
    this.#connection.refresh();
    this.#store.forget?.();
  }
}

async function isArchive(address: string | Blob, connection: Connection, need: Need): Promise<boolean> {
  if (typeof address === 'string') {
    const path = address.replace(/[?#].*/s, '');
    if (/\.(pm|mb)tiles$/i.test(path)) return true;
    if (/\.json$/i.test(path)) return false;
  }
  try {
    const start = decodeText(await openRanges(address, connection).read(0, 7, need));
    return start.startsWith('PM') || start === 'SQLite ';
  } catch (error) {
    // A server that makes its TileJSON on demand knows nothing of ranges, and may not allow the header.
    if (hasCode(error, 'ranges') || hasCode(error, 'cors') || hasCode(error, 'refused')) return false;
    throw error;
  }
}

async function openStore(
  address: string | Blob,
  connection: Connection,
  options: OpenTilesOptions,
): Promise<TileStore> {
  if (typeof address === 'string' && isTileTemplate(address)) {
    const type = typeOfTemplate(address);
    const description = {
      type,
      minZoom: 0,
      maxZoom: undefined,
      sector: WHOLE_GLOBE,
      credit: '',
      metadata: {},
    };
    return templateStore([address], description, connection, options);
  }
  const need = { signal: options.signal };
  const openArchive = async (): Promise<TileStore> => {
    const { ArchiveStore } = await import('./pmtiles.js');
    return ArchiveStore.open(address, connection, need, options.onReplaced);
  };
  if (await isArchive(address, connection, need)) return openArchive();
  if (typeof address !== 'string') {
    const bytes = await openRanges(address, connection).read(
      0,
      Math.min(address.size, connection.maxTileBytes),
      need,
    );
    return tileJsonStore(decodeText(bytes), address, connection, options);
  }
  const { text, url } = await connection.getText(address, need);
  // An archive with no telling name, on a server that sends it whole: opening it says what is wrong.
  if (text.startsWith('PMTiles')) return openArchive();
  return tileJsonStore(text, url, connection, options);
}

/** Opens a template, a TileJSON or a PMTiles archive. A template asks the server for nothing. */
export async function openTiles(
  address: string | Blob,
  connection: Connection,
  options: OpenTilesOptions = {},
): Promise<TileSource> {
  const { minZoom = 0, maxZoom = DEEPEST_ZOOM } = options;
  if (minZoom > maxZoom) throw outOfRange('minZoom', `at most maxZoom, which is ${maxZoom}`, minZoom);
  options.signal?.throwIfAborted();
  return new OpenedTiles(await openStore(address, connection, options), connection, options);
}
