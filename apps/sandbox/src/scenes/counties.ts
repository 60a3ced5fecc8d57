import { FeatureLayer } from '@westerly/shapes';
import { Legend } from '@westerly/widgets';
import { COUNTY_CREDIT, countyShapes, ROUTE_CREDIT, routeShapes } from '../data/united-states-shapes.ts';
import type { Scene } from '../scene.ts';

export const scene: Scene = {
  title: 'Counties and flights',
  group: 'show',
  order: 1,
  hint: 'Every US county, coloured by unemployment, under 5,366 flight routes. Point at one to highlight it, and click for its data.',
  touchHint: 'Every US county, coloured by unemployment, under 5,366 flight routes. Tap one for its data.',
  credits: [COUNTY_CREDIT, ROUTE_CREDIT],
  mapNames: false,
  async show(wwd, page) {
    await wwd.goTo({ center: [-96, 38], range: 4.3e6, tilt: 12 });
    const counties = wwd.layers.add(new FeatureLayer({ name: 'Counties' }));
    const interiorColor = { by: 'unemployment (%)', ramp: 'yellowOrangeRed', range: [0, 20] } as const;
    counties.style = { interiorColor, interiorOpacity: 0.92, outlineColor: '#5a2a1466' };
    // On a small screen the routes lie closer together, and would blot out the counties.
    const opacity = Math.min(wwd.view.width / 1000, 1);
    const routes = wwd.layers.add(new FeatureLayer({ name: 'Flight routes', opacity }));
    const outlineOpacity = { by: 'flights', ramp: [0.035, 0.09, 0.19, 0.33, 0.49], range: [0, 8e3] } as const;
    routes.style = { outlineColor: '#0b2a6b', outlineOpacity };
    const [areas, lines] = await Promise.all([countyShapes(), routeShapes()]);
    counties.addAll(areas);
    routes.addAll(lines);
    new Legend(wwd, { ...page.panel, sources: [{ source: counties, title: 'Unemployment, %' }] });
  },
};
