import type { Viewpoint } from '@westerly/core';
import { element } from '../shell/dom.ts';
import { recall, remember } from './store.ts';
import { StoredScene } from './stored-scene.ts';
import type { Workspace } from './workspace.ts';

/** Milliseconds of quiet before a save. */
const DELAY = 300;

/** What the page's own controls change. Each change draws a frame. */
function settingsOf({ wwd, layers }: Workspace): string {
  const ofLayers = layers.map(({ name, enabled, opacity }) => [name, enabled, opacity]);
  return JSON.stringify([wwd.mode, wwd.verticalExaggeration, ofLayers]);
}

/** Keeps the work in the browser. The view is stored apart, so that moving the camera saves no shapes. */
export class Autosave {
  readonly node = element('p', { className: 'files-saved' });
  #started: { readonly workspace: Workspace; readonly scene: StoredScene } | undefined;
  #timer: number | undefined;
  #settings = '';
  /** Counts of changes: made, and safely in the store. */
  #changes = 0;
  #saved = 0;

  /** Brings back the last work, then starts to follow changes. */
  async start(workspace: Workspace, signal: AbortSignal): Promise<void> {
    const { wwd } = workspace;
    const scene = new StoredScene(workspace);
    try {
      await scene.restore(signal);
      const view = await recall<Viewpoint>('view');
      if (view) await wwd.goTo(view);
    } catch (error) {
      signal.throwIfAborted();
      this.node.textContent = `Your earlier work could not be brought back. ${(error as Error).message}`;
    }
    this.#started = { workspace, scene };
    this.#settings = settingsOf(workspace);

    let viewTimer: number | undefined;
    wwd.on('frame', () => {
      if (this.#settings !== settingsOf(workspace)) this.changed();
      clearTimeout(viewTimer);
      // A browser without storage has been reported above.
      viewTimer = window.setTimeout(
        () => signal.aborted || remember('view', wwd.viewpoint).catch(() => {}),
        DELAY,
      );
    });
    addEventListener('beforeunload', (event) => this.#saved < this.#changes && event.preventDefault(), {
      signal,
    });
    // In the capture phase, this runs before the page closes the window, which a save reads first of all.
    const leave = (): unknown => this.#saved < this.#changes && this.#saveNow(scene);
    addEventListener('hashchange', leave, { signal, capture: true });
  }

  changed(): void {
    if (!this.#started) return;
    const { workspace, scene } = this.#started;
    this.#changes++;
    this.#settings = settingsOf(workspace);
    this.node.textContent = 'Saving…';
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#saveNow(scene), DELAY);
  }

  async #saveNow(scene: StoredScene): Promise<void> {
    const change = this.#changes;
    clearTimeout(this.#timer);
    try {
      if (!(await scene.save())) return;
      this.#saved = change;
      if (change === this.#changes) this.node.textContent = 'Kept in this browser.';
    } catch (error) {
      this.node.textContent = `Your work could not be kept in this browser; save it as a scene. ${(error as Error).message}`;
    }
  }
}
