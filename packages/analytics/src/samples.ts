import {
  checkInteger,
  checkObject,
  GridField,
  outOfRange,
  parseColor,
  UNASSIGNED_COLOR,
  wrongType,
} from '@westerly/core/internal';
import { checkIterable, type GridPointAttributes } from './grid-points.js';

/** One CSS colour for each point, or the same packed as red, green, blue, alpha, red… from 0 to 255. */
export type PointColors = readonly string[] | Uint8Array | Uint8ClampedArray;

/** A rectangle of a grid, with new values for it. */
export interface GridUpdate {
  /** Of its north-west point. */
  readonly column: number;
  readonly row: number;
  readonly width: number;
  readonly height: number;
  /** Row by row from the north-west. */
  readonly values: ArrayLike<number>;
}

function isTypedNumbers(value: unknown): value is ArrayLike<number> {
  return ArrayBuffer.isView(value) && 'length' in value && typeof (value as Uint8Array)[0] !== 'bigint';
}

/** A typed array as it is, or any other list as one. Null, which JSON makes of NaN, is missing. */
export function checkNumbers(name: string, list: unknown): ArrayLike<number> {
  if (isTypedNumbers(list)) return list;
  const items = Array.isArray(list) ? list : [...checkIterable(name, list as Iterable<unknown>)];
  const numbers = new Float32Array(items.length);
  for (let i = 0; i < items.length; i++) {
    const item: unknown = items[i] ?? NaN;
    if (typeof item !== 'number') throw wrongType(`${name}[${i}]`, 'a number', item);
    numbers[i] = item;
  }
  return numbers;
}

function packColors(list: PointColors): Uint32Array {
  if (Array.isArray(list)) return Uint32Array.from(list, (color) => parseColor('colors', color));
  if (!(list instanceof Uint8Array || list instanceof Uint8ClampedArray))
    throw wrongType('colors', 'a list of CSS colours or a Uint8Array', list);
  if (list.length % 4 !== 0) throw outOfRange('colors.length', 'a multiple of 4', list.length);
  return new Uint32Array(new Uint8Array(list).buffer);
}

/** The values and colours of a surface. They are kept as given, so they and the dimensions can be set in any order. */
export class Samples {
  /** Goes up when the points' own colours change, or which points have been given a value. */
  colorsVersion = 0;
  #width = 10;
  #height = 10;
  #values = new Float32Array(0);
  #valueCount = 0;
  #colors: Uint32Array | undefined;
  #colorCount = 0;
  #colorsOpaque = true;
  #signal: number | undefined;
  #field: GridField | undefined;

  get width(): number {
    return this.#width;
  }

  get height(): number {
    return this.#height;
  }

  /** The number of points, from the first on, that have been given a value. */
  get assigned(): number {
    return Math.min(this.#valueCount, this.#width * this.#height);
  }

  get field(): GridField {
    if (this.#field) return this.#field;
    const count = this.#width * this.#height;
    if (this.#values.length < count) {
      const given = this.#values;
      (this.#values = new Float32Array(count)).set(given);
    }
    return (this.#field = new GridField(this.#width, this.#height, this.#values.subarray(0, count)));
  }

  /** At least one for each point. */
  get pointColors(): Uint32Array | undefined {
    const [given, count] = [this.#colors, this.#width * this.#height];
    if (given && given.length < count)
      (this.#colors = new Uint32Array(count).fill(UNASSIGNED_COLOR)).set(given);
    return this.#colors;
  }

  get colorsOpaque(): boolean {
    return this.#colorsOpaque;
  }

  get givenValues(): Float32Array {
    return this.#values.subarray(0, this.#valueCount);
  }

  get givenColors(): Uint8Array | undefined {
    return this.#colors && new Uint8Array(this.#colors.buffer, 0, 4 * this.#colorCount);
  }

  /** Says so, if more values or colours were given than there are points. The rest are not shown. */
  get surplusError(): RangeError | undefined {
    const count = this.#width * this.#height;
    if (this.#valueCount <= count && this.#colorCount <= count) return undefined;
    const expected = `at most width × height = ${count}`;
    return this.#valueCount > count
      ? outOfRange('values.length', expected, this.#valueCount)
      : outOfRange('The number of colors', expected, this.#colorCount);
  }

  get signal(): number | undefined {
    return this.#signal;
  }
  set signal(value: number | undefined) {
    this.#signal = value;
    this.#markMissing(0, this.#valueCount);
    this.#field?.touch();
  }

  resize(width: number, height: number): void {
    if (width === this.#width && height === this.#height) return;
    [this.#width, this.#height, this.#field] = [width, height, undefined];
  }

  setValues(given: Iterable<number | GridPointAttributes> | ArrayLike<number>): void {
    const list =
      isTypedNumbers(given) || Array.isArray(given)
        ? given
        : [...checkIterable('values', given as Iterable<unknown>)];
    const points =
      Array.isArray(list) && list[0]?.color !== undefined ? (list as GridPointAttributes[]) : undefined;
    const numbers = checkNumbers('values', points?.map((point) => point?.value) ?? list);
    if (points) this.setColors(points.map((point) => point?.color));

    const assigned = this.assigned;
    const length = Math.max(numbers.length, this.#field?.values.length ?? 0);
    if (length !== this.#values.length) [this.#values, this.#field] = [new Float32Array(length), undefined];
    if (numbers !== this.#field?.values) this.#values.set(numbers);
    this.#values.fill(0, numbers.length);
    this.#valueCount = numbers.length;
    if (this.assigned !== assigned) this.colorsVersion++;
    this.#markMissing(0, numbers.length);
    this.#field?.touch();
  }

  setColors(list: PointColors | undefined): void {
    this.#colors = list === undefined ? list : packColors(list);
    this.#colorCount = this.#colors?.length ?? 0;
    this.#colorsOpaque = this.#colors?.every((color) => color >>> 24 === 255) ?? true;
    this.colorsVersion++;
  }

  update(part: GridUpdate): void {
    const left = checkInteger('column', checkObject('update', part).column, 0, this.#width - 1);
    const top = checkInteger('row', part.row, 0, this.#height - 1);
    const width = checkInteger('width', part.width, 1, this.#width - left);
    const height = checkInteger('height', part.height, 1, this.#height - top);
    const numbers = checkNumbers('values', part.values);
    if (numbers.length !== width * height)
      throw outOfRange('values.length', `width × height = ${width * height}`, numbers.length);
    const { field } = this;
    const source = Float32Array.from(numbers);
    for (let row = 0; row < height; row++) {
      const start = (top + row) * field.width + left;
      field.values.set(source.subarray(row * width, (row + 1) * width), start);
      this.#markMissing(start, start + width);
    }
    if (this.#valueCount < field.values.length) {
      this.#valueCount = field.values.length;
      this.colorsVersion++;
    }
    field.touch({ left, top, right: left + width, bottom: top + height });
  }

  #markMissing(start: number, end: number): void {
    if (this.#signal === undefined) return;
    const [values, signal] = [this.#values, Math.fround(this.#signal)];
    for (let at = start; at < end; at++) if (values[at] === signal) values[at] = NaN;
  }
}
