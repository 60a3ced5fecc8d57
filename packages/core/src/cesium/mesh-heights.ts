import { Cartesian2 } from 'cesium';
import { clamp } from '../util/math.js';
import type { TerrainMesh } from './internals.js';

const CELLS = 32;

const cellOf = (fraction: number): number => clamp(Math.floor(fraction * CELLS), 0, CELLS - 1);

/** Heights on the triangles of one terrain tile, found through a grid of cells. */
export class MeshHeights {
  /** u, v and height for each vertex. */
  readonly #vertices: Float32Array;
  readonly #indices: ArrayLike<number>;
  readonly #cells: number[][] = Array.from({ length: CELLS * CELLS }, () => []);

  constructor({
    vertices,
    indices,
    encoding,
    indexCountWithoutSkirts,
    vertexCountWithoutSkirts,
  }: TerrainMesh) {
    const decoded = new Float32Array(3 * vertexCountWithoutSkirts);
    const uv = new Cartesian2();
    for (let i = 0; i < vertexCountWithoutSkirts; i++) {
      encoding.decodeTextureCoordinates(vertices, i, uv);
      decoded[3 * i] = uv.x;
      decoded[3 * i + 1] = uv.y;
      decoded[3 * i + 2] = encoding.decodeHeight(vertices, i);
    }
    for (let at = 0; at < indexCountWithoutSkirts; at += 3) {
      const a = 3 * indices[at];
      const b = 3 * indices[at + 1];
      const c = 3 * indices[at + 2];
      const left = cellOf(Math.min(decoded[a], decoded[b], decoded[c]));
      const right = cellOf(Math.max(decoded[a], decoded[b], decoded[c]));
      const top = cellOf(Math.max(decoded[a + 1], decoded[b + 1], decoded[c + 1]));
      for (let row = cellOf(Math.min(decoded[a + 1], decoded[b + 1], decoded[c + 1])); row <= top; row++) {
        for (let column = left; column <= right; column++) this.#cells[row * CELLS + column].push(at);
      }
    }
    this.#vertices = decoded;
    this.#indices = indices;
  }

  /** `u` runs east and `v` north, from 0 to 1. */
  at(u: number, v: number): number {
    const points = this.#vertices;
    let height = NaN;
    let deepest = -Infinity;
    for (const at of this.#cells[cellOf(v) * CELLS + cellOf(u)]) {
      const a = 3 * this.#indices[at];
      const b = 3 * this.#indices[at + 1];
      const c = 3 * this.#indices[at + 2];
      const area =
        (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
        (points[c] - points[a]) * (points[b + 1] - points[a + 1]);
      const towardB =
        ((u - points[a]) * (points[c + 1] - points[a + 1]) - (points[c] - points[a]) * (v - points[a + 1])) /
        area;
      const towardC =
        ((points[b] - points[a]) * (v - points[a + 1]) - (u - points[a]) * (points[b + 1] - points[a + 1])) /
        area;
      // Rounding can leave a point just outside every triangle; then the nearest one serves.
      const inside = Math.min(towardB, towardC, 1 - towardB - towardC);
      if (!(inside > deepest)) continue;
      deepest = inside;
      height =
        points[a + 2] + towardB * (points[b + 2] - points[a + 2]) + towardC * (points[c + 2] - points[a + 2]);
      if (inside >= 0) break;
    }
    return height;
  }
}
