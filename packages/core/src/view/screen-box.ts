import type { ScreenPoint, ScreenRectangle } from './view.js';

/** A rectangle on the canvas that may be turned, by its centre. Sizes are CSS pixels. */
export interface ScreenBox extends ScreenPoint {
  readonly halfWidth: number;
  readonly halfHeight: number;
  /** Of the angle by which it is turned clockwise. */
  readonly cos: number;
  readonly sin: number;
}

export function boxOfRectangle({ x, y, width, height }: ScreenRectangle): ScreenBox {
  return {
    x: x + width / 2,
    y: y + height / 2,
    halfWidth: width / 2,
    halfHeight: height / 2,
    cos: 1,
    sin: 0,
  };
}

/** A box whose centre is `offset` from a pivot, turned clockwise about that pivot. */
export function turnedBox(
  pivot: ScreenPoint,
  offset: ScreenPoint,
  { width, height }: { readonly width: number; readonly height: number },
  radians: number,
): ScreenBox {
  const cos = Math.cos(radians);
  const sin = Math.sin(radians);
  return {
    x: pivot.x + offset.x * cos - offset.y * sin,
    y: pivot.y + offset.x * sin + offset.y * cos,
    halfWidth: width / 2,
    halfHeight: height / 2,
    cos,
    sin,
  };
}

/** How far a box reaches from its centre along a unit direction. */
export function reachAlong({ halfWidth, halfHeight, cos, sin }: ScreenBox, x: number, y: number): number {
  return halfWidth * Math.abs(x * cos + y * sin) + halfHeight * Math.abs(y * cos - x * sin);
}

/** The upright rectangle round a box. */
export function rectangleAround(box: ScreenBox): ScreenRectangle {
  const across = reachAlong(box, 1, 0);
  const down = reachAlong(box, 0, 1);
  return { x: box.x - across, y: box.y - down, width: 2 * across, height: 2 * down };
}

/** Pixels between two boxes, at least; negative when they overlap. It tries each side as a separating axis. */
export function gapBetween(a: ScreenBox, b: ScreenBox): number {
  const x = b.x - a.x;
  const y = b.y - a.y;
  if (a.sin === 0 && b.sin === 0)
    return Math.max(Math.abs(x) - a.halfWidth - b.halfWidth, Math.abs(y) - a.halfHeight - b.halfHeight);
  return Math.max(gapBeyondSides(a, b, x, y), gapBeyondSides(b, a, x, y));
}

function gapBeyondSides(box: ScreenBox, other: ScreenBox, x: number, y: number): number {
  const { cos, sin } = box;
  return Math.max(
    Math.abs(x * cos + y * sin) - box.halfWidth - reachAlong(other, cos, sin),
    Math.abs(y * cos - x * sin) - box.halfHeight - reachAlong(other, -sin, cos),
  );
}
