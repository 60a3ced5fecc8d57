import { toCartesian, type ScreenPoint, type ScreenRectangle } from '@westerly/core';
import {
  groundHeight,
  norm,
  RADIANS,
  rectangleAround,
  separation,
  type Placer,
  type SceneView,
} from '@westerly/core/internal';
import type { Course, Ground, Resolved } from './course.js';

/** A place for a label, by its distance along the course, so that it follows the terrain as that loads. */
export interface Spot {
  readonly distance: number;
  readonly position: Resolved;
}

/** CSS pixels between the places tried along the line. */
const SPACING = 8;
/** A long, tangled track is tried more coarsely, to keep within this many places. */
const MOST_PLACES = 1024;
/** CSS pixels that a label keeps from the canvas's edge when it moves, so that it does not have to again at once. */
const INSET = 24;
/** CSS pixels by which the line may stray from under a turned label, where there is a choice. */
const MOST_BEND = 2;
/** More for repeats, or a winding track would have few. */
const MOST_REPEAT_BEND = 5;
/** Places that are tried for a straight stretch before a bent one will do. */
const MOST_BENT_TRIES = 48;
/** Radians past the vertical at which text is turned over, so that a line due north cannot flip it to and fro. */
const FLIP_PAST_VERTICAL = 2 * RADIANS;
/** The share of their spacing to which repeats may close up, as the camera draws back, before one is dropped. */
const CLOSEST_REPEATS = 0.7;

/** A spot on the canvas. */
interface Candidate {
  readonly spot: Spot;
  readonly point: ScreenPoint;
}

/** With the angle of the text in radians clockwise, and the CSS pixels by which the line strays from it. */
interface Pose extends Candidate {
  readonly angle: number;
  readonly bend: number;
}

function gap(a: ScreenPoint, b: ScreenPoint): number {
  return norm(a.x - b.x, a.y - b.y);
}

function shareWithin({ x, y, width, height }: ScreenRectangle, view: SceneView, inset: number): number {
  const across = Math.min(x + width, view.width - inset) - Math.max(x, inset);
  const down = Math.min(y + height, view.height - inset) - Math.max(y, inset);
  return Math.round((1000 * Math.max(across, 0) * Math.max(down, 0)) / (width * height)) / 1000;
}

/** Places along the part of the line that may be on the canvas, found by halving. */
function spotsInView(course: Course, view: SceneView, spotAt: (distance: number) => Spot): Spot[] {
  const spots: Spot[] = [];
  const half = course.distanceToBlock(course.blocks.length) / 2;
  let middles = [half];
  for (let reach = half; middles.length > 0 && spots.length + middles.length <= MOST_PLACES; reach /= 2) {
    middles = middles.flatMap((middle) => {
      const spot = spotAt(middle);
      // Half as much again, for slopes.
      const radius = 1.5 * reach * view.verticalExaggeration;
      const pixels = radius / view.metresPerPixel(spot.position, radius);
      const point = view.project(view.toPoint(spot.position));
      const outside =
        point &&
        norm(Math.max(-point.x, point.x - view.width, 0), Math.max(-point.y, point.y - view.height, 0));
      if (outside === undefined ? -view.depthOf(view.toPoint(spot.position)) > radius : outside > 2 * pixels)
        return [];
      if (outside === 0) spots.push(spot);
      return pixels > SPACING ? [middle - reach / 2, middle + reach / 2] : [];
    });
  }
  return spots;
}

/** Places one line's label, or its repeats, in one view. */
export class LineLabels {
  readonly #course: Course;
  readonly #placer: Placer;
  readonly #view: SceneView;
  readonly #turns: boolean;
  readonly #ground: Ground;

  constructor(course: Course, placer: Placer, turns: boolean) {
    this.#course = course;
    this.#placer = placer;
    this.#view = placer.view;
    this.#turns = turns && course.count > 1;
    this.#ground = (longitude, latitude) => groundHeight(placer.view.globe, longitude, latitude);
  }

  /** Takes the spots that the last call returned, and the CSS pixels between repeats. Returns those now in use. */
  place(last: readonly Spot[], spacing: number | undefined): Spot[] {
    const repeats = spacing === undefined || this.#course.count < 2 ? [] : this.#placeRepeats(last, spacing);
    if (repeats.length > 0) return repeats;
    const pose = this.#chooseOne(last.at(0));
    return pose && this.#placer.put(pose.spot.position, pose.angle) ? [pose.spot] : [];
  }

