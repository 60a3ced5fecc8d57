import type { Sector } from '@westerly/core';
import {
  checkInteger,
  checkObject,
  checkSector,
  outOfRange,
  sectorWidth,
  wrapLongitude,
  wrongType,
} from '@westerly/core/internal';
import type { Pixels } from '../images.js';
import { Pacer } from '../pacer.js';

export interface GeoRaster extends Pixels {
  /** The outer edges of the outer pixels. */
  readonly sector: Sector;
}

type Values = Uint16Array | Uint32Array | Float64Array;

/** TIFF's numbers for SHORT, LONG and DOUBLE, by their size in bytes. */
const FIELD_TYPES: Readonly<Record<number, number>> = { 2: 3, 4: 4, 8: 12 };
const HEADER_BYTES = 8;
const STRIP_BYTES = 1 << 18;

function checkRaster(raster: GeoRaster): void {
  const { sector, width, height, data } = checkObject('raster', raster);
  if (sectorWidth(checkSector('sector', sector)) === 0 || sector[1] === sector[3])
    throw outOfRange('sector', 'one that has an area', sector);
  const length = 4 * checkInteger('width', width, 1) * checkInteger('height', height, 1);
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1)
    throw wrongType('data', 'a Uint8Array or a Uint8ClampedArray', data);
  if (data.length !== length) throw outOfRange('data.length', `4 × width × height = ${length}`, data.length);
}

/** The header, the strips, then the directory with its longer values after it. */
function assemble(
  strips: readonly Uint8Array[],
  fields: readonly (readonly [tag: number, values: Values])[],
): Uint8Array<ArrayBuffer> {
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

/** An RGBA raster as a Deflate-compressed GeoTIFF in EPSG:4326. Across 180°, its longitudes run on past 180. */
export async function encodeGeoTiff(raster: GeoRaster): Promise<Uint8Array<ArrayBuffer>> {
  checkRaster(raster);
  const { sector, width, height, data } = raster;
  const { zlibSync } = await import('fflate');
  const pixels = new Uint8Array(data.buffer, data.byteOffset, data.length);
  const rowsPerStrip = Math.min(Math.ceil(STRIP_BYTES / (4 * width)), height);
  const [strips, offsets, pacer]: [Uint8Array[], number[], Pacer] = [[], [], new Pacer(undefined)];
  for (let row = 0, offset = HEADER_BYTES; row < height; row += rowsPerStrip) {
    const strip = zlibSync(pixels.subarray(4 * width * row, 4 * width * (row + rowsPerStrip)), { level: 4 });
    strips.push(strip);
    offsets.push(offset);
    offset += strip.length;
    await pacer.pause();
  }
  const west = wrapLongitude(sector[0]) === 180 ? -180 : wrapLongitude(sector[0]);
  return assemble(strips, [
    [256, Uint32Array.of(width)],
    [257, Uint32Array.of(height)],
    [258, Uint16Array.of(8, 8, 8, 8)], // BitsPerSample
    [259, Uint16Array.of(8)], // Compression: Deflate
    [262, Uint16Array.of(2)], // PhotometricInterpretation: RGB
    [273, Uint32Array.from(offsets)],
    [277, Uint16Array.of(4)], // SamplesPerPixel
    [278, Uint32Array.of(rowsPerStrip)],
    [279, Uint32Array.from(strips, (strip) => strip.length)],
    [284, Uint16Array.of(1)], // PlanarConfiguration: interleaved
    [338, Uint16Array.of(2)], // ExtraSamples: alpha, not multiplied in
    [33550, Float64Array.of(sectorWidth(sector) / width, (sector[3] - sector[1]) / height, 0)], // ModelPixelScale
    [33922, Float64Array.of(0, 0, 0, west, sector[3], 0)], // ModelTiepoint
    // GeoKeyDirectory: geographic, PixelIsArea, EPSG:4326.
    [34735, Uint16Array.of(1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326)],
  ]);
}
