import { fromCartesian, type Position } from '@westerly/core';
import { EQUATORIAL_RADIUS, norm, writeCartesian, type PackedColor } from '@westerly/core/internal';
import type { PackedPositions } from '../packed-positions.js';
import { distanceToChord, LineTree } from '../seen-line.js';

/** Segments in a block. A live track redraws only its last block, and each block has its own level of detail. */
export const BLOCK_SEGMENTS = 512;

/** Of 255. A position whose colour is further than this from a blend of its neighbours' is worth keeping. */
const COLOR_TOLERANCE = 6;

/** How much each position of a block matters, from Douglas–Peucker. Neither number grows down the hierarchy. */
export interface Ranking {
  /** Metres by which the line would be wrong without it. */
  readonly errors: Float32Array;
  /** Metres along the line between the positions that it divides. */
  readonly spans: Float32Array;
}

/** A run of a path's positions, with what has been worked out about it. It is replaced, never changed. */
export class PathBlock {
  /** The indices of its first and last positions. Neighbouring blocks share one. */
  readonly first: number;
  readonly last: number;
  readonly #positions: PackedPositions;
  readonly #clamped: boolean;
  #measures: { center: Position; radius: number; distances: number[]; longest: number } | undefined;
  #ranking: Ranking | undefined;
  #tree: LineTree | undefined;

  constructor(positions: PackedPositions, first: number, last: number, clamped: boolean) {
    this.#positions = positions;
    this.first = first;
    this.last = last;
    this.#clamped = clamped;
  }

  /** With an altitude in the path's own mode. */
  get center(): Position {
    return this.#measure().center;
  }

  /** Metres from the centre within which the line stays, apart from the rise and fall of the ground. */
  get radius(): number {
    return this.#measure().radius;
  }

  /** Metres from its first position to each. Near enough for spacing and dashes, not for measuring. */
  get distances(): readonly number[] {
    return this.#measure().distances;
  }

  get length(): number {
    return this.distances[this.last - this.first];
  }

  get longestSegment(): number {
    return this.#measure().longest;
  }

  /** Made only for a path with dashes or spaced arrows. */
  get tree(): LineTree {
    return (this.#tree ??= new LineTree(this.#points(), this.distances));
  }

  rank(colors: readonly PackedColor[] | undefined): Ranking {
    if (this.#ranking) return this.#ranking;
    const [points, distances, count] = [this.#points(), this.distances, this.last - this.first + 1];
    const errors = new Float32Array(count).fill(Infinity);
    const spans = new Float32Array(count).fill(Infinity);
    const stack = [0, count - 1];
    while (stack.length > 0) {
      const end = stack.pop() as number;
      const start = stack.pop() as number;
      if (end - start < 2) continue;
      const span = distances[end] - distances[start];
      let worst = (start + end) >> 1;
      // A straight run is split in the middle, so that limiting spans thins it evenly.
      let error = span * 1e-7;
      for (let i = start + 1; i < end; i++) {
        let stray = distanceToChord(points, i, start, end);
        if (colors) {
          const fraction = (distances[i] - distances[start]) / (span || 1);
          const gap = colorGap(
            colors[this.first + start],
            colors[this.first + end],
            fraction,
            colors[this.first + i],
          );
          if (gap > COLOR_TOLERANCE) stray = Math.max(stray, (span * gap) / 255);
        }
        if (stray > error) [error, worst] = [stray, i];
      }
      errors[worst] = Math.min(error, errors[start], errors[end]);
      spans[worst] = span;
      stack.push(start, worst, worst, end);
    }
    return (this.#ranking = { errors, spans });
  }

  /** Not kept: for a long track they would double the memory. */
  #points(): Float64Array {
    const positions = this.#positions;
    const points = new Float64Array(3 * (this.last - this.first + 1));
    for (let to = 0, at = 3 * this.first; to < points.length; to += 3, at += 3) {
      writeCartesian(
        positions[at],
        positions[at + 1],
        this.#clamped ? 0 : positions[at + 2] || 0,
        points,
        to,
      );
    }
    return points;
  }

  #measure(): { center: Position; radius: number; distances: number[]; longest: number } {
    if (this.#measures) return this.#measures;
    const points = this.#points();
    const count = points.length / 3;
    const distances = [0];
    let longest = 0;
    for (let at = 3; at < points.length; at += 3) {
      const chord = norm(
        points[at] - points[at - 3],
        points[at + 1] - points[at - 2],
        points[at + 2] - points[at - 1],
      );
      const length = Math.max(
        chord,
        2 * EQUATORIAL_RADIUS * Math.asin(Math.min(chord / (2 * EQUATORIAL_RADIUS), 1)),
      );
      longest = Math.max(longest, length);
      distances.push(distances[distances.length - 1] + length);
    }
    const middle = 3 * Math.floor((count - 1) / 2);
    const toward = count % 2 === 0 ? 3 : 0;
    const [x, y, z] = [0, 1, 2].map((axis) => (points[middle + axis] + points[middle + toward + axis]) / 2);
    let radius = 0;
    for (let at = 0; at < points.length; at += 3)
      radius = Math.max(radius, norm(points[at] - x, points[at + 1] - y, points[at + 2] - z));
    // A curved segment bulges from its chord; a rhumb line most of all.
    radius += longest * Math.min(longest / EQUATORIAL_RADIUS, 1) * 0.5;
    return (this.#measures = { center: fromCartesian([x, y, z]), radius, distances, longest });
  }
}

function colorGap(from: PackedColor, to: PackedColor, fraction: number, actual: PackedColor): number {
  let gap = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const blend = ((from >>> shift) & 255) * (1 - fraction) + ((to >>> shift) & 255) * fraction;
    gap = Math.max(gap, Math.abs(blend - ((actual >>> shift) & 255)));
  }
  return gap;
}
