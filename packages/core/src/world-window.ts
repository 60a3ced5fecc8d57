import { FrameLoop, type FrameStats } from './cesium/frame-loop.js';
import { DRAPE_TARGETS, type DrapeOn } from './cesium/ground/scene-ground.js';
import { Host, type CesiumScene } from './cesium/host.js';
import type { ImagerySource } from './cesium/scene-imagery.js';
import type { TerrainSource } from './cesium/scene-terrain.js';
import { OwnWidget } from './cesium/widget.js';
import { checkScreenPoint } from './draw/label.js';
import type { Globe } from './geo/globe.js';
import { checkPosition, type Position } from './geo/position.js';
import { WINDOW_EVENTS, type WindowErrorEvent, type WindowEvents } from './input/events.js';
import { PointerInput } from './input/pointer-input.js';
import type { PickedObject } from './pick/hit.js';
import { pickObjects } from './scene/picker.js';
import type { TileStats } from './scene/drape.js';
import type { ViewMode } from './layers/draw-context.js';
import { LayerList } from './layers/layer-list.js';
import { Navigator, type Framable, type GoToOptions } from './scene/navigator.js';
import { drawPatternedMesh } from './patterned-mesh/patterned-mesh.js';
import { SceneModel } from './scene/scene-model.js';
import { followTerrain } from './scene/terrain.js';
import {
  applyOptions,
  checkBoolean,
  checkChoice,
  checkNumber,
  checkObject,
  checkPositive,
  wrongType,
} from './util/check.js';
import { Emitter } from './util/emitter.js';
import type { ScreenPoint, ScreenRectangle, View } from './view/view.js';
import { viewpointOf, type Viewpoint } from './view/viewpoint.js';

export interface WorldWindowOptions {
  /** The heights of the ground. By default it is the smooth ellipsoid. */
  readonly terrain?: TerrainSource;
  /** Default: the Natural Earth imagery that ships with Cesium. `false` gives a plain globe. */
  readonly imagery?: ImagerySource;
  /** Shades the relief of terrain from grids. Default false. */
  readonly hillshade?: boolean;
  /** Whether terrain or 3D Tiles are the ground. Default `auto`, which is 3D Tiles when no globe shows. */
  readonly drapeOn?: DrapeOn;
  /** Whether the globe's lighting, haze and water shade draped shapes. Default true. */
  readonly shadeDraped?: boolean;
  /** Multiplies heights as they are drawn. Default 1. */
  readonly verticalExaggeration?: number;
  /** The globe or a flat map. Default `3d`. */
  readonly mode?: ViewMode;
}

export interface WindowStats extends FrameStats, TileStats {
  /** Visits to renderables since the window opened. A retained one is visited only when it must be redrawn. */
  readonly visits: number;
}

export let modelOf: (window: WorldWindow) => SceneModel;

/**
 * A globe with layers of shapes on it. It draws only when something has changed.
 *
 * @example
 * const wwd = new WorldWindow('globe');
 * const layer = wwd.layers.add(new RenderableLayer());
 * const zone = layer.add(new SurfaceCircle({ center: [8, 46], radius: 5000 }));
 * await wwd.goTo(zone);
 */
export class WorldWindow {
  readonly layers = new LayerList((layers) => {
    if (layers.length > 0) this.#checkLive();
    this.#model.setLayers(layers);
  });
  /** The ellipsoid, with the elevations of whatever ground the window has now: terrain, 3D Tiles or both. */
  readonly globe: Globe = followTerrain(() => this.#host.ground);
  readonly #host: Host;
  readonly #model: SceneModel;
  readonly #loop: FrameLoop;
  readonly #navigator: Navigator;
  readonly #input: PointerInput;
  readonly #events = new Emitter<WindowEvents>(WINDOW_EVENTS, (error, type) =>
    type === 'error' ? console.error(error) : this.#reportError(error),
  );
  readonly #reportSourceError = (error: Error, source?: object): void =>
    this.#reportError(error, source && { source });
  readonly #listening = new AbortController();
  #idleWaiters: { frames: number; resolve(): void }[] = [];
  #state: 'live' | 'contextLost' | 'destroyed' = 'live';
  #destroying = false;

