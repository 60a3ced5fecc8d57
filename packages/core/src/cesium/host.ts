import { SceneMode, type ImageryLayer, type Scene } from 'cesium';
import { Globe } from '../geo/globe.js';
import type { ViewMode } from '../layers/draw-context.js';
import type { SceneView } from '../view/scene-view.js';
import { SceneGround } from './ground/scene-ground.js';
import type { TiledGround } from './ground/tiled-ground.js';
import type { CameraMovement, Viewpoint } from '../view/viewpoint.js';
import { checkEarth } from './earth.js';
import { hillshadeLayer } from './hillshade.js';
import { glOf } from './internals.js';
import { SceneCamera } from './scene-camera.js';
import { SceneImagery, type ImagerySource } from './scene-imagery.js';
import { providerFor, SceneTerrain, type TerrainSource } from './scene-terrain.js';
import type { ReportError } from './streams.js';
import type { OwnWidget } from './widget.js';

export type { Scene as CesiumScene };

/** A Cesium `Viewer` or `CesiumWidget`. */
interface HostViewer {
  readonly scene: Scene;
  trackedEntity?: unknown;
}

/** Milliseconds without an answer after which a terrain provider counts as stalled. */
const TERRAIN_PATIENCE = 5000;

/** The state of a Cesium scene, in Westerly's terms. What is set through it is put back on `destroy`. */
export class Host {
  readonly scene: Scene;
  readonly surfaces: SceneGround;
  readonly #viewer: HostViewer;
  readonly #imagery: SceneImagery;
  readonly #own: OwnWidget | undefined;
  readonly #camera: SceneCamera;
  /** For each setting that was changed, how to put back the host's first value. */
  readonly #restorers = new Map<string, () => void>();
  #terrain = new SceneTerrain(undefined);
  #hillshade = false;
  #destroyed = false;
  #hillshadeLayer: ImageryLayer | undefined;
  /** These end the loading of streamed terrain, and of its hillshade. */
  #terrainConnection: AbortController | undefined;
  #hillshadeConnection: AbortController | undefined;

  constructor(viewer: HostViewer, own?: OwnWidget) {
    const { scene } = viewer;
    if (!glOf(scene)) {
      own?.destroy();
      throw new Error('Westerly needs WebGL 2, and this scene has WebGL 1');
    }
    checkEarth("the viewer's ellipsoid", scene.ellipsoid);
    if (scene.globe) checkEarth("the viewer's globe", scene.globe.ellipsoid);
    this.scene = scene;
    this.surfaces = new SceneGround(scene);
    this.#viewer = viewer;
    this.#imagery = new SceneImagery(scene, own !== undefined, (layer) => layer === this.#hillshadeLayer);
    this.#own = own;
    this.#camera = new SceneCamera(scene);
  }

  get terrain(): SceneTerrain {
    const provider = this.scene.isDestroyed() ? this.#terrain.provider : this.scene.globe?.terrainProvider;
    if (provider !== this.#terrain.provider) {
      this.#terrain = new SceneTerrain(provider);
      this.#refreshHillshade();
    }
    return this.#terrain;
  }

  /** The heights that shapes stand on: those of the terrain, of 3D Tiles, or of both. */
  get ground(): SceneTerrain | TiledGround {
    return this.surfaces.over(this.terrain);
  }

  setTerrain(source: TerrainSource | undefined, onError: ReportError, patience = TERRAIN_PATIENCE): void {
    const inUse = (): boolean => !this.#destroyed && this.terrain.provider === provider;
    const connection = new AbortController();
    const failed: ReportError = (error, stream) => inUse() && onError(error, stream);
    const reload = (): unknown => inUse() && this.setTerrain(source, onError);
    const outlet = { scene: this.scene, signal: connection.signal, report: failed, reload };
    const provider = providerFor(source, outlet, {
      patience,
      failed,
      // It was only slow, so the tiles that were given up on are loaded again, with more patience.
      recovered: () => inUse() && this.setTerrain(source, onError, 4 * patience),
    });
    this.#terrainConnection?.abort();
    this.#terrainConnection = connection;
    this.#rememberTerrain();
    this.scene.terrainProvider = provider;
    if (!this.terrain.complete && !this.terrain.stream) this.#own?.showServiceLogo();
  }

