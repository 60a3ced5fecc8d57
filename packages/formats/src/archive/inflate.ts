import { Gunzip, Inflate } from 'fflate';
import type { ReadContext } from '../read/context.js';
import { blameFile, ReadError } from '../read/problems.js';

/** Compressed bytes at a time. Deflate expands at most about 1,000 times, so one step stays small. */
const CHUNK = 1 << 14;

export async function concatenate(
  pieces: readonly Uint8Array[],
  pacer: { pause(): Promise<void> | undefined },
): Promise<Uint8Array<ArrayBuffer>> {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
    await pacer.pause();
  }
  return whole;
}

async function run(
  stream: Inflate | Gunzip,
  bytes: Uint8Array,
  context: ReadContext,
  onSize: (added: number) => void,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  stream.ondata = (piece): void => {
    onSize(piece.length);
    pieces.push(piece);
  };
  for (let start = 0; start < bytes.length; start += CHUNK) {
    const end = start + CHUNK;
    await blameFile('The compressed data is damaged', () =>
      stream.push(bytes.subarray(start, end), end >= bytes.length),
    );
    await context.pause();
  }
  return concatenate(pieces, context);
}

/** Stops as soon as the data outgrows the size that the archive states for it. */
export function inflate(bytes: Uint8Array, size: number, context: ReadContext): Promise<Uint8Array> {
  let room = size;
  return run(new Inflate(), bytes, context, (added) => {
    if ((room -= added) < 0) throw new ReadError('malformed', 'The archive holds more than it states.');
  });
}

export function gunzip(bytes: Uint8Array, context: ReadContext): Promise<Uint8Array> {
  return run(new Gunzip(), bytes, context, (added) => context.spend('unzippedBytes', added));
}
