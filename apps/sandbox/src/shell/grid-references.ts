import type { Position } from '@westerly/core';
import proj4 from 'proj4';

const BANDS = 'CDEFGHJKLMNPQRSTUVWX';
const LETTERS = 'ABCDEFGHJKLMNPQRSTUVWXYZ';
const POLAR_COLUMNS = 'ABCFGHJKLPQRSTUXYZ';
/** Metres along the side of a lettered square. */
const SQUARE = 100_000;

interface GridPoint {
  /** Undefined near the poles, where the polar stereographic grid (UPS) takes over. */
  readonly zone: number | undefined;
  readonly north: boolean;
  readonly easting: number;
  readonly northing: number;
}

function zoneAt([longitude, latitude]: Position): number | undefined {
  if (latitude < -80 || latitude >= 84) return undefined;
  // Norway and Svalbard have zones of their own shapes.
  if (latitude >= 56 && latitude < 64 && longitude >= 3 && longitude < 6) return 32;
  if (latitude >= 72 && longitude >= 0 && longitude < 42) return 31 + 2 * Math.floor((longitude + 3) / 12);
  return (Math.floor((longitude + 180) / 6) % 60) + 1;
}

function project(position: Position): GridPoint {
  const [zone, north] = [zoneAt(position), position[1] >= 0];
  const projection = zone
    ? `+proj=utm +zone=${zone}${north ? '' : ' +south'}`
    : `+proj=stere +lat_0=${north ? 90 : -90} +lon_0=0 +k=0.994 +x_0=2000000 +y_0=2000000`;
  const [easting, northing] = proj4(`${projection} +datum=WGS84`).forward([position[0], position[1]]);
  return { zone, north, easting, northing };
}

/** To the nearest metre. The hemisphere is spelled out, because N and S are also latitude bands. */
export function utm(position: Position): string {
  const { zone, north, easting, northing } = project(position);
  return `${zone ?? 'UPS'} ${north ? 'north' : 'south'} ${Math.round(easting)} E ${Math.round(northing)} N`;
}

/** The square metre that holds a position. */
export function mgrs(position: Position): string {
  const { zone, north, easting, northing } = project(position);
  const [column, row] = [easting, northing].map((metres) => Math.floor(metres / SQUARE));
  const digits = [easting, northing]
    .map((metres) => `${Math.floor(metres % SQUARE)}`.padStart(5, '0'))
    .join(' ');
  if (!zone) {
    const half = (north ? 'YZ' : 'AB')[column < 20 ? 0 : 1];
    return `${half} ${POLAR_COLUMNS.at(column - 20)}${LETTERS[row - (north ? 13 : 8)]} ${digits}`;
  }
  const band = BANDS[Math.min(Math.floor(position[1] / 8) + 10, BANDS.length - 1)];
  const square = LETTERS[8 * ((zone - 1) % 3) + column - 1] + LETTERS[(row + (zone % 2 ? 0 : 5)) % 20];
  return `${`${zone}`.padStart(2, '0')}${band} ${square} ${digits}`;
}
