/** Well-known text, with PostGIS's SRID prefix, as GeoJSON geometry objects. */
import { quote } from '@westerly/core/internal';
import {
  collection,
  compoundCurve,
  curvePolygon,
  strokeArcs,
  type Coordinates,
  type RawGeometry,
} from '../geometry/curves.js';
import { BATCH } from '../geometry/positions.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { Unusable } from '../read/problems.js';
import { parseDecimal } from '../text/numbers.js';

/** The GeoJSON type that stands for each, and its levels of brackets. */
const TYPES: ReadonlyMap<string, readonly [type: string, levels: number]> = new Map([
  ['POINT', ['Point', 1]],
  ['LINESTRING', ['LineString', 1]],
  ['CIRCULARSTRING', ['LineString', 1]],
  ['POLYGON', ['Polygon', 2]],
  ['TRIANGLE', ['Polygon', 2]],
  ['MULTIPOINT', ['MultiPoint', 1]],
  ['MULTILINESTRING', ['MultiLineString', 2]],
  ['MULTIPOLYGON', ['MultiPolygon', 3]],
  ['POLYHEDRALSURFACE', ['MultiPolygon', 3]],
  ['TIN', ['MultiPolygon', 3]],
]);

interface Container {
  readonly join: (members: RawGeometry[]) => RawGeometry;
  /** The type of a member that has no keyword. */
  readonly plainMember?: string;
}

const CONTAINERS: ReadonlyMap<string, Container> = new Map<string, Container>([
  ['GEOMETRYCOLLECTION', { join: collection }],
  ['COMPOUNDCURVE', { join: compoundCurve, plainMember: 'LINESTRING' }],
  ['CURVEPOLYGON', { join: curvePolygon, plainMember: 'LINESTRING' }],
  ['MULTICURVE', { join: collection, plainMember: 'LINESTRING' }],
  ['MULTISURFACE', { join: collection, plainMember: 'POLYGON' }],
]);

class WktParser {
  readonly #text: string;
  readonly #context: ReadContext;
  readonly #latitudeFirst: boolean;
  readonly #pattern = /[(),]|[^\s(),]+|$/g;
  #token = '';

  constructor(text: string, context: ReadContext, latitudeFirst: boolean) {
    this.#text = text;
    this.#context = context;
    this.#latitudeFirst = latitudeFirst;
    this.#next();
  }

  async whole(): Promise<RawGeometry> {
    const geometry = await this.#geometry(1);
    if (this.#token !== '' && this.#token !== ';') throw this.#fault('its end');
    return geometry;
  }

  #next(): string {
    const token = this.#token;
    this.#token = this.#pattern.exec(this.#text)?.[0] ?? '';
    return token;
  }

  #accept(word: string): boolean {
    return this.#token.toUpperCase() === word && this.#next() !== '';
  }

  #fault(expected: string): Unusable {
    return new Unusable(
      `its WKT has ${this.#token ? quote(this.#token) : 'nothing'} where ${expected} should be`,
    );
  }

  /** Members take the dimensions of their container, unless they state their own. */
  async #geometry(depth: number, plainType?: string, inherited?: string): Promise<RawGeometry> {
    enforce(this.#context.limits, 'nesting', depth);
    const word = this.#token === '(' && plainType ? plainType : this.#next();
    const [, keyword, suffix] = /^(.{0,30}?)(ZM|Z|M)?$/.exec(word.toUpperCase()) ?? [];
    const dimensions = suffix ?? ['ZM', 'Z', 'M'].find((letters) => this.#accept(letters)) ?? inherited;
    const container = CONTAINERS.get(keyword);
    if (container)
      return container.join(
        await this.#list(() => this.#geometry(depth + 1, container.plainMember, dimensions)),
      );
    const known = TYPES.get(keyword);
    if (!known) throw new Unusable(`the WKT type ${quote(word)} is not supported`);

    const nested = (levels: number): Promise<unknown[]> =>
      this.#list<unknown>(() => (levels > 1 ? nested(levels - 1) : this.#position(dimensions === 'M')));
    const [type, levels] = known;
    const coordinates = await nested(levels);
    if (keyword === 'CIRCULARSTRING')
      return { type, coordinates: await strokeArcs(coordinates as Coordinates[], this.#context) };
    if (type === 'Point' && coordinates.length > 1) throw new Unusable('its WKT point has several positions');
    return { type, coordinates: type === 'Point' ? coordinates[0] : coordinates };
  }

  async #list<T>(read: () => T | Promise<T>): Promise<T[]> {
    if (this.#accept('EMPTY')) return [];
    if (!this.#accept('(')) throw this.#fault('a bracket');
    const items: T[] = [];
    do {
      const item = read();
      if (items.push(item instanceof Promise ? await item : item) % BATCH === 0) await this.#context.pause();
    } while (this.#accept(','));
    if (!this.#accept(')')) throw this.#fault('a comma or a closing bracket');
    await this.#context.pause();
    return items;
  }

  #position(measured: boolean): number[] {
    // The points of a MULTIPOINT may have brackets of their own.
    if (this.#accept('EMPTY')) return [];
    const bracketed = this.#accept('(');
    const numbers: number[] = [];
    for (let value; numbers.length < 4 && !Number.isNaN((value = parseDecimal(this.#token))); this.#next()) {
      numbers.push(value);
    }
    if (numbers.length < 2) throw this.#fault('a number');
    if (bracketed && !this.#accept(')')) throw this.#fault('a closing bracket');
    if (this.#latitudeFirst) numbers.unshift(...numbers.splice(1, 1));
    if (measured && numbers.length === 3) numbers.splice(2, 0, NaN);
    return numbers;
  }
}

/** Throws `Unusable` for text that is not one geometry. */
export async function parseWkt(
  text: string,
  context: ReadContext,
  latitudeFirst = false,
): Promise<{ geometry: RawGeometry; srid: number }> {
  const [prefix = '', srid = '0'] = /^SRID ?= ?(\d+) ?;/i.exec(text) ?? [];
  return {
    geometry: await new WktParser(text.slice(prefix.length), context, latitudeFirst).whole(),
    srid: Number(srid),
  };
}
