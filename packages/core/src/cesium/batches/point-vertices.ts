import type { PointsDrawable } from '../../draw/points.js';
import { colorAt } from '../../draw/vertices.js';
import { ContextLimits } from '../internals.js';
import type { Region } from './atlas.js';
import { writeSplitPoint } from './codec.js';
import { vertexWords, type GeometryBuffers } from './geometry-buffers.js';
import { Word } from './point-program.js';

/** Device pixels. A larger mark is tiled everywhere, so that it is drawn one way on nearly all machines. */
const LARGEST_TILE = 254;
/** Vertices are sent in blocks of 2 to this power. */
const BLOCK_SHIFT = 9;

/** How many squares each way cover a mark, and half the side of each in device pixels. */
export function tilesOf({ span }: PointsDrawable, pixelRatio: number): { count: number; half: number } {
  // A pixel more, for the smoothed edge and for putting the square on whole pixels.
  const half = Math.ceil((span * pixelRatio) / 2 + 1);
  const largest = Math.min(LARGEST_TILE, ContextLimits.maximumAliasedPointSize);
  const count = Math.ceil(half / Math.max(Math.floor(largest / 2), 1));
  return { count, half: Math.ceil(half / count) };
}

/** A copy of the points' vertex buffer, so that a move writes only a place, and changes are sent in a few runs. */
export class PointVertices {
  /** The scene point of each vertex, for culling. */
  readonly points: Float64Array;
  readonly #floats: Float32Array;
  readonly #integers: Uint32Array;
  readonly #unsent: Uint8Array;

  constructor(capacity: number) {
    const { floats, integers } = vertexWords(capacity * Word.count);
    this.points = new Float64Array(3 * capacity);
    this.#floats = floats;
    this.#integers = integers;
    this.#unsent = new Uint8Array((capacity >> BLOCK_SHIFT) + 1);
  }

  get capacity(): number {
    return this.points.length / 3;
  }

  write(drawable: PointsDrawable, region: Region | undefined, pixelRatio: number): void {
    const floats = this.#floats;
    const integers = this.#integers;
    const { count, half } = tilesOf(drawable, pixelRatio);
    for (let i = 0; i < drawable.vertexCount; i++) {
      const point = Math.floor(i / count ** 2);
      const at = (drawable.firstVertex + i) * Word.count;
      const hidden = drawable.width === 0 || region?.width === 0 || drawable.hidden?.has(point);
      floats[at + Word.direction] = floats[at + Word.direction + 1] = floats[at + Word.direction + 2] = 0;
      integers[at + Word.color] = colorAt(drawable.colors, point);
      integers[at + Word.outlineColor] = drawable.outlineColor;
      floats[at + Word.look] = drawable.width;
      floats[at + Word.look + 1] = drawable.outlineWidth;
      floats[at + Word.look + 2] = drawable.bias;
      floats[at + Word.look + 3] = drawable.rotation;
      floats[at + Word.offset] = drawable.offset.x;
      floats[at + Word.offset + 1] = drawable.offset.y;
      integers[at + Word.region] = region ? region.x | (region.y << 16) : 0;
      integers[at + Word.region + 1] = region ? region.width | (region.height << 16) : 0;
      integers[at + Word.tile] = (i % count) | ((Math.floor(i / count) % count) << 16);
      integers[at + Word.tile + 1] = count | ((hidden ? 0 : half) << 16);
      this.#writePlace(drawable, point, drawable.firstVertex + i);
    }
  }

  /** For a drawable of one point. */
  move(drawable: PointsDrawable): void {
    for (let i = 0; i < drawable.vertexCount; i++) this.#writePlace(drawable, 0, drawable.firstVertex + i);
  }

  send(buffers: GeometryBuffers): void {
    const unsent = this.#unsent;
    for (let start = unsent.indexOf(1); start >= 0; start = unsent.indexOf(1, start)) {
      let end = start;
      while (unsent[end] === 1) unsent[end++] = 0;
      const first = start << BLOCK_SHIFT;
      buffers.writeVertices(
        this.#floats.subarray(first * Word.count, (end << BLOCK_SHIFT) * Word.count),
        first,
      );
    }
  }

  #writePlace({ points, directions }: PointsDrawable, point: number, vertex: number): void {
    const at = vertex * Word.count;
    writeSplitPoint(this.#floats, at, points, point);
    for (let axis = 0; axis < 3; axis++) {
      this.points[3 * vertex + axis] = points[3 * point + axis];
      if (directions) this.#floats[at + Word.direction + axis] = directions[3 * point + axis];
    }
    this.#unsent[vertex >> BLOCK_SHIFT] = 1;
  }
}
