/** A line drawn freehand. */
import type { Position, ScreenPoint } from '@westerly/core';
import { mix, nearestShare, separation } from '@westerly/core/internal';

export interface StrokeSample {
  readonly point: ScreenPoint;
  readonly position: Position;
}

/** CSS pixels by which the vertices may cut the corners of the pointer's track. */
const SMOOTHING = 1.5;

/** The positions that give a stroke its form, by Douglas and Peucker's method on the canvas. */
export function thinStroke(samples: readonly StrokeSample[]): Position[] {
  const points = samples.map(({ point }) => [point.x, point.y, 0] as const);
  const kept = new Set([0, samples.length - 1]);
  const stretches = [[0, samples.length - 1]];
  for (const [first, last] of stretches) {
    let farthest = { index: -1, miss: SMOOTHING };
    for (let index = first + 1; index < last; index++) {
      const share = nearestShare(points[first], points[last], points[index]);
      const miss = separation(mix(points[first], points[last], share), points[index]);
      if (miss > farthest.miss) farthest = { index, miss };
    }
    if (farthest.index < 0) continue;
    kept.add(farthest.index);
    stretches.push([first, farthest.index], [farthest.index, last]);
  }
  return samples.filter((_, index) => kept.has(index)).map(({ position }) => position);
}
