import { unionOfSectors, type Sector } from './sector.js';

/** The volume that a shape stays within. Altitudes are metres above the ellipsoid. */
export interface Extent {
  readonly sector: Sector;
  readonly minAltitude: number;
  readonly maxAltitude: number;
}

export function unionOfExtents(extents: readonly Extent[]): Extent | undefined {
  const sector = unionOfSectors(extents.map((extent) => extent.sector));
  return (
    sector && {
      sector,
      minAltitude: extents.reduce((least, extent) => Math.min(least, extent.minAltitude), Infinity),
      maxAltitude: extents.reduce((most, extent) => Math.max(most, extent.maxAltitude), -Infinity),
    }
  );
}
