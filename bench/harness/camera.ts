import { toCartesian, type Position, type ScreenPoint } from '@westerly/core';

export const WIDTH = 800;
export const HEIGHT = 600;
/** Radians across. Web WorldWind's is fixed, so the others take it too. */
export const FIELD_OF_VIEW = 2 * Math.atan(0.5);

/** Looks straight down, north up, from `range` metres. */
export interface Camera {
  readonly center: Position;
  readonly range: number;
}

export const OVER_AMERICA: Camera = { center: [-97, 38], range: 5_500_000 };

/** Where a position should be on screen, worked out without any contestant. Undefined out of sight. */
export function project({ center, range }: Camera, position: Position): ScreenPoint | undefined {
  const [longitude, latitude] = [center[0], center[1]].map((degrees) => (degrees * Math.PI) / 180);
  const eye = toCartesian([center[0], center[1], range]);
  const point = toCartesian([position[0], position[1], position[2] ?? 0]);
  const [dx, dy, dz] = [0, 1, 2].map((axis) => point[axis] - eye[axis]);
  if (dx * point[0] + dy * point[1] + dz * point[2] > 0) return undefined;
  const outward = dx * Math.cos(longitude) + dy * Math.sin(longitude);
  const east = dy * Math.cos(longitude) - dx * Math.sin(longitude);
  const north = dz * Math.cos(latitude) - outward * Math.sin(latitude);
  const depth = -(outward * Math.cos(latitude) + dz * Math.sin(latitude));
  const scale = WIDTH / 2 / Math.tan(FIELD_OF_VIEW / 2) / depth;
  const [x, y] = [WIDTH / 2 + east * scale, HEIGHT / 2 - north * scale];
  return x > 2 && x < WIDTH - 2 && y > 2 && y < HEIGHT - 2 ? { x, y } : undefined;
}

export function projectVisible(camera: Camera, position: Position): ScreenPoint {
  const point = project(camera, position);
  if (!point) throw new Error(`${position.join(', ')} is out of sight`);
  return point;
}

/** One step of a wander within about two pixels of the camera's place. */
export function nudged({ center, range }: Camera, step: number): Camera {
  const degrees = (2 * range) / WIDTH / 111_000;
  return { center: [center[0] + degrees * Math.cos(step), center[1] + degrees * Math.sin(step)], range };
}
