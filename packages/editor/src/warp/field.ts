/** The arithmetic of field morphing (Beier and Neely, 1992), on packed numbers. */
import { norm } from '@westerly/core/internal';

export interface WeightParameters {
  readonly a: number;
  readonly b: number;
  readonly p: number;
}

/** Edges are packed as x and y of the start, then x and y of the end. */
const EDGE = 4;

/** How much each of a set of edges counts at a point. */
export class Weigher {
  readonly #edges: Float64Array;
  readonly #a: number;
  readonly #b: number;
  /** For each edge: 1 / length², and (longest / length) to the power p. */
  readonly #factors: Float64Array;
  readonly #weights: Float64Array;

  constructor(edges: Float64Array, { a, b, p }: WeightParameters) {
    const lengths = Array.from({ length: edges.length / EDGE }, (_, i) =>
      norm(edges[EDGE * i + 2] - edges[EDGE * i], edges[EDGE * i + 3] - edges[EDGE * i + 1]),
    );
    const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
    this.#edges = edges;
    this.#a = a;
    this.#b = b;
    this.#factors = Float64Array.from(lengths.flatMap((length) => [length ** -2, (longest / length) ** p]));
    this.#weights = new Float64Array(lengths.length);
  }

  /** Weights that sum to 1, in an array that the next call reuses. */
  at(x: number, y: number): Float64Array {
    const edges = this.#edges;
    const factors = this.#factors;
    const weights = this.#weights;
    const b = this.#b;
    let least = Infinity;
    for (let i = 0, at = 0; i < weights.length; i++, at += EDGE) {
      const alongX = edges[at + 2] - edges[at];
      const alongY = edges[at + 3] - edges[at + 1];
      const toX = x - edges[at];
      const toY = y - edges[at + 1];
      const along = (toX * alongX + toY * alongY) * factors[2 * i];
      const share = along < 0 ? 0 : along > 1 ? 1 : along;
      const offX = toX - share * alongX;
      const offY = toY - share * alongY;
      const cost = (this.#a + Math.sqrt(offX * offX + offY * offY)) * factors[2 * i + 1];
      weights[i] = cost;
      if (cost < least) least = cost;
    }
    // Taken relative to the strongest, so that no power overflows however small `a` is.
    let sum = 0;
    for (let i = 0; i < weights.length; i++) {
      const ratio = least / weights[i];
      sum += weights[i] = b === 2 ? ratio * ratio : ratio ** b;
    }
    const inverse = 1 / sum;
    for (let i = 0; i < weights.length; i++) weights[i] *= inverse;
    return weights;
  }

  /** The weights at many points, point by point. */
  table(points: Float64Array): Float64Array {
    const count = this.#weights.length;
    const table = new Float64Array((count * points.length) / 2);
    for (let i = 0; 2 * i < points.length; i++)
      table.set(this.at(points[2 * i], points[2 * i + 1]), i * count);
    return table;
  }
}

/**
 * How far each edge's transform moves a point, as an affine function of the point. Working with
 * displacements, measured from the first edge, keeps digits far from the origin and makes no move exact.
 */
export class Displacements {
  readonly #originX: number;
  readonly #originY: number;
  /** For each edge: the rates with x and y and the constant, for the move in x and then in y. */
  readonly #terms: Float64Array;

