import {
  EQUATORIAL_RADIUS,
  METRES_PER_DEGREE,
  mixColors,
  norm,
  RADIANS,
  wrapLongitude,
  type PackedColor,
} from '@westerly/core/internal';
import { edgeBow } from '../surface/outline/curve.js';
import type { SeenLine } from '../seen-line.js';
import type { Course, Resolved, SegmentCurve } from './course.js';
import type { Detail } from './detail.js';
import type { PathBlock } from './path-block.js';

/** One block of a path as it is drawn. */
export interface Strip {
  readonly positions: Resolved[];
  /** For each of the positions, if the path has colours. */
  readonly colors: PackedColor[] | undefined;
  /** For each of the path's own positions that is here: its index in the path, and its index in `positions`. */
  readonly ordinals: number[];
  readonly indices: number[];
}

/** Pixels by which a drawn line may stray from the true one. */
const TOLERANCE = 0.4;
/** A block with no more segments than this is drawn the same in every view. */
const FEWEST_SIMPLIFIED = 64;
/** Metres. A piece this short is never divided. */
const SHORTEST_PIECE = 0.25;
const DEEPEST_DIVISION = 28;

/** Good to a few percent on short pieces, and never much too small on long ones. */
function roughLength(from: Resolved, to: Resolved): number {
  const squeeze = from[1] * to[1] < 0 ? 1 : Math.cos(Math.min(Math.abs(from[1]), Math.abs(to[1])) * RADIANS);
  return norm(
    wrapLongitude(to[0] - from[0]) * squeeze * METRES_PER_DEGREE,
    (to[1] - from[1]) * METRES_PER_DEGREE,
  );
}

/** Metres by which the straight piece drawn between two points may stray from the curve through them. */
function bulge(from: Resolved, to: Resolved, length: number, onMap: boolean): number {
  const bow = edgeBow(
    wrapLongitude(to[0] - from[0]),
    to[1] - from[1],
    Math.min(Math.max(Math.abs(from[1]), Math.abs(to[1])), 89),
  );
  return Math.max(
    Math.min(bow * METRES_PER_DEGREE, length),
    onMap ? 0 : length ** 2 / (8 * EQUATORIAL_RADIUS),
  );
}

/**
 * Visits, in order, the points that a curve needs between its ends: enough to look smooth, and no more
 * than `conformance` pixels apart. The detail falls off with distance, so the count grows only with
 * the logarithm of the curve's length.
 */
export function conform(
  curve: SegmentCurve,
  detail: Detail,
  conformance: number,
  visit: (point: Resolved, fraction: number) => void,
): void {
  const divide = (start: number, from: Resolved, end: number, to: Resolved, depth: number): void => {
    const length = roughLength(from, to);
    if (length < SHORTEST_PIECE || depth > DEEPEST_DIVISION) return;
    const pixel = detail.pixelSize(from, length);
    if (length <= conformance * pixel && bulge(from, to, length, detail.onMap) <= TOLERANCE * pixel) return;
    const middle = (start + end) / 2;
    const point = curve(middle);
    divide(start, from, middle, point, depth + 1);
    visit(point, middle);
    divide(middle, point, end, to, depth + 1);
  };
  divide(0, curve(0), 1, curve(1), 0);
}

/**
 * Leaves out the positions that would not show, and adds those that the path type and the terrain call for.
 * Given `seen`, it follows that line, which has no tangles, so that dashes can be told apart.
 */
export function tessellate(
  course: Course,
  block: PathBlock,
  detail: Detail,
  terrainConformance: number,
  seen?: SeenLine,
): Strip {
  const { followTerrain, altitudeMode, numSubsegments } = course.settings;
  const { colors } = course;
  const strip: Strip = { positions: [], colors: colors && [], ordinals: [], indices: [] };
  const addOwn = (ordinal: number): void => {
    strip.ordinals.push(ordinal);
    strip.indices.push(strip.positions.push(course.resolvedAt(ordinal, detail.ground)) - 1);
    if (colors) strip.colors?.push(colors[ordinal]);
  };
  const conformance = altitudeMode === 'absolute' || detail.levelGround ? Infinity : terrainConformance;
  const simplified = seen !== undefined || (detail.simplify && block.last - block.first > FEWEST_SIMPLIFIED);
  const pixel = simplified ? detail.pixelSize(course.resolve(block.center, detail.ground), block.radius) : 0;
  const ranking = simplified ? block.rank(colors) : undefined;
  const isNeeded = (rank: number): boolean => {
    if (!ranking || seen?.keeps(rank)) return true;
    if (seen?.isTangled(rank)) return false;
    if (ranking.spans[rank] > conformance * pixel) return true;
    // The line as seen has every position that its shape needs, but knows nothing of colours.
    return (!seen || colors !== undefined) && ranking.errors[rank] > TOLERANCE * pixel;
  };

  addOwn(block.first);
  for (let from = block.first, to = from + 1; to <= block.last; to++) {
    const rank = to - block.first;
    if (to < block.last && !isNeeded(rank)) continue;
    const addBetween = (point: Resolved, fraction: number): void => {
      strip.positions.push(point);
      if (colors) strip.colors?.push(mixColors(colors[from], colors[to], fraction));
    };
    if (followTerrain || detail.onMap)
      conform(course.curveBetween(from, to, detail.ground), detail, conformance, addBetween);
    else if (
      !course.hasChords &&
      to === from + 1 &&
      !(simplified && isStraight(block, rank, pixel, conformance))
    ) {
      const curve = course.curveBetween(from, to, detail.ground);
      for (let piece = 1; piece < numSubsegments; piece++)
        addBetween(curve(piece / numSubsegments), piece / numSubsegments);
    }
    addOwn(to);
    from = to;
  }
  return strip;
}

/** Whether dividing the segment that ends at `rank` would change nothing on screen. */
function isStraight({ distances }: PathBlock, rank: number, pixel: number, conformance: number): boolean {
  const length = distances[rank] - distances[rank - 1];
  return length ** 2 / (2 * EQUATORIAL_RADIUS) <= TOLERANCE * pixel && length <= conformance * pixel;
}
