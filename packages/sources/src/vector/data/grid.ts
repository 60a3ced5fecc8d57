/** Web Mercator. World coordinates run from 0 to 1, eastward from 180° W and southward from 85.05° N. */
import type { Position } from '@westerly/core';
import { clamp, DEGREES, RADIANS, type Span } from '@westerly/core/internal';

export interface TileAddress {
  readonly z: number;
  readonly x: number;
  readonly y: number;
}

/** A rectangle in world coordinates, or in a tile's own. */
export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Keeps a place that is beyond the map's top or bottom just inside it. */
const INSIDE = 1e-12;

export const keyOf = ({ z, x, y }: TileAddress): string => `${z}/${x}/${y}`;
export const parentOf = ({ z, x, y }: TileAddress): TileAddress => ({ z: z - 1, x: x >> 1, y: y >> 1 });

export const longitudeAt = (x: number): number => 360 * x - 180;
export const latitudeAt = (y: number): number => Math.atan(Math.sinh(Math.PI * (1 - 2 * y))) * DEGREES;
export const positionAt = (x: number, y: number): Position => [longitudeAt(x), latitudeAt(y)];

export const worldX = (longitude: number): number => (longitude + 180) / 360;

export function worldY(latitude: number): number {
  const northing = Math.asinh(Math.tan(clamp(latitude, -89, 89) * RADIANS));
  return clamp((1 - northing / Math.PI) / 2, INSIDE, 1 - INSIDE);
}

export function boundsOfTile({ z, x, y }: TileAddress): Bounds {
  const size = 2 ** -z;
  return { left: x * size, top: y * size, right: (x + 1) * size, bottom: (y + 1) * size };
}

/** The top and bottom rows reach to the poles, so that an area which runs off the map leaves no hole there. */
export function spanOfTile(address: TileAddress): Span {
  const { left, top, right, bottom } = boundsOfTile(address);
  return {
    west: longitudeAt(left),
    south: bottom === 1 ? -90 : latitudeAt(bottom),
    east: longitudeAt(right),
    north: top === 0 ? 90 : latitudeAt(top),
  };
}

export function spanOfBounds({ left, top, right, bottom }: Bounds): Span {
  return {
    west: longitudeAt(left),
    south: latitudeAt(bottom),
    east: longitudeAt(right),
    north: latitudeAt(top),
  };
}

/** One rectangle, or two for a span that crosses 180°. */
export function boundsOfSpan({ west, south, east, north }: Span): Bounds[] {
  const top = worldY(north);
  const bottom = worldY(south);
  if (east - west >= 360) return [{ left: 0, top, right: 1, bottom }];
  const left = worldX(west);
  const right = worldX(east);
  if (left >= 0 && right <= 1) return [{ left, top, right, bottom }];
  return [0, -1, 1]
    .map((turn) => ({ left: left + turn, top, right: right + turn, bottom }))
    .filter((turned) => turned.left < 1 && turned.right > 0);
}

export function overlaps(a: Bounds, b: Bounds): boolean {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

/** Whether a point is inside. One on a border belongs to the right or the lower of the two rectangles. */
export function holds({ left, top, right, bottom }: Bounds, x: number, y: number): boolean {
  return x >= left && x < right && y >= top && y < bottom;
}

/** Inside out, if they do not overlap. */
export function common(a: Bounds, b: Bounds): Bounds {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

export function around(a: Bounds, b: Bounds): Bounds {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

export function grown({ left, top, right, bottom }: Bounds, margin: number): Bounds {
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function encloses(outer: Bounds, inner: Bounds): boolean {
  return (
    outer.left < inner.left &&
    outer.top < inner.top &&
    outer.right > inner.right &&
    outer.bottom > inner.bottom
  );
}

/** From corner to corner. */
export function sizeOf({ left, top, right, bottom }: Bounds): number {
  return Math.sqrt((right - left) ** 2 + (bottom - top) ** 2);
}
