import { interpolate, type PathType, type Position } from '@westerly/core';
import { separation, toCartesian } from '@westerly/core/internal';

export interface Bending {
  readonly move: (position: Position) => Position;
  /** Metres by which the result may stray from the true warped line. */
  readonly tolerance: number;
  /** Metres. A longer piece is looked into even if its middle is in line, since a warp can be very local. */
  readonly spacing: number;
}

/** Each edge gains fewer than 2 to this power positions. */
const DEEPEST = 12;

const chord = (a: Position, b: Position): number =>
  separation(toCartesian([a[0], a[1]]), toCartesian([b[0], b[1]]));

/** Warps a line or a ring, and adds positions where its edges bend. */
export function warpLine(
  positions: readonly Position[],
  pathType: PathType,
  closed: boolean,
  { move, tolerance, spacing }: Bending,
): Position[] {
  type Pair = readonly [before: Position, after: Position];
  const between = (start: Pair, end: Pair, depth: number): Position[] => {
    const length = chord(start[0], end[0]);
    if (depth === DEEPEST || length <= tolerance) return [];
    const halfway = interpolate(start[0], end[0], 0.5, pathType);
    const middle: Pair = [halfway, move(halfway)];
    // Half is left for what the samples miss.
    const inLine = chord(middle[1], interpolate(start[1], end[1], 0.5, pathType)) <= tolerance / 2;
    if (inLine && length <= spacing) return [];
    const [first, second] = [between(start, middle, depth + 1), between(middle, end, depth + 1)];
    return inLine && first.length + second.length === 0 ? [] : [...first, middle[1], ...second];
  };
  const pairs = positions.map((position): Pair => [position, move(position)]);
  return pairs.flatMap((pair, i) => {
    const next = pairs.at(closed ? (i + 1) % pairs.length : i + 1);
    return next ? [pair[1], ...between(pair, next, 0)] : [pair[1]];
  });
}
