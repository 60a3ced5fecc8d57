import type { Extent } from '../geo/extent.js';
import type { Position } from '../geo/position.js';
import type { Vec3 } from '../geo/vector.js';
import type { LabelLayout, LabelOptions } from '../layers/draw-options.js';
import type { LayerEntry, Placed } from '../layers/placed.js';
import { checkNumber } from '../util/check.js';
import type { Box } from '../view/box.js';
import { GROUND_BIAS, type SceneView } from '../view/scene-view.js';
import type { ScreenBox } from '../view/screen-box.js';
import type { ScreenPoint } from '../view/view.js';
import { opacityOf } from './drawable.js';
import type { PointsDrawable } from './points.js';
import { forTurning, type Sprite } from './sprite.js';

/** What a label that turns, or shows more than once, places itself with. Angles are radians clockwise. */
export interface Placer extends LabelLayout {
  readonly view: SceneView;
  boxAt(point: ScreenPoint, radians: number): ScreenBox;
  /** Whether no other label is there. */
  fits(point: ScreenPoint, radians: number): boolean;
  /** Whether neither the ground nor an opaque shape hides a position. */
  sees(position: Position): boolean;
  /** Shows the label there, if that is free and in sight. Returns whether it did. */
  put(position: Position, radians: number): boolean;
}

/** What Westerly's own shapes may ask of `drawLabel`. */
export interface LabelRequest extends LabelOptions {
  /**
   * Ties the label to the point last drawn in the same part, which must be at its position. Without an
   * anchor or an offset, it takes the first free side of that point.
   */
  readonly besideMark?: boolean;
  /** In place of `position`. It is called after each change of view. */
  readonly choose?: (placer: Placer) => void;
  /** Whether `choose` puts it at angles. */
  readonly turns?: boolean;
  /** Shows it even behind an opaque shape, as a tool's reading must. */
  readonly overShapes?: boolean;
  /** Holds every place that the label may choose. It is not asked while this is out of sight. */
  readonly within?: Extent;
}

export interface PlacedLabel {
  readonly label: Label;
  readonly box: ScreenBox;
  readonly position: Position | undefined;
  /** The scene point of the position. */
  readonly point: Vec3 | undefined;
}

/** What the frame has worked out from a request. */
export interface LabelPlace {
  /** With its height above the ellipsoid. */
  readonly position?: Position;
  readonly mark?: PointsDrawable;
  readonly within?: Box;
}

const CENTER: ScreenPoint = { x: 0.5, y: 0.5 };
const MIDDLE_LEFT: ScreenPoint = { x: 0, y: 0.5 };
const NO_OFFSET: ScreenPoint = { x: 0, y: 0 };
/** CSS pixels between a mark and a label to its left or right. */
const SIDE_GAP = 1;

export function checkScreenPoint(name: string, point: ScreenPoint): ScreenPoint {
  return Object.freeze({ x: checkNumber(`${name}.x`, point?.x), y: checkNumber(`${name}.y`, point?.y) });
}

function chooserOf({ choose, position }: Omit<LabelRequest, 'text'>): LabelRequest['choose'] {
  if (typeof position !== 'function') return choose;
  return (placer) => {
    const chosen = position(placer);
    if (chosen) placer.put(chosen, 0);
  };
}

/** A sprite that is laid out on the screen anew for each view. It has a position, a screen point or a chooser. */
export class Label implements Placed {
  readonly entry: LayerEntry;
  readonly owner: unknown;
  readonly pickable: boolean;
  readonly sprite: Sprite;
  /** What is in the atlas for it: the sprite itself, unless it turns. */
  readonly picture: Sprite;
  readonly opacity: number;
  readonly declutter: boolean;
  readonly priority: number;
  readonly overShapes: boolean;
  readonly point: ScreenPoint | undefined;
  readonly choose: LabelRequest['choose'];
  readonly within: Box | undefined;
  readonly mark: PointsDrawable | undefined;
  /** CSS pixels from its place to its centre or, if it tries sides, to the centre of its mark. */
  readonly x: number;
  readonly y: number;
  /** CSS pixels from there to its centre on each side of the mark. 0 if it has one place only. */
  readonly stepX: number = 0;
  readonly stepY: number = 0;
  /** It changes only when the mark moves. */
  position: Position | undefined;
  sequence = 0;
  removed = false;
  /** Its row in a table; -1 until it has one. */
  row = -1;
  /** For one that is in no table: whether the last layout placed it. */
  showing = false;
  /** The last round of searches that dealt with it, and whether it was then in sight. */
  round = -1;
  inSight = false;

  constructor(entry: LayerEntry, sprite: Sprite, place: LabelPlace, options: Omit<LabelRequest, 'text'>) {
    this.entry = entry;
    this.owner = options.owner;
    this.pickable = options.pickable ?? true;
    this.sprite = sprite;
    this.picture = options.turns ? forTurning(sprite) : sprite;
    this.opacity = opacityOf(options) * entry.layer.layer.opacity;
    this.priority = checkNumber('priority', options.priority ?? 0);
    this.overShapes = options.overShapes ?? false;
    this.position = place.position;
    this.choose = chooserOf(options);
    this.within = place.within;
    this.mark = place.mark;
    this.point =
      this.position || this.choose ? undefined : checkScreenPoint('point', options.point as ScreenPoint);
    this.declutter = options.declutter ?? this.point === undefined;

    const mark = place.mark?.footprint;
    if (mark && options.anchor === undefined && options.offset === undefined) {
      this.x = mark.x;
      this.y = mark.y;
      this.stepX = mark.halfWidth + SIDE_GAP + sprite.width / 2;
      this.stepY = mark.halfHeight + sprite.height / 2;
      return;
    }
    const beside = mark && { x: mark.x + mark.halfWidth + SIDE_GAP, y: mark.y };
    const anchor = checkScreenPoint('anchor', options.anchor ?? (mark ? MIDDLE_LEFT : CENTER));
    const offset = checkScreenPoint('offset', options.offset ?? beside ?? NO_OFFSET);
    this.x = offset.x + (0.5 - anchor.x) * sprite.width;
    this.y = offset.y + (0.5 - anchor.y) * sprite.height;
  }

  get turns(): boolean {
    return this.picture !== this.sprite;
  }

  /** Pixels of depth by which it may be inside an opaque shape and still show, as its mark may. */
  get bias(): number {
    return this.mark?.bias ?? GROUND_BIAS;
  }
}
