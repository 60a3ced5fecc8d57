/** A variable's numbers: in its header, in one block, or in compressed chunks. */
import { unzlibSync } from 'fflate';
import type { ReadContext } from '../../read/context.js';
import { enforce } from '../../read/limits.js';
import { blameFile, ReadError } from '../../read/problems.js';
import { Cursor } from '../cursor.js';
import { Slab } from '../slab.js';
import { damaged, DAMAGED, product, type Numbers, type NumberType } from '../variable.js';
import type { Hdf5File } from './file.js';
import { Message, type Header } from './headers.js';
import { oldTreeEntries } from './trees.js';

export interface Stored {
  readonly file: Hdf5File;
  readonly header: Header;
  readonly shape: readonly number[];
  readonly type: NumberType;
}

/** Classes of layout. */
const COMPACT = 0;
const CONTIGUOUS = 1;
const CHUNKED = 2;
/** Filters. */
const DEFLATE = 1;
const SHUFFLE = 2;
const CHECKSUM = 3;
const UNREAD_FILTERS: Readonly<Record<number, string | undefined>> = {
  4: 'SZIP',
  307: 'bzip2',
  32001: 'Blosc',
  32015: 'Zstandard',
};
/** Bytes by which chunks may overhang a small variable. NetCDF's default chunks have up to 16 MB. */
const MOST_PADDING = 1 << 26;
/** Deflate shrinks nothing by more. */
const BEST_RATIO = 1040;

function unsupported(what: string): ReadError {
  return new ReadError(
    'unsupported',
    `The NetCDF file uses ${what}. Convert it with: nccopy -k nc4 -F none -d 4 FILE out.nc`,
  );
}

/** In the order in which they were applied. */
function filtersOf(header: Header): number[] {
  const message = header.get(Message.filters)?.[0];
  if (!message) return [];
  const [version, count] = message;
  const cursor = new Cursor(message, version === 1 ? 8 : 2);
  return Array.from({ length: count }, () => {
    const id = cursor.unsigned(2);
    const nameLength = version === 1 || id >= 256 ? cursor.unsigned(2) : 0;
    const values = cursor.skip(2).unsigned(2);
    cursor.skip(nameLength + 4 * (version === 1 ? values + (values % 2) : values));
    if (![DEFLATE, SHUFFLE, CHECKSUM].includes(id))
      throw unsupported(`the filter ${UNREAD_FILTERS[id] ?? id}`);
    return id;
  });
}

function fillOf(header: Header): Uint8Array {
  const message = header.get(Message.fill)?.[0] ?? new Uint8Array();
  const isDefined = message[0] === 3 ? message[1] & 32 : message[3];
  const cursor = new Cursor(message, message[0] === 3 ? 2 : 4);
  return isDefined && cursor.left >= 4 ? cursor.take(cursor.unsigned(4)) : new Uint8Array();
}

/** Shuffling stores every value's first byte, then every second one, and so on. */
function unshuffle(bytes: Uint8Array, size: number): Uint8Array {
  const count = Math.floor(bytes.length / size);
  const result = new Uint8Array(bytes);
  for (let byte = 0; byte < size; byte++)
    for (let i = 0; i < count; i++) result[i * size + byte] = bytes[byte * count + i];
  return result;
}

/** `skipped` has a bit for each filter that this chunk did not pass through. */
function unfilter(
  chunk: Uint8Array,
  filters: readonly number[],
  skipped: number,
  length: number,
  size: number,
): Uint8Array {
  let bytes = chunk;
  for (let i = filters.length - 1; i >= 0; i--) {
    if (skipped & (1 << i)) continue;
    if (filters[i] === CHECKSUM) bytes = bytes.subarray(0, -4);
    else if (filters[i] === SHUFFLE) bytes = unshuffle(bytes, size);
    else
      bytes = unzlibSync(bytes, {
        out: new Uint8Array(length + (filters.slice(0, i).includes(CHECKSUM) ? 4 : 0)),
      });
  }
  if (bytes.length < length) throw damaged('a chunk is too short');
  return bytes;
}

async function copyChunks(
  { file, header, shape, type }: Stored,
  layout: Cursor,
  slab: Slab,
  context: ReadContext,
): Promise<void> {
  // A chunk has one dimension more, for the bytes of a value.
  const rank = layout.unsigned(1) - 1;
  const tree = file.address(layout);
  const chunkShape = shape.map(() => layout.unsigned(4));
  const length = product(chunkShape) * type.size;
  if (rank !== shape.length || length === 0) throw damaged("a variable's chunks do not fit it");
  enforce(context.limits, 'unzippedBytes', length);
  const filters = filtersOf(header);
  if (tree === undefined) return;

  // Chunks overhang the variable by less than their own size each way.
  let allowed = 2 ** rank * product(shape) * type.size + MOST_PADDING;
  for (const [key, address] of oldTreeEntries(file, tree, 8 * (rank + 2))) {
    const cursor = new Cursor(key);
    const storedLength = cursor.unsigned(4);
    const skipped = cursor.unsigned(4);
    const origin = shape.map(() => cursor.unsigned(8));
    if (slab.meets(origin, chunkShape)) {
      if ((allowed -= length) < 0 || length > BEST_RATIO * storedLength)
        throw damaged('its chunks are far larger than their data');
      const stored = new Cursor(file.bytes, address ?? NaN).take(storedLength);
      const chunk = await blameFile(DAMAGED, () => unfilter(stored, filters, skipped, length, type.size));
      await slab.copy(chunk, origin, chunkShape);
    }
    await context.pause();
  }
}

export async function readStored(
  stored: Stored,
  start: readonly number[],
  count: readonly number[],
  context: ReadContext,
): Promise<Numbers> {
  const { file, header, shape, type } = stored;
  const layout = new Cursor(header.get(Message.layout)?.[0] ?? new Uint8Array());
  const version = layout.unsigned(1);
  const kind = layout.unsigned(1);
  if (version < 3 || kind > CHUNKED || (kind === CHUNKED && version > 3))
    throw unsupported('a layout of HDF5 that the NetCDF library does not write');

  const length = product(shape) * type.size;
  let whole: Uint8Array | undefined;
  if (kind === COMPACT) whole = layout.skip(2).take(length);
  const address = kind === CONTIGUOUS ? file.address(layout) : undefined;
  if (address !== undefined) whole = file.visit(address).take(length);

  const slab = new Slab(start, count, type, context);
  if (whole)
    await slab.copy(
      whole,
      shape.map(() => 0),
      shape,
    );
  else slab.fill(fillOf(header));
  if (kind === CHUNKED) await copyChunks(stored, layout, slab, context);
  return slab.finish();
}
