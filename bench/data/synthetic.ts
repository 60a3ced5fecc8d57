import type { Position } from '@westerly/core';
import { OVER_AMERICA } from '../harness/camera.ts';
import { MARKED, type Dataset, type Item } from './dataset.ts';

const [LONGITUDE, LATITUDE] = OVER_AMERICA.center;
/** Where the marked shape starts: among the others, however few they are. */
const MARKED_PLACE: Position = [LONGITUDE, LATITUDE - 0.75];

/** A closed, counter-clockwise ring. The radius is in degrees. */
function regularRing([longitude, latitude]: Position, radius: number, sides: number): Position[] {
  return Array.from({ length: sides + 1 }, (_, i) => {
    const angle = (2 * Math.PI * (i % sides)) / sides;
    return [longitude + radius * Math.cos(angle), latitude + radius * Math.sin(angle)];
  });
}

/** Items `spacing` degrees apart, in a block of the canvas's proportions under the camera. */
function lattice(
  count: number,
  spacing: number,
  make: (center: Position, index: number) => Omit<Item, 'color'>,
): Item[] {
  const columns = Math.ceil(Math.sqrt((count * 4) / 3));
  const rows = Math.ceil(count / columns);
  return Array.from({ length: count }, (_, index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const center: Position = [
      LONGITUDE + (column - columns / 2) * spacing,
      LATITUDE + (row - rows / 2) * spacing,
    ];
    return { ...make(center, index), color: (column + 2 * row) % MARKED };
  });
}

/** The marked polygon is a degree across whatever the others' size, so that pixels can show its edits. */
export function polygons(count: number, sides: number, spacing: number): Dataset {
  const items = lattice(count - 1, spacing, (center) => ({
    rings: [regularRing(center, spacing * 0.48, sides)],
  }));
  items.push({ rings: [regularRing(MARKED_PLACE, 0.5, sides)], color: MARKED });
  return { kind: 'areas', items };
}

export const hexagons = (): Dataset => polygons(100_000, 6, 0.1);

/** Wavy paths at an altitude of 10 km, with the marked one above them. */
export function paths(count: number, vertices: number, spacing: number): Dataset {
  const wave = ([longitude, latitude]: Position, length: number, altitude: number): Position[] =>
    Array.from({ length: vertices }, (_, i) => {
      const along = i / (vertices - 1) - 0.5;
      return [longitude + along * length, latitude + 0.2 * length * Math.sin(along * 2 * Math.PI), altitude];
    });
  const items = lattice(count - 1, spacing, (center) => ({ rings: [wave(center, spacing * 0.9, 10_000)] }));
  items.push({ rings: [wave(MARKED_PLACE, 1, 40_000)], color: MARKED });
  return { kind: 'lines', items };
}

/** Cylinders and seven-sided prisms by turns, with floors and ceilings of many heights. */
export function airspaces(count: number): Dataset {
  const items = lattice(count - 1, 0.75, (center, index) => {
    const altitudes = [500 + (index % 7) * 500, 8000 + (index % 11) * 1000] as const;
    return index % 2
      ? { rings: [regularRing(center, 0.3, 7)], altitudes }
      : { rings: [[center]], radius: 24_000, altitudes };
  });
  items.push({ rings: [regularRing(MARKED_PLACE, 0.5, 7)], altitudes: [20_000, 30_000], color: MARKED });
  return { kind: 'volumes', items };
}
