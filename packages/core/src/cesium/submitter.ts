import type { Scene } from 'cesium';
import type { Drawable } from '../draw/drawable.js';
import type { PlacedLabel } from '../draw/label.js';
import { isOnTop, Pass } from '../layers/pass.js';
import type { SceneModel } from '../scene/scene-model.js';
import { Batch, type KindRenderer } from './batches/batch.js';
import type { Codec } from './batches/codec.js';
import type { Draw } from './batches/draw.js';
import { LabelBatch } from './batches/label-batch.js';
import { lineCodec } from './batches/line-codec.js';
import { meshCodec } from './batches/mesh-codec.js';
import { PointBatch } from './batches/point-batch.js';
import { internalsOf, type Command, type Context, type FrameState, type Uniforms } from './internals.js';
import { Bindings } from './painting/bindings.js';
import { HostThings } from './painting/host-things.js';
import { Painter } from './painting/painter.js';
import { SceneStage } from './painting/scene-stage.js';
import type { StageFrame } from './painting/stage.js';
import { TopStage } from './painting/top-stage.js';

/** A drawable that brings its own renderer, which is then bundled only for apps that make one. */
export interface SelfRendered extends Drawable {
  createRenderer(context: Context, uniforms: Uniforms, onError: (error: unknown) => void): KindRenderer;
}

/** A drawable that needs more in each vertex than others of its kind. The first to come gives them all its codec. */
interface SelfCoded extends Drawable {
  createCodec(context: Context, pixelRatio: () => number, onError: (error: unknown) => void): Codec<Drawable>;
}

/** Turns a scene's drawables and labels into a few commands for Cesium. */
export class Submitter {
  readonly #model: SceneModel;
  readonly #scene: Scene;
  readonly #context: Context;
  readonly #uniforms: Uniforms;
  readonly #onError: (error: unknown) => void;
  readonly #factories: Partial<Record<string, () => KindRenderer>>;
  readonly #renderers = new Map<string, KindRenderer>();
  readonly #recodedKinds = new Set<string>();
  readonly #labels: LabelBatch;
  readonly #painter: Painter;
  readonly #sceneStage: SceneStage;
  readonly #topStage: TopStage;

  constructor(model: SceneModel, scene: Scene, onError: (error: unknown) => void) {
    const { context } = internalsOf(scene);
    const bindings = new Bindings(scene, () => model.view);
    const { uniforms } = bindings;
    this.#model = model;
    this.#scene = scene;
    this.#context = context;
    this.#uniforms = uniforms;
    this.#onError = onError;
    this.#labels = new LabelBatch(context, uniforms, onError);
    this.#painter = new Painter(context, bindings);
    this.#sceneStage = new SceneStage(context, bindings, this.#painter);
    this.#topStage = new TopStage(bindings, this.#painter);
    this.#factories = {
      line: () => new Batch(context, lineCodec(context), uniforms),
      mesh: () => new Batch(context, meshCodec, uniforms),
      points: () => new PointBatch(context, uniforms, onError),
    };
  }

  commands(state: FrameState): Command[] {
    const { drawables, labels, view } = this.#model;
    for (const { previous, next } of drawables.takeChanges()) {
      if (previous && previous.kind !== next?.kind)
        this.#rendererFor(previous).apply({ previous, next: undefined });
      if (next) this.#rendererFor(next).apply({ previous, next });
    }
    this.#passOnMoves();
    if (this.#renderers.size + labels.placed.length === 0) {
      this.#labels.forget();
      return [];
    }

    const host = new HostThings(state);
    const frame = { state, view, host, highDynamicRange: this.#scene.highDynamicRange };
    const draws = [...this.#shapeDraws(frame), ...this.#labelDraws(labels.placed, frame)];
    draws.sort((a, b) => a.pass - b.pass);
    const inScene = draws.filter(({ pass }) => !isOnTop(pass));
    const onTop = draws.filter(({ pass }) => isOnTop(pass));
    return [...this.#sceneStage.commands(inScene, frame), ...this.#topStage.commands(onTop, frame)];
  }

  /** The draw calls made since this was last asked. */
  takeDrawCalls(): number {
    const { calls } = this.#painter;
    this.#painter.calls = 0;
    return calls;
  }

  destroy(): void {
    const parts = [this.#labels, this.#sceneStage, this.#painter];
    for (const owned of [...this.#renderers.values(), ...parts]) owned.destroy();
  }

  #passOnMoves(): void {
    const points = this.#renderers.get('points');
    const lines = this.#renderers.get('line');
    this.#model.drawables.takeMoves((drawable) =>
      (drawable.kind === 'points' ? points : lines)?.move?.(drawable),
    );
  }

  #shapeDraws({ state, view, host }: StageFrame): Draw[] {
    const { arrangement, reach } = this.#model.drawables;
    const draws: Draw[] = [];
    // Lines go last, because how they are drawn depends on what else is there.
    const renderers = [...this.#renderers].sort(([a], [b]) => Number(a === 'line') - Number(b === 'line'));
    for (const [, renderer] of renderers) {
      const surroundings = {
        logarithmicDepth: state.useLogDepth,
        solids: host.hasSolids || draws.some(({ pass }) => pass === Pass.opaqueMesh),
        veil: host.hasVeil,
      };
      draws.push(...renderer.draws({ view, arrangement, reach, surroundings }));
    }
    return draws;
  }

  /** Labels are sharpest over the finished picture, and join the scene only where something may cover them. */
  #labelDraws(placed: readonly PlacedLabel[], { view, host }: StageFrame): Draw[] {
    const coverable = host.hasSolids || host.hasVeil || view.morph !== undefined;
    return this.#labels.draws(placed, view, coverable && view.space.kind !== 'map');
  }

  #recode(drawable: SelfCoded): void {
    const codec = drawable.createCodec(this.#context, () => this.#model.view.pixelRatio, this.#onError);
    const batch = new Batch(this.#context, codec, this.#uniforms);
    const old = this.#renderers.get(drawable.kind);
    for (const next of old?.drawables ?? []) batch.apply({ previous: undefined, next });
    old?.destroy();
    this.#renderers.set(drawable.kind, batch);
    this.#recodedKinds.add(drawable.kind);
  }

  #rendererFor(drawable: Drawable): KindRenderer {
    const { kind } = drawable;
    if ('createCodec' in drawable && !this.#recodedKinds.has(kind)) this.#recode(drawable as SelfCoded);
    const renderer =
      this.#renderers.get(kind) ??
      this.#factories[kind]?.() ??
      (drawable as SelfRendered).createRenderer(this.#context, this.#uniforms, this.#onError);
    this.#renderers.set(kind, renderer);
    return renderer;
  }
}
