import { clamp } from '@westerly/core/internal';
import { element, uniqueId } from '../base/dom.js';
import { icon } from '../base/icons.js';
import { textOf } from '../base/values.js';
import { valueIn, type Column, type Row, type TableSort } from './rows.js';

/** CSS pixels. Firefox lays out nothing over 17 million tall, so a longer table scrolls by more than a pixel a pixel. */
const TALLEST = 8e6;
/** Rows beyond each edge, for a scroll that outruns the script. */
const SPARE_ROWS = 6;
/** Characters that a column has room for. */
const NARROWEST = 6;
const WIDEST = 36;
/** Characters that a column gains where there is room. */
const ROOMY = 12;
/** Characters of a cell that go on the page. */
const LONGEST_TEXT = 500;
const SORT_ICON = 'M8 13V3M4.5 6.5L8 3l3.5 3.5';

export interface GridSource {
  readonly numberHeading: string;
  isSelected(row: Row): boolean;
  /** Undefined is the heading of the row numbers. */
  onHeading(key: string | undefined): void;
}

/** A scrolling grid that has elements only for the rows in sight. */
export class RowGrid {
  readonly node = element('div', { className: 'westerly-grid', role: 'grid', tabIndex: 0 });
  /** The index of the row that the keys act on, or -1. */
  active = -1;
  readonly #source: GridSource;
  readonly #head = element('div', { className: 'westerly-grid-head', role: 'row', ariaRowIndex: '1' });
  readonly #body = element('div', { className: 'westerly-grid-body', role: 'rowgroup' });
  readonly #id = uniqueId();
  /** The elements on the page, by their rows' indices. */
  readonly #lines = new Map<number, HTMLElement>();
  #rows: readonly Row[] = [];
  #columns: readonly Column[] = [];

