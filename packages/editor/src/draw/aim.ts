/** Where the next point of a drawing would go. */
import {
  azimuthBetween,
  destination,
  type Position,
  type ScreenPoint,
  type WorldWindow,
} from '@westerly/core';
import type { Shape } from '@westerly/shapes';
import type { ShapeState, Sketch } from '../definition.js';
import { Snapper, type Snap } from '../edit/snapper.js';
import { flat } from '../kinds/handles.js';
import { pointOf, resolve, sceneViewOf } from '../locate.js';
import { roundedTarget, type Course } from './round-angles.js';
import { traceBetween } from './tracing.js';
import type { TypedSegment } from './typed-segment.js';

/** What the user does with the pointer, or the arrow keys. */
export interface Pointing {
  readonly point: ScreenPoint;
  readonly maySnap: boolean;
  /** The key for round angles is down. */
  readonly rounded: boolean;
  readonly byKey: boolean;
}

export interface Aim {
  /** On the ground, with its altitude. */
  readonly position: Position;
  readonly snap?: Snap;
  /** The vertices of a border that lead there. */
  readonly via?: readonly Position[];
  /** It is at a round angle, or was typed. */
  readonly exact?: boolean;
}

export interface AimSettings {
  readonly wwd: WorldWindow;
  readonly snapping: boolean;
  readonly snapDistance: number;
  readonly roundAngles: boolean;
  readonly tracing: boolean;
}

/** CSS pixels within which a point is on a border. A curve is traced afresh for each view, and a little differently. */
const ON_BORDER = 0.5;
/** Metres. No curve is traced more finely. */
const FINEST = 0.5;

export class Aiming {
  readonly course: Course;
  readonly #settings: AimSettings;
  readonly #shape: Shape;
  readonly #sketch: Sketch<ShapeState>;
  readonly #snapper: Snapper;

  constructor(settings: AimSettings, shape: Shape, sketch: Sketch<ShapeState>) {
    this.course = 'pathType' in shape && shape.pathType === 'rhumbLine' ? 'rhumbLine' : 'greatCircle';
    this.#settings = settings;
    this.#shape = shape;
    this.#sketch = sketch;
    this.#snapper = new Snapper(settings.wwd);
  }

  /** The point that the next is measured from: a line's last, or a figure's first. */
  originOf(points: readonly Position[]): Position | undefined {
    return points.at(this.#sketch.maximum === undefined ? -1 : 0);
  }

  /** Undefined in the sky. */
  at({ point, maySnap, rounded }: Pointing, points: readonly Position[]): Aim | undefined {
    const { wwd, snapping, snapDistance, roundAngles } = this.#settings;
    const origin = this.originOf(points);
    const isHeld = origin !== undefined && rounded;
    const snap = this.#snapper.find(point, maySnap && snapping && !isHeld ? snapDistance : 0, this.#shape);
    if (snap) {
      const position = this.#onGround(snap.position);
      return { position, snap, via: this.borderTo(position, points) };
    }
    const position = wwd.toPosition(point);
    if (!position || !origin || !(rounded || roundAngles)) return position && { position };
    const { closed = false, maximum } = this.#sketch;
    const reach = snapDistance * wwd.view.metresPerPixel(position);
    const before = maximum === undefined ? points : [origin];
    const target = roundedTarget(before, position, { course: this.course, closed, reach });
    return { position: this.#onGround(target), exact: true };
  }

  /** Without a bearing of its own, the segment runs towards `pointed`. */
  along({ length, bearing }: TypedSegment, points: readonly Position[], pointed?: Aim): Aim | undefined {
    const origin = this.originOf(points);
    const azimuth = bearing ?? (origin && pointed && azimuthBetween(origin, pointed.position, this.course));
    if (!origin || azimuth === undefined) return undefined;
    return { position: this.#onGround(destination(flat(origin), azimuth, length, this.course)), exact: true };
  }

  /** While tracing, the vertices of the border that leads from the last point to a position. */
  borderTo(position: Position, points: readonly Position[]): Position[] {
    const { wwd, tracing } = this.#settings;
    const last = points.at(-1);
    const point = pointOf(sceneViewOf(wwd.view), position);
    if (!tracing || !last || !point || this.#sketch.maximum !== undefined) return [];
    const tolerance = Math.max(ON_BORDER * wwd.view.metresPerPixel(position), FINEST);
    const lines = this.#snapper.linesNear(point, this.#settings.snapDistance, this.#shape);
    return traceBetween(lines, last, position, tolerance).map((vertex) => this.#onGround(vertex));
  }

  #onGround(position: Position): Position {
    return resolve(sceneViewOf(this.#settings.wwd.view), { position });
  }
}
