/**
 * Brotli, for a browser that cannot unpack it. The library must be told the unpacked size, and obeys no limit,
 * so it gets only streams whose size can be read from their headers (RFC 7932, sections 9.1 and 9.2).
 */
import { oversized, SourceError } from './source-error.js';

/** In place of the size of its length, this marks a block of metadata. */
const METADATA = 3;

/** Undefined if a compressed block is not the last, since only unpacking it would find the next header. */
function statedSize(bytes: Uint8Array): number | undefined {
  let position = 0;
  const readBits = (count: number): number => {
    if (position + count > 8 * bytes.length) throw new Error('it is cut short');
    let value = 0;
    for (let i = 0; i < count; i++, position++)
      value |= ((bytes[Math.floor(position / 8)] >> (position % 8)) & 1) << i;
    return value;
  };

  // The window's size takes 1, 4 or 7 bits.
  if (readBits(1) === 1 && readBits(3) === 0) readBits(3);
  let size = 0;
  for (;;) {
    const isLast = readBits(1) === 1;
    const isEmpty = isLast && readBits(1) === 1;
    if (isEmpty) return size;
    const extraNibbles = readBits(2);
    if (extraNibbles === METADATA) return undefined;
    const length = readBits(16 + 4 * extraNibbles) + 1;
    size += length;
    if (isLast) return size;
    const isStored = readBits(1) === 1;
    if (!isStored) return undefined;
    position = 8 * (Math.ceil(position / 8) + length);
  }
}

export async function unpackBrotli(
  bytes: Uint8Array,
  limit: number,
  subject: string,
): Promise<Uint8Array<ArrayBuffer>> {
  const size = statedSize(bytes);
  if (size === undefined) {
    const message = `${subject} is Brotli in several blocks, which this browser cannot unpack. Use gzip or zstd.`;
    throw new SourceError('unsupported', message);
  }
  if (size > limit) throw oversized(`${subject}, unpacked,`, limit);
  const { decompressBrotli } = await import('hyparquet-compressors');
  return decompressBrotli(bytes, size) as Uint8Array<ArrayBuffer>;
}
