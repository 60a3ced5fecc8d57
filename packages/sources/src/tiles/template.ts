/** Tiles that each have an address. */
import type { Connection } from '../net/connection.js';
import { shownAddress, SourceError } from '../net/source-error.js';
import type { TileDescription, TileOptions, TileStore, TileType } from './tile-source.js';

const TYPES = new Map<string, TileType>([
  ['pbf', 'mvt'],
  ['mvt', 'mvt'],
  ['mlt', 'mlt'],
  ['png', 'png'],
  ['jpg', 'jpeg'],
  ['jpeg', 'jpeg'],
  ['webp', 'webp'],
  ['avif', 'avif'],
]);

/** From an extension, or a TileJSON's `format`. */
export const typeNamed = (name: unknown): TileType | undefined => TYPES.get(String(name).toLowerCase());

export const typeOfTemplate = (template: string): TileType | undefined =>
  typeNamed(/\.(\w+)$/.exec(template.replace(/[?#].*/s, ''))?.[1]);

export function isTileTemplate(address: string): boolean {
  return /\{(z|x|-?y|quadkey)\}/i.test(address);
}

function quadkey(z: number, x: number, y: number): string {
  let key = '';
  for (let bit = z - 1; bit >= 0; bit--) key += ((x >> bit) & 1) + 2 * ((y >> bit) & 1);
  return key;
}

/** The choices of a range such as `a-c` or `1-4`. */
function spanned(range: string): string[] {
  const first = range.charCodeAt(0);
  return Array.from({ length: range.charCodeAt(2) - first + 1 }, (_, i) => String.fromCharCode(first + i));
}

/** One tile always gets the same choice, so that the browser's cache finds it again. */
const choose = (choices: ArrayLike<string>, x: number, y: number): string | undefined =>
  choices[(x + y) % choices.length];

export function fillTemplate(
  template: string,
  z: number,
  x: number,
  y: number,
  options: TileOptions,
): string {
  const fromSouth = 2 ** z - 1 - y;
  const values = new Map<string, string | number | undefined>([
    ['z', z],
    ['x', x],
    ['y', options.scheme === 'tms' ? fromSouth : y],
    ['-y', fromSouth],
    ['s', choose(options.subdomains ?? 'abc', x, y)],
    ['quadkey', quadkey(z, x, y)],
    // Leaflet's and MapLibre's names for an optional `@2x`.
    ['r', ''],
    ['ratio', ''],
  ]);
  return template.replace(/\{([\w-]+)\}/g, (placeholder, name: string) => {
    const value = /^\w-\w$/.test(name) ? choose(spanned(name), x, y) : values.get(name.toLowerCase());
    return String(value ?? placeholder);
  });
}

function checkTemplate(template: string): void {
  const refuse = (reason: string): SourceError =>
    new SourceError('unsupported', `The template ${shownAddress(template)} ${reason}.`);
  const unknown = /\{[\w-]+\}/.exec(fillTemplate(template, 0, 0, 0, {}));
  if (unknown) throw refuse(`has ${unknown[0]}, which must be filled in first`);
  const isComplete = [/\{z\}/i, /\{x\}/i, /\{-?y\}/i].every((pattern) => pattern.test(template));
  if (!isComplete && !/\{quadkey\}/i.test(template)) throw refuse('needs {z}, {x} and {y}');
}

/** Each of the templates leads to the same tiles. */
export function templateStore(
  templates: readonly string[],
  description: TileDescription,
  connection: Connection,
  options: TileOptions,
): TileStore {
  templates.forEach(checkTemplate);
  return {
    description,
    async read(z, x, y, need) {
      const url = fillTemplate(templates[(x + y) % templates.length], z, x, y, options);
      const reply = await connection.get(url, need);
      // The server of a single-page app answers so for any address.
      if (reply?.bytes[0] === '<'.charCodeAt(0)) {
        const message = `${shownAddress(url)} is not a tile: the server sent a web page or XML.`;
        throw new SourceError('corrupt', message);
      }
      return reply?.bytes;
    },
  };
}