  get imagery(): ImagerySource {
    return this.#imagery.source;
  }

  setImagery(value: ImagerySource, onError: ReportError): void {
    this.#imagery.set(value, onError);
    this.#remember('imagery', () => this.scene.globe && this.#imagery.set(true, onError));
    if (this.#imagery.hasProviders) this.#own?.showServiceLogo();
  }

  get hillshade(): boolean {
    return this.#hillshade;
  }
  set hillshade(value: boolean) {
    this.#hillshade = value;
    this.#remember('hillshade', () => (this.hillshade = false));
    this.#refreshHillshade();
  }

  get view(): SceneView {
    this.#own?.widget.resize();
    return this.#camera.view(this.ground.globe, (space) => this.surfaces.scenery(this.terrain, space));
  }

  show(viewpoint: Viewpoint): void {
    // Tracking would carry the camera back. Cesium's own `flyTo` ends it too.
    if (this.#viewer.trackedEntity) this.#viewer.trackedEntity = undefined;
    this.#camera.show(viewpoint, this.view);
  }

  /** Call it once the globe has loaded. Only grids and streams give the ground exactly, with no tile drawn. */
  keepEyeAboveGround(): void {
    const { complete, source, globe, stream } = this.terrain;
    if (stream) this.#camera.keepAbove(new Globe({ elevation: stream.elevation }), this.view);
    else if (complete && source) this.#camera.keepAbove(globe, this.view);
  }

  takeMovement(): CameraMovement {
    return this.#camera.takeMovement();
  }

  get mode(): ViewMode {
    return this.scene.mode === SceneMode.SCENE2D ? '2d' : '3d';
  }
  set mode(value: ViewMode) {
    const original = this.scene.mode;
    this.#remember('mode', () => this.#camera.morphTo(original));
    this.#camera.morphTo(value === '2d' ? SceneMode.SCENE2D : SceneMode.SCENE3D);
  }

  get verticalExaggeration(): number {
    return this.scene.verticalExaggeration;
  }
  set verticalExaggeration(value: number) {
    const original = this.verticalExaggeration;
    this.#remember('verticalExaggeration', () => (this.scene.verticalExaggeration = original));
    this.scene.verticalExaggeration = value;
  }

  get contextLost(): boolean {
    return !this.scene.isDestroyed() && glOf(this.scene)?.isContextLost() === true;
  }

  /** After the graphics context is lost, drawing would only throw. */
  stopRendering(): void {
    if (this.#own) this.#own.widget.useDefaultRenderLoop = false;
  }

  destroy(): void {
    this.#destroyed = true;
    this.#imagery.disconnect();
    this.#terrainConnection?.abort();
    this.#hillshadeConnection?.abort();
    if (this.#own) return this.#own.destroy();
    if (this.scene.isDestroyed()) return;
    for (const restore of [...this.#restorers.values()]) restore();
    this.scene.requestRender();
  }

  #remember(setting: string, restore: () => void): void {
    if (!this.#restorers.has(setting)) this.#restorers.set(setting, restore);
  }

  /** Not within `setTerrain`, whose closures would then keep each provider alive for as long as the next. */
  #rememberTerrain(): void {
    const original = this.scene.terrainProvider;
    this.#remember('terrain', () => (this.scene.terrainProvider = original));
  }

  #refreshHillshade(): void {
    const { complete, source, globe, stream } = this.#terrain;
    this.#hillshadeConnection?.abort();
    this.#hillshadeConnection = new AbortController();
    if (this.#hillshadeLayer) this.scene.imageryLayers.remove(this.#hillshadeLayer);
    this.#hillshadeLayer = undefined;
    if (!this.#hillshade || !source) return;
    this.#hillshadeLayer = complete
      ? hillshadeLayer(globe.elevation)
      : stream?.hillshade(this.#hillshadeConnection.signal);
    if (this.#hillshadeLayer) this.scene.imageryLayers.add(this.#hillshadeLayer);
  }
}
