/**
 * A PNG's stored numbers. A browser's decoder may apply the file's colour profile, and its canvas premultiplies
 * by alpha and may add noise against fingerprinting. One step of red is 256 m or more.
 */
import type { Pixels } from '../pyramid/decode-image.js';

/** By colour type: grey, RGB, palette, grey with alpha, RGBA. */
const CHANNELS: Readonly<Record<number, number | undefined>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const PALETTE = 3;

type Pass = readonly [left: number, top: number, stepX: number, stepY: number];
const WHOLE: readonly Pass[] = [[0, 0, 1, 1]];
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function chunksOf(bytes: Uint8Array<ArrayBuffer>): Map<string, Uint8Array<ArrayBuffer>[]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks = new Map<string, Uint8Array<ArrayBuffer>[]>();
  for (let at = 8; at + 12 <= bytes.length && !chunks.has('IEND'); at += 12 + view.getUint32(at)) {
    const name = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (!chunks.has(name)) chunks.set(name, []);
    chunks.get(name)?.push(bytes.subarray(at + 8, at + 8 + view.getUint32(at)));
  }
  return chunks;
}

/** It reads to the end of the stream, where the checksum is. */
async function inflate(parts: Uint8Array<ArrayBuffer>[], size: number): Promise<Uint8Array> {
  const reader = new Blob(parts).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const bytes = new Uint8Array(size);
  let filled = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    if (filled + piece.value.length > size) {
      await reader.cancel();
      throw new Error('it holds more than its size allows');
    }
    bytes.set(piece.value, filled);
    filled += piece.value.length;
  }
  if (filled < size) throw new Error('it is cut short');
  return bytes;
}

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}

/** In place. `step` is the bytes in a pixel, and at least 1. */
function unfilter(filter: number, line: Uint8Array, previous: Uint8Array, step: number): void {
  if (filter > 4) throw new Error('a row has an unknown filter');
  for (let i = 0; filter > 0 && i < line.length; i++) {
    const left = i < step ? 0 : line[i - step];
    if (filter === 1) line[i] += left;
    else if (filter === 2) line[i] += previous[i];
    else if (filter === 3) line[i] += (left + previous[i]) >> 1;
    else line[i] += paeth(left, previous[i], i < step ? 0 : previous[i - step]);
  }
}

/** Writes one pixel of a row as red, green, blue and alpha. */
type WritePixel = (line: Uint8Array, column: number, data: Uint8Array, at: number) => void;

function pixelWriter(
  type: number,
  depth: number,
  channels: number,
  palette?: Uint8Array,
  clear?: Uint8Array,
): WritePixel {
  const top = 2 ** depth - 1;
  const sample = (line: Uint8Array, index: number): number => {
    if (depth === 8) return line[index];
    if (depth === 16) return (line[2 * index] << 8) | line[2 * index + 1];
    const bit = index * depth;
    return (line[bit >> 3] >> (8 - depth - (bit & 7))) & top;
  };
  if (type === PALETTE) {
    if (!palette) throw new Error('it has no palette');
    return (line, column, data, at) => {
      const index = sample(line, column);
      for (let i = 0; i < 3; i++) data[at + i] = palette[3 * index + i];
      data[at + 3] = clear?.[index] ?? 255;
    };
  }
  const hasAlpha = channels % 2 === 0;
  const toByte = (value: number): number => Math.round((value * 255) / top);
  return (line, column, data, at) => {
    // Without an alpha channel, one colour may be named as clear.
    let isClear = clear !== undefined;
    for (let i = 0; i < 3; i++) {
      const channel = channels < 3 ? 0 : i;
      const value = sample(line, column * channels + channel);
      data[at + i] = toByte(value);
      if (clear && value !== ((clear[2 * channel] << 8) | clear[2 * channel + 1])) isClear = false;
    }
    if (hasAlpha) data[at + 3] = toByte(sample(line, (column + 1) * channels - 1));
    else data[at + 3] = isClear ? 0 : 255;
  };
}

/** The caller has checked the size that the header states. */
export async function decodePng(bytes: Uint8Array<ArrayBuffer>): Promise<Pixels> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const width = view.getUint32(16);
  const height = view.getUint32(20);
  const [depth, type, , , interlaced] = bytes.subarray(24, 29);
  const channels = CHANNELS[type];
  if (!channels || ![1, 2, 4, 8, 16].includes(depth) || width * height === 0)
    throw new Error('its header is wrong');
  const chunks = chunksOf(bytes);
  const write = pixelWriter(type, depth, channels, chunks.get('PLTE')?.[0], chunks.get('tRNS')?.[0]);

  const passes = (interlaced ? ADAM7 : WHOLE)
    .map(([left, top, stepX, stepY]) => {
      const columns = Math.ceil((width - left) / stepX);
      const rows = Math.ceil((height - top) / stepY);
      return {
        left,
        top,
        stepX,
        stepY,
        columns,
        rows,
        rowBytes: Math.ceil((columns * channels * depth) / 8),
      };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0);
  const stored = await inflate(chunks.get('IDAT') ?? [], size);

  const data = new Uint8Array(4 * width * height);
  let at = 0;
  for (const { left, top, stepX, stepY, columns, rows, rowBytes } of passes) {
    let previous: Uint8Array = new Uint8Array(rowBytes);
    for (let row = 0; row < rows; row++) {
      const line = stored.subarray(at + 1, at + 1 + rowBytes);
      unfilter(stored[at], line, previous, Math.ceil((channels * depth) / 8));
      const start = (top + row * stepY) * width + left;
      for (let column = 0; column < columns; column++)
        write(line, column, data, 4 * (start + column * stepX));
      previous = line;
      at += 1 + rowBytes;
    }
  }
  return { width, height, data };
}
