import { destination, distanceBetween, type Grid, type Position, type WorldWindow } from '@westerly/core';
import { FileDrop } from '@westerly/widgets';
import type { Page } from '../scene.ts';

/** A way to lay out a scene on any grid. */
export interface Site {
  /** Metres from its middle to its nearest edge. */
  readonly reach: number;
  /** The ground so many reaches east and north of the middle. Its altitude is its height. */
  at(east: number, north: number): readonly [number, number, number];
}

/** The whole of a grid. */
export function siteOf(grid: Grid): Site {
  const [west, south, east, north] = grid.sector;
  const middle: Position = [west + (east - west + (east < west ? 360 : 0)) / 2, (south + north) / 2];
  const reach = Math.min(
    distanceBetween(middle, [west, middle[1]]),
    distanceBetween(middle, [middle[0], north]),
  );
  return siteAround(grid, middle, reach);
}

export function siteAround(grid: Grid, middle: Position, reach: number): Site {
  return {
    reach,
    at(eastward, northward) {
      const [longitude, latitude] = destination(
        destination(middle, 90, eastward * reach),
        0,
        northward * reach,
      );
      return [longitude, latitude, grid.sample(longitude, latitude) || 0];
    },
  };
}

/** Lets the user drop or choose an elevation file. It becomes the terrain, and `show` lays the scene out on it. */
export function acceptTerrain(wwd: WorldWindow, page: Page, show: (site: Site) => unknown): void {
  const files = new FileDrop(wwd, {
    container: page.controls,
    dropTarget: document.body,
    grids: 'terrain',
    goTo: false,
    strings: { choose: 'Open or drop your own terrain' },
    // Only a file of shapes asks for a layer.
    layer() {
      throw new Error('There are no heights in it. Try a GeoTIFF, an Esri grid or an SRTM tile.');
    },
  });
  files.element.classList.add('analysis-open');
  files.on('open', ({ terrain: [grid] }) => {
    if (!grid) return;
    wwd.terrain = grid;
    const island = [...wwd.layers].find(({ name }) => name === 'Island');
    if (island) wwd.layers.remove(island);
    void show(siteOf(grid));
  });
}
