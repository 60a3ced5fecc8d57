import { boundingSector, distanceBetween, type Position, type Sector } from '@westerly/core';
import {
  clamp,
  longitudeNear,
  normalRadius,
  RADIANS,
  sectorCenter,
  sectorWidth,
  wrapLongitude,
} from '@westerly/core/internal';
import type { Handle, ShapeDefinition } from '../definition.js';
import { locationHandle, onGround, SIZE_DECIMALS } from './handles.js';

const [WEST, SOUTH, EAST, NORTH] = [0, 1, 2, 3];

/** The sector with some of its sides taken to a position. Undefined if one would cross its opposite. */
function withSides(sector: Sector, sides: readonly number[], to: Position): { sector: Sector } | undefined {
  const span = [sector[WEST], sector[SOUTH], sector[WEST] + sectorWidth(sector), sector[NORTH]];
  const next: [number, number, number, number] = [...sector];
  for (const side of sides) {
    const isMeridian = side === WEST || side === EAST;
    span[side] = isMeridian ? longitudeNear(to[0], span[side]) : to[1];
    next[side] = to[isMeridian ? 0 : 1];
  }
  const width = span[EAST] - span[WEST];
  if (width <= 0 || width > 360 || span[NORTH] <= span[SOUTH]) return undefined;
  // A side written beyond 180° has to be wrapped, as the one that moved now is.
  const wrapped: Sector = [wrapLongitude(next[WEST]), next[SOUTH], wrapLongitude(next[EAST]), next[NORTH]];
  return {
    sector: Math.abs(sectorWidth(next) - width) < 1e-6 && next[WEST] - next[EAST] < 360 ? next : wrapped,
  };
}

function handlesOf(sector: Sector): Handle<{ sector: Sector }>[] {
  const [longitude, latitude] = sectorCenter(sector);
  const corners = [
    [WEST, SOUTH],
    [EAST, SOUTH],
    [EAST, NORTH],
    [WEST, NORTH],
  ].map((sides, index) =>
    locationHandle(onGround, index, [sector[sides[0]], sector[sides[1]]], (to) =>
      withSides(sector, sides, to),
    ),
  );
  const width = sectorWidth(sector) * RADIANS * normalRadius(latitude) * Math.cos(latitude * RADIANS);
  const height = distanceBetween([0, sector[SOUTH]], [0, sector[NORTH]]);
  const edges = [WEST, SOUTH, EAST, NORTH].map((side): Handle<{ sector: Sector }> => {
    const isMeridian = side === WEST || side === EAST;
    return {
      position: isMeridian ? [sector[side], latitude] : [longitude, sector[side]],
      purpose: isMeridian ? 'width' : 'height',
      role: 'size',
      index: side,
      drag: (to) => withSides(sector, [side], to),
      describe: (format) => format.length(isMeridian ? width : height, SIZE_DECIMALS),
    };
  });
  return [...corners, ...edges];
}

/** A sector keeps its size in degrees as it moves, and stops at a pole. */
export const surfaceSector: ShapeDefinition<{ sector: Sector }> = {
  center: ({ sector }) => onGround(sectorCenter(sector)),
  move({ sector }, carry) {
    const [west, south, east, north] = sector;
    const from = sectorCenter(sector);
    const to = carry(from);
    const shift = (longitude: number): number =>
      sectorWidth(sector) >= 360 ? longitude : wrapLongitude(longitude + to[0] - from[0]);
    const rise = clamp(to[1] - from[1], -90 - south, 90 - north);
    return { sector: [shift(west), Math.max(south + rise, -90), shift(east), Math.min(north + rise, 90)] };
  },
  handles: ({ sector }) => handlesOf(sector),
  sketch: { minimum: 2, maximum: 2, through: (points) => ({ sector: boundingSector(points) }) },
};
