/** What lies between the centres of cells. A hole keeps its outline: each is a hole where its nearest cell is. */
import { packColor } from '@westerly/core/internal';
import type { Patch } from './patch.js';

export type Interpolate = (patch: Patch, x: number, y: number) => number;

export const nearestCell: Interpolate = (patch, x, y) => patch.cell(Math.round(x), Math.round(y));

/** Bilinear. Missing neighbours are left out of the mean. */
export const blendValues: Interpolate = (patch, x, y) => {
  const nearest = nearestCell(patch, x, y);
  if (Number.isNaN(nearest)) return NaN;
  const left = Math.floor(x);
  const top = Math.floor(y);
  let sum = 0;
  let total = 0;
  for (let corner = 0; corner < 4; corner++) {
    const column = left + (corner & 1);
    const row = top + (corner >> 1);
    const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
    const value = weight > 0 ? patch.cell(column, row) : NaN;
    if (Number.isNaN(value)) continue;
    sum += weight * (value - nearest);
    total += weight;
  }
  return nearest + sum / total;
};

/** Bilinear, with each colour counting as much as it is opaque. */
export const blendColors: Interpolate = (patch, x, y) => {
  if (nearestCell(patch, x, y) >>> 24 === 0) return 0;
  const left = Math.floor(x);
  const top = Math.floor(y);
  let red = 0;
  let green = 0;
  let blue = 0;
  let alpha = 0;
  let total = 0;
  for (let corner = 0; corner < 4; corner++) {
    const column = left + (corner & 1);
    const row = top + (corner >> 1);
    const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
    const color = weight > 0 ? patch.cell(column, row) | 0 : 0;
    const share = weight * (color >>> 24);
    if (share === 0) continue;
    red += share * (color & 255);
    green += share * ((color >> 8) & 255);
    blue += share * ((color >> 16) & 255);
    alpha += share;
    total += weight;
  }
  return packColor(
    Math.round(red / alpha),
    Math.round(green / alpha),
    Math.round(blue / alpha),
    Math.round(alpha / total),
  );
};
