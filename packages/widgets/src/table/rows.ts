/** Reads, sorts and searches a layer's rows, in slices, so that a large layer never holds up the page. */
import type { RenderableLayer } from '@westerly/core';
import type { Pacer } from '@westerly/core/internal';
import { Shape, type FeatureLayer } from '@westerly/shapes';
import { textOf } from '../base/values.js';

export interface Row {
  readonly shape: Shape;
  /** As they were assigned when the row was read. */
  readonly properties: Readonly<Record<string, unknown>>;
  /** Its place among the layer's rows, from 1. */
  readonly number: number;
}

export interface Column {
  readonly key: string;
  readonly numeric: boolean;
  /** Of its heading, or of the longest of its first values. */
  readonly characters: number;
}

export interface TableSort {
  /** A property's name. */
  readonly by: string;
  /** Default false. Empty values come last either way. */
  readonly descending?: boolean;
}

export interface Contents {
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
  readonly rowOf: ReadonlyMap<unknown, Row>;
}

/** Rows between looks at the clock. */
const BATCH = 512;
const MOST_COLUMNS = 100;
/** The values of a column that decide its width and alignment. */
const SAMPLED = 200;
const NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

/** A property such as `constructor` is one that every object seems to have. */
export const valueIn = ({ properties }: Row, key: string): unknown =>
  Object.hasOwn(properties, key) ? properties[key] : undefined;

/** What a value is ordered by. Text such as `12.5` counts as a number, as it does in a style. */
function sortKeyOf(value: unknown): number | string | undefined {
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : value;
  const text = textOf(value);
  if (text === '') return undefined;
  return NUMBER.test(text) ? Number(text) : text;
}

function isListed(layer: RenderableLayer, shape: Shape): boolean {
  const { filter } = layer as Partial<FeatureLayer>;
  try {
    return !filter || Boolean(filter(shape));
  } catch {
    // The window reports a filter's errors itself.
    return false;
  }
}

function columnOf(key: string, samples: readonly unknown[]): Column {
  const keys = samples.map(sortKeyOf).filter((each) => each !== undefined);
  return {
    key,
    numeric: keys.length > 0 && keys.every((each) => typeof each === 'number'),
    characters: Math.max(key.length + 2, ...samples.map((value) => textOf(value).length)),
  };
}

/** Without `chosen`, the columns are the properties in the order that they are met. `onShape` gets all, listed or not. */
export async function readContents(
  layer: RenderableLayer,
  chosen: readonly string[] | undefined,
  pacer: Pacer,
  onShape?: (shape: Shape) => void,
): Promise<Contents> {
  const rows: Row[] = [];
  const rowOf = new Map<unknown, Row>();
  const samples = new Map<string, unknown[]>(chosen?.map((key) => [key, []]));
  let count = 0;
  for (const shape of [...layer]) {
    if (++count % BATCH === 0) await pacer.pause();
    if (!(shape instanceof Shape)) continue;
    onShape?.(shape);
    if (!isListed(layer, shape)) continue;
    const row = { shape, properties: shape.properties, number: rows.length + 1 };
    rows.push(row);
    rowOf.set(shape, row);
    for (const key of Object.keys(row.properties)) {
      if (!chosen && !samples.has(key) && samples.size < MOST_COLUMNS) samples.set(key, []);
      const values = samples.get(key);
      if (values && values.length < SAMPLED) values.push(row.properties[key]);
    }
  }
  return { rows, rowOf, columns: [...samples].map(([key, values]) => columnOf(key, values)) };
}

/** A stable merge sort of the numbers below `count`. The built-in sort cannot pause. */
async function sortedIndices(
  count: number,
  compare: (a: number, b: number) => number,
  pacer: Pacer,
): Promise<Uint32Array> {
  let source = new Uint32Array(count).map((_, i) => i);
  let target = new Uint32Array(count);
  for (let width = 1; width < count; width *= 2) {
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(start + width, count);
      const end = Math.min(start + 2 * width, count);
      let left = start;
      let right = middle;
      for (let i = start; i < end; i++) {
        if (i % BATCH === 0) await pacer.pause();
        const takesLeft = right === end || (left < middle && compare(source[left], source[right]) <= 0);
        target[i] = takesLeft ? source[left++] : source[right++];
      }
    }
    [source, target] = [target, source];
  }
  return source;
}

/** Numbers, then text in the user's alphabet with `Road 9` before `Road 10`, then empty values. */
export async function sortRows(
  rows: readonly Row[],
  { by, descending }: TableSort,
  pacer: Pacer,
): Promise<Row[]> {
  const keys: (number | string | undefined)[] = [];
  for (const row of rows) {
    if (keys.length % BATCH === 0) await pacer.pause();
    keys.push(sortKeyOf(valueIn(row, by)));
  }
  const collator = new Intl.Collator(undefined, { numeric: true });
  const direction = descending ? -1 : 1;
  const compare = (i: number, j: number): number => {
    const a = keys[i];
    const b = keys[j];
    if (a === b) return 0;
    if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
    if (typeof a === 'number') return typeof b === 'number' ? direction * (a - b) : -direction;
    return typeof b === 'number' ? direction : direction * collator.compare(a, b);
  };
  const order = await sortedIndices(rows.length, compare, pacer);
  return Array.from(order, (index) => rows[index]);
}

/** Without capitals or accents. */
function plain(text: string): string {
  const lower = text.toLowerCase();
  return /[^\n -~]/.test(lower) ? lower.normalize('NFD').replace(/[\u0300-\u036f]/g, '') : lower;
}

/** The rows that have every word of the search, each in any column. */
export async function searchRows(
  rows: readonly Row[],
  columns: readonly Column[],
  search: string,
  pacer: Pacer,
): Promise<readonly Row[]> {
  const words = plain(search).split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  const found: Row[] = [];
  let count = 0;
  for (const row of rows) {
    if (++count % BATCH === 0) await pacer.pause();
    let text = '';
    for (const { key } of columns) text += `${textOf(valueIn(row, key))}\n`;
    const searched = plain(text);
    if (words.every((word) => searched.includes(word))) found.push(row);
  }
  return found;
}
