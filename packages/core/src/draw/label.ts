import type { Position } from '../geo/position.js';
import type { LayerEntry, Placed } from '../layers/placed.js';
import { checkNumber } from '../util/check.js';
import type { ScreenPoint, ScreenRectangle } from '../view/view.js';
import { opacityOf } from './drawable.js';
import type { LabelLayout, LabelOptions } from '../layers/draw-options.js';
import type { Sprite } from './sprite.js';

export function checkScreenPoint(name: string, point: ScreenPoint): ScreenPoint {
  return Object.freeze({ x: checkNumber(`${name}.x`, point?.x), y: checkNumber(`${name}.y`, point?.y) });
}

/** A sprite that is laid out on the screen anew for each view. */
export class Label implements Placed {
  readonly entry: LayerEntry;
  readonly owner: unknown;
  readonly pickable: boolean;
  readonly sprite: Sprite;
  readonly opacity: number;
  readonly declutter: boolean;
  /** With its height above the ellipsoid worked out. */
  readonly position: Position | undefined;
  readonly choosePosition: ((layout: LabelLayout) => Position | undefined) | undefined;
  readonly point: ScreenPoint | undefined;
  sequence = 0;
  /** A label that was showing keeps its place against newcomers of the same layer. */
  showing = false;
  readonly #corner: ScreenPoint;

  constructor(
    entry: LayerEntry,
    sprite: Sprite,
    position: Position | undefined,
    options: Omit<LabelOptions, 'text'>,
  ) {
    this.entry = entry;
    this.owner = options.owner;
    this.pickable = options.pickable ?? true;
    this.sprite = sprite;
    this.opacity = opacityOf(options) * entry.layer.layer.opacity;
    this.position = position;
    this.choosePosition = typeof options.position === 'function' ? options.position : undefined;
    this.point =
      options.position === undefined ? checkScreenPoint('point', options.point as ScreenPoint) : undefined;
    this.declutter = options.declutter ?? this.point === undefined;
    const anchor = checkScreenPoint('anchor', options.anchor ?? { x: 0.5, y: 0.5 });
    const offset = checkScreenPoint('offset', options.offset ?? { x: 0, y: 0 });
    this.#corner = { x: offset.x - anchor.x * sprite.width, y: offset.y - anchor.y * sprite.height };
  }

  boundsAt({ x, y }: ScreenPoint): ScreenRectangle {
    return {
      x: x + this.#corner.x,
      y: y + this.#corner.y,
      width: this.sprite.width,
      height: this.sprite.height,
    };
  }
}
