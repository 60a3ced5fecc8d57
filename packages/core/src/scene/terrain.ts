import { followedModels } from '../geo/elevation.js';
import { Globe } from '../geo/globe.js';
import type { Sector } from '../geo/sector.js';

export interface TerrainChange {
  readonly sector: Sector;
  /** False when only the drawn mesh changed, and the globe's elevations did not. */
  readonly elevations: boolean;
}

/** The ground of a window. A new terrain is a new object. */
export interface Terrain {
  readonly globe: Globe;
  /** The height of the mesh that is on screen, in metres above the ellipsoid. */
  drawnHeight(longitude: number, latitude: number): number;
  /** Where the ground has changed since this was last called. */
  takeChanges(): TerrainChange[];
}

/** A globe that always has the elevations of the current terrain. */
export function followTerrain(
  current: () => Terrain,
  onRead?: (longitude: number, latitude: number) => void,
): Globe {
  const globe = new Globe({
    elevation: {
      elevationAt(longitude, latitude) {
        onRead?.(longitude, latitude);
        return current().globe.elevation.elevationAt(longitude, latitude);
      },
      get range() {
        return current().globe.elevation.range;
      },
      get resolution() {
        return current().globe.elevation.resolution;
      },
      get sampleElevations() {
        const { elevation } = current().globe;
        return elevation.sampleElevations?.bind(elevation);
      },
    },
  });
  followedModels.set(globe.elevation, () => current().globe.elevation);
  return globe;
}
