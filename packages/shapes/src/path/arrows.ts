import {
  fromCartesian,
  toCartesian,
  type DrawContext,
  type Position,
  type Vec3,
  type View,
} from '@westerly/core';
import {
  addScaled,
  cross,
  dashScale,
  localAxes,
  longitudeNear,
  magnitude,
  METRES_PER_DEGREE,
  mixColors,
  norm,
  normalize,
  RADIANS,
  subtract,
  clamp,
  type PackedColor,
  type StrokeOptions,
} from '@westerly/core/internal';
import type { Course, Ground, Resolved, Spot } from './course.js';
import type { DirectedPath } from './directed-path.js';
import { colorBytes } from './draw-block.js';
import type { PathBlock } from './path-block.js';
import { seenCourse, type SeenCourse } from './seen-course.js';

/** Arrows are thinned to every second one, and so on, where they would be closer than this share of their spacing. */
const CLOSEST_SHARE = 0.7;

/** In a corner of the canvas a pixel covers as little as this share of what its distance suggests. */
const CORNER_SHARE = 0.6;

/** A plane in which an arrow has its true shape: space itself, or the map. */
interface Frame {
  toPoint(position: Position): Vec3;
  toPosition(point: Vec3): Position;
  up: Vec3;
}

function frameAt(center: Resolved, onMap: boolean): Frame {
  if (!onMap) return { toPoint: toCartesian, toPosition: fromCartesian, up: localAxes(center).up };
  return {
    toPoint: ([longitude, latitude]) => [
      longitudeNear(longitude, center[0]) * METRES_PER_DEGREE,
      latitude * METRES_PER_DEGREE,
      0,
    ],
    toPosition: ([x, y]) => [x / METRES_PER_DEGREE, clamp(y / METRES_PER_DEGREE, -90, 90), 0],
    up: [0, 0, 1],
  };
}

/** The arrowheads of one block of a directed path, for one view. */
class Arrows {
  readonly corners: Position[] = [];
  readonly colors: PackedColor[] = [];
  readonly #path: DirectedPath;
  readonly #course: Course;
  readonly #view: View;
  readonly #ground: Ground;
  readonly #onMap: boolean;
  /** What distances are measured along, when that is not the course itself. */
  #seen: SeenCourse | undefined;

  constructor(path: DirectedPath, course: Course, view: View, ground: Ground, onMap: boolean) {
    this.#path = path;
    this.#course = course;
    this.#view = view;
    this.#ground = ground;
    this.#onMap = onMap;
  }

  addToSegments({ distances }: PathBlock, start: number, shortest: number): void {
    for (let i = 1; i < distances.length; i++) {
      const room = distances[i] - distances[i - 1];
      if (room > shortest) this.#add(start + distances[i] - room / 2, () => true, room);
    }
  }

