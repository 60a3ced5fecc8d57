/** Values that JSON lacks, written as objects whose `$` member names their type. */
import { Grid, type GridOptions } from '@westerly/core';
import { checkArray, checkString, quote } from '@westerly/core/internal';
import { isRecord, setProperty } from '../read/records.js';
import { fromBase64, toBase64 } from '../text/base64.js';
import { isPlainObject } from '../write/plain.js';
import type { Json } from './document.js';

interface Codec<T> {
  /** The value as something simpler, which is encoded in its turn. */
  simplify(value: T): unknown;
  revive(simple: never): T;
}

function typedCodec(Type: new (buffer: ArrayBuffer) => ArrayBufferView): Codec<ArrayBufferView> {
  return {
    simplify: ({ buffer, byteOffset, byteLength }) =>
      toBase64(new Uint8Array(buffer, byteOffset, byteLength)),
    revive: (text) => new Type(fromBase64(checkString('A typed array', text)).buffer),
  };
}

const SPECIAL_NUMBERS: ReadonlyMap<unknown, number> = new Map([
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['-0', -0],
]);

function codecs(): ReadonlyMap<string, Codec<never>> {
  const typed = [
    Int8Array,
    Uint8Array,
    Uint8ClampedArray,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    Float32Array,
    Float64Array,
    BigInt64Array,
    BigUint64Array,
  ].map((Type) => [Type.name, typedCodec(Type)]);
  const others = {
    Undefined: { simplify: () => undefined, revive: () => undefined },
    Number: {
      simplify: (value: number) => (Object.is(value, -0) ? '-0' : String(value)),
      revive: (text: string) => {
        if (!SPECIAL_NUMBERS.has(text)) throw new TypeError(`${quote(text)} is not a number`);
        return SPECIAL_NUMBERS.get(text);
      },
    },
    BigInt: { simplify: String, revive: (text: string) => BigInt(checkString('A BigInt', text)) },
    Date: { simplify: (date: Date) => date.toJSON(), revive: (text: string | null) => new Date(text ?? NaN) },
    Map: {
      simplify: (map: Map<unknown, unknown>) => [...map],
      revive: (entries: [unknown, unknown][]) => new Map(entries),
    },
    Set: {
      simplify: (set: Set<unknown>) => [...set],
      revive: (items: unknown) => new Set(checkArray('A Set', items)),
    },
    Grid: {
      simplify: ({ sector, width, height, values, categorical, sourceResolution }: Grid) => ({
        sector,
        width,
        height,
        values,
        ...(categorical && { categorical }),
        ...(sourceResolution && { sourceResolution }),
      }),
      revive: (options: GridOptions) => new Grid(options),
    },
    /** For an object that has a `$` member of its own. */
    Object: { simplify: Object.entries, revive: Object.fromEntries },
  };
  return new Map([...typed, ...Object.entries(others)] as [string, Codec<never>][]);
}

let table: ReturnType<typeof codecs> | undefined;
const codecFor = (type: string): Codec<never> | undefined => (table ??= codecs()).get(type);

function typeOf(value: unknown): string {
  if (value instanceof Grid) return 'Grid';
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === 'Object' && !isPlainObject(value) ? '' : tag;
}

export interface Encoding {
  /** A reference to something that the document holds elsewhere, if the value is such a thing. */
  refer(value: object): Json | undefined;
  /** Called for each value that cannot be saved, with the keys that lead to it. */
  lose(path: string, reason: string): void;
}

const isJsonNumber = (value: unknown): boolean => Number.isFinite(value) && !Object.is(value, -0);

/** Undefined for a value that cannot be saved. */
export function encode(
  value: unknown,
  path: string,
  encoding: Encoding,
  within: unknown[] = [],
): Json | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || isJsonNumber(value))
    return value as Json;
  // Positions are most of a scene.
  if (Array.isArray(value) && value.every(isJsonNumber)) return value.slice() as number[];
  if (within.includes(value)) return void encoding.lose(path, 'it contains itself');
  const reference = typeof value === 'object' ? encoding.refer(value) : undefined;
  if (reference !== undefined) return reference;

  const inner = (item: unknown, key: string): Json | undefined => encode(item, path + key, encoding, within);
  within.push(value);
  try {
    if (Array.isArray(value)) return Array.from(value, (item) => inner(item, '[]') ?? null);
    if (isPlainObject(value) && !Object.hasOwn(value, '$')) {
      const record = {};
      for (const [key, item] of Object.entries(value)) setProperty(record, key, inner(item, `.${key}`));
      return record;
    }
    const type = typeOf(value);
    const codec = codecFor(type);
    if (!codec) return void encoding.lose(path, `it is ${quote(value)}`);
    return value === undefined ? { $: type } : { $: type, value: inner(codec.simplify(value as never), '') };
  } finally {
    within.pop();
  }
}

/** Revives in place. `follow` gives what a reference into one of the document's tables stands for. */
export function decode(json: unknown, follow: (table: string, index: unknown) => unknown): unknown {
  if (Array.isArray(json)) {
    for (let i = 0; i < json.length; i++) if (typeof json[i] === 'object') json[i] = decode(json[i], follow);
    return json;
  }
  if (!isRecord(json)) return json;
  if (!Object.hasOwn(json, '$')) {
    for (const [key, item] of Object.entries(json)) setProperty(json, key, decode(item, follow));
    return json;
  }
  const type = checkString('$', json.$);
  if ('index' in json) return follow(type, json.index);
  const codec = codecFor(type);
  if (!codec) throw new TypeError(`${quote(type)} is not a type of value`);
  return codec.revive(decode(json.value, follow) as never);
}
