// Writes PMTiles 3 archives in memory, for tests and for the sandbox's build. It runs in Node or a browser.
import { gzipSync } from 'fflate';
import { zxyToTileId } from 'pmtiles';

export interface Tile {
  readonly z: number;
  readonly x: number;
  readonly y: number;
  readonly bytes: Uint8Array;
}

export interface PmtilesOptions {
  readonly type: 'mvt' | 'png' | 'jpeg' | 'webp' | 'avif' | 'mlt';
  /** Of tiles, directories and metadata. Default gzip for vector tiles, and none for pictures. */
  readonly compression?: 'none' | 'gzip' | 'brotli' | 'zstd';
  /** Does the compressing, for Brotli and Zstandard. */
  readonly compress?: (bytes: Uint8Array) => Uint8Array;
  readonly metadata?: object;
  /** West, south, east and north, in degrees. Default the whole map. */
  readonly sector?: readonly [number, number, number, number];
  /** The most entries in a directory. With more tiles than this, there are leaves. Default 2,048. */
  readonly leafSize?: number;
}

interface Entry {
  id: number;
  /** How many ids in a row have this tile. 0 for a leaf directory. */
  run: number;
  offset: number;
  length: number;
}

const HEADER_BYTES = 127;
const START_BYTES = 16_384;
const COMPRESSIONS = ['unknown', 'none', 'gzip', 'brotli', 'zstd'];
const TYPES = ['unknown', 'mvt', 'png', 'jpeg', 'webp', 'avif', 'mlt'];

/** Bytes laid end to end. */
class Section {
  readonly pieces: Uint8Array[] = [];
  length = 0;

  add(bytes: Uint8Array): { offset: number; length: number } {
    const place = { offset: this.length, length: bytes.length };
    this.pieces.push(bytes);
    this.length += bytes.length;
    return place;
  }

  join(): Uint8Array<ArrayBuffer> {
    const whole = new Uint8Array(this.length);
    let offset = 0;
    for (const piece of this.pieces) {
      whole.set(piece, offset);
      offset += piece.length;
    }
    return whole;
  }
}

function encodeDirectory(entries: readonly Entry[]): Uint8Array {
  const bytes: number[] = [];
  const write = (value: number): void => {
    for (; value >= 128; value = Math.floor(value / 128)) bytes.push((value % 128) + 128);
    bytes.push(value);
  };
  write(entries.length);
  entries.forEach(({ id }, i) => write(id - (entries[i - 1]?.id ?? 0)));
  for (const { run } of entries) write(run);
  for (const { length } of entries) write(length);
  entries.forEach(({ offset }, i) => {
    const follows = i > 0 && offset === entries[i - 1].offset + entries[i - 1].length;
    write(follows ? 0 : offset + 1);
  });
  return Uint8Array.from(bytes);
}

const areSame = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, i) => byte === b[i]);

export function writePmtiles(tiles: Iterable<Tile>, options: PmtilesOptions): Uint8Array<ArrayBuffer> {
  const { type, metadata = {}, sector = [-180, -85.0511288, 180, 85.0511288], leafSize = 2048 } = options;
  const compression = options.compression ?? (type === 'mvt' ? 'gzip' : 'none');
  const pack = (bytes: Uint8Array): Uint8Array =>
    options.compress?.(bytes) ?? (compression === 'gzip' ? gzipSync(bytes, { mtime: 0 }) : bytes);

  const sorted = [...tiles].map((tile) => ({ ...tile, id: zxyToTileId(tile.z, tile.x, tile.y) }));
  sorted.sort((a, b) => a.id - b.id);
  const data = new Section();
  const entries: Entry[] = [];
  sorted.forEach(({ id, bytes }, i) => {
    const repeats = i > 0 && sorted[i - 1].id === id - 1 && areSame(sorted[i - 1].bytes, bytes);
    if (repeats) entries[entries.length - 1].run++;
    else entries.push({ id, run: 1, ...data.add(pack(bytes)) });
  });

  const leaves = new Section();
  let top = entries;
  while (top.length > leafSize) {
    const above: Entry[] = [];
    for (let i = 0; i < top.length; i += leafSize) {
      const leaf = pack(encodeDirectory(top.slice(i, i + leafSize)));
      above.push({ id: top[i].id, run: 0, ...leaves.add(leaf) });
    }
    top = above;
  }
  const root = pack(encodeDirectory(top));
  if (HEADER_BYTES + root.length > START_BYTES)
    throw new Error('The root is too long: use a smaller leafSize');

  const header = new Uint8Array(HEADER_BYTES);
  const file = new Section();
  file.add(header);
  const parts = [root, pack(new TextEncoder().encode(JSON.stringify(metadata))), leaves.join(), data.join()];
  const places = parts.map((part) => file.add(part)).flatMap(({ offset, length }) => [offset, length]);

  const view = new DataView(header.buffer);
  const minZoom = sorted[0]?.z ?? 0;
  const maxZoom = sorted.at(-1)?.z ?? 0;
  const packing = COMPRESSIONS.indexOf(compression);
  const setDegrees = (at: number, degrees: number): void =>
    view.setInt32(at, Math.round(degrees * 1e7), true);
  header.set(new TextEncoder().encode('PMTiles\x03'));
  const counts = [sorted.length, entries.length, entries.length];
  [...places, ...counts].forEach((value, i) => view.setBigUint64(8 + 8 * i, BigInt(value), true));
  // The first says that the tiles are in the order of their ids.
  header.set([1, packing, packing, TYPES.indexOf(type), minZoom, maxZoom], 96);
  sector.forEach((degrees, i) => setDegrees(102 + 4 * i, degrees));
  header[118] = minZoom;
  setDegrees(119, (sector[0] + sector[2]) / 2);
  setDegrees(123, (sector[1] + sector[3]) / 2);
  return file.join();
}
