/** TileJSON 1.0 to 3.0. As its specification asks, an optional value that is not valid counts as absent. */
import type { Sector } from '@westerly/core';
import { sectorFromSpan, WHOLE_GLOBE } from '@westerly/core/internal';
import type { Connection } from '../net/connection.js';
import { withBraces } from '../net/options.js';
import { shownAddress, SourceError } from '../net/source-error.js';
import { plainText } from './credit.js';
import { templateStore, typeNamed, typeOfTemplate } from './template.js';
import { DEEPEST_ZOOM, type TileOptions, type TileStore } from './tile-source.js';

export type Json = Readonly<Record<string, unknown>>;

/** Undefined unless the text is a JSON object. */
export function parseObject(text: string): Json | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Json) : undefined;
  } catch {
    return undefined;
  }
}

/** Documents made from MBTiles have their numbers as text. */
const numberOf = (value: unknown): number =>
  typeof value === 'number' || (typeof value === 'string' && value.trim() !== '') ? Number(value) : NaN;

function zoomOf(value: unknown): number | undefined {
  const zoom = numberOf(value);
  return Number.isInteger(zoom) && zoom >= 0 && zoom <= DEEPEST_ZOOM ? zoom : undefined;
}

/** The specification forbids bounds across 180°, but servers send them: as 170 to -170, or as 170 to 190. */
export function sectorOfBounds(bounds: unknown): Sector {
  const items: unknown = typeof bounds === 'string' ? bounds.split(',') : bounds;
  if (!Array.isArray(items) || items.length !== 4) return WHOLE_GLOBE;
  const [west, south, east, north] = items.map(numberOf);
  const areDegrees = [west / 2, east / 2, south, north].every((value) => Math.abs(value) <= 180);
  // Some writers leave all four at 0.
  const isUnset = west === 0 && south === 0 && east === 0 && north === 0;
  if (!areDegrees || isUnset || south > north || south > 90 || north < -90) return WHOLE_GLOBE;
  return sectorFromSpan(west, south, east < west ? east + 360 : east, north);
}

export const creditOf = ({ attribution }: Json): string =>
  typeof attribution === 'string' ? plainText(attribution) : '';

function resolved(template: string, base: string | undefined): string {
  // An address that is whole may have {s} in its host, which no URL can hold.
  if (/^[a-z][\w+.-]*:/i.test(template) || base === undefined) return template;
  if (template.startsWith('//')) return new URL(base).protocol + template;
  return URL.canParse(template, base) ? withBraces(new URL(template, base).href) : template;
}

/** The `metadata.json` that GDAL and Tippecanoe put beside a folder of tiles is MBTiles' table, and names no tiles. */
function asTileJson(json: Json): Json {
  if ('tiles' in json || !typeNamed(json.format)) return json;
  const more = typeof json.json === 'string' ? parseObject(json.json) : undefined;
  return { ...more, ...json, tiles: [`{z}/{x}/{y}.${String(json.format)}`] };
}

/** `address` is where the text came from, which is what its tiles' addresses are relative to. */
export function tileJsonStore(
  text: string,
  address: string | Blob,
  connection: Connection,
  options: TileOptions,
): TileStore {
  const shown = shownAddress(address);
  const parsed = parseObject(text);
  if (!parsed) {
    const hint = 'A template for tiles needs {z}, {x} and {y}';
    throw new SourceError('corrupt', `${shown} is neither TileJSON nor PMTiles. ${hint}.`);
  }
  const json = asTileJson(parsed);
  // GDAL's tiles can be in any system, and this is how it says so.
  if (json.tile_dimension_zoom_0 !== undefined)
    throw new SourceError('unsupported', `${shown} describes tiles that are not in Web Mercator.`);
  const { tiles } = json;
  if (!Array.isArray(tiles) || tiles.length === 0 || !tiles.every((item) => typeof item === 'string')) {
    const hint =
      'sources' in json ? ' It looks like a map style: give the address of one of its sources.' : '';
    throw new SourceError('corrupt', `${shown} is not TileJSON: it has no list of "tiles".${hint}`);
  }
  const templates = tiles.map((item) => resolved(item, typeof address === 'string' ? address : undefined));
  const minZoom = zoomOf(json.minzoom) ?? 0;
  const maxZoom = zoomOf(json.maxzoom);
  const areInOrder = minZoom <= (maxZoom ?? DEEPEST_ZOOM);
  const type =
    typeNamed(json.format) ?? typeOfTemplate(templates[0]) ?? (json.vector_layers ? 'mvt' : undefined);
  // Servers that cut vectors on demand rely on this default. No picture or terrain is that fine, so they keep their own.
  const usualMaxZoom = type === 'mvt' ? DEEPEST_ZOOM : undefined;
  const description = {
    type,
    minZoom: areInOrder ? minZoom : 0,
    maxZoom: (areInOrder ? maxZoom : undefined) ?? usualMaxZoom,
    sector: sectorOfBounds(json.bounds),
    credit: creditOf(json),
    metadata: json,
  };
  const scheme = options.scheme ?? (json.scheme === 'tms' ? 'tms' : 'xyz');
  return templateStore(templates, description, connection, { ...options, scheme });
}
