import {
  Cartesian2,
  Cartographic,
  HeightmapTerrainData,
  type TerrainData,
  type TerrainProvider,
} from 'cesium';
import type { ElevationRequest } from '../geo/elevation.js';
import { wrapLongitude, type Position } from '../geo/position.js';
import { clamp, RADIANS } from '../util/math.js';
import { Pacer } from '../util/pacer.js';
import type { TerrainMesh } from './internals.js';
import { MeshHeights } from './mesh-heights.js';

/** Where a provider does not say which levels it has, sampling starts here: about 10 m between samples. */
export const FINEST_GUESS = 15;
const FINEST_LEVEL = 22;
/** Cesium takes a level's geometric error to be this share of the distance between its samples. */
const ERROR_PER_SPACING = 0.25;
/** A tile that fails is replaced by one at most this many levels coarser. Beyond that, its ground is unknown. */
const MOST_STAND_INS = 4;
const KEPT_TILES = 256;
/** Milliseconds: between tries while Cesium's request queue is full, and of silence before giving up. */
const RETRY_DELAY = 50;
const PATIENCE = 30_000;

/** A tile's height at a longitude and latitude in radians. */
type TileHeights = (longitude: number, latitude: number) => number;

/** `absent` is a tile that the provider says it does not have. */
type Tile = TileHeights | 'absent' | 'failed';

/** Members that Cesium has, but leaves out of its types. */
interface Meshable {
  createMesh(options: object): Promise<TerrainMesh>;
}

/** Reads many heights from a terrain provider at a given resolution. Recent tiles are kept. */
export class ProviderHeights {
  readonly #provider: TerrainProvider;
  /** The most recently used is last. */
  readonly #tiles = new Map<string, Promise<Tile>>();
  #lastAnswer = 0;

  constructor(provider: TerrainProvider) {
    this.#provider = provider;
  }

  /** NaN where the provider has no ground. */
  async sample(positions: readonly Position[], { resolution, signal }: ElevationRequest): Promise<number[]> {
    const level = this.#levelFor(resolution);
    const heights = positions.map(() => NaN);
    const pacer = new Pacer(signal);
    const groups = this.#groupByTile(positions, level);
    const tiles = groups.map(({ x, y }) => this.#bestTile(x, y, level, signal));
    // They are awaited in turn, so one that fails early must not count as unhandled.
    for (const tile of tiles) tile.catch(() => undefined);
    for (const [i, { indices }] of groups.entries()) {
      const heightAt = await tiles[i];
      await pacer.pause();
      if (!heightAt) continue;
      for (const index of indices) {
        const [longitude, latitude] = positions[index];
        heights[index] = heightAt(wrapLongitude(longitude) * RADIANS, latitude * RADIANS);
      }
    }
    return heights;
  }

  /** The coarsest level whose samples are no farther apart than `resolution` metres. */
  #levelFor(resolution: number): number {
    const provider = this.#provider;
    const finest = provider.availability ? FINEST_LEVEL : FINEST_GUESS;
    let level = 0;
    while (level < finest && provider.getLevelMaximumGeometricError(level) > resolution * ERROR_PER_SPACING)
      level++;
    return level;
  }

  /** Positions beyond the tiling scheme, such as the poles in Web Mercator, are in no group. */
  #groupByTile(positions: readonly Position[], level: number): { x: number; y: number; indices: number[] }[] {
    const { tilingScheme } = this.#provider;
    const across = tilingScheme.getNumberOfXTilesAtLevel(level);
    const groups = new Map<number, { x: number; y: number; indices: number[] }>();
    const place = new Cartographic();
    const tile = new Cartesian2();
    positions.forEach(([longitude, latitude], index) => {
      place.longitude = wrapLongitude(longitude) * RADIANS;
      place.latitude = latitude * RADIANS;
      if (!tilingScheme.positionToTileXY(place, level, tile)) return;
      const key = tile.y * across + tile.x;
      const group = groups.get(key);
      if (group) group.indices.push(index);
      else groups.set(key, { x: tile.x, y: tile.y, indices: [index] });
    });
    return [...groups.values()];
  }

  async #bestTile(
    x: number,
    y: number,
    level: number,
    signal?: AbortSignal,
  ): Promise<TileHeights | undefined> {
    let failures = 0;
    for (let up = 0; up <= level && failures <= MOST_STAND_INS; up++) {
      signal?.throwIfAborted();
      const tile = await this.#tile(x >> up, y >> up, level - up);
      if (typeof tile === 'function') return tile;
      if (tile === 'failed') failures++;
    }
    return undefined;
  }

  #tile(x: number, y: number, level: number): Promise<Tile> {
    const key = `${level}/${x}/${y}`;
    let tile = this.#tiles.get(key);
    if (!tile) {
      tile = this.#unlessSilent(this.#load(x, y, level));
      // A failure may pass, so the next analysis asks again.
      const forget = (): void => void this.#tiles.delete(key);
      tile.then((loaded) => loaded === 'failed' && forget(), forget);
    }
    this.#tiles.delete(key);
    this.#tiles.set(key, tile);
    for (const oldest of this.#tiles.keys()) {
      if (this.#tiles.size <= KEPT_TILES) break;
      this.#tiles.delete(oldest);
    }
    return tile;
  }

  /** A tile may wait long in a queue, so this gives up only when no tile at all has come for a while. */
  #unlessSilent(loading: Promise<Tile>): Promise<Tile> {
    return new Promise((resolve, reject) => {
      const check = (): void => {
        const left = this.#lastAnswer + PATIENCE - performance.now();
        if (left > 0) timer = setTimeout(check, left);
        else reject(new Error(`The terrain provider has not answered for ${PATIENCE / 1000} s`));
      };
      let timer = setTimeout(check, PATIENCE);
      void loading.then((tile) => {
        this.#lastAnswer = performance.now();
        clearTimeout(timer);
        resolve(tile);
      });
    });
  }

  async #load(x: number, y: number, level: number): Promise<Tile> {
    const provider = this.#provider;
    try {
      await provider.loadTileDataAvailability?.(x, y, level);
      if (provider.getTileDataAvailable?.(x, y, level) === false) return 'absent';
      let request = provider.requestTileGeometry(x, y, level);
      for (let waited = 0; !request && waited < PATIENCE; waited += RETRY_DELAY) {
        await new Promise((resolve) => setTimeout(resolve, RETRY_DELAY));
        request = provider.requestTileGeometry(x, y, level);
      }
      return request ? await this.#heightsOf(await request, x, y, level) : 'failed';
    } catch {
      return 'failed';
    }
  }

  async #heightsOf(data: TerrainData, x: number, y: number, level: number): Promise<TileHeights> {
    const { tilingScheme } = this.#provider;
    const rectangle = tilingScheme.tileXYToRectangle(x, y, level);
    const { west, south, east, north } = rectangle;
    // Cesium reads a plain height map quickly. In a mesh it would search every triangle for each height.
    if (data instanceof HeightmapTerrainData && data.interpolateHeight(rectangle, west, south) !== undefined)
      return (longitude, latitude) =>
        data.interpolateHeight(rectangle, clamp(longitude, west, east), clamp(latitude, south, north));
    const mesh = await (data as unknown as Meshable).createMesh({
      tilingScheme,
      x,
      y,
      level,
      throttle: false,
    });
    const heights = new MeshHeights(mesh);
    return (longitude, latitude) =>
      heights.at((longitude - west) / (east - west), (latitude - south) / (north - south));
  }
}
