import { includeBox, type Frustum } from '../view/box.js';

const BRANCHES = 8;
const PIECES_PER_LEAF = 8;

/** Grows the box that starts at `offset` to hold a piece. */
type Include = (piece: number, boxes: Float64Array, offset: number) => void;

/** One box, of six numbers, round each run of `size` pieces. */
function boxesAround(count: number, size: number, include: Include): Float64Array {
  const boxes = new Float64Array(6 * Math.ceil(count / size));
  for (let i = 0; i < boxes.length; i++) boxes[i] = i % 6 < 3 ? Infinity : -Infinity;
  for (let piece = 0; piece < count; piece++) include(piece, boxes, 6 * Math.floor(piece / size));
  return boxes;
}

/** A static hierarchy over segments, triangles, points or whole shapes, whose order keeps neighbours together. */
export class BoxTree {
  readonly #count: number;
  /** From the leaves up. */
  readonly #levels: Float64Array[];

  constructor(count: number, include: Include) {
    this.#count = count;
    this.#levels = [boxesAround(count, PIECES_PER_LEAF, include)];
    for (let below = this.#levels[0]; below.length > 6 * BRANCHES; this.#levels.push(below)) {
      const children = below;
      below = boxesAround(children.length / 6, BRANCHES, (child, boxes, offset) =>
        includeBox(boxes, offset, children, 6 * child),
      );
    }
  }

  /** Visits every piece that meets the frustum, and a few beside them. */
  search(frustum: Frustum, visit: (piece: number) => void): void {
    const descend = (depth: number, first: number): void => {
      const boxes = this.#levels[depth];
      const end = Math.min(first + BRANCHES, boxes.length / 6);
      for (let i = first; i < end; i++) {
        if (!frustum.intersects(boxes, 6 * i)) continue;
        if (depth > 0) descend(depth - 1, i * BRANCHES);
        else {
          const last = Math.min((i + 1) * PIECES_PER_LEAF, this.#count);
          for (let piece = i * PIECES_PER_LEAF; piece < last; piece++) visit(piece);
        }
      }
    };
    descend(this.#levels.length - 1, 0);
  }
}
