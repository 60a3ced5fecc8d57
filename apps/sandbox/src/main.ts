import { CATALOG, type SceneEntry } from './shell/catalog.ts';
import { byId, element } from './shell/dom.ts';
import { showSceneLinks } from './shell/gallery.ts';
import { clearNotices, say, showFailure } from './shell/notices.ts';
import { showSource } from './shell/source-view.ts';

let leaveScene: AbortController | undefined;

function describe(entry: SceneEntry): void {
  document.title = `${entry.title} · Westerly`;
  byId('about').replaceChildren(element('h2', {}, entry.title), element('p', {}, entry.hint));
  byId('sidebar').scrollTop = 0;
  showSceneLinks(entry);
  showSource(entry);
}

function hasWebGl(): boolean {
  const gl = document.createElement('canvas').getContext('webgl2');
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  return gl !== null;
}

async function openScene(): Promise<void> {
  const linked = CATALOG.find(({ id }) => `#${id}` === location.hash);
  const entry = linked ?? CATALOG[0];
  leaveScene?.abort();
  const { signal } = (leaveScene = new AbortController());
  delete document.body.dataset.scene;
  // Controls go with their window. This is what the page and the scene have added.
  for (const id of ['globe', 'controls', 'panels', 'view', 'credits', 'status']) byId(id).replaceChildren();
  clearNotices();
  describe(entry);
  try {
    say('Loading…');
    // The page is usable while Cesium, which is most of the download, is on its way.
    const [{ stage }, scene] = await Promise.all([import('./shell/stage.ts'), entry.load()]);
    signal.throwIfAborted();
    await stage(scene, signal);
    if (!linked && location.hash)
      say(`There is no scene called “${location.hash.slice(1)}”, so this is the first.`);
    document.body.dataset.scene = entry.id;
  } catch (error) {
    // A scene that was left while loading finds its window gone.
    if (signal.aborted) return;
    leaveScene.abort();
    if (!hasWebGl())
      return showFailure(
        'This browser cannot draw the globe',
        'WebGL 2 is missing or switched off. Turn on graphics acceleration in the browser’s settings, or try another browser.',
      );
    showFailure('This scene could not be shown', (error as Error).message);
    console.error(error);
  }
}

addEventListener('hashchange', openScene);
void openScene();
