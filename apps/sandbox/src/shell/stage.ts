import { WorldWindow } from '@westerly/core';
import type { Page, Scene } from '../scene.ts';
import { controlCamera, fitToCanvas, makeFocusable } from './camera.ts';
import { byId, element } from './dom.ts';
import { followLayers } from './layer-list.ts';
import { say, showFailure, unsay } from './notices.ts';
import { followSelection } from './selection.ts';
import { followStatus } from './status-bar.ts';
import { showViewSettings } from './view-settings.ts';

/** Milliseconds after which a scene that never rests, such as an animation, counts as drawn. */
const LONGEST_DRAWING = 4000;

/** Shows a scene in a new window, with the page's tools round it, until `signal` aborts. */
export async function stage(scene: Scene, signal: AbortSignal): Promise<void> {
  const page: Page = {
    controls: byId('controls'),
    overlay: byId('overlay'),
    signal,
    say: (text) => void (signal.aborted || say(text)),
  };
  const wwd = scene.open?.(byId('globe'), page) ?? new WorldWindow(byId('globe'));
  signal.addEventListener('abort', () => wwd.destroy());
  // For the browser's console, and for tests.
  Object.assign(window, { wwd });
  wwd.on('error', ({ error, layer }) =>
    page.say(layer ? `Something in “${layer.name}” could not be drawn. ${error.message}` : error.message),
  );
  wwd.on('contextLost', () =>
    showFailure(
      'The globe has stopped',
      'The browser took back its graphics memory, as it may when the computer sleeps or many tabs are open.',
    ),
  );
  const credits = ['Globe: CesiumJS. Imagery: Natural Earth.', ...scene.credits];
  byId('credits').append(element('h2', {}, 'Credits'), element('p', {}, credits.join(' ')));
  makeFocusable(wwd);
  const inspect = followSelection(wwd, byId('inspector'), signal);
  followStatus(wwd, byId('status'), signal);

  await scene.show(wwd, page);
  signal.throwIfAborted();
  if (!scene.savesWindow) fitToCanvas(wwd);
  controlCamera(wwd, byId('camera'), inspect);
  followLayers(wwd, byId('layers'));
  showViewSettings(wwd, byId('view'), page, { onlineTerrain: !scene.savesWindow });
  const patience = new Promise((resolve) => setTimeout(resolve, LONGEST_DRAWING));
  void Promise.race([wwd.idle(), patience]).then(() => signal.aborted || unsay('Loading…'));
}
