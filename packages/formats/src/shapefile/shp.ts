/** The geometry in a `.shp`. Offsets and type numbers are from Esri's Shapefile Technical Description. */
import type { Coordinates } from '../geometry/curves.js';
import { BATCH } from '../geometry/positions.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { Unusable } from '../read/problems.js';

export const FILE_HEADER = 100;
const RECORD_HEADER = 8;
const MULTIPATCH = 31;
/** Anything below this stands for no measure. */
const NO_DATA = -1e38;

export interface ShpShape {
  readonly kind: 'points' | 'lines' | 'rings' | 'patches';
  readonly parts: Coordinates[][];
  /** For patches: how each part is made into faces. */
  readonly partTypes: readonly number[];
}

/** By the last digit of the type. Ten more is the same with Z, and twenty more with M. */
const KINDS: Readonly<Record<number, ShpShape['kind'] | undefined>> = {
  1: 'points',
  3: 'lines',
  5: 'rings',
  8: 'points',
};

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * Where each record starts. The index knows best: an editor puts a changed shape at the end of the file,
 * and leaves the old one where it was.
 */
export function recordOffsets(shp: Uint8Array, shx: Uint8Array | undefined, context: ReadContext): number[] {
  const view = viewOf(shp);
  const offsets: number[] = [];
  if (shx && shx.length > FILE_HEADER) {
    const index = viewOf(shx);
    for (let at = FILE_HEADER; at + 8 <= shx.length; at += 8) offsets.push(2 * index.getUint32(at));
    const fits = (offset: number, i: number): boolean =>
      offset >= FILE_HEADER &&
      offset + RECORD_HEADER <= shp.length &&
      view.getUint32(offset + 4) === index.getUint32(FILE_HEADER + 8 * i + 4);
    if (offsets.every(fits)) return offsets;
    context.warn(
      'ignored',
      'The .shx does not match the .shp, so the shapes were read in their stored order.',
    );
    offsets.length = 0;
  }
  // Every record holds at least its type, so a length of 0 is padding.
  for (
    let at = FILE_HEADER;
    at + RECORD_HEADER <= shp.length && view.getUint32(at + 4) > 0;
    at += RECORD_HEADER + 2 * view.getUint32(at + 4)
  )
    offsets.push(at);
  return offsets;
}

/** Undefined for a null shape. Throws `Unusable` for a damaged one. */
export async function readShape(
  file: DataView,
  offset: number,
  context: ReadContext,
): Promise<ShpShape | undefined> {
  const start = offset + RECORD_HEADER;
  const end = start + 2 * file.getUint32(offset + 4);
  const need = (at: number): void => {
    if (at > end || end > file.byteLength) throw new Unusable('its record is damaged or cut short');
  };
  need(start + 4);
  const type = file.getUint32(start, true);
  if (type === 0) return undefined;
  const kind = type === MULTIPATCH ? 'patches' : type < 30 ? KINDS[type % 10] : undefined;
  if (!kind) throw new Unusable(`its shape type, ${type}, is unknown`);

  const isPoint = kind === 'points' && type % 10 === 1;
  // All but a point have a box, and then counts.
  let at = start + (isPoint ? 4 : 36);
  const nextInteger = (): number => {
    need(at + 4);
    at += 4;
    return file.getUint32(at - 4, true);
  };
  const partCount = kind === 'points' ? 0 : nextInteger();
  const count = isPoint ? 1 : nextInteger();
  need(at + 4 * partCount + 16 * count);
  enforce(context.limits, 'positions', count);
  const starts = kind === 'points' ? [0] : Array.from({ length: partCount }, nextInteger);
  const partTypes = kind === 'patches' ? starts.map(nextInteger) : [];
  if (starts.some((first, i) => first > (starts[i + 1] ?? count)))
    throw new Unusable('its parts are out of order');

  // Heights and measures follow as lists of their own, each after its range. Measures may be left out.
  const range = isPoint ? 0 : 16;
  const hasZ = type === MULTIPATCH || (type > 10 && type < 20);
  const zAt = at + 16 * count + range;
  const mAt = hasZ ? zAt + 8 * count + range : zAt;
  const hasM = type > 10 && mAt + 8 * count <= end;
  need(hasZ ? zAt + 8 * count : at + 16 * count);
  const valueAt = (place: number): number => {
    const value = file.getFloat64(place, true);
    return value < NO_DATA ? NaN : value;
  };
  const parts: Coordinates[][] = [];
  for (const [part, first] of starts.entries()) {
    const positions: Coordinates[] = [];
    for (let i = first; i < (starts[part + 1] ?? count); i++) {
      const x = valueAt(at + 16 * i);
      const y = valueAt(at + 16 * i + 8);
      const z = hasZ ? valueAt(zAt + 8 * i) : NaN;
      positions.push(hasM ? [x, y, z, valueAt(mAt + 8 * i)] : hasZ ? [x, y, z] : [x, y]);
      if (i % BATCH === BATCH - 1) await context.pause();
    }
    parts.push(positions);
  }
  return { kind, parts, partTypes };
}

const TRIANGLE_STRIP = 0;
const TRIANGLE_FAN = 1;
const INNER_RING = 3;
const FIRST_RING = 4;
const RING = 5;

/** A multipatch's faces, each as its outer ring and holes. */
export function facesOf({ parts, partTypes }: ShpShape): Coordinates[][][] {
  const faces: Coordinates[][][] = [];
  let open: Coordinates[][] | undefined;
  let takesRings = false;
  for (const [index, part] of parts.entries()) {
    const type = partTypes[index] & 15;
    if (type === TRIANGLE_STRIP || type === TRIANGLE_FAN) {
      open = undefined;
      for (let i = 2; i < part.length; i++) {
        const corners = [part[type === TRIANGLE_FAN ? 0 : i - 2], part[i - 1], part[i]];
        // A strip turns a corner by repeating a vertex.
        if (new Set(corners.map(([x, y, z]) => `${x} ${y} ${z}`)).size === 3) faces.push([corners]);
      }
    } else if (open && (type === INNER_RING || (type === RING && takesRings))) open.push(part);
    else {
      open = [part];
      takesRings = type === FIRST_RING;
      faces.push(open);
    }
  }
  return faces;
}
