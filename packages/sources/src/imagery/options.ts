import type { ColorRamp, RampScale, ValueRange } from '@westerly/core';
import {
  checkArray,
  checkInteger,
  checkObject,
  checkRampScale,
  checkRange,
  checkString,
  integerIn,
  oneOf,
  outOfRange,
  readRamp,
  wrongType,
} from '@westerly/core/internal';
import { RASTER_CHECKS, type RasterOptions } from '../pyramid/raster-options.js';

/** `tiles` is a template, TileJSON or PMTiles. */
export type ImageryType = 'tiles' | 'geotiff' | 'wms' | 'wmts';

export interface ImageryOptions extends RasterOptions {
  /** What the source is. Default: told by its address, or by its content. */
  readonly type?: ImageryType;
  /** Tiles and WMS: pixels along a tile's side. Default 256, or what a TileJSON or PMTiles says. */
  readonly tileSize?: number;
  /** WMS: one or more layers by name, from the bottom up. WMTS: one. Default: that in the address, or the only one. */
  readonly layers?: string | readonly string[];
  /** WMS and WMTS: a style's name; for several layers, as many with commas between. Default the server's. */
  readonly style?: string;
  /** WMS and WMTS: a media type. Default `image/png` if the server has it. */
  readonly format?: string;
  /** WMS and WMTS: dimensions and other parameters, such as `{ time: '2024-06-01' }`. Default none. */
  readonly parameters?: Readonly<Record<string, string | number>>;
  /** WMS: the version to ask for. Default that in the address, or 1.3.0. The server has the last word. */
  readonly version?: '1.1.1' | '1.3.0';
  /** WMTS: a tile matrix set's identifier. Default one that needs no warping, if there is one. */
  readonly matrixSet?: string;
  /** GeoTIFF: the bands to show as red, green and blue, counted from 1. Default the file's colours. */
  readonly bands?: readonly [red: number, green: number, blue: number];
  /** GeoTIFF: colours for the values of one band. Without it, the file is shown as a picture. */
  readonly ramp?: ColorRamp;
  /** GeoTIFF: the values at the ramp's ends, or a picture's black and white. Default: from the file's values. */
  readonly range?: ValueRange;
  /** GeoTIFF: how values are spread along the ramp. Default `linear`. */
  readonly rampScale?: RampScale;
  /** GeoTIFF: what lies between cells. Default `nearest` for palettes and classes, and otherwise `bilinear`. */
  readonly resampling?: 'nearest' | 'bilinear';
}

function checkLayers(name: string, value: unknown): void {
  const names = [value].flat();
  if (names.length === 0 || names.some((each) => typeof each !== 'string'))
    throw wrongType(name, 'a name or a list of names', value);
}

function checkParameters(name: string, value: unknown): void {
  for (const [key, each] of Object.entries(checkObject(name, value) as object))
    if (!Number.isFinite(each)) checkString(`${name}.${key}`, each);
}

function checkBands(name: string, value: unknown): void {
  const bands = checkArray(name, value);
  if (bands.length !== 3) throw outOfRange(name, '[red, green, blue]', value);
  for (const [i, band] of bands.entries()) checkInteger(`${name}[${i}]`, band, 1);
}

export const IMAGERY_CHECKS = {
  ...RASTER_CHECKS,
  type: oneOf('tiles', 'geotiff', 'wms', 'wmts'),
  tileSize: integerIn(64, 4096),
  layers: checkLayers,
  style: checkString,
  format: checkString,
  parameters: checkParameters,
  version: oneOf('1.1.1', '1.3.0'),
  matrixSet: checkString,
  bands: checkBands,
  ramp: (_: string, value: unknown): unknown => readRamp(value as ColorRamp),
  range: checkRange,
  rampScale: checkRampScale,
  resampling: oneOf('nearest', 'bilinear'),
};

export const TYPE_NAMES = { tiles: 'tiles', geotiff: 'a GeoTIFF', wms: 'a WMS', wmts: 'a WMTS' };

export const OPTION_USES: Readonly<Record<string, readonly ImageryType[]>> = {
  scheme: ['tiles'],
  subdomains: ['tiles'],
  minZoom: ['tiles', 'wms'],
  maxZoom: ['tiles', 'wms'],
  tileSize: ['tiles', 'wms'],
  layers: ['wms', 'wmts'],
  style: ['wms', 'wmts'],
  format: ['wms', 'wmts'],
  parameters: ['wms', 'wmts'],
  version: ['wms'],
  matrixSet: ['wmts'],
  crs: ['geotiff', 'wms'],
  band: ['geotiff'],
  bands: ['geotiff'],
  nodata: ['geotiff'],
  ramp: ['geotiff'],
  range: ['geotiff'],
  rampScale: ['geotiff'],
  resampling: ['geotiff'],
};
