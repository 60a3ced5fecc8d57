/** Puts a tile together on the graphics card from the smaller ones within it, to show until the real one is painted. */
import type { Sector } from '@westerly/core';
import type { TerrainTile } from '@westerly/core/internal';
import type { Patch } from '../paint/texels.js';
import type { Studio } from './studio.js';
import { SurfaceTile } from './surface-tile.js';
import type { TileCache } from './tile-cache.js';
import type { TileLayout } from './tile-layout.js';

/** A tile that is narrower than this share of another would be only a few of its texels. */
const SMALLEST_SHARE = 1 / 70;
/** The same for a tile that is worth painting round. */
const SMALLEST_COVER = 1 / 5;

const heightOf = ([, south, , north]: Sector): number => north - south;

/** Left, top, right and bottom. */
function texelsOf([west, south, east, north]: Sector, { sector, scaleX, scaleY }: TileLayout): number[] {
  const across = [west, east].map((longitude) => Math.round((longitude - sector[0]) * scaleX));
  const down = [north, south].map((latitude) => Math.round((sector[3] - latitude) * scaleY));
  return [across[0], down[0], across[1], down[1]];
}

/** The smaller tiles within some ground, from the largest. */
export function piecesIn(cache: TileCache, { sector: whole }: TerrainTile): SurfaceTile[] {
  const [west, south, east, north] = whole;
  const isPiece = ({ layout: { sector } }: SurfaceTile): boolean => {
    const [longitude, latitude] = [(sector[0] + sector[2]) / 2, (sector[1] + sector[3]) / 2];
    const share = heightOf(sector) / heightOf(whole);
    const inside = longitude > west && longitude < east && latitude > south && latitude < north;
    return inside && share < 0.75 && share > SMALLEST_SHARE;
  };
  return cache.tiles.filter(isPiece).sort((a, b) => heightOf(b.layout.sector) - heightOf(a.layout.sector));
}

/** What is left of a patch round a hole. */
function without(patch: Patch, [left, top, right, bottom]: readonly number[]): Patch[] {
  if (left >= patch.right || right <= patch.left || top >= patch.bottom || bottom <= patch.top)
    return [patch];
  const beside = { ...patch, top: Math.max(top, patch.top), bottom: Math.min(bottom, patch.bottom) };
  return [
    { ...patch, bottom: top },
    { ...patch, top: bottom },
    { ...beside, right: left },
    { ...beside, left: right },
  ].filter((part) => part.left < part.right && part.top < part.bottom);
}

/** The texels of a layout that the pieces leave bare, and one more all round, so that no seam shows. */
export function gapsBetween(pieces: readonly SurfaceTile[], layout: TileLayout): Patch[] {
  let gaps = [layout.whole];
  for (const { sector } of pieces.map((piece) => piece.layout)) {
    if (heightOf(sector) < SMALLEST_COVER * heightOf(layout.sector)) break;
    gaps = gaps.flatMap((gap) => without(gap, texelsOf(sector, layout)));
  }
  return gaps.map((gap) => layout.grow(gap, 1));
}

/** Lays the pieces over a tile that holds all the ground. Undefined if they are all blank. */
export function patchwork(
  pieces: readonly SurfaceTile[],
  ground: TerrainTile,
  layout: TileLayout,
  beneath: SurfaceTile | undefined,
  studio: Studio,
): SurfaceTile | undefined {
  if (!pieces.some((piece) => piece.texture)) return undefined;
  const tile = new SurfaceTile(ground.key, layout);
  const texture = (tile.texture = studio.createTexture(layout));
  tile.makeshift = true;
  const lay = ({ texture: source, layout: own }: SurfaceTile, sector: Sector): void =>
    source && texture.copy(source, texelsOf(sector, own), texelsOf(sector, layout));
  if (beneath) lay(beneath, ground.sector);
  for (const piece of pieces) lay(piece, piece.layout.sector);
  return tile;
}
