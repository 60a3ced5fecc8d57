/** Long work is written once, as a generator, and run either at once or in slices. */
import { checkFunction, checkSignal, Pacer } from '@westerly/core/internal';

/** It yields how much of it is done, from 0 to 1, or a promise whose value it needs in order to go on. */
export type Work<Result> = Generator<number | Promise<unknown>, Result, unknown>;

/** What every analysis that takes time accepts. */
export interface WorkOptions {
  /** Aborting it rejects the promise with its reason. Default none. */
  readonly signal?: AbortSignal;
  /** Called between slices with the share that is done, from 0 to 1, and with 1 at the end. Default none. */
  readonly onProgress?: (fraction: number) => void;
}

export const WORK_CHECKS = { signal: checkSignal, onProgress: checkFunction };

export function* wait<Value>(promise: Promise<Value>): Work<Value> {
  return (yield promise) as Value;
}

/** Does a part of a larger work, whose progress runs from `from` to `to` meanwhile. */
export function* part<Result>(work: Work<Result>, from: number, to: number): Work<Result> {
  let step = work.next();
  while (!step.done) {
    const { value } = step;
    step = work.next(yield typeof value === 'number' ? from + (to - from) * value : value);
  }
  return step.value;
}

/** For work that fetches nothing. */
export function runAtOnce<Result>(work: Work<Result>): Result {
  let step = work.next();
  while (!step.done) step = work.next();
  return step.value;
}

/** A source may ignore the signal, or never answer. */
function unlessAborted(promise: Promise<unknown>, signal: AbortSignal | undefined): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    void promise.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}

export async function runInSlices<Result>(work: Work<Result>, options: WorkOptions): Promise<Result> {
  const { signal, onProgress } = options;
  const pacer = new Pacer(signal);
  signal?.throwIfAborted();
  /** Progress is reported at the start, and then whenever the page has had a turn. */
  let isDue = true;
  let step = work.next();
  while (!step.done) {
    const { value } = step;
    if (typeof value === 'number') {
      if (isDue) onProgress?.(value);
      const pause = pacer.pause();
      isDue = pause !== undefined;
      if (pause) await pause;
      step = work.next();
    } else {
      step = work.next(await unlessAborted(value, signal));
      isDue = true;
    }
  }
  onProgress?.(1);
  return step.value;
}
