/** Well-known binary, in its ISO and PostGIS forms, as GeoJSON geometry objects. */
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { Unusable } from '../read/problems.js';
import {
  collection,
  compoundCurve,
  curvePolygon,
  strokeArcs,
  type Coordinates,
  type RawGeometry,
} from './curves.js';
import { BATCH } from './positions.js';

const POINT = 1;
const LINE_STRING = 2;
const POLYGON = 3;
const CIRCULAR_STRING = 8;
const TRIANGLE = 17;

/** The types whose members are whole geometries: the multi-types, collections, curves, surfaces and TINs. */
const CONTAINERS: ReadonlyMap<number, (members: RawGeometry[]) => RawGeometry> = new Map([
  ...[4, 5, 6, 7, 11, 12, 15, 16].map((type) => [type, collection] as const),
  [9, compoundCurve],
  [10, curvePolygon],
]);

/** PostGIS's flags. ISO adds 1000 to the type for Z, 2000 for M and 3000 for both. */
const HAS_Z = 0x80000000;
const HAS_M = 0x40000000;
const HAS_SRID = 0x20000000;

class WkbParser {
  /** 0 where the data states none. */
  srid = 0;
  readonly #view: DataView;
  readonly #context: ReadContext;
  #at = 0;
  #littleEndian = true;
  #hasZ = false;
  #hasM = false;

  constructor(bytes: Uint8Array, context: ReadContext) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#context = context;
  }

  async geometry(depth: number): Promise<RawGeometry> {
    enforce(this.#context.limits, 'nesting', depth);
    const type = this.#header();
    if (type === POINT) {
      const position = this.#position();
      // An empty point has NaN for its coordinates.
      return { type: 'Point', coordinates: Number.isNaN(position[0]) ? [] : position };
    }
    if (type === LINE_STRING) return { type: 'LineString', coordinates: await this.#positions() };
    if (type === CIRCULAR_STRING)
      return { type: 'LineString', coordinates: await strokeArcs(await this.#positions(), this.#context) };
    if (type === POLYGON || type === TRIANGLE)
      return { type: 'Polygon', coordinates: await this.#list(() => this.#positions()) };
    const join = CONTAINERS.get(type);
    if (!join) throw new Unusable(`its WKB has the unknown type ${type}`);
    return join(await this.#list(() => this.geometry(depth + 1)));
  }

  /** Moves past so many bytes, and returns where they start. */
  #take(length: number): number {
    if (this.#at + length > this.#view.byteLength) throw new Unusable('its WKB is cut short');
    this.#at += length;
    return this.#at - length;
  }

  #integer(): number {
    return this.#view.getUint32(this.#take(4), this.#littleEndian);
  }

  #double(): number {
    return this.#view.getFloat64(this.#take(8), this.#littleEndian);
  }

  #header(): number {
    const order = this.#view.getUint8(this.#take(1));
    if (order > 1) throw new Unusable('its geometry is not WKB');
    this.#littleEndian = order === 1;
    const word = this.#integer();
    const code = word & 0x0fffffff;
    const thousands = Math.floor(code / 1000);
    this.#hasZ = (word & HAS_Z) !== 0 || thousands === 1 || thousands === 3;
    this.#hasM = (word & HAS_M) !== 0 || thousands === 2 || thousands === 3;
    if (word & HAS_SRID) this.srid = Math.max(this.#integer() | 0, 0);
    return thousands > 3 ? code : code % 1000;
  }

  #position(): Coordinates {
    const x = this.#double();
    const y = this.#double();
    if (!this.#hasZ && !this.#hasM) return [x, y];
    const z = this.#hasZ ? this.#double() : NaN;
    return this.#hasM ? [x, y, z, this.#double()] : [x, y, z];
  }

  async #positions(): Promise<Coordinates[]> {
    const count = this.#integer();
    if (this.#at + count * 16 > this.#view.byteLength) throw new Unusable('its WKB is cut short');
    enforce(this.#context.limits, 'positions', count);
    const positions: Coordinates[] = [];
    while (positions.length < count) {
      if (positions.push(this.#position()) % BATCH === 0) await this.#context.pause();
    }
    return positions;
  }

  async #list<T>(read: () => Promise<T>): Promise<T[]> {
    const items: T[] = [];
    for (let left = this.#integer(); left > 0; left--) {
      if (items.push(await read()) % 64 === 0) await this.#context.pause();
      enforce(this.#context.limits, 'positions', items.length);
    }
    return items;
  }
}

/** Throws `Unusable` for bytes that are not a geometry. */
export async function parseWkb(
  bytes: Uint8Array,
  context: ReadContext,
): Promise<{ geometry: RawGeometry; srid: number }> {
  const parser = new WkbParser(bytes, context);
  const geometry = await parser.geometry(1);
  return { geometry, srid: parser.srid };
}
