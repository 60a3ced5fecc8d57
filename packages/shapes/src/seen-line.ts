/**
 * A line as the eye follows it. A noisy track is far longer than it looks, so dashes and arrows that were
 * measured along it would crowd together. They are measured along a line that cuts through its tangles.
 */
import { clamp, norm } from '@westerly/core/internal';

/** A line of no more segments than this is taken as it is. */
export const FEWEST_TANGLED = 16;
/** Pixels. A stretch that strays no farther than this from its chord looks straight. */
const STRAIGHT = 0.25;
/** Pixels. A tangle stays within this of its chord, or within half the line's width if that is more. */
const TANGLE_SIZE = 4;
/** A tangle is longer than its chord by this ratio, and by this many times its size, which no smooth bend is. */
const TANGLE_RATIO = 1.15;
const TANGLE_SURPLUS = 3.2;
/** Its steps are at most this many times its size. A line that goes back along itself in long legs is no tangle. */
const LONGEST_STEP = 3;

export function distanceToChord(points: Float64Array, point: number, start: number, end: number): number {
  const x = points[3 * point] - points[3 * start];
  const y = points[3 * point + 1] - points[3 * start + 1];
  const z = points[3 * point + 2] - points[3 * start + 2];
  const dx = points[3 * end] - points[3 * start];
  const dy = points[3 * end + 1] - points[3 * start + 1];
  const dz = points[3 * end + 2] - points[3 * start + 2];
  const along = clamp((x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz || 1), 0, 1);
  return norm(x - dx * along, y - dy * along, z - dz * along);
}

/** The last index, from 0 to `highest`, whose rising value is not above the target; 0 if there is none. */
export function lastAtOrBelow(highest: number, valueAt: (index: number) => number, target: number): number {
  let low = 0;
  let high = highest;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (valueAt(middle) <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A line at one scale. Its points are known by their indices in the whole line. */
export class SeenLine {
  /** The points that it runs through, in order. */
  readonly kept = [0];
  /** Metres along it to each of them. */
  readonly distances = [0];
  /** For each of them, whether the stretch that ends there cuts through a tangle. */
  readonly cutsTangle = [false];

  get length(): number {
    return this.distances[this.distances.length - 1];
  }

  keeps(point: number): boolean {
    return this.kept[this.#stretchAt(point)] === point;
  }

  /** For a point that is not kept. */
  isTangled(point: number): boolean {
    return this.cutsTangle[this.#stretchAt(point) + 1];
  }

  #stretchAt(point: number): number {
    return lastAtOrBelow(this.kept.length - 1, (i) => this.kept[i], point);
  }
}

/**
 * Douglas–Peucker's division of a line of a few hundred points, from which it is read at any scale. The
 * whole line is stretch 0, and the stretches before and after a dividing point p are 2p - 1 and 2p.
 */
export class LineTree {
  readonly #last: number;
  /** For each stretch: the point that divides it, and the metres by which that strays from its chord. */
  readonly #dividers: Uint16Array;
  readonly #errors: Float32Array;
  /** The metres of its chord, and its size if it is a tangle, else Infinity. */
  readonly #chords: Float32Array;
  readonly #tangleSizes: Float32Array;

  /** `points` are x, y and z in metres, and `distances` are metres along the line to each. */
  constructor(points: Float64Array, distances: readonly number[]) {
    this.#last = distances.length - 1;
    this.#dividers = new Uint16Array(2 * this.#last);
    this.#errors = new Float32Array(2 * this.#last);
    this.#chords = new Float32Array(2 * this.#last);
    this.#tangleSizes = new Float32Array(2 * this.#last);
    this.#divide(points, distances, 0, 0, this.#last);
  }

  /** `width` is the line's, in pixels. */
  seenAt(metresPerPixel: number, width: number): SeenLine {
    const seen = new SeenLine();
    const largestTangle = Math.max(TANGLE_SIZE, width / 2) * metresPerPixel;
    const follow = (stretch: number, end: number): void => {
      const divider = this.#dividers[stretch];
      const isTangle = this.#tangleSizes[stretch] <= largestTangle;
      if (divider > 0 && !isTangle && this.#errors[stretch] > STRAIGHT * metresPerPixel) {
        follow(2 * divider - 1, divider);
        follow(2 * divider, end);
        return;
      }
      seen.kept.push(end);
      seen.distances.push(seen.length + this.#chords[stretch]);
      seen.cutsTangle.push(isTangle);
    };
    follow(0, this.#last);
    return seen;
  }

  #divide(
    points: Float64Array,
    distances: readonly number[],
    stretch: number,
    start: number,
    end: number,
  ): void {
    const length = distances[end] - distances[start];
    this.#chords[stretch] = length;
    this.#tangleSizes[stretch] = Infinity;
    if (end - start < 2) return;

    let divider = (start + end) >> 1;
    let error = 0;
    let longestStep = distances[end] - distances[end - 1];
    for (let point = start + 1; point < end; point++) {
      longestStep = Math.max(longestStep, distances[point] - distances[point - 1]);
      const stray = distanceToChord(points, point, start, end);
      if (stray <= error) continue;
      error = stray;
      divider = point;
    }
    const chord = distanceToChord(points, end, start, start);
    this.#dividers[stretch] = divider;
    this.#errors[stretch] = error;
    this.#chords[stretch] = chord;
    if (length > TANGLE_RATIO * chord + TANGLE_SURPLUS * error)
      this.#tangleSizes[stretch] = Math.max(error, longestStep / LONGEST_STEP);
    this.#divide(points, distances, 2 * divider - 1, start, divider);
    this.#divide(points, distances, 2 * divider, divider, end);
  }
}
