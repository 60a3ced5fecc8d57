import countriesUrl from '@data/world-atlas/countries-10m.json?url';
import { interpolate, type Position } from '@westerly/core';
import type { FeatureCollection, MultiPolygon, Polygon } from 'geojson';
import { feature } from 'topojson-client';
import type { Topology } from 'topojson-specification';
import { loadJson } from '../../apps/sandbox/src/data/tables.ts';
import { loadCounties, loadRoutes } from '../../apps/sandbox/src/data/united-states.ts';
import { MARKED, type Dataset, type Item } from './dataset.ts';

const ROUTE_SEGMENTS = 10;

/** Quantizing has shrunk a few islands to a point or a line, which some peers refuse. */
function areasOf(polygons: readonly Position[][][], color: number): Item[] {
  const encloses = (ring: readonly Position[]): boolean => new Set(ring.map(String)).size >= 3;
  return polygons
    .filter(([outer]) => encloses(outer))
    .map((rings) => ({ rings: rings.filter(encloses), color }));
}

export async function counties(): Promise<Dataset> {
  const all = await loadCounties();
  const marked = all.filter(({ name, state }) => name === 'Cherry' && state === 'Nebraska');
  const items = all
    .filter((county) => !marked.includes(county))
    .flatMap(({ polygons, unemployment = 0 }) =>
      areasOf(polygons, Math.min(Math.floor(unemployment * 25), MARKED - 1)),
    );
  return { kind: 'areas', outlines: true, items: [...items, ...areasOf(marked[0].polygons, MARKED)] };
}

export async function countries(): Promise<Dataset> {
  const topology = await loadJson<Topology>(countriesUrl);
  const { features } = feature(topology, topology.objects.countries) as FeatureCollection<
    Polygon | MultiPolygon
  >;
  const items = features.flatMap(({ geometry }, index) => {
    const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
    return areasOf(polygons as unknown as Position[][][], index % MARKED);
  });
  return { kind: 'areas', outlines: true, items };
}

function arch(from: Position, to: Position, peak: number): Position[] {
  return Array.from({ length: ROUTE_SEGMENTS + 1 }, (_, i) => {
    const [longitude, latitude] = interpolate(from, to, i / ROUTE_SEGMENTS);
    return [longitude, latitude, 10_000 + peak * Math.sin((Math.PI * i) / ROUTE_SEGMENTS)];
  });
}

export async function routes(): Promise<Dataset> {
  const all = await loadRoutes();
  const marked = all.findIndex(
    ({ origin, destination }) => origin.code === 'SEA' && destination.code === 'MSP',
  );
  all.push(...all.splice(marked, 1));
  const items = all.map(({ origin, destination }, index) => {
    const isMarked = index === all.length - 1;
    // The marked route flies above the rest, so that none hides it.
    const positions = arch(origin.position, destination.position, isMarked ? 120_000 : 60_000);
    return { rings: [positions], color: isMarked ? MARKED : index % MARKED };
  });
  return { kind: 'lines', items };
}
