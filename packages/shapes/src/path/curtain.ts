import { chordBetween, type Resolved } from './course.js';
import type { Detail } from './detail.js';
import { conform, type Strip } from './tessellate.js';

/** The point on the ground below one on the line; the point itself, if it is underground. */
export function footOf(top: Resolved, { ground }: Detail): Resolved {
  return [top[0], top[1], Math.min(ground(top[0], top[1]), top[2])];
}

/** The wall between a strip and the ground. Each segment has its own vertices, so that corners are shaded sharply. */
export function curtainUnder(
  strip: Strip,
  detail: Detail,
  conformance: number,
): { positions: Resolved[]; indices: number[] } {
  const positions: Resolved[] = [];
  const indices: number[] = [];
  const addPost = (top: Resolved, joined = true): void => {
    const at = positions.push(top, footOf(top, detail)) - 2;
    if (joined) indices.push(at - 2, at - 1, at, at, at - 1, at + 1);
  };
  const corners = new Set(strip.indices);
  for (let i = 1; i < strip.positions.length; i++) {
    const [from, to] = [strip.positions[i - 1], strip.positions[i]];
    if (corners.has(i - 1)) addPost(from, false);
    if (!detail.levelGround) conform(chordBetween(from, to), detail, conformance, (top) => addPost(top));
    addPost(to);
  }
  return { positions, indices };
}
