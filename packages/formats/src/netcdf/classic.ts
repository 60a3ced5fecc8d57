/** NetCDF 3: the classic format, and its variants with 64-bit offsets and 64-bit data. */
import type { ReadContext } from '../read/context.js';
import { Cursor } from './cursor.js';
import { Slab } from './slab.js';
import {
  damaged,
  decodeName,
  product,
  toNumbers,
  type Attributes,
  type Dataset,
  type Numbers,
  type NumberType,
  type Variable,
} from './variable.js';

const CHAR = 2;
/** By the file's number for each. */
const TYPES: Readonly<Record<number, readonly [NumberType['kind'], size: number] | undefined>> = {
  1: ['signed', 1],
  [CHAR]: ['unsigned', 1],
  3: ['signed', 2],
  4: ['signed', 4],
  5: ['float', 4],
  6: ['float', 8],
  7: ['unsigned', 1],
  8: ['unsigned', 2],
  9: ['unsigned', 4],
  10: ['signed', 8],
  11: ['unsigned', 8],
};
/** The library's own limit. */
const MOST_DIMENSIONS = 1024;

interface Dimension {
  readonly name: string;
  /** 0 for the one along which records are added. */
  readonly length: number;
}

interface Entry {
  readonly name: string;
  readonly dimensions: readonly Dimension[];
  readonly attributes: Attributes;
  readonly typeNumber: number;
  readonly begin: number;
}

function typeOf(number: number): NumberType {
  const [kind, size] = TYPES[number] ?? [];
  if (!kind || !size) throw damaged(`there is no type ${number}`);
  return { kind, size, bigEndian: true };
}

function padded(length: number): number {
  return 4 * Math.ceil(length / 4);
}

function readHeader(bytes: Uint8Array): {
  records: number | undefined;
  attributes: Attributes;
  entries: Entry[];
} {
  const version = bytes[3];
  const cursor = new Cursor(bytes, 4, true);
  const count = (): number => cursor.unsigned(version === 5 ? 8 : 4);
  const block = (length: number): Uint8Array => cursor.take(padded(length)).subarray(0, length);
  const name = (): string => decodeName(block(count()));
  const repeat = <T>(length: number, item: () => T): T[] => {
    const items: T[] = [];
    while (items.length < length) items.push(item());
    return items;
  };
  const list = <T>(item: () => T): T[] => {
    // Past the tag that says what is listed.
    cursor.skip(4);
    return repeat(count(), item);
  };
  const attribute = (): [string, string | Numbers] => {
    const key = name();
    const typeNumber = cursor.unsigned(4);
    const type = typeOf(typeNumber);
    const stored = block(count() * type.size);
    return [key, typeNumber === CHAR ? decodeName(stored) : toNumbers(new Uint8Array(stored), type)];
  };

  const stated = count();
  const dimensions = list((): Dimension => ({ name: name(), length: count() }));
  const attributes = new Map(list(attribute));
  const entries = list((): Entry => {
    const key = name();
    const own = repeat(count(), () => dimensions[count()]);
    if (own.length > MOST_DIMENSIONS || !own.every(Boolean))
      throw damaged('a variable has dimensions that the file lacks');
    const described = new Map(list(attribute));
    const typeNumber = cursor.unsigned(4);
    // Its size, which overflows for large variables and is worked out instead.
    count();
    return {
      name: key,
      dimensions: own,
      attributes: described,
      typeNumber,
      begin: cursor.unsigned(version === 1 ? 4 : 8),
    };
  });
  // A file that was streamed has all ones in place of its number of records.
  return { records: stated >= 0xffffffff ? undefined : stated, attributes, entries };
}

function hasRecords({ dimensions }: Entry): boolean {
  return dimensions[0]?.length === 0;
}

/** Of the whole variable, or of one of its records. */
function blockBytes(entry: Entry): number {
  return product(entry.dimensions.map(({ length }) => length || 1)) * typeOf(entry.typeNumber).size;
}

export function openClassic(bytes: Uint8Array, context: ReadContext): Dataset {
  const header = readHeader(bytes);
  // A record holds a block of each variable that has any, padded unless there is only one.
  const recorded = header.entries.filter(hasRecords);
  const recordBytes = recorded.reduce(
    (sum, entry) => sum + (recorded.length > 1 ? padded(blockBytes(entry)) : blockBytes(entry)),
    0,
  );
  const records = header.records ?? Math.floor((bytes.length - (recorded[0]?.begin ?? 0)) / recordBytes);

  const variables = header.entries.map((entry): Variable => {
    const type = typeOf(entry.typeNumber);
    const shape = entry.dimensions.map(({ length }, i) => length || (i === 0 ? records : 0));
    const blockAt = (record: number): Uint8Array =>
      new Cursor(bytes, entry.begin + record * recordBytes).take(blockBytes(entry));
    const read: Variable['read'] = async (start, count) => {
      const [first, end] = hasRecords(entry) ? [start[0], start[0] + count[0]] : [0, 1];
      // Before any memory is set aside.
      blockAt(Math.max(end - 1, 0));
      const slab = new Slab(start, count, type, context);
      const blockShape = hasRecords(entry) ? shape.with(0, 1) : shape;
      for (let record = first; record < end; record++)
        await slab.copy(
          blockAt(record),
          shape.map((_, i) => (i === 0 ? record : 0)),
          blockShape,
        );
      return slab.finish();
    };
    const dimensions = entry.dimensions.map(({ name }) => name);
    return {
      name: entry.name,
      dimensions,
      shape,
      attributes: entry.attributes,
      type: entry.typeNumber === CHAR ? undefined : type,
      read,
    };
  });
  return { attributes: header.attributes, variables };
}
