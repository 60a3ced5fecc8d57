/** Between places on the globe and points on the canvas, for things that may float above the ground. */
import type { Globe, Position, ScreenPoint, Vec3, View } from '@westerly/core';
import {
  addScaled,
  bisect,
  dot,
  groundHeight,
  heightOf,
  norm,
  normalize,
  subtract,
  type SceneView,
} from '@westerly/core/internal';
import type { Place } from './definition.js';

/** Pixels of depth by which the window counts something on the ground as in front of it. */
const GROUND_BIAS = 8;
/** The sine of 15°. A vertical that is nearer than this to the line of sight cannot be dragged along. */
const LEAST_SLANT = 0.26;
/** CSS pixels beyond the canvas at which a mark may still show in part. */
const MARGIN = 16;
const MARCH_STEPS = 64;
const BISECTIONS = 30;

export const sceneViewOf = (view: View): SceneView => view as SceneView;

export const gap = (a: ScreenPoint, b: ScreenPoint): number => norm(a.x - b.x, a.y - b.y);
export const plus = (a: ScreenPoint, b: ScreenPoint): ScreenPoint => ({ x: a.x + b.x, y: a.y + b.y });
export const minus = (a: ScreenPoint, b: ScreenPoint): ScreenPoint => ({ x: a.x - b.x, y: a.y - b.y });

export function isOnCanvas({ width, height }: View, { x, y }: ScreenPoint): boolean {
  return x > -MARGIN && y > -MARGIN && x < width + MARGIN && y < height + MARGIN;
}

/** Metres above the ellipsoid, even if that is under the ground. */
export function heightOfPlace(place: Place, globe: Globe): number {
  const { position, altitudeMode = 'clampToGround', groundReference } = place;
  const onDatum = groundReference && altitudeMode === 'relativeToGround';
  return heightOf(
    onDatum ? [groundReference[0], groundReference[1], position[2]] : position,
    altitudeMode,
    globe,
  );
}

/** Where a place is drawn, with its altitude above the ellipsoid. */
export function resolve(view: SceneView, place: Place): readonly [number, number, number] {
  const [longitude, latitude] = place.position;
  const height = heightOfPlace(place, view.globe);
  return [
    longitude,
    latitude,
    place.surfaces ? Math.max(height, groundHeight(view.globe, longitude, latitude)) : height,
  ];
}

/** Undefined behind the eye or the horizon. Hills do not hide it, because handles are drawn over them. */
export function pointOf(view: SceneView, position: Position): ScreenPoint | undefined {
  const point = view.toPoint(position);
  return view.isHidden(point, GROUND_BIAS, false) ? undefined : view.project(point);
}

/** The location that is under a point of the canvas when it is at the same height as `place`. */
export function locateLevel(view: SceneView, point: ScreenPoint, place: Place): Position | undefined {
  const { position, altitudeMode = 'clampToGround' } = place;
  const [, , altitude = 0] = position;
  const height = heightOfPlace(place, view.globe);
  const buried = resolve(view, place)[2] !== height;
  const conforms = altitudeMode === 'relativeToGround' && !place.groundReference;
  const grounded = altitudeMode === 'clampToGround' || (conforms && altitude === 0);
  const found =
    grounded || buried || view.space.kind === 'map'
      ? view.toPosition(point)
      : crossLevel(view, point, conforms ? altitude : height, conforms);
  return found && [found[0], found[1], altitude];
}

function crossLevel(
  view: SceneView,
  point: ScreenPoint,
  altitude: number,
  aboveGround: boolean,
): Position | undefined {
  const ray = view.rayThrough(point);
  const pointAt = (distance: number): Vec3 => addScaled(ray.origin, ray.direction, distance);
  const [lowest, highest] = aboveGround ? view.globe.elevation.range : [0, 0];
  const outer = view.space.crossAltitude(ray, highest + altitude);
  if (!outer.hit || outer.leave <= 0) return undefined;

  // From below the level, the ray meets it on the way out.
  let distance: number | undefined = outer.enter > 0 ? outer.enter : outer.leave;
  if (lowest < highest) {
    const inner = view.space.crossAltitude(ray, lowest + altitude - 1);
    const isAbove = (along: number): boolean => {
      const [longitude, latitude, height] = view.space.toPosition(pointAt(along));
      return height > groundHeight(view.globe, longitude, latitude) + altitude;
    };
    const start = Math.max(view.space.crossAltitude(ray, highest + altitude + 1).enter, 0);
    distance = firstChange(isAbove, start, inner.hit && inner.enter > 0 ? inner.enter : 1.001 * outer.leave);
  }
  if (distance === undefined || view.isHidden(pointAt(distance), GROUND_BIAS, false)) return undefined;
  const found = view.space.toPosition(pointAt(distance));
  return Math.abs(found[1]) <= 90 ? found : undefined;
}

function firstChange(test: (at: number) => boolean, start: number, end: number): number | undefined {
  const initial = test(start);
  let near = start;
  for (let step = 1; step <= MARCH_STEPS; step++) {
    // Steps grow with distance, as pixels do.
    const far = start + (end - start) * (step / MARCH_STEPS) ** 2;
    if (test(far) !== initial) return bisect(test, near, far, BISECTIONS);
    near = far;
  }
  return undefined;
}

/** The vertical line through a position, as it lies on the canvas. */
export interface Vertical {
  /** Where the position is. */
  readonly foot: ScreenPoint;
  /** One pixel upwards. */
  readonly up: ScreenPoint;
  /** The altitude of the point of the line that is nearest a point of the canvas. */
  altitudeAt(point: ScreenPoint): number | undefined;
}

/** Undefined on a flat map and, unless `anySlant`, when looking nearly along it. */
export function verticalThrough(view: SceneView, position: Position, anySlant = false): Vertical | undefined {
  const [longitude, latitude, altitude = 0] = position;
  const base = view.toPoint(position);
  const metre = subtract(view.toPoint([longitude, latitude, altitude + 1]), base);
  const axis = normalize(metre);
  const foot = view.project(base);
  const above = view.project(addScaled(base, axis, view.metresPerPixel(position)));
  if (!foot || !above || view.space.kind === 'map') return undefined;
  const sines = [view.rayThrough(foot).direction, view.camera.forward].map((sight) =>
    Math.sqrt(1 - dot(sight, axis) ** 2),
  );
  if (!(Math.min(...sines) > LEAST_SLANT) && !(anySlant && sines[0] > 1e-3)) return undefined;

  const length = gap(above, foot);
  const up = { x: (above.x - foot.x) / length, y: (above.y - foot.y) / length };
  return {
    foot,
    up,
    altitudeAt(point) {
      const along = (point.x - foot.x) * up.x + (point.y - foot.y) * up.y;
      const { origin, direction } = view.rayThrough({ x: foot.x + along * up.x, y: foot.y + along * up.y });
      const [offset, cosine] = [subtract(origin, base), dot(direction, axis)];
      const rise = (dot(offset, axis) - cosine * dot(offset, direction)) / (1 - cosine ** 2);
      // Past its vanishing point, the line is behind the eye.
      if (!Number.isFinite(rise) || !view.project(addScaled(base, axis, rise))) return undefined;
      return altitude + rise / dot(metre, axis);
    },
  };
}
