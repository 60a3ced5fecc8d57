import { pointAt } from '../geo/vector.js';
import { BoxTree } from '../spatial/box-tree.js';
import type { Hit } from '../pick/hit.js';
import type { PickArea } from '../pick/pick-area.js';
import type { LayerEntry } from '../layers/placed.js';
import { checkNumber, outOfRange } from '../util/check.js';
import { fadeColor, parseColor, type PackedColor } from '../util/color.js';
import { includePoint } from '../view/box.js';
import { GROUND_BIAS } from '../view/scene-view.js';
import type { Space } from '../view/space.js';
import type { ScreenPoint } from '../view/view.js';
import { Drawable, opacityOf } from './drawable.js';
import { Pass } from '../layers/pass.js';
import type { PointsOptions } from '../layers/draw-options.js';
import { imageSprite, type Sprite } from './sprite.js';
import { readColors, toScenePoints, type VertexColors } from './vertices.js';

export const LARGEST_POINT = 1000;
/** Pixels of depth bias for each pixel of size: keeps a dot whole on ground seen 10° from edge on. */
const BIAS_PER_PIXEL = 3;

export class PointsDrawable extends Drawable {
  readonly kind = 'points';
  readonly pass: Pass;
  readonly reach: number;
  readonly colors: VertexColors;
  readonly outlineColor: PackedColor;
  readonly outlineWidth: number;
  readonly sprite: Sprite | undefined;
  readonly width: number;
  readonly height: number;
  readonly offset: ScreenPoint;
  readonly onTop: boolean;
  /** Which points to leave out, for those on top, which the depth test cannot hide. */
  readonly hidden = new Set<number>();
  readonly #pickSize: number;
  readonly #ordinals: number[] | undefined;
  #index: BoxTree | undefined;

  constructor(entry: LayerEntry, space: Space, coordinates: number[], options: PointsOptions) {
    super(entry, toScenePoints(coordinates, space), options);
    const {
      size = 8,
      outlineColor = 'black',
      outlineWidth = 0,
      image,
      offset,
      pickSize = 10,
      ordinals,
    } = options;
    const count = coordinates.length / 3;
    const opacity = opacityOf(options) * entry.layer.layer.opacity;
    checkNumber('size', size, 0, LARGEST_POINT);
    this.colors = readColors(options, count, opacity);
    this.outlineColor = fadeColor(parseColor('outlineColor', outlineColor), opacity);
    this.outlineWidth = checkNumber('outlineWidth', outlineWidth, 0, LARGEST_POINT);
    this.sprite = image && size > 0 ? imageSprite(image, size) : undefined;
    this.width = this.sprite?.width ?? size;
    this.height = this.sprite?.height ?? size;
    this.offset = { x: checkNumber('offset.x', offset?.x ?? 0), y: checkNumber('offset.y', offset?.y ?? 0) };
    this.onTop = options.onTop ?? false;
    this.pass = this.onTop ? Pass.topPoint : Pass.point;
    this.#pickSize = checkNumber('pickSize', pickSize, 0, LARGEST_POINT);
    if (ordinals && ordinals.length !== count)
      throw outOfRange('ordinals.length', `${count}`, ordinals.length);
    this.#ordinals = ordinals && Array.from(ordinals);
    this.reach = Math.max(size, pickSize) / 2 + Math.max(Math.abs(this.offset.x), Math.abs(this.offset.y));
    this.bias = GROUND_BIAS + 8 + BIAS_PER_PIXEL * Math.min(size, 32);
  }

  pick(area: PickArea): Hit | undefined {
    const { points, width, height, offset } = this;
    this.#index ??= new BoxTree(points.length / 3, (point, boxes, at) =>
      includePoint(boxes, at, points, 3 * point),
    );
    const slack = area.isPoint ? Math.max(this.#pickSize - Math.min(width, height), 0) / 2 : 0;
    const found: { index: number; miss: number; fromCenter: number }[] = [];
    this.#index.search(area.frustum, (index) => {
      const point = pointAt(points, index);
      const anchor = area.view.project(point);
      if (!anchor || this.hidden.has(index)) return;
      const [x, y] = [anchor.x + offset.x, anchor.y + offset.y];
      const fromCenter = area.distanceTo(x, y);
      const miss = this.sprite
        ? area.distanceTo(x - width / 2, y - height / 2, width, height)
        : Math.max(fromCenter - width / 2, 0);
      if (miss <= slack && (this.onTop || !area.view.isHidden(point, this.bias)))
        found.push({ index, miss, fromCenter });
    });
    if (found.length === 0) return undefined;
    found.sort((a, b) => a.fromCenter - b.fromCenter);
    const numbered = this.#ordinals;
    return this.hitAt(area, pointAt(points, found[0].index), {
      miss: found[0].miss,
      ordinals: numbered && found.map(({ index }) => numbered[index]),
      ...(this.onTop && { depth: 0 }),
    });
  }
}
