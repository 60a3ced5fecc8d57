import type { Sector } from '@westerly/core';
import { sectorFromSpan, unionOfSectors } from '@westerly/core/internal';
import type { Outline } from './outline.js';

/** The stretch in which two outlines differ, with the vertex on each side. Their fills differ only within it too. */
function changedStretch(before: Outline, after: Outline): Sector | undefined {
  const [a, b] = [before.vertices, after.vertices];
  const shared = Math.min(a.length, b.length);
  const same = (i: number, j: number): boolean => a[i] === b[j] && a[i + 1] === b[j + 1];
  let [head, tail] = [0, 0];
  while (head < shared && same(head, head)) head += 3;
  if (head === a.length && head === b.length) return undefined;
  while (head + tail < shared && same(a.length - 3 - tail, b.length - 3 - tail)) tail += 3;

  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const vertices of [a, b]) {
    for (let i = head - 3; i <= vertices.length - tail; i += 3) {
      if (!after.closed && (i < 0 || i >= vertices.length)) continue;
      const at = (i + vertices.length) % vertices.length;
      [west, east] = [Math.min(west, vertices[at]), Math.max(east, vertices[at])];
      [south, north] = [Math.min(south, vertices[at + 1]), Math.max(north, vertices[at + 1])];
    }
  }
  const bow = Math.max(before.bow, after.bow);
  return sectorFromSpan(west - bow, south - bow, east + bow, north + bow);
}

/**
 * All the ground that looks different after an edit, so that dragging one vertex of a long ring
 * repaints only around it. Undefined when that cannot be told from the vertices.
 */
export function changedSector(before: readonly Outline[], after: readonly Outline[]): Sector | undefined {
  const comparable = (a: Outline, b: Outline): boolean =>
    a.closed === b.closed && a.holdsNorthPole === b.holdsNorthPole && a.holdsSouthPole === b.holdsSouthPole;
  if (before.length !== after.length || !before.every((outline, i) => comparable(outline, after[i])))
    return undefined;
  return unionOfSectors(
    before.map((outline, i) => changedStretch(outline, after[i])).filter((sector) => sector !== undefined),
  );
}
