import { RenderableLayer } from '@westerly/core';
import { Cluster, FeatureLayer, Graticule } from '@westerly/shapes';
import { Legend } from '@westerly/widgets';
import { airportShapes, ROUTE_CREDIT } from '../data/united-states-shapes.ts';
import type { Scene } from '../scene.ts';
import { dropDown, element } from '../shell/dom.ts';

const DARK_TEXT = { font: '11px system-ui, sans-serif', color: '#1d2b45', outlineColor: '#ffffffd9' };

export const scene: Scene = {
  title: 'Airports',
  group: 'show',
  order: 2,
  hint: '3,376 airports, clustered, labelled and sized by their flights. Click a cluster to open it.',
  touchHint: '3,376 airports, clustered, labelled and sized by their flights. Tap a cluster to open it.',
  credits: [ROUTE_CREDIT],
  async show(wwd, page) {
    await wwd.goTo({ center: [-75, 40.2], range: 4.4e5, tilt: 25 });
    const graticule = new Graticule({ color: '#41708f59', labelStyle: { ...DARK_TEXT, color: '#41708f' } });
    wwd.layers.add(new RenderableLayer({ name: 'Graticule' })).add(graticule);
    const airports = new FeatureLayer({
      name: 'Airports',
      style: {
        size: { by: 'flights', breaks: [1000, 10_000, 100_000], ramp: [8, 12, 16, 22] },
        interiorColor: '#f2790f',
      },
      cluster: { distance: 36 },
      label: 'name',
      labelStyle: DARK_TEXT,
      labelPriority: 'flights',
    });
    wwd.layers.add(airports).addAll(await airportShapes());
    new Legend(wwd, { ...page.panel, sources: [{ source: airports, title: 'Departures in 2008' }] });
    wwd.on('click', ({ topObject }) => {
      if (topObject instanceof Cluster) void wwd.goTo(topObject, { duration: 1 });
    });
    const grids = dropDown({ degrees: 'Degrees', utm: 'UTM', mgrs: 'MGRS' }, graticule.type, (type) => {
      graticule.type = type;
    });
    page.controls.append(element('label', {}, 'Graticule', grids));
  },
};
