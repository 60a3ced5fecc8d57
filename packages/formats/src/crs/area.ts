import { clamp, longitudeNear, modulo, RADIANS } from '@westerly/core/internal';
import type { Area } from './definition.js';

const KILOMETRES_PER_DEGREE = 111.2;
/** Kilometres. Systems are often used beyond their area, as one UTM zone is for all of Norway. */
const LEAST_MARGIN = 200;
const MOST_MARGIN = 1000;

function widthOf(area: Area): number {
  const width = area[2] - area[0];
  return width < 0 ? width + 360 : width;
}

export function areaContains(area: Area, longitude: number, latitude: number): boolean {
  return latitude >= area[1] && latitude <= area[3] && modulo(longitude - area[0], 360) <= widthOf(area);
}

export function areasMeet(one: Area, other: Area): boolean {
  if (one[1] > other[3] || other[1] > one[3]) return false;
  return modulo(other[0] - one[0], 360) <= widthOf(one) || modulo(one[0] - other[0], 360) <= widthOf(other);
}

/** Roughly, to the nearest edge; 0 inside. */
export function kilometresOutside(area: Area, longitude: number, latitude: number): number {
  const half = widthOf(area) / 2;
  const middle = area[0] + half;
  const across = Math.max(Math.abs(longitudeNear(longitude, middle) - middle) - half, 0);
  const up = Math.max(area[1] - latitude, latitude - area[3], 0);
  return Math.hypot(across * Math.cos(latitude * RADIANS), up) * KILOMETRES_PER_DEGREE;
}

/** The longer side, roughly. */
export function kilometresAcross(area: Area): number {
  const width = widthOf(area) * Math.cos(((area[1] + area[3]) / 2) * RADIANS);
  return Math.max(width, area[3] - area[1]) * KILOMETRES_PER_DEGREE;
}

export function isFarOutside(area: Area, longitude: number, latitude: number): boolean {
  if (areaContains(area, longitude, latitude)) return false;
  return (
    kilometresOutside(area, longitude, latitude) > clamp(kilometresAcross(area), LEAST_MARGIN, MOST_MARGIN)
  );
}
