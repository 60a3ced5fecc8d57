import type { WorldWindow } from '@westerly/core';
import { Control, type ControlOptions } from '../base/control.js';

const STRINGS = { label: 'Panel' };

const STYLES = `
.westerly-own-panel { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; padding: 8px 12px; }
.westerly-own-panel:empty { display: none; }
`;

export type PanelOptions = ControlOptions<typeof STRINGS>;

/**
 * An empty box for elements of your own, which docks beside the other controls and shares their theme.
 * It hides while it is empty, and docks at the top left.
 *
 * @example
 * const panel = new Panel(wwd, { dock: 'bottom-right', strings: { label: 'Summary' } });
 * panel.element.append('12 zones selected');
 */
export class Panel extends Control<typeof STRINGS> {
  constructor(wwd: WorldWindow, options: PanelOptions = {}) {
    super(wwd, options, {
      name: 'Panel',
      className: 'westerly-own-panel westerly-panel',
      dock: 'top-left',
      strings: STRINGS,
      styles: STYLES,
    });
    // It scrolls when room is short, and may hold nothing else that keys can reach.
    this.element.tabIndex = 0;
  }
}
