import { fromCartesian, localAxes } from '../geo/ellipsoid.js';
import { addScaled, cross, dot, pointAt, subtract, type Ray, type Vec3 } from '../geo/vector.js';
import { BoxTree } from '../spatial/box-tree.js';
import { sortByPlace } from '../spatial/place-order.js';
import { clamp } from '../util/math.js';
import { boxAround, boxCenter, emptyBox, includePoint, type Box } from '../view/box.js';

/** Whether a ray stops at a triangle, given as its first vertex, which it meets `distance` metres along. */
export type TriangleTest = (distance: number, vertex: number, facesRay: boolean) => boolean;

/** Triangles overlap by this share of their size, so that no ray slips between neighbours. */
const OVERLAP = 1e-5;
/** Metres by which boxes are grown, for the same reason. */
const BOX_SLACK = 1e-3;

/** Triangles on a globe, indexed for rays. They are kept as metres east, north and up of their middle. */
export class TriangleMesh {
  readonly #origin: Vec3;
  readonly #axes: readonly Vec3[];
  readonly #vertices: Float32Array;
  readonly #indices: Uint32Array;
  readonly #bounds: Box;
  readonly #tree: BoxTree;

  /** `points` are Earth-centred. Seen from the front, each three `indices` run anticlockwise. */
  constructor(points: Float64Array, indices: ArrayLike<number>) {
    this.#origin = boxCenter(boxAround(points));
    const { east, north, up } = localAxes(fromCartesian(this.#origin));
    this.#axes = [east, north, up];
    const vertices = new Float32Array(points.length);
    for (let i = 0; i < points.length / 3; i++) vertices.set(this.#toLocal(pointAt(points, i)), 3 * i);
    const sorted = inPlaceOrder(vertices, indices);
    this.#vertices = vertices;
    this.#indices = sorted;
    this.#bounds = boxAround(vertices);
    this.#tree = new BoxTree(sorted.length / 3, (triangle, boxes, offset) => {
      for (let corner = 0; corner < 3; corner++)
        includePoint(boxes, offset, vertices, 3 * sorted[3 * triangle + corner]);
    });
  }

  /** Metres along a unit ray to the first triangle that stops it, or `limit` if there is none before that. */
  distanceAlong(ray: Ray, limit: number, stops: TriangleTest): number {
    const origin = this.#toLocal(ray.origin);
    const direction = this.#axes.map((axis) => dot(ray.direction, axis) || 1e-30);
    let nearest = limit;
    const intersects = (boxes: ArrayLike<number>, offset = 0): boolean => {
      let enter = 0;
      let leave = nearest;
      for (let axis = 0; axis < 3; axis++) {
        const low = (boxes[offset + axis] - BOX_SLACK - origin[axis]) / direction[axis];
        const high = (boxes[offset + axis + 3] + BOX_SLACK - origin[axis]) / direction[axis];
        enter = Math.max(enter, Math.min(low, high));
        leave = Math.min(leave, Math.max(low, high));
      }
      return enter <= leave;
    };
    if (!intersects(this.#bounds)) return limit;
    this.#tree.search({ intersects }, (triangle) => {
      const signed = this.#cross(triangle, origin, direction);
      const distance = Math.abs(signed);
      if (distance < nearest && stops(distance, this.#indices[3 * triangle], signed > 0)) nearest = distance;
    });
    return nearest;
  }

  /**
   * Points at the least and greatest height of the triangles within the upright column round some
   * Earth-centred points. Undefined if the column holds none.
   */
  extremesWithin(outline: readonly Vec3[]): [lowest: Vec3, highest: Vec3] | undefined {
    const [west, south, , east, north] = boxAround(outline.flatMap((point) => this.#toLocal(point)));
    let lowest = Infinity;
    let highest = -Infinity;
    const intersects = (boxes: ArrayLike<number>, at = 0): boolean => {
      if (boxes[at] > east || boxes[at + 3] < west || boxes[at + 1] > north || boxes[at + 4] < south)
        return false;
      if (boxes[at] < west || boxes[at + 3] > east || boxes[at + 1] < south || boxes[at + 4] > north)
        return boxes[at + 2] < lowest || boxes[at + 5] > highest;
      // Wholly inside, so its own heights are the answer for all that it holds.
      lowest = Math.min(lowest, boxes[at + 2]);
      highest = Math.max(highest, boxes[at + 5]);
      return false;
    };
    const visit = (triangle: number): void => {
      const box = emptyBox();
      for (let i = 0; i < 3; i++) includePoint(box, 0, this.#vertices, 3 * this.#indices[3 * triangle + i]);
      if (!intersects(box)) return;
      const [low, high] = this.#heightsOver(triangle, box, [west, south, east, north]);
      lowest = Math.min(lowest, low);
      highest = Math.max(highest, high);
    };
    if (intersects(this.#bounds)) this.#tree.search({ intersects }, visit);
    if (lowest > highest) return undefined;
    const x = clamp((west + east) / 2, this.#bounds[0], this.#bounds[3]);
    const y = clamp((south + north) / 2, this.#bounds[1], this.#bounds[4]);
    const foot = addScaled(addScaled(this.#origin, this.#axes[0], x), this.#axes[1], y);
    return [addScaled(foot, this.#axes[2], lowest), addScaled(foot, this.#axes[2], highest)];
  }

  #toLocal(point: Vec3): Vec3 {
    const offset = subtract(point, this.#origin);
    return [dot(offset, this.#axes[0]), dot(offset, this.#axes[1]), dot(offset, this.#axes[2])];
  }

  /** The heights of a triangle's plane over a rectangle, kept within the triangle's own `box`. */
  #heightsOver(triangle: number, box: Box, [west, south, east, north]: number[]): [number, number] {
    const [a, b, c] = [0, 1, 2].map((i) => pointAt(this.#vertices, this.#indices[3 * triangle + i]));
    const normal = cross(subtract(b, a), subtract(c, a));
    const eastward = -normal[0] / normal[2];
    const northward = -normal[1] / normal[2];
    const middle = a[2] + eastward * ((west + east) / 2 - a[0]) + northward * ((south + north) / 2 - a[1]);
    const spread = (Math.abs(eastward) * (east - west) + Math.abs(northward) * (north - south)) / 2;
    const isWall = !Number.isFinite(spread);
    if (isWall) return [box[2], box[5]];
    // Its box reaches into the rectangle, but it does not.
    if (middle - spread > box[5] + BOX_SLACK || middle + spread < box[2] - BOX_SLACK)
      return [Infinity, -Infinity];
    return [clamp(middle - spread, box[2], box[5]), clamp(middle + spread, box[2], box[5])];
  }

  /** Möller and Trumbore's test, without allocation. The distance is negative for a back face, and NaN for a miss. */
  #cross(triangle: number, origin: Vec3, direction: readonly number[]): number {
    const vertices = this.#vertices;
    const a = 3 * this.#indices[3 * triangle];
    const b = 3 * this.#indices[3 * triangle + 1];
    const c = 3 * this.#indices[3 * triangle + 2];
    const abX = vertices[b] - vertices[a];
    const abY = vertices[b + 1] - vertices[a + 1];
    const abZ = vertices[b + 2] - vertices[a + 2];
    const acX = vertices[c] - vertices[a];
    const acY = vertices[c + 1] - vertices[a + 1];
    const acZ = vertices[c + 2] - vertices[a + 2];
    const fromX = origin[0] - vertices[a];
    const fromY = origin[1] - vertices[a + 1];
    const fromZ = origin[2] - vertices[a + 2];
    const pX = direction[1] * acZ - direction[2] * acY;
    const pY = direction[2] * acX - direction[0] * acZ;
    const pZ = direction[0] * acY - direction[1] * acX;
    const facing = abX * pX + abY * pY + abZ * pZ;
    const towardB = (fromX * pX + fromY * pY + fromZ * pZ) / facing;
    if (!(towardB >= -OVERLAP && towardB <= 1 + OVERLAP)) return NaN;
    const qX = fromY * abZ - fromZ * abY;
    const qY = fromZ * abX - fromX * abZ;
    const qZ = fromX * abY - fromY * abX;
    const towardC = (direction[0] * qX + direction[1] * qY + direction[2] * qZ) / facing;
    if (!(towardC >= -OVERLAP && towardB + towardC <= 1 + OVERLAP)) return NaN;
    const distance = (acX * qX + acY * qY + acZ * qZ) / facing;
    return distance > 0 ? distance * Math.sign(facing) : NaN;
  }
}

/** The same triangles, with neighbours together. */
function inPlaceOrder(vertices: Float32Array, indices: ArrayLike<number>): Uint32Array {
  const count = Math.floor(indices.length / 3);
  const middles = new Float64Array(3 * count);
  const order = new Uint32Array(count);
  for (let triangle = 0; triangle < count; triangle++) {
    order[triangle] = triangle;
    for (let corner = 0; corner < 3; corner++) {
      const at = 3 * indices[3 * triangle + corner];
      for (let axis = 0; axis < 3; axis++) middles[3 * triangle + axis] += vertices[at + axis];
    }
  }
  sortByPlace(order, middles);
  const sorted = new Uint32Array(3 * count);
  for (let i = 0; i < sorted.length; i++) sorted[i] = indices[3 * order[Math.floor(i / 3)] + (i % 3)];
  return sorted;
}
