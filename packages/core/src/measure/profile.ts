import type { Globe } from '../geo/globe.js';
import type { PathType, Position } from '../geo/position.js';
import { norm } from '../geo/vector.js';
import { knownElevations, mostAsyncSamples } from './sampling.js';
import { placeStations, type StationOptions, type Stations } from './stations.js';

/** The ground under a path. All figures are in metres. */
export interface ElevationProfile {
  /** In order along the path. Its own positions are among them. */
  readonly points: readonly {
    /** With the path's altitude there, if the path has altitudes. */
    readonly position: Position;
    /** From the start, along the ellipsoid. */
    readonly distance: number;
    /** Of the ground, above the ellipsoid. */
    readonly height: number;
  }[];
  /** The sum of all rises. */
  readonly climb: number;
  /** The sum of all falls, as a positive number. */
  readonly descent: number;
}

function profileOver({ positions, east, north }: Stations, heights: readonly number[]): ElevationProfile {
  let [distance, climb, descent] = [0, 0, 0];
  const points = positions.map((position, i) => {
    const rise = i === 0 ? 0 : heights[i] - heights[i - 1];
    if (rise > 0) climb += rise;
    else descent -= rise;
    distance += norm(east[i], north[i]);
    return { position, distance, height: heights[i] };
  });
  return { points, climb, descent };
}

export function elevationProfile(
  positions: readonly Position[],
  pathType: PathType,
  globe: Globe,
  options: StationOptions = {},
): ElevationProfile {
  const stations = placeStations(positions, pathType, globe, options);
  return profileOver(stations, knownElevations(globe, stations.positions));
}

/** As `elevationProfile`, from the best heights that the terrain has. */
export async function elevationProfileAsync(
  positions: readonly Position[],
  pathType: PathType,
  globe: Globe,
  options: StationOptions = {},
): Promise<ElevationProfile> {
  const maxSamples = options.maxSamples ?? mostAsyncSamples(globe);
  const stations = placeStations(positions, pathType, globe, { ...options, maxSamples });
  return profileOver(stations, await globe.sampleElevations(stations.positions));
}
