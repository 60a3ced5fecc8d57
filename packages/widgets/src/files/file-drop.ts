import { RenderableLayer, type WorldWindow } from '@westerly/core';
import {
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInstance,
  checkObject,
  Emitter,
  wrongType,
} from '@westerly/core/internal';
import type { ReadOptions } from '@westerly/formats';
import { Control, type ControlOptions } from '../base/control.js';
import { DOCK_STYLES, dockControl } from '../base/dock.js';
import { element, hasFocus } from '../base/dom.js';
import { icon } from '../base/icons.js';
import { keepStyled } from '../base/sheets.js';
import { THEME_STYLES } from '../base/theme.js';
import type { TimeSliderOptions } from '../charts/time-slider.js';
import { dataSetsDropped, dataSetsOf, type DataSet } from './data-sets.js';
import { acceptDrops } from './drops.js';
import { FILE_STYLES } from './file-styles.js';
import { Notices } from './notices.js';
import { Opening, type OpenedFile } from './opening.js';
import { Questions } from './questions.js';
import { FILE_STRINGS, type FileStrings } from './strings.js';

const ICON = 'M1.5 12.5v-9h4L7 5h5.5v2.5M1.5 12.5l2-5h11l-2 5z';

/** What is said of a data set that the application has dealt with. */
export interface FileDropReport {
  /** Such as `2 layers`. */
  readonly outcome: string;
  readonly warnings?: readonly { readonly message: string }[];
}

export interface FileDropOptions extends ControlOptions<FileStrings> {
  /** Where shapes and surfaces go, or a function that gives a layer for a name. Default: a new `FeatureLayer` each. */
  readonly layer?: RenderableLayer | ((name: string) => RenderableLayer);
  /** What a grid of values becomes. Default `ask`, which leaves it to the user. */
  readonly grids?: 'ask' | 'terrain' | 'surface';
  /** Whether the camera flies to what was opened. Default true. */
  readonly goTo?: boolean;
  /** Where files can be dropped, beside the control itself. Default: the map. */
  readonly dropTarget?: Element;
  /** For `read`, such as `limits` or `crs`. Default: none. */
  readonly readOptions?: Omit<ReadOptions, 'signal' | 'onProgress'>;
  /** For the slider that a series in time gets. Default: this control's theme. */
  readonly timeSlider?: Omit<TimeSliderOptions, 'dates'>;
  /** Is offered each data set first. It gives undefined to leave that to the control. Default: none. */
  readonly intercept?: (dataSet: {
    readonly name: string;
    /** The one that holds the data comes first. */
    readonly files: readonly File[];
    readonly signal: AbortSignal;
  }) => FileDropReport | undefined | Promise<FileDropReport | undefined>;
}

export interface FileDropEvents {
  open: OpenedFile;
  /** A data set could not be opened, or the user cancelled it. They have been told. */
  error: { readonly name: string; readonly error: Error };
}

const CHECKS = {
  layer: (name: string, value: unknown) =>
    typeof value === 'function' ||
    checkInstance(name, value, RenderableLayer, 'a RenderableLayer or a function'),
  grids: (name: string, value: unknown) => checkChoice(name, value, ['ask', 'terrain', 'surface']),
  goTo: checkBoolean,
  dropTarget: (name: string, value: unknown): void => {
    if ((value as Element | null)?.nodeType !== 1) throw wrongType(name, 'an element', value);
  },
  readOptions: (name: string, value: unknown) => checkObject(name, value as object),
  timeSlider: (name: string, value: unknown) => checkObject(name, value as object),
  intercept: (name: string, value: unknown) => checkFunction(name, value as () => void),
};

/**
 * Opens the files and folders that are dropped on the map or chosen with its button, in any format that `read`
 * knows. It shows progress and warnings, and asks what a file leaves unsaid. It docks at the top left.
 *
 * @example
 * const files = new FileDrop(wwd, { layer });
 * files.on('open', ({ name, shapes }) => console.log(name, shapes.length));
 */
export class FileDrop extends Control<FileStrings> {
  readonly #options: FileDropOptions;
  readonly #events = new Emitter<FileDropEvents>(['open', 'error']);
  readonly #button = element('button', { type: 'button', className: 'westerly-heading' });
  readonly #progress = element('div', { className: 'westerly-progress', hidden: true });
  readonly #name = element('span');
  readonly #bar = element('progress');
  readonly #notices: Notices;
  #queue: Promise<unknown> = Promise.resolve();
  /** Cancels what is being opened, and all that waits behind it. */
  #canceller = new AbortController();

  constructor(wwd: WorldWindow, options: FileDropOptions = {}) {
    super(wwd, options, {
      name: 'FileDrop',
      className: 'westerly-file-drop westerly-panel',
      dock: 'top-left',
      strings: FILE_STRINGS,
      styles: FILE_STYLES,
      checks: CHECKS,
    });
    this.#options = { ...options };
    this.#notices = new Notices(this.strings, !options.container, this.#button);
    this.#build();
    this.#acceptDrops();
    this.onDestroy(() => this.cancel());
  }

