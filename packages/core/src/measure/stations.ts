import { createEdge, positionOnEdge } from '../geo/edge.js';
import type { Globe } from '../geo/globe.js';
import type { PathType, Position } from '../geo/position.js';
import { norm } from '../geo/vector.js';
import { MOST_SAMPLES, resolutionOf } from './sampling.js';

export interface StationOptions {
  /** The least number of steps along the whole path, unless they would be under 30 m. */
  readonly steps?: number;
  /** Metres: the longest step. */
  readonly maxSegmentLength?: number;
  /** The most stations to add between the path's own positions. It overrides the other options. */
  readonly maxSamples?: number;
}

/** The places along a path at which the terrain is read, with the step that leads to each. */
export interface Stations {
  /** They include the path's own positions. Altitudes are interpolated. */
  readonly positions: readonly Position[];
  /** Metres on the ellipsoid from the station before; 0 for the first. */
  readonly east: readonly number[];
  readonly north: readonly number[];
}

export const DEFAULT_STEPS = 128;
export const DEFAULT_MAX_SEGMENT_LENGTH = 100_000;
/** Metres. Only the terrain's resolution or `maxSegmentLength` asks for less. */
const SHORTEST_PLAIN_STEP = 30;
/** Stations miss the crests between cells, so one to a cell would flatten rough ground. */
const STEPS_PER_CELL = 4;

function stepLength(total: number, globe: Globe, options: StationOptions): number {
  const {
    steps = DEFAULT_STEPS,
    maxSegmentLength = DEFAULT_MAX_SEGMENT_LENGTH,
    maxSamples = MOST_SAMPLES,
  } = options;
  const wanted = Math.min(
    Math.max(total / steps, SHORTEST_PLAIN_STEP),
    maxSegmentLength,
    resolutionOf(globe) / STEPS_PER_CELL,
  );
  return Math.max(wanted, total / maxSamples);
}

export function placeStations(
  path: readonly Position[],
  pathType: PathType,
  globe: Globe,
  options: StationOptions = {},
): Stations {
  // Edges are made twice rather than kept: a geodesic is large, and a track may have a million.
  const lengths = path.slice(1).map((to, i) => createEdge(path[i], to, pathType).length);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const step = stepLength(total, globe, options);
  const positions = path.slice(0, 1);
  const [east, north] = [positions.map(() => 0), positions.map(() => 0)];

  lengths.forEach((length, i) => {
    const edge = createEdge(path[i], path[i + 1], pathType);
    const parts = Math.ceil(length / step) || 1;
    const velocities = Array.from({ length: parts }, (_, part) => edge.velocity((part + 0.5) / parts));
    // Scaled so that the steps add up to the edge exactly, though a linear edge changes speed.
    const share = length / (velocities.reduce((sum, velocity) => sum + norm(...velocity), 0) || 1);
    velocities.forEach((velocity, part) => {
      positions.push(positionOnEdge(edge, path[i], path[i + 1], (part + 1) / parts));
      east.push(velocity[0] * share);
      north.push(velocity[1] * share);
    });
  });
  return { positions, east, north };
}
