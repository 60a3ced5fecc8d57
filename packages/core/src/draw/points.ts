import { norm, pointAt, type Vec3 } from '../geo/vector.js';
import { BoxTree } from '../spatial/box-tree.js';
import type { Hit } from '../pick/hit.js';
import type { PickArea } from '../pick/pick-area.js';
import type { LayerEntry } from '../layers/placed.js';
import { checkNumber, outOfRange } from '../util/check.js';
import { fadeColor, parseColor, type PackedColor } from '../util/color.js';
import { RADIANS } from '../util/math.js';
import { includePoint } from '../view/box.js';
import { angleOnScreen, writeHeading } from '../view/heading.js';
import { GROUND_BIAS, type SceneView } from '../view/scene-view.js';
import {
  boxOfRectangle,
  gapBetween,
  rectangleAround,
  turnedBox,
  type ScreenBox,
} from '../view/screen-box.js';
import type { Space } from '../view/space.js';
import type { ScreenPoint } from '../view/view.js';
import { Drawable, opacityOf } from './drawable.js';
import { Pass } from '../layers/pass.js';
import type { PointsOptions } from '../layers/draw-options.js';
import { forTurning, imageSprite, type Sprite } from './sprite.js';
import { readColors, toScenePoints, type VertexColors } from './vertices.js';

export const LARGEST_POINT = 1000;
/** Pixels of depth bias for each pixel of size: keeps a dot whole on ground seen 10° from edge on. */
const BIAS_PER_PIXEL = 3;
const NO_OFFSET: ScreenPoint = { x: 0, y: 0 };

function directionsOf(coordinates: readonly number[], space: Space, heading: number): number[] {
  const directions = coordinates.slice();
  for (let at = 0; at < coordinates.length; at += 3)
    writeHeading(space, coordinates[at], coordinates[at + 1], heading, directions, at);
  return directions;
}

function readOffset(offset: ScreenPoint | undefined): ScreenPoint {
  const x = checkNumber('offset.x', offset?.x ?? 0);
  const y = checkNumber('offset.y', offset?.y ?? 0);
  return x === 0 && y === 0 ? NO_OFFSET : { x, y };
}

/** Dots or icons. One of a single point can be moved, which spares a fleet its visits. */
export class PointsDrawable extends Drawable {
  readonly kind = 'points';
  readonly pass: Pass;
  readonly reach: number;
  readonly colors: VertexColors;
  readonly outlineColor: PackedColor;
  readonly outlineWidth: number;
  /** What is in the atlas for an icon. */
  readonly sprite: Sprite | undefined;
  readonly width: number;
  readonly height: number;
  readonly offset: ScreenPoint;
  /** For each point, the unit vector in the scene along which the top of the icon points. */
  readonly directions: number[] | undefined;
  /** Radians clockwise on the screen, on top of that. */
  readonly rotation: number;
  readonly onTop: boolean;
  /** Which points to leave out, for those on top, which the depth test cannot hide. */
  hidden: ReadonlySet<number> | undefined;
  /** Its batch's own notes, which a map would be too slow to keep for a fleet. -1 while it is in none. */
  rank = -1;
  firstVertex = -1;
  vertexCount = 0;
  readonly #pickSize: number;
  readonly #ordinals: number[] | undefined;
  #index: BoxTree | undefined;

