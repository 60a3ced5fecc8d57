import { Grid, type WorldWindow } from '@westerly/core';

export const TERRAIN_CREDIT = {
  text: 'Terrain: Mapzen, USGS, NOAA and others',
  href: 'https://github.com/tilezen/joerd/blob/master/docs/attribution.md',
};

const TERRAIN_TILES = 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png';

/** Real heights, beside the scene's own, until `signal` aborts. The finer of the two wins. */
export async function showOnlineTerrain(
  wwd: WorldWindow,
  signal: AbortSignal,
  failed: () => void,
): Promise<void> {
  // The tiles include the sea bed, but the imagery shows the sea's surface.
  const options = { encoding: 'terrarium', maxZoom: 14, bathymetry: false } as const;
  const online = await import('@westerly/sources')
    .then(({ openTerrain }) => openTerrain(TERRAIN_TILES, options))
    .catch(() => undefined);
  if (signal.aborted) return;
  if (!online) return failed();

  const { terrain, hillshade } = wwd;
  wwd.terrain = [...[terrain].flat().filter((source) => source instanceof Grid), online];
  wwd.hillshade = true;
  const stopListening = wwd.on('error', ({ source }) => source === online && failed());
  signal.addEventListener('abort', () => {
    stopListening();
    if (!wwd.destroyed) Object.assign(wwd, { hillshade, terrain });
  });
}
