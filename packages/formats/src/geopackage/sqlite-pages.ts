/**
 * The rows of a table in an SQLite file, read straight from its pages as sqlite.org/fileformat.html describes
 * them. Nothing in the file is run as SQL, and a read can pause at any row.
 */
import { ReadError } from '../read/problems.js';
import { exactInteger } from '../text/identifiers.js';

export type SqlValue = null | number | string | Uint8Array;

export interface StoredRow {
  readonly rowid: number | string;
  /** Columns that were added after the row was written are missing from the end. */
  readonly values: SqlValue[];
}

const FILE_HEADER = 100;
const INTERIOR_PAGE = 5;
const LEAF_PAGE = 13;
/** Bytes in a value, for each serial type below 12. */
const WIDTHS = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];
const FLOAT = 7;

export function damaged(problem: string): ReadError {
  return new ReadError('malformed', `The database is damaged: ${problem}.`);
}

/** Reads integers of one to nine bytes, one after another. */
class Varints {
  at: number;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array, at: number) {
    this.#bytes = bytes;
    this.at = at;
  }

  /** Exact up to 2^53, which no length reaches. */
  next(): number {
    let value = 0;
    for (let count = 1; ; count++) {
      const byte = this.#bytes[this.at++];
      if (byte === undefined) throw damaged('a row runs past its end');
      if (count === 9) return value * 256 + byte;
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
  }

  /** A row's key, which is signed and may need all 64 bits. */
  nextKey(): number | string {
    const start = this.at;
    const value = this.next();
    if (Number.isSafeInteger(value)) return value;
    const exact = this.#bytes
      .subarray(start, this.at)
      .reduce(
        (sum, byte, i) => (i === 8 ? (sum << 8n) + BigInt(byte) : (sum << 7n) + BigInt(byte & 127)),
        0n,
      );
    return exactInteger(BigInt.asIntN(64, exact));
  }
}

export class SqlitePages {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #pageSize: number;
  /** Of each page, without what extensions reserve. */
  readonly #usable: number;
  readonly #text: TextDecoder;
  /** Pages visited. Each belongs to one table and is read once, which ends any circle of pages. */
  readonly #visited = new Set<number>();

  constructor(bytes: Uint8Array) {
    if (bytes.length < 512) throw damaged('it is cut short');
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const size = this.#view.getUint16(16);
    this.#pageSize = size === 1 ? 65536 : size;
    this.#usable = this.#pageSize - bytes[20];
    if (this.#usable < 480 || !Number.isInteger(Math.log2(this.#pageSize)))
      throw damaged('its page size is wrong');
    this.#text = new TextDecoder(['utf-8', 'utf-8', 'utf-16le', 'utf-16be'][bytes[59]] ?? 'utf-8');
  }

  /** How much of the file has been read, from 0 to 1. */
  get progress(): number {
    return (this.#visited.size * this.#pageSize) / this.#bytes.length;
  }

  /** In the order of their keys. A table can be read once. */
  *rows(rootPage: number): Generator<StoredRow> {
    const view = this.#view;
    const waiting = [rootPage];
    for (let page = waiting.pop(); page !== undefined; page = waiting.pop()) {
      const start = this.#visit(page);
      const header = start + (page === 1 ? FILE_HEADER : 0);
      const type = this.#bytes[header];
      if (type !== LEAF_PAGE && type !== INTERIOR_PAGE) throw damaged(`page ${page} is not part of a table`);
      const pointers = header + (type === LEAF_PAGE ? 8 : 12);
      const count = view.getUint16(header + 3);
      const end = start + this.#usable;
      if (pointers + 2 * count > end) throw damaged(`page ${page} has too many rows`);
      const cells = Array.from({ length: count }, (_, i) => start + view.getUint16(pointers + 2 * i));
      if (cells.some((cell) => cell + 4 > end) || new Set(cells).size < count)
        throw damaged(`page ${page} has rows out of place`);
      if (type === LEAF_PAGE) for (const cell of cells) yield this.#row(cell, end);
      else waiting.push(view.getUint32(header + 8), ...cells.reverse().map((cell) => view.getUint32(cell)));
    }
  }

  /** Returns where the page starts. */
  #visit(page: number): number {
    if (!Number.isInteger(page) || page < 1 || page * this.#pageSize > this.#bytes.length)
      throw damaged(`page ${page} is missing, so the file may be cut short`);
    if (this.#visited.has(page)) throw damaged(`page ${page} is used twice`);
    this.#visited.add(page);
    return (page - 1) * this.#pageSize;
  }

  #row(cell: number, pageEnd: number): StoredRow {
    const varints = new Varints(this.#bytes, cell);
    const size = varints.next();
    const rowid = varints.nextKey();
    return { rowid, values: this.#values(this.#payload(varints.at, size, pageEnd)) };
  }

  /** A row too large for its page goes on through a chain of others. */
  #payload(at: number, size: number, pageEnd: number): Uint8Array {
    const most = this.#usable - 35;
    const least = Math.floor(((this.#usable - 12) * 32) / 255) - 23;
    const room = this.#usable - 4;
    const remainder = least + ((size - least) % room);
    const local = size <= most ? size : remainder <= most ? remainder : least;
    if (size > this.#bytes.length || at + local + (local < size ? 4 : 0) > pageEnd)
      throw damaged('a row runs past its page');
    if (local === size) return this.#bytes.subarray(at, at + size);
    const payload = new Uint8Array(size);
    payload.set(this.#bytes.subarray(at, at + local));
    let next = this.#view.getUint32(at + local);
    for (let filled = local; filled < size; filled += room) {
      const start = this.#visit(next);
      payload.set(this.#bytes.subarray(start + 4, start + 4 + Math.min(room, size - filled)), filled);
      next = this.#view.getUint32(start);
    }
    return payload;
  }

  #values(record: Uint8Array): SqlValue[] {
    const types = new Varints(record, 0);
    const headerEnd = types.next();
    const values: SqlValue[] = [];
    for (let at = headerEnd; types.at < headerEnd;) {
      const type = types.next();
      const width = WIDTHS[type] ?? Math.floor((type - 12) / 2);
      if (at + width > record.length) throw damaged('a value runs past its row');
      values.push(this.#value(type, record.subarray(at, at + width)));
      at += width;
    }
    return values;
  }

  #value(type: number, bytes: Uint8Array): SqlValue {
    if (type >= 12) return type % 2 === 0 ? bytes : this.#text.decode(bytes);
    if (bytes.length === 0) return type === 8 ? 0 : type === 9 ? 1 : null;
    if (bytes.length === 8) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, 8);
      return type === FLOAT ? view.getFloat64(0) : exactInteger(view.getBigInt64(0));
    }
    return bytes.reduce((sum, byte) => sum * 256 + byte, bytes[0] > 127 ? -1 : 0);
  }
}
