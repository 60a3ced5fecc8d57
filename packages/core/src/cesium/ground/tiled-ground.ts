import { requestElevations, type ElevationRequest } from '../../geo/elevation.js';
import { Globe } from '../../geo/globe.js';
import type { Position } from '../../geo/position.js';
import type { Sector } from '../../geo/sector.js';
import type { Terrain, TerrainChange } from '../../scene/terrain.js';
import type { SceneTerrain } from '../scene-terrain.js';
import type { LoadedTiles } from './loaded-tiles.js';

/** Metres. Tiles do not say how fine they are; with this, a measurement reads them every half metre. */
const TILES_RESOLUTION = 2;

/** Whether terrain of a given height at a place would hide 3D Tiles that lie under it. */
export type BuriesTiles = (longitude: number, latitude: number, height: number) => boolean;

/** Ground that is 3D Tiles where there are any, and terrain elsewhere. */
export class TiledGround implements Terrain {
  readonly globe: Globe;
  readonly terrain: SceneTerrain;
  readonly #tiles: LoadedTiles;
  readonly #buries: BuriesTiles;
  #changes: TerrainChange[] = [];

  constructor(terrain: SceneTerrain, tiles: LoadedTiles, buries: BuriesTiles) {
    this.terrain = terrain;
    this.#tiles = tiles;
    this.#buries = buries;
    const { elevation } = terrain.globe;
    this.globe = new Globe({
      elevation: {
        elevationAt: (longitude, latitude) =>
          this.#topmost(longitude, latitude, elevation.elevationAt(longitude, latitude), true),
        get range(): [number, number] {
          return [Math.min(elevation.range[0], tiles.range[0]), Math.max(elevation.range[1], tiles.range[1])];
        },
        get resolution() {
          return tiles.isEmpty
            ? elevation.resolution
            : Math.min(elevation.resolution ?? Infinity, TILES_RESOLUTION);
        },
        sampleElevations: (positions, request) => this.#sample(positions, request),
      },
    });
  }

  get hasChanges(): boolean {
    return this.#changes.length > 0 || this.terrain.hasChanges;
  }

  drawnHeight(longitude: number, latitude: number): number {
    return this.#topmost(longitude, latitude, this.terrain.drawnHeight(longitude, latitude), true);
  }

  noteChanges(sectors: readonly Sector[]): void {
    for (const sector of sectors) this.#changes.push({ sector, elevations: true });
  }

  takeChanges(): TerrainChange[] {
    return [...this.terrain.takeChanges(), ...this.#changes.splice(0)];
  }

  #topmost(longitude: number, latitude: number, terrainHeight: number, asDrawn: boolean): number {
    const height = this.#tiles.heightAt(longitude, latitude, asDrawn);
    if (Number.isNaN(height)) return terrainHeight;
    const above = terrainHeight || 0;
    return above > height && this.#buries(longitude, latitude, above) ? above : height;
  }

  async #sample(positions: readonly Position[], request: ElevationRequest | undefined): Promise<number[]> {
    const { globe } = this.terrain;
    const terrainHeights = await (request
      ? requestElevations(globe.elevation, positions, request)
      : globe.sampleElevations(positions));
    return positions.map(([longitude, latitude], i) =>
      this.#topmost(longitude, latitude, terrainHeights[i], false),
    );
  }
}
