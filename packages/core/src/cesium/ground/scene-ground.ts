import { SceneMode, type Scene } from 'cesium';
import { WHOLE_GLOBE } from '../../geo/sector.js';
import type { Scenery } from '../../view/scenery.js';
import type { Space } from '../../view/space.js';
import type { Command } from '../internals.js';
import type { SceneTerrain } from '../scene-terrain.js';
import { sameState } from './clipping.js';
import { coverState, globeCover } from './globe-cover.js';
import { LoadedTiles } from './loaded-tiles.js';
import { TiledGround } from './tiled-ground.js';

/** What counts as the ground. `auto` is 3D Tiles when no globe shows, and terrain when one does. */
export type DrapeOn = 'auto' | 'terrain' | 'tiles' | 'both';

export const DRAPE_TARGETS: readonly DrapeOn[] = ['auto', 'terrain', 'tiles', 'both'];

/** Makes one ground of a scene's terrain and its 3D Tiles. */
export class SceneGround {
  drapeOn: DrapeOn = 'auto';
  shadeDraped = true;
  readonly tiles = new LoadedTiles();
  readonly #scene: Scene;
  #tiled: TiledGround | undefined;
  #scenery: { state: unknown[]; space: Space; value: Scenery } | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** The heights of the ground: the terrain itself, unless 3D Tiles are ground. */
  over(terrain: SceneTerrain): SceneTerrain | TiledGround {
    if (!this.#drapesTiles) {
      this.#tiled = undefined;
      return terrain;
    }
    if (this.#tiled?.terrain !== terrain)
      this.#tiled = new TiledGround(terrain, this.tiles, (...place) => this.#buries(...place));
    return this.#tiled;
  }

  /** The same object for as long as nothing about it changes but the tiles. */
  scenery(terrain: SceneTerrain, space: Space): Scenery {
    const drapesTiles = this.#drapesTiles;
    const drapesTerrain = this.drapeOn !== 'tiles' || !drapesTiles;
    const { isWorldwide } = this.tiles;
    const state = [terrain, space, drapesTiles, drapesTerrain, isWorldwide, ...coverState(this.#scene)];
    if (this.#scenery && sameState(state, this.#scenery.state)) return this.#scenery.value;

    const globe = globeCover(this.#scene, space);
    // Such tiles hide the far side as a globe would, and the horizon is far quicker to test.
    const cover = isWorldwide && !globe.globeShows ? 'horizon' : globe.cover;
    const tiles = space.kind === 'globe' ? this.tiles : undefined;
    const value = { ...globe, cover, terrain: terrain.globe, drapesTerrain, drapesTiles, tiles };
    this.#scenery = { state, space, value };
    // Whether the terrain buries tiles may have changed.
    if (!this.tiles.isEmpty) this.#tiled?.noteChanges([WHOLE_GLOBE]);
    return value;
  }

  /** Notes the 3D Tiles among a frame's commands. Returns whether they differ from the last frame's. */
  record(commands: readonly Command[], space: Space, onFault: (cause: unknown) => void): boolean {
    const { revision } = this.tiles;
    const changes = this.tiles.record(this.#scene, commands, { space, onFault });
    this.#tiled?.noteChanges(changes);
    return this.tiles.revision !== revision;
  }

  get #drapesTiles(): boolean {
    const scene = this.#scene;
    if (scene.isDestroyed() || scene.mode !== SceneMode.SCENE3D) return false;
    return this.drapeOn === 'auto' ? !scene.globe?.show : this.drapeOn !== 'terrain';
  }

  #buries(longitude: number, latitude: number, height: number): boolean {
    if (!this.#scenery) return false;
    const { cover, hidesAt } = this.#scenery.value;
    if (!hidesAt) return cover === 'terrain';
    const point: [number, number, number] = [0, 0, 0];
    this.#scenery.space.write(longitude, latitude, height, point, 0);
    return hidesAt(point, true);
  }
}
