import { destination, Grid, RenderableLayer, type Position, type WorldWindow } from '@westerly/core';
import { SurfaceImage } from '@westerly/shapes';
import heightsUrl from './island-heights.bin?url';
import pictureUrl from './island.webp?url';
import { load } from './tables.ts';

export const ISLAND_CREDIT = 'The island is made up: a simulation of rivers cut its valleys.';

/** Open water in the Tasman Sea. */
const CENTER: Position = [160, -42];
/** Metres from the middle to each edge. `tools/island` makes the heights and the picture. */
const REACH = 6000;

/** Metres east and north of the island's middle, and above the sea. */
export function onIsland(east: number, north: number, altitude?: number): Position {
  const [longitude, latitude] = destination(destination(CENTER, 90, east), 0, north);
  return altitude === undefined ? [longitude, latitude] : [longitude, latitude, altitude];
}

async function loadHeights(): Promise<Grid> {
  const decimetres = new Uint16Array(await (await load(heightsUrl)).arrayBuffer());
  const side = Math.sqrt(decimetres.length);
  const [north, east, south, west] = [0, 90, 180, 270].map((azimuth) => destination(CENTER, azimuth, REACH));
  return new Grid({
    sector: [west[0], south[1], east[0], north[1]],
    width: side,
    height: side,
    values: new Float32Array(decimetres).map((height) => height / 10),
  });
}

async function loadPicture(): Promise<ImageBitmap> {
  return createImageBitmap(await (await load(pictureUrl)).blob());
}

/** Makes a mountainous island, 10 km across and 1,400 m high, the terrain, and drapes its picture on it. */
export async function showIsland(wwd: WorldWindow): Promise<Grid> {
  const [grid, image] = await Promise.all([loadHeights(), loadPicture()]);
  wwd.terrain = grid;
  const layer = wwd.layers.add(new RenderableLayer({ name: 'Island', pickEnabled: false }));
  layer.add(new SurfaceImage({ image, sector: grid.sector }));
  return grid;
}
