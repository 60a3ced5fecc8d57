import { Cartesian4, ImageryLayer } from 'cesium';
import type { Sector } from '../geo/sector.js';
import { chooseCells, type DrapeCell } from '../ground/drape-cells.js';
import type { Drape, Draping } from '../scene/drape.js';
import type { SceneModel } from '../scene/scene-model.js';
import type { SceneView } from '../view/scene-view.js';
import { GpuTile, minification } from './gpu-tile.js';
import { CellCommands, type CellDrape } from './ground/cell-commands.js';
import { LateDrapes, lateRectangle, type Lateness } from './ground/late-drapes.js';
import type { Guard } from './guard.js';
import type { Host } from './host.js';
import type { FrameState, Quadtree, QuadtreeTile, TileImagery } from './internals.js';
import { describeTile } from './terrain-tile.js';

/** The terrain tiles that the globe has chosen for a frame. */
export interface GlobeTiles {
  readonly quadtree: Quadtree;
  readonly tiles: readonly QuadtreeTile[];
}

/** Cesium compiles another shader for an image whose alpha is not 1. With this, a fade does not start with that. */
const NEARLY_OPAQUE = 0.99999;

/** Maps a terrain tile's coordinates, which start in the south-west, onto a texture that starts in the north-west. */
function placement(tile: Sector, drape: Sector): Cartesian4 {
  const [width, height] = [drape[2] - drape[0], drape[3] - drape[1]];
  return new Cartesian4(
    (tile[0] - drape[0]) / width,
    (drape[3] - tile[1]) / height,
    (tile[2] - tile[0]) / width,
    (tile[1] - tile[3]) / height,
  );
}

/**
 * Lays surface tiles on the ground. On terrain, each is lent to its terrain tile as one more image, only
 * while the globe makes its commands. So it is in no imagery collection, never loads, and is never a frame
 * late. On 3D Tiles, each has a command of its own.
 */
export class Draper {
  readonly #host: Host;
  readonly #model: SceneModel;
  readonly #guard: Guard;
  /** For each picture. They only carry the alpha, brightness and so on that the globe reads for each image. */
  readonly #settings: ImageryLayer[] = [];
  readonly #wholeTile = new Cartesian4(0, 0, 1, 1);
  readonly #late: LateDrapes;
  #chosen: { view: SceneView; revision: number; cells: DrapeCell[] } | undefined;
  #cellCommands: CellCommands | undefined;
  #drawCalls = 0;

  constructor(host: Host, model: SceneModel, guard: Guard) {
    this.#host = host;
    this.#model = model;
    this.#guard = guard;
    this.#late = new LateDrapes((cause) => guard.fail('unshaded', cause));
  }

  /**
   * Paints for terrain and 3D Tiles together, since they share a cache and a budget.
   * Returns the function that takes back what was lent to the globe.
   */
  drape(frameState: FrameState, frame: number, globe: GlobeTiles | undefined): (() => void) | undefined {
    const { surface, view } = this.#model;
    const source = surface.tileSource;
    if (!source) return undefined;
    const { drapesTerrain, drapesTiles } = view.scenery;
    const terrainTiles = globe && drapesTerrain ? globe.tiles : [];
    const cells = (drapesTiles && surface.size > 0 && this.#guard.attempt('tiles', () => this.#cells)) || [];
    const drapings = this.#guard.attempt('draped', () =>
      source.drape({
        number: frame,
        view,
        tiles: [...terrainTiles.map(describeTile), ...cells],
        createTexture: (width, height, filtering) =>
          new GpuTile(frameState.context, width, height, filtering),
      }),
    );
    this.#model.context.release();
    if (!drapings) return undefined;
    if (cells.length > 0) this.#submit(cells, drapings, terrainTiles.length, frameState);
    if (!globe || !drapesTerrain) return undefined;
    return this.#guard.attempt('draped', () => this.#lend(globe, drapings, frameState));
  }

