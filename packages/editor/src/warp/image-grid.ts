import type { Position } from '@westerly/core';
import {
  DEGREES,
  lerp,
  longitudeNear,
  norm,
  RADIANS,
  sectorWidth,
  wrapLongitude,
} from '@westerly/core/internal';
import type { SurfaceImage, SurfaceImageMesh, SurfaceImageOptions } from '@westerly/shapes';
import type { PlanePoint } from './conformal-plane.js';

/** Where an image lies: one of its `sector`, `corners` or `mesh`. */
export type ImagePlacement = Pick<SurfaceImageOptions, 'sector' | 'corners' | 'mesh'>;

/** Vertices along each side of a warped image. */
export const GRID_SIZE = 64;
export const LARGEST_GRID_SIZE = 512;
/** Degrees. An image wholly nearer a pole than this, or round one, is bilinear on a polar map. */
const POLAR_LATITUDE = 80;

export function placementOf({ sector, corners, mesh }: SurfaceImage): ImagePlacement {
  if (sector) return { sector };
  if (corners) return { corners };
  if (mesh) return { mesh };
  throw new RangeError('image must be placed by a sector, corners or a mesh; got none');
}

/** The vertices in the plane where a `SurfaceImage` takes its cells to be bilinear, and the way back. */
function unfold({
  columns,
  positions,
}: SurfaceImageMesh): [PlanePoint[], (x: number, y: number) => Position] {
  const points: PlanePoint[] = [];
  for (const [i, [longitude, latitude]] of positions.entries()) {
    const neighbour = points[i % columns === 0 ? i - columns : i - 1] as PlanePoint | undefined;
    points.push([longitudeNear(longitude, neighbour?.[0] ?? longitude), latitude]);
  }
  const circlesPole = points.some(([x], i) => i >= columns && Math.abs(x - points[i - columns][0]) > 180);
  const sign = positions.reduce((sum, position) => sum + position[1], 0) < 0 ? -1 : 1;
  if (!circlesPole && !positions.every((position) => sign * position[1] > POLAR_LATITUDE))
    return [points, (x, y) => [wrapLongitude(x), y]];
  return [
    positions.map(([longitude, latitude]) => {
      const radius = Math.tan(((90 - sign * latitude) * RADIANS) / 2);
      return [radius * Math.cos(longitude * RADIANS), radius * Math.sin(longitude * RADIANS)];
    }),
    (x, y) => [Math.atan2(y, x) * DEGREES, sign * (90 - 2 * Math.atan(norm(x, y)) * DEGREES)],
  ];
}

function gridOf(
  columns: number,
  rows: number,
  at: (across: number, down: number) => Position,
): SurfaceImageMesh {
  const positions = Array.from({ length: columns * rows }, (_, i) =>
    at((i % columns) / (columns - 1), Math.floor(i / columns) / (rows - 1)),
  );
  return { columns, rows, positions };
}

/** The same placement as a mesh of at least `size` vertices each way. A mesh keeps the vertices that it has. */
export function meshOf({ sector, corners = [], mesh }: ImagePlacement, size: number): SurfaceImageMesh {
  if (sector) {
    const [[west, south, , north], width] = [sector, sectorWidth(sector)];
    return gridOf(size, size, (across, down) => [
      wrapLongitude(west + width * across),
      lerp(north, south, down),
    ]);
  }
  const coarse = mesh ?? { columns: 2, rows: 2, positions: [3, 2, 0, 1].map((i) => corners[i]) };
  const [points, fold] = unfold(coarse);
  const [wide, high] = [coarse.columns - 1, coarse.rows - 1];
  const [columns, rows] = [wide, high].map((cells) => cells * Math.ceil((size - 1) / cells) + 1);
  return gridOf(columns, rows, (across, down) => {
    const column = Math.min(Math.floor(across * wide), wide - 1);
    const row = Math.min(Math.floor(down * high), high - 1);
    const [x, y] = [0, 1].map((axis) => {
      const along = (first: number): number =>
        lerp(points[first][axis], points[first + 1][axis], across * wide - column);
      const first = row * coarse.columns + column;
      return lerp(along(first), along(first + coarse.columns), down * high - row);
    });
    return fold(x, y);
  });
}
