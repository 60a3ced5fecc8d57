import type { DrawableChange } from '../../draw/drawable-set.js';
import type { PointsDrawable } from '../../draw/points.js';
import type { Sprite } from '../../draw/sprite.js';
import { Pass } from '../../layers/pass.js';
import { compareOrder } from '../../layers/placed.js';
import { boxAround, type Box } from '../../view/box.js';
import type { SceneView } from '../../view/scene-view.js';
import { Sieve } from '../../view/sieve.js';
import type { Context, Uniforms } from '../internals.js';
import { Atlas } from './atlas.js';
import type { BatchFrame, KindRenderer } from './batch.js';
import { Culling } from './culling.js';
import type { Draw } from './draw.js';
import { GeometryBuffers } from './geometry-buffers.js';
import { pointProgram } from './point-program.js';
import { PointVertices, tilesOf } from './point-vertices.js';

/** Vertices that removed drawables may leave unused, however few are in use. */
const SPARE_VERTICES = 16_384;

interface PassState {
  readonly pass: Pass;
  readonly sieve: Sieve;
  /** The vertices of active layers, in drawing order. */
  order: Uint32Array;
  /** Those that are in the index buffer. */
  count: number;
  box: Box;
}

function spritesOf(drawables: readonly (PointsDrawable | undefined)[]): Sprite[] {
  const sprites: Sprite[] = [];
  for (const drawable of drawables) if (drawable?.sprite) sprites.push(drawable.sprite);
  return sprites;
}

function boxOfListed(points: Float64Array, indices: Uint32Array): Box {
  const box = new Float64Array(boxAround([]));
  for (let i = 0; i < indices.length; i++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * indices[i] + axis];
      if (value < box[axis]) box[axis] = value;
      if (value > box[axis + 3]) box[axis + 3] = value;
    }
  }
  return Array.from(box);
}

