import { RenderableLayer, type WorldWindow } from '@westerly/core';
import {
  checkArray,
  checkBoolean,
  checkInstance,
  checkOptions,
  checkString,
  Emitter,
  wrongType,
} from '@westerly/core/internal';
import type { LayerEditor } from '@westerly/editor';
import type { Shape } from '@westerly/shapes';
import { collapsible, retitle } from '../base/collapsible.js';
import { Control, type ControlOptions } from '../base/control.js';
import { isSmall } from '../base/dock.js';
import { element, fill, iconButton } from '../base/dom.js';
import { followLayers } from '../base/follow.js';
import { flyToShapes } from '../base/framing.js';
import { undoByKeysIn } from '../editing/keys.js';
import { RowGrid } from './row-grid.js';
import { RowInput } from './row-input.js';
import type { TableSort } from './rows.js';
import { TableModel } from './table-model.js';
import { TableSelection } from './table-selection.js';
import { TABLE_STYLES } from './table-styles.js';

const STRINGS = {
  label: 'Table',
  search: 'Search',
  number: '#',
  oneRow: '1 row',
  rows: '{count} rows',
  found: '{count} of {total}',
  selected: '{rows}, {count} selected',
  onlySelected: 'List only the selection',
  goTo: 'Go to the selection',
};

const ICON = 'M2 3h12v10H2zM2 6.5h12M2 9.7h12M6 3v10';
const FILTER_ICON = 'M2 3h12L9.5 8.5V13l-3-1.5v-3z';
const GO_TO_ICON = 'M4 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0M8 1.5V4M8 12v2.5M1.5 8H4M12 8h2.5M8 8h.01';

export interface AttributeTableOptions extends ControlOptions<typeof STRINGS> {
  /** Shares its selection with the table. Default: none; a click on the globe selects, and shapes are highlighted. */
  readonly editor?: LayerEditor;
  /** The properties to list, from the left. Default: the first 100 that the shapes have. */
  readonly columns?: readonly string[];
  /** Default: the layer's own order. */
  readonly sort?: TableSort;
  /** Words that a row must have, whatever their capitals and accents. Default: none. */
  readonly search?: string;
  /** Whether it starts folded to one button. Default: only when it is docked on a small map. */
  readonly collapsed?: boolean;
}

function checkSort(name: string, value: unknown): TableSort {
  const sort = checkOptions(name, value as TableSort, {
    by: () => {},
    descending: (key, descending) => checkBoolean(`${name}.${key}`, descending),
  });
  return Object.freeze({ by: checkString(`${name}.by`, sort.by), descending: sort.descending ?? false });
}

const checkLayer = (layer: RenderableLayer): RenderableLayer =>
  checkInstance('layer', layer, RenderableLayer, 'a RenderableLayer');

/**
 * Lists the `properties` of a layer's shapes, to sort, search and select. It follows the layer's changes and its
 * filter, and docks along the bottom.
 *
 * @example
 * const table = new AttributeTable(wwd, layer, { sort: { by: 'area', descending: true } });
 * table.on('select', ({ selection }) => console.log(selection.length));
 */
export class AttributeTable extends Control<typeof STRINGS> {
  readonly #model: TableModel;
  readonly #selection: TableSelection;
  readonly #grid: RowGrid;
  readonly #input: RowInput;
  readonly #events = new Emitter<{ select: { readonly selection: readonly Shape[] } }>(['select']);
  readonly #body = element('div', { className: 'westerly-table-body' });
  readonly #status = element('span', { className: 'westerly-quiet', role: 'status' });
  readonly #searchBox = element('input', { type: 'search', spellcheck: false });
  readonly #onlyButton: HTMLButtonElement;
  readonly #goToButton: HTMLButtonElement;
  #layer: RenderableLayer;
  #shownName = '';
  /** Where to scroll to once the next rows are ready. */
  #wanted: 'top' | 'selection' | undefined = 'selection';

