import { wrapLongitude } from '../geo/position.js';
import type { Sector } from '../geo/sector.js';
import type { TerrainChange } from '../scene/terrain.js';
import type { QuadtreeTile, TerrainMesh } from './internals.js';
import { MeshHeights } from './mesh-heights.js';
import { describeTile } from './terrain-tile.js';

interface TileNode {
  readonly tile: QuadtreeTile;
  readonly sector: Sector;
  children: TileNode[];
  mesh?: TerrainMesh;
  heights?: MeshHeights;
  /** Whether this tile, rather than finer ones, was the last drawn here. */
  drawn: boolean;
}

/** Meshes that Cesium has unloaded are forgotten after this many more have been drawn. */
const MESHES_BETWEEN_PRUNING = 400;

/** Remembers the terrain meshes that have been drawn, and reads heights from them. */
export class LoadedTerrain {
  /** The least and greatest heights seen so far. */
  range: readonly [min: number, max: number] = [0, 0];
  readonly #roots: { children: TileNode[] } = { children: [] };
  #meshesSincePruning = 0;

  /** Notes the tiles of a frame, and returns where they differ from what was drawn before. */
  record(tiles: readonly QuadtreeTile[]): TerrainChange[] {
    const changes: TerrainChange[] = [];
    for (const tile of tiles) {
      const mesh = tile.data?.mesh;
      if (!mesh) continue;
      const node = this.#nodeFor(tile, false);
      if (node.drawn && node.mesh === mesh) continue;
      this.#nodeFor(tile, true);
      changes.push({ sector: node.sector, elevations: node.mesh !== mesh });
      node.drawn = true;
      if (node.mesh === mesh) continue;
      node.mesh = mesh;
      node.heights = undefined;
      this.range = [Math.min(this.range[0], mesh.minimumHeight), Math.max(this.range[1], mesh.maximumHeight)];
      this.#meshesSincePruning++;
    }
    if (this.#meshesSincePruning > MESHES_BETWEEN_PRUNING) {
      this.#meshesSincePruning = 0;
      prune(this.#roots);
    }
    return changes;
  }

  /** From the mesh last drawn there, or else the finest remembered. NaN where there is none. */
  heightAt(longitude: number, latitude: number, asDrawn: boolean): number {
    const wrapped = wrapLongitude(longitude);
    let best: TileNode | undefined;
    for (let nodes = this.#roots.children, i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      const { sector } = node;
      if (wrapped < sector[0] || wrapped > sector[2] || latitude < sector[1] || latitude > sector[3])
        continue;
      if (node.mesh) best = node;
      if (asDrawn && node.drawn) break;
      nodes = node.children;
      i = -1;
    }
    if (!best?.mesh) return NaN;
    const [west, south, east, north] = best.sector;
    best.heights ??= new MeshHeights(best.mesh);
    return best.heights.at((wrapped - west) / (east - west), (latitude - south) / (north - south));
  }

  /** A node counts as drawn only while no ancestor does. `claim` takes that from the ancestors. */
  #nodeFor(tile: QuadtreeTile, claim: boolean): TileNode {
    const parent = tile.parent && this.#nodeFor(tile.parent, claim);
    const siblings = (parent ?? this.#roots).children;
    let node = siblings.find((sibling) => sibling.tile.x === tile.x && sibling.tile.y === tile.y);
    if (!node)
      siblings.push((node = { tile, sector: describeTile(tile).sector, children: [], drawn: false }));
    if (parent?.drawn) for (const sibling of siblings) undraw(sibling);
    if (parent && claim) parent.drawn = false;
    return node;
  }
}

function undraw(node: TileNode): void {
  node.drawn = false;
  node.children.forEach(undraw);
}

function prune(parent: { children: TileNode[] }): void {
  parent.children.forEach(prune);
  parent.children = parent.children.filter((node) => node.children.length > 0 || node.tile.data?.mesh);
}
