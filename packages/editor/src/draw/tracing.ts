/** Following another shape's border from one point of a drawing to the next. */
import type { Position } from '@westerly/core';
import { modulo, separation } from '@westerly/core/internal';
import { groundPoint, stationOn } from '../edit/along.js';
import type { Line } from '../edit/edges.js';

/** The vertices strictly between two stations, going up the line's indices. A ring wraps round. */
function verticesBetween({ positions }: Line, from: number, to: number): Position[] {
  const end = from + modulo(to - from, positions.length);
  const between: Position[] = [];
  for (let index = Math.floor(from) + 1; index < end - 1e-9; index++)
    between.push(positions[index % positions.length]);
  return between;
}

function chordLength(positions: readonly Position[]): number {
  const points = positions.map(groundPoint);
  return points.slice(1).reduce((sum, point, index) => sum + separation(points[index], point), 0);
}

/**
 * The vertices on the shortest way from one position to another along any line that passes within
 * `tolerance` metres of both. None if there is no such line.
 */
export function traceBetween(
  lines: readonly Line[],
  from: Position,
  to: Position,
  tolerance: number,
): Position[] {
  const ways = lines.flatMap((line) => {
    const start = stationOn(line, from, tolerance);
    const end = start === undefined ? undefined : stationOn(line, to, tolerance);
    if (start === undefined || end === undefined) return [];
    return [
      ...(line.closed || start <= end ? [verticesBetween(line, start, end)] : []),
      ...(line.closed || start > end ? [verticesBetween(line, end, start).reverse()] : []),
    ];
  });
  const lengths = ways.map((way) => chordLength([from, ...way, to]));
  return ways[lengths.indexOf(Math.min(...lengths))] ?? [];
}
