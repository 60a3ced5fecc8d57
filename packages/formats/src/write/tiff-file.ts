/** The container of a GeoTIFF in EPSG:4326, whatever its pixels hold. */
import type { Sector } from '@westerly/core';
import { sectorWidth, wrapLongitude, type Pacer } from '@westerly/core/internal';

/** Bytes are text. */
export type Field = readonly [tag: number, values: Uint8Array | Uint16Array | Uint32Array | Float64Array];

export interface TiffImage {
  /** The outer edges of the outer pixels. */
  readonly sector: Sector;
  readonly width: number;
  readonly height: number;
  /** Row by row from the north-west. */
  readonly bytes: Uint8Array;
  /** Those that say what a pixel holds. */
  readonly fields: readonly Field[];
}

/** TIFF's numbers for ASCII, SHORT, LONG and DOUBLE, by their size in bytes. */
const FIELD_TYPES: Readonly<Record<number, number>> = { 1: 2, 2: 3, 4: 4, 8: 12 };
const HEADER_BYTES = 8;
const STRIP_BYTES = 1 << 18;

/** The header, the strips, then the directory with its longer values after it. */
function assemble(strips: readonly Uint8Array[], fields: readonly Field[]): Uint8Array<ArrayBuffer> {
  const directory = 2 * Math.ceil(strips.reduce((end, strip) => end + strip.length, HEADER_BYTES) / 2);
  let spill = directory + 2 + 12 * fields.length + 4;
  const bytes = new Uint8Array(
    fields.reduce((end, [, { byteLength }]) => end + (byteLength > 4 ? byteLength : 0), spill),
  );
  const view = new DataView(bytes.buffer);
  bytes.set([0x49, 0x49, 42, 0]);
  view.setUint32(4, directory, true);
  strips.reduce((at, strip) => (bytes.set(strip, at), at + strip.length), HEADER_BYTES);
  view.setUint16(directory, fields.length, true);
  fields.forEach(([tag, values], index) => {
    const entry = directory + 2 + 12 * index;
    view.setUint16(entry, tag, true);
    view.setUint16(entry + 2, FIELD_TYPES[values.BYTES_PER_ELEMENT], true);
    view.setUint32(entry + 4, values.length, true);
    // Typed arrays are little-endian wherever WebGL runs.
    const content = new Uint8Array(values.buffer);
    if (content.length <= 4) return bytes.set(content, entry + 8);
    view.setUint32(entry + 8, spill, true);
    bytes.set(content, spill);
    spill += content.length;
  });
  return bytes;
}

/** Deflate-compressed strips. Across 180°, its longitudes run on past 180. */
export async function writeTiff(image: TiffImage, pacer: Pacer): Promise<Uint8Array<ArrayBuffer>> {
  const { sector, width, height, bytes } = image;
  const { zlibSync } = await import('fflate');
  const rowBytes = bytes.length / height;
  const rowsPerStrip = Math.min(Math.ceil(STRIP_BYTES / rowBytes), height);
  const strips: Uint8Array[] = [];
  const offsets: number[] = [];
  for (let row = 0, offset = HEADER_BYTES; row < height; row += rowsPerStrip) {
    const strip = zlibSync(bytes.subarray(rowBytes * row, rowBytes * (row + rowsPerStrip)), { level: 4 });
    strips.push(strip);
    offsets.push(offset);
    offset += strip.length;
    await pacer.pause();
  }
  // A world of cells centred on -180 starts half a cell west of it.
  const isJustWest = sector[0] < -180 && sector[0] > -180 - sectorWidth(sector) / width;
  const wrapped = wrapLongitude(sector[0]) === 180 ? -180 : wrapLongitude(sector[0]);
  const fields: Field[] = [
    ...image.fields,
    [256, Uint32Array.of(width)],
    [257, Uint32Array.of(height)],
    [259, Uint16Array.of(8)], // Compression: Deflate
    [273, Uint32Array.from(offsets)],
    [278, Uint32Array.of(rowsPerStrip)],
    [279, Uint32Array.from(strips, (strip) => strip.length)],
    [284, Uint16Array.of(1)], // PlanarConfiguration: interleaved
    [33550, Float64Array.of(sectorWidth(sector) / width, (sector[3] - sector[1]) / height, 0)], // ModelPixelScale
    [33922, Float64Array.of(0, 0, 0, isJustWest ? sector[0] : wrapped, sector[3], 0)], // ModelTiepoint
    // GeoKeyDirectory: geographic, PixelIsArea, EPSG:4326.
    [34735, Uint16Array.of(1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326)],
  ];
  return assemble(
    strips,
    fields.sort((a, b) => a[0] - b[0]),
  );
}
