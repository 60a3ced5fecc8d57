import { checkInstance, checkObject, wrongType } from '../util/check.js';
import { GridElevations, type ElevationModel } from './elevation.js';
import { Grid } from './grid.js';
import { checkPosition, checkPositions, type AltitudeMode, type Position } from './position.js';

export interface GlobeOptions {
  /** Without it, the ground is the ellipsoid. Of several grids, the finest wins. */
  readonly elevation?: Grid | readonly Grid[] | ElevationModel;
}

/** The grids that a value stands for, or undefined if it is something else. */
export function asGrids(value: unknown): readonly Grid[] | undefined {
  const list: unknown[] = Array.isArray(value) ? value : [value];
  return list.every((item) => item instanceof Grid) ? list : undefined;
}

/**
 * The WGS84 ellipsoid with its ground heights. It needs no window and no DOM.
 *
 * @example
 * const elevation = new Grid({ sector: [8, 46, 9, 47], width: 2, height: 2, values: [400, 900, 400, 900] });
 * const slope = new LengthMeasurer({ positions: [[8, 46.5], [9, 46.5]], followTerrain: true });
 * slope.getLength(new Globe({ elevation })); // with no window; a window's own is `wwd.globe`
 */
export class Globe {
  readonly elevation: ElevationModel;

  constructor(options: GlobeOptions = {}) {
    const { elevation = [] } = checkObject('options', options);
    const grids = asGrids(elevation);
    if (!grids && typeof (elevation as ElevationModel | null)?.elevationAt !== 'function') {
      throw wrongType('elevation', 'a Grid, a list of grids or an ElevationModel', elevation);
    }
    this.elevation = grids ? new GridElevations(grids) : (elevation as ElevationModel);
  }

  /** The ground's height in metres above the ellipsoid, as known now; 0 where there is no data. */
  getElevation(position: Position): number {
    const [longitude, latitude] = checkPosition('position', position);
    return groundHeight(this, longitude, latitude);
  }

  /** The best heights that the terrain has, whatever a camera shows. */
  async sampleElevations(positions: readonly Position[]): Promise<number[]> {
    const checked = checkPositions('positions', positions);
    const heights = await this.elevation.sampleElevations?.(checked);
    return checked.map(([longitude, latitude], i) =>
      heights ? heights[i] || 0 : groundHeight(this, longitude, latitude),
    );
  }
}

/** `Globe.getElevation` without checks, for inner loops. */
export function groundHeight(globe: Globe, longitude: number, latitude: number): number {
  return globe.elevation.elevationAt(longitude, latitude) || 0;
}

/** Metres above the ellipsoid of a position whose altitude is read in the given mode. */
export function heightOf(position: Position, altitudeMode: AltitudeMode, globe: Globe): number {
  if (altitudeMode === 'absolute') return position[2] ?? 0;
  return (
    groundHeight(globe, position[0], position[1]) +
    (altitudeMode === 'relativeToGround' ? (position[2] ?? 0) : 0)
  );
}

export function checkGlobe(name: string, value: unknown): Globe {
  if (value === undefined) return new Globe();
  return checkInstance(name, value as Globe, Globe, 'a Globe');
}
