import birdsUrl from '@data/vega-datasets/data/bird-migration.csv?url';
import { RenderableLayer, type Position } from '@westerly/core';
import { DirectedPath, LabeledPath } from '@westerly/shapes';
import { interpolateSinebow } from 'd3-scale-chromatic';
import { loadWorldRelief, WORLD_RELIEF_CREDIT } from '../data/relief.ts';
import { loadTable } from '../data/tables.ts';
import type { Scene } from '../scene.ts';
import { checkbox, element } from '../shell/dom.ts';
import { legend } from '../shell/legend.ts';

const colorOfSeason = (shareOfYear: number): string => interpolateSinebow(0.62 - shareOfYear);

export const scene: Scene = {
  title: 'Bird migrations',
  order: 3,
  hint: 'A year in the life of ten species, coloured by date. Zoom in anywhere: arrows keep their spacing, and each name slides along to stay in sight.',
  credits: ['Migrations: La Sorte and Fink (2017), from eBird, through vega-datasets.', WORLD_RELIEF_CREDIT],
  async show(wwd, page) {
    const [rows, relief] = await Promise.all([loadTable(birdsUrl), loadWorldRelief()]);
    wwd.terrain = relief;
    await wwd.goTo({ center: [-72, 16], range: 8.5e6 });
    const tracks = wwd.layers.add(new RenderableLayer({ name: 'Migrations' }));
    const names = wwd.layers.add(new RenderableLayer({ name: 'Names' }));
    page.controls.append(element('h2', {}, 'Species'));

    [...new Set(rows.map(({ species }) => species))].forEach((species, index) => {
      const days = rows.filter((row) => row.species === species);
      const positions = days.map(({ lon, lat }): Position => [Number(lon), Number(lat)]);
      const track = new DirectedPath({
        positions,
        pathType: 'greatCircle',
        surfacePath: true,
        positionColors: days.map(({ day }) => colorOfSeason(Number(day) / 365)),
        arrowSpacing: 110,
        arrowLength: 4e5,
        maxScreenSize: 14,
        attributes: { outlineWidth: 2 },
        highlightAttributes: { outlineWidth: 5 },
      });
      track.properties = {
        species,
        days: days.length,
        distance: `${Math.round(track.getLength() / 1000).toLocaleString('en')} km`,
      };
      // Each name starts looking for room at another time of year.
      const start = Math.floor(((index * 3) % 10) * 0.1 * positions.length);
      const name = new LabeledPath({
        locations: [...positions.slice(start), ...positions.slice(0, start)],
        altitudeMode: 'clampToGround',
        annotation: { text: species, style: { font: '600 11px system-ui, sans-serif' } },
        delegateOwner: track,
      });
      tracks.add(track);
      names.add(name);
      page.controls.append(checkbox(species, true, (shown) => (track.visible = name.visible = shown)));
    });
    page.overlay.append(legend('Time of year', colorOfSeason, ['Jan', 'Apr', 'Jul', 'Oct', 'Jan']));
  },
};
