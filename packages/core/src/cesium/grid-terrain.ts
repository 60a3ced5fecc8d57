import { CustomHeightmapTerrainProvider, type TerrainProvider } from 'cesium';
import { groundHeight, type Globe } from '../geo/globe.js';
import type { Sector } from '../geo/sector.js';
import { lerp } from '../util/math.js';

const SAMPLES = 65;

/** The ground of a tile in Cesium's geographic scheme. */
export function geographicTileSector(x: number, y: number, level: number): Sector {
  const size = 180 / 2 ** level;
  return [x * size - 180, 90 - (y + 1) * size, (x + 1) * size - 180, 90 - y * size];
}

/** Serves a globe's elevations to Cesium as height maps. */
export function gridTerrainProvider(globe: Globe): TerrainProvider {
  return new CustomHeightmapTerrainProvider({
    width: SAMPLES,
    height: SAMPLES,
    callback(x, y, level) {
      const [west, south, east, north] = geographicTileSector(x, y, level);
      const heights = new Float32Array(SAMPLES * SAMPLES);
      for (let row = 0; row < SAMPLES; row++) {
        const latitude = lerp(north, south, row / (SAMPLES - 1));
        for (let column = 0; column < SAMPLES; column++) {
          heights[row * SAMPLES + column] = groundHeight(
            globe,
            lerp(west, east, column / (SAMPLES - 1)),
            latitude,
          );
        }
      }
      return heights;
    },
  });
}
