import type { DrawableChange } from '../../draw/drawable-set.js';
import type { Drawable } from '../../draw/drawable.js';
import { isTranslucent, type Pass } from '../../layers/pass.js';
import { compareOrder } from '../../layers/placed.js';
import type { SceneView } from '../../view/scene-view.js';
import type { Context, Uniforms } from '../internals.js';
import type { Codec, Slot, Surroundings } from './codec.js';
import { Culling } from './culling.js';
import { DrawList } from './draw-list.js';
import type { Draw } from './draw.js';
import { GeometryBuffers, vertexWords } from './geometry-buffers.js';

export interface BatchFrame {
  readonly view: SceneView;
  /** Changes when the order or the visibility of whole layers does. */
  readonly arrangement: number;
  readonly reach: number;
  readonly surroundings: Surroundings;
}

/** Draws every drawable of one kind. */
export interface KindRenderer {
  /** Of a renderer that a wider one may replace. */
  readonly drawables?: Iterable<Drawable>;
  apply(change: DrawableChange): void;
  /** Takes a drawable that has been moved in place. */
  move?(drawable: Drawable): void;
  draws(frame: BatchFrame): Draw[];
  destroy(): void;
}

/** Words. Neighbouring slots are sent together, in pieces of about a megabyte. */
const UPLOAD_SIZE = 1 << 18;

/**
 * All drawables of a kind share one vertex buffer, in which each is written once. The index buffer
 * says which are drawn and in what order, so a pass is one draw.
 */
export class Batch<D extends Drawable> implements KindRenderer {
  readonly #codec: Codec<D>;
  readonly #buffers: GeometryBuffers;
  readonly #list: DrawList<D>;
  readonly #slots = new Map<Drawable, Slot<D>>();
  readonly #unwritten = new Set<Slot<D>>();
  #scratch = vertexWords(0);
  #nextVertex = 0;
  #liveVertices = 0;
  #ordered: Slot<D>[] | undefined;
  #culling: Culling | undefined;
  #arrangement = -1;
  #surroundings = '';

  constructor(context: Context, codec: Codec<D>, uniforms: Uniforms) {
    this.#codec = codec;
    this.#buffers = new GeometryBuffers(context, codec.attributes);
    this.#list = new DrawList(codec, this.#buffers, uniforms);
  }

  get drawables(): Iterable<Drawable> {
    return this.#slots.keys();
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
    if (!sameIndices || !slot.drawn) this.#restructure();
    if (slot.vertexCount !== vertexCount) slot.firstVertex = -1;
    slot.drawable = next as D;
    slot.vertexCount = vertexCount;
    this.#slots.set(next, slot);
    this.#unwritten.add(slot);
    this.#liveVertices += vertexCount;
  }

  move(drawable: Drawable): void {
    const slot = this.#slots.get(drawable);
    if (!slot) return;
    this.#unwritten.add(slot);
    if (!slot.drawn) this.#restructure();
  }

  draws({ view, arrangement, reach, surroundings }: BatchFrame): Draw[] {
    if (arrangement !== this.#arrangement) this.#ordered = this.#culling = undefined;
    this.#arrangement = arrangement;
    const surroundingsKey = Object.values(surroundings).join();
    const edited = this.#unwritten.size > 0 || surroundingsKey !== this.#surroundings;
    this.#surroundings = surroundingsKey;
    this.#writeVertices();
    const drifted = !this.#culling?.holdsFor(view);
    if (drifted) {
      this.#ordered ??= [...this.#slots.values()].sort((a, b) => compareOrder(a.drawable, b.drawable));
      this.#culling = new Culling(view, reach);
      const passes = this.#culling.select(this.#ordered);
      this.#list.choose(passes.map((slots, pass) => this.#inDrawingOrder(slots, pass as Pass, view)));
    }
    if (edited || drifted) this.#list.refresh(view, surroundings);
    return this.#list.draws();
  }

  destroy(): void {
    this.#buffers.destroy();
    this.#codec.destroy?.();
  }

  #inDrawingOrder(slots: Slot<D>[], pass: Pass, view: SceneView): Slot<D>[] {
    if (!isTranslucent(pass) || view.space.kind === 'map') return slots;
    return this.#codec.blendOrder?.(slots, view) ?? slots;
  }

  #restructure(): void {
    this.#culling = undefined;
    this.#list.invalidate();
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
}
