import type { Sector } from '@westerly/core';
import {
  checkInteger,
  checkObject,
  checkSector,
  outOfRange,
  Pacer,
  sectorWidth,
  wrongType,
} from '@westerly/core/internal';
import type { Pixels } from '../images.js';
import { writeTiff, type Field } from './tiff-file.js';

export interface GeoRaster extends Pixels {
  /** The outer edges of the outer pixels. */
  readonly sector: Sector;
}

function checkRaster(raster: GeoRaster): void {
  const { sector, width, height, data } = checkObject('raster', raster);
  if (sectorWidth(checkSector('sector', sector)) === 0 || sector[1] === sector[3])
    throw outOfRange('sector', 'one that has an area', sector);
  const length = 4 * checkInteger('width', width, 1) * checkInteger('height', height, 1);
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1)
    throw wrongType('data', 'a Uint8Array or a Uint8ClampedArray', data);
  if (data.length !== length) throw outOfRange('data.length', `4 × width × height = ${length}`, data.length);
}

/** An RGBA raster as a Deflate-compressed GeoTIFF in EPSG:4326. Across 180°, its longitudes run on past 180. */
export async function encodeGeoTiff(raster: GeoRaster): Promise<Uint8Array<ArrayBuffer>> {
  checkRaster(raster);
  const { sector, width, height, data } = raster;
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
  const fields: Field[] = [
    [258, Uint16Array.of(8, 8, 8, 8)], // BitsPerSample
    [262, Uint16Array.of(2)], // PhotometricInterpretation: RGB
    [277, Uint16Array.of(4)], // SamplesPerPixel
    [338, Uint16Array.of(2)], // ExtraSamples: alpha, not multiplied in
  ];
  return writeTiff({ sector, width, height, bytes, fields }, new Pacer(undefined));
}
