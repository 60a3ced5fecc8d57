import type { Position } from '@westerly/core';
import { checkNumber, outOfRange, wrongType } from '@westerly/core/internal';
import { ConformalPlane } from './conformal-plane.js';

/** A row-major 4 × 4 matrix as a move on the globe. It acts on metres east, north and up about `center`. */
export function moveByMatrix(matrix: ArrayLike<number>, center: Position): (position: Position) => Position {
  if (!Array.isArray(matrix) && !ArrayBuffer.isView(matrix))
    throw wrongType('transform', 'a 4 × 4 matrix or a function', matrix);
  if (matrix.length !== 16) throw outOfRange('transform.length', '16', matrix.length);
  const m = Array.from(matrix, (value, i) => checkNumber(`transform[${i}]`, value));
  const plane = new ConformalPlane(center);
  return (position) => {
    const [[x, y], z] = [plane.project(position), position[2] ?? 0];
    const [east, north, up, w] = [0, 4, 8, 12].map((i) => m[i] * x + m[i + 1] * y + m[i + 2] * z + m[i + 3]);
    const [longitude, latitude] =
      east / w === x && north / w === y ? position : plane.unproject(east / w, north / w);
    return position[2] === undefined && up === 0 ? [longitude, latitude] : [longitude, latitude, up / w];
  };
}

export function scaling(east: number, north: number): number[] {
  return [east, 0, 0, 0, 0, north, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
}

/** Radians anticlockwise, seen from above. */
export function rotation(angle: number): number[] {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return [cosine, -sine, 0, 0, sine, cosine, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
}
