import { Cartesian2, Cartesian4 } from '../cesium/values.js';
import type { GridDrawable } from './grid-drawable.js';
import type { PlacedPatch } from './grid-mesh.js';
import { RELIEF_SIZE, type GridPatch } from './grid-patch.js';
import type { SceneView } from '../view/scene-view.js';
import type { Context, Uniforms } from '../cesium/internals.js';
import { writeSplitPoint } from '../cesium/batches/codec.js';
import type { Draw } from '../cesium/batches/draw.js';
import { GeometryBuffers } from '../cesium/batches/geometry-buffers.js';
import { gridProgram, RELIEF_WIDTH } from './grid-program.js';
import { GridTexture } from './grid-texture.js';

/** The draw command of one grid. New values and colours go to its textures, and leave its buffers alone. */
export class GridCommand {
  readonly hasPointColors: boolean;
  readonly #buffers: GeometryBuffers;
  readonly #uniforms: Uniforms;
  readonly #values: GridTexture;
  readonly #colors: GridTexture;
  readonly #knots: GridTexture;
  readonly #relief: GridTexture;
  readonly #lift = new Cartesian4();
  readonly #size = new Cartesian4();
  readonly #table = new Cartesian4();
  readonly #ends = new Cartesian2();
  readonly #unassigned = new Cartesian2();
  #blend = 1;
  #placed: readonly PlacedPatch[] = [];
  /** Where each patch's vertices start. */
  #firstVertices = new Map<GridPatch, number>();
  #vertexCount = 0;
  #indexCount = 0;
  #reliefTexels = new Float32Array(0);
  #reliefVersion = -1;

  constructor(context: Context, sceneUniforms: Uniforms, hasPointColors: boolean) {
    this.hasPointColors = hasPointColors;
    this.#buffers = new GeometryBuffers(context, gridProgram.attributes);
    this.#values = new GridTexture(context, 'float');
    this.#colors = new GridTexture(context, 'color');
    this.#knots = new GridTexture(context, 'float');
    this.#relief = new GridTexture(context, 'vector');
    this.#uniforms = {
      ...sceneUniforms,
      u_values: () => this.#values.texture,
      u_colors: () => this.#colors.texture,
      u_knots: () => this.#knots.texture,
      u_relief: () => this.#relief.texture,
      u_lift: () => this.#lift,
      u_size: () => this.#size,
      u_table: () => this.#table,
      u_ends: () => this.#ends,
      u_unassigned: () => this.#unassigned,
      u_blend: () => this.#blend,
    };
  }

  update(drawable: GridDrawable, view: SceneView): Draw {
    const { field, wraps } = drawable.lattice;
    const { width, height } = field;
    const { heights, coloring, lit } = drawable.options;
    const { knots, colors, stepped, logarithmic } = coloring.table;
    this.#writeMesh(drawable.placed);
    if (this.#reliefVersion !== drawable.version) this.#writeRelief();
    this.#reliefVersion = drawable.version;
    this.#values.follow(field.values, field);
    this.#knots.hold(knots);
    if (coloring.pointColors) this.#colors.hold(coloring.pointColors, width, height);
    else this.#colors.hold(colors);

    const [base, scale] = [heights.altitude, heights.verticalScale].map(
      (each) => each * view.space.exaggeration,
    );
    Cartesian4.fromElements(base, scale, drawable.bias, Number(lit), this.#lift);
    Cartesian4.fromElements(width - 1, height - 1, wraps ? 0 : width - 1, drawable.opacity, this.#size);
    Cartesian4.fromElements(
      knots.length,
      colors.length - 1,
      Number(stepped),
      Number(logarithmic),
      this.#table,
    );
    Cartesian2.fromElements(knots[0], knots[knots.length - 1], this.#ends);
    Cartesian2.fromElements(
      coloring.assigned % width,
      Math.floor(coloring.assigned / width),
      this.#unassigned,
    );
    this.#blend = coloring.categorical ? 0 : 1;
    return {
      pass: drawable.pass,
      method: 'plain',
      program: gridProgram,
      defines: this.hasPointColors ? ['POINT_COLORS'] : [],
      uniforms: this.#uniforms,
      vertexArray: this.#buffers.vertexArray,
      offset: 0,
      count: this.#indexCount,
      box: drawable.box,
    };
  }

  destroy(): void {
    for (const owned of [this.#buffers, this.#values, this.#colors, this.#knots, this.#relief])
      owned.destroy();
  }

  #writeMesh(placed: readonly PlacedPatch[]): void {
    const before = this.#placed;
    this.#placed = placed;
    if (placed.some(({ patch }) => !this.#firstVertices.has(patch))) this.#writeVertices();
    else if (placed.length === before.length && placed.every((each, i) => isSame(each, before[i]))) return;
    const indices = new Uint32Array(6 * this.#vertexCount);
    let count = 0;
    for (const { patch, eastward, southward } of placed)
      count = patch.writeIndices(indices, count, this.#firstVertices.get(patch) ?? 0, eastward, southward);
    this.#buffers.writeIndices(indices.subarray(0, count));
    this.#indexCount = count;
  }

  #writeVertices(): void {
    const { wordsPerVertex } = this.#buffers;
    this.#firstVertices = new Map();
    this.#vertexCount = 0;
    this.#reliefVersion = -1;
    for (const { patch } of this.#placed) {
      this.#firstVertices.set(patch, this.#vertexCount);
      this.#vertexCount += patch.vertexCount;
    }
    const words = new Float32Array(wordsPerVertex * this.#vertexCount);
    let at = 0;
    for (const { points, ups, places, spacings, vertexCount } of this.#firstVertices.keys()) {
      for (let vertex = 0; vertex < vertexCount; vertex++, at += wordsPerVertex) {
        writeSplitPoint(words, at, points, vertex);
        for (let axis = 0; axis < 3; axis++) words[at + 6 + axis] = ups[3 * vertex + axis];
        words[at + 9] = places[4 * vertex];
        words[at + 10] = places[4 * vertex + 1];
        words[at + 11] = spacings[2 * vertex];
        words[at + 12] = spacings[2 * vertex + 1];
      }
    }
    this.#buffers.allocate(this.#vertexCount);
    this.#buffers.writeVertices(words, 0);
  }

  #writeRelief(): void {
    const rows = 2 ** Math.ceil(Math.log2(Math.ceil(this.#vertexCount / RELIEF_WIDTH)));
    const length = RELIEF_SIZE * RELIEF_WIDTH * rows;
    if (this.#reliefTexels.length !== length) this.#reliefTexels = new Float32Array(length);
    for (const [{ relief }, first] of this.#firstVertices)
      this.#reliefTexels.set(relief, RELIEF_SIZE * first);
    this.#relief.write(this.#reliefTexels, RELIEF_WIDTH, rows);
  }
}

function isSame(a: PlacedPatch, b: PlacedPatch): boolean {
  return a.patch === b.patch && a.eastward === b.eastward && a.southward === b.southward;
}
