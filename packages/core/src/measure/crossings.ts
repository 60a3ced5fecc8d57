/** Finds where straight segments on a plane cross. They must be in general position: no three ends in a line. */

export interface Segment {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

/** A box round a run of segments. Those that follow each other lie together, so halving the run halves the box. */
interface Run {
  readonly first: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
  readonly size: number;
  readonly halves?: readonly [Run, Run];
}

function runOf(segments: readonly Segment[], first: number, size: number): Run {
  if (size === 1) {
    const { x0, y0, x1, y1 } = segments[first];
    const left = Math.min(x0, x1);
    const bottom = Math.min(y0, y1);
    return { first, left, bottom, right: Math.max(x0, x1), top: Math.max(y0, y1), size, halves: undefined };
  }
  const a = runOf(segments, first, size >> 1);
  const b = runOf(segments, first + a.size, size - a.size);
  const left = Math.min(a.left, b.left);
  const bottom = Math.min(a.bottom, b.bottom);
  const right = Math.max(a.right, b.right);
  return { first, left, bottom, right, top: Math.max(a.top, b.top), size, halves: [a, b] };
}

/** Positive on the left of a segment, and in proportion to the distance from it. */
function sideOf({ x0, y0, x1, y1 }: Segment, x: number, y: number): number {
  return (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
}

/** The fraction along `a` at which the line through `b` cuts it, if it does so between its ends. */
function cutOf(a: Segment, b: Segment): number | undefined {
  const start = sideOf(b, a.x0, a.y0);
  const end = sideOf(b, a.x1, a.y1);
  return start * end < 0 ? start / (start - end) : undefined;
}

export class SegmentSet<Item extends Segment> {
  readonly #segments: readonly Item[];
  readonly #all: Run;

  /** There must be at least one. */
  constructor(segments: readonly Item[]) {
    this.#segments = segments;
    this.#all = runOf(segments, 0, segments.length);
  }

  /** Visits each pair that crosses, with the fraction along each. Segments that only share an end do not. */
  eachCrossing(visit: (a: Item, alongA: number, b: Item, alongB: number) => void): void {
    const between = (a: Run, b: Run): void => {
      if (a.left > b.right || b.left > a.right || a.bottom > b.top || b.bottom > a.top) return;
      if (a.size < b.size) return between(b, a);
      if (a.halves) {
        between(a.halves[0], b);
        return between(a.halves[1], b);
      }
      const one = this.#segments[a.first];
      const other = this.#segments[b.first];
      const alongOne = cutOf(one, other);
      const alongOther = cutOf(other, one);
      if (alongOne !== undefined && alongOther !== undefined) visit(one, alongOne, other, alongOther);
    };
    const within = ({ halves }: Run): void => {
      if (!halves) return;
      halves.forEach(within);
      between(...halves);
    };
    within(this.#all);
  }

  /** Visits each segment that passes straight below a point. */
  eachBelow(x: number, y: number, visit: (segment: Item) => void, run = this.#all): void {
    if (x < run.left || x >= run.right || y < run.bottom) return;
    if (run.halves) {
      for (const half of run.halves) this.eachBelow(x, y, visit, half);
      return;
    }
    const segment = this.#segments[run.first];
    if (sideOf(segment, x, y) > 0 === segment.x1 > segment.x0) visit(segment);
  }
}
