import type { Cesium3DTileset, Scene } from 'cesium';
import { localAxes } from '../../geo/ellipsoid.js';
import type { Sector } from '../../geo/sector.js';
import { addScaled, scale, type Ray } from '../../geo/vector.js';
import type { DrapeTarget } from '../../ground/drape-cells.js';
import type { SolidTiles } from '../../view/scenery.js';
import type { Space } from '../../view/space.js';
import { CesiumPass, type Command, type TileModel } from '../internals.js';
import { LoadedTileset } from './loaded-tileset.js';
import type { TileReading } from './tile-node.js';
import { tilesetsIn } from './tilesets.js';

/** The surface of all of a scene's 3D Tiles, as far as it has been drawn. */
export class LoadedTiles implements SolidTiles {
  revision = 0;
  detail = 0;
  /** The least and greatest altitudes of the tiles drawn so far. */
  range: readonly [min: number, max: number] = [Infinity, -Infinity];
  readonly #tilesets = new Map<Cesium3DTileset, LoadedTileset>();
  #space: Space | undefined;

  get isEmpty(): boolean {
    return this.#tilesets.size === 0;
  }

  get isWorldwide(): boolean {
    for (const tileset of this.#tilesets.values()) if (tileset.isWorldwide) return true;
    return false;
  }

  get shown(): DrapeTarget[] {
    return [...this.#tilesets.values()].flatMap(({ shown }) => shown);
  }

  /** Notes the opaque tiles among a frame's commands, and returns where the surface has changed. */
  record(scene: Scene, commands: readonly Command[], reading: TileReading): Sector[] {
    const { space } = reading;
    // On a map, Cesium only leans each tile towards where it belongs.
    const drawn = modelsByTileset(space.kind === 'globe' ? commands : []);
    if (drawn.size === 0 && this.isEmpty) return [];
    const changes = this.#forgetGone(
      drawn,
      space.kind === 'globe' ? tilesetsIn(scene.primitives) : [],
      space,
    );
    for (const tileset of drawn.keys())
      if (!this.#tilesets.has(tileset)) this.#tilesets.set(tileset, new LoadedTileset(tileset, reading));
    let lowest = Infinity;
    let highest = -Infinity;
    for (const [tileset, loaded] of this.#tilesets) {
      const { sectors, isNew, shows } = loaded.record(drawn.get(tileset) ?? []);
      changes.push(...sectors);
      if (shows) this.revision++;
      if (isNew) this.detail++;
      lowest = Math.min(lowest, loaded.range[0]);
      highest = Math.max(highest, loaded.range[1]);
    }
    this.range = [lowest, highest];
    this.#space = space;
    return changes;
  }

  clear(): void {
    this.#tilesets.clear();
  }

  distanceAlong(ray: Ray, limit: number): number | undefined {
    let nearest = limit;
    for (const tileset of this.#tilesets.values()) nearest = tileset.distanceToShown(ray, nearest);
    return nearest < limit ? nearest : undefined;
  }

  /** The topmost surface, from the tiles last drawn there or else the finest loaded. NaN where there is none. */
  heightAt(longitude: number, latitude: number, asDrawn: boolean): number {
    if (this.isEmpty || !this.#space) return NaN;
    const origin: [number, number, number] = [0, 0, 0];
    this.#space.write(longitude, latitude, this.range[1] + 1, origin, 0);
    const ray = { origin, direction: scale(localAxes([longitude, latitude]).up, -1) };
    // Short of the far side of the Earth, which a worldwide tileset has too.
    const limit = (this.range[1] - this.range[0] + 2) * Math.max(this.#space.exaggeration, 1);
    let nearest = limit;
    for (const tileset of this.#tilesets.values())
      nearest = Math.min(nearest, tileset.distanceToKnown(ray, limit, asDrawn));
    return nearest < limit ? this.#space.toPosition(addScaled(origin, ray.direction, nearest))[2] : NaN;
  }

  /** Forgets tilesets that were removed, hidden or moved, and returns the ground that they covered. */
  #forgetGone(drawn: Map<Cesium3DTileset, unknown>, listed: Cesium3DTileset[], space: Space): Sector[] {
    const sectors: Sector[] = [];
    for (const [tileset, loaded] of this.#tilesets) {
      if ((drawn.has(tileset) || listed.includes(tileset)) && loaded.holdsIn(space)) continue;
      this.#tilesets.delete(tileset);
      if (loaded.sector) sectors.push(loaded.sector);
      this.revision++;
      this.detail++;
    }
    return sectors;
  }
}

/** Translucent tiles and those that classify others are in other passes, and are not ground. */
function modelsByTileset(commands: readonly Command[]): Map<Cesium3DTileset, Set<TileModel>> {
  const drawn = new Map<Cesium3DTileset, Set<TileModel>>();
  for (const { pass, owner } of commands) {
    if (pass !== CesiumPass.CESIUM_3D_TILE || !owner?.sceneGraph || !owner.content) continue;
    const { tileset } = owner.content;
    drawn.set(tileset, (drawn.get(tileset) ?? new Set()).add(owner));
  }
  return drawn;
}
