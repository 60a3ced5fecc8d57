import { longitudeNear, wrapLongitude } from '../geo/position.js';
import { norm } from '../geo/vector.js';
import { BoxTree } from '../spatial/box-tree.js';
import type { Hit } from '../pick/hit.js';
import { THROUGH_GROUND, type PickArea, type Touch } from '../pick/pick-area.js';
import type { LayerEntry } from '../layers/placed.js';
import { checkNumber } from '../util/check.js';
import { includePoint } from '../view/box.js';
import { GROUND_BIAS } from '../view/scene-view.js';
import type { Space } from '../view/space.js';
import { checkDashes, dashMask } from './dashes.js';
import { Drawable, isOnGround, opacityOf } from './drawable.js';
import { heightRange } from './footprint.js';
import { Triangles } from './triangles.js';
import { isOnTop, linePass, Pass, writesDepth } from '../layers/pass.js';
import { cutLine, type Vertices } from './map-edge.js';
import type { LineOptions } from '../layers/draw-options.js';
import { isInvisible, isOpaque, readColors, toScenePoints, type VertexColors } from './vertices.js';

export const WIDEST_LINE = 1000;
const SOLID = { period: 0, mask: 0 };
/**
 * Pixels of depth bias, the same at every width so that the nearer line is on top. Both are more than a
 * mesh's. A translucent line has less, and so lies under an opaque one at its own depth, as a casing does.
 */
const OPAQUE_BIAS = 2.1;
const TRANSLUCENT_BIAS = 1.55;
/** The most that an outline gains, to stay whole on faces that slope towards the eye. */
const OUTLINE_BIAS = 4.5;

/** What Westerly's own shapes may say of a line besides. */
export interface StrokeOptions extends LineOptions {
  /** Lines that follow one another and give the same object are one stroke, which blends once where it overlaps. */
  readonly stroke?: object;
  /** Takes the positions in threes, as the corners of filled triangles. */
  readonly arrowheads?: boolean;
}

export class LineDrawable extends Drawable {
  readonly kind = 'line';
  readonly pass: Pass;
  readonly reach: number;
  readonly colors: VertexColors;
  readonly width: number;
  readonly dashes: { readonly period: number; readonly mask: number };
  readonly dashOffset: number;
  /** Points from the start of one segment to the start of the next. */
  readonly step: 1 | 2 | 3;
  readonly opaque: boolean;
  /** Whether its segments are really triangles. */
  readonly arrowheads: boolean;
  /** Metres above the ellipsoid. */
  readonly heights: [lowest: number, highest: number];
  /** Pixels of depth by which its centre may be under the ground and still show. */
  readonly groundBias: number;
  /** Whether it is drawn together with faces, whose edges it is taken to follow. */
  isOutline = false;
  readonly segmentCount: number;
  /** Kept by `steepnessOf`. */
  steepness: Float32Array | undefined;
  readonly #stroke: object | undefined;
  #triangles: Triangles | undefined;
  #index: BoxTree | undefined;
  #longestSegment: number | undefined;

  constructor(entry: LayerEntry, space: Space, { coordinates, colors }: Vertices, options: StrokeOptions) {
    const heights = heightRange(coordinates);
    super(entry, toScenePoints(coordinates, space), options);
    const { width = 1, pickWidth = 10, dashes, dashOffset = 0, pairs = false, arrowheads = false } = options;
    this.colors = pairs || arrowheads ? colors : dropRepeats(coordinates, colors);
    this.width = checkNumber('width', width, 0, WIDEST_LINE);
    this.reach = Math.max(width, checkNumber('pickWidth', pickWidth, 0, WIDEST_LINE)) / 2;
    this.dashes = dashes?.length ? dashMask(checkDashes('dashes', dashes)) : SOLID;
    this.dashOffset = checkNumber('dashOffset', dashOffset);
    this.step = arrowheads ? 3 : pairs ? 2 : 1;
    const count = coordinates.length / 3;
    this.segmentCount = this.step > 1 ? Math.floor(count / this.step) : Math.max(count - 1, 0);
    this.opaque = isOpaque(colors);
    this.arrowheads = arrowheads;
    this.heights = heights;
    this.#stroke = options.stroke;
    const leeway = 4 + 1.5 * width;
    this.groundBias = isOnGround(options) ? GROUND_BIAS + leeway : Math.min(leeway, GROUND_BIAS);
    if (options.onTop) this.pass = linePass(this.opaque, true);
    else if (isOnGround(options) || space.kind === 'map') this.pass = Pass.groundLine;
    else this.pass = linePass(this.opaque);
    this.bias = writesDepth(this.pass) ? OPAQUE_BIAS : TRANSLUCENT_BIAS;
  }