  /** Arrows sit at multiples of one step along the whole path, so they stay put as the camera moves. */
  addSpaced(blockIndex: number, pixels: number): void {
    const scale = dashScale(this.#view.metresPerPixel());
    const seen = seenCourse(this.#course, scale, this.#path.activeAttributes.outlineWidth);
    this.#seen = seen;
    const start = seen.distanceToBlock(blockIndex);
    const end = seen.distanceToBlock(blockIndex + 1);
    const total = seen.distanceToBlock(this.#course.blocks.length);
    const spacing = pixels / this.#stretch(total);
    const unit = spacing * scale;
    const visit = (middle: number, step: number): void => {
      const [from, to] = [Math.max(middle - step, start), Math.min(middle + step, end)];
      if (from >= to) return;
      const { position } = this.#locate((from + to) / 2);
      if (
        step <
        CLOSEST_SHARE * spacing * this.#view.metresPerPixel(position, (to - from) / 2) * CORNER_SHARE
      )
        return;
      if (middle >= start && middle < end) {
        this.#add(
          middle,
          (pixel) => step >= CLOSEST_SHARE * spacing * pixel,
          2 * Math.min(middle, total - middle),
        );
      }
      visit(middle - step / 2, step / 2);
      visit(middle + step / 2, step / 2);
    };
    const step = unit * 2 ** Math.ceil(Math.log2(total / unit));
    visit(step, step);
    // A path shorter than the spacing still shows its direction.
    if (total < unit * 1.1 && this.corners.length === 0 && start <= total / 2 && total / 2 < end)
      this.#add(total / 2, () => true, total);
  }

  #add(distance: number, wanted: (metresPerPixel: number) => boolean, room: number): void {
    const { arrowLength, maxScreenSize, arrowAngle, altitudeMode } = this.#path;
    const { position, segment, fraction } = this.#locate(distance);
    const pixel = this.#view.metresPerPixel(position);
    const length = Math.min(arrowLength, maxScreenSize * pixel);
    if (length <= pixel || room <= length || !wanted(pixel)) return;

    // The direction is taken over the arrow's own length, so a noisy track does not set it spinning.
    const frame = frameAt(position, this.#onMap);
    const [tail, head] = [-0.5, 0.5].map((side) =>
      frame.toPoint(this.#locate(distance + side * length).position),
    );
    const forward = normalize(subtract(head, tail));
    const across = cross(forward, frame.up);
    const sideways = magnitude(across) > 1e-6 ? normalize(across) : localAxes(position).east;
    const base = addScaled(frame.toPoint(position), forward, -length / 2);
    const halfBase = length * Math.tan((arrowAngle / 2) * RADIANS);
    for (const point of [
      addScaled(base, forward, length),
      addScaled(base, sideways, -halfBase),
      addScaled(base, sideways, halfBase),
    ]) {
      const corner = frame.toPosition(point);
      const onGround = altitudeMode === 'clampToGround' && this.#course.settings.followTerrain;
      this.corners.push(onGround ? this.#course.resolve(corner, this.#ground) : corner);
      const { colors } = this.#course;
      if (colors) this.colors.push(mixColors(colors[segment], colors[segment + 1], fraction));
    }
  }

  /** How much longer the whole path is on the map than on the ground, from a few samples. */
  #stretch(total: number): number {
    if (!this.#onMap) return 1;
    const stretches = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => {
      const [from, to] = [share - 0.02, share + 0.02].map((each) => this.#locate(each * total).position);
      const [east, north] = [longitudeNear(to[0], from[0]) - from[0], to[1] - from[1]];
      return Math.min(norm(east, north) / norm(east * Math.cos(from[1] * RADIANS), north) || 1, 20);
    });
    return stretches.reduce((sum, each) => sum + each) / stretches.length;
  }

  #locate(distance: number): Spot {
    if (!this.#seen) return this.#course.locate(distance, this.#ground, this.#onMap);
    const { spot, middle } = this.#seen.locate(distance, this.#ground, this.#onMap);
    // Near the eye of a tilted view, a tangle is large enough to be followed.
    const isTangle = this.#view.metresPerPixel(spot.position) > CLOSEST_SHARE * this.#seen.metresPerPixel;
    return middle && isTangle ? { ...spot, position: middle } : spot;
  }
}

export function drawArrows(dc: DrawContext, path: DirectedPath, course: Course, index: number): void {
  const block = course.blocks[index];
  const onMap = dc.mode === '2d';
  const ground: Ground = onMap ? () => 0 : (longitude, latitude) => dc.groundHeight(longitude, latitude);
  const center = course.resolve(block.center, ground);
  const { arrowLength, maxScreenSize, arrowSpacing } = path;
  const shortestArrow = (view: View): number =>
    Math.min(arrowLength, maxScreenSize * view.metresPerPixel(center, block.radius) * CORNER_SHARE);
  const noneShow = (view: View): boolean =>
    arrowLength <= view.metresPerPixel(center, block.radius) * CORNER_SHARE ||
    (arrowSpacing === undefined && block.longestSegment <= shortestArrow(view));
  if (noneShow(dc.view)) return dc.keepWhile(noneShow);

  const arrows = new Arrows(path, course, dc.view, ground, onMap);
  if (arrowSpacing === undefined)
    arrows.addToSegments(block, course.distanceToBlock(index), shortestArrow(dc.view));
  else arrows.addSpaced(index, arrowSpacing);
  const { outlineColor, outlineOpacity, outlineWidth } = path.activeAttributes;
  const arrowheads: StrokeOptions = {
    owner: path.delegateOwner,
    stroke: course,
    arrowheads: true,
    positions: arrows.corners,
    color: outlineColor,
    colors: colorBytes(course.colors && arrows.colors),
    opacity: course.colors ? 1 : outlineOpacity,
    width: outlineWidth,
    onGround: path.altitudeMode === 'clampToGround',
  };
  dc.drawLine(arrowheads);
}
