import type { PbfReader } from 'pbf';
import { LINE, POINT, POLYGON, type PackedFeatures } from './tile-layer.js';

const MOVE_TO = 1;
const LINE_TO = 2;
const CLOSE_PATH = 7;
/** Tile units: the most that 32 bits hold. */
export const FARTHEST = 2 ** 31 - 1;

type PackedGeometry = Pick<PackedFeatures, 'types' | 'boxes' | 'firstPart' | 'firstPoint' | 'points'>;

/** Runs the drawing commands of a layer's features, and packs the points that they give. */
export class GeometryPacker {
  readonly #reader: PbfReader;
  readonly #types: Uint8Array;
  readonly #boxes: Int32Array;
  readonly #firstPart: Uint32Array;
  readonly #firstPoint: Uint32Array;
  readonly #points: Int32Array;
  #count = 0;

  /** A coordinate takes at least one of the `bytes`, and a part at least two. */
  constructor(reader: PbfReader, features: number, bytes: number) {
    this.#reader = reader;
    this.#types = new Uint8Array(features);
    this.#boxes = new Int32Array(4 * features);
    this.#firstPart = new Uint32Array(features + 1);
    this.#firstPoint = new Uint32Array((bytes >> 1) + 1);
    this.#points = new Int32Array(bytes + (bytes >> 1));
  }

  /** Returns false, and adds nothing, for a geometry that is empty or of an unknown kind. */
  add(type: number, start: number, end: number): boolean {
    if (type < POINT || type > POLYGON) return false;
    const reader = this.#reader;
    const points = this.#points;
    const firstPoint = this.#firstPoint;
    const firstPart = this.#firstPart[this.#count];
    let parts = firstPart;
    let at = firstPoint[parts];
    let x = 0;
    let y = 0;
    let isOpen = false;
    for (reader.pos = start; reader.pos < end;) {
      const word = reader.readVarint();
      const command = word & 7;
      if (command === CLOSE_PATH && isOpen) {
        // Version 1 lets a line be closed.
        if (type === LINE) {
          points[at++] = points[firstPoint[parts - 1]];
          points[at++] = points[firstPoint[parts - 1] + 1];
        }
        isOpen = false;
        continue;
      }
      if (command !== MOVE_TO && !(command === LINE_TO && isOpen))
        throw new Error('a geometry has a command that is unknown or out of place');
      for (let left = word >>> 3; left > 0; left--) {
        x += reader.readSVarint();
        y += reader.readSVarint();
        if (reader.pos > end) throw new Error('a geometry ends in the middle of a command');
        if (Math.abs(x) > FARTHEST || Math.abs(y) > FARTHEST)
          throw new Error('a point is far outside the tile');
        if (command === MOVE_TO && (type !== POINT || parts === firstPart)) firstPoint[parts++] = at;
        isOpen = true;
        points[at++] = x;
        points[at++] = y;
      }
    }
    if (parts === firstPart) return false;
    firstPoint[parts] = at;
    this.#writeBox(firstPoint[firstPart], at);
    this.#types[this.#count] = type;
    this.#firstPart[++this.#count] = parts;
    return true;
  }

  finish(): PackedGeometry {
    const count = this.#count;
    const parts = this.#firstPart[count];
    return {
      types: this.#types.subarray(0, count),
      boxes: this.#boxes.subarray(0, 4 * count),
      firstPart: this.#firstPart.subarray(0, count + 1),
      firstPoint: this.#firstPoint.slice(0, parts + 1),
      points: this.#points.slice(0, this.#firstPoint[parts]),
    };
  }

  #writeBox(from: number, to: number): void {
    const points = this.#points;
    const boxes = this.#boxes;
    const box = 4 * this.#count;
    for (let axis = 0; axis < 2; axis++) {
      let least = points[from + axis];
      let most = least;
      for (let at = from + axis + 2; at < to; at += 2) {
        least = Math.min(least, points[at]);
        most = Math.max(most, points[at]);
      }
      boxes[box + axis] = least;
      boxes[box + axis + 2] = most;
    }
  }
}
