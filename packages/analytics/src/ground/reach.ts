import type { Position } from '@westerly/core';
import { DEGREES, meridianRadius, normalRadius, writeCartesian } from '@westerly/core/internal';

/** Metres from the Earth's axis, and north of the equator's plane, of a latitude on the ellipsoid. */
export function parallelAt(latitude: number): [fromAxis: number, alongAxis: number] {
  const point = [0, 0, 0];
  writeCartesian(0, latitude, 0, point, 0);
  return [point[0], point[2]];
}

/** The straight distance between two places that are `distance` metres apart along the ground. */
export function chordOf(distance: number, latitude: number): number {
  const radius = Math.sqrt(normalRadius(latitude) * meridianRadius(latitude));
  return 2 * radius * Math.sin(distance / (2 * radius));
}

/** Gives, for a latitude, the degrees of longitude east and west that lie within a circle. Negative for none. */
export function reachOf(center: Position, radius: number): (latitude: number) => number {
  const chord = chordOf(radius, center[1]);
  const [centerFromAxis, centerAlongAxis] = parallelAt(center[1]);
  return (latitude) => {
    const [fromAxis, alongAxis] = parallelAt(latitude);
    const spare = chord ** 2 - (fromAxis - centerFromAxis) ** 2 - (alongAxis - centerAlongAxis) ** 2;
    if (spare < 0) return -1;
    const haversine = spare / (4 * fromAxis * centerFromAxis);
    return haversine < 1 ? 2 * Math.asin(Math.sqrt(haversine)) * DEGREES : 180;
  };
}