  constructor(wwd: WorldWindow, layer: RenderableLayer, options: AttributeTableOptions = {}) {
    checkLayer(layer);
    super(wwd, options, {
      name: 'AttributeTable',
      className: 'westerly-attribute-table westerly-panel',
      dock: 'bottom',
      strings: STRINGS,
      styles: TABLE_STYLES,
      checks: {
        editor: (name, value) => {
          // By its members, since naming the class would bring the editor into every app that has a table.
          if (typeof (value as LayerEditor)?.selectAll !== 'function')
            throw wrongType(name, 'a LayerEditor', value);
        },
        columns: (name, value) =>
          checkArray(name, value as string[]).map((key, i) => checkString(`${name}[${i}]`, key)),
        sort: checkSort,
        search: checkString,
        collapsed: checkBoolean,
      },
    });
    const { strings } = this;
    const { editor, columns, container, dock = 'bottom', collapsed = !container && isSmall(wwd) } = options;
    this.#layer = layer;
    this.#model = new TableModel(columns && [...columns], () => this.#showRows());
    this.#selection = new TableSelection(editor, () => this.#selectionChanged());
    this.#grid = new RowGrid(
      {
        numberHeading: strings.number,
        isSelected: ({ shape }) => this.#selection.shapes.has(shape),
        onHeading: (key) => this.#sortBy(key),
      },
      this.signal,
    );
    this.#input = new RowInput(this.#grid, this.#model, this.#selection, () => this.#goToSelection());
    this.#onlyButton = iconButton(strings.onlySelected, FILTER_ICON, () => this.#toggleOnly());
    this.#goToButton = iconButton(strings.goTo, GO_TO_ICON, () => this.#goToSelection());
    this.#build(collapsed);
    if (!container && dock.startsWith('bottom')) this.element.dataset.edge = 'bottom';

    if (editor) undoByKeysIn(this.element, editor.history);
    this.#followGlobe(editor);
    followLayers(wwd, () => this.#showTitle(), this.signal);
    this.onDestroy(() => {
      this.#model.follow(undefined);
      this.#selection.release();
    });
    this.sort = options.sort;
    this.search = options.search ?? '';
    this.#wanted = 'selection';
    this.#followLayer();
  }

  /** Another layer keeps the search and the order. */
  get layer(): RenderableLayer {
    return this.#layer;
  }
  set layer(value: RenderableLayer) {
    if (checkLayer(value) === this.#layer) return;
    this.#layer = value;
    this.#wanted = 'selection';
    this.#followLayer();
  }

  /** Whether it is folded to one button. It then reads nothing, and costs nothing. */
  get collapsed(): boolean {
    return this.#body.hidden === true;
  }
  set collapsed(value: boolean) {
    if (checkBoolean('collapsed', value) !== this.collapsed) this.#heading.click();
  }

  get sort(): TableSort | undefined {
    return this.#model.query.sort;
  }
  set sort(value: TableSort | undefined) {
    this.#model.ask({ sort: value === undefined ? value : checkSort('sort', value) });
    this.#wanted = 'top';
  }

  get search(): string {
    return this.#model.query.search;
  }
  set search(value: string) {
    this.#model.ask({ search: checkString('search', value) });
    this.#wanted = 'top';
    if (this.#searchBox.value !== value) this.#searchBox.value = value;
  }

  /** The selected shapes of this layer, in the order that they were selected. */
  get selection(): readonly Shape[] {
    return [...this.#selection.shapes].filter((shape) => this.#layer.has(shape));
  }
  set selection(value: Iterable<Shape>) {
    if (typeof value?.[Symbol.iterator] !== 'function')
      throw wrongType('selection', 'a list of shapes', value);
    const shapes = [...value];
    const stray = shapes.findIndex((shape) => !this.#layer.has(shape));
    if (stray >= 0) throw new RangeError(`selection[${stray}] must be in the table's layer`);
    this.#selection.set(shapes);
  }

  /** Those that it lists, from the top, once it has caught up with every change. A folded table lists none. */
  async listedShapes(): Promise<Shape[]> {
    await this.#model.idle();
    return this.#model.rows.map(({ shape }) => shape);
  }

  /** Returns the function that removes the listener. */
  on(type: 'select', listener: (event: { readonly selection: readonly Shape[] }) => void): () => void {
    return this.#events.on(type, listener);
  }

  get #heading(): HTMLElement {
    return this.element.firstElementChild as HTMLElement;
  }

  #build(collapsed: boolean): void {
    const { strings } = this;
    this.#searchBox.placeholder = strings.search;
    this.#searchBox.ariaLabel = strings.search;
    this.#searchBox.addEventListener('input', () => (this.search = this.#searchBox.value));
    this.#grid.node.ariaLabel = strings.label;
    const tools = [this.#status, this.#searchBox, this.#onlyButton, this.#goToButton];
    this.#body.append(element('div', { className: 'westerly-table-tools' }, ...tools), this.#grid.node);
    collapsible(this.element, { title: strings.label, icon: ICON, collapsed }, this.#body);
    this.#heading.addEventListener('click', () => {
      this.#wanted = 'selection';
      this.#followLayer();
    });
  }

  #followLayer(): void {
    this.#model.follow(this.collapsed || this.destroyed ? undefined : this.#layer);
    this.#grid.show(this.#model.rows, this.#model.contents.columns, 0, this.sort);
    this.#status.textContent = '';
    this.#showTitle();
  }

  /** An editor selects for itself, in the layers that it edits. */
  #followGlobe(editor: LayerEditor | undefined): void {
    const stopListening = this.wwd.on('click', ({ objects, pointerEvent }) => {
      const layer = this.#layer;
      const isEdited = editor?.armed && (editor.layer === layer || editor.otherLayers?.(layer));
      if (isEdited || editor?.tool || this.collapsed) return;
      const shape = objects.find(({ object }) => this.#model.contents.rowOf.has(object))?.object as
        Shape | undefined;
      const adds = pointerEvent.shiftKey || pointerEvent.ctrlKey || pointerEvent.metaKey;
      if (shape && adds) this.#selection.toggle(shape);
      else if (shape) this.#selection.set([shape]);
      else if (!adds && this.selection.length > 0) this.#selection.set([]);
    });
    this.onDestroy(stopListening);
  }

  /** Each press of a heading goes on from rising to falling to the layer's order. */
  #sortBy(key: string | undefined): void {
    const last = this.sort?.by === key ? this.sort : undefined;
    this.sort =
      key === undefined || last?.descending ? undefined : { by: key, descending: last !== undefined };
  }

