import birdsUrl from '@data/vega-datasets/data/bird-migration.csv?url';
import { RenderableLayer, type Position } from '@westerly/core';
import { DirectedPath, LabeledPath, ScreenAnnotation, type FeatureLegend } from '@westerly/shapes';
import { Legend } from '@westerly/widgets';
import { loadTable } from '../data/tables.ts';
import type { Scene } from '../scene.ts';
import { checkbox, element } from '../shell/dom.ts';

/** Blue in January, green in April, and red in August. All are dark enough for a pale map. */
const colorOfSeason = (shareOfYear: number): string =>
  `hsl(${Math.round(590 - 360 * shareOfYear) % 360}, 90%, 36%)`;

const SEASONS: FeatureLegend = {
  type: 'ramp',
  attribute: 'outlineColor',
  by: 'day',
  gradient: Array.from({ length: 25 }, (_, i) => colorOfSeason(i / 24)),
  items: ['Jan', 'Apr', 'Jul', 'Oct', 'Jan'].map((label, i) => ({
    label,
    value: colorOfSeason(i / 4),
    place: i / 4,
  })),
};

export const scene: Scene = {
  title: 'Bird migrations',
  group: 'show',
  order: 3,
  hint: 'A year in the life of ten species, coloured by date. Point at a track for its name, or zoom in: the arrows keep their spacing, and names appear and slide along to stay in sight.',
  touchHint:
    'A year in the life of ten species, coloured by date. Tap a track for its name, or zoom in: the arrows keep their spacing, and names appear and slide along to stay in sight.',
  credits: ['Migrations: La Sorte and Fink (2017), from eBird, through vega-datasets.'],
  async show(wwd, page) {
    const rows = await loadTable(birdsUrl);
    await wwd.goTo({ center: [-76, 19], range: 9e6 });
    const tracks = wwd.layers.add(new RenderableLayer({ name: 'Migrations' }));
    const names = wwd.layers.add(new RenderableLayer({ name: 'Names, close up', maxActiveAltitude: 4e6 }));
    const readout = wwd.layers.add(new RenderableLayer({ pickEnabled: false })).add(new ScreenAnnotation());
    wwd.on('rollover', ({ topObject, point }) => {
      readout.text = topObject instanceof DirectedPath ? `${topObject.properties.species}` : '';
      readout.screenPoint = point;
    });
    // A click opens a popup in the same place.
    wwd.on('click', () => (readout.text = ''));
    page.controls.append(element('h2', {}, 'Species'));

    [...new Set(rows.map(({ species }) => species))].forEach((species, index) => {
      const days = rows.filter((row) => row.species === species);
      const positions = days.map(({ lon, lat }): Position => [Number(lon), Number(lat)]);
      const track = new DirectedPath({
        positions,
        pathType: 'greatCircle',
        surfacePath: true,
        positionColors: days.map(({ day }) => colorOfSeason(Number(day) / 365)),
        arrowSpacing: 150,
        arrowLength: 4e5,
        maxScreenSize: 11,
        attributes: { outlineWidth: 2 },
        highlightAttributes: { outlineWidth: 5 },
      });
      track.properties = { species, days: days.length };
      // Each name starts looking for room at another time of year.
      const start = Math.floor(((index * 3) % 10) * 0.1 * positions.length);
      const name = new LabeledPath({
        locations: [...positions.slice(start), ...positions.slice(0, start)],
        altitudeMode: 'clampToGround',
        annotation: {
          text: species,
          style: { font: '600 11px system-ui, sans-serif', color: 'white', backgroundColor: '#0d131dcc' },
        },
        delegateOwner: track,
      });
      tracks.add(track);
      names.add(name);
      page.controls.append(checkbox(species, true, (shown) => (track.visible = name.visible = shown)));
    });
    new Legend(wwd, { ...page.panel, sources: [{ source: { legend: [SEASONS] }, title: 'Time of year' }] });
  },
};
