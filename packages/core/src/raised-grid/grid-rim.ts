/**
 * The rim of missing data, by marching squares: it runs half-way between a sample and a missing one, and
 * straight across each cell. The fragment shader in `grid-program.ts` follows the same line.
 */

const ALL_CORNERS = 15;

/** A bit for each corner of a cell that has data: north-west, north-east, south-west, south-east. */
export function cornersPresent(a: number, b: number, c: number, d: number): number {
  return +(a - a === 0) | (+(b - b === 0) << 1) | (+(c - c === 0) << 2) | (+(d - d === 0) << 3);
}

/**
 * How much of a texel has data, from 0 to 1. Its middle is `east` and `south` shares into a cell, and it is
 * `width` by `height` cells. One with no size is in or out.
 */
export function dataCover(corners: number, east: number, south: number, width = 0, height = 0): number {
  if (corners === 0 || corners === ALL_CORNERS) return corners & 1;
  const a = corners & 1;
  const b = (corners >> 1) & 1;
  const c = (corners >> 2) & 1;
  const d = corners >> 3;
  const x = east - 0.5;
  const y = south - 0.5;
  const eastward = b + d - a - c;
  const southward = c + d - a - b;
  const count = a + b + c + d;
  // Cells inside the rim, along a row or a column.
  let depth = eastward * x + southward * y + (count - 2) / 2;
  let blur = Math.sqrt(width * width + height * height);
  // Data on a diagonal stays joined.
  if (eastward === 0 && southward === 0) depth = 0.5 - Math.abs(a ? x - y : x + y);
  else if (count === 2) {
    depth /= 2;
    blur = eastward === 0 ? height : width;
  }
  if (blur === 0) return Number(depth >= 0);
  return Math.min(Math.max(0.5 + depth / Math.min(blur, 1), 0), 1);
}
