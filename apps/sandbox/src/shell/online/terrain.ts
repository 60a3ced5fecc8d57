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

const online = new WeakSet<Grid>();

function gridsOf(wwd: WorldWindow): Grid[] {
  return [wwd.terrain].flat().filter((source) => source instanceof Grid);
}

/** The window's terrain without what the online option has added. */
export function ownTerrain(wwd: WorldWindow): Grid[] {
  return gridsOf(wwd).filter((grid) => !online.has(grid));
}

export function setOwnTerrain(wwd: WorldWindow, own: readonly Grid[]): void {
  combine(
    wwd,
    own,
    gridsOf(wwd).filter((grid) => online.has(grid)),
  );
}

function combine(wwd: WorldWindow, own: readonly Grid[], added: readonly Grid[]): void {
  wwd.terrain = own.length + added.length > 0 ? [...own, ...added] : undefined;
}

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
  const grid = new Grid({ sector, width, height, values });
  online.add(grid);
  return grid;
}

/** Real heights round the view, beside the scene's own, until `signal` aborts. The finer of the two wins. */
export function showOnlineTerrain(wwd: WorldWindow, signal: AbortSignal, failed: () => void): void {
  const { hillshade } = wwd;
  wwd.hillshade = true;
  signal.addEventListener('abort', () => {
    if (wwd.destroyed) return;
    combine(wwd, ownTerrain(wwd), []);
    wwd.hillshade = hillshade;
  });
  followTiles(wwd, TERRAIN_TILES, signal, {
    failed,
    loaded: (blocks) => combine(wwd, ownTerrain(wwd), blocks.map(gridOf)),
  });
}
