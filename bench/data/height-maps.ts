import type { Globe } from '@westerly/core';
import { CustomHeightmapTerrainProvider, type TerrainProvider } from 'cesium';

const SAMPLES = 65;

/** Cesium's own way to draw a globe's elevations: every tile has all its samples. */
export function heightMapsOf(globe: Globe): TerrainProvider {
  return new CustomHeightmapTerrainProvider({
    width: SAMPLES,
    height: SAMPLES,
    callback(x, y, level) {
      const size = 180 / 2 ** level;
      const heights = new Float32Array(SAMPLES * SAMPLES);
      for (let row = 0; row < SAMPLES; row++) {
        const latitude = 90 - size * (y + row / (SAMPLES - 1));
        for (let column = 0; column < SAMPLES; column++) {
          const longitude = size * (x + column / (SAMPLES - 1)) - 180;
          heights[row * SAMPLES + column] = globe.getElevation([longitude, latitude]);
        }
      }
      return heights;
    },
  });
}
