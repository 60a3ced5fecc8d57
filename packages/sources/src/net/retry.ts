/** When to send a request again. */
import { untilAborted } from './scheduler.js';

/** Milliseconds. */
const FIRST_WAIT = 400;
/** Milliseconds. A request that is told to wait longer fails, so that the user hears why nothing comes. */
export const LONGEST_WAIT = 60_000;

export const mayPass = (status: number): boolean => status === 408 || status === 429 || status >= 500;

/** Milliseconds. It doubles with each failure, and is spread so that many tiles do not come back together. */
export function backOff(failures: number): number {
  return Math.min(FIRST_WAIT * 2 ** (failures - 1) * (1 + Math.random() / 2), LONGEST_WAIT);
}

/** Milliseconds, from a `Retry-After` in seconds or as a date. 0 if there is none. */
export function askedWait(headers: Headers): number {
  const value = headers.get('retry-after')?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value) * 1000;
  // By the server's own clock, if it tells it.
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  return Math.max(Date.parse(value) - now || 0, 0);
}

export async function sleep(duration: number, signal: AbortSignal | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await untilAborted(new Promise((resolve) => (timer = setTimeout(resolve, duration))), signal);
  } finally {
    clearTimeout(timer);
  }
}
