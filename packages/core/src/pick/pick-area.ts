import { mix, norm, pointAt, type Vec3 } from '../geo/vector.js';
import { clamp, lerp } from '../util/math.js';
import type { Frustum } from '../view/box.js';
import { isOnFarSide } from '../view/horizon.js';
import { NEAREST_DEPTH, type SceneView } from '../view/scene-view.js';
import type { ScreenPoint, ScreenRectangle } from '../view/view.js';

/** Where a segment touches a pick area. */
export interface Touch {
  /** Pixels from the area to the segment's centre line. */
  readonly distance: number;
  readonly point: Vec3;
}

/** The depth bias of something that only the far side of the globe hides. */
export const THROUGH_GROUND = Infinity;

/** Along the part of a segment inside a rectangle, these fractions are tried until one is in sight. */
const SIGHT_SAMPLES = [0.5, 0, 1, 0.25, 0.75];

/** The fractions between which a segment is inside a rectangle grown by `margin`, if it ever is. */
export function clipSegment(
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  { x, y, width, height }: ScreenRectangle,
  margin: number,
): [enter: number, leave: number] | undefined {
  let [enter, leave] = [0, 1];
  for (let axis = 0; axis < 2; axis++) {
    const start = axis ? y0 - y : x0 - x;
    const step = axis ? y1 - y0 : x1 - x0;
    const size = axis ? height : width;
    if (step === 0) {
      if (start < -margin || start > size + margin) return undefined;
      continue;
    }
    const [a, b] = [(-margin - start) / step, (size + margin - start) / step];
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return enter <= leave ? [enter, leave] : undefined;
}

/** The point or rectangle being picked, in one view. A point is a rectangle of no size. */
export class PickArea {
  readonly view: SceneView;
  readonly rectangle: ScreenRectangle;
  readonly isPoint: boolean;
  readonly center: ScreenPoint;
  /** Holds everything that could reach the area. */
  readonly frustum: Frustum;
  readonly #start = [0, 0, 0];
  readonly #end = [0, 0, 0];

  /** `reach` is the most pixels by which anything drawn sticks out from its scene points. */
  constructor(view: SceneView, rectangle: ScreenRectangle, reach: number) {
    this.view = view;
    this.rectangle = rectangle;
    this.isPoint = rectangle.width === 0 && rectangle.height === 0;
    this.center = { x: rectangle.x + rectangle.width / 2, y: rectangle.y + rectangle.height / 2 };
    this.frustum = view.frustum(rectangle, reach + 0.5);
  }

  /** Pixels from the area to a rectangle; 0 when they overlap. */
  distanceTo(x: number, y: number, width = 0, height = 0): number {
    const area = this.rectangle;
    return norm(
      Math.max(area.x - x - width, x - area.x - area.width, 0),
      Math.max(area.y - y - height, y - area.y - area.height, 0),
    );
  }

  /** Whether the ground hides a point that is drawn `bias` pixels of depth nearer than it is. */
  isHidden(point: Vec3, bias: number): boolean {
    return bias === THROUGH_GROUND ? isOnFarSide(this.view, point) : this.view.isHidden(point, bias);
  }

  /** Tests the segment between two of `points`, as a line reaching `reach` pixels to each side. */
  touchSegment(
    points: ArrayLike<number>,
    from: number,
    to: number,
    reach: number,
    bias: number,
  ): Touch | undefined {
    const { view, rectangle } = this;
    const a = this.#start;
    const b = this.#end;
    view.toEyeSpace(points, 3 * from, a);
    view.toEyeSpace(points, 3 * to, b);
    if (a[2] < NEAREST_DEPTH && b[2] < NEAREST_DEPTH) return undefined;
    const first = a[2] < NEAREST_DEPTH ? (NEAREST_DEPTH - a[2]) / (b[2] - a[2]) : 0;
    const last = b[2] < NEAREST_DEPTH ? (NEAREST_DEPTH - a[2]) / (b[2] - a[2]) : 1;
    const scale0 = view.pixelsPerMetre(lerp(a[2], b[2], first));
    const scale1 = view.pixelsPerMetre(lerp(a[2], b[2], last));
    const x0 = view.width / 2 + lerp(a[0], b[0], first) * scale0;
    const y0 = view.height / 2 - lerp(a[1], b[1], first) * scale0;
    const dx = view.width / 2 + lerp(a[0], b[0], last) * scale1 - x0;
    const dy = view.height / 2 - lerp(a[1], b[1], last) * scale1 - y0;

    let fractions: number[];
    let distance = 0;
    if (this.isPoint) {
      const along = clamp(
        ((rectangle.x - x0) * dx + (rectangle.y - y0) * dy) / (dx * dx + dy * dy || 1),
        0,
        1,
      );
      distance = norm(x0 + dx * along - rectangle.x, y0 + dy * along - rectangle.y);
      if (!(distance <= reach)) return undefined;
      fractions = [along];
    } else {
      const inside = clipSegment(x0, y0, x0 + dx, y0 + dy, rectangle, reach);
      if (!inside) return undefined;
      fractions = SIGHT_SAMPLES.map((share) => lerp(inside[0], inside[1], share));
    }
    for (const onScreen of fractions) {
      const inScene = (onScreen * scale1) / lerp(scale0, scale1, onScreen);
      const point = mix(pointAt(points, from), pointAt(points, to), lerp(first, last, inScene));
      if (!this.isHidden(point, bias)) return { distance, point };
    }
    return undefined;
  }
}
