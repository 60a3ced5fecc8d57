import { element, fill, hasFocus, iconButton } from '../base/dom.js';
import { CLOSE_ICON } from '../base/icons.js';
import type { FileStrings } from './strings.js';

const MOST_KEPT = 8;
/** Milliseconds for which good news covers the map. Warnings and errors stay until they are dismissed. */
const READING_TIME = 6000;

/** What became of each file, newest first. */
export class Notices {
  readonly node = element('div', { className: 'westerly-notices', role: 'log' });
  readonly #strings: FileStrings;
  readonly #fades: boolean;
  readonly #fallback: HTMLElement;

  /** `fallback` takes the focus from a notice that goes. */
  constructor(strings: FileStrings, fades: boolean, fallback: HTMLElement) {
    this.#strings = strings;
    this.#fades = fades;
    this.#fallback = fallback;
  }

  report(name: string, outcome: string, warnings: readonly { readonly message: string }[]): void {
    const strings = this.#strings;
    const notice = fill(strings.notice, { name, outcome });
    if (warnings.length === 0) {
      const dismiss = this.#add(element('p', {}, notice));
      if (this.#fades) setTimeout(dismiss, READING_TIME);
      return;
    }
    const count = warnings.length.toLocaleString();
    const summary = fill(warnings.length === 1 ? strings.oneWarning : strings.warnings, { notice, count });
    // It scrolls, so the keyboard has to reach it.
    const list = element('ul', { tabIndex: 0 }, ...warnings.map(({ message }) => element('li', {}, message)));
    this.#add(element('details', { open: true }, element('summary', {}, summary), list));
  }

  fail(name: string, error: Error): void {
    const notice = fill(this.#strings.notice, { name, outcome: error.message });
    this.#add(element('p', { className: 'westerly-failure' }, notice));
  }

  /** Returns the function that takes it away. */
  #add(content: HTMLElement): () => void {
    const dismiss = (): void => {
      if (hasFocus(notice)) this.#fallback.focus();
      notice.remove();
    };
    const notice = element('div', {}, content, iconButton(this.#strings.dismiss, CLOSE_ICON, dismiss));
    for (const earlier of this.node.querySelectorAll('details')) earlier.open = false;
    this.node.prepend(notice);
    this.node.children[MOST_KEPT]?.remove();
    return dismiss;
  }
}
