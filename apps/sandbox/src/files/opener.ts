import { RenderableLayer, type Grid } from '@westerly/core';
import { read, ReadError, type ReadOptions, type ReadResult } from '@westerly/formats';
import { element } from '../shell/dom.ts';
import { counted, type Notices } from './notices.ts';
import { settle } from './questions.ts';
import { showSeries } from './series.ts';
import type { Workspace } from './workspace.ts';

/** Opens files one after another, with a progress bar and a way to cancel. */
export class Opener {
  readonly node = element('div', { className: 'files-progress', hidden: true });
  readonly #label = element('span');
  readonly #bar = element('progress', { ariaLabel: 'Reading' });
  readonly #workspace: Workspace;
  readonly #notices: Notices;
  readonly #left: AbortSignal;
  #current: AbortController | undefined;
  #queue = Promise.resolve();

  constructor(workspace: Workspace, notices: Notices, left: AbortSignal) {
    this.#workspace = workspace;
    this.#notices = notices;
    this.#left = left;
    const cancel = (): void => this.#current?.abort(new Error('Cancelled.'));
    this.node.append(this.#label, this.#bar, element('button', { onclick: cancel }, 'Cancel'));
    left.addEventListener('abort', cancel);
  }

  open(files: Iterable<File>): void {
    for (const file of files) this.#queue = this.#queue.then(() => this.#openWithProgress(file));
  }

  async #openWithProgress(file: File): Promise<void> {
    if (this.#left.aborted) return;
    const { signal } = (this.#current = new AbortController());
    this.#label.textContent = file.name;
    this.#bar.removeAttribute('value');
    this.node.hidden = false;
    try {
      const isScene = (await file.slice(0, 200).text()).includes('"westerly-scene"');
      await (isScene ? this.#openScene(file, signal) : this.#openData(file, signal));
    } catch (error) {
      this.#notices.fail(file.name, error);
    }
    this.node.hidden = true;
  }

  async #openScene(file: File, signal: AbortSignal): Promise<void> {
    const { layers, warnings } = await this.#workspace.addScene(file, { signal, fetchLinks: false });
    this.#notices.report(file.name, counted(layers.length, 'layer'), warnings);
  }

  async #openData(file: File, signal: AbortSignal): Promise<void> {
    const [workspace, { name }] = [this.#workspace, file];
    const options: ReadOptions = { signal, onProgress: (fraction) => (this.#bar.value = fraction) };
    const { shapes, series, warnings } = await this.#readAsking(file, options, signal);
    let target: RenderableLayer | Grid | undefined;
    if (shapes.length > 0) {
      target = new RenderableLayer({ name });
      target.addAll(shapes);
      workspace.add(target);
    }
    let outcome = counted(shapes.length, 'shape');
    if (series.length > 0) {
      const readTerrain = (): Promise<ReadResult> => read(file, { ...options, terrain: true });
      ({ target, outcome } = await showSeries(workspace, name, series, readTerrain, signal));
    }
    this.#notices.report(name, outcome, warnings);
    if (target) void workspace.flyTo(target);
  }

  /** Adds the user's answers to `options` until the file can be read. */
  async #readAsking(file: File, options: ReadOptions, signal: AbortSignal): Promise<ReadResult> {
    for (;;) {
      try {
        return await read(file, options);
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        Object.assign(options, await settle(error, file.name, signal));
      }
    }
  }
}

/** Lets files be dropped anywhere on the page. */
export function acceptDrops(open: (files: Iterable<File>) => void, signal: AbortSignal): void {
  const mark = (over: boolean): boolean => document.body.classList.toggle('files-dragging', over);
  const listen = (type: 'dragover' | 'dragleave' | 'drop', action: (transfer: DataTransfer) => void): void =>
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        action(event.dataTransfer);
      },
      { signal },
    );
  listen('dragover', () => mark(true));
  listen('dragleave', () => mark(false));
  listen('drop', ({ files }) => {
    mark(false);
    open(files);
  });
}
