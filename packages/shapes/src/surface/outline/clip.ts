import type { Span } from '@westerly/core/internal';

/** The part of a plane ring within a span, by Sutherland–Hodgman. */
export function clipRing(points: readonly number[], { west, south, east, north }: Span): readonly number[] {
  const sides = [
    [0, west, 1],
    [0, east, -1],
    [1, south, 1],
    [1, north, -1],
  ];
  return sides.reduce((ring, [axis, limit, inward]) => {
    const kept: number[] = [];
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const before = (ring[j + axis] - limit) * inward;
      const here = (ring[i + axis] - limit) * inward;
      if (before >= 0 !== here >= 0) {
        const fraction = before / (before - here);
        kept.push(
          ring[j] + (ring[i] - ring[j]) * fraction,
          ring[j + 1] + (ring[i + 1] - ring[j + 1]) * fraction,
        );
      }
      if (here >= 0) kept.push(ring[i], ring[i + 1]);
    }
    return kept;
  }, points);
}
