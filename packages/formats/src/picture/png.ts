/** Encodes pixels as a PNG, which a `SurfaceImage` can hold without a DOM and a scene can save. */
import { Zlib } from 'fflate';
import type { ReadContext } from '../read/context.js';

/** Pixels that are made as they are asked for, so that no second copy of a large picture is held. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Fills `colors`, each with red in its low byte and alpha in its high one. */
  readRow(row: number, colors: Uint32Array): void;
}

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const RGBA = 6;
/** The filter that stores each byte as its difference from the pixel to its left. */
const SUBTRACT_LEFT = 1;
/** Bytes compressed at a time. */
const BATCH = 1 << 17;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  let crc = -1;
  for (let i = 4; i < data.length + 8; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  view.setInt32(data.length + 8, ~crc);
  return bytes;
}

export async function encodePng(pixels: Pixels, context: ReadContext): Promise<Uint8Array> {
  const { width, height } = pixels;
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, RGBA, 0, 0, 0);
  new DataView(header.buffer).setUint32(0, width);
  new DataView(header.buffer).setUint32(4, height);
  const chunks = [SIGNATURE, chunk('IHDR', header)];
  // The fastest level: the result stays in memory, and harder work shrinks a photograph little.
  const deflater = new Zlib({ level: 1 }, (data) => chunks.push(chunk('IDAT', data)));

  const colors = new Uint32Array(width);
  const channels = new Uint8Array(colors.buffer);
  const lineLength = 4 * width + 1;
  const rowsInBatch = Math.ceil(BATCH / lineLength);
  for (let top = 0; top < height; top += rowsInBatch) {
    const rows = Math.min(rowsInBatch, height - top);
    const lines = new Uint8Array(rows * lineLength);
    for (let row = 0; row < rows; row++) {
      pixels.readRow(top + row, colors);
      const start = row * lineLength + 1;
      lines[start - 1] = SUBTRACT_LEFT;
      lines.set(channels.subarray(0, 4), start);
      for (let i = 4; i < channels.length; i++) lines[start + i] = channels[i] - channels[i - 4];
    }
    deflater.push(lines, top + rows === height);
    await context.pause(top / height);
  }
  chunks.push(chunk('IEND', new Uint8Array()));

  const png = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of chunks) {
    png.set(part, at);
    at += part.length;
  }
  return png;
}
