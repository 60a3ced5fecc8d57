import { norm, type Vec3 } from '../geo/vector.js';

/** An axis-aligned box as six numbers: the least x, y and z, then the greatest. */
export type Box = number[];
type Boxes = Box | Float64Array;

export function emptyBox(): Box {
  return [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
}

/** Grows the box that starts at `offset` to hold the point that starts at `at`. */
export function includePoint(boxes: Boxes, offset: number, points: ArrayLike<number>, at: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const value = points[at + axis];
    if (value < boxes[offset + axis]) boxes[offset + axis] = value;
    if (value > boxes[offset + axis + 3]) boxes[offset + axis + 3] = value;
  }
}

export function includeBox(boxes: Boxes, offset: number, other: ArrayLike<number>, at = 0): void {
  includePoint(boxes, offset, other, at);
  includePoint(boxes, offset, other, at + 3);
}

export function boxAround(points: ArrayLike<number>): Box {
  const box = emptyBox();
  for (let at = 0; at < points.length; at += 3) includePoint(box, 0, points, at);
  return box;
}

export function boxCenter(box: Box): Vec3 {
  return [(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2];
}

export function boxRadius(box: Box): number {
  return norm(box[3] - box[0], box[4] - box[1], box[5] - box[2]) / 2;
}

/** A convex volume. Each plane is four numbers, with the inside where ax + by + cz + d ≥ 0. */
export class Frustum {
  readonly #planes: readonly number[];

  constructor(planes: readonly number[]) {
    this.#planes = planes;
  }

  /** May say yes to a box just outside a corner, never no to one inside. */
  intersects(boxes: Boxes, offset = 0): boolean {
    const planes = this.#planes;
    for (let i = 0; i < planes.length; i += 4) {
      const a = planes[i];
      const b = planes[i + 1];
      const c = planes[i + 2];
      const deepest =
        a * boxes[a > 0 ? offset + 3 : offset] +
        b * boxes[b > 0 ? offset + 4 : offset + 1] +
        c * boxes[c > 0 ? offset + 5 : offset + 2];
      if (deepest + planes[i + 3] < 0) return false;
    }
    return true;
  }
}
