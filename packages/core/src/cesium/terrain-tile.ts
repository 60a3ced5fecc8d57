import type { TerrainTile } from '../scene/drape.js';
import { DEGREES } from '../util/math.js';
import type { QuadtreeTile } from './internals.js';

const described = new WeakMap<QuadtreeTile, TerrainTile>();

export function describeTile(tile: QuadtreeTile): TerrainTile {
  let result = described.get(tile);
  if (!result) {
    const { west, south, east, north } = tile.rectangle;
    const sector = [west * DEGREES, south * DEGREES, east * DEGREES, north * DEGREES] as const;
    // Not x, y and level: a new terrain may number the same ground differently.
    result = { key: sector.join(), sector, parent: tile.parent && describeTile(tile.parent) };
    described.set(tile, result);
  }
  return result;
}
