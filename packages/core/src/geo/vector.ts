import { outOfRange, wrongType } from '../util/check.js';
import { clamp } from '../util/math.js';

/** Metres from the Earth's centre: x through (0°, 0°), y through (90°E, 0°), z through the North Pole. */
export type Vec3 = readonly [x: number, y: number, z: number];

export interface Ray {
  readonly origin: Vec3;
  readonly direction: Vec3;
}

export function add(a: Vec3, b: Vec3): Vec3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Vec3, b: Vec3): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(a: Vec3, factor: number): Vec3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** `a + b × factor`. */
export function addScaled(a: Vec3, b: Vec3, factor: number): Vec3 {
  return [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
}

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** Several times faster than `Math.hypot`, and these magnitudes cannot overflow. */
export function norm(x: number, y: number, z = 0): number {
  return Math.sqrt(x * x + y * y + z * z);
}

export function magnitude(a: Vec3): number {
  return norm(a[0], a[1], a[2]);
}

export function separation(a: Vec3, b: Vec3): number {
  return norm(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/** The zero vector stays zero. */
export function normalize(a: Vec3): Vec3 {
  return scale(a, 1 / (magnitude(a) || 1));
}

export function mix(a: Vec3, b: Vec3, fraction: number): Vec3 {
  return [a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction, a[2] + (b[2] - a[2]) * fraction];
}

/** How far from `a` to `b`, from 0 to 1, their segment comes nearest a point. */
export function nearestShare(a: Vec3, b: Vec3, point: Vec3): number {
  const step = subtract(b, a);
  return clamp(dot(subtract(point, a), step) / dot(step, step) || 0, 0, 1);
}

/** Point number `index` of a list packed as x, y, z, x, y, z… */
export function pointAt(points: ArrayLike<number>, index: number): Vec3 {
  return [points[3 * index], points[3 * index + 1], points[3 * index + 2]];
}

export function checkRay(name: string, ray: Ray): Ray {
  for (const part of ['origin', 'direction'] as const) {
    const value: unknown = ray?.[part];
    if (!Array.isArray(value) || value.length !== 3 || !value.every(Number.isFinite)) {
      throw wrongType(`${name}.${part}`, '[x, y, z] in finite numbers', value);
    }
  }
  if (magnitude(ray.direction) === 0) throw outOfRange(`${name}.direction`, 'longer than 0', ray.direction);
  return ray;
}
