/** Parts of one large file, on a server or on the user's disk. */
import { isAbsent, missing, refused, type Connection } from './connection.js';
import type { Need } from './scheduler.js';
import { oversized, shownAddress, SourceError } from './source-error.js';
import type { Bytes } from './unpack.js';

export interface RangeReader {
  /** Bytes. Known after the first read, if the server shows `Content-Range` to the page. */
  readonly size: number | undefined;
  /** Shorter than `length` at the end of the file. Once it has rejected as `changed`, it always does. */
  read(offset: number, length: number, need?: Need): Promise<Bytes>;
}

function checkRange(address: string | Blob, offset: number, length: number, limit: number): void {
  const shown = shownAddress(address);
  if (![offset, length, offset + length].every((value) => Number.isSafeInteger(value) && value >= 0))
    throw new SourceError('corrupt', `${shown} is damaged: it points to ${length} bytes at ${offset}.`);
  if (length > limit) throw oversized(`A part of ${shown}`, limit);
}

function changed(address: string | Blob, cause?: unknown): SourceError {
  return new SourceError('changed', `${shownAddress(address)} was replaced while it was being read.`, {
    cause,
  });
}

function localRanges(file: Blob, limit: number): RangeReader {
  return {
    size: file.size,
    async read(offset, length, need): Promise<Bytes> {
      checkRange(file, offset, length, limit);
      const part = file.slice(offset, offset + length);
      // A browser refuses to read a file that has changed since the user chose it.
      const buffer = await part.arrayBuffer().catch((cause: unknown) => Promise.reject(changed(file, cause)));
      need?.signal?.throwIfAborted();
      return new Uint8Array(buffer);
    },
  };
}

/** What tells one version of a file from the next. A server may hide any of them from the page. */
interface Version {
  readonly tag: string | undefined;
  readonly modified: string | undefined;
  readonly size: number | undefined;
}

function versionOf(headers: Headers, wholeSize: number | undefined): Version {
  const size = /\/(\d+)$/.exec(headers.get('content-range') ?? '')?.[1];
  return {
    // A proxy may weaken the tag of one answer and not of the next.
    tag: headers.get('etag')?.replace(/^W\//, ''),
    modified: headers.get('last-modified') ?? undefined,
    size: size === undefined ? wholeSize : Number(size),
  };
}

function differ(a: Version, b: Version): boolean {
  if (a.size !== undefined && b.size !== undefined && a.size !== b.size) return true;
  if (a.tag && b.tag) return a.tag !== b.tag;
  return Boolean(a.modified && b.modified) && a.modified !== b.modified;
}

class RemoteRanges implements RangeReader {
  readonly #url: string;
  readonly #connection: Connection;
  #version: Version | undefined;
  #hasChanged = false;

  constructor(url: string, connection: Connection) {
    this.#url = url;
    this.#connection = connection;
  }

  get size(): number | undefined {
    return this.#version?.size;
  }

  async read(offset: number, length: number, need: Need = {}): Promise<Bytes> {
    const url = this.#url;
    checkRange(url, offset, length, this.#connection.maxTileBytes);
    if (this.#hasChanged) throw changed(url);
    const room = Math.min(length, (this.size ?? Infinity) - offset);
    if (room <= 0) return new Uint8Array();

    const { status, headers, bytes } = await this.#connection.getRange(url, offset, room, need);
    if (isAbsent(status) || status === 204) throw missing(url);
    if (status >= 300 && status !== 416) throw refused(url, status);
    // 416 is for a range past the end, which may be because the file has shrunk.
    const hasShrunk = status === 416 && this.size !== undefined;
    const version = versionOf(headers, status === 200 ? bytes?.length : undefined);
    this.#version ??= version;
    this.#hasChanged ||= hasShrunk || differ(this.#version, version);
    if (this.#hasChanged) throw changed(url);
    if (status === 416) return new Uint8Array();

    // A server may send a file whole, with 200, if the range covers it all.
    const stated = /^bytes (\d+)-/.exec(headers.get('content-range') ?? '')?.[1];
    const start = stated === undefined ? (status === 206 ? offset : 0) : Number(stated);
    if (!bytes || start !== offset) {
      const reason = 'its server ignores range requests. Use one that honours them, or open a local copy';
      throw new SourceError('ranges', `${shownAddress(url)} cannot be read in parts: ${reason}.`);
    }
    return bytes;
  }
}

export function openRanges(address: string | Blob, connection: Connection): RangeReader {
  if (typeof address === 'string') return new RemoteRanges(address, connection);
  return localRanges(address, connection.maxTileBytes);
}
