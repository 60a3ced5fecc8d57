import { includeBox, type Frustum } from '../view/box.js';

const BRANCHES = 8;

/** `count` boxes that hold nothing yet, six numbers each. */
export function emptyBoxes(count: number): Float64Array {
  const boxes = new Float64Array(6 * count);
  for (let i = 0; i < boxes.length; i++) boxes[i] = i % 6 < 3 ? Infinity : -Infinity;
  return boxes;
}

/** A static hierarchy over boxes whose order already keeps neighbours together. */
export class BoxTree {
  /** From the leaves up. */
  readonly #levels: Float64Array[];

  constructor(leaves: Float64Array) {
    this.#levels = [leaves];
    for (let below = leaves; below.length > 6 * BRANCHES;) {
      const level = emptyBoxes(Math.ceil(below.length / 6 / BRANCHES));
      for (let i = 0; i < below.length / 6; i++)
        includeBox(level, 6 * Math.floor(i / BRANCHES), below, 6 * i);
      this.#levels.push(level);
      below = level;
    }
  }

  search(frustum: Frustum, visit: (leaf: number) => void): void {
    const descend = (depth: number, first: number): void => {
      const boxes = this.#levels[depth];
      const end = Math.min(first + BRANCHES, boxes.length / 6);
      for (let i = first; i < end; i++) {
        if (!frustum.intersects(boxes, 6 * i)) continue;
        if (depth === 0) visit(i);
        else descend(depth - 1, i * BRANCHES);
      }
    };
    descend(this.#levels.length - 1, 0);
  }
}

const PIECES_PER_LEAF = 16;

/** Finds the segments, triangles or points of one drawable near a frustum. The tree is built on first use. */
export class PieceIndex {
  readonly #count: number;
  readonly #include: (piece: number, boxes: Float64Array, offset: number) => void;
  #tree: BoxTree | undefined;

  constructor(count: number, include: (piece: number, boxes: Float64Array, offset: number) => void) {
    this.#count = count;
    this.#include = include;
  }

  search(frustum: Frustum, visit: (piece: number) => void): void {
    const visitRange = (first: number, end: number): void => {
      for (let piece = first; piece < end; piece++) visit(piece);
    };
    if (this.#count <= 2 * PIECES_PER_LEAF) return visitRange(0, this.#count);
    if (!this.#tree) {
      const leaves = emptyBoxes(Math.ceil(this.#count / PIECES_PER_LEAF));
      for (let piece = 0; piece < this.#count; piece++)
        this.#include(piece, leaves, 6 * Math.floor(piece / PIECES_PER_LEAF));
      this.#tree = new BoxTree(leaves);
    }
    this.#tree.search(frustum, (leaf) =>
      visitRange(leaf * PIECES_PER_LEAF, Math.min((leaf + 1) * PIECES_PER_LEAF, this.#count)),
    );
  }
}
