import type { SceneModel } from '../scene/scene-model.js';
import { Draper } from './draper.js';
import type { Feature } from './features.js';
import { hookGlobe } from './globe-hook.js';
import { Guard } from './guard.js';
import type { Host } from './host.js';
import { glOf, internalsOf, type FrameState, type Quadtree, type QuadtreeTile } from './internals.js';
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
  readonly #guard: Guard;
  readonly #submitter: Submitter;
  readonly #draper = new Draper();
  readonly #unsubscribe: (() => void)[];
  readonly #primitive = {
    update: (frameState: FrameState): void => this.#submit(frameState),
    // A host that empties its primitives destroys them; this one survives, and is added again.
    destroy: (): void => undefined,
    isDestroyed: (): boolean => false,
  };
  #hook: { quadtree: Quadtree; remove?: () => void } | undefined;
  #scriptTime = 0;
  #stopBeginning: (() => void) | undefined;
  #completeFrames = 0;
  #inCesium = false;

  constructor(host: Host, model: SceneModel, listener: FrameListener) {
    const { scene } = host;
    if (!glOf(scene)) throw new Error('Westerly needs WebGL 2, and this scene has WebGL 1');
    this.#host = host;
    this.#model = model;
    this.#listener = listener;
    this.#guard = new Guard(scene, listener.failed);
    this.#submitter = new Submitter(model, scene, listener.failed);
    this.#unsubscribe = [
      scene.preUpdate.addEventListener(() => this.#contained(() => this.#tick())),
      scene.postUpdate.addEventListener(() => this.#listenLast()),
      () => this.#stopBeginning?.(),
      scene.postRender.addEventListener(() => this.#contained(() => this.#endFrame())),
    ];
    scene.requestRender();
  }

  /** Whether the canvas shows everything: the scene as it is now, with its terrain and imagery loaded. */
  get upToDate(): boolean {
    const { scene, view, terrain } = this.#host;
    if (scene.canvas.clientWidth === 0 || scene.canvas.clientHeight === 0) return true;
    // A second frame may be asked for by Cesium's own housekeeping, or by an animation that never ends.
    const quiet = this.#completeFrames > (internalsOf(scene)._renderRequested ? 1 : 0);
    return (
      quiet &&
      this.#model.settled &&
      !this.#painting &&
      view === this.#model.view &&
      terrain === this.#model.terrain
    );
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
    this.#hook?.remove?.();
    this.#guard.destroy();
    if (!scene.isDestroyed()) {
      scene.primitives.remove(this.#primitive);
      this.#submitter.destroy();
      this.#model.surface.tileSource?.destroy();
    }
    this.#host.destroy();
  }

  get #painting(): boolean {
    return this.#guard.has('draped') && Boolean(this.#model.surface.tileSource?.pending);
  }

  /** Marks code that Cesium calls, and that may call the user's. */
  #fromCesium<T>(work: () => T): T {
    const outer = this.#inCesium;
    this.#inCesium = true;
    try {
      return work();
    } finally {
      this.#inCesium = outer;
    }
  }

  #tick(): void {
    const { scene } = this.#host;
    const needsTiles = this.#guard.has('draped') || this.#guard.has('terrain');
    const quadtree = needsTiles ? internalsOf(scene).globe?._surface : undefined;
    if (quadtree !== this.#hook?.quadtree) {
      this.#hook?.remove?.();
      const remove = quadtree && this.#guard.attempt('terrain', () => this.#hookGlobe(quadtree));
      this.#hook = quadtree && { quadtree, remove };
    }
    if (!scene.primitives.contains(this.#primitive)) {
      scene.primitives.add(this.#primitive);
      scene.requestRender();
    }
    this.#listener.tick();
  }

  #hookGlobe(quadtree: Quadtree): () => void {
    return hookGlobe(quadtree, this.#guard, (tiles, frameState) => this.#drape(tiles, frameState));
  }

  /** A host may move its camera in `preRender`, so a frame begins after all of its listeners. */
  #listenLast(): void {
    this.#stopBeginning?.();
    this.#stopBeginning = this.#host.scene.preRender.addEventListener(() => this.#beginFrame());
  }

  #beginFrame(): void {
    const { primitives } = this.#host.scene;
    // As the last primitive, it finds all that the host draws in the frame's list, and draws after it.
    if (primitives.contains(this.#primitive)) primitives.raiseToTop(this.#primitive);
    this.#scriptTime = 0;
    this.#timed(() => this.#model.update(this.#host.view, this.#host.terrain, true));
  }

  #submit(frameState: FrameState): void {
    // Changes that nothing will draw would pile up.
    if (!this.#guard.has('raised')) this.#model.drawables.takeChanges();
    this.#attempt('raised', frameState, () => {
      if (frameState.passes.render) frameState.commandList.push(...this.#submitter.commands(frameState));
    });
  }

  #drape(tiles: readonly QuadtreeTile[], frameState: FrameState): () => void {
    const { surface, view } = this.#model;
    this.#attempt('terrain', frameState, () => this.#host.terrain.record(tiles));
    const takeBack = this.#attempt('draped', frameState, () => {
      const { context } = frameState;
      return (
        surface.tileSource && this.#draper.lend(surface.tileSource, tiles, context, view, this.stats.frames)
      );
    });
    return takeBack ?? (() => undefined);
  }

  #endFrame(): void {
    const { scene, terrain } = this.#host;
    const drawCalls = this.#submitter.takeDrawCalls();
    this.stats = { frames: this.stats.frames + 1, scriptTime: this.#scriptTime, drawCalls };
    const unfinished = terrain.hasChanges || this.#painting;
    if (unfinished) scene.requestRender();
    const loaded = !scene.globe?.show || scene.globe.tilesLoaded;
    this.#completeFrames = loaded && !unfinished ? this.#completeFrames + 1 : 0;
    this.#model.packWhenQuiet();
    this.#guard.endFrame();
    this.#listener.frameEnded();
  }

  /** For work that uses Cesium's undocumented members. */
  #attempt<T>(feature: Feature, frameState: FrameState, work: () => T): T | undefined {
    return this.#timed(() => this.#guard.attempt(feature, work, frameState));
  }

  #timed<T>(work: () => T): T | undefined {
    const start = performance.now();
    const result = this.#contained(work);
    this.#scriptTime += performance.now() - start;
    return result;
  }

  /** Keeps any fault of Westerly's from reaching Cesium, which would stop rendering for good. */
  #contained<T>(work: () => T): T | undefined {
    try {
      return this.#fromCesium(work);
    } catch (error) {
      this.#fromCesium(() => this.#listener.failed(error));
      return undefined;
    }
  }
}
