/** Which of a shape's options can be typed, and where each is among them. */
import { fill } from '../base/dom.js';

export const FIELD_STRINGS = {
  metres: '{name}, m',
  degrees: '{name}, °',
  pixels: '{name}, px',
  oneOf: '{name}, of {count}',
  ofStart: 'Start: {name}',
  ofEnd: 'End: {name}',

  longitude: 'Longitude',
  latitude: 'Latitude',
  altitude: 'Altitude',
  west: 'West',
  south: 'South',
  east: 'East',
  north: 'North',
  vertex: 'Point',
  corner: 'Corner',
  ring: 'Ring',
  part: 'Part',
  leg: 'Leg',
  layer: 'Layer',

  radius: 'Radius',
  innerRadius: 'Inner radius',
  outerRadius: 'Outer radius',
  majorRadius: 'Major radius',
  minorRadius: 'Minor radius',
  width: 'Width',
  leftWidth: 'Left width',
  rightWidth: 'Right width',
  height: 'Height',
  size: 'Size',
  heading: 'Heading',
  leftAzimuth: 'Left azimuth',
  rightAzimuth: 'Right azimuth',
  lowerAltitude: 'Floor',
  upperAltitude: 'Ceiling',
  lowerTerrainConforming: 'Floor above ground',
  upperTerrainConforming: 'Ceiling above ground',
  extrude: 'Extrude',
  followTerrain: 'Follow terrain',
  closed: 'Closed',
  text: 'Text',
  labelText: 'Label',

  pathType: 'Edges',
  greatCircle: 'Great circle',
  rhumbLine: 'Rhumb line',
  linear: 'Linear',
  altitudeMode: 'Altitudes',
  absolute: 'Absolute',
  relativeToGround: 'Above ground',
  clampToGround: 'On the ground',
  orbitType: 'Orbit type',
  center: 'Centre',
  left: 'Left',
  right: 'Right',
};

export type Key = string | number;

export interface Field {
  readonly label: string;
  /** The keys that lead to its value from the shape's options. */
  readonly path: readonly Key[];
  /** `any` is a number if it reads as one, and otherwise text. `fixed` only shows. `index` chooses a list's item. */
  readonly type: 'number' | 'text' | 'any' | 'fixed' | 'checkbox' | 'choice' | 'index' | 'color';
  /** For a number: how many are shown. Default: all. */
  readonly decimals?: number;
  /** For a choice: the words for each value. */
  readonly choices?: Readonly<Record<string, string>>;
  /** For an index: the length of its list. */
  readonly count?: number;
  /** For a colour: the label of its opacity. */
  readonly opacityLabel?: string;
}

const CHOICES: Record<string, readonly string[] | undefined> = {
  pathType: ['greatCircle', 'rhumbLine', 'linear'],
  altitudeMode: ['absolute', 'relativeToGround', 'clampToGround'],
  orbitType: ['center', 'left', 'right'],
};
/** What the items of each list are called, from the outside in. */
const LISTS: Record<string, readonly string[] | undefined> = {
  positions: ['vertex'],
  corners: ['corner'],
  boundaries: ['ring', 'vertex'],
  polygons: ['part', 'ring', 'vertex'],
  legs: ['leg'],
  layers: ['layer'],
};
const METRES = /^(\w*[rR]adius|(left|right)Width|width|height|size|\w+Altitude)$/;
const DEGREES = /^(heading|\w+Azimuth)$/;
const SWITCHES = /^(\w+Conforming|extrude|followTerrain|closed)$/;
/** Each shows a tenth of a metre. */
const DECIMALS = { metres: 1, pixels: 1, degrees: 6 };

/** `outerRadius` gives "Outer radius". It names what a user's own kind of shape has. */
export function inWords(name: string): string {
  const words = name.replace(/(?<=.)[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function valueAt(options: unknown, path: readonly Key[]): unknown {
  let value = options;
  for (const key of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<Key, unknown>)[key];
  }
  return value;
}

/** A copy with one value changed. */
export function withValue(options: unknown, [key, ...rest]: readonly Key[], value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue(valueAt(options, [key]), rest, value);
  return Array.isArray(options)
    ? options.with(key as number, inner)
    : { ...(options as object), [key]: inner };
}

/** Lists the fields for a shape's place and size. A long list shows one item at a time. */
export class GeometryFields {
  /** The index that shows of each list, by its path. */
  readonly chosen = new Map<string, number>();
  readonly #strings: typeof FIELD_STRINGS;

  constructor(strings: typeof FIELD_STRINGS) {
    this.#strings = strings;
  }

  of(options: object, base: readonly Key[] = []): Field[] {
    return Object.entries(options).flatMap(([key, value]): Field[] => {
      const path = [...base, key];
      if (Array.isArray(value)) return this.#ofArray(key, value, path);
      const label = this.#nameOf(key === 'label' ? 'labelText' : key);
      const choices = CHOICES[key]?.map((choice) => [choice, this.#nameOf(choice)]);
      if (choices) return [{ label, path, type: 'choice', choices: Object.fromEntries(choices) }];
      if (key === 'text' || key === 'label') return [{ label, path, type: 'text' }];
      if (SWITCHES.test(key)) return [{ label, path, type: 'checkbox' }];
      if (typeof value !== 'number') return [];
      // A placemark's size is in pixels.
      if (METRES.test(key)) return [this.#number(key, 'iconColor' in options ? 'pixels' : 'metres', path)];
      return DEGREES.test(key) ? [this.#number(key, 'degrees', path)] : [];
    });
  }

  #nameOf(key: string): string {
    return (valueAt(this.#strings, [key]) as string | undefined) ?? inWords(key);
  }

  #number(key: string, unit: keyof typeof DECIMALS, path: readonly Key[]): Field {
    const label = fill(this.#strings[unit], { name: this.#nameOf(key) });
    return { label, path, type: 'number', decimals: DECIMALS[unit] };
  }

  #ofArray(key: string, value: readonly unknown[], path: readonly Key[]): Field[] {
    const itemNames = LISTS[key];
    if (itemNames) return this.#ofList(value, path, itemNames);
    if (key === 'sector')
      return ['west', 'south', 'east', 'north'].map((side, i) => this.#number(side, 'degrees', [...path, i]));
    if (key === 'center' || key === 'position') return this.#ofPosition(value, path);
    if (key !== 'start' && key !== 'end') return [];
    const template = key === 'start' ? this.#strings.ofStart : this.#strings.ofEnd;
    return this.#ofPosition(value, path).map((field) => ({
      ...field,
      label: fill(template, { name: field.label }),
    }));
  }

  #ofPosition(position: readonly unknown[], path: readonly Key[]): Field[] {
    const fields = [
      this.#number('longitude', 'degrees', [...path, 0]),
      this.#number('latitude', 'degrees', [...path, 1]),
      this.#number('altitude', 'metres', [...path, 2]),
    ];
    return fields.slice(0, position.length);
  }

  #ofList(list: unknown, path: readonly Key[], [itemName, ...inner]: readonly string[]): Field[] {
    if (!itemName) return Array.isArray(list) ? this.#ofPosition(list, path) : this.of(list as object, path);
    const count = (list as unknown[]).length;
    if (count === 0) return [];
    const index = Math.min(this.chosen.get(path.join()) ?? 0, count - 1);
    const fields = this.#ofList(valueAt(list, [index]), [...path, index], inner);
    const label = fill(this.#strings.oneOf, { name: this.#nameOf(itemName), count });
    return count > 1 ? [{ label, path, type: 'index', count }, ...fields] : fields;
  }
}
