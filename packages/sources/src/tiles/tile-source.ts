import { sectorsIntersect, type Sector } from '@westerly/core';
import {
  checkSector,
  checkString,
  DEGREES,
  integerIn,
  oneOf,
  outOfRange,
  wrongType,
} from '@westerly/core/internal';
import type { Need } from '../net/scheduler.js';
import type { Bytes } from '../net/unpack.js';

/** What a set of tiles is like. Each of these overrides what a TileJSON or an archive says. */
export interface TileOptions {
  /** With `'tms'`, a template's `{y}` counts rows from the south. Default `'xyz'`. */
  readonly scheme?: 'xyz' | 'tms';
  /** What `{s}` in a template stands for: letters, or a list of names. Default `'abc'`. */
  readonly subdomains?: string | readonly string[];
  /** The coarsest level that has tiles. Default 0. */
  readonly minZoom?: number;
  /** The finest level that has tiles. Closer views use it. Default the source's own. */
  readonly maxZoom?: number;
  /** No tile outside it is asked for. Default the whole globe. */
  readonly sector?: Sector;
  /** Shown on the globe, as text. Default the source's own attribution. */
  readonly credit?: string;
}

/** The last level that TileJSON allows. */
export const DEEPEST_ZOOM = 30;

function checkSubdomains(name: string, value: unknown): void {
  const isList = Array.isArray(value) && value.every((item) => typeof item === 'string');
  if (!isList && typeof value !== 'string') throw wrongType(name, 'a string or a list of strings', value);
  if ((value as string).length === 0) throw outOfRange(name, 'one name or more', value);
}

export const TILE_CHECKS = {
  scheme: oneOf('xyz', 'tms'),
  subdomains: checkSubdomains,
  minZoom: integerIn(0, DEEPEST_ZOOM),
  maxZoom: integerIn(0, DEEPEST_ZOOM),
  sector: checkSector,
  credit: checkString,
} satisfies Record<keyof TileOptions, (name: string, value: unknown) => unknown>;

export type TileType = 'mvt' | 'png' | 'jpeg' | 'webp' | 'avif' | 'mlt';

export interface TileDescription {
  /** Undefined if the source does not say. */
  readonly type: TileType | undefined;
  readonly minZoom: number;
  /** Undefined if the source does not say. */
  readonly maxZoom: number | undefined;
  readonly sector: Sector;
  /** Plain text, or empty. */
  readonly credit: string;
  /** The TileJSON, or an archive's JSON. */
  readonly metadata: Readonly<Record<string, unknown>>;
}

/** One way of keeping tiles. It is asked only for tiles that its description allows. */
export interface TileStore {
  readonly description: TileDescription;
  read(z: number, x: number, y: number, need: Need): Promise<Bytes | undefined>;
  /** Forgets what it knows of where the tiles are. */
  forget?(): void;
  /** Undefined while the description is current. After `forget`, it reads the description anew. */
  update?(need: Need): Promise<unknown> | undefined;
}

/** Tiles in Web Mercator, with rows counted from the north. */
export interface TileSource extends TileDescription {
  /** Unpacked. Undefined if the tile is missing, or outside the levels or the sector. */
  getTile(z: number, x: number, y: number, need?: Need): Promise<Bytes | undefined>;
  /** Later tiles come from the server, and not from a cache. */
  refresh(): void;
}

/** Whether a tile shares more than an edge with a sector. A sector of no size is in every tile that it touches. */
export function tileMeets(z: number, x: number, y: number, sector: Sector): boolean {
  const count = 2 ** z;
  const hasArea = sector[0] !== sector[2] && sector[1] !== sector[3];
  const inset = hasArea ? 1e-6 : 0;
  const longitude = (column: number): number => (column / count) * 360 - 180;
  const latitude = (row: number): number => Math.atan(Math.sinh(Math.PI * (1 - (2 * row) / count))) * DEGREES;
  const tile: Sector = [
    longitude(x + inset),
    latitude(y + 1 - inset),
    longitude(x + 1 - inset),
    latitude(y + inset),
  ];
  return sectorsIntersect(tile, sector);
}
