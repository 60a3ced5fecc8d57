import { checkOptions } from '@westerly/core/internal';
import { checkAddress, type SourceAddress } from '../net/options.js';
import { shownAddress, SourceError } from '../net/source-error.js';
import { Feed, type Line } from '../pyramid/feed.js';
import { checkUse } from '../pyramid/raster-options.js';
import { kindByContent, kindByName } from '../pyramid/source-kind.js';
import { fetchCapabilities, serviceByName } from './capabilities.js';
import { openCogPicture } from './cog-picture.js';
import { IMAGERY_CHECKS, OPTION_USES, TYPE_NAMES, type ImageryOptions, type ImageryType } from './options.js';
import type { Picture } from './picture.js';
import { openTilePicture } from './served-tiles.js';
import { StreamedImagery } from './streamed-imagery.js';
import { openWms } from './wms.js';
import { openWmts } from './wmts.js';

/** `either` is a WMS or a WMTS. */
async function typeOf(
  address: string | Blob,
  options: ImageryOptions,
  line: Line,
  signal?: AbortSignal,
): Promise<ImageryType | 'either'> {
  const isAddress = typeof address === 'string';
  const stated =
    options.type ?? kindByName(address) ?? (isAddress ? serviceByName(address, options) : undefined);
  if (stated) return stated;
  try {
    return (await kindByContent(address, line.connection, signal)) ?? 'either';
  } catch (error) {
    // A service that is asked for nothing in particular says that the request is bad.
    if (error instanceof SourceError && error.status === 400) return 'either';
    throw error;
  }
}

export async function openPicture(
  address: string | Blob,
  options: ImageryOptions,
  line: Line,
  signal?: AbortSignal,
): Promise<Picture> {
  const type = await typeOf(address, options, line, signal);
  if (type === 'tiles' || type === 'geotiff') {
    checkUse(options, type, OPTION_USES, TYPE_NAMES);
    return (type === 'tiles' ? openTilePicture : openCogPicture)(address, options, line, signal);
  }
  if (typeof address !== 'string')
    throw new SourceError('unsupported', `${shownAddress(address)} is not a GeoTIFF, TileJSON or PMTiles.`);
  const capabilities = await fetchCapabilities(address, type, options, line.connection, signal);
  checkUse(options, capabilities.service, OPTION_USES, TYPE_NAMES);
  return (capabilities.service === 'wms' ? openWms : openWmts)(capabilities, options, line);
}

/**
 * Opens a picture to stream: tiles from a `{z}/{x}/{y}` template, TileJSON or PMTiles, a WMS, a WMTS, or a
 * Cloud-Optimised GeoTIFF in any coordinate system. A GeoTIFF or PMTiles may be a local file.
 *
 * @example
 * wwd.imagery = await openImagery('https://example.com/wms', { layers: 'orthophoto' });
 *
 * @throws A `SourceError` if the source cannot be reached or understood.
 */
export async function openImagery(
  source: SourceAddress,
  options: ImageryOptions = {},
): Promise<StreamedImagery> {
  const address = checkAddress('source', source);
  const given = { ...checkOptions('openImagery', options, IMAGERY_CHECKS) };
  const feed = await Feed.open(given, (line, signal) => openPicture(address, given, line, signal));
  return new StreamedImagery(feed, address, given);
}
