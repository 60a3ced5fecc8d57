import { element } from '../shell/dom.ts';

const MOST_KEPT = 8;

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** What became of each file that was opened or written, newest first. */
export class Notices {
  readonly node = element('div', { className: 'files-notices', role: 'log' });

  report(title: string, outcome: string, warnings: readonly { message: string }[]): void {
    const summary = `${title}: ${outcome}`;
    if (warnings.length === 0) return this.#add(element('p', {}, summary));
    const list = element('ul', {}, ...warnings.map(({ message }) => element('li', {}, message)));
    this.#add(
      element(
        'details',
        { open: true },
        element('summary', {}, `${summary}, ${counted(warnings.length, 'warning')}`),
        list,
      ),
    );
  }

  fail(title: string, error: unknown): void {
    this.#add(element('p', { className: 'files-error' }, `${title}: ${(error as Error).message}`));
  }

  #add(notice: HTMLElement): void {
    for (const earlier of this.node.querySelectorAll('details')) earlier.open = false;
    this.node.prepend(notice);
    this.node.children[MOST_KEPT]?.remove();
  }
}
