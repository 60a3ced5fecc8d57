/** Encodes a `.shp` and its index, as Esri's Shapefile Technical Description lays them out. */
import type { Pacer } from '../pacer.js';

/** Longitude and latitude, then a height and a measure where there are any. */
export type ShpPoint = readonly [x: number, y: number, z: number | undefined, m: number | undefined];
/** The parts of one record. */
export type ShpParts = readonly (readonly ShpPoint[])[];

export const SHAPE_TYPES = { point: 1, line: 3, area: 5, points: 8 } as const;

const FILE_HEADER = 100;
/** Stands for no measure. */
const NO_DATA = -1e39;
/** Bytes. Offsets are signed counts of 16-bit words, but most programs stop at half of what that allows. */
const LARGEST_FILE = 2 ** 31 - 1;

class Cursor {
  readonly bytes: Uint8Array<ArrayBuffer>;
  at = 0;
  readonly #view: DataView;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
    this.#view = new DataView(this.bytes.buffer);
  }

  integers(values: readonly number[], littleEndian = true): void {
    for (const value of values) {
      this.#view.setInt32(this.at, value, littleEndian);
      this.at += 4;
    }
  }

  doubles(...values: number[]): void {
    for (const value of values) {
      this.#view.setFloat64(this.at, value, true);
      this.at += 8;
    }
  }
}

/** The least and greatest of one coordinate. Zeros if no point has it. */
function rangeOf(parts: ShpParts, axis: number): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (const part of parts) {
    for (const point of part) {
      const value = point[axis] ?? (axis === 2 ? 0 : undefined);
      least = Math.min(least, value ?? least);
      most = Math.max(most, value ?? most);
    }
  }
  return least <= most ? [least, most] : [0, 0];
}

function boxOf(parts: ShpParts): number[] {
  const [west, east] = rangeOf(parts, 0);
  const [south, north] = rangeOf(parts, 1);
  return [west, south, east, north];
}

export async function encodeShp(
  kind: keyof typeof SHAPE_TYPES,
  records: readonly ShpParts[],
  pacer: Pacer,
): Promise<{ shp: Uint8Array; shx: Uint8Array }> {
  const all = records.flat();
  const [hasZ, hasM] = [2, 3].map((axis) =>
    all.some((part) => part.some((point) => point[axis] !== undefined)),
  );
  const type = SHAPE_TYPES[kind] + (hasZ ? 10 : hasM ? 20 : 0);
  // A point with a height always has room for a measure.
  const axes = [...(hasZ ? [2] : []), ...(hasM || (hasZ && kind === 'point') ? [3] : [])];
  const hasParts = kind === 'line' || kind === 'area';
  const sizes = records.map((parts) => {
    if (kind === 'point') return 20 + 8 * axes.length;
    const count = parts.reduce((sum, part) => sum + part.length, 0);
    return 40 + (hasParts ? 4 + 4 * parts.length : 0) + 16 * count + axes.length * (16 + 8 * count);
  });
  const total = sizes.reduce((sum, size) => sum + 8 + size, FILE_HEADER);
  if (total > LARGEST_FILE)
    throw new RangeError('shapes would make a shapefile of over 2 GB, which the format cannot hold');

  const shp = new Cursor(total);
  const shx = new Cursor(FILE_HEADER + 8 * records.length);
  const bounds = [...boxOf(all), ...rangeOf(all, 2), ...rangeOf(all, 3)];
  for (const file of [shp, shx]) {
    file.integers([9994, 0, 0, 0, 0, 0, file.bytes.length / 2], false);
    file.integers([1000, type]);
    file.doubles(...bounds);
  }
  for (const [index, parts] of records.entries()) {
    const points = parts.flat();
    shx.integers([shp.at / 2, sizes[index] / 2], false);
    shp.integers([index + 1, sizes[index] / 2], false);
    shp.integers([type]);
    if (kind !== 'point') {
      shp.doubles(...boxOf(parts));
      shp.integers(hasParts ? [parts.length, points.length] : [points.length]);
    }
    let start = 0;
    for (const part of hasParts ? parts : []) {
      shp.integers([start]);
      start += part.length;
    }
    for (const [x, y] of points) shp.doubles(x, y);
    for (const axis of axes) {
      if (kind !== 'point') shp.doubles(...rangeOf(parts, axis));
      for (const point of points) shp.doubles(point[axis] ?? (axis === 2 ? 0 : NO_DATA));
    }
    await pacer.pause();
  }
  return { shp: shp.bytes, shx: shx.bytes };
}
