import type { Drawable } from '../../draw/drawable.js';
import type { Pass } from '../../layers/pass.js';
import { emptyBox, includeBox, type Box } from '../../view/box.js';
import type { SceneView } from '../../view/scene-view.js';
import type { Uniforms } from '../internals.js';
import type { Codec, PassPlan, Slot, Surroundings } from './codec.js';
import type { Draw } from './draw.js';
import type { GeometryBuffers } from './geometry-buffers.js';

interface PassState<D> {
  readonly pass: Pass;
  slots: readonly Slot<D>[];
  plan: PassPlan<D>;
  box: Box;
  /** In indices. */
  offset: number;
  count: number;
}

const PLAIN: PassPlan<unknown> = { method: 'plain', defines: [] };

/** Which of a batch's drawables are drawn, in what order and with which shader: one draw for each pass. */
export class DrawList<D extends Drawable> {
  readonly #codec: Codec<D>;
  readonly #buffers: GeometryBuffers;
  readonly #uniforms: Uniforms;
  readonly #passes = new Map<Pass, PassState<D>>();
  #indicesStale = false;

  constructor(codec: Codec<D>, buffers: GeometryBuffers, uniforms: Uniforms) {
    this.#codec = codec;
    this.#buffers = buffers;
    this.#uniforms = { ...uniforms, ...codec.uniforms };
  }

  /** Says that slots have moved or changed size. */
  invalidate(): void {
    this.#indicesStale = true;
  }

  /** Takes the slots to draw, by pass. */
  choose(passes: readonly (readonly Slot<D>[] | undefined)[]): void {
    passes.forEach((_, pass) => this.#passes.has(pass as Pass) || this.#addPass(pass as Pass));
    for (const state of this.#passes.values()) {
      const slots = passes[state.pass] ?? [];
      this.#indicesStale ||=
        slots.length !== state.slots.length || slots.some((slot, i) => slot !== state.slots[i]);
      for (const slot of state.slots) slot.drawn = false;
      state.slots = slots;
    }
    for (const { slots } of this.#passes.values()) for (const slot of slots) slot.drawn = true;
  }

  /** Call this after the choice, or any drawable in it, has changed. */
  refresh(view: SceneView, surroundings: Surroundings): void {
    const all: D[] = [];
    for (const { slots } of this.#passes.values()) for (const { drawable } of slots) all.push(drawable);
    for (const state of this.#passes.values()) {
      const drawables = state.slots.map(({ drawable }) => drawable);
      const planned =
        drawables.length > 0 ? this.#codec.planFor?.(drawables, all, view, surroundings) : undefined;
      const plan: PassPlan<D> = planned ?? PLAIN;
      this.#indicesStale ||= Boolean(plan.writeIndices ?? state.plan.writeIndices);
      state.plan = plan;
      state.box = emptyBox();
      for (const { box } of drawables) includeBox(state.box, 0, box);
    }
    if (this.#indicesStale) this.#writeIndices();
    this.#indicesStale = false;
  }

  draws(): Draw[] {
    const inUse = [...this.#passes.values()].filter(({ count }) => count > 0);
    return inUse.map(({ pass, plan: { method, defines }, offset, count, box }) => ({
      pass,
      method,
      program: this.#codec,
      defines,
      uniforms: this.#uniforms,
      vertexArray: this.#buffers.vertexArray,
      offset,
      count,
      box,
    }));
  }

  #writeIndices(): void {
    const codec = this.#codec;
    let room = 0;
    for (const { slots, plan } of this.#passes.values())
      for (const { drawable } of slots) room += codec.indexCount(drawable) * (plan.copies ?? 1);
    const indices = new Uint32Array(room);
    let at = 0;
    for (const state of this.#passes.values()) {
      state.offset = at;
      if (state.plan.writeIndices) at = state.plan.writeIndices(state.slots, indices, at);
      else {
        for (const { drawable, firstVertex } of state.slots) {
          codec.writeIndices(drawable, firstVertex, indices, at);
          at += codec.indexCount(drawable);
        }
      }
      state.count = at - state.offset;
    }
    if (at > 0) this.#buffers.writeIndices(indices.subarray(0, at));
  }

  #addPass(pass: Pass): void {
    this.#passes.set(pass, { pass, slots: [], plan: PLAIN, box: emptyBox(), offset: 0, count: 0 });
  }
}
