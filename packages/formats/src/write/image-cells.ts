/** Where a `SurfaceImage` lies, as the bilinear cells that it is drawn in. */
import type { Position } from '@westerly/core';
import { DEGREES, longitudeNear, RADIANS, sectorWidth, type Span } from '@westerly/core/internal';
import type { SurfaceImage } from '@westerly/shapes';

type Point = readonly [x: number, y: number];

/** The plane in which cells are bilinear. */
interface Plane {
  project(longitude: number, latitude: number): Point;
  /** Holds every place within these corners. Its longitudes may run past ±180. */
  spanOf(corners: readonly Point[]): Span;
  /** Degrees of longitude and latitude covered by a step from one point to another. */
  reach(from: Point, to: Point): Point;
}

export interface Cell {
  readonly column: number;
  readonly row: number;
  /** Upper left, upper right, lower left and lower right. */
  readonly corners: readonly Point[];
  readonly span: Span;
}

export interface ImageCells {
  readonly plane: Plane;
  readonly columns: number;
  readonly rows: number;
  readonly cells: readonly Cell[];
}

/** Degrees. An image wholly nearer a pole than this is drawn on a polar map. */
const POLAR_LATITUDE = 80;

const MAP: Plane = {
  project: (longitude, latitude) => [longitude, latitude],
  spanOf: (corners) => {
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    return { west: Math.min(...xs), south: Math.min(...ys), east: Math.max(...xs), north: Math.max(...ys) };
  },
  reach: (from, to) => [to[0] - from[0], to[1] - from[1]],
};

/** Stereographic about the North Pole for a sign of 1, and the South for -1. */
function polarPlane(sign: number): Plane {
  const latitudeAt = (radius: number): number => sign * (90 - 2 * Math.atan(radius) * DEGREES);
  return {
    project: (longitude, latitude) => {
      const radius = Math.tan(((90 - sign * latitude) * RADIANS) / 2);
      return [radius * Math.cos(longitude * RADIANS), radius * Math.sin(longitude * RADIANS)];
    },
    spanOf: (corners) => {
      const box = MAP.spanOf(corners);
      const nearest = Math.hypot(Math.max(box.west, -box.east, 0), Math.max(box.south, -box.north, 0));
      const latitudes = [nearest, Math.max(...corners.map(([x, y]) => Math.hypot(x, y)))].map(latitudeAt);
      const angles = corners.map(([x, y]) => Math.atan2(y, x) * DEGREES);
      const longitudes = nearest === 0 ? [-180, 180] : angles.map((angle) => longitudeNear(angle, angles[0]));
      const [west, east] = [Math.min(...longitudes), Math.max(...longitudes)];
      return { west, south: Math.min(...latitudes), east, north: Math.max(...latitudes) };
    },
    reach: (from, to) => {
      const arc = 2 * Math.hypot(to[0] - from[0], to[1] - from[1]) * DEGREES;
      return [arc / Math.max(2 * Math.hypot(...from), 2 * Math.hypot(...to), 1e-9), arc];
    },
  };
}

function toCells(plane: Plane, columns: number, points: readonly Point[]): ImageCells {
  const rows = points.length / columns;
  const cells: Cell[] = [];
  for (let row = 0; row < rows - 1; row++) {
    for (let column = 0; column < columns - 1; column++) {
      const corners = [0, 1, columns, columns + 1].map((step) => points[row * columns + column + step]);
      cells.push({ column, row, corners, span: plane.spanOf(corners) });
    }
  }
  return { plane, columns: columns - 1, rows: rows - 1, cells };
}

/** Whether the grid's outer vertices go round the Earth's axis. */
function circlesPole(columns: number, positions: readonly Position[]): boolean {
  const sideOf = (column: number): Position[] => positions.filter((_, i) => i % columns === column);
  const rim = [
    ...positions.slice(0, columns),
    ...sideOf(columns - 1),
    ...positions.slice(-columns).reverse(),
    ...sideOf(0).reverse(),
  ];
  return (
    Math.abs(rim.reduce((longitude, next) => longitudeNear(next[0], longitude), rim[0][0]) - rim[0][0]) > 180
  );
}

/** Undefined for an image that has no place. */
export function cellsOf({ sector, corners, mesh }: SurfaceImage): ImageCells | undefined {
  if (sector) {
    const [west, south, , north] = sector;
    const east = west + sectorWidth(sector);
    return toCells(MAP, 2, [
      [west, north],
      [east, north],
      [west, south],
      [east, south],
    ]);
  }
  const positions = mesh?.positions ?? (corners && [corners[3], corners[2], corners[0], corners[1]]);
  if (!positions) return undefined;
  const columns = mesh?.columns ?? 2;
  const isWholeTurn =
    positions.length === 4 && [0, 2].every((i) => positions[i + 1][0] - positions[i][0] === 360);
  const sign = positions.reduce((sum, position) => sum + position[1], 0) < 0 ? -1 : 1;
  if (
    !isWholeTurn &&
    (circlesPole(columns, positions) || positions.every(([, y]) => sign * y > POLAR_LATITUDE))
  ) {
    const plane = polarPlane(sign);
    return toCells(
      plane,
      columns,
      positions.map(([x, y]) => plane.project(x, y)),
    );
  }
  const points: Point[] = [];
  positions.forEach(([x, y], i) => {
    const neighbour = points[i % columns === 0 ? i - columns : i - 1];
    points.push([neighbour && !isWholeTurn ? longitudeNear(x, neighbour[0]) : x, y]);
  });
  return toCells(MAP, columns, points);
}

/** Cells reach this share past their edges, so that rounding leaves no gap between them. */
const OVERLAP = 1e-7;
const isWithin = (fraction: number): boolean => fraction >= -OVERLAP && fraction <= 1 + OVERLAP;

/** The fractions across and down a cell at which a point lies, if it is in the cell. */
export function locateIn({ corners: [a, b, c, d] }: Cell, point: Point): Point | undefined {
  const [acrossX, acrossY, downX, downY] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [twistX, twistY] = [d[0] - c[0] - acrossX, d[1] - c[1] - acrossY];
  const [x, y] = [point[0] - a[0], point[1] - a[1]];
  // The point lies on the row at some fraction down, which makes a quadratic in that fraction.
  const square = twistX * downY - twistY * downX;
  const linear = acrossX * downY - acrossY * downX + x * twistY - y * twistX;
  const constant = x * acrossY - y * acrossX;
  const q = -(linear + (linear < 0 ? -1 : 1) * Math.sqrt(linear * linear - 4 * square * constant)) / 2;
  for (const down of [constant / q, q / square]) {
    if (!isWithin(down)) continue;
    const [rowX, rowY] = [acrossX + twistX * down, acrossY + twistY * down];
    const across = ((x - downX * down) * rowX + (y - downY * down) * rowY) / (rowX * rowX + rowY * rowY);
    if (isWithin(across)) return [across, down];
  }
  return undefined;
}
