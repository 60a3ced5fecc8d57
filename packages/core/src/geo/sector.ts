import { outOfRange, wrongType } from '../util/check.js';
import { modulo } from '../util/math.js';
import { wrapLongitude, type Position } from './position.js';

/** Degrees. A west greater than its east crosses 180°. */
export type Sector = readonly [west: number, south: number, east: number, north: number];

export const WHOLE_GLOBE: Sector = [-180, -90, 180, 90];

/** Returns a frozen copy. Longitudes may run past ±180, as in 0 to 360. */
export function checkSector(name: string, value: unknown): Sector {
  if (!Array.isArray(value) || value.length !== 4 || [...value].some((item) => typeof item !== 'number')) {
    throw wrongType(name, '[west, south, east, north], in numbers', value);
  }
  const [west, south, east, north] = value as number[];
  if (!value.every(Number.isFinite)) throw outOfRange(name, 'finite', value);
  if (south < -90 || north > 90 || south > north) {
    throw outOfRange(name, '[west, south, east, north] with -90 ≤ south ≤ north ≤ 90', value);
  }
  if (Math.abs(east - west) > 360 + 1e-9) throw outOfRange(name, 'at most 360° wide', value);
  return Object.freeze([west, south, east, north] as const);
}

/** Degrees of longitude, eastward from the west edge. */
export function sectorWidth([west, , east]: Sector): number {
  return east >= west ? east - west : east - west + 360;
}

export function sectorCenter(sector: Sector): Position {
  return [wrapLongitude(sector[0] + sectorWidth(sector) / 2), (sector[1] + sector[3]) / 2];
}

/** Edges count as inside. */
export function sectorContains(sector: Sector, [longitude, latitude]: Position): boolean {
  if (latitude < sector[1] || latitude > sector[3]) return false;
  return Math.abs(latitude) === 90 || modulo(longitude - sector[0], 360) <= sectorWidth(sector) + 1e-12;
}

/** Sectors that only touch do intersect. */
export function sectorsIntersect(a: Sector, b: Sector): boolean {
  if (a[1] > b[3] || b[1] > a[3]) return false;
  return modulo(b[0] - a[0], 360) <= sectorWidth(a) || modulo(a[0] - b[0], 360) <= sectorWidth(b);
}

/** The sector for a span of longitudes that was followed past ±180 without wrapping. */
export function sectorFromSpan(west: number, south: number, east: number, north: number): Sector {
  const [bottom, top] = [Math.max(south, -90), Math.min(north, 90)];
  if (east - west >= 360) return [-180, bottom, 180, top];
  return [wrapLongitude(west), bottom, wrapLongitude(east), top];
}

/** The narrowest sector that holds them all; undefined for none. */
export function unionOfSectors(sectors: readonly Sector[]): Sector | undefined {
  // Apart, so that the common case does not pay for the closures of the other.
  return sectors.length <= 1 ? sectors[0] : unionOfSeveral(sectors);
}

function unionOfSeveral(sectors: readonly Sector[]): Sector {
  // `reach` is how far east the spans so far extend. It is always an edge as given, never a rounded sum.
  let [south, north, reach, last] = [90, -90, -Infinity, -Infinity];
  const spans = sectors.map((sector) => {
    const [west, east] = [wrapLongitude(sector[0]), wrapLongitude(sector[2])];
    const full = sectorWidth(sector) >= 360;
    south = Math.min(south, sector[1]);
    north = Math.max(north, sector[3]);
    if (full || east < west) reach = Math.max(reach, full ? 180 : east);
    last = Math.max(last, east < west ? 180 : east);
    return { west, east: east < west ? 180 : east };
  });
  spans.sort((a, b) => a.west - b.west);
  // The union is what the widest gap between the spans leaves. Unless one crosses 180°, a gap does.
  let [widestGap, west, east] =
    reach === -Infinity ? [spans[0].west + 360 - last, spans[0].west, last] : [0, -180, 180];
  for (const span of spans) {
    const gap = reach === -Infinity ? 0 : span.west - reach;
    if (gap > widestGap) [widestGap, west, east] = [gap, span.west, reach];
    reach = Math.max(reach, span.east);
  }
  return [west, south, east, north];
}

/** The narrowest sector that holds the positions themselves; undefined for none. */
export function boundingSector(positions: readonly Position[]): Sector | undefined {
  return unionOfSectors(
    positions.map(([longitude, latitude]) => sectorFromSpan(longitude, latitude, longitude, latitude)),
  );
}