  /** Those that show stay where they are on the line. New ones fill the gaps, wherever all of one fits. */
  #placeRepeats(last: readonly Spot[], spacing: number): Spot[] {
    const placer = this.#placer;
    const placed: Pose[] = [];
    const isApart = ({ point }: Candidate, least: number): boolean =>
      placed.every((other) => gap(point, other.point) >= least);
    for (const { distance } of last) {
      const kept = this.#candidateAt(this.#spotAt(distance), Infinity);
      const pose = kept && isApart(kept, CLOSEST_REPEATS * spacing) ? this.#poseAt(kept) : undefined;
      if (pose && placer.put(pose.spot.position, pose.angle)) placed.push(pose);
    }
    for (const spot of this.#spotsInView().sort((a, b) => a.distance - b.distance)) {
      const candidate = this.#candidateAt(spot);
      if (!candidate || !isApart(candidate, spacing)) continue;
      const pose = this.#poseAt(candidate);
      const suits =
        pose.bend <= MOST_REPEAT_BEND && this.#isWhole(pose) && placer.fits(pose.point, pose.angle);
      if (suits && placer.put(spot.position, pose.angle)) placed.push(pose);
    }
    return placed.map(({ spot }) => spot).sort((a, b) => a.distance - b.distance);
  }

  /**
   * Keeps the last place while the whole label shows there. Otherwise takes the free place, in sight,
   * where most of it shows: of equals, the nearest to the last place, or else the earliest.
   */
  #chooseOne(last: Spot | undefined): Pose | undefined {
    const lastSpot = last && this.#spotAt(last.distance);
    const candidate = lastSpot && this.#candidateAt(lastSpot);
    const kept = candidate && this.#poseAt(candidate);
    if (kept && this.#isWhole(kept) && this.#isUsable(kept)) return kept;

    let straightest: Pose | undefined;
    let tries = 0;
    for (const next of this.#ranked(lastSpot)) {
      if (straightest && ++tries > MOST_BENT_TRIES) break;
      const pose = this.#poseAt(next);
      if (pose.bend >= (straightest?.bend ?? Infinity) || !this.#isUsable(pose)) continue;
      if (pose.bend <= MOST_BEND) return pose;
      straightest = pose;
    }
    return straightest;
  }

  #ranked(last: Spot | undefined): Candidate[] {
    const { blocks, count } = this.#course;
    const vertices = blocks.length === 1 ? blocks[0].distances : [0];
    const from = last && toCartesian(last.position);
    return [...vertices.map((distance) => this.#spotAt(distance)), ...(count > 1 ? this.#spotsInView() : [])]
      .flatMap((spot) => {
        const point = this.#candidateAt(spot)?.point;
        if (!point) return [];
        const bounds = this.#roomAt(point);
        const share = shareWithin(bounds, this.#view, 0);
        const roomy = Number(shareWithin(bounds, this.#view, INSET) === 1);
        const remoteness = from ? separation(from, toCartesian(spot.position)) : spot.distance;
        return share > 0 ? { spot, point, share, roomy, remoteness } : [];
      })
      .sort((a, b) => b.share - a.share || b.roomy - a.roomy || a.remoteness - b.remoteness);
  }

  /** Holds the label at any angle that it may take. Finding the angle at every place would cost too much. */
  #roomAt(point: ScreenPoint): ScreenRectangle {
    const box = this.#placer.boxAt(point, 0);
    if (!this.#turns) return rectangleAround(box);
    const reach = norm(Math.abs(box.x - point.x) + box.halfWidth, Math.abs(box.y - point.y) + box.halfHeight);
    return { x: point.x - reach, y: point.y - reach, width: 2 * reach, height: 2 * reach };
  }

  /** Turned text follows the chord of the stretch of line that is as long as the text on screen. */
  #poseAt({ spot, point }: Candidate): Pose {
    if (!this.#turns) return { spot, point, angle: 0, bend: 0 };
    const { halfWidth } = this.#placer.boxAt(point, 0);
    const from = this.#pointAlong({ spot, point }, -halfWidth);
    const to = this.#pointAlong({ spot, point }, halfWidth);
    let angle = Math.atan2(to.y - from.y, to.x - from.x);
    if (Math.cos(angle + FLIP_PAST_VERTICAL) < 0) angle += Math.PI;
    // Where the line bends or ends, it misses the ends of the text.
    const across = halfWidth * Math.cos(angle);
    const down = halfWidth * Math.sin(angle);
    const miss = ({ x, y }: ScreenPoint): number =>
      Math.min(
        norm(x - point.x - across, y - point.y - down),
        norm(x - point.x + across, y - point.y + down),
      );
    return { spot, point, angle, bend: Math.max(miss(from), miss(to)) };
  }

  /** The point of the line that is about so many CSS pixels on from a place, or back from it. */
  #pointAlong({ spot, point }: Candidate, pixels: number): ScreenPoint {
    let metres = pixels * this.#view.metresPerPixel(spot.position);
    let found = point;
    // A line that winds, or runs away from the eye, covers fewer pixels than its length.
    for (let round = 0; round < 4; round++) {
      found = this.#candidateAt(this.#spotAt(spot.distance + metres), Infinity)?.point ?? found;
      const reached = gap(found, point);
      if (Math.abs(reached - Math.abs(pixels)) < 1) break;
      metres *= Math.min(Math.abs(pixels) / reached, 4);
    }
    return found;
  }

  #isWhole({ point, angle }: Pose): boolean {
    return shareWithin(rectangleAround(this.#placer.boxAt(point, angle)), this.#view, 0) === 1;
  }

  #isUsable({ spot, point, angle }: Pose): boolean {
    return this.#placer.fits(point, angle) && this.#placer.sees(spot.position);
  }

  /** Undefined behind the eye, and more than `margin` CSS pixels off the canvas. */
  #candidateAt(spot: Spot, margin = 0.5): Candidate | undefined {
    const view = this.#view;
    const point = view.project(view.toPoint(spot.position));
    if (!point) return undefined;
    return Math.max(-point.x, point.x - view.width, -point.y, point.y - view.height) < margin
      ? { spot, point }
      : undefined;
  }

  #spotsInView(): Spot[] {
    return spotsInView(this.#course, this.#view, (distance) => this.#spotAt(distance));
  }

  #spotAt(distance: number): Spot {
    const course = this.#course;
    if (course.count < 2) return { distance, position: course.resolvedAt(0, this.#ground) };
    return {
      distance,
      position: course.locate(distance, this.#ground, this.#view.space.kind === 'map').position,
    };
  }
}
