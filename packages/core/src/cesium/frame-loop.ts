import { SceneMode } from 'cesium';
import type { SceneModel } from '../scene/scene-model.js';
import { textCredit } from './credit.js';
import { Draper, type GlobeTiles } from './draper.js';
import type { Feature } from './features.js';
import { hookGlobe } from './globe-hook.js';
import { GridTerrainProvider } from './grid-terrain.js';
import { TilesetProgress } from './ground/tilesets.js';
import { Guard } from './guard.js';
import type { Host } from './host.js';
import { internalsOf, type FrameState, type Quadtree, type QuadtreeTile } from './internals.js';
import { imageryState } from './scene-imagery.js';
import { Submitter } from './submitter.js';

export interface FrameListener {
  /** Called for every tick of the host's loop, whether or not it draws. */
  tick(): void;
  frameEnded(): void;
  failed(error: unknown): void;
  /** The host has destroyed its viewer. */
  sceneDestroyed(): void;
}

export interface FrameStats {
  /** Frames drawn since the window opened. */
  readonly frames: number;
  /** Milliseconds of Westerly's own script in the last frame. */
  readonly scriptTime: number;
  /** Westerly's draw calls in the last frame. Surface objects add none on terrain, and some on 3D Tiles. */
  readonly drawCalls: number;
}

/** Milliseconds without a tick after which a host counts as drawing only when it chooses. */
const LOOP_PATIENCE = 1000;

/** Runs a scene model's frames inside those of a Cesium scene. */
export class FrameLoop {
  stats: FrameStats = { frames: 0, scriptTime: 0, drawCalls: 0 };
  readonly #host: Host;
  readonly #model: SceneModel;
  readonly #listener: FrameListener;
  readonly #guard: Guard;
  readonly #submitter: Submitter;
  readonly #draper: Draper;
  readonly #tilesets: TilesetProgress;
  readonly #unsubscribe: (() => void)[];
  readonly #primitive = {
    update: (frameState: FrameState): void => this.#submit(frameState),
    // A host that empties its primitives destroys them; this one survives, and is added again.
    // It is also the only sign that Cesium gives of a scene's end.
    destroy: (): void =>
      queueMicrotask(() => this.#host.scene.isDestroyed() && this.#listener.sceneDestroyed()),
    isDestroyed: (): boolean => false,
  };
  #hook: { quadtree: Quadtree; remove?: () => void } | undefined;
  #scriptTime = 0;
  #stopBeginning: (() => void) | undefined;
  #completeFrames = 0;
  #inCesium = false;
  #tilesChanged = false;
  #drawnImagery: unknown[] = [];
  #lastTick = -Infinity;

