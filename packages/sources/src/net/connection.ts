import { answersUnread, attempt, wholeAddress, type Answer, type Ask } from './attempt.js';
import type { RequestOptions } from './options.js';
import { askedWait, backOff, LONGEST_WAIT, mayPass, sleep } from './retry.js';
import { Scheduler, type Need } from './scheduler.js';
import {
  hasCode,
  messageOf,
  oversized,
  shownAddress,
  SourceError,
  type SourceErrorCode,
} from './source-error.js';
import { decodeText } from './text.js';
import { sniffCompression, unpack, type Bytes } from './unpack.js';

export interface Reply {
  readonly bytes: Bytes;
  /** Whole, and after redirects: what addresses in the reply are relative to. */
  readonly url: string;
  readonly headers: Headers;
}

export const isAbsent = (status: number): boolean => status === 404 || status === 410;

export function missing(url: string): SourceError {
  return new SourceError('missing', `${shownAddress(url)} was not found, or is empty.`);
}

export function refused(url: string, status: number): SourceError {
  const hint = status === 401 || status === 403 ? ' It may need headers or signRequest.' : '';
  return new SourceError('refused', `${shownAddress(url)} was refused: HTTP ${status}.${hint}`, { status });
}

/** All the requests of one layer, imagery or terrain: their queue, their retries and their errors. */
export class Connection {
  readonly maxTileBytes: number;
  readonly #headers: Readonly<Record<string, string>>;
  readonly #attempts: Pick<RequestOptions, 'signRequest'> & { timeout: number };
  readonly #retries: number;
  readonly #scheduler: Scheduler;
  readonly #onError: (error: SourceError) => void;
  readonly #reported = new Set<SourceErrorCode>();
  /** The origins that have let the page read an answer. */
  readonly #readable = new Set<string>();
  #cache: RequestCache = 'default';
  /** A pause that the server asked for, and that is too long to wait out. Until it ends, requests fail unsent. */
  #closed: { until: number; error: SourceError } | undefined;

  constructor(options: RequestOptions, onError: (error: SourceError) => void) {
    this.maxTileBytes = options.maxTileBytes ?? 32 * 2 ** 20;
    this.#headers = { ...options.headers };
    this.#attempts = { signRequest: options.signRequest, timeout: options.timeout ?? 15_000 };
    this.#retries = options.retries ?? 3;
    this.#scheduler = new Scheduler(options.maxRequests ?? 8);
    this.#onError = onError;
  }

  /** The unpacked body, or undefined if there is none: 404, 410, 204 or no bytes. */
  async get(address: string, need: Need = {}): Promise<Reply | undefined> {
    const limit = this.maxTileBytes;
    const ask = { url: wholeAddress(address), headers: this.#headers, cache: this.#cache, limit };
    const { status, headers, url, bytes } = await this.#send(ask, need);
    if (isAbsent(status)) return undefined;
    if (status >= 300) throw refused(ask.url, status);
    if (!bytes) throw oversized(shownAddress(ask.url), limit);
    const unpacked = await unpack(bytes, sniffCompression(bytes), limit, shownAddress(ask.url));
    need.signal?.throwIfAborted();
    return unpacked.length === 0 ? undefined : { bytes: unpacked, url, headers };
  }

  /** A document that has to be there. */
  async getText(address: string, need?: Need): Promise<{ text: string; url: string }> {
    const reply = await this.get(address, need);
    if (!reply) throw missing(address);
    return { text: decodeText(reply.bytes, reply.headers.get('content-type') ?? ''), url: reply.url };
  }

  /** The server's answer to a range, whatever its status, for `ranges.ts` to judge. */
  async getRange(address: string, offset: number, length: number, need: Need): Promise<Answer> {
    const headers = { ...this.#headers, Range: `bytes=${offset}-${offset + length - 1}` };
    // A browser's cache sends the ranges of one file one after another, and may hide that it was replaced.
    return this.#send({ url: wholeAddress(address), headers, cache: 'no-store', limit: length }, need);
  }

  /** Passes on the first error of each kind. An abort is no error, and what is not a SourceError is bad data. */
  report(error: unknown, subject = 'A tile'): void {
    if ((error as Error | undefined)?.name === 'AbortError') return;
    const fault =
      error instanceof SourceError
        ? error
        : new SourceError('corrupt', `${subject} cannot be read: ${messageOf(error)}`, { cause: error });
    if (this.#reported.has(fault.code)) return;
    this.#reported.add(fault.code);
    this.#onError(fault);
  }

  /** From now on the browser asks the server before it uses a copy, and each kind of error is told anew. */
  refresh(): void {
    this.#cache = 'no-cache';
    this.#reported.clear();
  }

  /** A request gives up its place while it waits to be sent again. */
  async #send(ask: Ask, need: Need): Promise<Answer> {
    for (let tries = 1; ; tries++) {
      const answer = await this.#scheduler.run(need, () => this.#try(ask, tries, need.signal));
      if (answer) return answer;
      await sleep(backOff(tries), need.signal);
    }
  }

  /** Undefined if the request should be sent again. */
  async #try(ask: Ask, tries: number, signal: AbortSignal | undefined): Promise<Answer | undefined> {
    if (this.#closed && performance.now() < this.#closed.until) throw this.#closed.error;
    const isLast = tries > this.#retries;
    const { origin } = new URL(ask.url);
    let answer: Answer;
    try {
      answer = await attempt(ask, this.#attempts, signal);
    } catch (error) {
      if (!hasCode(error, 'unreachable')) throw error;
      // Where CORS has worked, this may be a passing 503 from a gateway, so it gets all its retries.
      const isSuspect = error.status === undefined && (isLast || (tries > 1 && !this.#readable.has(origin)));
      if (isSuspect && (await answersUnread(ask.url, this.#attempts.timeout, signal)))
        throw this.#corsError(ask.url, origin);
      if (isLast) throw error;
      return undefined;
    }
    this.#readable.add(origin);
    const { status } = answer;
    if (!mayPass(status)) return answer;

    // The server speaks of all this source's requests, and not of this one alone.
    const wait = askedWait(answer.headers);
    const count = tries > 1 ? `, ${tries} times` : '';
    const asked = wait > 0 ? ` It asks for a pause of ${Math.ceil(wait / 1000)} s.` : '';
    const message = `${shownAddress(ask.url)} failed: HTTP ${status}${count}.${asked}`;
    const error = new SourceError('server', message, { status });
    if (wait > LONGEST_WAIT) this.#closed = { until: performance.now() + wait, error };
    else this.#scheduler.hold(wait);
    if (isLast || wait > LONGEST_WAIT) throw error;
    return undefined;
  }

  #corsError(url: string, origin: string): SourceError {
    const sendsHeaders = Object.keys(this.#headers).length > 0 || this.#attempts.signRequest !== undefined;
    let advice = 'It must send Access-Control-Allow-Origin';
    if (this.#readable.has(origin)) advice += ' with every answer, even a 404';
    else if (sendsHeaders) advice += ', and answer OPTIONS with Access-Control-Allow-Headers';
    const message = `${shownAddress(url)} cannot be read: the server does not allow this page (CORS). ${advice}.`;
    return new SourceError('cors', message);
  }
}
