import { RenderableLayer } from '@westerly/core';
import { Path, SurfacePolygon } from '@westerly/shapes';
import { interpolateYlOrRd } from 'd3-scale-chromatic';
import {
  COUNTY_CREDIT,
  loadCounties,
  loadRoutes,
  ROUTE_CREDIT,
  type County,
  type Route,
} from '../data/united-states.ts';
import type { Scene } from '../scene.ts';
import { legend } from '../shell/legend.ts';

const HIGHEST_RATE = 0.2;
/** Metres. */
const CRUISING_ALTITUDE = 11_000;

function countyShapes({ name, state, unemployment, polygons }: County): SurfacePolygon[] {
  return polygons.map(
    (boundaries) =>
      new SurfacePolygon({
        boundaries,
        attributes: {
          interiorColor:
            unemployment === undefined ? '#9aa3ad' : interpolateYlOrRd(unemployment / HIGHEST_RATE),
          interiorOpacity: 0.92,
          outlineColor: '#5a2a1466',
        },
        properties: {
          county: name,
          state,
          unemployment: unemployment === undefined ? 'no data' : `${(100 * unemployment).toFixed(1)}%`,
        },
      }),
  );
}

function routeShape({ origin, destination, flights }: Route): Path {
  const busyness = Math.min(flights / 8000, 1);
  return new Path({
    positions: [origin, destination].map(({ position }) => [position[0], position[1], CRUISING_ALTITUDE]),
    pathType: 'greatCircle',
    // The routes lie so close together that a wider reach would leave no county to point at.
    outlinePickWidth: 1 + 5 * busyness,
    attributes: {
      outlineColor: '#0b2a6b',
      outlineOpacity: 0.035 + 0.45 * busyness ** 1.5,
      outlineWidth: 1 + 0.6 * busyness,
    },
    highlightAttributes: { outlineColor: '#00e0ff', outlineOpacity: 1, outlineWidth: 3.5 },
    properties: {
      from: `${origin.name} (${origin.code})`,
      to: `${destination.name} (${destination.code})`,
      flights,
    },
  });
}

export const scene: Scene = {
  title: 'Counties and flights',
  order: 1,
  hint: 'Every US county, coloured by unemployment, under 5,366 flight routes. Point at one to highlight it, and click for its data.',
  credits: [COUNTY_CREDIT, ROUTE_CREDIT],
  async show(wwd, page) {
    await wwd.goTo({ center: [-96, 38], range: 4.3e6, tilt: 12 });
    const [counties, routes] = await Promise.all([loadCounties(), loadRoutes()]);
    wwd.layers.add(new RenderableLayer({ name: 'Counties' })).addAll(counties.flatMap(countyShapes));
    // On a small screen the routes lie closer together, and would blot out the counties.
    const opacity = Math.min(wwd.view.width / 1000, 1);
    wwd.layers
      .add(new RenderableLayer({ name: 'Flight routes', opacity }))
      .addAll(routes.sort((a, b) => a.flights - b.flights).map(routeShape));
    page.overlay.append(legend('Unemployment', interpolateYlOrRd, ['0%', '10%', '20%']));
  },
};
