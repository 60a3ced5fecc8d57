/** Reading and decompressing that stop as soon as a limit is passed. */
import { unpackBrotli } from './brotli.js';
import { messageOf, oversized, SourceError } from './source-error.js';

export type Bytes = Uint8Array<ArrayBuffer>;
export type Compression = 'none' | 'gzip' | 'brotli' | 'zstd';

/** Compressed bytes given to a decoder at a time, so that one step cannot swell far past the limit. */
const STEP = 1 << 14;

function joined(pieces: readonly Uint8Array[], size: number): Bytes {
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

/** Undefined if the stream holds more than `limit` bytes. */
export async function readUpTo(
  stream: ReadableStream<Uint8Array> | null,
  limit: number,
  onPiece?: () => void,
): Promise<Bytes | undefined> {
  if (!stream) return new Uint8Array();
  const reader = stream.getReader();
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    size += step.value.length;
    if (size > limit) {
      reader.cancel().catch(() => undefined);
      return undefined;
    }
    pieces.push(step.value);
    onPiece?.();
  }
  return joined(pieces, size);
}

function inSteps(bytes: Bytes): ReadableStream<BufferSource> {
  let offset = 0;
  return new ReadableStream({
    pull(controller): void {
      controller.enqueue(bytes.subarray(offset, offset + STEP));
      offset += STEP;
      if (offset >= bytes.length) controller.close();
    },
  });
}

function hasBuiltInBrotli(): boolean {
  try {
    new DecompressionStream('brotli' as CompressionFormat);
    return true;
  } catch {
    return false;
  }
}

async function unpackZstd(bytes: Bytes, limit: number, subject: string): Promise<Bytes> {
  const { Decompress } = await import('fzstd');
  const pieces: Uint8Array[] = [];
  let size = 0;
  const decoder = new Decompress((piece) => {
    size += piece.length;
    if (size > limit) throw oversized(`${subject}, unpacked,`, limit);
    pieces.push(piece);
  });
  decoder.push(bytes, true);
  return joined(pieces, size);
}

export async function unpack(
  bytes: Bytes,
  compression: Compression,
  limit: number,
  subject: string,
): Promise<Bytes> {
  if (compression === 'none') return bytes;
  try {
    if (compression === 'zstd') return await unpackZstd(bytes, limit, subject);
    if (compression === 'brotli' && !hasBuiltInBrotli()) return await unpackBrotli(bytes, limit, subject);
    const decoder = new DecompressionStream(compression as CompressionFormat);
    const unpacked = await readUpTo(inSteps(bytes).pipeThrough(decoder), limit);
    if (!unpacked) throw oversized(`${subject}, unpacked,`, limit);
    return unpacked;
  } catch (cause) {
    if (cause instanceof SourceError) throw cause;
    const message = `${subject} is damaged: its ${compression} data cannot be unpacked (${messageOf(cause)}).`;
    throw new SourceError('corrupt', message, { cause });
  }
}

/** Tiles are often stored gzipped, and then served with no `Content-Encoding`. */
export function sniffCompression(bytes: Uint8Array): Compression {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8) return 'gzip';
  if (bytes[0] === 0x28 && bytes[1] === 0xb5 && bytes[2] === 0x2f && bytes[3] === 0xfd) return 'zstd';
  return 'none';
}
