import { WorldWindow } from '@westerly/core';
import { LayerSwitcher, Panel } from '@westerly/widgets';
import { BASE_MAP_CREDIT } from '../base-map/base-map.ts';
import type { Page, Scene } from '../scene.ts';
import { offerBaseMaps } from './base-maps.ts';
import { byId, element } from './dom.ts';
import { addNavigation, fitToCanvas } from './navigation.ts';
import { say, showFailure, unsay } from './notices.ts';
import { isPhone } from './screen.ts';
import { followSelection } from './selection.ts';
import { showViewSettings } from './view-settings.ts';

/** Milliseconds after which a scene that never rests, such as an animation, counts as drawn. */
const LONGEST_DRAWING = 4000;

/** Shows a scene in a new window, with the page's tools round it, until `signal` aborts. */
export async function stage(scene: Scene, signal: AbortSignal): Promise<void> {
  const page: Page = {
    controls: byId('controls'),
    get overlay() {
      return overlay.element;
    },
    panel: isPhone() ? { container: byId('panels') } : {},
    signal,
    say: (text) => void (signal.aborted || say(text)),
  };
  const wwd = scene.open?.(byId('globe'), page) ?? new WorldWindow(byId('globe'), { imagery: false });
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
  const mapCredits = scene.open ? [] : [BASE_MAP_CREDIT, 'Imagery: Natural Earth.'];
  const credits = ['Globe: CesiumJS.', ...mapCredits, ...scene.credits];
  byId('credits').append(element('h2', {}, 'Credits'), element('p', {}, credits.join(' ')));
  const overlay = new Panel(wwd, {
    ...(isPhone() ? page.panel : { dock: 'bottom-right' }),
    strings: { label: 'Results' },
  });
  overlay.element.id = 'overlay';
  const viewControls = addNavigation(wwd, signal);
  // A popup would cover the handles of a shape that is being edited.
  const onlyShows = (scene.group ?? 'show') === 'show';
  followSelection(wwd, onlyShows && !isPhone() ? 'globe' : 'sidebar', signal);
  if (!scene.open) await offerBaseMaps(wwd, page, scene);

  await scene.show(wwd, page);
  signal.throwIfAborted();
  if (!scene.savesWindow) fitToCanvas(wwd);
  viewControls.home = wwd.viewpoint;
  new LayerSwitcher(wwd, { container: byId('layers') });
  showViewSettings(wwd, byId('view'), page, { onlineTerrain: !scene.savesWindow });
  const patience = new Promise((resolve) => setTimeout(resolve, LONGEST_DRAWING));
  void Promise.race([wwd.idle(), patience]).then(() => signal.aborted || unsay('Loading…'));
}
