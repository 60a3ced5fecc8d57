import { addScaled, cross, dot, pointAt, subtract, type Ray, type Vec3 } from '../geo/vector.js';
import { BoxTree } from '../spatial/box-tree.js';
import type { Hit } from '../pick/hit.js';
import type { PickArea } from '../pick/pick-area.js';
import type { LayerEntry } from '../layers/placed.js';
import { outOfRange } from '../util/check.js';
import { includePoint } from '../view/box.js';
import { NEAREST_DEPTH } from '../view/scene-view.js';
import type { Space } from '../view/space.js';
import { Drawable, opacityOf } from './drawable.js';
import { meshPass, type Pass } from '../layers/pass.js';
import { cutMesh, type Vertices } from './map-edge.js';
import type { MeshOptions } from '../layers/draw-options.js';
import { isInvisible, isOpaque, readColors, toScenePoints, type VertexColors } from './vertices.js';

/** Pixels of depth bias: enough for a floor at ground level to win over the ground. */
const OPAQUE_BIAS = 1;
/** A little more, so that a translucent face tints an opaque one that it coincides with. */
const TRANSLUCENT_BIAS = 1.4;

/** How far along a ray it meets a triangle, from either side, in lengths of its direction. */
export function crossTriangle({ origin, direction }: Ray, a: Vec3, b: Vec3, c: Vec3): number | undefined {
  const [ab, ac, fromA] = [subtract(b, a), subtract(c, a), subtract(origin, a)];
  const p = cross(direction, ac);
  const determinant = dot(ab, p);
  const u = dot(fromA, p) / determinant;
  // The slack closes the crack that rounding leaves between neighbours.
  if (!(u >= -1e-9 && u <= 1 + 1e-9)) return undefined;
  const q = cross(fromA, ab);
  const v = dot(direction, q) / determinant;
  return v >= -1e-9 && u + v <= 1 + 1e-9 ? dot(ac, q) / determinant : undefined;
}

export class MeshDrawable extends Drawable {
  readonly kind = 'mesh';
  readonly pass: Pass;
  readonly reach = 0;
  readonly indices: Uint32Array;
  readonly colors: VertexColors;
  readonly lit: boolean;
  readonly solid: boolean;
  #index: BoxTree | undefined;

  constructor(
    entry: LayerEntry,
    space: Space,
    { coordinates, colors }: Vertices,
    indices: Uint32Array,
    options: MeshOptions,
  ) {
    super(entry, toScenePoints(coordinates, space), options);
    this.indices = indices;
    this.colors = colors;
    this.lit = (options.lit ?? true) && space.kind !== 'map';
    this.solid = options.solid ?? false;
    const opaque = isOpaque(colors);
    this.pass = meshPass(opaque);
    this.bias += opaque ? OPAQUE_BIAS : TRANSLUCENT_BIAS;
  }

  pick(area: PickArea): Hit | undefined {
    const { points, indices } = this;
    this.#index ??= new BoxTree(indices.length / 3, (triangle, boxes, offset) => {
      for (let corner = 0; corner < 3; corner++)
        includePoint(boxes, offset, points, 3 * indices[3 * triangle + corner]);
    });
    const ray = area.view.rayThrough(area.center);
    let nearest = Infinity;
    let edgePoint = undefined as Vec3 | undefined;
    this.#index.search(area.frustum, (triangle) => {
      const [a, b, c] = [indices[3 * triangle], indices[3 * triangle + 1], indices[3 * triangle + 2]];
      const distance = crossTriangle(ray, pointAt(points, a), pointAt(points, b), pointAt(points, c));
      if (distance !== undefined && distance > NEAREST_DEPTH) nearest = Math.min(nearest, distance);
      if (area.isPoint || edgePoint) return;
      const touch = (from: number, to: number): Vec3 | undefined =>
        area.touchSegment(points, from, to, 0, this.bias)?.point;
      edgePoint = touch(a, b) ?? touch(b, c) ?? touch(c, a);
    });
    const facePoint = nearest < Infinity ? addScaled(ray.origin, ray.direction, nearest) : undefined;
    const point = facePoint && !area.view.isHidden(facePoint, this.bias) ? facePoint : edgePoint;
    return point && this.hitAt(area, point);
  }
}

export function createMeshes(
  entry: LayerEntry,
  space: Space,
  coordinates: number[],
  options: MeshOptions,
): MeshDrawable[] {
  const count = coordinates.length / 3;
  const colors = readColors(options, count, opacityOf(options) * entry.layer.layer.opacity);
  if (options.indices?.length % 3 !== 0)
    throw outOfRange('indices', 'three for each triangle', options.indices);
  const indices = new Uint32Array(options.indices);
  const stray = indices.findIndex((index) => index >= count);
  if (stray >= 0) throw outOfRange(`indices[${stray}]`, `from 0 to ${count - 1}`, options.indices[stray]);
  if (isInvisible(colors) || indices.length === 0) return [];
  const vertices = { coordinates, colors };
  return [
    new MeshDrawable(
      entry,
      space,
      vertices,
      space.kind === 'globe' ? indices : cutMesh(vertices, indices),
      options,
    ),
  ];
}
