import type { Drawable } from '../../draw/drawable.js';
import type { Pass } from '../../layers/pass.js';
import { emptyBox, includeBox, type Box } from '../../view/box.js';
import type { SceneView } from '../../view/scene-view.js';
import { CesiumPass, DrawCommand, type Context, type ShaderProgram, type Uniforms } from '../internals.js';
import type { Codec, PassPlan } from './codec.js';
import { boundingVolumeOf, renderStateFor, type PassCommand } from './commands.js';
import { compile, type GeometryBuffers } from './geometry-buffers.js';

/** A drawable's place in the vertex buffer. */
export interface Slot<D> {
  drawable: D;
  /** -1 until it is written. */
  firstVertex: number;
  vertexCount: number;
  /** Whether the index buffer refers to it. */
  drawn: boolean;
}

interface PassState<D> extends PassCommand {
  slots: readonly Slot<D>[];
  plan: PassPlan<D>;
  box: Box;
}

const PLAIN = { defines: [] };

/** Which of a batch's drawables are drawn, in what order and with which shader: one command for each pass. */
export class DrawList<D extends Drawable> {
  readonly #context: Context;
  readonly #codec: Codec<D>;
  readonly #buffers: GeometryBuffers;
  readonly #uniforms: Uniforms;
  /** By their defines. */
  readonly #programs = new Map<string, ShaderProgram>();
  readonly #passes = new Map<Pass, PassState<D>>();
  #indicesStale = false;

  constructor(context: Context, codec: Codec<D>, buffers: GeometryBuffers, uniforms: Uniforms) {
    this.#context = context;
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
  refresh(view: SceneView, logarithmicDepth: boolean): void {
    for (const state of this.#passes.values()) {
      const drawables = state.slots.map(({ drawable }) => drawable);
      const plan: PassPlan<D> = this.#codec.planFor?.(drawables, view.camera, logarithmicDepth) ?? PLAIN;
      this.#indicesStale ||= Boolean(plan.writeIndices ?? state.plan.writeIndices);
      state.plan = plan;
      state.box = emptyBox();
      for (const { box } of drawables) includeBox(state.box, 0, box);
    }
    if (this.#indicesStale) this.#writeIndices();
    this.#indicesStale = false;
  }

  commands(view: SceneView): PassCommand[] {
    const inUse = [...this.#passes.values()].filter(({ command }) => command.count > 0);
    for (const { pass, command, box, plan } of inUse) {
      command.shaderProgram = this.#programFor(plan.defines);
      command.vertexArray = this.#buffers.vertexArray;
      command.renderState = renderStateFor(pass, view.space.kind !== 'map');
      command.boundingVolume = boundingVolumeOf(box, view, command.boundingVolume);
    }
    return inUse;
  }

  destroy(): void {
    for (const program of this.#programs.values()) program.destroy();
  }

  #writeIndices(): void {
    const codec = this.#codec;
    let room = 0;
    for (const { slots } of this.#passes.values())
      for (const { drawable } of slots) room += codec.indexCount(drawable);
    const indices = new Uint32Array(room);
    let at = 0;
    for (const { command, slots, plan } of this.#passes.values()) {
      command.offset = at;
      for (const { drawable, firstVertex } of slots) {
        if (plan.writeIndices) at = plan.writeIndices(drawable, firstVertex, indices, at);
        else {
          codec.writeIndices(drawable, firstVertex, indices, at);
          at += codec.indexCount(drawable);
        }
      }
      command.count = at - command.offset;
    }
    if (at > 0) this.#buffers.writeIndices(indices.subarray(0, at));
  }

  #programFor(defines: string[]): ShaderProgram {
    const program = this.#programs.get(defines.join()) ?? compile(this.#context, this.#codec, defines);
    this.#programs.set(defines.join(), program);
    return program;
  }

  #addPass(pass: Pass): void {
    // Cesium keeps the order of its opaque pass, and would reorder or approximate its translucent one.
    const command = new DrawCommand({ pass: CesiumPass.OPAQUE, uniformMap: this.#uniforms, cull: false });
    this.#passes.set(pass, { pass, command, slots: [], plan: PLAIN, box: emptyBox() });
  }
}
