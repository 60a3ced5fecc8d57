import type { RenderableLayer } from '@westerly/core';
import { clamp } from '@westerly/core/internal';
import type { ShapeEditor } from '@westerly/editor';
import type { FeatureLayer, Shape } from '@westerly/shapes';
import { element, fill } from '../base/dom.js';
import { FieldRows } from './field-rows.js';
import { GeometryFields, valueAt, withValue, type Field, type FIELD_STRINGS } from './fields.js';

export const FORM_STRINGS = {
  properties: 'Properties',
  geometry: 'Geometry',
  look: 'Look',
  newProperty: 'New property',
  addProperty: 'Add',
  interiorColor: 'Fill',
  outlineColor: 'Outline',
  outlineWidth: 'Outline width',
  opacityOf: '{name} opacity',
};

export type Section = 'properties' | 'geometry' | 'look';
type Strings = typeof FORM_STRINGS & typeof FIELD_STRINGS;

/** A shape is offered the properties of this many of its layer's first members, up to the second number. */
const PEERS = 50;
const MOST_OFFERED = 30;

const PROPERTY_TYPES: Record<string, Field['type'] | undefined> = {
  string: 'text',
  number: 'number',
  boolean: 'checkbox',
  undefined: 'any',
};

/** The flag that each colour needs in order to show. */
const DRAWN_BY: Record<string, string | undefined> = {
  interiorColor: 'drawInterior',
  outlineColor: 'drawOutline',
};

/** A value of each property that the layer's shapes have, so that a new shape can be filled in like them. */
function examplesIn(layer: RenderableLayer): Map<string, unknown> {
  const examples = new Map<string, unknown>();
  let count = 0;
  for (const peer of layer) {
    if (++count > PEERS) break;
    for (const [key, value] of Object.entries((peer as Partial<Shape>).properties ?? {})) {
      const canBeTyped = value === null || (typeof value) in PROPERTY_TYPES;
      const hasRoom = examples.size < MOST_OFFERED || examples.has(key);
      if (canBeTyped && hasRoom) examples.set(key, examples.get(key) ?? value);
    }
  }
  return examples;
}

/** The attributes that a layer's style lays over a shape's own, so that editing them would not show. */
function styledIn(layer: RenderableLayer, shape: Shape): string[] {
  const { style = {} } = layer as Partial<FeatureLayer>;
  try {
    return Object.keys((typeof style === 'function' ? style(shape) : style) ?? {});
  } catch {
    // The window reports a style's errors itself.
    return [];
  }
}

/** Inputs for one shape's properties, geometry and look. Each value that is entered is one step of the history. */
export class ShapeForm {
  readonly bodies: Readonly<Record<Section, HTMLElement[]>>;
  readonly #editor: ShapeEditor;
  readonly #layer: RenderableLayer;
  readonly #strings: Strings;
  readonly #report: (problem: string) => void;
  readonly #geometry: GeometryFields;
  /** The properties that have a row, whether or not the shape has them, each with a value of its type. */
  readonly #offered: Map<string, unknown>;
  readonly #rows: Record<Section, FieldRows>;

  constructor(
    editor: ShapeEditor,
    layer: RenderableLayer,
    strings: Strings,
    report: (problem: string) => void,
  ) {
    this.#editor = editor;
    this.#layer = layer;
    this.#strings = strings;
    this.#report = report;
    this.#geometry = new GeometryFields(strings);
    this.#offered = examplesIn(layer);
    const rows = (): FieldRows => new FieldRows((field, value) => this.#enter(field, value));
    this.#rows = { properties: rows(), geometry: rows(), look: rows() };
    this.bodies = {
      properties: [this.#rows.properties.node, this.#propertyAdder()],
      geometry: [this.#rows.geometry.node],
      look: [this.#rows.look.node],
    };
    this.refresh();
  }

  refresh(): void {
    const options = this.#editor.shape.toOptions();
    const valueOf = ({ type, path, count = 1 }: Field): unknown =>
      type === 'index'
        ? Math.min((this.#geometry.chosen.get(path.join()) ?? 0) + 1, count)
        : valueAt(options, path);
    this.#rows.properties.show(this.#propertyFields(), valueOf);
    this.#rows.geometry.show(this.#geometry.of(options), valueOf);
    this.#rows.look.show(this.#lookFields(), valueOf);
  }

  #propertyFields(): Field[] {
    const { properties } = this.#editor.shape;
    for (const [key, value] of Object.entries(properties))
      this.#offered.set(key, value ?? this.#offered.get(key));
    return [...this.#offered].map(([key, example]) => ({
      label: key,
      path: ['properties', key],
      type: PROPERTY_TYPES[typeof (example ?? undefined)] ?? 'fixed',
    }));
  }

  #lookFields(): Field[] {
    const strings = this.#strings;
    const { shape } = this.#editor;
    const color = (key: 'interiorColor' | 'outlineColor'): Field => ({
      label: strings[key],
      path: ['attributes', key],
      type: 'color',
      opacityLabel: fill(strings.opacityOf, { name: strings[key] }),
    });
    const widthLabel = fill(strings.pixels, { name: strings.outlineWidth });
    const width: Field = { label: widthLabel, path: ['attributes', 'outlineWidth'], type: 'number' };
    const unseen = styledIn(this.#layer, shape);
    if (shape.kind === 'SurfacePolyline') unseen.push('interiorColor');
    const fields = [color('interiorColor'), color('outlineColor'), width];
    return fields.filter(({ path }) => !unseen.includes(path[1] as string));
  }

  #propertyAdder(): HTMLElement {
    const { newProperty, addProperty } = this.#strings;
    const name = element('input', { type: 'text', placeholder: newProperty, ariaLabel: newProperty });
    const form = element('form', { className: 'westerly-field' }, name, element('button', {}, addProperty));
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      const key = name.value.trim();
      if (!key) return name.focus();
      if (!this.#offered.has(key)) this.#offered.set(key, undefined);
      name.value = '';
      this.refresh();
      this.#rows.properties.node.querySelectorAll('input')[[...this.#offered.keys()].indexOf(key)].focus();
    });
    return form;
  }

  #enter({ type, path, count = 1 }: Field, value: unknown): void {
    this.#report('');
    try {
      if (type === 'index')
        this.#geometry.chosen.set(path.join(), clamp(Math.round(value as number) || 1, 1, count) - 1);
      else this.#edit(path, value);
    } catch (error) {
      this.#report((error as Error).message);
    }
    this.refresh();
  }

  #edit(path: Field['path'], value: unknown): void {
    const [option, member] = path;
    // An emptied box of numbers gives NaN, which most formats cannot hold.
    const isEmptied = option === 'properties' && Number.isNaN(value);
    let options = withValue(this.#editor.shape.toOptions(), path, isEmptied ? null : value);
    const flag = option === 'attributes' ? DRAWN_BY[member] : undefined;
    if (flag) options = withValue(options, [option, flag], true);
    this.#editor.edit({ [option]: valueAt(options, [option]) });
  }
}
