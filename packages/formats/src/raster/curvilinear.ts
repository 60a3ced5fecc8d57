/** A grid that gives the longitude and latitude of every cell, as ocean models and satellite swaths do. */
import { clamp, DEGREES, RADIANS } from '@westerly/core/internal';
import type { Crs, Pair } from '../crs/crs.js';

type Vector = [x: number, y: number, z: number];

/** Intervals each way between the cells from which a search may start. */
const SEEDS = 12;
const MOST_STEPS = 12;
/** Cells. */
const CLOSE_ENOUGH = 1e-4;
const NOWHERE: Pair = [NaN, NaN];

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function directionOf(longitude: number, latitude: number): Vector {
  const ring = Math.cos(latitude * RADIANS);
  return [
    ring * Math.cos(longitude * RADIANS),
    ring * Math.sin(longitude * RADIANS),
    Math.sin(latitude * RADIANS),
  ];
}

/** A system whose x and y are the column and the row. Directions are blended, so 180° and the poles are nothing special. */
export function curvilinearCrs(
  longitudes: Float64Array,
  latitudes: Float64Array,
  width: number,
  height: number,
): Crs {
  const directions = new Float64Array(3 * width * height);
  for (let i = 0; i < width * height; i++)
    directions.set(directionOf(longitudes[i], Math.abs(latitudes[i]) <= 90 ? latitudes[i] : NaN), 3 * i);

  // Bilinear, and carried on straight beyond the edges. `blend` fills these three.
  const point: Vector = [0, 0, 0];
  const perColumn: Vector = [0, 0, 0];
  const perRow: Vector = [0, 0, 0];
  const blend = (column: number, row: number): void => {
    const left = clamp(Math.floor(column), 0, width - 2);
    const top = clamp(Math.floor(row), 0, height - 2);
    for (let axis = 0; axis < 3; axis++) {
      const at = 3 * (top * width + left) + axis;
      const upper = directions[at + 3] - directions[at];
      const lower = directions[at + 3 * width + 3] - directions[at + 3 * width];
      perColumn[axis] = upper + (lower - upper) * (row - top);
      perRow[axis] = directions[at + 3 * width] - directions[at] + (lower - upper) * (column - left);
      point[axis] = directions[at] + upper * (column - left) + perRow[axis] * (row - top);
    }
  };

  /** Newton's method, in the plane across the target's direction. */
  const search = (target: Vector, [startColumn, startRow]: Pair): Pair => {
    let column = startColumn;
    let row = startRow;
    const flat = (a: Vector, b: Vector): number => dot(a, b) - dot(a, target) * dot(b, target);
    for (let step = 0; step < MOST_STEPS; step++) {
      blend(column, row);
      const across = flat(perColumn, perColumn);
      const skew = flat(perColumn, perRow);
      const down = flat(perRow, perRow);
      const determinant = across * down - skew * skew;
      const right = (skew * flat(point, perRow) - down * flat(point, perColumn)) / determinant;
      const lower = (skew * flat(point, perColumn) - across * flat(point, perRow)) / determinant;
      if (!(dot(point, target) > 0 && Number.isFinite(right + lower))) break;
      column += right;
      row += lower;
      if (Math.abs(right) + Math.abs(lower) < CLOSE_ENOUGH) return [column, row];
    }
    return NOWHERE;
  };

  const seeds = Array.from({ length: (SEEDS + 1) ** 2 }, (_, i) => {
    const cell: Pair = [
      ((i % (SEEDS + 1)) * (width - 1)) / SEEDS,
      (Math.floor(i / (SEEDS + 1)) * (height - 1)) / SEEDS,
    ];
    blend(...cell);
    return { cell, direction: [...point] as Vector };
  });
  const isInside = ([column, row]: Pair): boolean =>
    column >= -0.5 && column <= width - 0.5 && row >= -0.5 && row <= height - 0.5;
  let last = seeds[seeds.length >> 1].cell;

  return {
    isWgs84: false,
    isProjected: true,
    pathType: 'greatCircle',
    toWgs84: (column, row) => {
      blend(column, row);
      const [x, y, z] = point;
      return [Math.atan2(y, x) * DEGREES, Math.atan2(z, Math.hypot(x, y)) * DEGREES];
    },
    fromWgs84: (longitude, latitude) => {
      const target = directionOf(longitude, latitude);
      let found = search(target, last);
      if (!isInside(found)) {
        const nearest = seeds.reduce((best, seed) =>
          dot(seed.direction, target) > dot(best.direction, target) || Number.isNaN(best.direction[0])
            ? seed
            : best,
        );
        found = search(target, nearest.cell);
      }
      // A grid that circles the globe has a second edge close by, and the place may lie within that one.
      if (found[0] < -0.5 || found[0] > width - 0.5) {
        const other = search(target, [found[0] < 0 ? width - 1 : 0, clamp(found[1], 0, height - 1)]);
        if (isInside(other)) found = other;
      }
      if (isInside(found)) last = found;
      return found;
    },
  };
}
