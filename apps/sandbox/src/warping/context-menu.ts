import type { ScreenPoint } from '@westerly/core';
import type { MenuAction } from '@westerly/editor';
import { element } from '../shell/dom.ts';

/** Opens a menu at a point of the canvas. A choice, Escape, a press elsewhere or `leaving` closes it. */
export function openMenu(
  canvas: HTMLElement,
  point: ScreenPoint,
  actions: readonly MenuAction[],
  leaving: AbortSignal,
): void {
  const closing = new AbortController();
  const { signal } = closing;
  const menu = element('div', { className: 'warp-menu', role: 'menu', ariaLabel: 'Contours' });
  const items = actions.map((action, index) => {
    const item = element(
      'button',
      {
        role: action.checked === undefined ? 'menuitem' : 'menuitemradio',
        ariaChecked: action.checked?.toString() ?? null,
        disabled: !action.enabled,
        onclick() {
          closing.abort();
          action.run();
        },
      },
      action.label,
    );
    if (index > 0 && action.group !== actions[index - 1].group) menu.append(element('hr'));
    menu.append(item);
    return item;
  });
  const usable = items.filter((item) => !item.disabled);
  menu.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) usable.at((usable.findIndex((item) => item === event.target) + step) % usable.length)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') closing.abort();
    else return;
    event.preventDefault();
  };
  menu.oncontextmenu = (event) => event.preventDefault();
  addEventListener('pointerdown', ({ target }) => menu.contains(target as Node) || closing.abort(), {
    signal,
    capture: true,
  });
  leaving.addEventListener('abort', () => closing.abort(), { signal });
  signal.addEventListener('abort', () => {
    menu.remove();
    canvas.focus({ preventScroll: true });
  });

  document.body.append(menu);
  const { left, top } = canvas.getBoundingClientRect();
  menu.style.left = `${Math.max(Math.min(left + point.x + 2, innerWidth - menu.offsetWidth), 0)}px`;
  menu.style.top = `${Math.max(Math.min(top + point.y + 2, innerHeight - menu.offsetHeight), 0)}px`;
  usable[0]?.focus();
}
