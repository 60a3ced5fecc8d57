import type { Position } from '@westerly/core';
import { LARGEST_ALTITUDE, quote } from '@westerly/core/internal';
import { ASSUMED_WGS84, type Crs } from '../crs/crs.js';
import type { ReadContext } from '../read/context.js';
import { Unusable } from '../read/problems.js';
import { parseDecimal } from '../text/numbers.js';

/** A position that its reader still owns, and may raise to the ellipsoid. */
export type Draft = [longitude: number, latitude: number, altitude?: number];

/** Degrees: once more around the globe. Beyond it a number is a projected coordinate. */
const LARGEST_LONGITUDE = 540;
/** Degrees past a pole that are only rounding. */
const POLE_SLACK = 1e-6;
/** Positions between pauses. */
export const BATCH = 4096;

const UNSTATED_HEIGHTS =
  "Heights were taken as metres: x and y are in another unit, but the system states none for heights. If they are US feet, add a vertical system to the code, as in 'EPSG:2263+6360'.";

const EXCHANGED =
  '; if the file has the two exchanged, the features that were read are in the wrong place too';

function numberFrom(value: unknown): number {
  return typeof value === 'number' ? value : typeof value === 'string' ? parseDecimal(value) : NaN;
}

/** `raw` is `[x, y, z?]` as the file has it, in numbers or their text. */
export function toPosition(raw: unknown, crs: Crs, context: ReadContext): Draft {
  if (!Array.isArray(raw)) throw new Unusable(`${quote(raw)} is not a position`);
  const x = numberFrom(raw[0]);
  const y = numberFrom(raw[1]);
  let longitude = x;
  let latitude = y;
  if (!Number.isFinite(longitude + latitude))
    throw new Unusable(`the position ${quote(raw)} is not two numbers`);
  if (!crs.isWgs84) [longitude, latitude] = crs.toWgs84(x, y);
  if (!(Math.abs(longitude) <= LARGEST_LONGITUDE && Math.abs(latitude) <= 90 + POLE_SLACK)) {
    if (crs === ASSUMED_WGS84) context.firstProjected ??= quote(raw);
    const fitsExchanged = !crs.isProjected && Math.abs(x) <= 90 && Math.abs(y) <= 180;
    const range = crs.isWgs84 ? 'the range of longitude and latitude' : 'its coordinate system';
    throw new Unusable(`the position ${quote(raw)} is outside ${range}${fitsExchanged ? EXCHANGED : ''}`);
  }
  crs.check?.(x, y, longitude, latitude);
  if (Math.abs(latitude) > 90) latitude = Math.sign(latitude) * 90;
  const height: unknown = raw.length > 2 ? raw[2] : undefined;
  if (height === undefined || height === null || height === '' || Number.isNaN(height))
    return [longitude, latitude];
  const altitude = numberFrom(height) * (crs.heights?.metresPerUnit ?? 1);
  // Half the limit leaves room for the geoid.
  if (!(Math.abs(altitude) <= LARGEST_ALTITUDE / 2)) throw new Unusable(`${quote(height)} is not a height`);
  if (altitude !== 0 && !crs.heights && (crs.metresPerUnit ?? 1) !== 1)
    context.warnOnce('assumed', UNSTATED_HEIGHTS);
  return [longitude, latitude, altitude];
}

export async function toPositions(raw: unknown, crs: Crs, context: ReadContext): Promise<Draft[]> {
  if (!Array.isArray(raw)) throw new Unusable(`${quote(raw)} is not a list of positions`);
  if (raw.length === 0) throw new Unusable('it has no coordinates');
  context.spend('positions', raw.length);
  const positions = new Array<Draft>(raw.length);
  for (let i = 0; i < raw.length; i++) {
    positions[i] = toPosition(raw[i], crs, context);
    if (i % BATCH === BATCH - 1) await context.pause();
  }
  return positions;
}

export function samePosition(a: Position, b: Position): boolean {
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
}

export function requireDistinct(positions: readonly Position[], count: 2 | 3): void {
  const distinct: Position[] = [];
  for (const position of positions) {
    if (!distinct.some((other) => samePosition(position, other)) && distinct.push(position) === count) return;
  }
  throw new Unusable(`it needs ${count} different positions and has ${distinct.length}`);
}

/** Removes the repeat of the first position that closes a ring, and checks what is left. */
export function openRing<T extends Position>(ring: T[]): T[] {
  while (ring.length > 1 && samePosition(ring[0], ring[ring.length - 1])) ring.pop();
  requireDistinct(ring, 3);
  return ring;
}
