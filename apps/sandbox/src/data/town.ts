/** An invented town on a hillside, with a square and a tower in its middle. */
import type { Building, Rgb, Site } from './tileset.ts';

const SIZE = 1024;
/** Metres from one street to the next, and across a street. Both are whole cells of the finest tiles. */
const BLOCK = 96;
const STREET = 16;
const TOWN_RADIUS = 340;
const LOT_OFFSETS = [-20, 20];

const ROOFS: readonly Rgb[] = [
  [214, 204, 188],
  [196, 148, 122],
  [226, 219, 208],
  [170, 176, 184],
  [205, 180, 146],
];

/** From 0 to 1, and always the same for the same place. */
function chance(east: number, north: number, salt = 0): number {
  const wave = Math.sin(east * 12.9 + north * 78.2 + salt * 37.7) * 43_758.5;
  return wave - Math.floor(wave);
}

function heightAt(east: number, north: number): number {
  const hill = 70 * Math.exp(-((east + 260) ** 2 + (north - 300) ** 2) / 260 ** 2);
  return 30 + hill + 0.02 * north + 3 * Math.sin(east / 70) * Math.cos(north / 90);
}

/** The middle of the block that holds a place, along one axis. */
const blockOf = (metres: number): number => Math.round(metres / BLOCK) * BLOCK;

function colorAt(east: number, north: number): Rgb {
  const blockEast = blockOf(east);
  const blockNorth = blockOf(north);
  if (Math.hypot(blockEast, blockNorth) > TOWN_RADIUS) {
    const crop = chance(blockEast, blockNorth);
    return [92 + 44 * crop, 124 + 18 * crop, 76 + 8 * crop];
  }
  const fromMiddle = Math.max(Math.abs(east - blockEast), Math.abs(north - blockNorth));
  if (fromMiddle > (BLOCK - STREET) / 2) return [78, 82, 90];
  return blockEast === 0 && blockNorth === 0 ? [186, 178, 164] : [122, 140, 108];
}

function buildings(): Building[] {
  const all: Building[] = [
    { east: 16, north: 16, width: 14, depth: 14, roof: heightAt(16, 16) + 64, color: ROOFS[2] },
  ];
  const middles = [-3, -2, -1, 0, 1, 2, 3].map((block) => block * BLOCK);
  const lots = middles.flatMap((middle) => LOT_OFFSETS.map((offset) => middle + offset));
  for (const east of lots) {
    for (const north of lots) {
      const fromSquare = Math.hypot(blockOf(east), blockOf(north));
      if (fromSquare === 0 || fromSquare > TOWN_RADIUS || chance(east, north) < 0.18) continue;
      const tallest = 34 * (1 - fromSquare / (1.3 * TOWN_RADIUS));
      all.push({
        east,
        north,
        width: 20 + 12 * chance(east, north, 1),
        depth: 20 + 12 * chance(east, north, 2),
        roof: heightAt(east, north) + 8 + tallest * chance(east, north, 3),
        color: ROOFS[Math.floor(ROOFS.length * chance(east, north, 4))],
      });
    }
  }
  return all;
}

export const TOWN: Site = {
  center: [11.6, 44.8],
  size: SIZE,
  levels: 3,
  cells: 32,
  heightAt,
  colorAt,
  buildings: buildings(),
};
