import { includeBox, type Frustum } from '../view/box.js';

const BRANCHES = 8;
const PIECES_PER_LEAF = 8;
/** Up to this many pieces are all visited, which costs less than making boxes for them. */
const FEW_PIECES = 32;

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
  readonly #levels: Float64Array[] = [];

  constructor(count: number, include: Include) {
    this.#count = count;
    if (count <= FEW_PIECES) return;
    let top = boxesAround(count, PIECES_PER_LEAF, include);
    while (this.#levels.push(top) && top.length > 6 * BRANCHES) {
      const below = top;
      top = boxesAround(below.length / 6, BRANCHES, (child, boxes, offset) =>
        includeBox(boxes, offset, below, 6 * child),
      );
    }
  }

  /** Visits every piece that meets the frustum, and a few beside them. */
  search(frustum: Pick<Frustum, 'intersects'>, visit: (piece: number) => void): void {
    const descend = (depth: number, first: number): void => {
      if (depth < 0) {
        const end = this.#levels.length > 0 ? Math.min(first + PIECES_PER_LEAF, this.#count) : this.#count;
        for (let piece = first; piece < end; piece++) visit(piece);
        return;
      }
      const boxes = this.#levels[depth];
      for (let i = first; i < first + BRANCHES && 6 * i < boxes.length; i++)
        if (frustum.intersects(boxes, 6 * i))
          descend(depth - 1, i * (depth > 0 ? BRANCHES : PIECES_PER_LEAF));
    };
    descend(this.#levels.length - 1, 0);
  }
}
