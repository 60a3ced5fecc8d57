import type { ReadError, ReadOptions } from '@westerly/formats';
import { element } from '../base/dom.js';
import type { FileStrings } from './strings.js';

type Blank = readonly [label: keyof FileStrings, example: string];

interface Question {
  readonly blanks: readonly Blank[];
  toOptions(answers: string[]): ReadOptions;
}

/** For each option that can settle a `ReadError`. */
const QUESTIONS: Partial<Record<NonNullable<ReadError['option']>, Question>> = {
  crs: { blanks: [['crs', 'EPSG:32632']], toOptions: ([crs]) => ({ crs }) },
  encoding: { blanks: [['encoding', 'windows-1250']], toOptions: ([encoding]) => ({ encoding }) },
  decimal: { blanks: [['decimal', ',']], toOptions: ([decimal]) => ({ decimal: decimal as '.' | ',' }) },
  variable: { blanks: [['variable', '']], toOptions: ([variable]) => ({ variable }) },
  band: { blanks: [['band', '1']], toOptions: ([band]) => ({ band: Number(band) }) },
  columns: {
    blanks: [
      ['longitudeColumn', ''],
      ['latitudeColumn', ''],
    ],
    toOptions: ([longitude, latitude]) => ({ columns: { longitude, latitude } }),
  },
};

/** Asks the user about one data set, in a dialog. If they decline, its reading is cancelled. */
export class Questions {
  readonly #parent: HTMLElement;
  readonly #title: string;
  readonly #strings: FileStrings;
  readonly #signal: AbortSignal;

  constructor(parent: HTMLElement, title: string, strings: FileStrings, signal: AbortSignal) {
    this.#parent = parent;
    this.#title = title;
    this.#strings = strings;
    this.#signal = signal;
  }

  /** The index of the user's choice. */
  async choose(text: string, choices: readonly string[]): Promise<number> {
    const reply = await this.#ask(text, choices, []);
    if (!reply) throw new Error(this.#strings.cancelled);
    return reply.choice;
  }

  /** The options that the user gives to settle an error. Throws the error again if there are none. */
  async settle(error: unknown): Promise<ReadOptions> {
    const { name, option, message } = error as ReadError;
    const question = name === 'ReadError' && option ? QUESTIONS[option] : undefined;
    const reply = question && (await this.#ask(message, [this.#strings.open], question.blanks));
    if (!question || !reply) throw error;
    return question.toOptions(reply.answers);
  }

  async #ask(
    text: string,
    choices: readonly string[],
    blanks: readonly Blank[],
  ): Promise<{ choice: number; answers: string[] } | undefined> {
    this.#signal.throwIfAborted();
    const inputs = blanks.map(([, placeholder]) =>
      element('input', { placeholder, required: true, spellcheck: false }),
    );
    const buttons = choices.map((choice, i) => element('button', { value: `${i}` }, choice));
    const form = element(
      'form',
      { method: 'dialog' },
      element('strong', {}, this.#title),
      element('p', {}, text),
      ...blanks.map(([label], i) => element('label', {}, this.#strings[label], inputs[i])),
      element(
        'div',
        {},
        ...buttons,
        element('button', { value: '', formNoValidate: true }, this.#strings.cancel),
      ),
    );
    const dialog = element(
      'dialog',
      { className: 'westerly westerly-question westerly-panel', ariaLabel: this.#title },
      form,
    );
    dialog.style.colorScheme = this.#parent.style.colorScheme;
    this.#parent.append(dialog);
    // A modal dialog inside something hidden would lock the page, with nothing to answer.
    if (!this.#parent.checkVisibility()) this.#parent.ownerDocument.body.append(dialog);
    dialog.showModal();
    await new Promise((resolve) => {
      dialog.addEventListener('close', resolve);
      this.#signal.addEventListener('abort', resolve);
    });
    dialog.remove();
    this.#signal.throwIfAborted();
    if (!dialog.returnValue) return undefined;
    return { choice: Number(dialog.returnValue), answers: inputs.map(({ value }) => value.trim()) };
  }
}
