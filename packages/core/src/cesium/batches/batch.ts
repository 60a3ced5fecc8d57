import type { DrawableChange } from '../../draw/drawable-set.js';
import type { Drawable, Pass } from '../../draw/drawable.js';
import { compareOrder } from '../../scene/entry.js';
import { emptyBox, includeBox, type Box } from '../../view/box.js';
import type { SceneView } from '../../view/scene-view.js';
import { CesiumPass, DrawCommand, type Context, type ShaderProgram, type Uniforms } from '../internals.js';
import type { Codec } from './codec.js';
import { boundingVolumeOf, renderStateFor, type PassCommand } from './commands.js';
import { Culling, distanceToBox } from './culling.js';
import { compile, GeometryBuffers, vertexWords } from './geometry-buffers.js';

export interface BatchFrame {
  readonly view: SceneView;
  /** Changes when the order or the visibility of whole layers does. */
  readonly arrangement: number;
  readonly reach: number;
  readonly logarithmicDepth: boolean;
}

/** Draws every drawable of one kind. */
export interface KindRenderer {
  apply(change: DrawableChange): void;
  commands(frame: BatchFrame): PassCommand[];
  destroy(): void;
}

/** A drawable's place in the vertex buffer. */
interface Slot<D> {
  drawable: D;
  /** -1 until it is written. */
  firstVertex: number;
  vertexCount: number;
  /** Whether the index buffer refers to it. */
  drawn: boolean;
}

/** Words. Neighbouring slots are sent together, in pieces of about a megabyte. */
const UPLOAD_SIZE = 1 << 18;

/**
 * All drawables of a kind share one vertex buffer, in which each is written once. The index buffer
 * says which are drawn and in what order, so a pass is one draw call.
 */
export class Batch<D extends Drawable> implements KindRenderer {
  readonly #codec: Codec<D>;
  readonly #buffers: GeometryBuffers;
  readonly #context: Context;
  /** By their defines. */
  readonly #programs = new Map<string, ShaderProgram>();
  readonly #uniforms: Uniforms;
  readonly #slots = new Map<Drawable, Slot<D>>();
  readonly #unwritten = new Set<Slot<D>>();
  readonly #passes = new Map<Pass, PassCommand & { box: Box }>();
  #scratch = vertexWords(0);
  #nextVertex = 0;
  #liveVertices = 0;
  #ordered: Slot<D>[] | undefined;
  #drawn: Slot<D>[] = [];
  #indicesStale = false;
  #culling: Culling | undefined;
  #arrangement = -1;
  #logarithmicDepth = false;

  constructor(context: Context, codec: Codec<D>, uniforms: Uniforms) {
    this.#codec = codec;
    this.#buffers = new GeometryBuffers(context, codec.attributes);
    this.#context = context;
    this.#uniforms = { ...uniforms, ...codec.uniforms };
  }

