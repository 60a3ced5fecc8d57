/** Where on a line a position lies, by the ground alone. */
import { toCartesian, type Position, type Vec3 } from '@westerly/core';
import { clamp, dot, mix, nearestShare, separation, subtract } from '@westerly/core/internal';
import { flat } from '../kinds/handles.js';
import { edgeCount, edgeOf, type Line } from './edges.js';

/** An edge is taken to stray from its chord by at most this share of the chord. */
const LARGEST_BOW = 0.5;
const ROUNDS = 6;
const NUDGE = 1e-4;

export const groundPoint = (position: Position): Vec3 => toCartesian(flat(position));

/** The fraction of an edge that comes nearest a point, by Newton's method from a guess, and its metres from it. */
export function nearestAlong(
  edge: (fraction: number) => Position,
  point: Vec3,
  guess: number,
): { fraction: number; miss: number } {
  let fraction = guess;
  for (let round = 0; round < ROUNDS; round++) {
    const here = groundPoint(edge(fraction));
    const tangent = subtract(groundPoint(edge(fraction + NUDGE)), here);
    const step = (NUDGE * dot(subtract(point, here), tangent)) / dot(tangent, tangent) || 0;
    fraction = clamp(fraction + step, 0, 1);
  }
  return { fraction, miss: separation(groundPoint(edge(fraction)), point) };
}

/**
 * The index of the vertex that is within `tolerance` metres of a position or, failing that, the index of such
 * an edge plus the fraction of the way along it. Undefined if the line comes no nearer.
 */
export function stationOn(line: Line, position: Position, tolerance: number): number | undefined {
  const point = groundPoint(position);
  const vertices = line.positions.map(groundPoint);
  let station: number | undefined;
  let least = tolerance;
  vertices.forEach((vertex, index) => {
    const miss = separation(vertex, point);
    if (miss < least) [station, least] = [index, miss];
  });
  if (station !== undefined) return station;

  for (let index = 0; index < edgeCount(line); index++) {
    const start = vertices[index];
    const end = vertices[(index + 1) % vertices.length];
    const share = nearestShare(start, end, point);
    if (separation(mix(start, end, share), point) > least + LARGEST_BOW * separation(start, end)) continue;
    const { fraction, miss } = nearestAlong(edgeOf(line, index), point, share);
    if (miss < least) [station, least] = [index + fraction, miss];
  }
  return station;
}