  /** Whether it and the line drawn before it are one stroke. */
  continues(previous: LineDrawable | undefined): boolean {
    if (!previous || !this.#stroke) return false;
    return previous.#stroke === this.#stroke && previous.entry === this.entry;
  }

  override joinFaces(): void {
    this.isOutline = true;
    this.bias += Math.min(1.5 * (this.width + 1), OUTLINE_BIAS);
  }

  /**
   * Gives a strip on the globe new coordinates, with NaN for a height of 0. Returns false, and changes nothing,
   * unless they are as many distinct points as it had.
   */
  moveTo(space: Space, coordinates: readonly number[]): boolean {
    const points = this.points as number[];
    if (coordinates.length !== points.length || hasRepeats(coordinates)) return false;
    const { box, heights } = this;
    box[0] = box[1] = box[2] = heights[0] = Infinity;
    box[3] = box[4] = box[5] = heights[1] = -Infinity;
    let longest = 0;
    for (let at = 0; at < points.length; at += 3) {
      const height = coordinates[at + 2] || 0;
      space.write(wrapLongitude(coordinates[at]), coordinates[at + 1], height, points, at);
      includePoint(box, 0, points, at);
      heights[0] = Math.min(heights[0], height);
      heights[1] = Math.max(heights[1], height);
      if (at > 0) longest = Math.max(longest, this.lengthFrom(at / 3 - 1));
    }
    this.#longestSegment = longest;
    this.#index = this.steepness = undefined;
    return true;
  }

  /** Scene metres. */
  get longestSegment(): number {
    if (this.#longestSegment !== undefined) return this.#longestSegment;
    let longest = 0;
    for (let i = 0; i < this.segmentCount; i++) longest = Math.max(longest, this.lengthFrom(i * this.step));
    return (this.#longestSegment = longest);
  }

  /** Scene metres from one point to the next. */
  lengthFrom(point: number): number {
    const { points } = this;
    const at = 3 * point;
    return norm(
      points[at + 3] - points[at],
      points[at + 4] - points[at + 1],
      points[at + 5] - points[at + 2],
    );
  }

  pick(area: PickArea): Hit | undefined {
    const { points, step } = this;
    const groundBias = isOnTop(this.pass) ? THROUGH_GROUND : this.groundBias;
    if (this.arrowheads) {
      this.#triangles ??= new Triangles(
        points,
        new Uint32Array(points.length / 3).map((_, corner) => corner),
      );
      const point = this.#triangles.touch(area, groundBias);
      return point && this.hitAt(area, point, { miss: 0 });
    }
    this.#index ??= new BoxTree(this.segmentCount, (segment, boxes, offset) => {
      includePoint(boxes, offset, points, 3 * segment * step);
      includePoint(boxes, offset, points, 3 * segment * step + 3);
    });
    const reach = area.isPoint ? this.reach : this.width / 2;
    let best = undefined as Touch | undefined;
    this.#index.search(area.frustum, (segment) => {
      if (best?.distance === 0) return;
      const touch = area.touchSegment(
        points,
        segment * step,
        segment * step + 1,
        best?.distance ?? reach,
        groundBias,
      );
      best = touch ?? best;
    });
    return best && this.hitAt(area, best.point, { miss: Math.max(best.distance - this.width / 2, 0) });
  }
}

function hasRepeats(coordinates: readonly number[]): boolean {
  for (let at = 3; at < coordinates.length; at += 3) {
    if (coordinates[at + 1] !== coordinates[at - 2]) continue;
    const sameHeight = (coordinates[at + 2] || 0) === (coordinates[at - 1] || 0);
    if (sameHeight && wrapLongitude(coordinates[at]) === wrapLongitude(coordinates[at - 3])) return true;
  }
  return false;
}

/** Removes, in place, each point that repeats the one before: it has no direction to join along. */
function dropRepeats(points: number[], colors: VertexColors): VertexColors {
  let kept = Math.min(points.length, 3);
  for (let at = 3; at < points.length; at += 3) {
    if (
      points[at] === points[kept - 3] &&
      points[at + 1] === points[kept - 2] &&
      points[at + 2] === points[kept - 1]
    )
      continue;
    if (kept < at) points.copyWithin(kept, at, at + 3);
    if (typeof colors !== 'number') colors[kept / 3] = colors[at / 3];
    kept += 3;
  }
  points.length = kept;
  return colors;
}

/** On a map, a triangle across 180° stays beside its first corner. */
function keepTrianglesWhole(coordinates: number[]): void {
  for (let at = 0; at < coordinates.length; at += 3)
    coordinates[at] = longitudeNear(coordinates[at], coordinates[at - (at % 9)]);
}

export function createLines(
  entry: LayerEntry,
  space: Space,
  coordinates: number[],
  options: StrokeOptions,
): LineDrawable[] {
  const colors = readColors(options, coordinates.length / 3, opacityOf(options) * entry.layer.layer.opacity);
  if (isInvisible(colors) || (options.width === 0 && !options.arrowheads)) return [];
  const whole = { coordinates, colors };
  if (options.arrowheads) keepTrianglesWhole(coordinates);
  const strips =
    space.kind === 'globe' || options.arrowheads ? [whole] : cutLine(whole, options.pairs ?? false);
  return strips
    .map((strip) => new LineDrawable(entry, space, strip, options))
    .filter((line) => line.segmentCount > 0);
}
