/** What `openImagery` and `openTerrain` have in common. */
import { checkNumber, checkSignal, integerIn, numberIn, wrongType } from '@westerly/core/internal';
import { REQUEST_CHECKS, type RequestOptions } from '../net/options.js';
import { TILE_CHECKS, type TileOptions } from '../tiles/tile-source.js';

export interface RasterOptions extends RequestOptions, TileOptions {
  /** Aborts the opening. It has no effect afterwards. Default none. */
  readonly signal?: AbortSignal;
  /** Bytes of decoded cells that are kept for use again. Default 96 MiB. */
  readonly cacheBudget?: number;
  /** GeoTIFF: the band to read, counted from 1. Default the first, or those of a picture's colours. */
  readonly band?: number;
  /** GeoTIFF: the stored number that marks a hole. Default the file's. */
  readonly nodata?: number;
  /**
   * GeoTIFF: the coordinate system of one that states none. WMS: the one to ask for, such as `EPSG:3857`.
   * Default: what the file or the server states.
   */
  readonly crs?: string | number;
}

export const DEFAULT_CACHE_BUDGET = 96 * 2 ** 20;

export const RASTER_CHECKS = {
  ...REQUEST_CHECKS,
  ...TILE_CHECKS,
  signal: checkSignal,
  cacheBudget: numberIn(0),
  band: integerIn(1),
  nodata: (name: string, value: unknown): unknown => Number.isNaN(value) || checkNumber(name, value),
  crs: (name: string, value: unknown): unknown => {
    if (typeof value === 'number' || typeof value === 'string') return value;
    throw wrongType(name, 'an EPSG code, WKT or a PROJ string', value);
  },
};

/** Throws for an option that this kind of source would ignore. `uses` has, for some options, the kinds that take each. */
export function checkUse<Kind extends string>(
  options: object,
  kind: Kind,
  uses: Readonly<Record<string, readonly Kind[] | undefined>>,
  names: Readonly<Record<Kind, string>>,
): void {
  for (const [key, value] of Object.entries(options)) {
    const kinds = uses[key];
    if (value === undefined || !kinds || kinds.includes(kind)) continue;
    const takers = kinds.map((each) => names[each]).join(' or ');
    throw new TypeError(`${key} is an option for ${takers}, and the source is ${names[kind]}`);
  }
}

/** Without what says how requests are made, which may hold secrets. */
export function savedOptions<Options extends RasterOptions>(options: Options): Options {
  const isSaved = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && key !== 'signal' && !Object.hasOwn(REQUEST_CHECKS, key);
  return Object.fromEntries(Object.entries(options).filter(isSaved)) as Options;
}
