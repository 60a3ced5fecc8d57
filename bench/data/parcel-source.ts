/** Where the made-up parcels are. They fill one tile of `ROOT.z`, about 245 km square, and number 26,214,400. */
export const ROOT = { z: 7, x: 29, y: 49 };
export const MAX_ZOOM = 13;
/** Along a tile's side. Coarser levels have as many, each of which stands for a block of parcels. */
export const PARCELS_ACROSS = 80;
export const PARCELS = 'parcels';
export const PARCEL_PATH = '/parcels';

const longitudeAt = (x: number): number => (360 * x) / 2 ** ROOT.z - 180;
const latitudeAt = (y: number): number =>
  (Math.atan(Math.sinh(Math.PI * (1 - (2 * y) / 2 ** ROOT.z))) * 180) / Math.PI;

export const PARCEL_SECTOR = [
  longitudeAt(ROOT.x),
  latitudeAt(ROOT.y + 1),
  longitudeAt(ROOT.x + 1),
  latitudeAt(ROOT.y),
] as const;

/** Shares of the root tile, east and south. It is on no tile's border. */
export const TOWN_SHARE = [0.457, 0.529] as const;
export const PARCEL_TOWN = [longitudeAt(ROOT.x + TOWN_SHARE[0]), latitudeAt(ROOT.y + TOWN_SHARE[1])] as const;
