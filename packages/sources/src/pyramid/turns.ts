import { Pacer } from '@westerly/core/internal';

/** Milliseconds of work between turns of the event loop. */
const SLICE = 8;

let pacer: Pacer | undefined;
let queue: Promise<unknown> | undefined;

/** Runs short pieces of work one after another. Tiles that share a block would otherwise all run in one task. */
export function inTurn<T>(work: () => T, signal: AbortSignal | undefined): Promise<T> {
  const done = Promise.resolve(queue).then(async () => {
    await (pacer ??= new Pacer(undefined, SLICE)).pause();
    signal?.throwIfAborted();
    return work();
  });
  queue = done.then(
    () => undefined,
    () => undefined,
  );
  return done;
}
