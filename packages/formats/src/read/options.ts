import type { AltitudeMode } from '@westerly/core';
import {
  checkAltitudeMode,
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInteger,
  checkObject,
  checkString,
  outOfRange,
  wrongType,
} from '@westerly/core/internal';
import { checkList, checkOptions, checkSignal, type Check } from '../check-options.js';
import type { Feature } from '../feature.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';
import type { FeatureReporter } from './problems.js';

const TEXT_FORMATS = [
  'geojson',
  'topojson',
  'esriJson',
  'kml',
  'gpx',
  'csv',
  'wkt',
  'openair',
  'esriAscii',
] as const;
/** `csv` covers every delimiter. */
export type Format =
  | (typeof TEXT_FORMATS)[number]
  | 'kmz'
  | 'shapefile'
  | 'geopackage'
  | 'geoparquet'
  | 'geotiff'
  | 'image'
  | 'hgt'
  | 'netcdf';

/** The code pages that are read although `TextDecoder` lacks them. */
export const DOS_ENCODING = /^cp(437|737|85[027]|86[0135])$/i;

const ROLES = ['longitude', 'latitude', 'latLon', 'lonLat', 'wkt', 'altitude', 'name', 'time'] as const;
/** `longitude` and `latitude` also stand for easting and northing. `latLon` and `lonLat` hold both in one cell. */
export type ColumnRole = (typeof ROLES)[number];

export type LinkFetcher = (url: string, signal: AbortSignal | undefined) => Promise<Uint8Array | ArrayBuffer>;

export type GridFile = ArrayBufferView | ArrayBuffer | Blob;

export interface ReadOptions {
  /** The file's name, a hint to its format where the content leaves doubt. Default: a `File`'s own. */
  readonly name?: string;
  /**
   * Overrules what the content suggests. Archives and binary formats are always known by their first bytes.
   * Default none.
   */
  readonly format?: (typeof TEXT_FORMATS)[number];
  /**
   * For a file that states no coordinate system, or an unknown one: an EPSG code, WKT or a PROJ string. Default
   * none.
   */
  readonly crs?: string | number;
  /** An NTv2 (.gsb) or GeoTIFF grid, or several, that shifts the file's datum in place of parameters. Default none. */
  readonly datumGrid?: GridFile | readonly GridFile[];
  /**
   * For text without a byte-order mark, or a shapefile's table: such as `'windows-1250'` or `'cp850'`. By default
   * the file tells.
   */
  readonly encoding?: string;
  /** Whether heights above sea level become heights above the ellipsoid, through EGM96. Default true. */
  readonly geoid?: boolean;
  /** Takes a grid as ground heights: converted to metres and, unless `geoid` is off, to the ellipsoid. */
  readonly terrain?: boolean;
  /**
   * For formats that state none. By default GeoJSON, TopoJSON and WKT are `absolute` where every position
   * has a height and not all are 0; GPX and coordinate columns are clamped, and keep their heights.
   */
  readonly altitudeMode?: AltitudeMode;
  /** Which way an edge goes between longitudes more than 180° apart. By default each ring is judged by its form. */
  readonly longEdges?: 'short' | 'long';
  /** A table's columns, by heading or counted from 0. By default they are known by their headings. */
  readonly columns?: Readonly<Partial<Record<ColumnRole, string | number>>>;
  /** The layers of a GeoPackage to read, by name. Default all. */
  readonly layers?: readonly string[];
  /** A table's decimal mark, where 1,234 could be read either way. By default the table tells. */
  readonly decimal?: '.' | ',';
  /**
   * The band of a GeoTIFF, or the one time to read from a NetCDF file, counted from 1. By default the first band,
   * and every time.
   */
  readonly band?: number;
  /** The variable to read from a NetCDF file. By default all that vary over the ground. */
  readonly variable?: string;
  /** The height, depth or other layer of a NetCDF variable, counted from 1. Default 1. */
  readonly level?: number;
  /**
   * `true` reads a GeoTIFF only as a picture, and `false` only as a grid. By default one in colour gives
   * both, and any other a grid.
   */
  readonly picture?: boolean;
  /** `nearest` takes a grid's values as classes, and `bilinear` as amounts. By default the file tells, and amounts are cubic. */
  readonly resampling?: 'bilinear' | 'nearest';
  /** Allows the HTTP links in a KML file to be fetched, or fetches links itself. Default false. */
  readonly fetchLinks?: boolean | LinkFetcher;
  /** What relative links are relative to. By default the file's own address, if it was fetched. */
  readonly baseUrl?: string;
  /** Whether named points show their names. Default true. */
  readonly labels?: boolean;
  /** Overrules the sizes at which a read is refused. "Limits" in docs/formats.md has the defaults. */
  readonly limits?: Partial<Limits>;
  /** Rejects the promise with its reason when aborted. Default none. */
  readonly signal?: AbortSignal;
  /** Called with a fraction that only rises, and ends at 1. Default none. */
  readonly onProgress?: (fraction: number) => void;
  /** Takes each feature as it is read, and leaves `features` empty. The read may still fail afterwards. */
  readonly onFeature?: (feature: Feature, reporter: FeatureReporter) => void;
}

