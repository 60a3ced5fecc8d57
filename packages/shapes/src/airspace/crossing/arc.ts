import type { Vec3 } from '@westerly/core';
import {
  clamp,
  cross,
  dot,
  lerp,
  mix,
  nearestShare,
  normalize,
  separation,
  subtract,
} from '@westerly/core/internal';

/** Metres. An arc that bows less than this is taken to be straight. */
const STRAIGHT = 1e-4;
const SHORTEST_SPAN = 2 ** -40;

/** A piece of a curve in space, known to stay within `bow` metres of its chord. It is halved on demand. */
export class Arc {
  readonly from: number;
  readonly to: number;
  readonly start: Vec3;
  readonly end: Vec3;
  readonly middle: Vec3;
  readonly bow: number;
  /** It all lies within this many metres of `middle`. */
  readonly reach: number;
  readonly #curve: (fraction: number) => Vec3;
  #halves: readonly Arc[] | undefined;

  constructor(
    curve: (fraction: number) => Vec3,
    from: number,
    to: number,
    start = curve(from),
    end = curve(to),
  ) {
    this.#curve = curve;
    this.from = from;
    this.to = to;
    this.start = start;
    this.end = end;
    this.middle = curve((from + to) / 2);
    // Twice what the middle shows, for a curve that bends more towards one end.
    this.bow = 2 * separation(this.middle, mix(start, end, 0.5));
    this.reach = separation(start, end) / 2 + 1.5 * this.bow;
  }

  get isStraight(): boolean {
    return this.bow < STRAIGHT || this.to - this.from < SHORTEST_SPAN;
  }

  get halves(): readonly Arc[] {
    const half = (this.from + this.to) / 2;
    return (this.#halves ??= [
      new Arc(this.#curve, this.from, half, this.start, this.middle),
      new Arc(this.#curve, half, this.to, this.middle, this.end),
    ]);
  }

  /** The share of the way along the chord at which it comes nearest to a point. */
  nearestShare(point: Vec3): number {
    return nearestShare(this.start, this.end, point);
  }

  chordDistanceTo(point: Vec3): number {
    return separation(point, mix(this.start, this.end, this.nearestShare(point)));
  }
}

export function arcsOf(curve: (fraction: number) => Vec3, pieces = 1): Arc[] {
  return Array.from({ length: pieces }, (_, piece) => new Arc(curve, piece / pieces, (piece + 1) / pieces));
}

function gapBetweenChords(a: Arc, b: Arc): number {
  const [along, other] = [subtract(a.end, a.start), subtract(b.end, b.start)];
  const normal = cross(along, other);
  const share = dot(cross(subtract(b.start, a.start), other), normal) / dot(normal, normal);
  return Math.min(
    b.chordDistanceTo(mix(a.start, a.end, clamp(share || 0, 0, 1))),
    a.chordDistanceTo(b.start),
    a.chordDistanceTo(b.end),
    b.chordDistanceTo(a.start),
    b.chordDistanceTo(a.end),
  );
}

/** Reports each place where two arcs on the ellipsoid cross, as a fraction of each curve. Some come twice. */
export function crossArcs(a: Arc, b: Arc, found: (onA: number, onB: number) => void): void {
  if (separation(a.middle, b.middle) > a.reach + b.reach + STRAIGHT) return;
  if (gapBetweenChords(a, b) > a.bow + b.bow + STRAIGHT) return;
  if (!a.isStraight && (b.isStraight || a.bow > b.bow))
    for (const half of a.halves) crossArcs(half, b, found);
  else if (!b.isStraight) for (const half of b.halves) crossArcs(a, half, found);
  else {
    const sideways = normalize(cross(subtract(b.end, b.start), b.middle));
    const [before, after] = [a.start, a.end].map((point) => dot(subtract(point, b.start), sideways));
    // Running along a boundary is not crossing it.
    if (Math.abs(before - after) <= 1e-6 * a.reach) return;
    const share = clamp(before / (before - after), 0, 1);
    found(lerp(a.from, a.to, share), lerp(b.from, b.to, b.nearestShare(mix(a.start, a.end, share))));
  }
}
