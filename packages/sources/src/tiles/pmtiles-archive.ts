/** One version of one PMTiles archive, by version 3 of the specification. */
import { bytesToHeader, zxyToTileId, type Header } from 'pmtiles';
import { ByteCache } from '../net/byte-cache.js';
import type { Connection } from '../net/connection.js';
import { openRanges, type RangeReader } from '../net/ranges.js';
import type { Need } from '../net/scheduler.js';
import { SharedLoads } from '../net/shared-loads.js';
import { messageOf, oversized, shownAddress, SourceError } from '../net/source-error.js';
import { decodeText } from '../net/text.js';
import { sniffCompression, unpack, type Bytes, type Compression } from '../net/unpack.js';
import { Directory } from './pmtiles-directory.js';
import type { TileDescription, TileType } from './tile-source.js';
import { creditOf, parseObject, sectorOfBounds } from './tilejson.js';

const HEADER_BYTES = 127;
/** The header and the root directory lie within this many bytes of the start. */
const START_BYTES = 16_384;
const DIRECTORY_CACHE_BYTES = 16 * 2 ** 20;
/** The root, and three levels of leaves. More would be a loop. */
const DEEPEST_DIRECTORY = 4;
/** Ids of deeper tiles do not fit in a double. */
const DEEPEST_ZOOM = 26;

/** By their numbers in the header, where 0 is "unknown". */
const COMPRESSIONS: readonly (Compression | undefined)[] = [undefined, 'none', 'gzip', 'brotli', 'zstd'];
const TYPES: readonly (TileType | undefined)[] = [undefined, 'mvt', 'png', 'jpeg', 'webp', 'avif', 'mlt'];

function headerOf(start: Bytes, shown: string): Header {
  const magic = decodeText(start.subarray(0, 7));
  const unsupported = (what: string): SourceError =>
    new SourceError('unsupported', `${shown} is ${what}. "pmtiles convert" makes PMTiles 3 of it.`);
  if (magic === 'SQLite ') throw unsupported('a database, such as MBTiles');
  if (magic.startsWith('PM') && start[3] === 0) throw unsupported(`PMTiles ${start[2]}`);
  if (magic !== 'PMTiles') throw new SourceError('corrupt', `${shown} is not a PMTiles archive.`);
  if (start.length < HEADER_BYTES) throw new SourceError('corrupt', `${shown} is cut short.`);
  if (start[7] !== 3)
    throw new SourceError('unsupported', `${shown} is PMTiles ${start[7]}, and only 3 is read.`);
  const header = bytesToHeader(start.slice(0, HEADER_BYTES).buffer);
  if (Math.max(header.internalCompression, header.tileCompression) >= COMPRESSIONS.length)
    throw new SourceError('unsupported', `${shown} is compressed in a way that PMTiles 3 does not name.`);
  if (header.minZoom > Math.min(header.maxZoom, DEEPEST_ZOOM))
    throw new SourceError(
      'corrupt',
      `${shown} is damaged: its levels run from ${header.minZoom} to ${header.maxZoom}.`,
    );
  return header;
}

export class Archive {
  readonly #shown: string;
  readonly #reader: RangeReader;
  readonly #limit: number;
  readonly #start: Bytes;
  readonly #header: Header;
  /** By offset. */
  readonly #directories = new ByteCache<number, Directory>(DIRECTORY_CACHE_BYTES);
  readonly #loads = new SharedLoads<number, Directory>();

  private constructor(shown: string, reader: RangeReader, limit: number, start: Bytes) {
    this.#shown = shown;
    this.#reader = reader;
    this.#limit = limit;
    this.#start = start;
    this.#header = headerOf(start, shown);
  }

  static async open(address: string | Blob, connection: Connection, need: Need): Promise<Archive> {
    const reader = openRanges(address, connection);
    const limit = connection.maxTileBytes;
    const start = await reader.read(0, Math.min(START_BYTES, limit), need);
    const archive = new Archive(shownAddress(address), reader, limit, start);
    await archive.#directory(archive.#header.rootDirectoryOffset, archive.#header.rootDirectoryLength, need);
    return archive;
  }

  async describe(need: Need): Promise<TileDescription> {
    const header = this.#header;
    const { jsonMetadataOffset: offset, jsonMetadataLength: length } = header;
    const bytes = await this.#part('The metadata', offset, length, header.internalCompression, need);
    // The tiles are of use without it.
    const metadata = parseObject(decodeText(bytes)) ?? {};
    return {
      type: TYPES[header.tileType],
      minZoom: header.minZoom,
      maxZoom: Math.min(header.maxZoom, DEEPEST_ZOOM),
      sector: sectorOfBounds([header.minLon, header.minLat, header.maxLon, header.maxLat]),
      credit: creditOf(metadata),
      metadata,
    };
  }

  async tile(z: number, x: number, y: number, need: Need): Promise<Bytes | undefined> {
    if (z > DEEPEST_ZOOM) return undefined;
    const header = this.#header;
    const id = zxyToTileId(z, x, y);
    let directory = await this.#directory(header.rootDirectoryOffset, header.rootDirectoryLength, need);
    for (let depth = 1; ; depth++) {
      const entry = directory.find(id);
      if (!entry) return undefined;
      if (!entry.isLeaf) {
        const offset = header.tileDataOffset + entry.offset;
        const bytes = await this.#part(
          `Tile ${z}/${x}/${y}`,
          offset,
          entry.length,
          header.tileCompression,
          need,
        );
        return bytes.length === 0 ? undefined : bytes;
      }
      if (depth === DEEPEST_DIRECTORY) throw this.#damaged('its directories lead round in a loop');
      directory = await this.#directory(header.leafDirectoryOffset + entry.offset, entry.length, need);
    }
  }

  async #directory(offset: number, length: number, need: Need): Promise<Directory> {
    const load = async (shared: Need): Promise<Directory> => {
      const bytes = await this.#part('A directory', offset, length, this.#header.internalCompression, shared);
      try {
        const directory = new Directory(bytes);
        this.#directories.set(offset, directory, directory.bytes);
        return directory;
      } catch (error) {
        throw this.#damaged(messageOf(error));
      }
    };
    return this.#directories.get(offset) ?? this.#loads.load(offset, need, load);
  }

  async #part(name: string, offset: number, length: number, compression: number, need: Need): Promise<Bytes> {
    if (length === 0) return new Uint8Array();
    const subject = `${name} of ${this.#shown}`;
    if (length > this.#limit) throw oversized(subject, this.#limit);
    const isAtHand = offset >= 0 && offset + length <= this.#start.length;
    const bytes = isAtHand
      ? this.#start.slice(offset, offset + length)
      : await this.#reader.read(offset, length, need);
    if (bytes.length < length)
      throw new SourceError('corrupt', `${subject} is past its end: the file is cut short.`);
    const unpacked = await unpack(
      bytes,
      COMPRESSIONS[compression] ?? sniffCompression(bytes),
      this.#limit,
      subject,
    );
    need.signal?.throwIfAborted();
    return unpacked;
  }

  #damaged(reason: string): SourceError {
    return new SourceError('corrupt', `${this.#shown} is damaged: ${reason}.`);
  }
}
