import { destination, distanceBetween, type Grid, type Position, type WorldWindow } from '@westerly/core';
import { read } from '@westerly/formats';
import { bundlesOf, type Bundle } from '../files/bundles.ts';
import '../files/files.css';
import { acceptDrops } from '../files/opener.ts';
import type { Page } from '../scene.ts';
import { element } from '../shell/dom.ts';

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
  const fail = (name: string, error: unknown): void => page.say(`${name}: ${(error as Error).message}`);
  let latest: Bundle | undefined;

  async function load(bundle: Bundle): Promise<void> {
    latest = bundle;
    page.say(`Reading ${bundle.name}…`);
    const [grid] = (await read(bundle.files, { terrain: true, signal: page.signal })).grids;
    if (latest !== bundle || page.signal.aborted) return;
    if (!grid) throw new Error('There are no heights in it. Try a GeoTIFF, an Esri grid or an SRTM tile.');
    page.say('');
    Object.assign(wwd, { terrain: grid, hillshade: true });
    const island = [...wwd.layers].find(({ name }) => name === 'Island');
    if (island) wwd.layers.remove(island);
    await show(siteOf(grid));
  }

  function open([bundle]: readonly Bundle[]): void {
    if (bundle) load(bundle).catch((error: unknown) => fail(bundle.name, error));
  }

  const picker = element('input', { type: 'file', multiple: true, hidden: true });
  picker.onchange = () => {
    open(bundlesOf([...(picker.files ?? [])]));
    picker.value = '';
  };
  acceptDrops({ open }, { fail }, page.signal);
  page.controls.append(
    picker,
    element(
      'button',
      { className: 'files-open analysis-open', onclick: () => picker.click() },
      'Open or drop your own terrain',
    ),
  );
}
