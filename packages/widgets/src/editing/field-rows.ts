/** A labelled input for each type of field. */
import { formatColor, parseColor } from '@westerly/core/internal';
import { element } from '../base/dom.js';
import { textOf } from '../base/values.js';
import type { Field } from './fields.js';

interface Row {
  readonly node: HTMLElement;
  show(value: unknown): void;
}

type Enter = (value: unknown) => void;

export function labelled(label: string, ...inputs: HTMLElement[]): HTMLElement {
  return element(
    'label',
    { className: 'westerly-field' },
    element('span', { title: label }, label),
    ...inputs,
  );
}

function numberRow({ label, decimals, count }: Field, enter: Enter): Row {
  const input = element('input', { type: 'number', step: count ? '1' : 'any' });
  if (count) Object.assign(input, { min: '1', max: `${count}` });
  input.addEventListener('change', () => enter(input.valueAsNumber));
  const rounded = (value: number): number =>
    decimals === undefined ? value : Number(value.toFixed(decimals));
  return {
    node: labelled(label, input),
    show: (value) => (input.value = Number.isFinite(value) ? `${rounded(value as number)}` : ''),
  };
}

function textRow({ label, type }: Field, enter: Enter): Row {
  const input = element('input', { type: 'text', readOnly: type === 'fixed' });
  input.addEventListener('change', () => {
    const number = Number(input.value);
    // Only if nothing is lost, so that 007 stays text.
    const isNumber = type === 'any' && Number.isFinite(number) && `${number}` === input.value;
    enter(isNumber ? number : input.value);
  });
  return { node: labelled(label, input), show: (value) => (input.value = textOf(value)) };
}

function checkboxRow({ label }: Field, enter: Enter): Row {
  const input = element('input', { type: 'checkbox' });
  input.addEventListener('change', () => enter(input.checked));
  return { node: labelled(label, input), show: (value) => (input.checked = value === true) };
}

function choiceRow({ label, choices = {} }: Field, enter: Enter): Row {
  const options = Object.entries(choices).map(([value, words]) => element('option', { value }, words));
  const select = element('select', {}, ...options);
  select.addEventListener('change', () => enter(select.value));
  return { node: labelled(label, select), show: (value) => (select.value = `${value}`) };
}

/** A colour input takes only `#rrggbb`, so the alpha has a slider. */
function colorRow({ label, opacityLabel = '' }: Field, enter: Enter): Row {
  const color = element('input', { type: 'color' });
  const alpha = element('input', { type: 'range', min: '0', max: '255', title: opacityLabel });
  alpha.ariaLabel = opacityLabel;
  for (const input of [color, alpha])
    input.addEventListener('change', () =>
      enter(color.value + alpha.valueAsNumber.toString(16).padStart(2, '0')),
    );
  return {
    node: labelled(label, color, alpha),
    show(value): void {
      const hex = formatColor(parseColor('color', value));
      color.value = hex.slice(0, 7);
      alpha.valueAsNumber = parseInt(hex.slice(7), 16);
    },
  };
}

const ROWS: Record<Field['type'], (field: Field, enter: Enter) => Row> = {
  number: numberRow,
  index: numberRow,
  text: textRow,
  any: textRow,
  fixed: textRow,
  checkbox: checkboxRow,
  choice: choiceRow,
  color: colorRow,
};

/** Rows for a changing list of fields. Those that are still wanted stay in place, so that the focus does too. */
export class FieldRows {
  readonly node = element('div');
  readonly #enter: (field: Field, value: unknown) => void;
  readonly #shown = new WeakMap<Row, unknown>();
  #rows = new Map<string, Row>();

  constructor(enter: (field: Field, value: unknown) => void) {
    this.#enter = enter;
  }

  show(fields: readonly Field[], valueOf: (field: Field) => unknown): void {
    const earlier = this.#rows;
    const rows = new Map<string, Row>();
    for (const field of fields) {
      const key = JSON.stringify([field.path, field.label, field.type]);
      const row = earlier.get(key) ?? this.#rowFor(field);
      const value = valueOf(field);
      // A change elsewhere must not wipe out what is being typed.
      if (!this.#shown.has(row) || this.#shown.get(row) !== value) row.show(value);
      this.#shown.set(row, value);
      rows.set(key, row);
    }
    this.#rows = rows;
    for (const [key, { node }] of earlier) if (!rows.has(key)) node.remove();
    [...rows.values()].forEach(({ node }, i) => {
      const there = this.node.children[i] ?? null;
      if (there !== node) this.node.insertBefore(node, there);
    });
  }

  #rowFor(field: Field): Row {
    const row = ROWS[field.type](field, (value) => {
      // If the value is refused, the row has to show the old one again.
      this.#shown.delete(row);
      this.#enter(field, value);
    });
    return row;
  }
}
