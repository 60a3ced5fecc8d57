import statesUrl from '@data/us-atlas/states-10m.json?url';
import fineUrl from '@data/world-atlas/countries-10m.json?url';
import coarseUrl from '@data/world-atlas/countries-110m.json?url';
import mediumUrl from '@data/world-atlas/countries-50m.json?url';
import { boundingSector, type Position, type Sector } from '@westerly/core';
import { ShapeAttributes, SurfacePolygon, SurfacePolyline, type Shape } from '@westerly/shapes';
import type { FeatureCollection, MultiPolygon } from 'geojson';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import { loadJson } from '../data/tables.ts';
import { namesOf, OCEAN_NAMES, type MapName } from './names.ts';
import { loadWaters } from './waters.ts';

/** Natural Earth at 1:110, 1:50 and 1:10 million. */
export type Detail = 'coarse' | 'medium' | 'fine';

/** The world at one level of detail. */
export interface Outlines {
  readonly shapes: readonly Shape[];
  readonly names: readonly MapName[];
  /** Round each continent and island. Empty at the finest level, which has nothing finer to choose. */
  readonly landSectors: readonly Sector[];
}

const URLS: Record<Detail, string> = { coarse: coarseUrl, medium: mediumUrl, fine: fineUrl };

const SEA = new ShapeAttributes({ interiorColor: '#9cc3dc', outlineColor: '#5f8fb0', outlineWidth: 1 });
const RIVER = new ShapeAttributes({ outlineColor: '#b3d0e2', outlineWidth: 1 });
const COUNTRY_BORDER = new ShapeAttributes({ outlineColor: '#a8949c', outlineWidth: 1.1 });
const STATE_BORDER = new ShapeAttributes({ outlineColor: '#cbbfbc', outlineWidth: 1 });

const WHOLE_GLOBE: Position[] = [
  [-180, -90],
  [180, -90],
  [180, 90],
  [-180, 90],
];

function linesOf(lines: Position[][], attributes: ShapeAttributes): Shape[] {
  return lines.map((positions) => new SurfacePolyline({ positions, pathType: 'linear', attributes }));
}

function bordersOf(topology: Topology, name: string, attributes: ShapeAttributes): Shape[] {
  const shared = mesh(topology, topology.objects[name] as GeometryCollection, (one, other) => one !== other);
  return linesOf(shared.coordinates as unknown as Position[][], attributes);
}

function coastsOf(world: Topology): Position[][] {
  const { features } = feature(world, world.objects.land) as FeatureCollection<MultiPolygon>;
  return features.flatMap(({ geometry }) => geometry.coordinates.flat()) as unknown as Position[][];
}

async function buildOutlines(detail: Detail): Promise<Outlines> {
  const [world, states, { lakes, rivers }] = await Promise.all([
    loadJson<Topology>(URLS[detail]),
    detail === 'coarse' ? undefined : loadJson<Topology>(statesUrl),
    loadWaters(detail === 'coarse' ? 'coarse' : 'medium'),
  ]);
  const coasts = coastsOf(world);
  // The land is a hole in the sea, so that a terrain's shading shows on it, and inland tiles need no painting.
  const sea = new SurfacePolygon({
    boundaries: [WHOLE_GLOBE, ...coasts],
    pathType: 'linear',
    attributes: SEA,
  });
  return {
    shapes: [
      // From close by, rivers at this scale would be kilometres out of place.
      ...(detail === 'medium' ? linesOf(rivers, RIVER) : []),
      ...(states ? bordersOf(states, 'states', STATE_BORDER) : []),
      ...lakes.map((boundaries) => new SurfacePolygon({ boundaries, pathType: 'linear', attributes: SEA })),
      ...bordersOf(world, 'countries', COUNTRY_BORDER),
      sea,
    ],
    names:
      detail === 'fine'
        ? (await loadOutlines('medium')).names
        : [...OCEAN_NAMES, ...namesOf(world, 'countries'), ...(states ? namesOf(states, 'states') : [])],
    landSectors: detail === 'fine' ? [] : coasts.map((coast) => boundingSector(coast) as Sector),
  };
}

/** Kept from scene to scene: shapes can be used again in another window. */
const loaded = new Map<Detail, Promise<Outlines>>();

export function loadOutlines(detail: Detail): Promise<Outlines> {
  const outlines = loaded.get(detail) ?? buildOutlines(detail);
  loaded.set(detail, outlines);
  outlines.catch(() => loaded.delete(detail));
  return outlines;
}
