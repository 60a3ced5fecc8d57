import {
  boundingSector,
  RetainedRenderable,
  sectorsIntersect,
  toCartesian,
  type DrawContext,
  type LabelStyle,
  type Position,
  type Sector,
  type View,
} from '@westerly/core';
import { SurfacePolygon } from '@westerly/shapes';
import type { FeatureCollection, MultiPolygon, Polygon } from 'geojson';
import { feature } from 'topojson-client';
import type { Topology } from 'topojson-specification';

type Kind = 'countries' | 'states' | 'oceans';

export interface MapName {
  readonly text: string;
  readonly kind: Kind;
  /** Round what is named. */
  readonly sector: Sector;
  place(): Position | undefined;
}

const METRES_PER_DEGREE = 111_000;
const HALO = '#f6f3ebcc';

const STYLES: Record<Kind, Omit<LabelStyle, 'text'>> = {
  countries: { font: '600 12px system-ui, sans-serif', color: '#5d5560', outlineColor: HALO },
  states: { font: '11px system-ui, sans-serif', color: '#756c70', outlineColor: HALO },
  oceans: { font: 'italic 13px Georgia, serif', color: '#41708f', outlineColor: 'transparent' },
};

/** Pixels across a place, for each letter of its name, from which the name shows. */
const ROOM_PER_LETTER: Record<Kind, number> = { countries: 7, states: 10, oceans: 9 };
/** Pixels across a place beyond which its name is of no help. */
const WIDEST = 4000;
/** Names would crowd along the horizon, so ground that faces the eye less than this has none. */
const LEAST_FACING = 0.3;

const OCEANS: [text: string, longitude: number, latitude: number][] = [
  ['North Atlantic\nOcean', -42, 30],
  ['South Atlantic\nOcean', -16, -27],
  ['North Pacific\nOcean', -160, 30],
  ['South Pacific\nOcean', -125, -28],
  ['Indian Ocean', 78, -20],
];

export const OCEAN_NAMES = OCEANS.map(([text, longitude, latitude]): MapName => {
  const sector: Sector = [longitude - 15, latitude - 15, longitude + 15, latitude + 15];
  return { text, kind: 'oceans', sector, place: () => [longitude, latitude] };
});

/** Metres along the side of a square that is about as large. */
function sizeOf([west, south, east, north]: Sector): number {
  const width = east - west + (east < west ? 360 : 0);
  const squeeze = Math.cos(((south + north) * Math.PI) / 360);
  return METRES_PER_DEGREE * Math.sqrt(width * squeeze * (north - south));
}

/** Each is named on its largest part. */
export function namesOf(topology: Topology, kind: 'countries' | 'states'): MapName[] {
  const places = feature(topology, topology.objects[kind]) as FeatureCollection<Polygon | MultiPolygon>;
  return places.features.map(({ geometry, properties }) => {
    const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
    const { boundaries, sector } = (polygons as unknown as Position[][][])
      .map((rings) => ({ boundaries: rings, sector: boundingSector(rings[0]) as Sector }))
      .reduce((largest, part) => (sizeOf(part.sector) > sizeOf(largest.sector) ? part : largest));
    // Most names never show, so a place is found only when it is needed.
    let position: Position | undefined;
    const place = (): Position | undefined => (position ??= new SurfacePolygon({ boundaries }).labelPosition);
    return { text: String(properties?.name).replace(' of America', ''), kind, sector, place };
  });
}

/** From 1 where the ground faces the eye to 0 at the horizon. A sphere is close enough. */
function facing(position: Position, eye: Position): number {
  const ground = toCartesian(position);
  const toEye = toCartesian(eye).map((metres, axis) => metres - ground[axis]);
  const upward = toEye.reduce((sum, metres, axis) => sum + metres * ground[axis], 0);
  return upward / Math.hypot(...toEye) / Math.hypot(...ground);
}

function placeIn(view: View, { text, kind, sector, place }: MapName): Position | undefined {
  if (!view.visibleSector || !sectorsIntersect(view.visibleSector, sector)) return undefined;
  const pixels = sizeOf(sector) / view.metresPerPixel([sector[0], (sector[1] + sector[3]) / 2]);
  const needed = ROOM_PER_LETTER[kind] * Math.max(text.length, 6);
  const position = pixels > needed && pixels < WIDEST ? place() : undefined;
  return position && facing(position, view.eyePosition) > LEAST_FACING ? position : undefined;
}

/** Shows each name while its place is large enough on the screen. */
export class MapNames extends RetainedRenderable {
  readonly #names: readonly MapName[];

  constructor(names: readonly MapName[]) {
    super();
    this.#names = names;
  }

  render(dc: DrawContext): void {
    for (const name of this.#names)
      dc.drawLabel({
        ...STYLES[name.kind],
        text: name.text,
        position: ({ view }) => placeIn(view, name),
        priority: sizeOf(name.sector),
      });
  }
}
