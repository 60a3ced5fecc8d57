import type { RenderableLayer, WorldWindow } from '@westerly/core';
import { element, fill, iconButton, setText } from '../base/dom.js';
import { flightTime } from '../base/motion.js';

export const ROW_STRINGS = {
  opacity: 'Opacity of {name}',
  more: 'More for {name}',
  zoomTo: 'Zoom to {name}',
  moveUp: 'Move {name} up',
  moveDown: 'Move {name} down',
};

export const ROW_STYLES = `
.westerly-layer { display: grid; grid-template-columns: minmax(0, 1fr) auto 56px auto; align-items: center; gap: 0 6px; }
.westerly-layer label { display: flex; align-items: center; gap: 8px; min-height: var(--w-size); cursor: pointer; }
.westerly-layer label input { flex: none; width: 15px; height: 15px; margin: 0; }
.westerly-layer label span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.westerly-layer small { font-size: 11px; font-variant-numeric: tabular-nums; }
.westerly-layer [type=range] { width: 100%; height: var(--w-size); margin: 0; accent-color: var(--w-quiet); }
.westerly-layer > .westerly-icon-button { width: calc(var(--w-size) - 6px); color: var(--w-quiet); }
.westerly-layer > .westerly-icon-button .westerly-icon { stroke-width: 2.2; }
.westerly-layer > [aria-expanded=true] { background: var(--w-hover); }
.westerly-layer-actions { display: flex; flex-wrap: wrap; grid-column: 1 / -1; align-items: center; gap: 2px; padding: 0 0 4px 15px; }
`;

/** What a row needs of its list. */
export interface RowContext {
  readonly counts: Intl.NumberFormat;
  readonly wwd: WorldWindow;
  readonly strings: typeof ROW_STRINGS;
  /** Swaps a layer with the one listed above it (1) or below it (-1). */
  move(layer: RenderableLayer, step: 1 | -1): void;
  actions(layer: RenderableLayer): readonly Node[];
}

/** One layer in the list: its switch, name, size and opacity, over buttons that show on request. */
export class LayerRow {
  readonly element: HTMLElement;
  readonly #counts: Intl.NumberFormat;
  readonly #layer: RenderableLayer;
  readonly #strings: typeof ROW_STRINGS;
  readonly #enabled = element('input', { type: 'checkbox' });
  readonly #name = element('span');
  readonly #size = element('small', { className: 'westerly-quiet' });
  readonly #opacity = element('input', { type: 'range', min: '0', max: '1', step: '0.05' });
  readonly #buttons: Record<'more' | 'zoomTo' | 'moveUp' | 'moveDown', HTMLButtonElement>;
  #shown = '';

  constructor(layer: RenderableLayer, { wwd, strings, move, actions, counts }: RowContext) {
    this.#counts = counts;
    this.#layer = layer;
    this.#strings = strings;
    this.#enabled.addEventListener('change', () => (layer.enabled = this.#enabled.checked));
    this.#opacity.addEventListener('input', () => (layer.opacity = this.#opacity.valueAsNumber));
    const drawer = element('div', { className: 'westerly-layer-actions', hidden: true });
    const more = iconButton('', 'M8 3.5v.01M8 8v.01M8 12.5v.01', () => {
      drawer.hidden = !drawer.hidden;
      more.ariaExpanded = `${!drawer.hidden}`;
    });
    more.ariaExpanded = 'false';
    const zoomTo = iconButton('', 'M2 5.5V2h3.5M10.5 2H14v3.5M14 10.5V14h-3.5M5.5 14H2v-3.5M6 6h4v4H6z', () =>
      wwd.goTo(layer, { duration: flightTime(1) }),
    );
    const moveUp = iconButton('', 'M8 13V3M4 7l4-4 4 4', () => move(layer, 1));
    const moveDown = iconButton('', 'M8 3v10M4 9l4 4 4-4', () => move(layer, -1));
    this.#buttons = { more, zoomTo, moveUp, moveDown };
    drawer.append(zoomTo, moveUp, moveDown, ...actions(layer));
    const label = element('label', {}, this.#enabled, this.#name);
    this.element = element(
      'li',
      { className: 'westerly-layer' },
      label,
      this.#size,
      this.#opacity,
      more,
      drawer,
    );
  }

  refresh(isTop: boolean, isBottom: boolean): void {
    const { name, size, enabled, opacity } = this.#layer;
    const state = [name, size, enabled, opacity, isTop, isBottom].join();
    if (state === this.#shown) return;
    this.#shown = state;
    setText(this.#name, name);
    this.#name.title = name;
    setText(this.#size, size > 0 ? this.#counts.format(size) : '');
    this.#enabled.checked = enabled;
    this.#opacity.valueAsNumber = opacity;
    this.#opacity.disabled = !enabled;
    this.#buttons.moveUp.ariaDisabled = `${isTop}`;
    this.#buttons.moveDown.ariaDisabled = `${isBottom}`;
    for (const [key, part] of Object.entries({ ...this.#buttons, opacity: this.#opacity })) {
      part.title = fill(this.#strings[key as keyof typeof ROW_STRINGS], { name });
      part.ariaLabel = part.title;
    }
  }
}
