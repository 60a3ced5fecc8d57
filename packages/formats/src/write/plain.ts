/** Users' properties, as far as JSON can hold them. */
import { quote } from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import type { Properties } from '../feature.js';
import { setProperty } from '../read/records.js';
import { POINT_LISTS } from '../shapes/properties.js';
import type { Vertex } from './densify.js';
import type { Note } from './report.js';

export function isPlainObject(value: unknown): value is Properties {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // Not compared with Object.prototype, which differs from frame to frame.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function toPlain(value: unknown, within: unknown[], lose: () => void): unknown {
  if (value === null || value === undefined || typeof value === 'string' || typeof value === 'boolean')
    return value;
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  if (!within.includes(value)) {
    const inner = (item: unknown): unknown => toPlain(item, [...within, value], lose);
    if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value))
      return Array.from(value as unknown[], (item) => inner(item) ?? null);
    if (isPlainObject(value))
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]));
  }
  lose();
  return undefined;
}

/** A copy that the writer may change. */
export function plainProperties({ properties }: Shape, note: Note): Properties {
  const copy: Properties = {};
  for (const [key, value] of Object.entries(properties)) {
    const lose = (): void =>
      note('ignored', `what its property ${quote(key)} holds cannot be written, and was left out`);
    const plain = toPlain(value, [properties], lose);
    if (plain !== undefined) setProperty(copy, key, plain);
  }
  return copy;
}

export type PointLists = Partial<Record<(typeof POINT_LISTS)[number], readonly unknown[]>>;

/** Takes out of `properties` the lists that have an entry for each of a line's `count` positions. */
export function takePointLists(properties: Properties, count: number, note: Note): PointLists {
  const lists: PointLists = {};
  for (const key of POINT_LISTS) {
    const list = properties[key];
    if (!Array.isArray(list)) continue;
    if (list.length === count) {
      lists[key] = list;
      Reflect.deleteProperty(properties, key);
    } else note('ignored', `its ${key} do not match its positions in number, so they are not tied to them`);
  }
  return lists;
}

/** A list's entry for a vertex; null for one that was added. */
export function entryAt(list: readonly unknown[] | undefined, [, , , ordinal]: Vertex): unknown {
  return (ordinal === undefined ? undefined : list?.[ordinal]) ?? null;
}
