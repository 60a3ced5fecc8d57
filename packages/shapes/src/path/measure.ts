import {
  fromCartesian,
  toCartesian,
  type Extent,
  type Globe,
  type Position,
  type Ray,
  type Vec3,
  type View,
} from '@westerly/core';
import {
  addScaled,
  crossTriangle,
  dot,
  formatColor,
  mix,
  nearestShare,
  normalize,
  pathLength,
  pathSector,
  separation,
  subtract,
} from '@westerly/core/internal';
import { groundRange } from '../ground-range.js';
import { unpackPositions } from '../packed-positions.js';
import type { Course } from './course.js';
import { curtainUnder } from './curtain.js';
import { detailFor, type Detail } from './detail.js';
import { tessellate, type Strip } from './tessellate.js';

/** The line that a path is drawn as. */
export interface PathTessellation {
  /** Altitudes are metres above the ellipsoid. */
  readonly positions: readonly Position[];
  /** One for each position, as `#rrggbbaa`. Undefined when the path has no position colours. */
  readonly colors: readonly string[] | undefined;
  /** Where in `positions` the path's own positions are. */
  readonly indices: readonly number[];
  /** Which of the path's own positions those are. In a view, a dense path leaves some out. */
  readonly ordinals: readonly number[];
}

export interface PathIntersection {
  readonly position: Position;
  /** Metres from the ray's origin. */
  readonly distance: number;
}

/** Without a view, a path over terrain gets a point for each cell of the terrain, but no more than about this many. */
const MOST_POINTS = 100_000;
/** Metres, when the terrain does not say how fine it is. */
const USUAL_RESOLUTION = 30;

function fullDetail(course: Course, globe: Globe, conformance: number, view?: View): Detail {
  const length = course.distanceToBlock(course.blocks.length);
  return detailFor(
    globe,
    view,
    Math.max(globe.elevation.resolution ?? USUAL_RESOLUTION, length / MOST_POINTS) / conformance,
  );
}

function stripsOf(course: Course, detail: Detail, conformance: number): Strip[] {
  return course.blocks.map((block) => tessellate(course, block, detail, conformance));
}

export function tessellationOf(
  course: Course,
  globe: Globe,
  conformance: number,
  view?: View,
): PathTessellation {
  const [positions, colors, indices, ordinals] = [
    [] as Position[],
    [] as string[],
    [] as number[],
    [] as number[],
  ];
  for (const strip of stripsOf(course, fullDetail(course, globe, conformance, view), conformance)) {
    // Each block starts where the last ended.
    const shared = positions.length > 0 ? 1 : 0;
    for (const index of strip.indices.slice(shared)) indices.push(positions.length + index - shared);
    for (const ordinal of strip.ordinals.slice(shared)) ordinals.push(ordinal);
    for (const position of strip.positions.slice(shared)) positions.push(Object.freeze(position));
    for (const color of strip.colors?.slice(shared) ?? []) colors.push(formatColor(color));
  }
  for (const list of [positions, colors, indices, ordinals]) Object.freeze(list);
  return Object.freeze({ positions, colors: course.colors && colors, indices, ordinals });
}

/** For a path that follows the ground: its positions, each with its height above the ground. Otherwise undefined. */
export function heightsAboveGround({ positions, settings }: Course): readonly Position[] | undefined {
  if (!settings.followTerrain || settings.altitudeMode === 'absolute') return undefined;
  const given = unpackPositions(positions);
  return settings.altitudeMode === 'relativeToGround'
    ? given
    : given.map(([longitude, latitude]) => [longitude, latitude, settings.offset]);
}

/** The points at which a path that does not follow the ground reads its height, with the ground taken as 0. */
export function supportsOf(course: Course): Position[] {
  const level = {
    ground: () => 0,
    levelGround: true,
    onMap: false,
    simplify: false,
    pixelSize: () => Infinity,
  };
  return stripsOf(course, level, Infinity).flatMap((strip, i) => strip.positions.slice(i > 0 ? 1 : 0));
}

/** The length through positions whose altitudes are above the ellipsoid. */
export function lengthThrough(course: Course, positions: readonly Position[]): number {
  if (!course.hasChords) return pathLength(positions, course.settings.pathType);
  const points = positions.map(toCartesian);
  return points.reduce((sum, point, i) => (i > 0 ? sum + separation(points[i - 1], point) : 0), 0);
}

export function extentOf(course: Course, globe: Globe | undefined, extruded: boolean): Extent | undefined {
  const positions = unpackPositions(course.positions);
  // A chord passes under the great circle between its ends.
  const sector = pathSector(positions, course.hasChords ? 'greatCircle' : course.settings.pathType);
  if (!sector) return undefined;
  let [low, high] = [Infinity, -Infinity];
  for (const position of positions) {
    const altitude = course.resolve(position, () => 0)[2];
    [low, high] = [Math.min(low, altitude), Math.max(high, altitude)];
  }
  const absolute = course.settings.altitudeMode === 'absolute';
  const [lowGround, highGround] = absolute && !extruded ? [0, 0] : groundRange(sector, globe);
  if (!absolute) [low, high] = [low + lowGround, high + highGround];
  return { sector, minAltitude: extruded ? Math.min(low, lowGround) : low, maxAltitude: high };
}

/** How far along a unit ray it comes nearest a segment, and how near that is. */
function approach(
  { origin, direction }: Ray,
  from: Vec3,
  to: Vec3,
): { distance: number; gap: number; point: Vec3 } {
  const across = (point: Vec3): Vec3 =>
    addScaled(subtract(point, origin), direction, -dot(subtract(point, origin), direction));
  const point = mix(from, to, nearestShare(across(from), across(to), [0, 0, 0]));
  const distance = Math.max(dot(subtract(point, origin), direction), 0);
  return { distance, gap: separation(point, addScaled(origin, direction, distance)), point };
}

/** Where a ray passes through the curtain, or within `tolerance` metres of the line. Nearest first. */
export function intersectionsOf(
  course: Course,
  given: Ray,
  globe: Globe,
  extruded: boolean,
  tolerance: number,
): PathIntersection[] {
  const ray = { origin: given.origin, direction: normalize(given.direction) };
  const detail = fullDetail(course, globe, 1);
  const found: { distance: number; point: Vec3 }[] = [];
  for (const strip of stripsOf(course, detail, 1)) {
    const points = strip.positions.map(toCartesian);
    const passes = points.slice(1).map((to, i) => approach(ray, points[i], to));
    // Of neighbouring pieces that are all within the tolerance, the nearest stands for the pass.
    const nearest = passes.filter(
      ({ gap }, i) =>
        gap <= tolerance && gap < (passes[i - 1]?.gap ?? Infinity) && gap <= (passes[i + 1]?.gap ?? Infinity),
    );
    for (const pass of nearest) found.push(pass);
    if (!extruded) continue;
    const { positions, indices } = curtainUnder(strip, detail, 1);
    const corners = positions.map(toCartesian);
    for (let at = 0; at < indices.length; at += 3) {
      const distance = crossTriangle(
        ray,
        corners[indices[at]],
        corners[indices[at + 1]],
        corners[indices[at + 2]],
      );
      if (distance !== undefined && distance >= 0)
        found.push({ distance, point: addScaled(ray.origin, ray.direction, distance) });
    }
  }
  return found
    .sort((a, b) => a.distance - b.distance)
    .filter(({ distance }, i) => i === 0 || distance - found[i - 1].distance > Math.max(tolerance, 1e-3))
    .map(({ distance, point }) => ({ distance, position: fromCartesian(point) }));
}
