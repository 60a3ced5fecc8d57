import { Cartesian3, type Camera } from 'cesium';
import { dashScale } from '../draw/dashes.js';
import type { Drawable } from '../draw/drawable.js';
import type { SceneModel } from '../scene/scene-model.js';
import { Atlas } from './batches/atlas.js';
import { Batch, type KindRenderer } from './batches/batch.js';
import { LabelBatch } from './batches/label-batch.js';
import { lineCodec } from './batches/line-codec.js';
import { meshCodec } from './batches/mesh-codec.js';
import { pointsCodec } from './batches/points-codec.js';
import type { Context, DrawCommand, Uniforms } from './internals.js';

/** A drawable that brings its own renderer, which is then bundled only for apps that make one. */
export interface SelfRendered extends Drawable {
  createRenderer(context: Context, uniforms: Uniforms, onError: (error: unknown) => void): KindRenderer;
}

/** Turns a scene's drawables and labels into a few draw commands. */
export class Submitter {
  readonly #model: SceneModel;
  readonly #context: Context;
  readonly #uniforms: Uniforms;
  readonly #onError: (error: unknown) => void;
  readonly #factories: Partial<Record<string, () => KindRenderer>>;
  readonly #renderers = new Map<string, KindRenderer>();
  readonly #iconAtlas: Atlas;
  readonly #labelAtlas: Atlas;
  #labels: LabelBatch | undefined;

  constructor(model: SceneModel, context: Context, camera: () => Camera, onError: (error: unknown) => void) {
    this.#model = model;
    this.#context = context;
    this.#iconAtlas = new Atlas(context, (_, error) => onError(error));
    this.#labelAtlas = new Atlas(context, (_, error) => onError(error));
    const uniforms = sceneUniforms(model, camera);
    this.#uniforms = uniforms;
    this.#onError = onError;
    this.#factories = {
      line: () => new Batch(context, lineCodec, uniforms),
      mesh: () => new Batch(context, meshCodec, uniforms),
      points: () =>
        new Batch(
          context,
          pointsCodec(this.#iconAtlas, () => model.view.pixelRatio),
          uniforms,
        ),
    };
  }

  commands(logarithmicDepth: boolean): DrawCommand[] {
    const { drawables, labels, view } = this.#model;
    for (const { previous, next } of drawables.takeChanges()) {
      if (previous && previous.kind !== next?.kind)
        this.#rendererFor(previous).apply({ previous, next: undefined });
      if (next) this.#rendererFor(next).apply({ previous, next });
    }
    const frame = { view, arrangement: drawables.arrangement, reach: drawables.reach, logarithmicDepth };
    const commands = [...this.#renderers.values()]
      .flatMap((renderer) => renderer.commands(frame))
      .sort((a, b) => a.pass - b.pass)
      .map(({ command }) => command);
    if (labels.placed.length > 0) {
      commands.push(
        (this.#labels ??= new LabelBatch(this.#context, this.#labelAtlas)).command(labels.placed, view),
      );
    }
    return commands;
  }

  destroy(): void {
    for (const owned of [...this.#renderers.values(), this.#labels, this.#iconAtlas, this.#labelAtlas])
      owned?.destroy();
  }

  #rendererFor(drawable: Drawable): KindRenderer {
    const { kind } = drawable;
    const renderer =
      this.#renderers.get(kind) ??
      this.#factories[kind]?.() ??
      (drawable as SelfRendered).createRenderer(this.#context, this.#uniforms, this.#onError);
    this.#renderers.set(kind, renderer);
    return renderer;
  }
}

function sceneUniforms(model: SceneModel, camera: () => Camera): Uniforms {
  const [high, low] = [new Cartesian3(), new Cartesian3()];
  // Read when the command runs: on a map, Cesium moves the camera between viewports and frustums.
  const eyeHigh = (): Cartesian3 => {
    const { x, y, z } = camera().positionWC;
    return Cartesian3.fromElements(Math.fround(x), Math.fround(y), Math.fround(z), high);
  };
  return {
    u_eyeHigh: eyeHigh,
    u_eyeLow: () => Cartesian3.subtract(camera().positionWC, eyeHigh(), low),
    u_focalLength: () => model.view.camera.focalLength,
    u_fixedDepth: () => model.view.camera.fixedDepth ?? 0,
    u_dashScale: () => dashScale(model.view.metresPerPixel()),
  };
}
