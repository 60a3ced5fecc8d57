/** One try at one request. */
import { checkString } from '@westerly/core/internal';
import { checkHeaders, type RequestOptions, type SourceRequest } from './options.js';
import { untilAborted } from './scheduler.js';
import { messageOf, shownAddress, SourceError } from './source-error.js';
import { readUpTo, type Bytes } from './unpack.js';

export interface Ask extends SourceRequest {
  readonly cache: RequestCache;
  /** The most bytes that the body may have. */
  readonly limit: number;
}

export interface Answer {
  readonly status: number;
  readonly headers: Headers;
  /** Where the answer came from, after redirects, but never with what `signRequest` added. */
  readonly url: string;
  /** Undefined if the body is over the limit. Empty unless the status is 2xx. */
  readonly bytes: Bytes | undefined;
}

const pageAddress = (): string | undefined => globalThis.document?.baseURI ?? globalThis.location?.href;

/** Makes an address whole, as `fetch` would, or says why `fetch` cannot use it. */
export function wholeAddress(address: string): string {
  const refuse = (reason: string): SourceError =>
    new SourceError('unsupported', `${shownAddress(address)} cannot be fetched: ${reason}.`);
  if (!URL.canParse(address, pageAddress())) throw refuse('it is not a whole address');
  const url = new URL(address, pageAddress());
  if (url.username || url.password) throw refuse('it holds a password. Send that in headers');
  // Apps in a native shell have schemes of their own, so only those that never work are refused.
  if (/^(s3|gs|az|ftp|mapbox|postgres|postgresql):$/.test(url.protocol))
    throw refuse('give its https address');
  return url.href;
}

async function signed(ask: Ask, sign: RequestOptions['signRequest']): Promise<SourceRequest> {
  try {
    const changes = (await sign?.({ url: ask.url, headers: { ...ask.headers } })) ?? {};
    if (typeof changes !== 'object') throw new TypeError('it must return { url, headers }, or nothing');
    const headers = new Headers(ask.headers);
    for (const [name, value] of Object.entries(checkHeaders('headers', changes.headers ?? {})))
      headers.set(name, value);
    return { url: checkString('url', changes.url ?? ask.url), headers: Object.fromEntries(headers) };
  } catch (cause) {
    const message = `signRequest failed for ${shownAddress(ask.url)}: ${messageOf(cause)}`;
    throw new SourceError('signing', message, { cause });
  }
}

/** Aborts when the caller does, or when `timeout` milliseconds pass with no sign of life. */
class Watchdog {
  readonly #controller = new AbortController();
  readonly #caller: AbortSignal | undefined;
  readonly #timeout: number;
  readonly #follow = (): void => this.#controller.abort();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(timeout: number, caller: AbortSignal | undefined) {
    this.#timeout = timeout;
    this.#caller = caller;
    caller?.addEventListener('abort', this.#follow);
    this.feed();
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  feed(): void {
    clearTimeout(this.#timer);
    // A page that was busy all the while has not yet seen what came, so it is given a moment to.
    const moment = Math.min(this.#timeout / 10, 250);
    this.#timer = setTimeout(() => (this.#timer = setTimeout(this.#follow, moment)), this.#timeout - moment);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#caller?.removeEventListener('abort', this.#follow);
  }
}

async function bodyOf(response: Response, limit: number, watchdog: Watchdog): Promise<Bytes | undefined> {
  const fits = !(Number(response.headers.get('content-length')) > limit);
  if (response.ok && fits) return readUpTo(response.body, limit, () => watchdog.feed());
  response.body?.cancel().catch(() => undefined);
  return response.ok ? undefined : new Uint8Array();
}

/** Rejects with the signal's reason, or as `signing`, `stalled` or `unreachable`. */
export async function attempt(
  ask: Ask,
  { signRequest, timeout }: Pick<RequestOptions, 'signRequest'> & { timeout: number },
  signal: AbortSignal | undefined,
): Promise<Answer> {
  const watchdog = new Watchdog(timeout, signal);
  const shown = shownAddress(ask.url);
  let request: SourceRequest | undefined;
  let response: Response | undefined;
  try {
    request = await untilAborted(signed(ask, signRequest), watchdog.signal);
    watchdog.feed();
    response = await fetch(request.url, {
      headers: request.headers,
      cache: ask.cache,
      signal: watchdog.signal,
    });
    watchdog.feed();
    const bytes = await bodyOf(response, ask.limit, watchdog);
    const url = response.redirected ? response.url.replace(/[?#].*/s, '') : ask.url;
    return { status: response.status, headers: response.headers, url, bytes };
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof SourceError) throw cause;
    const wait = `${timeout / 1000} s`;
    if (!request) throw new SourceError('signing', `signRequest gave no answer for ${shown} in ${wait}.`);
    if (watchdog.signal.aborted)
      throw new SourceError('stalled', `${shown} stalled: nothing came for ${wait}.`);
    if (!response) throw new SourceError('unreachable', `${shown} could not be reached.`, { cause });
    const message = `${shown} broke off, or is not compressed as its Content-Encoding says.`;
    throw new SourceError('unreachable', message, { cause, status: response.status });
  } finally {
    watchdog.stop();
  }
}

/**
 * A browser fails in the same way for a dead server as for one that sends no CORS headers. Only the second
 * answers a request whose answer the page does not ask to read.
 */
export async function answersUnread(url: string, timeout: number, signal?: AbortSignal): Promise<boolean> {
  const origin = globalThis.location?.origin;
  if (origin === undefined || new URL(url).origin === origin) return false;
  const watchdog = new Watchdog(timeout, signal);
  try {
    await fetch(url, { method: 'HEAD', mode: 'no-cors', cache: 'no-store', signal: watchdog.signal });
    return true;
  } catch {
    signal?.throwIfAborted();
    return false;
  } finally {
    watchdog.stop();
  }
}
