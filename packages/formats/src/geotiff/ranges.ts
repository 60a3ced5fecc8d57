/** Feeds the TIFF library from few reads of a file that is not in memory. */
import { ReadError } from '../read/problems.js';
import type { ByteRange, TiffSource } from '../tiff/bands.js';
import { DAMAGED } from '../tiff/images.js';

/** Gives fewer bytes than asked at the end of the file. */
export type ReadRange = (offset: number, length: number) => Promise<Uint8Array>;

interface Piece {
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** Bytes read at once for a tag. In a Cloud-Optimised GeoTIFF the next ones follow it. */
const READ_AHEAD = 1 << 16;
/** Bytes of tags in all: the lists of about five million blocks. */
const MOST_TAG_BYTES = 1 << 26;
/** Bytes between two blocks that cost less to fetch than another request does. */
const WIDEST_GAP = 1 << 12;
/** Bytes beyond which blocks are not joined. */
const LONGEST_JOIN = 1 << 22;

function cut({ offset: start, bytes }: Piece, { offset, length }: ByteRange): ArrayBuffer {
  // A copy, whatever the array: a Node buffer's own `slice` makes none.
  return new Uint8Array(bytes.subarray(offset - start, offset - start + length)).buffer;
}

function holds(piece: Piece, { offset, length }: ByteRange): boolean {
  return offset >= piece.offset && offset + length <= piece.offset + piece.bytes.length;
}

function sourceOf(fetchOne: (range: ByteRange) => Promise<ArrayBuffer>): TiffSource {
  return { fetch: (ranges: ByteRange[]) => Promise.all(ranges.map(fetchOne)) } as unknown as TiffSource;
}

/** For a file's tags, which the library asks for one by one. It keeps the last read. */
export function tagSource(read: ReadRange): TiffSource {
  let last: Piece = { offset: 0, bytes: new Uint8Array() };
  let fileSize = Infinity;
  let spent = 0;
  return sourceOf(async ({ offset, length: asked }) => {
    // The library reads past the end of a directory, and so may past that of the file.
    const range = { offset, length: Math.min(asked, fileSize - offset) };
    if (range.length <= 0) throw new Error('it is cut short');
    if (holds(last, range)) return cut(last, range);
    const length = range.length + READ_AHEAD;
    spent += length;
    if (spent > MOST_TAG_BYTES) throw new Error(`its tags take more than ${MOST_TAG_BYTES >> 20} MB`);
    last = { offset, bytes: await read(offset, length) };
    if (last.bytes.length < length) fileSize = offset + last.bytes.length;
    return cut(last, range);
  });
}

function joinNeighbours(ranges: readonly ByteRange[]): ByteRange[] {
  const joined: ByteRange[] = [];
  for (const range of ranges.toSorted((a, b) => a.offset - b.offset)) {
    const last = joined.at(-1);
    const length = last ? Math.max(last.length, range.offset + range.length - last.offset) : Infinity;
    if (last && range.offset <= last.offset + last.length + WIDEST_GAP && length <= LONGEST_JOIN)
      joined[joined.length - 1] = { offset: last.offset, length };
    else joined.push(range);
  }
  return joined;
}

/** Fetches some blocks, neighbours together, and then serves them from memory. */
export async function blockSource(ranges: readonly ByteRange[], read: ReadRange): Promise<TiffSource> {
  const pieces = await Promise.all(
    joinNeighbours(ranges).map(async ({ offset, length }) => ({ offset, bytes: await read(offset, length) })),
  );
  return sourceOf(async (range) => {
    const piece = pieces.find((each) => holds(each, range));
    if (!piece) throw new ReadError('malformed', `${DAMAGED}: it is cut short.`);
    return cut(piece, range);
  });
}
