import type { Position } from '@westerly/core';
import { DEGREES, norm, travel } from '@westerly/core/internal';

/** Metres. Within a hemisphere, the short way between two corners is the side of the quad. */
export const LONGEST_HALF_DIAGONAL = 9_900_000;

/** Lower left, lower right, upper right and upper left, with `heading` as up. Each is half a diagonal away. */
export function quadCorners(center: Position, width: number, height: number, heading: number): Position[] {
  const distance = Math.min(norm(width, height) / 2, LONGEST_HALF_DIAGONAL);
  const angle = Math.atan2(width, height) * DEGREES;
  return [180 + angle, 180 - angle, angle, -angle].map(
    (azimuth) => travel(center, (heading % 360) + azimuth, distance).location,
  );
}