  static {
    modelOf = (window) => window.#model;
  }

  /** Draws in a Cesium `Viewer` or `CesiumWidget` that the caller owns, and changes none of its settings. */
  static attach(viewer: { readonly scene: CesiumScene }): WorldWindow {
    if ((viewer as Partial<CesiumScene> | undefined)?.isDestroyed?.())
      throw new Error('viewer has been destroyed');
    if (typeof viewer?.scene?.requestRender !== 'function')
      throw wrongType('viewer', 'a Cesium Viewer or CesiumWidget', viewer);
    return new WorldWindow(new Host(viewer) as unknown as Element);
  }

  /** Fills an element, given as itself or by its id. The element needs a height. */
  constructor(element: Element | string, options: WorldWindowOptions = {}) {
    const { imagery = true, ...settings } = checkObject('options', options);
    const host = (this.#host = element instanceof Host ? element : this.#createHost(element));
    this.#model = new SceneModel(host.view, host.ground, {
      requestFrame: () => this.redraw(),
      renderableFailed: ({ renderable, layer }, error) =>
        this.#reportError(error, { renderable, layer: layer.layer }),
      progressed: (progress) => this.#events.emit('progress', progress),
      failed: (error) => this.#reportError(error),
    });
    const { context } = this.#model;
    context.drawPatternedMesh = (...parts) => drawPatternedMesh(context, ...parts);
    this.#loop = new FrameLoop(host, this.#model, {
      tick: () => this.#tick(),
      frameEnded: () => this.#frameEnded(),
      failed: (error) => this.#reportError(error),
      sceneDestroyed: () => this.destroy(),
    });
    this.#navigator = new Navigator(host, this.#loop);
    const { canvas } = host.scene;
    this.#input = new PointerInput(
      canvas,
      {
        // Events go by the picture. A pointer that rests on a loading layer must not make it load all at once.
        pick: (point) => this.#pick({ ...point, width: 0, height: 0 }, 'shown'),
        toPosition: (point) => this.toPosition(point),
      },
      this.#events,
    );
    const { signal } = this.#listening;
    for (const type of ['pointerdown', 'wheel'])
      canvas.addEventListener(type, () => this.#navigator.stop(), { signal, passive: true });
    canvas.addEventListener('webglcontextlost', () => this.#loseContext(), { signal });
    try {
      if (host !== (element as unknown)) host.setImagery(imagery, this.#reportSourceError);
      applyOptions(this, settings);
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  /** The Cesium scene underneath. */
  get scene(): CesiumScene {
    return this.#host.scene;
  }

  /** Whether `destroy` has been called, on the window or on the viewer that it is attached to. */
  get destroyed(): boolean {
    return this.#state === 'destroyed' || this.scene.isDestroyed();
  }

  get canvas(): HTMLCanvasElement {
    return this.#host.scene.canvas;
  }

  /** The camera and canvas as they are now. */
  get view(): View {
    return this.#liveHost.view;
  }

  /** Where the camera looks now, in the form that `goTo` takes. */
  get viewpoint(): Viewpoint {
    return viewpointOf(this.#liveHost.view);
  }

  get stats(): WindowStats {
    const tiles = this.#model.surface.tileSource?.stats ?? {
      tilesPainted: 0,
      texelsPainted: 0,
      tileCacheBytes: 0,
    };
    return { ...this.#loop.stats, ...tiles, visits: this.#model.visits };
  }

  /** Undefined for the bare ellipsoid. */
  get terrain(): TerrainSource | undefined {
    return this.#host.terrain.source;
  }
  set terrain(value: TerrainSource | undefined) {
    this.#liveHost.setTerrain(value, this.#reportSourceError);
    this.#loop.expectFrame();
  }

  /**
   * The pictures on the globe, under all shapes. Assign it to change them: a provider that stays keeps its tiles.
   * @example
   * import type { ImageryProvider } from 'cesium';
   * declare const streets: ImageryProvider, radar: ImageryProvider;
   * wwd.imagery = [streets, { source: radar, opacity: 0.6 }];
   */
  get imagery(): ImagerySource {
    return this.#host.imagery;
  }
  set imagery(value: ImagerySource) {
    this.#liveHost.setImagery(value, this.#reportSourceError);
    this.#loop.expectFrame();
  }

  /** Shades the slopes of terrain from grids or `openTerrain`, so that relief shows under coarse imagery. Default false. */
  get hillshade(): boolean {
    return this.#host.hillshade;
  }
  set hillshade(value: boolean) {
    this.#liveHost.hillshade = checkBoolean('hillshade', value);
    this.#loop.expectFrame();
  }

  /**
   * What is the ground, which surface shapes drape on, clamped shapes stand on and the pointer meets.
   * Default `auto`: 3D Tiles when no globe shows, and otherwise terrain.
   */
  get drapeOn(): DrapeOn {
    return this.#host.surfaces.drapeOn;
  }
  set drapeOn(value: DrapeOn) {
    this.#liveHost.surfaces.drapeOn = checkChoice('drapeOn', value, DRAPE_TARGETS);
    this.#loop.expectFrame();
  }

  /**
   * Whether the globe's night, haze and waves colour the shapes draped on it. Default true.
   * On 3D Tiles, shapes always keep their own colours.
   */
  get shadeDraped(): boolean {
    return this.#host.surfaces.shadeDraped;
  }
  set shadeDraped(value: boolean) {
    this.#liveHost.surfaces.shadeDraped = checkBoolean('shadeDraped', value);
    this.#loop.expectFrame();
  }

  /** Multiplies every height on screen, of terrain and shapes alike. Positions and measurements stay true. */
  get verticalExaggeration(): number {
    return this.#host.verticalExaggeration;
  }
  set verticalExaggeration(value: number) {
    this.#liveHost.verticalExaggeration = checkPositive('verticalExaggeration', value);
    this.#loop.expectFrame();
  }

  /** Changing it keeps the centre and the range. */
  get mode(): ViewMode {
    return this.#host.mode;
  }
  set mode(value: ViewMode) {
    if (checkChoice('mode', value, ['3d', '2d']) === this.mode) return;
    const { center, range } = this.viewpoint;
    this.#host.mode = value;
    void this.goTo({ center: [center[0], center[1]], range });
  }

  /**
   * Moves the camera to a viewpoint, or frames a shape or a layer. Resolves on arrival, or when the
   * user or another call takes the camera.
   */
  goTo(target: GoToOptions | Framable, options: GoToOptions = {}): Promise<void> {
    this.#checkLive();
    const arrival = this.#navigator.goTo(target, options);
    if (this.#state === 'contextLost') this.#navigator.stop();
    return arrival;
  }

  /** Resolves once everything pending is on screen: changes, flights, terrain, imagery and sharp tiles. */
  idle(): Promise<void> {
    if (this.scene.isDestroyed()) this.destroy();
    const frames = this.#state === 'live' ? this.#loop.framesToCatchUp() : 0;
    return new Promise((resolve) => {
      this.#idleWaiters.push({ frames, resolve });
      this.#wakeIfIdle();
    });
  }

  /** Asks for a frame. Needed only after changing a renderable that is not retained. */
  redraw(): void {
    if (this.#state === 'live' && !this.scene.isDestroyed()) this.scene.requestRender();
  }

  /** Undefined behind the eye, the horizon, terrain or 3D Tiles. A position without an altitude is on the ground. */
  toScreen(position: Position): ScreenPoint | undefined {
    return this.view.toScreen(checkPosition('position', position));
  }

  /** The ground under a point of the canvas; undefined for the sky. */
  toPosition(point: ScreenPoint): Position | undefined {
    return this.view.toPosition(checkScreenPoint('point', point));
  }

  /** Every object at a point, top first. */
  pick(point: ScreenPoint): PickedObject[] {
    return this.#pick({ ...checkScreenPoint('point', point), width: 0, height: 0 });
  }

  /** Every object that shows within a rectangle, once each, top first. A negative size runs left or up. */
  pickRectangle(rectangle: ScreenRectangle): PickedObject[] {
    const { x, y } = checkScreenPoint('rectangle', rectangle);
    const [width, height] = [
      checkNumber('rectangle.width', rectangle.width),
      checkNumber('rectangle.height', rectangle.height),
    ];
    // Never quite a point, so that the results keep a rectangle's form.
    const size = { width: Math.abs(width) || 1e-6, height: Math.abs(height) || 1e-6 };
    return this.#pick({ x: Math.min(x, x + width), y: Math.min(y, y + height), ...size });
  }

  /** Returns the function that removes the listener. */
  on<Type extends keyof WindowEvents>(type: Type, listener: (event: WindowEvents[Type]) => void): () => void {
    return this.#events.on(type, listener);
  }

  /** Frees the window, and leaves an attached host as it was found. Layers and shapes can be used again. */
  destroy(): void {
    if (this.#destroying) return;
    this.#destroying = true;
    this.#input.cancel();
    this.#events.emit('destroy', undefined);
    this.layers.clear();
    this.#state = 'destroyed';
    this.#navigator.stop();
    this.#input.destroy();
    this.#listening.abort();
    this.#events.clear();
    this.#wakeIfIdle();
    this.#loop.destroy();
  }

  #checkLive(): void {
    if (this.scene.isDestroyed()) this.destroy();
    if (this.#state === 'destroyed') throw new Error('This WorldWindow has been destroyed');
  }

  get #liveHost(): Host {
    this.#checkLive();
    return this.#host;
  }

  #createHost(element: Element | string): Host {
    const container = typeof element === 'string' ? document.getElementById(element) : element;
    if (container?.nodeType !== 1) throw wrongType('element', 'an element, or the id of one', element);
    const own = new OwnWidget(container, (error) => this.#reportError(error));
    return new Host(own.widget, own);
  }

  #pick(rectangle: ScreenRectangle, among: 'all' | 'shown' = 'all'): PickedObject[] {
    const { view, ground } = this.#liveHost;
    this.#model.update(view, ground, false);
    if (among === 'all') this.#model.catchUp();
    return pickObjects(this.#model, view, rectangle);
  }

  #tick(): void {
    this.#navigator.advance();
    this.#wakeIfIdle();
  }

  #frameEnded(): void {
    this.#navigator.hold();
    this.#wakeIfIdle();
    this.#events.emit('frame', undefined);
    if (this.#state === 'live') this.#input.refreshRollover();
  }

  #wakeIfIdle(): void {
    const isIdle = (frames: number): boolean =>
      this.#state !== 'live' || (!this.#navigator.flying && this.#loop.isUpToDate(frames));
    // An earlier waiter never needs more frames than a later one.
    while (this.#idleWaiters.length > 0 && isIdle(this.#idleWaiters[0].frames))
      this.#idleWaiters.shift()?.resolve();
  }

  #loseContext(): void {
    if (this.#state !== 'live') return;
    this.#state = 'contextLost';
    this.#host.stopRendering();
    this.#navigator.stop();
    this.#input.cancel();
    this.#wakeIfIdle();
    this.#events.emit('contextLost', undefined);
  }

  #reportError(thrown: unknown, source: Omit<WindowErrorEvent, 'error'> = {}): void {
    if (this.#state !== 'live' || this.#host.contextLost) return;
    const error = thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown });
    if (this.#events.has('error')) this.#events.emit('error', { error, ...source });
    else console.error('Westerly:', error);
  }
}
