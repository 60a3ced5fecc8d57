import { lerp } from '@westerly/core/internal';
import type { ImagePoint } from './image-pyramid.js';

/** Cells reach this share past their edges, so that rounding leaves no gap between them. */
const OVERLAP = 1e-7;
/** A tangled mesh gets fewer bins, to keep its index within this many entries. */
const MOST_ENTRIES = 1_000_000;

interface Bins {
  readonly side: number;
  readonly scaleX: number;
  readonly scaleY: number;
  /** The cells of bin `i` are those of `cells` from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  readonly cells: Int32Array;
}

/** A grid of bilinear cells in a plane, which finds the place on the image for a point. */
export class PlaneMesh {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
  readonly #columns: number;
  readonly #rows: number;
  readonly #points: Float64Array;
  /** Left, bottom, right and top for each cell, by the index of its first vertex. */
  readonly #boxes: Float64Array;
  #bins: Bins | undefined;

  /** `points` has x and y for each vertex, row by row. */
  constructor(columns: number, rows: number, points: Float64Array) {
    this.#columns = columns;
    this.#rows = rows;
    this.#points = points;
    const boxes = (this.#boxes = new Float64Array(4 * columns * (rows - 1)));
    const bounds = [Infinity, Infinity, -Infinity, -Infinity];
    for (let cell = 0; cell < columns * (rows - 1); cell++) {
      for (let axis = 0; axis < 2 && cell % columns < columns - 1; axis++) {
        const at = 2 * cell + axis;
        const below = at + 2 * columns;
        const least = Math.min(points[at], points[at + 2], points[below], points[below + 2]);
        const most = Math.max(points[at], points[at + 2], points[below], points[below + 2]);
        boxes[4 * cell + axis] = least;
        boxes[4 * cell + axis + 2] = most;
        bounds[axis] = Math.min(bounds[axis], least);
        bounds[axis + 2] = Math.max(bounds[axis + 2], most);
      }
    }
    [this.left, this.bottom, this.right, this.top] = bounds;
  }

  /**
   * Whether the mesh covers a point. If so, `found` gets the place on the image, and its rates of change
   * with x (across) and y (down). Where the mesh folds, the cell that comes last is on top.
   */
  locate(x: number, y: number, found: ImagePoint): boolean {
    if (!(x >= this.left && x <= this.right && y >= this.bottom && y <= this.top)) return false;
    const { side, scaleX, scaleY, starts, cells } = (this.#bins ??= this.#makeBins());
    const boxes = this.#boxes;
    const bin = (((y - this.bottom) * scaleY) | 0) * side + (((x - this.left) * scaleX) | 0);
    for (let entry = starts[bin]; entry < starts[bin + 1]; entry++) {
      const at = 4 * cells[entry];
      if (x < boxes[at] || y < boxes[at + 1] || x > boxes[at + 2] || y > boxes[at + 3]) continue;
      if (this.#invert(cells[entry], x, y, found)) return true;
    }
    return false;
  }

  /** The point for a place on the image. */
  pointAt(u: number, v: number): number[] {
    const [points, columns] = [this.#points, this.#columns];
    const [x, y] = [u * (columns - 1), v * (this.#rows - 1)];
    const [column, row] = [Math.min(Math.floor(x), columns - 2), Math.min(Math.floor(y), this.#rows - 2)];
    return [0, 1].map((axis) => {
      const along = (at: number): number => lerp(points[at], points[at + 2], x - column);
      const first = 2 * (row * columns + column) + axis;
      return lerp(along(first), along(first + 2 * columns), y - row);
    });
  }

  /** Solves point = corner + s × along + t × down + s × t × twist, which is a quadratic in t. */
  #invert(cell: number, x: number, y: number, found: ImagePoint): boolean {
    const points = this.#points;
    const columns = this.#columns;
    const at = 2 * cell;
    const below = at + 2 * columns;
    const alongX = points[at + 2] - points[at];
    const alongY = points[at + 3] - points[at + 1];
    const downX = points[below] - points[at];
    const downY = points[below + 1] - points[at + 1];
    const twistX = points[below + 2] - points[below] - alongX;
    const twistY = points[below + 3] - points[below + 1] - alongY;
    const toX = x - points[at];
    const toY = y - points[at + 1];
    const a = twistX * downY - twistY * downX;
    const b = alongX * downY - alongY * downX + toX * twistY - toY * twistX;
    const c = toX * alongY - toY * alongX;
    // This form of the roots keeps its digits when the cell is nearly a parallelogram. No root gives NaN.
    const q = -0.5 * (b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c));
    for (let root = 0; root < 2; root++) {
      const t = root === 0 ? c / q : q / a;
      if (!(t >= -OVERLAP && t <= 1 + OVERLAP)) continue;
      const rowX = alongX + twistX * t;
      const rowY = alongY + twistY * t;
      const s = ((toX - downX * t) * rowX + (toY - downY * t) * rowY) / (rowX * rowX + rowY * rowY);
      if (!(s >= -OVERLAP && s <= 1 + OVERLAP)) continue;
      const columnX = downX + twistX * s;
      const columnY = downY + twistY * s;
      const inverse = 1 / (rowX * columnY - rowY * columnX);
      const width = 1 / (columns - 1);
      const height = 1 / (this.#rows - 1);
      const row = (cell / columns) | 0;
      found.u = (cell - row * columns + s) * width;
      found.v = (row + t) * height;
      found.uAcross = columnY * inverse * width;
      found.uDown = -columnX * inverse * width;
      found.vAcross = -rowY * inverse * height;
      found.vDown = rowX * inverse * height;
      return true;
    }
    return false;
  }

  #makeBins(side = Math.ceil(1.5 * Math.sqrt((this.#columns - 1) * (this.#rows - 1)))): Bins {
    const { left, bottom } = this;
    const [boxes, columns] = [this.#boxes, this.#columns];
    // Just short of `side`, so that the far edges fall in the last bins.
    const scaleX = this.right > left ? (side - 1e-6) / (this.right - left) : 0;
    const scaleY = this.top > bottom ? (side - 1e-6) / (this.top - bottom) : 0;
    const eachEntry = (visit: (bin: number, cell: number) => void): boolean => {
      for (let cell = 0, entries = 0; 4 * cell < boxes.length; cell++) {
        if (cell % columns === columns - 1) continue;
        const first = ((boxes[4 * cell] - left) * scaleX) | 0;
        const last = ((boxes[4 * cell + 2] - left) * scaleX) | 0;
        const lastRow = ((boxes[4 * cell + 3] - bottom) * scaleY) | 0;
        for (let row = ((boxes[4 * cell + 1] - bottom) * scaleY) | 0; row <= lastRow; row++) {
          for (let column = first; column <= last; column++, entries++) visit(row * side + column, cell);
        }
        if (side > 1 && entries > MOST_ENTRIES + boxes.length * 4) return false;
      }
      return true;
    };
    const starts = new Int32Array(side * side + 1);
    if (!eachEntry((bin) => starts[bin]++)) return this.#makeBins(Math.ceil(side / 2));
    for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
    const cells = new Int32Array(starts[side * side]);
    eachEntry((bin, cell) => (cells[--starts[bin]] = cell));
    return { side, scaleX, scaleY, starts, cells };
  }
}