/** Draws all dots and icons. While the camera or the marks move, it reads nothing but typed arrays. */
export class PointBatch implements KindRenderer {
  readonly #atlas: Atlas;
  readonly #buffers: GeometryBuffers;
  readonly #uniforms: Uniforms;
  readonly #passes: PassState[] = [Pass.point, Pass.topPoint].map((pass) => ({
    pass,
    sieve: new Sieve(),
    order: new Uint32Array(0),
    count: 0,
    box: [],
  }));
  /** By rank. A removed one leaves a gap until they are next put in order. */
  #drawables: (PointsDrawable | undefined)[] = [];
  #unwritten: PointsDrawable[] = [];
  #vertices = new PointVertices(0);
  #indices = new Uint32Array(0);
  #nextVertex = 0;
  #liveVertices = 0;
  /** What the shaders need for the marks written so far. Software WebGL runs both sides of every branch. */
  readonly #defines = new Set<string>();
  #inOrder = false;
  #arrangement = -1;
  #culling: Culling | undefined;

  constructor(context: Context, uniforms: Uniforms, onError: (error: unknown) => void) {
    this.#atlas = new Atlas(context, (_, error) => onError(error));
    this.#buffers = new GeometryBuffers(context, pointProgram.attributes);
    this.#uniforms = { ...uniforms, u_atlas: () => this.#atlas.texture };
  }

  apply({ previous, next }: DrawableChange): void {
    const old = previous?.kind === 'points' ? (previous as PointsDrawable) : undefined;
    const drawable = next as PointsDrawable | undefined;
    if (drawable) this.#unwritten.push(drawable);
    const samePlace =
      old &&
      old.entry === drawable?.entry &&
      old.sequence === drawable.sequence &&
      old.pass === drawable.pass;
    if (samePlace) {
      drawable.rank = old.rank;
      drawable.firstVertex = old.firstVertex;
      drawable.vertexCount = old.vertexCount;
      this.#drawables[old.rank] = drawable;
    } else {
      this.#inOrder = false;
      if (old) this.#drawables[old.rank] = undefined;
      this.#liveVertices -= old?.vertexCount ?? 0;
      if (drawable) drawable.rank = this.#drawables.push(drawable) - 1;
    }
    if (old) old.rank = old.firstVertex = -1;
  }

  move(drawable: PointsDrawable): void {
    if (drawable.firstVertex >= 0) this.#vertices.move(drawable);
    this.#culling = undefined;
  }

  draws({ view, arrangement, reach }: BatchFrame): Draw[] {
    this.#writeVertices(view.pixelRatio);
    this.#vertices.send(this.#buffers);
    if (!this.#inOrder || arrangement !== this.#arrangement) this.#putInOrder();
    this.#arrangement = arrangement;
    if (!this.#culling?.holdsFor(view)) this.#cull(view, reach);

    let offset = 0;
    return this.#passes.flatMap(({ pass, count, box }): Draw[] => {
      if (count === 0) return [];
      offset += count;
      return [
        {
          pass,
          method: 'plain',
          points: true,
          program: pointProgram,
          defines: [...this.#defines].sort(),
          uniforms: this.#uniforms,
          vertexArray: this.#buffers.vertexArray,
          offset: offset - count,
          count,
          box,
        },
      ];
    });
  }

  destroy(): void {
    this.#buffers.destroy();
    this.#atlas.destroy();
  }

  #writeVertices(pixelRatio: number): void {
    let drawables = this.#unwritten.filter(({ rank }) => rank >= 0);
    this.#unwritten = [];
    const atlasMoved = this.#atlas.hold(spritesOf(drawables), () => spritesOf(this.#drawables), pixelRatio);
    for (const drawable of drawables) this.#reserve(drawable, pixelRatio);
    const mostlyEmpty = this.#nextVertex > 4 * this.#liveVertices + SPARE_VERTICES;
    if (atlasMoved || mostlyEmpty || this.#nextVertex > this.#vertices.capacity) {
      // Writing everything afresh also closes the gaps that removed drawables left.
      drawables = this.#drawables.filter((drawable) => drawable !== undefined);
      this.#nextVertex = this.#liveVertices = 0;
      this.#defines.clear();
      for (const drawable of drawables) {
        drawable.vertexCount = 0;
        this.#reserve(drawable, pixelRatio);
      }
      this.#buffers.allocate(this.#liveVertices);
      this.#vertices = new PointVertices(this.#buffers.vertexCapacity);
      this.#inOrder = false;
    }
    for (const drawable of drawables) {
      const { sprite, turns, vertexCount, points } = drawable;
      this.#vertices.write(drawable, sprite && this.#atlas.regionOf(sprite), pixelRatio);
      if (sprite) this.#defines.add('ICONS');
      if (turns) this.#defines.add('TURNED');
      if (3 * vertexCount > points.length) this.#defines.add('TILES');
      this.#culling = undefined;
    }
  }

  /** Gives a drawable new vertices, unless it has inherited as many as it needs. */
  #reserve(drawable: PointsDrawable, pixelRatio: number): void {
    const needed = (drawable.points.length / 3) * tilesOf(drawable, pixelRatio).count ** 2;
    if (needed === drawable.vertexCount) return;
    this.#liveVertices += needed - drawable.vertexCount;
    drawable.firstVertex = this.#nextVertex;
    drawable.vertexCount = needed;
    this.#nextVertex += needed;
    this.#inOrder = false;
  }

  #putInOrder(): void {
    const drawables = this.#drawables.filter((drawable) => drawable !== undefined).sort(compareOrder);
    drawables.forEach((drawable, rank) => (drawable.rank = rank));
    const order = new Uint32Array(this.#liveVertices);
    let at = 0;
    for (const state of this.#passes) {
      const start = at;
      for (const { pass, entry, firstVertex, vertexCount } of drawables) {
        if (pass !== state.pass || !entry.layer.active) continue;
        for (let i = 0; i < vertexCount; i++) order[at++] = firstVertex + i;
      }
      state.order = order.subarray(start, at);
    }
    this.#drawables = drawables;
    this.#indices = new Uint32Array(at);
    this.#inOrder = true;
    this.#culling = undefined;
  }

  #cull(view: SceneView, reach: number): void {
    const { points } = this.#vertices;
    const culling = (this.#culling = new Culling(view, reach));
    let at = 0;
    for (const state of this.#passes) {
      const inSight = culling.selectPoints(points, state.order, state.sieve);
      this.#indices.set(inSight, at);
      at += inSight.length;
      state.count = inSight.length;
      state.box = boxOfListed(points, inSight);
    }
    if (at > 0) this.#buffers.writeIndices(this.#indices.subarray(0, at));
  }
}
