/**
 * A casing is a wide line under a narrow one with the same course. Where the two climb, the casing's higher
 * stretches spread over the core's lower ones, and must not count as being in front of them.
 */
import { dot, magnitude, normalize, pointAt, subtract } from '../geo/vector.js';
import type { Space } from '../view/space.js';
import type { LineDrawable } from './line.js';

/** Segments to each side whose slope counts. A line is seldom wider than this many are long. */
const NEIGHBOURS = 8;
/** Rise over run. */
const STEEPEST = 4;

/** The same for lines with the same two ends, whichever positions between them are drawn. */
function courseKey({ points }: LineDrawable): number {
  const last = points.length - 3;
  return (
    points[0] +
    2 * points[1] +
    3 * points[2] +
    5 * points[last] +
    7 * points[last + 1] +
    11 * points[last + 2]
  );
}

/** Those of `lines` that are not level, and that share their ends with a narrower one of `all`. */
export function findCasings(lines: readonly LineDrawable[], all: readonly LineDrawable[]): Set<LineDrawable> {
  if (all.every(({ width }) => width === all[0].width)) return new Set();
  const narrowest = new Map<number, number>();
  for (const line of all) {
    const key = courseKey(line);
    narrowest.set(key, Math.min(line.width, narrowest.get(key) ?? Infinity));
  }
  const isCasing = (line: LineDrawable): boolean =>
    line.heights[0] < line.heights[1] && line.width > (narrowest.get(courseKey(line)) ?? Infinity);
  return new Set(lines.filter(isCasing));
}

/** For each segment, the steepest rise over run among it and its neighbours. */
export function steepnessOf(line: LineDrawable, space: Space): Float32Array {
  if (line.steepness) return line.steepness;
  const steepness = new Float32Array(line.segmentCount);
  for (let segment = 0; segment < line.segmentCount; segment++) {
    const start = pointAt(line.points, segment * line.step);
    const along = subtract(pointAt(line.points, segment * line.step + 1), start);
    const rise = Math.abs(space.kind === 'globe' ? dot(along, normalize(start)) : along[0]);
    const run = Math.sqrt(Math.max(magnitude(along) ** 2 - rise ** 2, 0));
    const slope = Math.min(rise / run || 0, STEEPEST);
    const end = Math.min(segment + NEIGHBOURS + 1, line.segmentCount);
    for (let near = Math.max(segment - NEIGHBOURS, 0); near < end; near++)
      steepness[near] = Math.max(steepness[near], slope);
  }
  return (line.steepness = steepness);
}
