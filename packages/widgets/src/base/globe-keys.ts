import type { WorldWindow } from '@westerly/core';
import { makeFocusable } from '@westerly/core/internal';
import { DOCK_STYLES, dockControl } from './dock.js';
import { element } from './dom.js';
import { keepStyled } from './sheets.js';
import { THEME_STYLES } from './theme.js';

const STYLES = `
.westerly-dock > .westerly-sight { inset: 0; border: 2px solid var(--w-accent); pointer-events: none; }
.westerly-sight::after {
  position: absolute;
  inset: calc(50% - 10px);
  background:
    linear-gradient(white 0 0) center / 100% 2px no-repeat,
    linear-gradient(white 0 0) center / 2px 100% no-repeat;
  content: '';
  filter: drop-shadow(0 0 1.5px black);
}
`;

/** A ring round the globe and a cross at its middle, which show while the keyboard is what moves it. */
function addSight(wwd: WorldWindow, signal: AbortSignal): HTMLElement {
  const sight = element('div', { className: 'westerly westerly-sight', hidden: true });
  const undock = dockControl(wwd, sight, 'over');
  keepStyled(sight, [THEME_STYLES, DOCK_STYLES, STYLES], signal);
  signal.addEventListener('abort', () => {
    sight.remove();
    undock();
  });

  const { canvas } = wwd;
  const onPress = (): void => {
    // Cesium cancels the press, and with it the browser's own focusing.
    canvas.focus({ preventScroll: true });
    sight.hidden = true;
  };
  canvas.addEventListener('pointerdown', onPress, { signal });
  canvas.addEventListener('keyup', ({ key }) => key === 'Tab' && (sight.hidden = false), { signal });
  canvas.addEventListener('blur', () => (sight.hidden = true), { signal });
  return sight;
}

/** Puts the globe in the tab order, and offers its keys to `act`, which returns whether it used one. */
export function listenToGlobeKeys(
  wwd: WorldWindow,
  act: (event: KeyboardEvent) => boolean,
  signal: AbortSignal,
): void {
  const { canvas } = wwd;
  signal.addEventListener('abort', makeFocusable(canvas));
  const sight = addSight(wwd, signal);
  const onKey = (event: KeyboardEvent): void => {
    const isTaken = event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey;
    if (event.target !== canvas || isTaken || !act(event)) return;
    event.preventDefault();
    sight.hidden = event.key === 'Escape' || !canvas.matches(':focus');
  };
  // On the parent, so that editing tools, which listen on the canvas, have first call on every key.
  canvas.parentElement?.addEventListener('keydown', onKey, { signal });
}