function checkMembers(name: string, value: unknown, keys: readonly string[], check: Check): void {
  for (const [key, member] of Object.entries(checkObject(name, value) as object)) {
    checkChoice(`Each key of ${name}`, key, keys);
    if (member !== undefined) check(`${name}.${key}`, member);
  }
}

function checkGridFile(name: string, value: unknown): void {
  // By tag, because a file dropped in another frame is no instance of this frame's classes.
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (!ArrayBuffer.isView(value) && !['ArrayBuffer', 'Blob', 'File'].includes(tag))
    throw wrongType(name, 'bytes, an ArrayBuffer or a Blob, or a list of them', value);
}

const CHECKS: Record<keyof ReadOptions, Check> = {
  name: checkString,
  format: (name, value) => checkChoice(name, value, TEXT_FORMATS),
  crs: (name, value) => (typeof value === 'number' ? checkInteger(name, value, 1) : checkString(name, value)),
  encoding: (name, value) => {
    const label = checkString(name, value);
    try {
      if (!DOS_ENCODING.test(label)) new TextDecoder(label);
    } catch {
      throw outOfRange(name, "the name of an encoding, such as 'windows-1250'", value);
    }
  },
  geoid: checkBoolean,
  terrain: checkBoolean,
  labels: checkBoolean,
  picture: checkBoolean,
  variable: checkString,
  level: (name, value) => checkInteger(name, value, 1),
  datumGrid: (name, value) => [value].flat().forEach((file) => checkGridFile(name, file)),
  altitudeMode: checkAltitudeMode,
  longEdges: (name, value) => checkChoice(name, value, ['short', 'long']),
  columns: (name, value) =>
    checkMembers(name, value, ROLES, (key, column) =>
      typeof column === 'number' ? checkInteger(key, column, 0) : checkString(key, column),
    ),
  layers: (name, value) =>
    checkList(name, 'a list of names', value as string[]).forEach((layer, i) =>
      checkString(`${name}[${i}]`, layer),
    ),
  decimal: (name, value) => checkChoice(name, value, ['.', ',']),
  band: (name, value) => checkInteger(name, value, 1),
  resampling: (name, value) => checkChoice(name, value, ['bilinear', 'nearest']),
  fetchLinks: (name, value) => typeof value === 'function' || checkBoolean(name, value),
  baseUrl: (name, value) => {
    if (!URL.canParse(checkString(name, value))) throw outOfRange(name, 'an absolute URL', value);
  },
  limits: (name, value) =>
    checkMembers(name, value, Object.keys(DEFAULT_LIMITS), (key, limit) => checkInteger(key, limit, 0)),
  signal: checkSignal,
  onProgress: checkFunction,
  onFeature: checkFunction,
};

export function checkReadOptions(options: ReadOptions): ReadOptions {
  return checkOptions('Reading', options, CHECKS);
}
