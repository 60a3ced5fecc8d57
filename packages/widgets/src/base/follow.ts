import type { WorldWindow } from '@westerly/core';
import type { SceneView } from '@westerly/core/internal';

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

type ViewListener = (view: SceneView) => void;

const viewFollowers = new WeakMap<WorldWindow, { readonly listeners: Set<ViewListener>; stop(): void }>();

/**
 * Calls `refresh` now and after each frame, until `signal` aborts. All of a window's controls get one reading
 * of the view: a reading measures the canvas, so after each control's changes it would lay the page out again.
 */
export function followView(wwd: WorldWindow, refresh: ViewListener, signal: AbortSignal): void {
  const followers = viewFollowers.get(wwd) ?? {
    listeners: new Set<ViewListener>(),
    stop: wwd.on('frame', () => {
      const view = wwd.view as SceneView;
      for (const listener of followers.listeners) listener(view);
    }),
  };
  viewFollowers.set(wwd, followers);
  followers.listeners.add(refresh);
  signal.addEventListener('abort', () => {
    followers.listeners.delete(refresh);
    if (followers.listeners.size > 0) return;
    followers.stop();
    viewFollowers.delete(wwd);
  });
  refresh(wwd.view as SceneView);
}
