import { norm } from '../geo/vector.js';
import { BoxTree } from '../spatial/box-tree.js';
import type { Hit } from '../pick/hit.js';
import type { PickArea, Touch } from '../pick/pick-area.js';
import type { LayerEntry } from '../layers/placed.js';
import { checkNumber } from '../util/check.js';
import { includePoint } from '../view/box.js';
import type { Space } from '../view/space.js';
import { checkDashes, dashMask } from './dashes.js';
import { Drawable, isOnGround, opacityOf } from './drawable.js';
import { linePass, Pass, writesDepth } from '../layers/pass.js';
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
  readonly arrowheads: boolean = false;
  /** Lines that follow one another and share this are one stroke, which blends once where it overlaps. */
  readonly stroke: unknown;
  /** Pixels of depth by which it may be under the ground and still show. */
  readonly groundBias: number;
  /** Whether it is drawn together with faces, whose edges it is taken to follow. */
  isOutline = false;
  readonly segmentCount: number;
  #index: BoxTree | undefined;
  #longestSegment: number | undefined;

  constructor(entry: LayerEntry, space: Space, { coordinates, colors }: Vertices, options: LineOptions) {
    super(entry, toScenePoints(coordinates, space), options);
    const { width = 1, pickWidth = 10, dashes, dashOffset = 0, pairs = false } = options;
    this.colors = pairs ? colors : dropRepeats(coordinates, colors);
    this.width = checkNumber('width', width, 0, WIDEST_LINE);
    this.reach = Math.max(width, checkNumber('pickWidth', pickWidth, 0, WIDEST_LINE)) / 2;
    this.dashes = dashes?.length ? dashMask(checkDashes('dashes', dashes)) : SOLID;
    this.dashOffset = checkNumber('dashOffset', dashOffset);
    this.step = pairs ? 2 : 1;
    this.segmentCount = pairs ? Math.floor(coordinates.length / 6) : Math.max(coordinates.length / 3 - 1, 0);
    this.opaque = isOpaque(colors);
    this.stroke = this;
    // The sides of a wide line would otherwise dip into a slope that it lies on.
    this.groundBias = this.bias + 4 + 1.5 * width;
    if (isOnGround(options) || space.kind === 'map') this.pass = Pass.groundLine;
    else this.pass = linePass(this.opaque);
    this.bias = writesDepth(this.pass) ? OPAQUE_BIAS : TRANSLUCENT_BIAS;
  }

  override joinFaces(): void {
    this.isOutline = true;
    this.bias += Math.min(1.5 * (this.width + 1), OUTLINE_BIAS);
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
        this.groundBias,
      );
      best = touch ?? best;
    });
    return best && this.hitAt(area, best.point, { miss: Math.max(best.distance - this.width / 2, 0) });
  }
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

export function createLines(
  entry: LayerEntry,
  space: Space,
  coordinates: number[],
  options: LineOptions,
): LineDrawable[] {
  const colors = readColors(options, coordinates.length / 3, opacityOf(options) * entry.layer.layer.opacity);
  if (isInvisible(colors) || options.width === 0) return [];
  const whole = { coordinates, colors };
  const strips = space.kind === 'globe' ? [whole] : cutLine(whole, options.pairs ?? false);
  return strips
    .map((strip) => new LineDrawable(entry, space, strip, options))
    .filter((line) => line.segmentCount > 0);
}
