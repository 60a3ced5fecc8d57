/** What both kinds of NetCDF file hold: named arrays with attributes. */
import { reverseWords } from '../read/byte-order.js';
import { ReadError } from '../read/problems.js';

export type Numbers =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

export interface NumberType {
  readonly kind: 'signed' | 'unsigned' | 'float';
  /** Bytes. */
  readonly size: number;
  readonly bigEndian: boolean;
}

export type Attributes = ReadonlyMap<string, string | Numbers>;

export interface Variable {
  /** With its groups, such as `model/temperature`. */
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly attributes: Attributes;
  /** Undefined for text and other things that are not numbers. */
  readonly type: NumberType | undefined;
  /** A box of it, with the last dimension running fastest. */
  read(start: readonly number[], count: readonly number[]): Promise<Numbers>;
}

export interface Dataset {
  readonly attributes: Attributes;
  readonly variables: readonly Variable[];
}

export const DAMAGED = 'The NetCDF file is damaged';

const ARRAYS: Readonly<Record<string, (new (buffer: ArrayBuffer) => Numbers) | undefined>> = {
  signed1: Int8Array,
  signed2: Int16Array,
  signed4: Int32Array,
  unsigned1: Uint8Array,
  unsigned2: Uint16Array,
  unsigned4: Uint32Array,
  float4: Float32Array,
  float8: Float64Array,
};

export function damaged(problem: string): ReadError {
  return new ReadError('malformed', `${DAMAGED}: ${problem}.`);
}

export function product(numbers: readonly number[]): number {
  return numbers.reduce((all, each) => all * each, 1);
}

export function isReadable({ kind, size }: NumberType): boolean {
  return size === 8 || ARRAYS[kind + size] !== undefined;
}

/** Takes over `bytes`, which must have a buffer of their own. 64-bit integers become doubles. */
export function toNumbers(bytes: Uint8Array<ArrayBuffer>, { kind, size, bigEndian }: NumberType): Numbers {
  if (bigEndian && size > 1) reverseWords(bytes, size);
  const Type = ARRAYS[kind + size];
  if (Type) return new Type(bytes.buffer);
  const integers = kind === 'signed' ? new BigInt64Array(bytes.buffer) : new BigUint64Array(bytes.buffer);
  const doubles = new Float64Array(bytes.buffer);
  for (let i = 0; i < doubles.length; i++) doubles[i] = Number(integers[i]);
  return doubles;
}

export function textOf(attributes: Attributes, name: string): string | undefined {
  const value = attributes.get(name);
  return (typeof value === 'string' && value.trim()) || undefined;
}

/** Some writers put numbers in text. */
export function numbersOf(attributes: Attributes, name: string): number[] {
  const value = attributes.get(name) ?? [];
  if (typeof value !== 'string') return Array.from(value);
  return value
    .split(/[\s,]+/)
    .map(parseFloat)
    .filter((number) => !Number.isNaN(number));
}

export function decodeName(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end));
}
