import type { Position, ScreenPoint } from '@westerly/core';
import { clamp, type SceneView } from '@westerly/core/internal';

interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Placement extends ScreenPoint {
  readonly side: 'above' | 'below';
  /** CSS pixels from the box's left to its tip. */
  readonly tip: number;
  /** CSS pixels of height that there is room for. */
  readonly room: number;
}

/** CSS pixels between the point and the box, which the tip crosses. */
const GAP = 14;
/** CSS pixels kept clear along the canvas's edges. */
const MARGIN = 6;
/** CSS pixels that the tip keeps from the box's round corners. */
const TIP_INSET = 14;

/** Pixels of depth. `toScreen` allows several, for rough ground, which from afar reach well past the horizon. */
const HORIZON_BIAS = 0.5;

/** Undefined off the canvas, and behind the horizon or a hill. */
export function pointInSight(view: SceneView, position: Position): ScreenPoint | undefined {
  const point = view.toScreen(position);
  if (!point || point.x < 0 || point.x > view.width || point.y < 0 || point.y > view.height) return undefined;
  return view.isHidden(view.toPoint(position), HORIZON_BIAS, false) ? undefined : point;
}

/** Puts a box over a point if it fits there, and otherwise on the roomier side. It never leaves the canvas. */
export function placeBox(point: ScreenPoint, box: Size, canvas: Size): Placement {
  const roomAbove = point.y - GAP - MARGIN;
  const roomBelow = canvas.height - point.y - GAP - MARGIN;
  const isAbove = roomAbove >= box.height || roomAbove >= roomBelow;
  const room = isAbove ? roomAbove : roomBelow;
  const x = clamp(point.x - box.width / 2, MARGIN, Math.max(canvas.width - box.width - MARGIN, MARGIN));
  return {
    x,
    y: isAbove ? point.y - GAP - Math.min(box.height, room) : point.y + GAP,
    side: isAbove ? 'above' : 'below',
    tip: clamp(point.x - x, TIP_INSET, Math.max(box.width - TIP_INSET, TIP_INSET)),
    room,
  };
}
