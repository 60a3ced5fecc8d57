import type { RenderableLayer, WorldWindow } from '@westerly/core';
import { checkBoolean, checkFunction, toolLayers } from '@westerly/core/internal';
import { collapsible } from '../base/collapsible.js';
import { Control, type ControlOptions } from '../base/control.js';
import { isSmall } from '../base/dock.js';
import { element, setChildren } from '../base/dom.js';
import { followLayers } from '../base/follow.js';
import { LayerRow, ROW_STRINGS, ROW_STYLES, type RowContext } from './layer-row.js';

const STRINGS = { label: 'Layers', empty: 'No layers' };

const STYLES = `
.westerly-dock .westerly-layer-switcher { width: 260px; }
.westerly-layer-switcher > div { padding-block: 0 4px; padding-inline: calc(var(--w-size) / 2 - 8px) 2px; }
`;

const LAYERS_ICON = 'M8 2l6.5 3.5L8 9 1.5 5.5zM1.5 8.2L8 11.7l6.5-3.5M1.5 10.9L8 14.4l6.5-3.5';

const ALL_STRINGS = { ...STRINGS, ...ROW_STRINGS };
type Strings = typeof ALL_STRINGS;

export interface LayerSwitcherOptions extends ControlOptions<Strings> {
  /** Which layers are listed. Default: those that have a name, and are not an editing tool's own. */
  readonly filter?: (layer: RenderableLayer) => boolean;
  /** Makes buttons of your own for a layer, which follow its zoom and move buttons. Default: none. */
  readonly actions?: (layer: RenderableLayer) => readonly Node[];
  /** Whether it starts folded to an icon. Default: only when docked on a small map. */
  readonly collapsed?: boolean;
}

const isUsersLayer = (layer: RenderableLayer): boolean => layer.name !== '' && !toolLayers.has(layer);

/**
 * Lists the window's layers, topmost first, to show, hide, fade, reorder and zoom to.
 * It follows changes made in code, and docks at the top left.
 *
 * @example
 * new LayerSwitcher(wwd, { filter: (layer) => layer.name !== 'Graticule' });
 */
export class LayerSwitcher extends Control<Strings> {
  readonly #list = element('ul');
  readonly #empty = element('p', { className: 'westerly-quiet' }, this.strings.empty);
  readonly #rows = new WeakMap<RenderableLayer, LayerRow>();
  readonly #filter: (layer: RenderableLayer) => boolean;
  readonly #context: RowContext;

  constructor(wwd: WorldWindow, options: LayerSwitcherOptions = {}) {
    super(wwd, options, {
      name: 'LayerSwitcher',
      className: 'westerly-layer-switcher westerly-panel',
      dock: 'top-left',
      strings: ALL_STRINGS,
      styles: [STYLES, ROW_STYLES],
      checks: { filter: checkFunction, actions: checkFunction, collapsed: checkBoolean },
    });
    const {
      filter = isUsersLayer,
      actions = () => [],
      collapsed = !options.container && isSmall(wwd),
    } = options;
    this.#filter = filter;
    // A page's first number format takes tens of milliseconds, so it is not left for a frame to make.
    const counts = new Intl.NumberFormat();
    this.#context = {
      wwd,
      strings: this.strings,
      actions,
      counts,
      move: (layer, step) => this.#move(layer, step),
    };
    const body = element('div', {}, this.#list, this.#empty);
    collapsible(this.element, { title: this.strings.label, icon: LAYERS_ICON, collapsed }, body);
    followLayers(wwd, () => this.#refresh(), this.signal);
  }

  /** From the bottom to the top. */
  get #listed(): RenderableLayer[] {
    return [...this.wwd.layers].filter((layer) => this.#filter(layer));
  }

  #refresh(): void {
    const layers = this.#listed.reverse();
    const items = layers.map((layer, index) => {
      const row = this.#rows.get(layer) ?? new LayerRow(layer, this.#context);
      this.#rows.set(layer, row);
      row.refresh(index === 0, index === layers.length - 1);
      return row.element;
    });
    setChildren(this.#list, items);
    this.#empty.hidden = layers.length > 0;
  }

  #move(layer: RenderableLayer, step: 1 | -1): void {
    const listed = this.#listed;
    const neighbour = listed[listed.indexOf(layer) + step];
    if (!neighbour || !listed.includes(layer)) return;
    const focused = this.element.querySelector<HTMLElement>(':focus');
    this.wwd.layers.add(layer, [...this.wwd.layers].indexOf(neighbour));
    this.#refresh();
    focused?.focus();
  }
}
