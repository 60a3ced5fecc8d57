import { RenderableLayer } from '@westerly/core';
import { Cluster, FeatureLayer, Graticule } from '@westerly/shapes';
import { Legend } from '@westerly/widgets';
import { airportShapes, ROUTE_CREDIT } from '../data/united-states-shapes.ts';
import type { Scene } from '../scene.ts';
import { dropDown, element } from '../shell/dom.ts';

export const scene: Scene = {
  title: 'Airports',
  group: 'show',
  order: 2,
  hint: '3,376 airports, clustered, labelled and sized by their flights. Click a cluster to open it.',
  touchHint: '3,376 airports, clustered, labelled and sized by their flights. Tap a cluster to open it.',
  credits: [ROUTE_CREDIT],
  async show(wwd, page) {
    await wwd.goTo({ center: [-104, 40], range: 1.1e6, tilt: 30 });
    const graticule = wwd.layers.add(new RenderableLayer({ name: 'Graticule' })).add(new Graticule());
    const airports = new FeatureLayer({
      name: 'Airports',
      style: {
        size: { by: 'flights', breaks: [1, 10_000, 100_000], ramp: [8, 12, 16, 22] },
        interiorColor: { by: 'flights', breaks: [1], ramp: ['#6b7785', '#ff8c1a'] },
      },
      cluster: { distance: 44 },
      label: 'name',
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
