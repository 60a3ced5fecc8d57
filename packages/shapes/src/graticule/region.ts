import type { Position } from '@westerly/core';
import {
  longitudeNear,
  METRES_PER_DEGREE,
  RADIANS,
  spanOf,
  type SceneView,
  type Span,
} from '@westerly/core/internal';

/** The share of the ground in sight that is added on each side, so that the lines last while the camera moves. */
const PADDING = 0.2;
/** The finest lines reach this many canvases from the focus. */
const CANVASES = 1.5;
/** Coarser lines reach at least this many of their own steps from it. */
const LEAST_STEPS = 8;
/** The factor by which the scale may change, and the share of the canvas that the focus may move, before a redraw. */
const MOST_ZOOM = 1.3;
const MOST_PAN = 0.3;

/** Undefined if they do not meet. */
export function overlapOf(a: Span, b: Span): Span | undefined {
  const west = Math.max(a.west, b.west);
  const east = Math.min(a.east, b.east);
  const south = Math.max(a.south, b.south);
  const north = Math.min(a.north, b.north);
  return west < east && south < north ? { west, south, east, north } : undefined;
}

/** The ground that a view shows, and its scale. Longitudes run on from the focus without wrapping. */
export class Region {
  /** Where the scale is taken: below the middle of the canvas, since a tilted view is read in its foreground. */
  readonly focus: Position;
  readonly metresPerPixel: number;
  readonly isMap: boolean;
  /** CSS pixels along the canvas's longer side. */
  readonly size: number;
  readonly #inSight: Span;
  readonly #padded: Span;

  /** Undefined when there is only sky. */
  static of(view: SceneView): Region | undefined {
    const { visibleSector } = view;
    return visibleSector && new Region(view, spanOf(visibleSector));
  }

  private constructor(view: SceneView, inSight: Span) {
    const [longitude, latitude] = view.eyePosition;
    const groundAt = (down: number): Position | undefined =>
      view.toPosition({ x: view.width / 2, y: down * view.height });
    this.focus = groundAt(0.6) ?? groundAt(0.95) ?? [longitude, Math.max(-90, Math.min(latitude, 90))];
    this.metresPerPixel = view.metresPerPixel(this.focus);
    this.isMap = view.space.kind !== 'globe';
    this.size = Math.max(view.width, view.height);

    const width = inSight.east - inSight.west;
    const middle = width < 360 ? longitudeNear(inSight.west + width / 2, this.focus[0]) : this.focus[0];
    const around = (padding: number): Span => {
      const across = Math.min(width * (0.5 + padding), 180);
      const along = (inSight.north - inSight.south) * padding;
      return {
        west: middle - across,
        east: middle + across,
        south: Math.max(inSight.south - along, -90),
        north: Math.min(inSight.north + along, 90),
      };
    };
    this.#inSight = around(0);
    this.#padded = around(PADDING);
  }

  /** Where to draw lines that are `step` metres apart. Any farther from the eye, they would run together. */
  spanFor(step: number): Span | undefined {
    const [longitude, latitude] = this.focus;
    const along =
      Math.max(CANVASES * this.size * this.metresPerPixel, LEAST_STEPS * step) / METRES_PER_DEGREE;
    const south = latitude - along;
    const north = latitude + along;
    const narrowing = Math.cos(Math.min(Math.max(-south, north), 90) * RADIANS);
    const across = this.isMap ? along : along / narrowing;
    return overlapOf(this.#padded, { west: longitude - across, south, east: longitude + across, north });
  }

  /** Whether lines that were made for this region will do for another. */
  serves(other: Region): boolean {
    const zoom = other.metresPerPixel / this.metresPerPixel;
    if (zoom > MOST_ZOOM || zoom < 1 / MOST_ZOOM) return false;
    const east = longitudeNear(other.focus[0], this.focus[0]) - this.focus[0];
    const narrowing = this.isMap ? 1 : Math.cos(this.focus[1] * RADIANS);
    const moved = Math.hypot(east * narrowing, other.focus[1] - this.focus[1]) * METRES_PER_DEGREE;
    if (moved > MOST_PAN * this.size * this.metresPerPixel) return false;
    const held = this.#padded;
    const wanted = other.#inSight;
    const turn = this.focus[0] + east - other.focus[0];
    const holdsWidth =
      held.east - held.west > 359.999 || (held.west <= wanted.west + turn && held.east >= wanted.east + turn);
    return holdsWidth && held.south <= wanted.south && held.north >= wanted.north;
  }
}
