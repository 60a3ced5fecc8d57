/** Where on the globe a projected or rotated raster lies. */
import { longitudeNear, quote, RADIANS } from '@westerly/core/internal';
import { crsError, type Pair } from '../crs/crs.js';
import { ReadError } from '../read/problems.js';
import type { Affine, Layout } from './raster.js';

/** Both directions give NaN where the coordinate system does not reach. Whole numbers are cell centres. */
export interface CellMapping {
  toGlobe(column: number, row: number): Pair;
  toCell(longitude: number, latitude: number): Pair;
}

export interface RasterFootprint {
  /** Degrees; `east` is greater than `west`, even across 180°. */
  readonly bounds: readonly [west: number, south: number, east: number, north: number];
  /** The shorter side of a typical cell, in degrees of arc. */
  readonly cellSize: number;
}

/** Intervals each way in the lattice that is surveyed. */
const LATTICE = 32;

export function checkTransform(transform: Affine): void {
  const [a, b, , d, e] = transform;
  if (!transform.every(Number.isFinite) || !(Math.abs(a * e - b * d) > 0))
    throw new ReadError('malformed', `The grid's cells have no size or no place: ${quote(transform)}.`);
}

/** Warns if the middle of the raster lies far from where its system is used. Its corners well may. */
export function checkMiddle({ crs, width, height, transform: [a, b, c, d, e, f] }: Layout): void {
  const x = c + (a * (width - 1) + b * (height - 1)) / 2;
  const y = f + (d * (width - 1) + e * (height - 1)) / 2;
  // A raster about a pole or a projection's origin has its middle near zero, though it is not in degrees.
  if (crs.isProjected && Math.abs(a * width) > 720 && Math.hypot(x, y) < 360) return;
  crs.check?.(x, y, ...crs.toWgs84(x, y));
}

export function cellMapping({ crs, width, height, transform: [a, b, c, d, e, f] }: Layout): CellMapping {
  const determinant = a * e - b * d;
  const middle = c + (a * width + b * height) / 2;
  const period = crs.period ?? (crs.isProjected ? undefined : 360);
  return {
    toGlobe: (column, row) => crs.toWgs84(a * column + b * row + c, d * column + e * row + f),
    toCell: (longitude, latitude) => {
      const [x, y] = crs.fromWgs84(longitude, latitude);
      const right = (period ? x + period * Math.round((middle - x) / period) : x) - c;
      const up = y - f;
      return [(e * right - b * up) / determinant, (a * up - d * right) / determinant];
    },
  };
}

/** Degrees of arc, for places near each other. */
export function arcBetween([x, y]: Pair, [otherX, otherY]: Pair): number {
  return Math.hypot((longitudeNear(otherX, x) - x) * Math.cos(y * RADIANS), otherY - y);
}

export function footprintOf({ width, height }: Layout, { toGlobe, toCell }: CellMapping): RasterFootprint {
  const places: Pair[] = [];
  const sizes: number[] = [];
  for (let j = 0; j <= LATTICE; j++) {
    for (let i = 0; i <= LATTICE; i++) {
      const [column, row] = [(i / LATTICE) * width - 0.5, (j / LATTICE) * height - 0.5];
      const place = toGlobe(column, row);
      const [backColumn, backRow] = toCell(...place);
      // Beyond their world's edge, projections give places that do not lead back.
      if (!(Math.abs(place[1]) <= 90 && Math.hypot(backColumn - column, backRow - row) < 0.5)) continue;
      places.push(place);
      const size = Math.min(
        arcBetween(place, toGlobe(column + 1, row)),
        arcBetween(place, toGlobe(column, row + 1)),
      );
      if (size > 0) sizes.push(size);
    }
  }
  if (sizes.length === 0) throw crsError('The grid lies outside its coordinate system');

  const reference = places[places.length >> 1][0];
  const longitudes = places.map(([longitude]) => longitudeNear(longitude, reference));
  const latitudes = places.map(([, latitude]) => latitude);
  let [west, east] = [Math.min(...longitudes), Math.max(...longitudes)];
  let [south, north] = [Math.min(...latitudes), Math.max(...latitudes)];
  if (places.length < (LATTICE + 1) ** 2) {
    // The world's edge runs between lattice points.
    const [across, up] = [(east - west) / 8, (north - south) / 8];
    [west, south, east, north] = [
      west - across,
      Math.max(south - up, -90),
      east + across,
      Math.min(north + up, 90),
    ];
  }
  const holdsPole = (latitude: number): boolean => {
    const [column, row] = toCell(reference, latitude);
    return column >= -0.5 && column <= width - 0.5 && row >= -0.5 && row <= height - 0.5;
  };
  const [hasSouth, hasNorth] = [holdsPole(-90), holdsPole(90)];
  if (hasSouth || hasNorth || east - west > 340) [west, east] = [-180, 180];
  return {
    bounds: [west, hasSouth ? -90 : south, east, hasNorth ? 90 : north],
    cellSize: sizes.sort((p, q) => p - q)[sizes.length >> 1],
  };
}