  constructor(source: GridSource, signal: AbortSignal) {
    this.#source = source;
    this.node.ariaMultiSelectable = 'true';
    this.node.append(this.#head, this.#body);
    this.node.addEventListener('scroll', () => this.draw());
    this.#fillHead();
    const resizes = new ResizeObserver(() => requestAnimationFrame(() => this.draw()));
    resizes.observe(this.node);
    signal.addEventListener('abort', () => resizes.disconnect());
  }

  get headings(): HTMLButtonElement[] {
    return [...this.#head.querySelectorAll('button')];
  }

  /** Whole rows in sight. */
  get pageSize(): number {
    return Math.max(Math.floor(this.#measure().room / this.#rowHeight), 1);
  }

  /** `total` is the greatest number that a row may have. */
  show(rows: readonly Row[], columns: readonly Column[], total: number, sort: TableSort | undefined): void {
    const last = this.#columns;
    const activeShape = this.#rows[this.active]?.shape;
    this.active = activeShape ? rows.findIndex(({ shape }) => shape === activeShape) : -1;
    this.#rows = rows;
    this.#columns = columns;
    if (columns.length !== last.length || columns.some(({ key }, i) => key !== last[i].key)) this.#fillHead();

    const widths = columns.map(({ characters }) => clamp(characters, NARROWEST, WIDEST));
    const tracks = widths.map((width) => `minmax(${width + 3}ch, ${width + ROOMY}ch)`);
    const numberWidth = `${total}`.length + 3;
    this.node.style.setProperty('--w-columns', `${numberWidth}ch ${tracks.join(' ')}`);
    this.node.style.setProperty(
      '--w-width',
      `${widths.reduce((sum, width) => sum + width + 3, numberWidth)}ch`,
    );
    this.node.ariaRowCount = `${rows.length + 1}`;
    columns.forEach(({ key, numeric }, i) => {
      const heading = this.#head.children[i + 1];
      const direction = sort?.descending ? 'descending' : 'ascending';
      heading.ariaSort = key === sort?.by ? direction : null;
      heading.classList.toggle('westerly-numeric', numeric);
    });
    this.#lines.clear();
    this.#body.replaceChildren();
    this.draw();
  }

  /** The index of the row that holds an element, or -1. */
  indexAt(target: EventTarget | null): number {
    for (const [index, line] of this.#lines) if (line.contains(target as Node)) return index;
    return -1;
  }

  /** Scrolls as little as will bring a row into sight. */
  reveal(index: number): void {
    const { top, room, ratio } = this.#measure();
    const rowTop = index * this.#rowHeight;
    const leastTop = rowTop + this.#rowHeight - room;
    if (top > rowTop) this.node.scrollTop = Math.floor(rowTop / ratio);
    else if (top < leastTop) this.node.scrollTop = Math.ceil(leastTop / ratio);
    this.draw();
  }

  draw(): void {
    const rowHeight = this.#rowHeight;
    const count = this.#rows.length;
    this.#body.style.height = `${Math.min(count * rowHeight, TALLEST)}px`;
    const { top, room } = this.#measure();
    const shift = this.node.scrollTop - top;
    const first = Math.max(Math.floor(top / rowHeight) - SPARE_ROWS, 0);
    const end = Math.min(Math.ceil((top + room) / rowHeight) + SPARE_ROWS, count);

    for (const [index, line] of this.#lines) {
      if (index >= first && index < end) continue;
      line.remove();
      this.#lines.delete(index);
    }
    // From the last, so that a new row can go before the next and the page has them in reading order.
    for (let index = end - 1; index >= first; index--) {
      let line = this.#lines.get(index);
      if (!line) {
        line = this.#body.insertBefore(this.#lineFor(index), this.#lines.get(index + 1) ?? null);
        this.#lines.set(index, line);
      }
      line.style.top = `${index * rowHeight + shift}px`;
      line.ariaSelected = `${this.#source.isSelected(this.#rows[index])}`;
      line.classList.toggle('westerly-active', index === this.active);
    }
    const activeLine = this.#lines.get(this.active);
    if (activeLine) this.node.setAttribute('aria-activedescendant', activeLine.id);
    else this.node.removeAttribute('aria-activedescendant');
  }

  /** CSS pixels, which the theme decides. The heading is one row high, and has no height while it is hidden. */
  get #rowHeight(): number {
    return this.#head.offsetHeight || 26;
  }

  /** In CSS pixels of the whole table: where the view starts, and its height. `ratio` is those to one of scrolling. */
  #measure(): { top: number; room: number; ratio: number } {
    const room = Math.max(this.node.clientHeight - this.#rowHeight, 0);
    const whole = this.#rows.length * this.#rowHeight;
    const ratio = whole > TALLEST ? (whole - room) / (TALLEST - room) : 1;
    return { top: this.node.scrollTop * ratio, room, ratio };
  }

  #fillHead(): void {
    const heading = (text: string, key: string | undefined): HTMLElement => {
      const button = element(
        'button',
        { type: 'button', title: text },
        element('span', {}, text),
        icon(SORT_ICON),
      );
      button.tabIndex = key === undefined ? 0 : -1;
      button.addEventListener('click', () => this.#source.onHeading(key));
      return element('div', { role: 'columnheader' }, button);
    };
    this.#head.replaceChildren(
      heading(this.#source.numberHeading, undefined),
      ...this.#columns.map(({ key }) => heading(key.trim() || '""', key)),
    );
  }

  #lineFor(index: number): HTMLElement {
    const row = this.#rows[index];
    const cells = this.#columns.map(({ key, numeric, characters }) => {
      const text = textOf(valueIn(row, key)).slice(0, LONGEST_TEXT);
      const cell = element('div', { role: 'gridcell' }, text);
      if (numeric) cell.className = 'westerly-numeric';
      if (text.length > Math.min(characters, WIDEST)) cell.title = text;
      return cell;
    });
    const number = element('div', { role: 'rowheader' }, `${row.number}`);
    const line = element('div', { role: 'row', id: `${this.#id}-${index}` }, number, ...cells);
    line.ariaRowIndex = `${index + 2}`;
    return line;
  }
}
