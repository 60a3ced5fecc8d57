import type { Vec3 } from '@westerly/core';
import {
  BoxTree,
  includeBox,
  mix,
  nearestShare,
  RADIANS,
  separation,
  sortByPlace,
} from '@westerly/core/internal';
import { chordWithin, spansMeridian, type Arc, type Spot } from './arc.js';

type Boxes = ArrayLike<number>;

function writeBox({ start, end, bulge }: Arc, margin: number, boxes: Float64Array, at: number): void {
  for (let axis = 0; axis < 3; axis++) {
    boxes[at + axis] = Math.min(start.point[axis], end.point[axis]) - bulge - margin;
    boxes[at + axis + 3] = Math.max(start.point[axis], end.point[axis]) + bulge + margin;
  }
}

export function boxesMeet(a: Boxes, boxes: Boxes, at = 0): boolean {
  return (
    a[0] <= boxes[at + 3] &&
    a[3] >= boxes[at] &&
    a[1] <= boxes[at + 4] &&
    a[4] >= boxes[at + 1] &&
    a[2] <= boxes[at + 5] &&
    a[5] >= boxes[at + 2]
  );
}

function squaredGap(point: Vec3, boxes: Boxes, at: number): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++)
    sum += Math.max(boxes[at + axis] - point[axis], point[axis] - boxes[at + axis + 3], 0) ** 2;
  return sum;
}

/** The greatest of ax + by over a box. */
function farthest(a: number, b: number, boxes: Boxes, at: number): number {
  return a * boxes[a > 0 ? at + 3 : at] + b * boxes[b > 0 ? at + 4 : at + 1];
}

const fromChord = ({ start, end }: Arc, point: Vec3): number =>
  separation(point, mix(start.point, end.point, nearestShare(start.point, end.point, point)));

/** Finds things by their arcs. Its boxes are in space, where 180° and the poles are nothing special. */
export class ArcIndex<Item extends { readonly arc: Arc }> {
  /** Neighbours are together. */
  readonly items: readonly Item[];
  readonly #boxes: Float64Array;
  readonly #tree: BoxTree;
  readonly #query = new Float64Array(6);
  readonly #meetsQuery = { intersects: (boxes: Boxes, at = 0): boolean => boxesMeet(this.#query, boxes, at) };

  constructor(items: readonly Item[]) {
    const centers = new Float64Array(3 * items.length);
    const order = new Uint32Array(items.length);
    items.forEach(({ arc }, i) => {
      for (let axis = 0; axis < 3; axis++)
        centers[3 * i + axis] = arc.start.point[axis] + arc.end.point[axis];
      order[i] = i;
    });
    sortByPlace(order, centers);
    this.items = items.map((_, i) => items[order[i]]);
    const boxes = (this.#boxes = new Float64Array(6 * items.length));
    this.items.forEach(({ arc }, i) => writeBox(arc, 0, boxes, 6 * i));
    this.#tree = new BoxTree(items.length, (i, target, at) => includeBox(target, at, boxes, 6 * i));
  }

  /** Visits every item whose box passes a test. */
  search(intersects: (boxes: Boxes, at: number) => boolean, visit: (item: Item) => void): void {
    this.#tree.search({ intersects }, (i) => intersects(this.#boxes, 6 * i) && visit(this.items[i]));
  }

  /** Visits all that may come within `margin` metres of an arc. The visitor must not call this again. */
  nearArc(arc: Arc, margin: number, visit: (item: Item) => void): void {
    writeBox(arc, margin, this.#query, 0);
    this.#tree.search(
      this.#meetsQuery,
      (i) => boxesMeet(this.#query, this.#boxes, 6 * i) && visit(this.items[i]),
    );
  }

  /** Visits all that may come within `margin` metres of a point. */
  nearPoint(point: Vec3, margin: number, visit: (item: Item) => void): void {
    this.search((boxes, at) => squaredGap(point, boxes, at) <= margin * margin, visit);
  }

  acrossMeridian(longitude: number): Item[] {
    const [x, y] = [Math.cos(longitude * RADIANS), Math.sin(longitude * RADIANS)];
    const found: Item[] = [];
    // A millimetre allows for rounding.
    this.search(
      (boxes, at) =>
        Math.min(farthest(x, y, boxes, at), farthest(-y, x, boxes, at), farthest(y, -x, boxes, at)) >= -1e-3,
      (item) => spansMeridian(item.arc.from, item.arc.to, longitude) && found.push(item),
    );
    return found;
  }

  /** The item whose chord is nearest a point, within `limit` metres. It is quick, and its arc is near if not nearest. */
  roughlyNearest(point: Vec3, limit = Infinity): Item | undefined {
    let best: Item | undefined;
    let reach = limit;
    this.search(
      (boxes, at) => squaredGap(point, boxes, at) < reach * reach,
      (item) => {
        const gap = fromChord(item.arc, point);
        if (gap < reach) [best, reach] = [item, gap];
      },
    );
    return best;
  }

  /** Metres along the ellipsoid from a spot to the nearest arc, or `limit` if none is nearer. */
  distanceTo(spot: Spot, limit = Infinity): number {
    let best = limit;
    let reach = chordWithin(best);
    const measure = ({ arc }: Item): void => {
      if (fromChord(arc, spot.point) - arc.bulge > reach) return;
      best = Math.min(best, arc.nearestTo(spot).distance);
      reach = chordWithin(best);
    };
    const likely = this.roughlyNearest(spot.point, reach);
    if (likely) measure(likely);
    this.search((boxes, at) => squaredGap(spot.point, boxes, at) <= reach * reach, measure);
    return best;
  }
}
