import { wrapLongitude } from './position.js';
import { sectorWidth, type Sector } from './sector.js';

/** Degrees, with `east` unwrapped so that it is never less than `west`. */
export interface Span {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

export function spanOf(sector: Sector): Span {
  const west = wrapLongitude(sector[0]);
  return { west, south: sector[1], east: west + sectorWidth(sector), north: sector[3] };
}

export function spansOverlap(a: Span, b: Span): boolean {
  return a.west <= b.east && b.west <= a.east && a.south <= b.north && b.south <= a.north;
}
