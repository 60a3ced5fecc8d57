import { CustomHeightmapTerrainProvider, Ellipsoid, type Scene, type TerrainData } from 'cesium';
import type { Globe } from '../geo/globe.js';
import type { Sector } from '../geo/sector.js';
import { Pacer } from '../util/pacer.js';
import {
  GlobeSurfaceTile,
  type FrameState,
  type MeshSource,
  type Quadtree,
  type QuadtreeTile,
  type TerrainMesh,
} from './internals.js';
import { CELLS, reliefData, sampleHeights } from './relief-data.js';

/** Cesium divides a tile once its level's error would span two pixels, so this share of that error spans one. */
const TOLERATED_SHARE = 0.5;
/** Further requests are put off, since a moving camera may no longer want them. */
const MOST_WAITING = 32;
/** Cells here are 2 cm. Finer tiles wait for their parents, or an eye on flat ground would be divided without end. */
const DEEPEST_UNSEEN_LEVEL = 24;

/** What a tile's mesh was made for, and the finer one that is to take its place. */
interface Making {
  /** 0 for a stand-in, which is remade at any exaggeration. */
  exaggeration: number;
  successor?: { readonly data: MeshSource; readonly mesh: TerrainMesh } | 'pending';
}

/** The ground of a tile in Cesium's geographic scheme. */
export function geographicTileSector(x: number, y: number, level: number): Sector {
  const size = 180 / 2 ** level;
  return [x * size - 180, 90 - (y + 1) * size, (x + 1) * size - 180, 90 - y * size];
}

/** Cesium would build only five meshes in a frame. These are small, and already rationed. */
function unthrottle(data: MeshSource): void {
  const { createMesh } = data;
  data.createMesh = (options) => createMesh.call(data, { ...options, throttle: false });
}

/**
 * Serves a globe's elevations to Cesium as meshes that follow the relief. Tiles are chosen as for height maps
 * of the same samples, and each keeps only the triangles that it needs to look the same to a pixel.
 */
export class GridTerrainProvider extends CustomHeightmapTerrainProvider {
  readonly #globe: Globe;
  readonly #scene: Pick<Scene, 'verticalExaggeration'>;
  readonly #makings = new WeakMap<object, Making>();
  readonly #pacer = new Pacer(undefined);
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  constructor(globe: Globe, scene: Pick<Scene, 'verticalExaggeration'>) {
    super({ width: CELLS + 1, height: CELLS + 1, ellipsoid: Ellipsoid.WGS84, callback: () => undefined });
    this.#globe = globe;
    this.#scene = scene;
  }

  override requestTileGeometry(x: number, y: number, level: number): Promise<TerrainData> | undefined {
    if (this.#waiting >= MOST_WAITING) return undefined;
    return this.makeInTurn(x, y, level, (sector) => sampleHeights(this.#globe, sector));
  }

  /** Knowing this, Cesium asks for fine tiles without waiting for each coarser level. */
  override getTileDataAvailable(_x: number, _y: number, level: number): boolean | undefined {
    return level <= DEEPEST_UNSEEN_LEVEL || undefined;
  }

  /**
   * Exaggeration magnifies what a mesh has left out, so tiles made for less of it get new meshes. Reloading the
   * terrain would blank the globe; this swaps each in place. Returns whether any of these tiles still waits.
   */
  refine(tiles: readonly QuadtreeTile[], quadtree: Quadtree, frameState: FrameState): boolean {
    let waits = false;
    for (const tile of tiles) {
      const { data: surface } = tile;
      const making = surface?.terrainData && surface.vertexArray && this.#makings.get(surface.terrainData);
      if (!making || making.exaggeration >= this.#exaggeration) continue;
      waits = true;
      if (!making.successor) this.#remake(tile, making);
      if (typeof making.successor !== 'object') continue;
      const vertexArray = GlobeSurfaceTile._createVertexArrayForMesh(
        frameState.context,
        making.successor.mesh,
      );
      surface.freeVertexArray();
      Object.assign(surface, {
        terrainData: making.successor.data,
        mesh: making.successor.mesh,
        vertexArray,
        // Has Cesium take the new mesh's bounds.
        boundingVolumeIsFromMesh: false,
      });
      surface.updateExaggeration(tile, frameState, quadtree);
    }
    return waits;
  }

  /** For a tile that has a mesh already. Undefined puts it off to the next frame. */
  protected requestSuccessor(x: number, y: number, level: number): Promise<TerrainData> | undefined {
    return this.requestTileGeometry(x, y, level);
  }

  /** Tiles are made between frames, a few in each task. */
  protected makeInTurn(
    x: number,
    y: number,
    level: number,
    heightsIn: (sector: Sector) => Float32Array,
    role?: 'stand-in',
  ): Promise<TerrainData> {
    this.#waiting++;
    const made = this.#queue.then(async () => {
      await this.#pacer.pause();
      this.#waiting--;
      const exaggeration = this.#exaggeration;
      const tolerance = TOLERATED_SHARE * this.getLevelMaximumGeometricError(level);
      const sector = geographicTileSector(x, y, level);
      const data = reliefData(heightsIn(sector), sector, tolerance, exaggeration);
      this.#makings.set(data, { exaggeration: role ? 0 : exaggeration });
      unthrottle(data as unknown as MeshSource);
      return data;
    });
    this.#queue = made.catch(() => undefined);
    return made;
  }

  /** Rounded up to a power of two, so that a slider has tiles remade only now and then. */
  get #exaggeration(): number {
    return 2 ** Math.ceil(Math.log2(Math.max(this.#scene.verticalExaggeration, 1)));
  }

  #remake({ x, y, level }: QuadtreeTile, making: Making): void {
    const request = this.requestSuccessor(x, y, level) as Promise<MeshSource> | undefined;
    if (!request) return;
    making.successor = 'pending';
    request
      .then(async (data) => {
        const mesh = await data.createMesh({ tilingScheme: this.tilingScheme, x, y, level });
        making.successor = { data, mesh };
      })
      // The old mesh will do.
      .catch(() => (making.exaggeration = Infinity));
  }
}
