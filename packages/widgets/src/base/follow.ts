import type { WorldWindow } from '@westerly/core';

/** Milliseconds between looks for changes that draw no frame, such as a layer's new name. */
const INTERVAL = 250;
/** A refresh is followed by a rest this many times as long, so that a huge layer cannot slow the frames. */
const REST_FACTOR = 10;

/** Calls `refresh` now, and soon after anything about a window's layers changes, until `signal` aborts. */
export function followLayers(wwd: WorldWindow, refresh: () => void, signal: AbortSignal): void {
  let restUntil = 0;
  const refreshIfRested = (): void => {
    const start = performance.now();
    if (start < restUntil || wwd.destroyed) return;
    refresh();
    restUntil = start + (1 + REST_FACTOR) * (performance.now() - start);
  };
  const timer = setInterval(refreshIfRested, INTERVAL);
  const stopListening = wwd.on('frame', refreshIfRested);
  signal.addEventListener('abort', () => {
    clearInterval(timer);
    stopListening();
  });
  refresh();
}
