import { clipSegment, lerp, type Span } from '@westerly/core/internal';
import type { Trace } from '../outline/trace.js';

/** A piece with more dashes than this is painted solid: they would be far under a pixel. */
const MOST_DASHES = 20_000;

/** The runs of a traced line that lie within a span and, given a pattern in metres, within its dashes. */
export function strokeRuns({ points, distances }: Trace, span: Span, pattern: readonly number[]): number[][] {
  const bounds = {
    x: span.west,
    y: span.south,
    width: span.east - span.west,
    height: span.north - span.south,
  };
  const period = pattern.reduce((sum, length) => sum + length, 0);
  const runs: number[][] = [];
  let reached = NaN;
  for (let piece = 0, at = 0; at + 3 < points.length; piece++, at += 2) {
    const inside = clipSegment(points[at], points[at + 1], points[at + 2], points[at + 3], bounds, 0);
    if (!inside) continue;
    const add = (from: number, to: number): void => {
      const point = (fraction: number): number[] => [
        lerp(points[at], points[at + 2], fraction),
        lerp(points[at + 1], points[at + 3], fraction),
      ];
      if (piece + from !== reached) runs.push(point(from));
      runs[runs.length - 1].push(...point(to));
      reached = piece + to;
    };
    const [start, length] = distances ? [distances[piece], distances[piece + 1] - distances[piece]] : [0, 0];
    if (!distances || (length * (inside[1] - inside[0])) / period > MOST_DASHES) add(inside[0], inside[1]);
    else if (length > 0) {
      let dashStart = Math.floor((start + length * inside[0]) / period) * period;
      for (let i = 0; dashStart < start + length * inside[1]; i = (i + 2) % pattern.length) {
        const from = Math.max((dashStart - start) / length, inside[0]);
        const to = Math.min((dashStart + pattern[i] - start) / length, inside[1]);
        if (from < to) add(from, to);
        dashStart += pattern[i] + pattern[i + 1];
      }
    }
  }
  return runs;
}
