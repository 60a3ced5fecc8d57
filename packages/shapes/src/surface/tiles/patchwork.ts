import type { Sector } from '@westerly/core';
import type { TerrainTile } from '@westerly/core/internal';
import type { Studio } from './studio.js';
import { SurfaceTile } from './surface-tile.js';
import type { TileCache } from './tile-cache.js';
import type { TileLayout } from './tile-layout.js';

/** A tile that is narrower than this share of another would be only a few of its texels. */
const SMALLEST_SHARE = 1 / 70;

/** Left, top, right and bottom. */
function texelsOf([west, south, east, north]: Sector, { sector, scaleX, scaleY }: TileLayout): number[] {
  const across = [west, east].map((longitude) => Math.round((longitude - sector[0]) * scaleX));
  const down = [north, south].map((latitude) => Math.round((sector[3] - latitude) * scaleY));
  return [across[0], down[0], across[1], down[1]];
}

/**
 * A tile to show until the real one is painted, put together on the graphics card from the smaller ones within
 * it, over the larger one round it. Undefined if there are no smaller ones.
 */
export function patchwork(
  cache: TileCache,
  ground: TerrainTile,
  layout: TileLayout,
  larger: SurfaceTile | undefined,
  studio: Studio,
): SurfaceTile | undefined {
  const [west, south, east, north] = ground.sector;
  const heightOf = ({ layout: { sector } }: SurfaceTile): number => sector[3] - sector[1];
  const holds = ({ layout: { sector } }: SurfaceTile): boolean => {
    const [longitude, latitude] = [(sector[0] + sector[2]) / 2, (sector[1] + sector[3]) / 2];
    return longitude > west && longitude < east && latitude > south && latitude < north;
  };
  const share = (tile: SurfaceTile): number => heightOf(tile) / (north - south);
  const smaller = cache.tiles
    .filter((tile) => tile.texture && holds(tile) && share(tile) < 0.75 && share(tile) > SMALLEST_SHARE)
    .sort((a, b) => heightOf(b) - heightOf(a));
  if (smaller.length === 0) return undefined;

  const tile = new SurfaceTile(ground.key, layout);
  const texture = (tile.texture = studio.createTexture(layout));
  tile.makeshift = true;
  const lay = ({ texture: source, layout: own }: SurfaceTile, sector: Sector): void =>
    source && texture.copy(source, texelsOf(sector, own), texelsOf(sector, layout));
  if (larger) lay(larger, ground.sector);
  for (const piece of smaller) lay(piece, piece.layout.sector);
  return tile;
}
