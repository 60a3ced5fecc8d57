/** Web Mercator's square, with x and y from 0 to 1 and from the north-west. */
import type { Sector } from '@westerly/core';
import { clamp, DEGREES, RADIANS, sectorWidth } from '@westerly/core/internal';

export const MERCATOR_LIMIT = 85.0511287798066;
/** Tiles that may be fetched to show a source from farther away than its first level is meant for. */
const MOST_TOP_TILES = 32;

export function mercatorY(latitude: number): number {
  return 0.5 - Math.asinh(Math.tan(latitude * RADIANS)) / (2 * Math.PI);
}

export function mercatorTileSector(x: number, y: number, zoom: number): Sector {
  const size = 1 / 2 ** zoom;
  const latitudeOf = (row: number): number => Math.atan(Math.sinh(Math.PI * (1 - 2 * row * size))) * DEGREES;
  return [360 * x * size - 180, latitudeOf(y + 1), 360 * (x + 1) * size - 180, latitudeOf(y)];
}

/** Whether a sector has so few tiles at a zoom that a distant view can have them all. */
export function hasFewTiles(sector: Sector, zoom: number): boolean {
  const [bottom, top] = [sector[1], sector[3]].map((latitude) => clamp(mercatorY(latitude), 0, 1));
  const along = (share: number): number => Math.min(Math.ceil(share * 2 ** zoom) + 1, 2 ** zoom);
  return along(sectorWidth(sector) / 360) * along(bottom - top) <= MOST_TOP_TILES;
}
