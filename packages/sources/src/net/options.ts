import {
  checkFunction,
  checkObject,
  checkString,
  integerIn,
  numberIn,
  outOfRange,
  quote,
  wrongType,
} from '@westerly/core/internal';

/** A request that is about to be sent. */
export interface SourceRequest {
  /** The whole address. */
  readonly url: string;
  /** The source's `headers`, and `Range` if part of a file is asked for. */
  readonly headers: Readonly<Record<string, string>>;
}

/** How a source talks to its server. */
export interface RequestOptions {
  /** Sent with each request, and never saved in a scene. Default none. */
  readonly headers?: Readonly<Record<string, string>>;
  /**
   * Called just before each request and each retry. It may return another `url`, and `headers` to add.
   * Neither is ever saved in a scene. Default none.
   */
  readonly signRequest?: (
    request: SourceRequest,
  ) => Partial<SourceRequest> | undefined | Promise<Partial<SourceRequest> | undefined>;
  /** Milliseconds with no byte from the server, after which a request has stalled. Default 15,000. */
  readonly timeout?: number;
  /** How often a request is sent again after 429, 5xx or a lost connection. Default 3. */
  readonly retries?: number;
  /** The most requests under way at once. Default 8. */
  readonly maxRequests?: number;
  /** The most bytes in one tile or document, as sent and once unpacked. Default 32 MiB. */
  readonly maxTileBytes?: number;
}

/** Where a source is: an address, or a local file. */
export type SourceAddress = string | URL | Blob;

/** Milliseconds. `setTimeout` fires at once if given more. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** The errors quote no value, which may be secret. */
export function checkHeaders(name: string, value: unknown): Record<string, string> {
  const expected = `${name} must be a plain object of names and texts`;
  if (typeof value === 'string') throw new TypeError(`${expected}; got a string`);
  if (Symbol.iterator in (checkObject(name, value) as object)) throw new TypeError(expected);
  for (const [key, text] of Object.entries(value as object)) {
    if (typeof text !== 'string') throw new TypeError(`${name}[${quote(key)}] must be a string`);
    try {
      new Headers([[key, text]]);
    } catch {
      throw new TypeError(`${name}[${quote(key)}] has a character that a header cannot hold`);
    }
  }
  return value as Record<string, string>;
}

export const REQUEST_CHECKS = {
  headers: checkHeaders,
  signRequest: checkFunction,
  timeout: numberIn(1, LONGEST_TIMER),
  retries: integerIn(0, 20),
  maxRequests: integerIn(1, 256),
  maxTileBytes: integerIn(1),
} satisfies Record<keyof RequestOptions, (name: string, value: unknown) => unknown>;

/** A `URL` escapes the braces of a template. */
export function withBraces(address: string): string {
  return address.replace(/%7B([\w-]+)%7D/gi, '{$1}');
}

export function checkAddress(name: string, value: unknown): string | Blob {
  if (value instanceof Blob) return value;
  if (value instanceof URL) return checkAddress(name, withBraces(value.href));
  if (typeof value !== 'string') throw wrongType(name, 'an address or a File', value);
  // MapLibre's styles name an archive with this prefix.
  const address = checkString(name, value)
    .trim()
    .replace(/^pmtiles:\/\//, '');
  if (address === '') throw outOfRange(name, 'an address or a File', value);
  return address;
}