  constructor(entry: LayerEntry, space: Space, coordinates: number[], options: PointsOptions) {
    const { size = 8, outlineColor = 'black', outlineWidth = 0, image, pickSize = 10, ordinals } = options;
    const heading = options.heading === undefined ? undefined : checkNumber('heading', options.heading);
    const rotation = checkNumber('rotation', options.rotation ?? 0);
    const directions = image && heading !== undefined ? directionsOf(coordinates, space, heading) : undefined;
    super(entry, toScenePoints(coordinates, space), options);
    const count = coordinates.length / 3;
    const opacity = opacityOf(options) * entry.layer.layer.opacity;
    checkNumber('size', size, 0, LARGEST_POINT);
    this.colors = readColors(options, count, opacity);
    this.outlineColor = fadeColor(parseColor('outlineColor', outlineColor), opacity);
    this.outlineWidth = checkNumber('outlineWidth', outlineWidth, 0, LARGEST_POINT);
    this.directions = directions;
    this.rotation = image ? (rotation % 360) * RADIANS : 0;
    const sprite = image && size > 0 ? imageSprite(image, size) : undefined;
    this.sprite = sprite && this.turns ? forTurning(sprite) : sprite;
    this.width = sprite?.width ?? size;
    this.height = sprite?.height ?? size;
    this.offset = readOffset(options.offset);
    this.onTop = options.onTop ?? false;
    this.pass = this.onTop ? Pass.topPoint : Pass.point;
    this.#pickSize = checkNumber('pickSize', pickSize, 0, LARGEST_POINT);
    if (ordinals && ordinals.length !== count)
      throw outOfRange('ordinals.length', `${count}`, ordinals.length);
    this.#ordinals = ordinals && Array.from(ordinals);
    this.reach = Math.max(this.span, pickSize) / 2 + norm(this.offset.x, this.offset.y);
    this.bias = GROUND_BIAS + 8 + BIAS_PER_PIXEL * Math.min(size, 32);
  }

  get turns(): boolean {
    return this.directions !== undefined || this.rotation !== 0;
  }

  /** CSS pixels across the square that holds a dot or an icon, however it is turned. */
  get span(): number {
    return this.turns ? norm(this.width, this.height) : Math.max(this.width, this.height);
  }

  /** The upright box that a label keeps out of, about a point's place. It does not change as the camera turns. */
  get footprint(): ScreenBox {
    const { width, height, offset } = this;
    if (!this.directions)
      return boxOfRectangle(rectangleAround(turnedBox(NO_OFFSET, offset, this, this.rotation)));
    const radius = Math.max(Math.abs(offset.x) + width / 2, Math.abs(offset.y) + height / 2);
    return { x: 0, y: 0, halfWidth: radius, halfHeight: radius, cos: 1, sin: 0 };
  }

  /** Moves a single point. Its box is left behind until `fitBox` is called. */
  moveTo(space: Space, longitude: number, latitude: number, height: number, heading: number): void {
    space.write(longitude, latitude, height, this.points as number[], 0);
    if (this.directions) writeHeading(space, longitude, latitude, heading, this.directions, 0);
  }

  override fitBox(): void {
    for (let axis = 0; axis < 3; axis++) this.box[axis] = this.box[axis + 3] = this.points[axis];
  }

  pick(area: PickArea): Hit | undefined {
    const { points, width, height } = this;
    const slack = area.isPoint ? Math.max(this.#pickSize - Math.min(width, height), 0) / 2 : 0;
    const picked = boxOfRectangle(area.rectangle);
    const found: { index: number; miss: number; fromCenter: number }[] = [];
    this.#search(area, (index) => {
      const point = pointAt(points, index);
      const box = this.hidden?.has(index) ? undefined : this.#boxOnScreen(area.view, point, index);
      if (!box) return;
      const fromCenter = area.distanceTo(box.x, box.y);
      const miss = Math.max(this.sprite ? gapBetween(box, picked) : fromCenter - width / 2, 0);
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

  #search({ frustum }: PickArea, visit: (index: number) => void): void {
    const { points } = this;
    if (points.length === 3) return visit(0);
    this.#index ??= new BoxTree(points.length / 3, (point, boxes, at) =>
      includePoint(boxes, at, points, 3 * point),
    );
    this.#index.search(frustum, visit);
  }

  #boxOnScreen(view: SceneView, point: Vec3, index: number): ScreenBox | undefined {
    const place = view.project(point);
    const heading = this.directions ? angleOnScreen(view, point, pointAt(this.directions, index)) : 0;
    return place && turnedBox(place, this.offset, this, heading + this.rotation);
  }
}
