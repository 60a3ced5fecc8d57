import { WorldWindow } from '@westerly/core';
import type { Page, Scene } from './scene.ts';
import { byId, checkbox, element, slider } from './shell/dom.ts';
import { followSelection } from './shell/selection.ts';
import { followStatus } from './shell/status-bar.ts';

const modules = import.meta.glob<Scene>('./scenes/*.ts', { eager: true, import: 'scene' });
const scenes = Object.entries(modules)
  .map(([path, scene]) => ({ id: path.slice('./scenes/'.length, -'.ts'.length), ...scene }))
  .sort((a, b) => a.order - b.order);

let leaveScene: AbortController | undefined;

function listViewSettings(wwd: WorldWindow): void {
  const exaggeration = {
    min: 1,
    max: Math.max(10, wwd.verticalExaggeration),
    step: 0.5,
    value: wwd.verticalExaggeration,
  };
  byId('layers').replaceChildren(
    element('h2', {}, 'Layers'),
    ...[...wwd.layers]
      .reverse()
      .filter(({ name }) => name)
      .map((layer) => checkbox(layer.name, layer.enabled, (on) => (layer.enabled = on))),
    checkbox('2D map', wwd.mode === '2d', (flat) => (wwd.mode = flat ? '2d' : '3d')),
    slider('Heights ×', exaggeration, (factor) => (wwd.verticalExaggeration = factor)),
  );
}

async function openScene(): Promise<void> {
  const scene = scenes.find(({ id }) => `#${id}` === location.hash) ?? scenes[0];
  leaveScene?.abort();
  const { signal } = (leaveScene = new AbortController());
  for (const id of ['controls', 'overlay', 'layers', 'inspector']) byId(id).replaceChildren();
  byId('scenes').replaceChildren(
    ...scenes.map(({ id, title }) =>
      element('a', { href: `#${id}`, ariaCurrent: id === scene.id ? 'page' : null }, title),
    ),
  );
  byId('about').replaceChildren(element('p', {}, scene.hint));
  byId('credits').textContent = ['Imagery: Natural Earth.', ...scene.credits].join(' ');
  delete document.body.dataset.scene;

  const page: Page = {
    controls: byId('controls'),
    overlay: byId('overlay'),
    signal,
    say: (text) => void (signal.aborted || (byId('message').textContent = text)),
  };
  try {
    const wwd = new WorldWindow(byId('globe'));
    signal.addEventListener('abort', () => wwd.destroy());
    // For the browser's console, and for tests.
    Object.assign(window, { wwd });
    wwd.on('error', ({ error }) => page.say(error.message));
    followSelection(wwd, byId('inspector'));
    followStatus(wwd, byId('status'));
    page.say('Loading…');
    await scene.show(wwd, page);
    signal.throwIfAborted();
    if (byId('message').textContent === 'Loading…') page.say('');
    listViewSettings(wwd);
    document.body.dataset.scene = scene.id;
  } catch (error) {
    // A scene that was left while loading finds its window gone.
    if (signal.aborted) return;
    page.say(`This scene could not be shown. ${(error as Error).message}`);
    console.error(error);
  }
}

addEventListener('hashchange', openScene);
void openScene();
