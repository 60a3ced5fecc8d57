import type { ShapeEditor } from '@westerly/editor';
import type { ShapeAttributesOptions } from '@westerly/shapes';
import { element } from '../shell/dom.ts';
import { fieldsOf, inWords, valueAt, withValue, type Field, type Key } from './fields.ts';

interface Row {
  readonly node: HTMLElement;
  show(options: object): void;
}

/** Red, green and blue as `#rrggbb`, which is all that a colour input takes, and alpha from 0 to 1. */
function splitColor(color: string): { hex: string; alpha: number } {
  const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillStyle = color;
  const channels = /^rgba\((.*)\)$/.exec(context.fillStyle)?.[1].split(',').map(Number);
  if (!channels) return { hex: context.fillStyle, alpha: 1 };
  return { hex: `#${channels.slice(0, 3).map(toHex).join('')}`, alpha: channels[3] };
}

const toHex = (channel: number): string => Math.round(channel).toString(16).padStart(2, '0');

const row = (label: string, ...inputs: HTMLElement[]): HTMLElement =>
  element('label', {}, element('span', {}, label), ...inputs);

/** A form for the options and colours of an editor's shape. Each value that is entered is one step of its history. */
export class Inspector {
  readonly node = element('div', { className: 'edit-inspector' });
  readonly #editor: ShapeEditor;
  readonly #fields = element('div');
  readonly #problem = element('p', { className: 'problem', role: 'alert' });
  readonly #chosen = new Map<string, number>();
  readonly #looks: Row[];
  #rows = new Map<string, Row>();

  constructor(editor: ShapeEditor) {
    this.#editor = editor;
    this.#looks = [
      ...(editor.shape.kind === 'SurfacePolyline' ? [] : [this.#colorRow('Fill', 'interiorColor')]),
      this.#colorRow('Outline', 'outlineColor'),
      this.#fieldRow({ label: 'Outline width, px', path: ['attributes', 'outlineWidth'], type: 'number' }),
    ];
    this.node.append(
      element('h2', {}, inWords(editor.shape.kind)),
      this.#fields,
      ...this.#looks.map(({ node }) => node),
      this.#problem,
    );
    this.refresh();
  }

  /** Rows that are still wanted stay in place, so that the focus does too. */
  refresh(): void {
    const options = this.#editor.shape.toOptions();
    const rows = new Map(
      fieldsOf(options, (list) => this.#chosen.get(list.join()) ?? 0).map((field) => {
        const key = `${field.path.join()} ${field.label}`;
        return [key, this.#rows.get(key) ?? this.#fieldRow(field)];
      }),
    );
    for (const [key, { node }] of this.#rows) if (!rows.has(key)) node.remove();
    [...rows.values()].forEach(({ node }, i) => {
      if (this.#fields.children[i] !== node)
        this.#fields.insertBefore(node, this.#fields.children[i] ?? null);
    });
    this.#rows = rows;
    for (const each of [...rows.values(), ...this.#looks]) each.show(options);
    this.#problem.textContent = '';
  }

  #set(path: readonly Key[], value: unknown, more?: ShapeAttributesOptions): void {
    const changed = valueAt(withValue(this.#editor.shape.toOptions(), path, value), [path[0]]);
    let problem = '';
    try {
      this.#editor.edit({ [path[0]]: more ? { ...(changed as object), ...more } : changed });
    } catch (error) {
      problem = (error as Error).message;
    }
    this.refresh();
    this.#problem.textContent = problem;
  }

  #fieldRow({ label, path, type, choices = [], count = 1 }: Field): Row {
    if (type === 'choice') {
      const select = element(
        'select',
        {},
        ...choices.map((value) => element('option', { value }, inWords(value))),
      );
      select.onchange = () => this.#set(path, select.value);
      return { node: row(label, select), show: (options) => (select.value = `${valueAt(options, path)}`) };
    }
    if (type === 'index') {
      const input = element('input', { type: 'number', min: '1', max: `${count}` });
      input.onchange = () => {
        this.#chosen.set(path.join(), Math.max(Math.round(input.valueAsNumber) - 1 || 0, 0));
        this.refresh();
      };
      const show = (): void =>
        void (input.valueAsNumber = Math.min((this.#chosen.get(path.join()) ?? 0) + 1, count));
      return { node: row(label, input), show };
    }
    const input = element('input', { type, step: 'any' });
    const property = ({ number: 'valueAsNumber', checkbox: 'checked', text: 'value' } as const)[type];
    input.onchange = () => this.#set(path, input[property]);
    const decimals = label.endsWith('°') ? 6 : 1;
    return {
      node: row(label, input),
      show(options) {
        const value = valueAt(options, path);
        Object.assign(input, {
          [property]: typeof value === 'number' ? Number(value.toFixed(decimals)) : value,
        });
      },
    };
  }

  #colorRow(label: string, key: 'interiorColor' | 'outlineColor'): Row {
    const color = element('input', { type: 'color' });
    const opacity = element('input', {
      type: 'range',
      min: '0',
      max: '1',
      step: '0.05',
      ariaLabel: `${label} opacity`,
    });
    const drawn = key === 'outlineColor' ? { drawOutline: true } : { drawInterior: true };
    color.onchange = opacity.onchange = () =>
      this.#set(['attributes', key], color.value + toHex(255 * opacity.valueAsNumber), drawn);
    let shown: unknown;
    return {
      node: row(label, color, opacity),
      show(options) {
        const value = valueAt(options, ['attributes', key]);
        if (value === shown) return;
        const { hex, alpha } = splitColor((shown = value) as string);
        [color.value, opacity.valueAsNumber] = [hex, alpha];
      },
    };
  }
}
