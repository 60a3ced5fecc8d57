/** Where one press of a button or a key takes the camera. */
import {
  azimuthBetween,
  destination,
  type GoToOptions,
  type Viewpoint,
  type WorldWindow,
} from '@westerly/core';
import { clamp, DEGREES, RADIANS } from '@westerly/core/internal';

/** Metres. */
const NEAREST = 5;
const FARTHEST = 5e7;
/** Degrees from straight down. */
export const STEEPEST_TILT = 80;
/** What one key press moves by, as a share of the range. */
const KEY_STEP = 0.05;
/** Degrees. */
const KEY_TURN = 5;

/** Right and forward. Letters go by their place on the keyboard, whatever its layout. */
const DIRECTIONS: Record<string, readonly [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  KeyA: [-1, 0],
  ArrowRight: [1, 0],
  KeyD: [1, 0],
  ArrowUp: [0, 1],
  KeyW: [0, 1],
  ArrowDown: [0, -1],
  KeyS: [0, -1],
};
const ZOOMS: Record<string, number | undefined> = { '+': 0.8, '=': 0.8, '-': 1.25, _: 1.25 };

/** A view that is already past a limit goes no farther, and does not jump back. */
export function zoomed(range: number, factor: number): number {
  return clamp(range * factor, Math.min(NEAREST, range), Math.max(FARTHEST, range));
}

export function tilted(tilt: number, degrees: number): number {
  return clamp(tilt + degrees, 0, Math.max(STEEPEST_TILT, tilt));
}

function moved(wwd: WorldWindow, right: number, forward: number): Viewpoint {
  const from = wwd.viewpoint;
  const azimuth = from.heading + Math.atan2(right, forward) * DEGREES;
  const [longitude, latitude] = destination(from.center, azimuth, KEY_STEP * from.range);
  const azimuthBack = azimuthBetween([longitude, latitude], from.center);
  // Past a pole, north is behind.
  const hasCrossedPole = wwd.mode === '3d' && Math.cos((azimuthBack - azimuth) * RADIANS) > 0;
  return { ...from, center: [longitude, latitude], heading: from.heading + (hasCrossedPole ? 180 : 0) };
}

/** Undefined for a key that does not move the camera. */
export function stepForKey(
  wwd: WorldWindow,
  { key, code, shiftKey }: KeyboardEvent,
): GoToOptions | undefined {
  const { range, heading, tilt } = wwd.viewpoint;
  const factor = ZOOMS[key];
  if (factor) return { range: zoomed(range, factor) };
  const direction = DIRECTIONS[key] ?? DIRECTIONS[code];
  if (!direction) return undefined;
  const [right, forward] = direction;
  if (!shiftKey) return moved(wwd, right, forward);
  return { heading: heading + KEY_TURN * right, tilt: tilted(tilt, KEY_TURN * forward) };
}