  #toggleOnly(): void {
    if (this.#onlyButton.ariaDisabled === 'true') return;
    this.#model.ask({ only: this.#model.query.only ? undefined : this.#selection.shapes });
    this.#wanted = 'selection';
    this.#showStatus();
  }

  #goToSelection(): void {
    void flyToShapes(this.wwd, this.selection);
  }

  #selectionChanged(): void {
    const { shapes } = this.#selection;
    const { only } = this.#model.query;
    // Choosing among the listed rows keeps the list, or the first click would leave one row.
    const leavesList = only && [...shapes].some((shape) => !only.has(shape));
    if (leavesList) this.#model.ask({ only: shapes });
    const activeShape = this.#model.rows[this.#grid.active]?.shape;
    const isOwnDoing = this.#input.isActing || (activeShape && shapes.has(activeShape));
    // A shape that has just been drawn has no row yet.
    if (!isOwnDoing && !this.#revealSelection()) this.#wanted ??= 'selection';
    this.#grid.draw();
    this.#showStatus();
    this.#events.emit('select', { selection: this.selection });
  }

  /** Returns whether a selected shape has a row. */
  #revealSelection(): boolean {
    const { shapes } = this.#selection;
    const index = shapes.size > 0 ? this.#model.rows.findIndex(({ shape }) => shapes.has(shape)) : -1;
    if (index < 0) return shapes.size === 0;
    this.#grid.active = index;
    this.#grid.reveal(index);
    return true;
  }

  #showRows(): void {
    const { rows, contents } = this.#model;
    // A short table leaves more of the map in sight, but a search does not change its height.
    this.element.style.setProperty('--w-count', `${Math.max(contents.rows.length, 2)}`);
    if (this.#wanted) this.#grid.node.scrollTop = 0;
    this.#grid.show(rows, contents.columns, contents.rows.length, this.sort);
    if (this.#wanted === 'selection') this.#revealSelection();
    this.#wanted = undefined;
    // Shapes that have left the layer leave the selection.
    const kept = this.selection;
    if (this.#selection.isOwn && kept.length < this.#selection.shapes.size) this.#selection.set(kept);
    this.#showStatus();
  }

  #showTitle(): void {
    const { name } = this.#layer;
    if (name === this.#shownName) return;
    this.#shownName = name;
    retitle(
      this.element,
      name || this.strings.label,
      name ? `${this.strings.label}: ${name}` : this.strings.label,
    );
  }

  #showStatus(): void {
    const { strings } = this;
    const { rows, contents, query } = this.#model;
    const selected = this.selection.length;
    const counts = { count: rows.length.toLocaleString(), total: contents.rows.length.toLocaleString() };
    const whole = rows.length === 1 ? strings.oneRow : strings.rows;
    const listed = fill(rows.length < contents.rows.length ? strings.found : whole, counts);
    const text =
      selected > 0 ? fill(strings.selected, { rows: listed, count: selected.toLocaleString() }) : listed;
    if (this.#status.textContent !== text) this.#status.textContent = text;
    this.#onlyButton.ariaPressed = `${query.only !== undefined}`;
    this.#onlyButton.ariaDisabled = `${selected === 0 && !query.only}`;
    this.#goToButton.ariaDisabled = `${selected === 0}`;
  }
}
