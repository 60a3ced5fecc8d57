import { destination, Grid } from '@westerly/core';

export const fill = (interiorColor) => ({ interiorColor, drawOutline: false });
export const stroke = (outlineColor, outlineWidth = 1, more = {}) => ({
  drawInterior: false,
  outlineColor,
  outlineWidth,
  ...more,
});

/** A ring from its south-west corner, `size` degrees each way. */
export const square = (west, south, size) => [
  [west, south],
  [west + size, south],
  [west + size, south + size],
  [west, south + size],
];

/** A ring `side` metres each way. */
export const squareAround = (center, side) =>
  [225, 135, 45, 315].map((azimuth) => destination(center, azimuth, side / Math.SQRT2));

/** Terrain from a function of longitude and latitude. */
export function gridOf(sector, size, heightAt) {
  const [west, south, east, north] = sector;
  const values = Float32Array.from({ length: size * size }, (_, i) =>
    heightAt(
      west + ((east - west) * (i % size)) / (size - 1),
      north - ((north - south) * Math.floor(i / size)) / (size - 1),
    ),
  );
  return new Grid({ sector, width: size, height: size, values });
}

export const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
export const objectsOf = (picks) => picks.map((pick) => pick.object);
