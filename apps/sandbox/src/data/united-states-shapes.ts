import { Path, Placemark, SurfacePolygon } from '@westerly/shapes';
import { loadAirports, loadCounties, loadRoutes } from './united-states.ts';

export { COUNTY_CREDIT, ROUTE_CREDIT } from './united-states.ts';

/** Metres. */
const CRUISING_ALTITUDE = 11_000;

/** The parts of a county share its properties, so that it counts once. */
export async function countyShapes(): Promise<SurfacePolygon[]> {
  return (await loadCounties()).flatMap(({ name, state, unemployment: share, polygons }) => {
    const properties = { county: name, state, 'unemployment (%)': share && Math.round(1000 * share) / 10 };
    return polygons.map((boundaries) => new SurfacePolygon({ boundaries, properties }));
  });
}

/** The busiest come last, and so lie on top. */
export async function routeShapes(): Promise<Path[]> {
  const routes = (await loadRoutes()).sort((a, b) => a.flights - b.flights);
  return routes.map(
    ({ origin, destination, flights }) =>
      new Path({
        positions: [origin, destination].map(({ position }) => [position[0], position[1], CRUISING_ALTITUDE]),
        pathType: 'greatCircle',
        // The routes lie so close together that a wider reach would leave no county to point at.
        outlinePickWidth: Math.min(1 + flights / 1600, 6),
        highlightAttributes: { outlineColor: '#00e0ff', outlineOpacity: 0.95, outlineWidth: 3.5 },
        properties: {
          from: `${origin.name} (${origin.code})`,
          to: `${destination.name} (${destination.code})`,
          flights,
        },
      }),
  );
}

/** `flights` counts the departures. */
export async function airportShapes(): Promise<Placemark[]> {
  const [airports, routes] = await Promise.all([loadAirports(), loadRoutes()]);
  const departures = new Map<string, number>();
  for (const { origin, flights } of routes)
    departures.set(origin.code, (departures.get(origin.code) ?? 0) + flights);
  return airports.map(
    ({ code, name, position }) =>
      new Placemark({ position, properties: { name, code, flights: departures.get(code) ?? 0 } }),
  );
}
