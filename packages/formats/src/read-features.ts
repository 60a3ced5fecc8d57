import type { Grid } from '@westerly/core';
import { quote, wrongType } from '@westerly/core/internal';
import type { Feature } from './feature.js';
import { ReadContext } from './read/context.js';
import { detectContainer, detectSyntax, type Syntax } from './read/detect.js';
import { enforce } from './read/limits.js';
import { checkReadOptions, type Format, type ReadOptions } from './read/options.js';
import { ReadError, type ReadWarning } from './read/problems.js';
import { looksLikeScene } from './scene/document.js';
import { decodeText, tidyText } from './text/decode.js';

/** A string is the file's content, not its path. */
export type ReadInput = ArrayBufferView | ArrayBuffer | Blob | string;

export interface FeatureResult {
  readonly format: Format;
  /** In the file's order. Empty when `onFeature` took them. */
  readonly features: readonly Feature[];
  readonly grids: readonly Grid[];
  readonly warnings: readonly ReadWarning[];
}

const SYNTAXES: Record<NonNullable<ReadOptions['format']>, Syntax> = {
  geojson: 'json',
  topojson: 'json',
  kml: 'xml',
  gpx: 'xml',
  csv: 'csv',
  wkt: 'wkt',
  openair: 'openair',
  esriAscii: 'esriAscii',
};

// Each reader is imported when it is needed, so that a page loads only the libraries for its own files.

async function readXml(text: string, context: ReadContext): Promise<Format> {
  const root = (await import('./xml/parse.js')).rootName(text);
  const format = context.options.format ?? root;
  if (format === 'gpx') {
    await (await import('./gpx/gpx.js')).readGpx(text, context);
    return 'gpx';
  }
  if (['kml', 'document', 'folder', 'placemark', 'groundoverlay'].includes(format)) {
    await (await import('./kml/kml.js')).readKml(text, context);
    return 'kml';
  }
  if (root === '') throw new ReadError('malformed', 'The file should be XML, but has no elements.');
  if (root === 'html')
    throw new ReadError('unsupported', 'The file is a web page, perhaps from a failed download.');
  throw new ReadError('unsupported', `The file is XML with the root ${quote(root)}, not KML or GPX.`);
}

async function readText(text: string, name: string | undefined, context: ReadContext): Promise<Format> {
  if (looksLikeScene(text))
    throw new ReadError('unsupported', 'The file is a saved scene; open it with restoreScene.');
  const { format } = context.options;
  const detected = detectSyntax(text, name);
  const syntax = format ? SYNTAXES[format] : detected;
  if (syntax === 'json') return (await import('./json/json.js')).readJson(text, context);
  if (syntax === 'xml') return readXml(text, context);
  if (syntax === 'csv') await (await import('./table/csv.js')).readCsv(text, context);
  else if (syntax === 'wkt') await (await import('./table/wkt-file.js')).readWkt(text, context);
  else if (syntax === 'openair') await (await import('./openair/openair.js')).readOpenAir(text, context);
  else await (await import('./raster/esri-ascii.js')).readEsriAscii(text, context);
  return syntax;
}

async function readBytes(input: Uint8Array, name: string | undefined, context: ReadContext): Promise<Format> {
  enforce(context.limits, 'bytes', input.length);
  const gzipped = detectContainer(input) === 'gzip';
  const bytes = gzipped ? await (await import('./archive/inflate.js')).gunzip(input, context) : input;
  switch (detectContainer(bytes)) {
    case 'gzip':
      throw new ReadError('unsupported', 'The file was gzipped twice; unpack it first.');
    case 'tiff':
      await (await import('./raster/geotiff.js')).readGeoTiff(bytes, context);
      return 'geotiff';
    case 'zip':
      await (await import('./kml/kml.js')).readKmz(bytes, context);
      return 'kmz';
    default:
      context.stage(0.05);
      return readText(await decodeText(bytes, context), name?.replace(/\.gz$/i, ''), context);
  }
}

async function readInput(input: ReadInput, context: ReadContext): Promise<Format> {
  const { name } = context.options;
  if (typeof input === 'string') {
    enforce(context.limits, 'textBytes', input.length);
    return readText(await tidyText(input, context), name, context);
  }
  if (ArrayBuffer.isView(input)) {
    return readBytes(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), name, context);
  }
  // By tag, because a file dropped in another frame is no instance of this frame's classes.
  const tag = Object.prototype.toString.call(input).slice(8, -1);
  if (tag === 'ArrayBuffer') return readBytes(new Uint8Array(input as ArrayBuffer), name, context);
  if (tag !== 'Blob' && tag !== 'File')
    throw wrongType('input', 'bytes, an ArrayBuffer, a Blob or text', input);
  const blob = input as Blob & { name?: string };
  enforce(context.limits, 'bytes', blob.size);
  return readBytes(new Uint8Array(await blob.arrayBuffer()), name ?? blob.name, context);
}

/**
 * Reads a file of any supported format into plain features and grids.
 *
 * A feature that cannot be used becomes a warning. A file that cannot be used rejects with a `ReadError`,
 * a bad option with a `TypeError` or `RangeError`, and an abort with the signal's reason.
 */
export async function readFeatures(input: ReadInput, options: ReadOptions = {}): Promise<FeatureResult> {
  const context = new ReadContext(checkReadOptions(options));
  options.signal?.throwIfAborted();
  const format = await readInput(input, context);
  options.signal?.throwIfAborted();
  if (context.emitted === 0 && context.firstProjected) {
    throw new ReadError(
      'crs',
      `${context.firstProjected} is not a longitude and latitude, and the file states no coordinate system. ` +
        "If it is projected, name the system with the crs option, such as 'EPSG:32632'; if not, check the order.",
      { option: 'crs' },
    );
  }
  if (context.met + context.grids.length + context.warnings.length === 0) {
    context.warn('ignored', 'The file holds no features.');
  }
  options.onProgress?.(1);
  return { format, features: context.features, grids: context.grids, warnings: context.warnings };
}
