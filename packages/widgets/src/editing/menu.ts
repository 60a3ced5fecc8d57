import { clamp } from '@westerly/core/internal';
import { element, iconButton } from '../base/dom.js';
import { moveFocus } from './keys.js';

/** CSS pixels between a menu and its button, or the edge of the page. */
const GAP = 6;
const ARROWS = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

/** A button that opens a panel. That is a popover, so nothing clips it, and Escape or a click elsewhere closes it. */
export class Menu {
  readonly button: HTMLButtonElement;
  readonly panel = element('div', {
    className: 'westerly-menu westerly-panel',
    role: 'group',
    popover: 'auto',
  });

  constructor(name: string, icon: string, content: readonly HTMLElement[]) {
    const { panel } = this;
    this.button = iconButton(name, icon, () => {});
    this.button.classList.add('westerly-opener');
    this.button.popoverTargetElement = panel;
    this.button.ariaExpanded = 'false';
    panel.ariaLabel = name;
    panel.append(...content);

    const items = [...panel.querySelectorAll<HTMLElement>('button, input')];
    items[0].autofocus = true;
    panel.addEventListener('keydown', (event) => moveFocus(event, items, ARROWS));
    panel.addEventListener('beforetoggle', ({ newState }) => {
      this.button.ariaExpanded = `${newState === 'open'}`;
      if (newState === 'open') this.#place();
    });
    // In the capture phase, so that a tool can then give the focus to the globe.
    panel.addEventListener(
      'click',
      ({ target }) => (target as Element).closest('button') && panel.hidePopover(),
      {
        capture: true,
      },
    );
  }

  /** Under the button, or over it where there is more room, and within the page. */
  #place(): void {
    const { style } = this.panel;
    const button = this.button.getBoundingClientRect();
    const page = this.button.ownerDocument.documentElement;
    const pageHeight = page.ownerDocument.defaultView?.innerHeight ?? page.clientHeight;
    const roomBelow = pageHeight - button.bottom;
    const opensDown = roomBelow >= button.top;
    style.top = opensDown ? `${button.bottom + GAP}px` : 'auto';
    style.bottom = opensDown ? 'auto' : `${pageHeight - button.top + GAP}px`;
    style.maxHeight = `${Math.max(roomBelow, button.top) - 2 * GAP}px`;
    // It has no size until it shows, so it is shown for long enough to measure.
    style.left = '0';
    style.display = 'grid';
    const mostLeft = Math.max(page.clientWidth - this.panel.offsetWidth - GAP, 0);
    style.display = '';
    style.left = `${clamp(button.left, 0, mostLeft)}px`;
  }
}
