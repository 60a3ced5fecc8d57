import { clamp, lerp } from '@westerly/core/internal';
import { lastAtOrBelow, type SeenLine } from '../seen-line.js';
import { chordBetween, type Course, type Ground, type Resolved, type Spot } from './course.js';

/** A whole course as it is seen at one scale, to measure dashes and arrows along. */
export class SeenCourse {
  readonly metresPerPixel: number;
  readonly width: number;
  readonly #course: Course;
  readonly #lines: SeenLine[] = [];
  /** Metres to the start of each block, as far as has been asked for. */
  readonly #starts = [0];
  /** The positions that the course had when these were worked out. */
  #count = 0;

  constructor(course: Course, metresPerPixel: number, width: number) {
    this.#course = course;
    this.metresPerPixel = metresPerPixel;
    this.width = width;
  }

  lineOf(blockIndex: number): SeenLine {
    this.distanceToBlock(blockIndex + 1);
    return this.#lines[blockIndex];
  }

  /** Metres to the start of a block; given the count of blocks, to the end. */
  distanceToBlock(index: number): number {
    const { blocks, count } = this.#course;
    // Appending changes the last block alone.
    if (count !== this.#count && this.#lines.pop()) this.#starts.pop();
    this.#count = count;
    for (let next = this.#lines.length; next < index; next++) {
      const line = blocks[next].tree.seenAt(this.metresPerPixel, this.width);
      this.#lines.push(line);
      this.#starts.push(this.#starts[next] + line.length);
    }
    return this.#starts[index];
  }

  /** The spot on the course some metres along and, within a tangle, the point in the middle of it. */
  locate(distance: number, ground: Ground, onMap: boolean): { spot: Spot; middle: Resolved | undefined } {
    const course = this.#course;
    const index = lastAtOrBelow(course.blocks.length - 1, (i) => this.distanceToBlock(i), distance);
    const { kept, distances, cutsTangle } = this.lineOf(index);
    const within = distance - this.distanceToBlock(index);
    const step = lastAtOrBelow(kept.length - 2, (i) => distances[i], within);
    const fraction = clamp((within - distances[step]) / (distances[step + 1] - distances[step]) || 0, 0, 1);

    const block = course.blocks[index];
    const along = lerp(block.distances[kept[step]], block.distances[kept[step + 1]], fraction);
    const spot = course.locate(course.distanceToBlock(index) + along, ground, onMap);
    if (!cutsTangle[step + 1]) return { spot, middle: undefined };
    const from = course.resolvedAt(block.first + kept[step], ground);
    const to = course.resolvedAt(block.first + kept[step + 1], ground);
    return { spot, middle: chordBetween(from, to)(fraction) };
  }
}

/** The latest two, so that a path that shows in two windows is not worked out in turn for each. */
const latest = new WeakMap<Course, SeenCourse[]>();

export function seenCourse(course: Course, metresPerPixel: number, width: number): SeenCourse {
  const known = latest.get(course) ?? [];
  const found = known.find((seen) => seen.metresPerPixel === metresPerPixel && seen.width === width);
  if (found) return found;
  const made = new SeenCourse(course, metresPerPixel, width);
  latest.set(course, [made, ...known.slice(0, 1)]);
  return made;
}
