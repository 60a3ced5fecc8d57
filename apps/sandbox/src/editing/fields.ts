/** Which of a shape's options can be typed, and where each is among them. */

export type Key = string | number;

export interface Field {
  readonly label: string;
  /** The keys that lead to its value from the shape's options. */
  readonly path: readonly Key[];
  readonly type: 'number' | 'text' | 'checkbox' | 'choice' | 'index';
  readonly choices?: readonly string[];
  /** For an index: the length of the list that it chooses from. */
  readonly count?: number;
}

const CHOICES: Record<string, readonly string[] | undefined> = {
  pathType: ['greatCircle', 'rhumbLine', 'linear'],
  altitudeMode: ['absolute', 'relativeToGround', 'clampToGround'],
  orbitType: ['center', 'left', 'right'],
};
/** What the items of each list are called, from the outside in. */
const LISTS: Record<string, readonly string[] | undefined> = {
  positions: ['Point'],
  corners: ['Corner'],
  boundaries: ['Ring', 'Point'],
  polygons: ['Part', 'Ring', 'Point'],
  legs: ['Leg'],
  layers: ['Layer'],
};
const LABELS: Record<string, string | undefined> = {
  lowerAltitude: 'Floor',
  upperAltitude: 'Ceiling',
  lowerTerrainConforming: 'Floor above ground',
  upperTerrainConforming: 'Ceiling above ground',
};
const METRES = /^(\w*[rR]adius|(left|right)Width|width|height|size|\w+Altitude)$/;
const DEGREES = /^(heading|\w+Azimuth)$/;
const SWITCHES = /^(\w+Conforming|extrude|followTerrain|closed)$/;

export function inWords(name: string): string {
  const words = name.replace(/(?<=.)[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

export const valueAt = (options: unknown, path: readonly Key[]): unknown =>
  path.reduce((inner, key) => (inner as Record<Key, unknown> | undefined)?.[key], options);

export function withValue(options: unknown, [key, ...rest]: readonly Key[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = Array.isArray(options) ? [...options] : { ...(options as object) };
  return Object.assign(copy, { [key]: withValue(valueAt(options, [key]), rest, value) });
}

function numbers(path: readonly Key[], labels: readonly string[], count: number, prefix = ''): Field[] {
  return labels
    .slice(0, count)
    .map((label, i) => ({ label: inWords(prefix + label), path: [...path, i], type: 'number' }));
}

const coordinates = (position: readonly unknown[], path: readonly Key[], prefix?: string): Field[] =>
  numbers(path, ['Longitude, °', 'Latitude, °', 'Altitude, m'], position.length, prefix);

/** A long list shows one item at a time. `chosen` gives the index that is showing for a list. */
export function fieldsOf(
  options: object,
  chosen: (list: readonly Key[]) => number,
  base: readonly Key[] = [],
): Field[] {
  const ofList = (list: unknown, path: readonly Key[], [label, ...inner]: readonly string[]): Field[] => {
    if (!label) return Array.isArray(list) ? coordinates(list, path) : fieldsOf(list as object, chosen, path);
    const { length } = list as unknown[];
    if (length === 0) return [];
    const index = Math.min(chosen(path), length - 1);
    const picker: Field[] =
      length > 1 ? [{ label: `${label}, of ${length}`, path, type: 'index', count: length }] : [];
    return [...picker, ...ofList(valueAt(list, [index]), [...path, index], inner)];
  };
  return Object.entries(options).flatMap(([key, value]): Field[] => {
    const [path, label, names] = [[...base, key], LABELS[key] ?? inWords(key), LISTS[key]];
    if (Array.isArray(value)) {
      if (names) return ofList(value, path, names);
      if (key === 'sector') return numbers(path, ['West, °', 'South, °', 'East, °', 'North, °'], 4);
      if (key === 'center' || key === 'position') return coordinates(value, path);
      return key === 'start' || key === 'end' ? coordinates(value, path, key) : [];
    }
    if (CHOICES[key]) return [{ label, path, type: 'choice', choices: CHOICES[key] }];
    if (key === 'text' || key === 'label') return [{ label, path, type: 'text' }];
    if (SWITCHES.test(key)) return [{ label, path, type: 'checkbox' }];
    if (typeof value !== 'number') return [];
    // A placemark's size is in pixels.
    if (METRES.test(key))
      return [{ label: `${label}, ${'icon' in options ? 'px' : 'm'}`, path, type: 'number' }];
    return DEGREES.test(key) ? [{ label: `${label}, °`, path, type: 'number' }] : [];
  });
}
