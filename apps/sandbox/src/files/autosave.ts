import type { Viewpoint } from '@westerly/core';
import { element } from '../shell/dom.ts';
import { recall, remember } from './store.ts';
import type { Workspace } from './workspace.ts';

/** Milliseconds of quiet before a save. */
const DELAY = 300;

/** Keeps the work in the browser. The view is stored apart, so that moving the camera does not save every shape. */
export class Autosave {
  readonly node = element('p', { className: 'files-saved' });
  #workspace: Workspace | undefined;
  #timer: number | undefined;
  /** Counts of changes: made, handed to the store, and safely in it. */
  #changes = 0;
  #stored = 0;
  #saved = 0;

  /** Brings back the last work, then starts to follow changes. */
  async start(workspace: Workspace, signal: AbortSignal): Promise<void> {
    const { wwd } = workspace;
    try {
      const scene = await recall<string>('scene');
      if (scene !== undefined) await workspace.addScene(scene, { signal });
      const view = await recall<Viewpoint>('view');
      if (view) await wwd.goTo(view);
    } catch (error) {
      signal.throwIfAborted();
      this.node.textContent = `Your earlier work could not be brought back. ${(error as Error).message}`;
    }
    this.#workspace = workspace;

    // The page's own controls change these, and each change draws a frame.
    const settingsNow = (): string => `${wwd.mode} ${wwd.verticalExaggeration}`;
    let settings = settingsNow();
    let viewTimer: number | undefined;
    wwd.on('frame', () => {
      if (settings !== settingsNow()) this.changed();
      settings = settingsNow();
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
    const leave = (): unknown => this.#saved < this.#changes && this.#saveNow(workspace);
    addEventListener('hashchange', leave, { signal, capture: true });
  }

  changed(): void {
    const workspace = this.#workspace;
    if (!workspace) return;
    this.#changes++;
    this.node.textContent = 'Saving…';
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#saveNow(workspace), DELAY);
  }

  async #saveNow(workspace: Workspace): Promise<void> {
    const change = this.#changes;
    clearTimeout(this.#timer);
    try {
      const { text } = await workspace.save();
      // A later save has overtaken this one.
      if (change < this.#stored) return;
      this.#stored = change;
      await remember('scene', text);
      this.#saved = change;
      if (change === this.#changes) this.node.textContent = 'Kept in this browser.';
    } catch (error) {
      this.node.textContent = `Your work could not be kept in this browser; save it as a scene. ${(error as Error).message}`;
    }
  }
}