  constructor(host: Host, model: SceneModel, listener: FrameListener) {
    const { scene } = host;
    this.#host = host;
    this.#model = model;
    this.#listener = listener;
    this.#guard = new Guard(scene, listener.failed);
    this.#submitter = new Submitter(model, scene, listener.failed);
    this.#draper = new Draper(host, model, this.#guard);
    this.#tilesets = new TilesetProgress(scene);
    this.#unsubscribe = [
      scene.preUpdate.addEventListener(() => this.#contained(() => this.#tick())),
      scene.postUpdate.addEventListener(() => this.#listenLast()),
      () => this.#stopBeginning?.(),
      scene.postRender.addEventListener(() => this.#contained(() => this.#endFrame())),
    ];
    scene.primitives.add(this.#primitive);
    scene.requestRender();
  }

  /**
   * Whether the canvas shows everything: the scene as it is now, with its terrain, imagery and 3D Tiles loaded.
   * It does not until `frames` have been drawn in all.
   */
  isUpToDate(frames: number): boolean {
    const { scene, view, ground } = this.#host;
    if (scene.canvas.clientWidth === 0 || scene.canvas.clientHeight === 0) return true;
    // A second frame may be asked for by Cesium's own housekeeping, or by an animation that never ends.
    const quiet = this.#completeFrames > (internalsOf(scene)._renderRequested ? 1 : 0);
    return (
      quiet &&
      this.stats.frames >= frames &&
      this.#model.settled &&
      !this.#painting &&
      view === this.#model.view &&
      ground === this.#model.terrain &&
      this.#tilesets.check()
    );
  }

  /** Whether the last frame had all its terrain, imagery and 3D Tiles. */
  get loaded(): boolean {
    return this.#completeFrames > 0 && this.#tilesets.check();
  }

  /** How many frames it takes, in all, to show whatever the host has changed or may have. */
  framesToCatchUp(): number {
    this.#model.noticeFonts();
    const { scene } = this.#host;
    const imagery = imageryState(scene);
    const drawn = this.#drawnImagery;
    const sameImagery = imagery.length === drawn.length && imagery.every((item, i) => item === drawn[i]);
    const drawsAlways = !scene.requestRenderMode && performance.now() - this.#lastTick < LOOP_PATIENCE;
    if (!sameImagery) scene.requestRender();
    const isBehind = !sameImagery || drawsAlways || internalsOf(scene)._renderRequested;
    return this.stats.frames + (isBehind ? 1 : 0);
  }

  /** Has `isUpToDate` and `loaded` wait for a frame that starts after now. */
  expectFrame(): void {
    this.#completeFrames = 0;
    this.#host.scene.requestRender();
  }

  /** Frees the host too. Called from within a frame, it waits for Cesium to finish that frame. */
  destroy(): void {
    for (const unsubscribe of this.#unsubscribe) unsubscribe();
    this.#model.chores.stop();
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
      this.#draper.destroy();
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
    // Cesium asks for no frame when its globe is hidden, clipped or made translucent.
    if (this.#host.view.scenery !== this.#model.view.scenery) scene.requestRender();
    this.#model.noticeFonts();
    this.#lastTick = performance.now();
    this.#listener.tick();
  }

  #hookGlobe(quadtree: Quadtree): () => void {
    return hookGlobe(quadtree, this.#guard, (tiles, frameState) =>
      this.#drapeGlobe(quadtree, tiles, frameState),
    );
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
    this.#timed(() => this.#model.update(this.#host.view, this.#host.ground, true));
  }

  #submit(frameState: FrameState): void {
    if (frameState.passes.render && this.#host.scene.mode !== SceneMode.MORPHING)
      this.#visitTiles(frameState);
    for (const text of frameState.passes.render ? this.#model.credits : [])
      frameState.creditDisplay?.addCreditToNextFrame(textCredit(text));
    // Changes that nothing will draw would pile up.
    if (!this.#guard.has('raised')) this.#model.drawables.forgetChanges();
    this.#attempt('raised', frameState, () => {
      if (frameState.passes.render) frameState.commandList.push(...this.#submitter.commands(frameState));
    });
  }

  #visitTiles(frameState: FrameState): void {
    const { scene, surfaces } = this.#host;
    const onFault = (cause: unknown): void => this.#guard.fail('tiles', cause);
    const changed = this.#attempt('tiles', frameState, () =>
      surfaces.record(frameState.commandList, this.#model.view.space, onFault),
    );
    if (!this.#guard.has('tiles')) surfaces.tiles.clear();
    if (changed) this.#model.labels.invalidate();
    this.#tilesChanged ||= changed ?? false;
    // A globe is drawn after this, and then both are draped together.
    if (!scene.globe?.show) this.#drape(frameState, undefined);
  }

  #drapeGlobe(quadtree: Quadtree, tiles: readonly QuadtreeTile[], frameState: FrameState): () => void {
    const { terrain } = this.#host;
    const { provider } = terrain;
    if (provider instanceof GridTerrainProvider) {
      const waits = this.#attempt('relief', frameState, () => provider.refine(tiles, quadtree, frameState));
      this.#tilesChanged ||= waits ?? false;
    }
    this.#attempt('terrain', frameState, () => terrain.record(tiles));
    return this.#drape(frameState, { quadtree, tiles }) ?? (() => undefined);
  }

  #drape(frameState: FrameState, globe: GlobeTiles | undefined): (() => void) | undefined {
    return this.#timed(() => this.#draper.drape(frameState, this.stats.frames, globe));
  }

  #endFrame(): void {
    const { scene, ground } = this.#host;
    const drawCalls = this.#submitter.takeDrawCalls() + this.#draper.takeDrawCalls();
    this.stats = { frames: this.stats.frames + 1, scriptTime: this.#scriptTime, drawCalls };
    const unfinished = this.#tilesChanged || ground.hasChanges || this.#painting;
    this.#tilesChanged = false;
    if (unfinished) scene.requestRender();
    const loaded = !scene.globe?.show || scene.globe.tilesLoaded;
    if (loaded) this.#host.keepEyeAboveGround();
    this.#completeFrames = loaded && !unfinished ? this.#completeFrames + 1 : 0;
    this.#drawnImagery = imageryState(scene);
    this.#model.chores.frameEnded();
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
