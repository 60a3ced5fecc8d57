import { addScaled, cross, dot, pointAt, subtract, type Ray, type Vec3 } from '../geo/vector.js';
import type { PickArea } from '../pick/pick-area.js';
import { BoxTree } from '../spatial/box-tree.js';
import { includePoint } from '../view/box.js';
import { NEAREST_DEPTH } from '../view/scene-view.js';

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

/** Triangles over some scene points, indexed for picking. */
export class Triangles {
  readonly #points: ArrayLike<number>;
  readonly #indices: ArrayLike<number>;
  readonly #tree: BoxTree;

  constructor(points: ArrayLike<number>, indices: ArrayLike<number>) {
    this.#points = points;
    this.#indices = indices;
    this.#tree = new BoxTree(indices.length / 3, (triangle, boxes, offset) => {
      for (let corner = 0; corner < 3; corner++)
        includePoint(boxes, offset, points, 3 * indices[3 * triangle + corner]);
    });
  }

  /** A point of theirs that is in the area and that the ground does not hide. */
  touch(area: PickArea, groundBias: number): Vec3 | undefined {
    const points = this.#points;
    const indices = this.#indices;
    const ray = area.view.rayThrough(area.center);
    let nearest = Infinity;
    let edgePoint = undefined as Vec3 | undefined;
    this.#tree.search(area.frustum, (triangle) => {
      const a = indices[3 * triangle];
      const b = indices[3 * triangle + 1];
      const c = indices[3 * triangle + 2];
      const distance = crossTriangle(ray, pointAt(points, a), pointAt(points, b), pointAt(points, c));
      if (distance !== undefined && distance > NEAREST_DEPTH) nearest = Math.min(nearest, distance);
      if (area.isPoint || edgePoint) return;
      const touch = (from: number, to: number): Vec3 | undefined =>
        area.touchSegment(points, from, to, 0, groundBias)?.point;
      edgePoint = touch(a, b) ?? touch(b, c) ?? touch(c, a);
    });
    const facePoint = nearest < Infinity ? addScaled(ray.origin, ray.direction, nearest) : undefined;
    return facePoint && !area.isHidden(facePoint, groundBias) ? facePoint : edgePoint;
  }
}
