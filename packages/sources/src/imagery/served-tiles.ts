/** Images that a server has cut as Cesium cuts them, so that each goes to the graphics card as it comes. */
import { sectorsIntersect, type Sector } from '@westerly/core';
import { geographicTileSector, type TileImages, type TileScheme } from '@westerly/core/internal';
import type { Need } from '../net/scheduler.js';
import { shownAddress, SourceError } from '../net/source-error.js';
import { decodeBitmap } from '../pyramid/decode-image.js';
import type { Line } from '../pyramid/feed.js';
import { hasFewTiles, mercatorTileSector } from '../pyramid/mercator.js';
import { openTiles } from '../tiles/open-tiles.js';
import type { ImageryOptions } from './options.js';
import type { Picture } from './picture.js';

export interface ServedTiles extends Omit<TileImages, 'has' | 'load'> {
  /** Undefined for an empty tile. */
  fetch(x: number, y: number, level: number, need: Need): Promise<Uint8Array<ArrayBuffer> | undefined>;
}

export const USUAL_TILE_SIZE = 256;
/** For a template that does not say: the deepest level of the common street maps. */
const USUAL_MAX_ZOOM = 19;
/** Degrees. A tile that only touches a sector has nothing of it. */
const TOUCH = 1e-9;

/** Longitude and latitude start from two tiles, which are as wide as those of Web Mercator's zoom 1. */
export const zoomOfFirstLevel = (scheme: TileScheme): number => (scheme === 'mercator' ? 0 : 1);

export function overlaps([west, south, east, north]: Sector, sector: Sector): boolean {
  return sectorsIntersect([west + TOUCH, south + TOUCH, east - TOUCH, north - TOUCH], sector);
}

export function servedPicture({ fetch, ...tiles }: ServedTiles, line: Line): Picture {
  const { scheme, sector, minLevel } = tiles;
  const sectorOf = scheme === 'mercator' ? mercatorTileSector : geographicTileSector;
  // Where the first level has many tiles, a distant view shows nothing rather than fetch them all.
  const showsFromAfar = sector[0] <= sector[2] && hasFewTiles(sector, minLevel + zoomOfFirstLevel(scheme));
  const images: TileImages = {
    ...tiles,
    minLevel: showsFromAfar ? minLevel : 0,
    has: (x, y, level) => level >= minLevel && overlaps(sectorOf(x, y, level), sector),
    async load(x, y, level, need) {
      const subject = `Imagery tile ${level}/${x}/${y}`;
      try {
        const bytes = await fetch(x, y, level, need);
        return bytes && (await decodeBitmap(bytes, subject, { imageOrientation: 'flipY' }));
      } catch (error) {
        if (!need.signal.aborted) line.report(error, subject);
        throw error;
      }
    },
  };
  return { images, sector };
}

/** From a template, TileJSON or PMTiles. */
export async function openTilePicture(
  address: string | Blob,
  options: ImageryOptions,
  line: Line,
  signal: AbortSignal | undefined,
): Promise<Picture> {
  const tiles = await openTiles(address, line.connection, {
    ...options,
    signal,
    onReplaced: () => line.replaced(),
  });
  if (tiles.type === 'mvt' || tiles.type === 'mlt')
    throw new SourceError(
      'unsupported',
      `${shownAddress(address)} holds vector tiles. Show it with a VectorTileLayer.`,
    );
  const statedSize = Number(tiles.metadata.tileSize);
  return servedPicture(
    {
      scheme: 'mercator',
      sector: tiles.sector,
      tileSize: options.tileSize ?? (statedSize >= 64 && statedSize <= 4096 ? statedSize : USUAL_TILE_SIZE),
      minLevel: tiles.minZoom,
      maxLevel: tiles.maxZoom ?? Math.max(USUAL_MAX_ZOOM, tiles.minZoom),
      credit: tiles.credit,
      fetch: (x, y, level, need) => tiles.getTile(level, x, y, need),
    },
    line,
  );
}
