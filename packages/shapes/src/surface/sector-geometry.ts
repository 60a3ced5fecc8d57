import type { Position, Sector } from '@westerly/core';
import {
  clamp,
  normalRadius,
  RADIANS,
  ringArea,
  sectorCenter,
  sectorFromSpan,
  sectorWidth,
  survey,
  travel,
} from '@westerly/core/internal';
import { ringAround } from './surface-object.js';

/** A sector's edge, for linear edges. One of every longitude is a band, with no sides. */
export function sectorRing(sector: Sector): Position[] {
  const [, south, , north] = sector;
  if (sectorWidth(sector) < 360) return ringAround(sector);
  return [
    [-180, south],
    [180, south],
    [180, north],
    [-180, north],
  ];
}

const heightOf = (south: number, north: number): number => survey([0, south], [0, north]).distance;

/** Metres in a degree of longitude, averaged between two parallels. */
function meanDegree(south: number, north: number): number {
  const height = heightOf(south, north);
  const middle = (south + north) / 2;
  if (height < 100) return normalRadius(middle) * Math.cos(middle * RADIANS) * RADIANS;
  return ringArea(sectorRing([0, south, 1, north]), 'linear') / height;
}

/** The parallels that are `height` metres apart about a latitude, or as near it as a pole allows. */
function parallelsAbout(latitude: number, height: number, guess: number): [south: number, north: number] {
  const pole = latitude < 0 ? -90 : 90;
  const limit = travel([0, pole], pole > 0 ? 180 : 0, height).location[1];
  if (Math.abs(latitude) >= Math.abs(pole + limit) / 2) return pole > 0 ? [limit, pole] : [pole, limit];
  const about = (half: number): [number, number] => [
    clamp(latitude - half, -90, 90),
    clamp(latitude + half, -90, 90),
  ];
  let half = Math.min(guess, 90 - Math.abs(latitude));
  for (let round = 0; round < 5 && half > 0; round++) half *= height / (heightOf(...about(half)) || height);
  return about(half);
}

/** The sector centred on a position that has the same height in metres and the same area. It stops at a pole. */
export function moveSector(sector: Sector, [longitude, latitude]: Position): Sector {
  let [, south, , north] = sector;
  let width = sectorWidth(sector);
  if (latitude !== sectorCenter(sector)[1]) {
    const metres = width * meanDegree(south, north);
    [south, north] = parallelsAbout(latitude, heightOf(south, north), (north - south) / 2);
    if (width < 360) width = metres / meanDegree(south, north);
  }
  if (width >= 360) return [-180, south, 180, north];
  return sectorFromSpan(longitude - width / 2, south, longitude + width / 2, north);
}
