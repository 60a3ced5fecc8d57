/** Finds every piece of a feature, in tiles that need not be on screen. */
import { clamp, modulo } from '@westerly/core/internal';
import { boundsOfTile, common, keyOf, type Bounds, type TileAddress } from '../data/grid.js';
import type { Piece, TileLayer } from '../data/tile-layer.js';
import type { TileStore } from '../data/tile-store.js';

/** A feature that covers more tiles than this is taken from a coarser level. */
const MOST_TILES = 256;

/** The pieces of a feature that some layers hold. The feature is named by any one piece. */
export function piecesIn(
  layers: readonly TileLayer[],
  within: Bounds,
  named: TileLayer,
  index: number,
): Piece[] {
  const id = named.idAt(index);
  if (id === undefined) return layers.includes(named) ? [{ layer: named, index, within }] : [];
  const type = named.packed.types[index];
  return layers
    .filter(({ name }) => name === named.name)
    .flatMap((layer) => layer.indicesOf(id).map((found) => ({ layer, index: found, within })))
    .filter((piece) => piece.layer.packed.types[piece.index] === type);
}

/** The box of each ring or line of a piece, as far as the next tile, in world coordinates. */
function partBoxesOf({ layer, index }: Piece): Bounds[] {
  const { firstPart, firstPoint, points } = layer.packed;
  const nearTile = { left: -1, top: -1, right: layer.extent + 1, bottom: layer.extent + 1 };
  const boxes: Bounds[] = [];
  for (let part = firstPart[index]; part < firstPart[index + 1]; part++) {
    const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
    for (let at = firstPoint[part]; at < firstPoint[part + 1]; at += 2) {
      box.left = Math.min(box.left, points[at] - 0.5);
      box.top = Math.min(box.top, points[at + 1] - 0.5);
      box.right = Math.max(box.right, points[at] + 0.5);
      box.bottom = Math.max(box.bottom, points[at + 1] + 0.5);
    }
    boxes.push(layer.toWorld(common(box, nearTile)));
  }
  return boxes;
}

/** Adds the tiles of a level that a piece may reach. Returns false once there are too many. */
function addTilesUnder(piece: Piece, z: number, tiles: Map<string, TileAddress>): boolean {
  const side = 2 ** z;
  const row = (y: number): number => clamp(Math.floor(y * side), 0, side - 1);
  for (const { left, top, right, bottom } of partBoxesOf(piece)) {
    for (let y = row(top); y <= row(bottom); y++) {
      for (let column = Math.floor(left * side); column <= right * side; column++) {
        const address = { z, x: modulo(column, side), y };
        if (tiles.set(keyOf(address), address).size > MOST_TILES) return false;
      }
    }
  }
  return true;
}

/**
 * From the deepest level at which the feature covers few enough tiles. The search starts where any loaded tile
 * has a piece, and spreads across each border that a piece touches.
 */
export async function gatherPieces(
  store: TileStore,
  layer: TileLayer,
  index: number,
  signal: AbortSignal | undefined,
): Promise<Piece[]> {
  const own = { layer, index, within: boundsOfTile(layer.address) };
  if (layer.idAt(index) === undefined) return [own];
  const piecesOf = (tile: { address: TileAddress; layers: readonly TileLayer[] }): Piece[] =>
    piecesIn(tile.layers, boundsOfTile(tile.address), layer, index);
  const known = [own, ...[...store.tiles].flatMap(piecesOf)];

  for (let z = store.levels.maxZoom; z >= store.levels.minZoom; z--) {
    const tiles = new Map<string, TileAddress>();
    const pieces: Piece[] = [];
    let fits = known.every((piece) => addTilesUnder(piece, z, tiles));
    for (let fetched = 0; fits && fetched < tiles.size;) {
      const next = [...tiles.values()].slice(fetched);
      const found = await Promise.all(
        next.map(async (address) => piecesOf(await store.fetch(address, signal))),
      );
      fetched += next.length;
      pieces.push(...found.flat());
      fits = found.flat().every((piece) => addTilesUnder(piece, z, tiles));
    }
    if (fits && pieces.length > 0) return pieces;
    known.push(...pieces);
  }
  throw new RangeError(
    `Feature ${layer.idAt(index)} is no longer in the source, or covers over ${MOST_TILES} tiles at every level`,
  );
}
