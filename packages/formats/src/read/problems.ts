import type { ReadOptions } from './options.js';

export type ReadErrorCode =
  'unsupported' | 'malformed' | 'encoding' | 'crs' | 'ambiguous' | 'limit' | 'fetch';

/** The name of an option of `read` or `restoreScene`. */
export type ReadErrorOption = keyof ReadOptions | 'kinds';

/**
 * Why a whole file could not be read.
 *
 * @example
 * declare const file: File;
 * const result = await read(file).catch((error: unknown) => {
 *   if (error instanceof ReadError && error.option === 'crs') return read(file, { crs: 2056 });
 *   throw error;
 * });
 */
export class ReadError extends Error {
  override readonly name = 'ReadError';
  readonly code: ReadErrorCode;
  /** The option that would settle it, so that an application can ask for just that. */
  readonly option: ReadErrorOption | undefined;

  constructor(
    code: ReadErrorCode,
    message: string,
    details: { option?: ReadErrorOption; cause?: unknown } = {},
  ) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.option = details.option;
  }
}

/** Why one part of a file cannot be used. It becomes a warning, and reading goes on. */
export class Unusable extends Error {}

export type WarningCode = 'skipped' | 'ignored' | 'assumed' | 'approximated';

export interface FeatureReference {
  /** Counted from 0 in the file's order, skipped features included. */
  readonly index: number;
  readonly name?: string;
  readonly line?: number;
}

export interface ReadWarning {
  readonly code: WarningCode;
  /** Complete in itself: it names the feature and the reason. */
  readonly message: string;
  readonly feature?: FeatureReference;
}

/** Adds warnings about the feature in hand. */
export interface FeatureReporter {
  skip(part: string, reason: string): void;
  /** For what holds of the whole file, however often it is met. */
  warnOnce(code: WarningCode, message: string): void;
}

/** Libraries throw strings as well as errors. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs library code on the file's bytes, and blames the file for whatever that throws. */
export async function blameFile<T>(what: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (cause) {
    if (cause instanceof ReadError) throw cause;
    throw new ReadError('malformed', `${what}: ${messageOf(cause)}`, { cause });
  }
}
