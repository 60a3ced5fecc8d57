import { Grid, type WorldWindow } from '@westerly/core';
import { followTiles, type Block, type TileService } from './tiles.ts';

export const TERRAIN_CREDIT = {
  text: 'Terrain: Mapzen, USGS, NOAA and others',
  href: 'https://github.com/tilezen/joerd/blob/master/docs/attribution.md',
};

const TERRAIN_TILES: TileService = {
  finestLevel: 14,
  address: (level, column, row) =>
    `https://s3.amazonaws.com/elevation-tiles-prod/terrarium/${level}/${column}/${row}.png`,
};

function gridOf({ picture, sector, shareAt }: Block): Grid {
  const { width, height } = picture;
  const [, south, , north] = sector;
  const { data } = (picture.getContext('2d') as OffscreenCanvasRenderingContext2D).getImageData(
    0,
    0,
    width,
    height,
  );
  const values = new Float32Array(width * height);
  for (let row = 0; row < height; row++) {
    const from = Math.round((height - 1) * shareAt(north + ((south - north) * row) / (height - 1)));
    for (let column = 0; column < width; column++) {
      const at = 4 * (from * width + column);
      // The tiles include the sea bed, but the imagery shows the sea's surface.
      values[row * width + column] = Math.max(256 * data[at] + data[at + 1] + data[at + 2] / 256 - 32_768, 0);
    }
  }
  return new Grid({ sector, width, height, values });
}

/** Real heights round the view, beside the scene's own, until `signal` aborts. The finer of the two wins. */
export function showOnlineTerrain(wwd: WorldWindow, signal: AbortSignal, failed: () => void): void {
  const { terrain, hillshade } = wwd;
  const own = [terrain].flat().filter((source) => source instanceof Grid);
  wwd.hillshade = true;
  signal.addEventListener('abort', () => {
    if (!wwd.destroyed) Object.assign(wwd, { hillshade, terrain });
  });
  followTiles(wwd, TERRAIN_TILES, signal, {
    failed,
    loaded: (blocks) => (wwd.terrain = [...own, ...blocks.map(gridOf)]),
  });
}