  /** Edges of `from` beyond those of `to` stay where they are. */
  constructor(from: Float64Array, to: Float64Array) {
    const count = to.length / EDGE;
    this.#originX = from.at(0) ?? 0;
    this.#originY = from.at(1) ?? 0;
    this.#terms = new Float64Array(6 * count);
    for (let i = 0, at = 0; i < count; i++, at += EDGE) {
      const old = [from[at + 2] - from[at], from[at + 3] - from[at + 1]];
      const now = [to[at + 2] - to[at], to[at + 3] - to[at + 1]];
      const [oldLength, newLength] = [norm(old[0], old[1]), norm(now[0], now[1])];
      const [unitX, unitY] = [old[0] / oldLength, old[1] / oldLength];
      const turn = [unitY - now[1] / newLength, now[0] / newLength - unitX];
      for (let axis = 0; axis < 2; axis++) {
        const stretch = (now[axis] - old[axis]) / oldLength;
        const withX = stretch * unitX - turn[axis] * unitY;
        const withY = stretch * unitY + turn[axis] * unitX;
        const atStart = withX * (from[at] - this.#originX) + withY * (from[at + 1] - this.#originY);
        this.#terms.set([withX, withY, to[at + axis] - from[at + axis] - atStart], 6 * i + 3 * axis);
      }
    }
  }

  /** Moves every point in place. `weights` is a `Weigher`, or its table for these points. */
  move(points: Float64Array, weights: Weigher | Float64Array): void {
    if (weights instanceof Weigher) {
      for (let at = 0; at < points.length; at += 2)
        this.#moveOne(points, at, weights.at(points[at], points[at + 1]), 0);
      return;
    }
    const stride = ((2 * weights.length) / points.length) | 0;
    let [at, row] = [0, 0];
    for (; at + 6 <= points.length; at += 6, row += 3 * stride)
      this.#moveThree(points, at, weights, row, stride);
    for (; at < points.length; at += 2, row += stride) this.#moveOne(points, at, weights, row);
  }

  /** As `#moveOne`, for three points that share each reading of the terms, which is most of the cost. */
  #moveThree(points: Float64Array, at: number, weights: Float64Array, row: number, stride: number): void {
    const terms = this.#terms;
    const x0 = points[at] - this.#originX;
    const y0 = points[at + 1] - this.#originY;
    const x1 = points[at + 2] - this.#originX;
    const y1 = points[at + 3] - this.#originY;
    const x2 = points[at + 4] - this.#originX;
    const y2 = points[at + 5] - this.#originY;
    let moveX0 = 0;
    let moveY0 = 0;
    let moveX1 = 0;
    let moveY1 = 0;
    let moveX2 = 0;
    let moveY2 = 0;
    for (let i = row, term = 0; term < terms.length; i++, term += 6) {
      const weight0 = weights[i];
      const weight1 = weights[i + stride];
      const weight2 = weights[i + 2 * stride];
      let withX = terms[term];
      let withY = terms[term + 1];
      let constant = terms[term + 2];
      moveX0 += weight0 * (withX * x0 + withY * y0 + constant);
      moveX1 += weight1 * (withX * x1 + withY * y1 + constant);
      moveX2 += weight2 * (withX * x2 + withY * y2 + constant);
      withX = terms[term + 3];
      withY = terms[term + 4];
      constant = terms[term + 5];
      moveY0 += weight0 * (withX * x0 + withY * y0 + constant);
      moveY1 += weight1 * (withX * x1 + withY * y1 + constant);
      moveY2 += weight2 * (withX * x2 + withY * y2 + constant);
    }
    points[at] += moveX0;
    points[at + 1] += moveY0;
    points[at + 2] += moveX1;
    points[at + 3] += moveY1;
    points[at + 4] += moveX2;
    points[at + 5] += moveY2;
  }

  #moveOne(points: Float64Array, at: number, weights: Float64Array, row: number): void {
    const terms = this.#terms;
    const x = points[at] - this.#originX;
    const y = points[at + 1] - this.#originY;
    let moveX = 0;
    let moveY = 0;
    for (let i = row, term = 0; term < terms.length; i++, term += 6) {
      const weight = weights[i];
      moveX += weight * (terms[term] * x + terms[term + 1] * y + terms[term + 2]);
      moveY += weight * (terms[term + 3] * x + terms[term + 4] * y + terms[term + 5]);
    }
    points[at] += moveX;
    points[at + 1] += moveY;
  }
}
