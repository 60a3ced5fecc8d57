/** The grid zones of UTM and UPS, such as 32V, and their borders. */
import type { Position } from '@westerly/core';
import {
  BANDS,
  latitudesOfBand,
  longitudeNear,
  POLAR,
  zoneAt,
  type GridZone,
  type Span,
} from '@westerly/core/internal';
import { meridian, multiplesOf, parallel, type GridLine } from './grid.js';
import { overlapOf } from './region.js';

export interface Zone extends Span {
  readonly name: string;
  readonly plane: GridZone;
}

/** Degrees. Every border, Norway's and Svalbard's too, is on a multiple of this. */
const COLUMN = 3;

function zonesOfBand(band: string): Zone[] {
  const [south, north] = latitudesOfBand(band);
  const zones: Zone[] = [];
  for (const longitude of multiplesOf(COLUMN, -180, 180)) {
    const plane = zoneAt([longitude + COLUMN / 2, (south + north) / 2]);
    const west = zones.at(-1)?.plane.zone === plane.zone ? (zones.pop() as Zone).west : longitude;
    zones.push({ name: `${plane.zone}${band}`, plane, west, south, east: longitude + COLUMN, north });
  }
  return zones;
}

function polarZone(name: string, north: boolean, west: number): Zone {
  const latitudes = north ? { south: 84, north: 90 } : { south: -90, north: -80 };
  return { name, plane: { zone: POLAR, north }, west, east: west + 180, ...latitudes };
}

let allZones: Zone[] | undefined;

/** The zones that meet a span, each with the parts that do. The parts' longitudes are the zone's own. */
export function zonesIn(span: Span): { zone: Zone; part: Span }[] {
  allZones ??= [
    polarZone('A', false, -180),
    polarZone('B', false, 0),
    ...[...BANDS].flatMap(zonesOfBand),
    polarZone('Y', true, -180),
    polarZone('Z', true, 0),
  ];
  const turns = [-360, 0, 360].map((turn) => ({ ...span, west: span.west + turn, east: span.east + turn }));
  const found = [];
  for (const zone of allZones) {
    for (const turned of turns) {
      const part = overlapOf(zone, turned);
      if (part) found.push({ zone, part });
    }
  }
  return found;
}

export function spanContains({ west, south, east, north }: Span, [given, latitude]: Position): boolean {
  const longitude = longitudeNear(given, (west + east) / 2);
  return longitude >= west && longitude <= east && latitude >= south && latitude <= north;
}

/** The borders within a span. With `named`, they are labelled by the zone to their east or the band to their north. */
export function bordersIn(span: Span, named: boolean): GridLine[] {
  const labelled = (text: string | undefined): Pick<GridLine, 'major' | 'label'> => ({
    major: true,
    label: named && text ? { key: text, text } : undefined,
  });
  /** By longitude: the stretches of border, with those that follow one another joined. */
  const stretches = new Map<number, { south: number; north: number }[]>();
  for (const { zone, part } of zonesIn(span)) {
    if (part.west !== zone.west) continue;
    const list = stretches.get(zone.west) ?? [];
    const last = list.at(-1);
    if (last?.north === part.south) last.north = part.north;
    else list.push({ south: part.south, north: part.north });
    stretches.set(zone.west, list);
  }
  const meridians = [...stretches].flatMap(([longitude, list]) =>
    list.map(({ south, north }) => ({
      ...meridian(longitude, south, north),
      ...labelled(longitude % 6 === 0 ? `${longitude / 6 + 31}` : undefined),
    })),
  );
  const parallels = [...BANDS, undefined].flatMap((band) => {
    const latitude = band ? latitudesOfBand(band)[0] : 84;
    if (latitude < span.south || latitude > span.north) return [];
    return { ...parallel(latitude, span.west, span.east), ...labelled(band) };
  });
  return [...meridians, ...parallels];
}