  apply({ previous, next }: DrawableChange): void {
    const old = previous && this.#slots.get(previous);
    if (old) {
      this.#slots.delete(old.drawable);
      this.#unwritten.delete(old);
      this.#liveVertices -= old.vertexCount;
    }
    const samePlace =
      old && next && old.drawable.entry === next.entry && old.drawable.sequence === next.sequence;
    if (!samePlace) this.#ordered = undefined;
    if (!next) return this.#restructure();

    const vertexCount = this.#codec.vertexCount(next as D);
    const slot = samePlace ? old : { drawable: next as D, firstVertex: -1, vertexCount, drawn: false };
    const sameIndices =
      samePlace && this.#codec.quads && old.vertexCount === vertexCount && old.drawable.pass === next.pass;
    if (sameIndices && slot.drawn) includeBox((this.#passes.get(next.pass) as { box: Box }).box, 0, next.box);
    else this.#restructure();
    if (slot.vertexCount !== vertexCount) slot.firstVertex = -1;
    slot.drawable = next as D;
    slot.vertexCount = vertexCount;
    this.#slots.set(next, slot);
    this.#unwritten.add(slot);
    this.#liveVertices += vertexCount;
  }

  commands({ view, arrangement, reach, logarithmicDepth }: BatchFrame): PassCommand[] {
    if (arrangement !== this.#arrangement) this.#ordered = this.#culling = undefined;
    this.#arrangement = arrangement;
    const edited = this.#unwritten.size > 0 || logarithmicDepth !== this.#logarithmicDepth;
    this.#logarithmicDepth = logarithmicDepth;
    this.#writeVertices();
    const drifted = !this.#culling?.holdsFor(view);
    if (drifted) {
      this.#ordered ??= [...this.#slots.values()].sort((a, b) => compareOrder(a.drawable, b.drawable));
      this.#culling = new Culling(view, reach);
      this.#writeIndices(this.#culling.select(this.#ordered));
    }
    const inUse = [...this.#passes.values()].filter(({ command }) => command.count > 0);
    for (const { pass, command, box } of inUse) {
      if (edited || drifted) command.shaderProgram = this.#programFor(pass, view);
      command.vertexArray = this.#buffers.vertexArray;
      command.renderState = renderStateFor(pass, view.space.kind !== 'map');
      command.boundingVolume = boundingVolumeOf(box, view, command.boundingVolume);
    }
    return inUse;
  }

  destroy(): void {
    this.#buffers.destroy();
    for (const program of this.#programs.values()) program.destroy();
  }

  #programFor(pass: Pass, { camera }: SceneView): ShaderProgram {
    const defines =
      this.#codec.definesFor?.(
        this.#drawn.map(({ drawable }) => drawable).filter((drawable) => drawable.pass === pass),
        ({ box }) => (this.#logarithmicDepth ? distanceToBox(camera.eye, box) : 0),
      ) ?? [];
    const program = this.#programs.get(defines.join()) ?? compile(this.#context, this.#codec, defines);
    this.#programs.set(defines.join(), program);
    return program;
  }

  #restructure(): void {
    this.#culling = undefined;
    this.#indicesStale = true;
  }

  #writeVertices(): void {
    let slots = [...this.#unwritten];
    this.#unwritten.clear();
    const drawablesOf = (list: Iterable<Slot<D>>): D[] => Array.from(list, (slot) => slot.drawable);
    const rewriteAll = this.#codec.prepare?.(drawablesOf(slots), () => drawablesOf(this.#slots.values()));
    const needed = slots.reduce((sum, slot) => sum + (slot.firstVertex < 0 ? slot.vertexCount : 0), 0);
    const mostlyEmpty = this.#nextVertex > 4 * this.#liveVertices + UPLOAD_SIZE / 16;
    if (rewriteAll || mostlyEmpty || this.#nextVertex + needed > this.#buffers.vertexCapacity) {
      // Writing everything afresh also closes the gaps that removed drawables left.
      this.#buffers.allocate(this.#liveVertices);
      this.#nextVertex = 0;
      slots = [...this.#slots.values()];
      for (const slot of slots) slot.firstVertex = -1;
      this.#restructure();
    }

    const { wordsPerVertex } = this.#buffers;
    let [runStart, runWords] = [0, 0];
    const flush = (): void => {
      if (runWords > 0) this.#buffers.writeVertices(this.#scratch.floats.subarray(0, runWords), runStart);
      runWords = 0;
    };
    for (const slot of slots) {
      if (slot.firstVertex < 0)
        [slot.firstVertex, this.#nextVertex] = [this.#nextVertex, this.#nextVertex + slot.vertexCount];
      const words = slot.vertexCount * wordsPerVertex;
      if (
        slot.firstVertex !== runStart + runWords / wordsPerVertex ||
        runWords + words > this.#scratch.floats.length
      )
        flush();
      if (words > this.#scratch.floats.length) this.#scratch = vertexWords(Math.max(words, UPLOAD_SIZE));
      if (runWords === 0) runStart = slot.firstVertex;
      this.#codec.writeVertices(slot.drawable, this.#scratch, runWords);
      runWords += words;
    }
    flush();
    if (this.#scratch.floats.length > UPLOAD_SIZE) this.#scratch = vertexWords(0);
  }

  #writeIndices(passes: Slot<D>[][]): void {
    const drawn = passes.flat();
    if (
      !this.#indicesStale &&
      drawn.length === this.#drawn.length &&
      drawn.every((slot, i) => slot === this.#drawn[i])
    )
      return;
    for (const slot of this.#drawn) slot.drawn = false;
    for (const { command } of this.#passes.values()) command.count = 0;
    this.#drawn = drawn;
    this.#indicesStale = false;

    const indices = new Uint32Array(
      drawn.reduce((sum, { drawable }) => sum + this.#codec.indexCount(drawable), 0),
    );
    let at = 0;
    passes.forEach((slots, pass) => {
      const target = this.#passFor(pass as Pass);
      target.box = emptyBox();
      target.command.offset = at;
      for (const slot of slots) {
        slot.drawn = true;
        includeBox(target.box, 0, slot.drawable.box);
        this.#codec.writeIndices(slot.drawable, slot.firstVertex, indices, at);
        at += this.#codec.indexCount(slot.drawable);
      }
      target.command.count = at - target.command.offset;
    });
    if (at > 0) this.#buffers.writeIndices(indices);
  }

  #passFor(pass: Pass): PassCommand & { box: Box } {
    const known = this.#passes.get(pass);
    if (known) return known;
    // Cesium keeps the order of its opaque pass, and would reorder or approximate its translucent one.
    const command = new DrawCommand({
      pass: CesiumPass.OPAQUE,
      uniformMap: this.#uniforms,
      cull: false,
    });
    const created = { pass, command, box: emptyBox() };
    this.#passes.set(pass, created);
    return created;
  }
}
