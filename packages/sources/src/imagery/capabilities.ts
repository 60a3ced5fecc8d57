/** Fetches what a WMS or a WMTS says of itself, and finds things in it. */
import type { Sector } from '@westerly/core';
import { clamp, outOfRange, quote, sectorFromSpan } from '@westerly/core/internal';
import { readXml, type XmlElement } from '@westerly/formats/internal';
import type { Connection } from '../net/connection.js';
import { shownAddress, SourceError } from '../net/source-error.js';
import { complaintIn } from '../pyramid/decode-image.js';
import type { ImageryOptions } from './options.js';

export type Service = 'wms' | 'wmts';

export interface Capabilities {
  readonly service: Service;
  readonly root: XmlElement;
  /** Where the document came from, which its links are relative to. */
  readonly url: string;
  /** The address that answered, with only the parameters that are no part of a request. Undefined for a file. */
  readonly endpoint: string | undefined;
  /** The parameters of the address that was given, by names in lower case. */
  readonly query: ReadonlyMap<string, string>;
}

/** Those of GetCapabilities, GetMap and GetTile. Any others, such as a key or MapServer's `map`, are the server's. */
const REQUEST_PARAMETERS =
  /^(service|request|version|acceptversions|layers?|styles?|format|transparent|[cs]rs|bbox|width|height|tile(matrix|matrixset|row|col))$/i;
const SERVICES: Readonly<Record<string, Service | undefined>> = {
  wms_capabilities: 'wms',
  wmt_ms_capabilities: 'wms',
  capabilities: 'wmts',
};
/** In order of choice: those with transparency first. */
const FORMATS = [/^image\/png$/i, /png/i, /webp/i, /jpe?g/i, /gif/i];
const LISTED_NAMES = 20;

/** All the elements at the end of a path of names in lower case. */
export function elementsAt(element: XmlElement | undefined, ...path: string[]): XmlElement[] {
  let found = element ? [element] : [];
  for (const name of path)
    found = found.flatMap(({ children }) => children.filter((child) => child.name === name));
  return found;
}

export function textsAt(element: XmlElement | undefined, ...path: string[]): string[] {
  return elementsAt(element, ...path).map(({ text }) => text);
}

/** Undefined if it is absent or empty. */
export function textAt(element: XmlElement | undefined, ...path: string[]): string | undefined {
  return textsAt(element, ...path)[0] || undefined;
}

/** From a box in degrees, as servers write them: past the poles, past 180° or across it. */
export function sectorOfBox(box: readonly number[]): Sector | undefined {
  const [west, south, east, north] = box;
  if (box.length !== 4 || !box.every(Number.isFinite) || south > north) return undefined;
  return sectorFromSpan(west, clamp(south, -90, 90), east < west ? east + 360 : east, clamp(north, -90, 90));
}

/** The error for an option that names what the server lacks, or is needed to choose among what it has. */
export function notOffered(name: string, offered: readonly string[], value: unknown): RangeError {
  const listed = offered.slice(0, LISTED_NAMES).map((each) => quote(each));
  if (offered.length > LISTED_NAMES) listed.push(`and ${offered.length - LISTED_NAMES} more`);
  return outOfRange(name, `one that the server has (${listed.join(', ') || 'it has none'})`, value);
}

export function chooseFormat(offered: readonly string[], wanted: string | undefined): string {
  if (wanted && offered.length > 0 && !offered.includes(wanted)) throw notOffered('format', offered, wanted);
  const usable = FORMATS.flatMap((pattern) => offered.filter((format) => pattern.test(format)));
  return wanted ?? usable[0] ?? offered[0] ?? 'image/png';
}

function splitAddress(address: string): [path: string, pairs: string[]] {
  const [, path, query = ''] = /^([^?#]*)(?:\?([^#]*))?/.exec(address) ?? [];
  return [path, query.split('&').filter(Boolean)];
}

function queryOf(address: string): Map<string, string> {
  const pairs = new URLSearchParams(splitAddress(address)[1].join('&'));
  return new Map([...pairs].map(([key, value]) => [key.toLowerCase(), value]));
}

/** Other parameters keep their spelling, which a signature may cover. */
export function withoutRequest(address: string, ...added: string[]): string {
  const [path, pairs] = splitAddress(address);
  const kept = pairs.filter((pair) => !REQUEST_PARAMETERS.test(pair.split('=')[0]));
  return [path, [...kept, ...added].join('&')].filter(Boolean).join('?');
}

const isDocument = (address: string): boolean => /\.xml$/i.test(splitAddress(address)[0]);

/** What an address, or the options that go with it, say of the service. `either` is one whose kind is not told. */
export function serviceByName(address: string, options: ImageryOptions): Service | 'either' | undefined {
  const stated = queryOf(address).get('service')?.toLowerCase();
  if (stated === 'wms' || stated === 'wmts') return stated;
  if (options.matrixSet) return 'wmts';
  const [path] = splitAddress(address);
  if (/\/wmts\/?$/i.test(path)) return 'wmts';
  if (/\/wms(server)?\/?$/i.test(path)) return 'wms';
  return isDocument(address) || options.layers || queryOf(address).has('layers') ? 'either' : undefined;
}

async function fetchDocument(
  url: string,
  connection: Connection,
  signal?: AbortSignal,
): Promise<Omit<Capabilities, 'endpoint' | 'query'>> {
  const answer = await connection.getText(url, { signal });
  const name = shownAddress(url);
  const complaint = complaintIn(answer.text);
  if (complaint)
    throw new SourceError('refused', `${name} gave no capabilities. The server says: ${complaint}`);
  const isCapabilities = /<(\w+:)?(WMS_|WMT_MS_)?Capabilities\b/i.test(answer.text);
  const root = await readXml(isCapabilities ? answer.text : '').catch((cause: Error) => {
    throw new SourceError('corrupt', `The capabilities of ${name} cannot be read. ${cause.message}`, {
      cause,
    });
  });
  const service = root && SERVICES[root.name];
  if (root && service) return { service, root, url: answer.url };
  const kinds = 'a GeoTIFF, TileJSON, PMTiles, a WMS or a WMTS, and its address has no {z}, {x} and {y}';
  throw new SourceError('unsupported', `${name} is not ${kinds}.`);
}

export async function fetchCapabilities(
  address: string,
  expected: Service | 'either',
  options: ImageryOptions,
  connection: Connection,
  signal: AbortSignal | undefined,
): Promise<Capabilities> {
  const query = queryOf(address);
  if (isDocument(address))
    return { ...(await fetchDocument(address, connection, signal)), endpoint: undefined, query };
  const ask = (service: Service): ReturnType<typeof fetchDocument> => {
    const version = service === 'wmts' ? '1.0.0' : (options.version ?? query.get('version') ?? '1.3.0');
    const request = `SERVICE=${service.toUpperCase()}&REQUEST=GetCapabilities&VERSION=${encodeURIComponent(version)}`;
    return fetchDocument(withoutRequest(address, request), connection, signal);
  };
  const found = await ask(expected === 'wmts' ? 'wmts' : 'wms').catch((error: unknown) => {
    const wasAnswered = error instanceof SourceError && ['refused', 'unsupported'].includes(error.code);
    if (expected !== 'either' || !wasAnswered) throw error;
    return ask('wmts').catch(() => Promise.reject(error));
  });
  return { ...found, endpoint: withoutRequest(address), query };
}
