import { toCartesian } from '@westerly/core';
import { lerp, separation, type PatternSheet } from '@westerly/core/internal';
import { chordBetween, type Course, type Resolved } from './course.js';
import type { Detail } from './detail.js';
import { conform, type Strip } from './tessellate.js';

/** The point on the ground below one on the line; the point itself, if it is underground. */
export function footOf(top: Resolved, { ground }: Detail): Resolved {
  return [top[0], top[1], Math.min(ground(top[0], top[1]), top[2])];
}

export interface CurtainMesh {
  /** The top and then the foot of each post. */
  readonly positions: Resolved[];
  readonly indices: number[];
  /** Where in the positions each of the strip's own segments starts. */
  readonly starts: number[];
}

/** The wall between a strip and the ground. Each segment has its own vertices, so that corners are shaded sharply. */
export function curtainUnder(strip: Strip, detail: Detail, conformance: number): CurtainMesh {
  const starts: number[] = [];
  const positions: Resolved[] = [];
  const indices: number[] = [];
  const addPost = (top: Resolved, joined = true): void => {
    const at = positions.push(top, footOf(top, detail)) - 2;
    if (joined) indices.push(at - 2, at - 1, at, at, at - 1, at + 1);
    else starts.push(at);
  };
  const corners = new Set(strip.indices);
  for (let i = 1; i < strip.positions.length; i++) {
    const [from, to] = [strip.positions[i - 1], strip.positions[i]];
    if (corners.has(i - 1)) addPost(from, false);
    if (!detail.levelGround) conform(chordBetween(from, to), detail, conformance, (top) => addPost(top));
    addPost(to);
  }
  return { positions, indices, starts };
}

/** A pattern goes by the distance along the whole course, so it runs on between blocks and holds at any detail. */
export function curtainSheet(
  { positions, starts }: CurtainMesh,
  strip: Strip,
  course: Course,
  index: number,
  level: number,
): PatternSheet {
  const { first, distances } = course.blocks[index];
  const distanceAt = (own: number): number =>
    course.distanceToBlock(index) + distances[strip.ordinals[own] - first];
  const places: number[] = [];
  starts.forEach((start, own) => {
    const end = starts[own + 1] ?? positions.length;
    const lengths = [0];
    for (let at = start + 2; at < end; at += 2)
      lengths.push(
        lengths[lengths.length - 1] + separation(toCartesian(positions[at - 2]), toCartesian(positions[at])),
      );
    lengths.forEach((length, post) => {
      const right = lerp(distanceAt(own), distanceAt(own + 1), length / lengths[lengths.length - 1] || 0);
      places.push(right, 0, positions[start + 2 * post][2], right, 0, positions[start + 2 * post + 1][2]);
    });
  });
  return { places, level };
}
