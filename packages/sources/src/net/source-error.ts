/**
 * - `unreachable`: no answer at all, or one that broke off.
 * - `cors`: the server answers, but does not let this page read it.
 * - `refused`: 401, 403 or another 4xx.
 * - `missing`: no such archive or document. A missing tile is no error.
 * - `server`: 429 or 5xx, after the retries.
 * - `stalled`: nothing came for as long as `timeout`.
 * - `corrupt`: the bytes are not what they should be.
 * - `oversized`: more than `maxTileBytes`.
 * - `ranges`: the server cannot send part of a file.
 * - `changed`: the file was replaced while it was being read.
 * - `unsupported`: a kind of data or address that Westerly does not read.
 * - `signing`: `signRequest` failed.
 */
export type SourceErrorCode =
  | 'unreachable'
  | 'cors'
  | 'refused'
  | 'missing'
  | 'server'
  | 'stalled'
  | 'corrupt'
  | 'oversized'
  | 'ranges'
  | 'changed'
  | 'unsupported'
  | 'signing';

/**
 * Why a source, or a part of one, could not be read. Its message leaves out the address's query, which may
 * be secret.
 *
 * @example
 * ```ts
 * wwd.on('error', ({ error }) => {
 *   if (error instanceof SourceError && error.status === 401) console.log('Sign in again');
 * });
 * ```
 */
export class SourceError extends Error {
  override readonly name = 'SourceError';
  /** The kind of cause. */
  readonly code: SourceErrorCode;
  /** The HTTP status, if that was the cause. */
  readonly status: number | undefined;

  constructor(code: SourceErrorCode, message: string, details: { status?: number; cause?: unknown } = {}) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.status = details.status;
  }
}

export function hasCode(error: unknown, code: SourceErrorCode): error is SourceError {
  return error instanceof SourceError && error.code === code;
}

/** Libraries throw strings as well as errors. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** An address for a message: without its query or password, which may be secret. */
export function shownAddress(address: string | Blob): string {
  if (typeof address !== 'string') return (address as Partial<File>).name || 'The local file';
  if (address.startsWith('data:')) return 'The data: address';
  return address.replace(/[?#].*/s, '').replace(/\/\/[^/]*@/, '//');
}

export function oversized(subject: string, limit: number): SourceError {
  return new SourceError('oversized', `${subject} is larger than maxTileBytes, which is ${limit} bytes.`);
}