  /** Since this was last called. Only drapes on 3D Tiles need any. */
  takeDrawCalls(): number {
    const count = this.#drawCalls;
    this.#drawCalls = 0;
    return count;
  }

  destroy(): void {
    this.#cellCommands?.destroy();
  }

  get #cells(): DrapeCell[] {
    const { view } = this.#model;
    const { tiles } = this.#host.surfaces;
    if (this.#chosen?.view !== view || this.#chosen.revision !== tiles.revision)
      this.#chosen = { view, revision: tiles.revision, cells: chooseCells(tiles.shown, view) };
    return this.#chosen.cells;
  }

  /** Undefined to have the drapes treated as any imagery is. */
  get #lateness(): Lateness | undefined {
    const { scene, surfaces } = this.#host;
    if (!this.#guard.has('unshaded')) return undefined;
    if (!surfaces.shadeDraped) return 'overShading';
    return scene.globe.material ? 'overMaterial' : undefined;
  }

  /** The cells' drapes start at `first`. */
  #submit(
    cells: readonly DrapeCell[],
    drapings: readonly Draping[],
    first: number,
    frameState: FrameState,
  ): void {
    const { view } = this.#model;
    const { commandList } = frameState;
    const start = commandList.length;
    const push = (): void => {
      const pictures = drapings
        .map(({ drapes, opacity = 1 }) =>
          cells.flatMap((cell, i): CellDrape[] => {
            const drape = drapes[first + i];
            if (!drape) return [];
            const tile = drape.texture as GpuTile;
            const texture = tile.prepare(minification(drape, view, cell.altitude));
            return [{ cell, texture, sector: drape.sector, opacity, mipmapped: tile.usesMipmaps }];
          }),
        )
        .filter((painted) => painted.length > 0);
      if (pictures.length === 0) return;
      this.#cellCommands ??= new CellCommands(frameState.context);
      commandList.push(...this.#cellCommands.commands(pictures, view, frameState));
      this.#drawCalls += pictures.flat().length;
    };
    this.#guard.attempt('tiles', push, frameState);
    // First in their pass, so that what the host clamps lies over them, as it does on terrain.
    commandList.unshift(...commandList.splice(start));
  }

  #lend({ quadtree, tiles }: GlobeTiles, drapings: readonly Draping[], { context }: FrameState): () => void {
    const lateness = this.#lateness;
    const loans = drapings.flatMap(({ drapes, opacity }, level) => {
      const imageryLayer = (this.#settings[level] ??= new ImageryLayer());
      imageryLayer.alpha = opacity === undefined || lateness ? 1 : Math.min(opacity, NEARLY_OPAQUE);
      const rectangle = lateness ? lateRectangle(opacity ?? 1) : this.#wholeTile;
      return tiles.flatMap((tile, i) => {
        const drape = drapes[i];
        if (!drape || !tile.data) return [];
        // Cesium stops dividing where terrain and imagery have no more detail, but shapes always do.
        for (const child of tile.children) child.upsampledFromParent = false;
        return { data: tile.data, imagery: this.#imageryFor(tile, drape, imageryLayer, rectangle) };
      });
    });
    const undoLate =
      lateness && this.#late.apply(quadtree, new Set(loans.map(({ data }) => data)), lateness, context);
    for (const { data, imagery } of loans) data.imagery.push(imagery);
    return () => {
      for (const { data, imagery } of loans) data.imagery.splice(data.imagery.indexOf(imagery), 1);
      undoLate?.();
    };
  }

  #imageryFor(
    tile: QuadtreeTile,
    drape: Drape,
    imageryLayer: ImageryLayer,
    rectangle: Cartesian4,
  ): TileImagery {
    const texture = (drape.texture as GpuTile).prepare(minification(drape, this.#model.view));
    return {
      readyImagery: { imageryLayer, texture },
      textureCoordinateRectangle: rectangle,
      textureTranslationAndScale: placement(describeTile(tile).sector, drape.sector),
      useWebMercatorT: false,
    };
  }
}
