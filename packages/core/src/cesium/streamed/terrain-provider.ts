import { ImageryLayer, type Credit, type Request, type TerrainData } from 'cesium';
import type { ElevationModel } from '../../geo/elevation.js';
import { Globe } from '../../geo/globe.js';
import { sectorsIntersect, type Sector } from '../../geo/sector.js';
import { geographicTileSector, GridTerrainProvider } from '../grid-terrain.js';
import { deepestShadedLevel, SHADED_TILE_SIZE, shadingOf } from '../hillshade.js';
import type { FrameState, Quadtree, QuadtreeTile } from '../internals.js';
import { CELLS } from '../relief-data.js';
import type { ConnectedTerrain, StreamOutlet } from '../streams.js';
import { StreamedImageryProvider } from './imagery-provider.js';
import { textCredit } from '../credit.js';
import { TileLoads, type TileNeed } from './tile-loads.js';

/** Ground that has to be fetched. Heights come as a square of `side` rows from the north-west, corners included. */
export interface TileHeights extends Required<ElevationModel> {
  readonly sector: Sector;
  /** Plain text. */
  readonly credit: string;
  /**
   * NaN where there is no ground. Squares of one size agree along the side that they share. It reports its own
   * faults, and gives the best that it can.
   */
  loadHeights(sector: Sector, side: number, need: TileNeed): Promise<Float32Array>;
  /** From what has been fetched already. */
  knownHeights(sector: Sector, side: number): Float32Array;
}

const SIDE = CELLS + 1;
/** Milliseconds of silence after which tiles are drawn from what is known, so that there is a globe to work on. */
const PATIENCE = 5000;

/** The mesher counts rows from the south. */
function turnOver(heights: Float32Array): Float32Array {
  const turned = new Float32Array(heights.length);
  for (let row = 0; row < SIDE; row++)
    turned.set(heights.subarray(row * SIDE, (row + 1) * SIDE), (CELLS - row) * SIDE);
  return turned;
}

/** The tiles on screen, and those that Cesium looked at and left out: a truer height may bring one into view. */
function withTilesPassedOver(tiles: readonly QuadtreeTile[]): QuadtreeTile[] {
  const ancestors = new Set<QuadtreeTile>();
  for (const tile of tiles)
    for (let above = tile.parent; above && !ancestors.has(above); above = above.parent) ancestors.add(above);
  return [...new Set([...tiles, ...ancestors, ...[...ancestors].flatMap(({ children }) => children)])];
}

/** Meshes fetched heights as those of grids are. */
class StreamedTerrainProvider extends GridTerrainProvider {
  readonly #heights: TileHeights;
  readonly #outlet: StreamOutlet;
  readonly #loads: TileLoads<TerrainData>;
  readonly #credit: Credit | undefined;
  #hasStandIns = false;
  #alarm: ReturnType<typeof setTimeout> | undefined;

  constructor(heights: TileHeights, outlet: StreamOutlet) {
    super(new Globe(), outlet.scene);
    this.#heights = heights;
    this.#outlet = outlet;
    this.#loads = new TileLoads(outlet);
    this.#credit = heights.credit ? textCredit(heights.credit) : undefined;
    // Cesium's types have it as a field, which a getter may not override.
    Object.defineProperty(this, 'credit', { get: () => this.#credit });
    outlet.signal.addEventListener('abort', () => clearTimeout(this.#alarm));
  }

  override requestTileGeometry(
    x: number,
    y: number,
    level: number,
    request?: Request,
  ): Promise<TerrainData> | undefined {
    // Only the globe gives a request. Anyone else may never ask again.
    if (!request) return this.#load(x, y, level, { signal: this.#outlet.signal, priority: () => 0 });
    const loaded = this.requestSuccessor(x, y, level);
    if (loaded) return loaded;
    if (this.#loads.silence >= PATIENCE) return this.#loads.handOver(this.#standIn(x, y, level));
    this.#alarm ??= setTimeout(() => {
      this.#alarm = undefined;
      this.#loads.requestFrame();
    }, PATIENCE - this.#loads.silence);
    return undefined;
  }

  override refine(tiles: readonly QuadtreeTile[], quadtree: Quadtree, frameState: FrameState): boolean {
    return super.refine(this.#hasStandIns ? withTilesPassedOver(tiles) : tiles, quadtree, frameState);
  }

  protected override requestSuccessor(x: number, y: number, level: number): Promise<TerrainData> | undefined {
    return this.#loads.ask(`${level}/${x}/${y}`, (need) => this.#load(x, y, level, need));
  }

  async #load(x: number, y: number, level: number, need: TileNeed): Promise<TerrainData> {
    const heights = await this.#heights.loadHeights(geographicTileSector(x, y, level), SIDE, need);
    return this.makeInTurn(x, y, level, () => {
      need.signal.throwIfAborted();
      return turnOver(heights);
    });
  }

  #standIn(x: number, y: number, level: number): Promise<TerrainData> {
    this.#hasStandIns = true;
    const known = (sector: Sector): Float32Array => turnOver(this.#heights.knownHeights(sector, SIDE));
    return this.makeInTurn(x, y, level, known, 'stand-in');
  }
}

function streamedHillshade(heights: TileHeights, outlet: StreamOutlet): ImageryLayer {
  const provider = new StreamedImageryProvider(
    {
      scheme: 'geographic',
      sector: heights.sector,
      tileSize: SHADED_TILE_SIZE,
      minLevel: 0,
      maxLevel: deepestShadedLevel(heights.resolution),
      credit: '',
      has: (x, y, level) => sectorsIntersect(geographicTileSector(x, y, level), heights.sector),
      async load(x, y, level, need) {
        const { sector, side, shade } = shadingOf(x, y, level, heights.resolution);
        return shade(await heights.loadHeights(sector, side, need));
      },
    },
    outlet,
  );
  return new ImageryLayer(provider);
}

export function connectTerrain(heights: TileHeights, outlet: StreamOutlet): ConnectedTerrain {
  return {
    provider: new StreamedTerrainProvider(heights, outlet),
    elevation: heights,
    hillshade: (signal) => streamedHillshade(heights, { ...outlet, signal }),
  };
}
