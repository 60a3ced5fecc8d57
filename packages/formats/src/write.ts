import { Grid, RenderableLayer, type Renderable } from '@westerly/core';
import { checkChoice, checkOptions, checkSignal, wrongType } from '@westerly/core/internal';
import { checkList } from './check-options.js';
import { allAsDrawn } from './write/as-drawn.js';
import { WriteContext, type Group } from './write/context.js';
import { checkWriteOptions, type WriteOptions } from './write/options.js';
import type { WriteWarning } from './write/report.js';

export type TextFormat = 'geojson' | 'kml' | 'gpx';

export interface TextResult {
  readonly text: string;
  readonly warnings: WriteWarning[];
}

export interface BytesResult {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly warnings: WriteWarning[];
}

type Writer = (groups: readonly Group[], context: WriteContext) => Promise<string>;

/** Each is imported when it is needed. */
const WRITERS: Record<TextFormat, () => Promise<Writer>> = {
  geojson: async () => (await import('./write/geojson.js')).writeGeoJson,
  kml: async () => (await import('./write/kml.js')).writeKml,
  gpx: async () => (await import('./write/gpx.js')).writeGpx,
};

/**
 * Writes shapes, a layer, or a list of layers. A `FeatureLayer` is written as it is drawn. What the format cannot
 * hold is approximated, and listed in `warnings`.
 */
export function write(
  shapes: Iterable<Renderable> | Iterable<RenderableLayer>,
  format: TextFormat,
  options?: WriteOptions,
): Promise<TextResult>;
/**
 * `'geotiff'` resamples the surface images among the shapes, later ones on top, to one raster in EPSG:4326.
 * `'shapefile'` gives a zip, with one shapefile for each kind of geometry.
 */
export function write(
  shapes: Iterable<Renderable> | Iterable<RenderableLayer>,
  format: 'geotiff' | 'shapefile',
  options?: WriteOptions,
): Promise<BytesResult>;
/** Writes a grid's own values, as one band of floats in EPSG:4326. NaN is no data. */
export function write(
  grid: Grid,
  format: 'geotiff',
  options?: Pick<WriteOptions, 'signal'>,
): Promise<BytesResult>;
export async function write(
  shapes: Iterable<Renderable | RenderableLayer> | Grid,
  format: TextFormat | 'geotiff' | 'shapefile',
  options: WriteOptions = {},
): Promise<TextResult | BytesResult> {
  if (shapes instanceof Grid) {
    checkChoice('format', format, ['geotiff']);
    const { signal } = checkOptions<Pick<WriteOptions, 'signal'>>('Writing a grid', options, {
      signal: checkSignal,
    });
    const { writeGridGeoTiff } = await import('./write/grid-geotiff.js');
    return { bytes: await writeGridGeoTiff(shapes, signal), warnings: [] };
  }
  const members = checkList('shapes', 'a list of shapes, or a layer', shapes);
  const stray = members.findIndex(
    (item) => !(item instanceof RenderableLayer) && typeof item?.render !== 'function',
  );
  if (stray >= 0) throw wrongType(`shapes[${stray}]`, 'a shape', members[stray]);
  checkChoice('format', format, ['geojson', 'kml', 'gpx', 'geotiff', 'shapefile']);
  const context = new WriteContext(checkWriteOptions(options));
  options.signal?.throwIfAborted();
  const list = await allAsDrawn(shapes, members, context);
  if (format === 'geotiff') {
    const bytes = await (await import('./write/geotiff.js')).writeGeoTiff(list, context);
    return { bytes, warnings: context.report.warnings };
  }
  if (format === 'shapefile') {
    const { writeShapefile } = await import('./write/shapefile.js');
    const bytes = await writeShapefile(await context.groupsOf(list), context);
    return { bytes, warnings: context.report.warnings };
  }
  const text = await (await WRITERS[format]())(await context.groupsOf(list), context);
  return { text, warnings: context.report.warnings };
}
