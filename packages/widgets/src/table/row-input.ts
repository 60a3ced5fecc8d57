import { clamp } from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import { moveFocus } from '../editing/keys.js';
import type { RowGrid } from './row-grid.js';
import type { TableModel } from './table-model.js';
import type { TableSelection } from './table-selection.js';

/** Selects a grid's rows by pointer and by keys, as a list of files does. */
export class RowInput {
  /** Whether it is taking a row out of the selection or putting one in, which is no cause to scroll. */
  isActing = false;
  readonly #grid: RowGrid;
  readonly #model: TableModel;
  readonly #selection: TableSelection;
  readonly #goToSelection: () => void;
  /** Where a run of rows that is selected with Shift starts. */
  #anchor: Shape | undefined;

  constructor(grid: RowGrid, model: TableModel, selection: TableSelection, goToSelection: () => void) {
    this.#grid = grid;
    this.#model = model;
    this.#selection = selection;
    this.#goToSelection = goToSelection;
    grid.node.addEventListener('click', (event) => this.#click(event));
    grid.node.addEventListener('dblclick', ({ target }) => grid.indexAt(target) >= 0 && goToSelection());
    grid.node.addEventListener('keydown', (event) => {
      if (event.target !== grid.node) moveFocus(event, grid.headings, { ArrowLeft: -1, ArrowRight: 1 });
      else if (this.#press(event)) event.preventDefault();
    });
  }

  #click({ target, shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    const index = this.#grid.indexAt(target);
    if (index < 0) return;
    // A row's number adds it or takes it away, for a finger, which has no Ctrl.
    const toggles = ctrlKey || metaKey || (target as Element).role === 'rowheader';
    if (shiftKey) this.#extendTo(index);
    else this.#choose(index, toggles);
  }

  /** Returns whether the key did anything. */
  #press({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const { rows } = this.#model;
    const { active, pageSize } = this.#grid;
    const withCtrl = ctrlKey || metaKey;
    if (rows.length === 0) return false;
    const moves: Record<string, number | undefined> = {
      ArrowUp: active - 1,
      ArrowDown: active + 1,
      PageUp: active - pageSize,
      PageDown: active + pageSize,
      Home: 0,
      End: rows.length - 1,
    };
    const move = moves[key];
    if (move !== undefined) {
      const index = clamp(move, 0, rows.length - 1);
      if (shiftKey) this.#extendTo(index);
      else if (withCtrl) this.#activate(index);
      else this.#choose(index, false);
    } else if (key === ' ') this.#choose(Math.max(active, 0), true);
    else if (key === 'Enter') this.#goToSelection();
    else if (key === 'Escape' && this.#selection.shapes.size > 0) this.#selection.set([]);
    else if (withCtrl && key.toLowerCase() === 'a') this.#selection.set(rows.map(({ shape }) => shape));
    else return false;
    return true;
  }

  #activate(index: number): void {
    this.#grid.active = index;
    this.#grid.reveal(index);
  }

  #choose(index: number, toggles: boolean): void {
    const { shape } = this.#model.rows[index];
    this.#anchor = shape;
    this.#activate(index);
    this.isActing = true;
    if (toggles) this.#selection.toggle(shape);
    else this.#selection.set([shape]);
    this.isActing = false;
  }

  #extendTo(index: number): void {
    const { rows } = this.#model;
    // The selection may have been made on the globe since the last press here.
    const isKept = this.#anchor && this.#selection.shapes.has(this.#anchor);
    if (!isKept) this.#anchor = rows[Math.max(this.#grid.active, 0)].shape;
    const found = rows.findIndex(({ shape }) => shape === this.#anchor);
    const from = found < 0 ? index : found;
    this.#activate(index);
    this.#selection.set(
      rows.slice(Math.min(from, index), Math.max(from, index) + 1).map(({ shape }) => shape),
    );
  }
}
