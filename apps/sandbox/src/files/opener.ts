import type { Grid, RenderableLayer } from '@westerly/core';
import { read, ReadError, type ReadOptions, type ReadResult } from '@westerly/formats';
import { element } from '../shell/dom.ts';
import { bundlesDropped, type Bundle } from './bundles.ts';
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

  open(bundles: readonly Bundle[]): void {
    for (const bundle of bundles) this.#queue = this.#queue.then(() => this.#openWithProgress(bundle));
  }

  async #openWithProgress(bundle: Bundle): Promise<void> {
    if (this.#left.aborted) return;
    const { signal } = (this.#current = new AbortController());
    this.#label.textContent = bundle.name;
    this.#bar.removeAttribute('value');
    this.node.hidden = false;
    try {
      const [file] = bundle.files;
      const isScene =
        bundle.files.length === 1 && (await file.slice(0, 200).text()).includes('"westerly-scene"');
      await (isScene ? this.#openScene(file, signal) : this.#openData(bundle, signal));
    } catch (error) {
      this.#notices.fail(bundle.name, error);
    }
    this.node.hidden = true;
  }

  async #openScene(file: File, signal: AbortSignal): Promise<void> {
    const { layers, warnings } = await this.#workspace.addScene(file, { signal, fetchLinks: false });
    this.#notices.report(file.name, counted(layers.length, 'layer'), warnings);
  }

  async #openData(bundle: Bundle, signal: AbortSignal): Promise<void> {
    const workspace = this.#workspace;
    const { name, files, datumGrids } = bundle;
    const options: ReadOptions = {
      datumGrid: datumGrids?.length ? datumGrids : undefined,
      signal,
      onProgress: (fraction) => (this.#bar.value = fraction),
    };
    const { shapes, series, warnings } = await this.#readAsking(bundle, options, signal);
    let target: RenderableLayer | Grid | undefined;
    if (shapes.length > 0) target = await workspace.addShapes(name, shapes, signal);
    let outcome = counted(shapes.length, 'shape');
    if (series.length > 0) {
      const readTerrain = (): Promise<ReadResult> => read(files, { ...options, terrain: true });
      const shown = await showSeries(workspace, name, series, readTerrain, signal);
      outcome = target ? `${outcome} and ${shown.outcome}` : shown.outcome;
      target = shown.target;
    }
    this.#notices.report(name, outcome, warnings);
    if (target) void workspace.flyTo(target);
  }

  /** Adds the user's answers to `options` until the file can be read. */
  async #readAsking({ name, files }: Bundle, options: ReadOptions, signal: AbortSignal): Promise<ReadResult> {
    for (;;) {
      try {
        return await read(files, options);
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        Object.assign(options, await settle(error, name, signal));
      }
    }
  }
}

/** Lets files and folders be dropped anywhere on the page. */
export function acceptDrops(
  opener: Pick<Opener, 'open'>,
  notices: Pick<Notices, 'fail'>,
  signal: AbortSignal,
): void {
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
  listen('drop', (transfer) => {
    mark(false);
    bundlesDropped(transfer).then(
      (bundles) => opener.open(bundles),
      (error: unknown) => notices.fail('The folder', error),
    );
  });
}