  /**
   * Opens files as if they had been dropped, after any that are waiting. Resolves to what was opened, and never
   * rejects: a failure is shown, and is an `error` event.
   */
  open(files: Iterable<File>): Promise<OpenedFile[]> {
    if (typeof files?.[Symbol.iterator] !== 'function') throw wrongType('files', 'a list of files', files);
    const list = [...files];
    const stray = list.findIndex(
      (file) => typeof file?.name !== 'string' || typeof file.slice !== 'function',
    );
    if (stray >= 0) throw wrongType(`files[${stray}]`, 'a File', list[stray]);
    return this.#enqueue(dataSetsOf(list));
  }

  /** As its Cancel button does. What was being opened leaves the window, and files that were waiting stay shut. */
  cancel(): void {
    this.#canceller.abort(new Error(this.strings.cancelled));
    this.#canceller = new AbortController();
  }

  /** Returns the function that removes the listener. */
  on<Type extends keyof FileDropEvents>(
    type: Type,
    listener: (event: FileDropEvents[Type]) => void,
  ): () => void {
    return this.#events.on(type, listener);
  }

  #build(): void {
    const { strings } = this;
    const picker = element('input', { type: 'file', multiple: true, hidden: true });
    picker.addEventListener('change', () => {
      void this.open(picker.files ?? []);
      // Or choosing the same file again would be no change.
      picker.value = '';
    });
    this.#button.title = strings.choose;
    this.#button.ariaLabel = strings.choose;
    this.#button.append(icon(ICON), element('span', {}, strings.choose));
    this.#button.addEventListener('click', () => picker.click());
    const cancel = element('button', { type: 'button' }, strings.cancel);
    cancel.addEventListener('click', () => this.cancel());
    this.#bar.ariaLabel = strings.reading;
    this.#progress.append(this.#name, this.#bar, cancel);
    this.element.append(this.#button, this.#progress, this.#notices.node, picker);
  }

  #acceptDrops(): void {
    const { wwd, strings } = this;
    const words = element('span', { className: 'westerly-panel' }, strings.drop);
    const cover = element('div', { className: 'westerly westerly-drop-cover', hidden: true }, words);
    cover.style.colorScheme = this.element.style.colorScheme;
    this.onDestroy(dockControl(wwd, cover, 'over'));
    this.onDestroy(() => cover.remove());
    // The control itself may be in another shadow root than the map.
    keepStyled(cover, [THEME_STYLES, DOCK_STYLES, FILE_STYLES], this.signal);

    const drop = (transfer: DataTransfer): void => {
      dataSetsDropped(transfer).then(
        (dataSets) => this.#enqueue(dataSets),
        (error: unknown) => this.#fail(strings.folder, error),
      );
    };
    const target = this.#options.dropTarget ?? wwd.canvas.parentElement ?? wwd.canvas;
    acceptDrops([this.element, target], (isOver) => (cover.hidden = !isOver), drop, this.signal);
  }

  #enqueue(dataSets: readonly DataSet[]): Promise<OpenedFile[]> {
    const { signal } = this.#canceller;
    const done = this.#queue.then(async () => {
      const opened: OpenedFile[] = [];
      for (const dataSet of dataSets) {
        if (this.destroyed) break;
        const result = await this.#openWithProgress(dataSet, signal);
        if (result) opened.push(result);
      }
      return opened;
    });
    // Without the result, which would keep a closed file's shapes in memory.
    this.#queue = done.then(() => undefined);
    return done;
  }

  async #openWithProgress(dataSet: DataSet, signal: AbortSignal): Promise<OpenedFile | undefined> {
    this.#name.textContent = dataSet.name;
    this.#bar.removeAttribute('value');
    this.#progress.hidden = false;
    try {
      return await this.#openOne(dataSet, signal);
    } catch (error) {
      this.#fail(dataSet.name, error);
      return undefined;
    } finally {
      if (hasFocus(this.#progress)) this.#button.focus();
      this.#progress.hidden = true;
    }
  }

  async #openOne(dataSet: DataSet, signal: AbortSignal): Promise<OpenedFile | undefined> {
    const { wwd, strings } = this;
    const { name, files } = dataSet;
    const {
      layer,
      grids = 'ask',
      goTo = true,
      readOptions = {},
      theme,
      timeSlider,
      intercept,
    } = this.#options;
    signal.throwIfAborted();
    const report = await intercept?.({ name, files, signal });
    if (report) {
      this.#notices.report(name, report.outcome, report.warnings ?? []);
      return undefined;
    }
    const opening = new Opening(dataSet, {
      wwd,
      layer,
      grids,
      goTo,
      readOptions,
      timeSlider: { theme, ...timeSlider },
      strings,
      questions: new Questions(this.element, name, strings, signal),
      signal,
      onProgress: (fraction) => (this.#bar.value = fraction),
    });
    const { opened, outcome } = await opening.run();
    this.#notices.report(name, outcome, opened.warnings);
    if (!this.destroyed) this.#events.emit('open', opened);
    return opened;
  }

  #fail(name: string, cause: unknown): void {
    if (this.destroyed) return;
    const error = cause instanceof Error ? cause : new Error(String(cause), { cause });
    this.#notices.fail(name, error);
    this.#events.emit('error', { name, error });
  }
}
