import { Watchable } from '@westerly/core';

/** Milliseconds. A shape that is dragged or animated changes in every frame, which is faster than anyone reads. */
const INTERVAL = 150;

/** Calls the listener soon after an object changes, if it is of a kind that tells. Returns the function that stops it. */
export function watchChanges(object: unknown, listener: () => void): (() => void) | undefined {
  if (!(object instanceof Watchable)) return undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stopListening = object.on('change', () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      listener();
    }, INTERVAL);
  });
  return () => {
    stopListening();
    clearTimeout(timer);
  };
}
