/** Geometry in a cell of a table: WKT, GeoSPARQL's WKT, WKB in hexadecimal, or GeoJSON. */
import { quote } from '@westerly/core/internal';
import { chooseCrs, resolveCrs, type Crs } from '../crs/crs.js';
import type { FeatureBuilder } from '../geometry/feature-builder.js';
import { parseWkb } from '../geometry/wkb.js';
import { addGeometry } from '../json/geojson.js';
import { crsFinder, type CrsFinder } from '../json/json.js';
import { JsonScanner } from '../json/scanner.js';
import type { ReadContext } from '../read/context.js';
import { ReadError, Unusable } from '../read/problems.js';
import { isRecord } from '../read/records.js';
import { WKT_START } from '../read/signatures.js';
import { parseWkt } from './wkt.js';

/** A byte order and a geometry type, after the prefix that PostgreSQL or MySQL gives to bytes. */
const HEX_START = /^(\\{1,2}x|0x)?(01[\da-f]{2}0[\da-f]00[02468ace]0|00[02468ace]0000[\da-f]{3})[\da-f]{8}/i;
const JSON_START = /^\{\s*"(type|coordinates|geometries|geometry|bbox|crs)"\s*:/;

export function geometryKind(cell = ''): 'wkt' | 'wkb' | 'geojson' | undefined {
  if (WKT_START.test(cell)) return 'wkt';
  if (HEX_START.test(cell)) return 'wkb';
  return JSON_START.test(cell) && cell.includes('"coordinates"') ? 'geojson' : undefined;
}

function fromHex(cell: string): Uint8Array {
  const digits = cell.slice(cell.slice(0, 3).search(/x/i) + 1);
  if (digits.length % 2 === 1 || /[^\da-f]/i.test(digits)) throw new Unusable('its WKB is not hexadecimal');
  // The low four bits give a digit's value, or nine less than a letter's.
  const valueAt = (at: number): number => (digits.charCodeAt(at) & 15) + (digits.charCodeAt(at) > 64 ? 9 : 0);
  const bytes = new Uint8Array(digits.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = valueAt(2 * i) * 16 + valueAt(2 * i + 1);
  return bytes;
}

/** Adds geometries to features, each in the system that it states or else in the file's. */
export class GeometryCells {
  readonly #context: ReadContext;
  readonly #crs: Crs;
  readonly #systems = new Map<number | string, Crs>();
  readonly #findCrs: CrsFinder;

  constructor(context: ReadContext, crs: Crs) {
    this.#context = context;
    this.#crs = crs;
    this.#findCrs = crsFinder(context);
  }

  async add(builder: FeatureBuilder, cell: string): Promise<void> {
    const context = this.#context;
    const { altitudeMode } = context.options;
    if (cell === '') throw new Unusable('it has no geometry');
    if (cell.startsWith('{')) {
      const placement = { heights: 'ellipsoid', crs: this.#crs, altitudeMode } as const;
      return addGeometry(builder, await this.#parseJson(cell), placement, this.#findCrs);
    }
    const [prefix = '', uri] = /^<([^<>\s]+)>/.exec(cell) ?? [];
    const stated = uri === undefined ? undefined : await this.#geoSparqlSystem(uri);
    const { geometry, srid } = HEX_START.test(cell)
      ? await parseWkb(fromHex(cell), context)
      : await parseWkt(cell.slice(prefix.length), context, stated?.latitudeFirst);
    const crs = stated?.crs ?? (srid === 0 ? this.#crs : await this.#system(srid));
    await addGeometry(builder, geometry, {
      heights: 'seaLevel',
      crs,
      altitudeMode,
      winding: 'any',
      measures: true,
    });
  }

  async #parseJson(cell: string): Promise<unknown> {
    try {
      const value = await new JsonScanner(cell, this.#context, false).value();
      return isRecord(value) && 'geometry' in value ? value.geometry : value;
    } catch (error) {
      if (error instanceof ReadError && error.code === 'malformed')
        throw new Unusable('its GeoJSON is broken');
      throw error;
    }
  }

  async #system(name: number | string): Promise<Crs> {
    const context = this.#context;
    const crs =
      this.#systems.get(name) ?? (await chooseCrs(() => resolveCrs(name, context), context)) ?? this.#crs;
    this.#systems.set(name, crs);
    return crs;
  }

  /** GeoSPARQL keeps the authority's order of axes, and EPSG puts latitude first. */
  async #geoSparqlSystem(uri: string): Promise<{ crs: Crs; latitudeFirst: boolean }> {
    // Wikidata names another planet this way.
    if (!/\/def\/crs\/|^urn:ogc:/i.test(uri)) throw new Unusable(`${quote(uri)} is no coordinate system`);
    const crs = await this.#system(uri);
    if (crs.isProjected)
      this.#context.warnOnce('assumed', `Coordinates in ${uri} were taken with the easting first.`);
    return { crs, latitudeFirst: !crs.isProjected && /EPSG/i.test(uri) };
  }
}
