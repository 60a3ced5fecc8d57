import { element } from './dom.js';
import { icon } from './icons.js';

const FOLD_ICON = 'M4 10l4-4 4 4';

interface Heading {
  readonly title: string;
  /** An SVG path, which is all that shows of a folded panel. */
  readonly icon: string;
  readonly collapsed: boolean;
}

/** Fills a panel with a heading and a body. The heading is a button that folds the panel to an icon. */
export function collapsible(panel: HTMLElement, heading: Heading, body: HTMLElement): void {
  const button = element(
    'button',
    { type: 'button', className: 'westerly-heading', title: heading.title, ariaLabel: heading.title },
    icon(heading.icon),
    element('span', {}, heading.title),
    icon(FOLD_ICON),
  );
  const fold = (folded: boolean): void => {
    body.hidden = folded;
    button.ariaExpanded = `${!folded}`;
    panel.classList.toggle('westerly-folded', folded);
  };
  button.addEventListener('click', () => fold(!body.hidden));
  fold(heading.collapsed);
  panel.append(button, body);
}

/** Changes the words of a panel's heading. `name` is what a screen reader calls its button. */
export function retitle(panel: HTMLElement, title: string, name: string): void {
  const button = panel.querySelector('.westerly-heading') as HTMLElement;
  button.ariaLabel = name;
  (button.querySelector('span') as HTMLElement).textContent = title;
}
