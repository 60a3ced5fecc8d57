import type { DrawContext, Globe, Position, View } from '@westerly/core';
import { groundHeight, RADIANS } from '@westerly/core/internal';
import type { Ground } from './course.js';

/** What a path is tessellated for. */
export interface Detail {
  readonly ground: Ground;
  /** Whether the ground is one height everywhere, so that following it needs no samples. */
  readonly levelGround: boolean;
  readonly onMap: boolean;
  /** Whether positions too close to tell apart may be left out. */
  readonly simplify: boolean;
  /** The fewest metres in a pixel within `radius` metres of a position. */
  pixelSize(position: Position, radius: number): number;
}

/** The share of the nearest distance that the eye may move before the detail is chosen again. */
const DRIFT = 0.2;

function isLevel({ elevation: { range } }: Globe): boolean {
  return range[0] === range[1];
}

function pixelSizeIn(view: View, onMap: boolean, position: Position, radius: number): number {
  // Errors show larger than they are: upward under exaggeration, and sideways on a map.
  const magnified = onMap
    ? 1 / Math.max(Math.cos(position[1] * RADIANS), 0.05)
    : Math.sqrt(Math.max(view.verticalExaggeration, 1));
  return view.metresPerPixel(position, radius) / magnified;
}

/** The detail for the part being drawn. It reads the view and the terrain only if it is asked about them. */
export class DrawnDetail implements Detail {
  readonly ground: Ground;
  readonly onMap: boolean;
  readonly simplify = true;
  readonly #dc: DrawContext;
  #nearest = Infinity;
  #tied = false;

  constructor(dc: DrawContext) {
    this.#dc = dc;
    this.onMap = dc.mode === '2d';
    this.ground = this.onMap ? () => 0 : (longitude, latitude) => dc.groundHeight(longitude, latitude);
  }

  get levelGround(): boolean {
    return this.onMap || isLevel(this.#dc.globe);
  }

  pixelSize(position: Position, radius: number): number {
    return pixelSizeIn(this.#view(position, radius), this.onMap, position, radius);
  }

  #view(position: Position, radius: number): View {
    const { view } = this.#dc;
    // From inside the radius the detail is already full, so a little movement changes nothing.
    const distance = view.distanceTo(position);
    this.#nearest = Math.min(this.#nearest, Math.max(distance - radius, 0.05 * distance));
    if (!this.#tied) {
      this.#tied = true;
      this.#dc.keepWhile(
        (now) => now.width === view.width && now.distanceMoved(view) < DRIFT * this.#nearest,
      );
    }
    return view;
  }
}

/** The detail for measuring and intersecting: as a view would show it, or else at `metresPerPixel` everywhere. */
export function detailFor(globe: Globe, view: View | undefined, metresPerPixel: number): Detail {
  return {
    ground: (longitude, latitude) => groundHeight(globe, longitude, latitude),
    levelGround: isLevel(globe),
    onMap: false,
    simplify: view !== undefined,
    pixelSize: (position, radius) => (view ? pixelSizeIn(view, false, position, radius) : metresPerPixel),
  };
}
