import { SceneMode } from 'cesium';
import type { SceneModel } from '../scene/scene-model.js';
import { Draper } from './draper.js';
import { hookGlobe } from './globe-hook.js';
import type { Host } from './host.js';
import { internalsOf, type FrameState, type Quadtree, type QuadtreeTile } from './internals.js';
import { Submitter } from './submitter.js';

export interface FrameListener {
  /** Called for every tick of the host's loop, whether or not it draws. */
  tick(): void;
  frameEnded(): void;
  failed(error: unknown): void;
}

export interface FrameStats {
  /** Frames drawn since the window opened. */
  readonly frames: number;
  /** Milliseconds of Westerly's own script in the last frame. */
  readonly scriptTime: number;
  /** Westerly's draw calls in the last frame. Surface objects add none. */
  readonly drawCalls: number;
}

/** Runs a scene model's frames inside those of a Cesium scene. */
export class FrameLoop {
  stats: FrameStats = { frames: 0, scriptTime: 0, drawCalls: 0 };
  readonly #host: Host;
  readonly #model: SceneModel;
  readonly #listener: FrameListener;
  readonly #submitter: Submitter;
  readonly #draper = new Draper();
  readonly #unsubscribe: (() => void)[];
  readonly #primitive = {
    update: (frameState: FrameState): void => this.#submit(frameState),
    // A host that empties its primitives destroys them; this one survives, and is added again.
    destroy: (): void => undefined,
    isDestroyed: (): boolean => false,
  };
  #hook: { quadtree: Quadtree; remove: () => void } | undefined;
  #scriptTime = 0;
  #drawCalls = 0;
  #completeFrames = 0;
  #inCesium = false;

  constructor(host: Host, model: SceneModel, listener: FrameListener) {
    const { scene } = host;
    const { context } = internalsOf(scene);
    if (!context.webgl2) throw new Error('Westerly needs WebGL 2, and this scene has WebGL 1');
    this.#host = host;
    this.#model = model;
    this.#listener = listener;
    this.#submitter = new Submitter(model, context, () => scene.camera, listener.failed);
    this.#unsubscribe = [
      scene.preUpdate.addEventListener(() => this.#tick()),
      scene.preRender.addEventListener(() => this.#beginFrame()),
      scene.postRender.addEventListener(() => this.#endFrame()),
    ];
    scene.requestRender();
  }

  /** Whether the canvas shows everything: the scene as it is now, with its terrain and imagery loaded. */
  get upToDate(): boolean {
    const { scene, view, terrain } = this.#host;
    if (scene.canvas.clientWidth === 0 || scene.canvas.clientHeight === 0) return true;
    // A second frame may be asked for by Cesium's own housekeeping, or by an animation that never ends.
    const quiet = this.#completeFrames > (internalsOf(scene)._renderRequested ? 1 : 0);
    return quiet && this.#model.settled && view === this.#model.view && terrain === this.#model.terrain;
  }

  /** Has `upToDate` wait for a frame that starts after now. */
  expectFrame(): void {
    this.#completeFrames = 0;
    this.#host.scene.requestRender();
  }

  /** Frees the host too. Called from within a frame, it waits for Cesium to finish that frame. */
  destroy(): void {
    for (const unsubscribe of this.#unsubscribe) unsubscribe();
    if (this.#inCesium) queueMicrotask(() => this.#release());
    else this.#release();
  }

  #release(): void {
    const { scene } = this.#host;
    this.#hook?.remove();
    if (!scene.isDestroyed()) {
      scene.primitives.remove(this.#primitive);
      this.#submitter.destroy();
      this.#model.surface.tileSource?.destroy();
    }
    this.#host.destroy();
  }

  /** Marks code that Cesium calls, and that may call the user's. */
  #fromCesium<T>(work: () => T): T {
    this.#inCesium = true;
    try {
      return work();
    } finally {
      this.#inCesium = false;
    }
  }

  #tick(): void {
    const { scene } = this.#host;
    const quadtree = internalsOf(scene).globe?._surface;
    if (quadtree !== this.#hook?.quadtree) {
      this.#hook?.remove();
      this.#hook = quadtree && {
        quadtree,
        remove: hookGlobe(quadtree, (tiles, frameState) => this.#drape(tiles, frameState)),
      };
    }
    if (!scene.primitives.contains(this.#primitive)) {
      scene.primitives.add(this.#primitive);
      scene.requestRender();
    }
    this.#listener.tick();
  }

  #beginFrame(): void {
    this.#scriptTime = this.#drawCalls = 0;
    this.#timed(() => this.#model.update(this.#host.view, this.#host.terrain, true));
  }

  #submit(frameState: FrameState): void {
    if (!frameState.passes.render || this.#host.scene.mode === SceneMode.MORPHING) return;
    this.#timed(() => {
      const commands = this.#submitter.commands(frameState.useLogDepth);
      frameState.commandList.push(...commands);
      this.#drawCalls += commands.length;
    });
  }

  #drape(tiles: readonly QuadtreeTile[], { context }: FrameState): () => void {
    const { surface, view } = this.#model;
    const takeBack = this.#timed(() => {
      this.#host.terrain.record(tiles);
      return (
        surface.tileSource && this.#draper.lend(surface.tileSource, tiles, context, view, this.stats.frames)
      );
    });
    return takeBack ?? (() => undefined);
  }

  #endFrame(): void {
    const { scene, terrain } = this.#host;
    this.stats = { frames: this.stats.frames + 1, scriptTime: this.#scriptTime, drawCalls: this.#drawCalls };
    const unfinished = terrain.hasChanges || Boolean(this.#model.surface.tileSource?.pending);
    if (unfinished) scene.requestRender();
    const loaded = !scene.globe?.show || scene.globe.tilesLoaded;
    this.#completeFrames = loaded && !unfinished ? this.#completeFrames + 1 : 0;
    this.#model.packWhenQuiet();
    this.#fromCesium(() => this.#listener.frameEnded());
  }

  /** Also keeps any fault of Westerly's from reaching Cesium, which would stop rendering for good. */
  #timed<T>(work: () => T): T | undefined {
    const start = performance.now();
    try {
      return this.#fromCesium(work);
    } catch (error) {
      this.#fromCesium(() => this.#listener.failed(error));
      return undefined;
    } finally {
      this.#scriptTime += performance.now() - start;
    }
  }
}
