/** Well-known text, with PostGIS's SRID prefix, as GeoJSON geometry objects. */
import { quote } from '@westerly/core/internal';
import type { Properties } from '../feature.js';
import { BATCH } from '../geometry/positions.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { Unusable } from '../read/problems.js';
import { parseDecimal } from '../text/numbers.js';

/** The GeoJSON type that stands for each, and its levels of brackets. */
const TYPES: ReadonlyMap<string, readonly [type: string, levels: number]> = new Map([
  ['POINT', ['Point', 1]],
  ['LINESTRING', ['LineString', 1]],
  ['POLYGON', ['Polygon', 2]],
  ['TRIANGLE', ['Polygon', 2]],
  ['MULTIPOINT', ['MultiPoint', 1]],
  ['MULTILINESTRING', ['MultiLineString', 2]],
  ['MULTIPOLYGON', ['MultiPolygon', 3]],
  ['POLYHEDRALSURFACE', ['MultiPolygon', 3]],
  ['TIN', ['MultiPolygon', 3]],
]);

class WktParser {
  readonly #text: string;
  readonly #context: ReadContext;
  readonly #pattern = /[(),]|[^\s(),]+|$/g;
  #token = '';

  constructor(text: string, context: ReadContext) {
    this.#text = text;
    this.#context = context;
    this.#next();
  }

  async whole(): Promise<Properties> {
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

  async #geometry(depth: number): Promise<Properties> {
    enforce(this.#context.limits, 'nesting', depth);
    const [, keyword, suffix] = /^(.{0,30}?)(ZM|Z|M)?$/.exec(this.#token.toUpperCase()) ?? [];
    const known = TYPES.get(keyword);
    if (!known && keyword !== 'GEOMETRYCOLLECTION') {
      throw new Unusable(`the WKT type ${quote(this.#token)} is not supported`);
    }
    this.#next();
    const dimensions = suffix ?? ['ZM', 'Z', 'M'].find((word) => this.#accept(word));
    if (!known) return { type: keyword, geometries: await this.#list(() => this.#geometry(depth + 1)) };

    const nested = (levels: number): Promise<unknown[]> =>
      this.#list(() => (levels > 1 ? nested(levels - 1) : this.#position(dimensions === 'M')));
    const [type, levels] = known;
    const coordinates = await nested(levels);
    if (type === 'Point' && coordinates.length > 1) throw new Unusable('its WKT point has several positions');
    return { type, coordinates: type === 'Point' ? coordinates[0] : coordinates };
  }

  async #list(read: () => unknown): Promise<unknown[]> {
    if (this.#accept('EMPTY')) return [];
    if (!this.#accept('(')) throw this.#fault('a bracket');
    const items: unknown[] = [];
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
    if (numbers.length > (measured ? 2 : 3))
      this.#context.warnOnce('ignored', 'The M values in the WKT were left out.');
    return numbers.slice(0, measured ? 2 : 3);
  }
}

/** Throws `Unusable` for text that is not one geometry. */
export async function parseWkt(
  text: string,
  context: ReadContext,
): Promise<{ geometry: Properties; srid: number }> {
  const [prefix = '', srid = '0'] = /^SRID ?= ?(\d+) ?;/i.exec(text) ?? [];
  return { geometry: await new WktParser(text.slice(prefix.length), context).whole(), srid: Number(srid) };
}
