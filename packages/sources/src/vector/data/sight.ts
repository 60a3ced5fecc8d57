/** Which squares of the tile grid a view sees, and how finely. */
import type { Position } from '@westerly/core';
import {
  clamp,
  EQUATORIAL_RADIUS,
  footprintOf,
  longitudeNear,
  RADIANS,
  spanOf,
  type SceneView,
} from '@westerly/core/internal';
import type { Square, Verdict } from './cover.js';
import { boundsOfSpan, common, latitudeAt, overlaps, type Bounds } from './grid.js';
import type { Levels } from './tile-store.js';

const CIRCUMFERENCE = 2 * Math.PI * EQUATORIAL_RADIUS;
/** CSS pixels across at which a tile gives way to the next level. Tiles are mostly made to be seen at 512 and up. */
const LARGEST_TILE = 1024;
/** A source's coarsest tiles are not drawn smaller than this, unless there are at most `FEW_TILES` of them. */
const SMALLEST_TILE = 128;
const FEW_TILES = 16;
/** Metres by which the ground in a square may be above or below its middle, besides a slope of 45°. */
const ROUGHNESS = 100;

function tilesIn(covered: readonly Bounds[], zoom: number): number {
  const across = (from: number, to: number): number =>
    Math.ceil(to * 2 ** zoom) - Math.floor(from * 2 ** zoom);
  return covered.reduce(
    (sum, { left, top, right, bottom }) => sum + across(left, right) * across(top, bottom),
    0,
  );
}

export function judgeFor(
  view: SceneView,
  { minZoom, maxZoom, sector }: Levels,
  groundHeight: (longitude: number, latitude: number) => number,
): (square: Square) => Verdict {
  const world = { left: 0, top: 0, right: 1, bottom: 1 };
  const covered = boundsOfSpan(spanOf(sector)).map((bounds) => common(bounds, world));
  // The box in space round a large square holds far more than its ground, so the frustum alone would let in too many.
  // Unlike `visibleSector`, this follows the heights of ground that loads while the camera rests.
  const footprint = footprintOf(view, view.canvas);
  const seen = footprint ? boundsOfSpan(spanOf(footprint)) : [];
  const smallest = tilesIn(covered, minZoom) <= FEW_TILES ? 0 : SMALLEST_TILE;
  const [lowest, highest] = view.globe.elevation.range;
  const [eyeLongitude, eyeLatitude] = view.eyePosition;
  const onGlobe = view.space.kind === 'globe';

  return ({ address: { z }, bounds, span: { west, south, east, north } }) => {
    const meets = (part: Bounds): boolean => overlaps(part, bounds);
    if (!covered.some(meets) || !seen.some(meets)) return 'unseen';
    const middle: Position = [(west + east) / 2, (south + north) / 2];
    const slack = (0.7 * CIRCUMFERENCE) / 2 ** z + ROUGHNESS;
    const height = highest - lowest > slack ? groundHeight(middle[0], middle[1]) : clamp(0, lowest, highest);
    const minAltitude = Math.max(height - slack, Math.min(lowest, height));
    const maxAltitude = Math.min(height + slack, Math.max(highest, height));
    if (!view.intersects({ sector: [west, south, east, north], minAltitude, maxAltitude })) return 'unseen';

    const latitude = clamp(eyeLatitude, latitudeAt(bounds.bottom), latitudeAt(bounds.top));
    const longitude = clamp(longitudeNear(eyeLongitude, middle[0]), west, east);
    const width = (CIRCUMFERENCE / 2 ** z) * (onGlobe ? Math.cos(latitude * RADIANS) : 1);
    const pixels = width / view.metresPerPixel([longitude, latitude, height]);
    if (z < minZoom) return pixels / 2 ** (minZoom - z) >= smallest ? 'divide' : 'blank';
    if (z < maxZoom && pixels >= LARGEST_TILE) return 'divide';
    return { priority: view.distanceTo([middle[0], middle[1], height]) };
  };
}
