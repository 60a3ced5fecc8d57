/** Lengths in metres. Arguments are not checked. */
import { createEdge, integrate } from '../geo/edge.js';
import type { Globe } from '../geo/globe.js';
import { wrapLongitude, type PathType, type Position } from '../geo/position.js';
import { norm } from '../geo/vector.js';
import { lerp } from '../util/math.js';
import { knownElevations, mostAsyncSamples } from './sampling.js';
import { placeStations, type StationOptions, type Stations } from './stations.js';
import { stretchAt } from './stretch.js';

export interface TerrainLengthOptions extends StationOptions {
  /** Measures a line that keeps the positions' altitudes above the ground, not the ground itself. */
  readonly aboveGround?: boolean;
}

/** The most that one part of the quadrature spans, which keeps its error far below a millimetre. */
const PART_METRES = 500_000;
const PART_DEGREES = 10;

/** The length of the arc between two positions, its altitude changing evenly from one to the other. */
export function edgeLength(from: Position, to: Position, pathType: PathType): number {
  const edge = createEdge(from, to, pathType);
  const [start, end] = [from[2] ?? 0, to[2] ?? 0];
  if (start === 0 && end === 0) return edge.length;
  const turn = Math.abs(wrapLongitude(to[0] - from[0]));
  const speed = (fraction: number): number => {
    const [east, north] = edge.velocity(fraction);
    const stretch = stretchAt(edge.at(fraction)[1], lerp(start, end, fraction));
    return norm(east * stretch[0], north * stretch[1], end - start);
  };
  return integrate(speed, Math.ceil(Math.max(edge.length / PART_METRES, turn / PART_DEGREES)) || 1);
}

/** The length of a path at its positions' altitudes; 0 for fewer than two. */
export function pathLength(positions: readonly Position[], pathType: PathType): number {
  let length = 0;
  for (let i = 1; i < positions.length; i++) length += edgeLength(positions[i - 1], positions[i], pathType);
  return length;
}

/** The length of the line through the stations, given the ground's height at each. */
export function lengthOver(
  { positions, east, north }: Stations,
  ground: readonly number[],
  aboveGround = false,
): number {
  const heightAt = (i: number): number => ground[i] + (aboveGround ? (positions[i][2] ?? 0) : 0);
  let length = 0;
  for (let i = 1; i < positions.length; i++) {
    const [before, after] = [heightAt(i - 1), heightAt(i)];
    const stretch = stretchAt((positions[i - 1][1] + positions[i][1]) / 2, (before + after) / 2);
    length += norm(east[i] * stretch[0], north[i] * stretch[1], after - before);
  }
  return length;
}

/** The length of a path over the ground as it is known now; 0 for fewer than two positions. */
export function terrainLength(
  positions: readonly Position[],
  pathType: PathType,
  globe: Globe,
  options: TerrainLengthOptions = {},
): number {
  const stations = placeStations(positions, pathType, globe, options);
  return lengthOver(stations, knownElevations(globe, stations.positions), options.aboveGround);
}

/** As `terrainLength`, over the best heights that the terrain has. */
export async function terrainLengthAsync(
  positions: readonly Position[],
  pathType: PathType,
  globe: Globe,
  options: TerrainLengthOptions = {},
): Promise<number> {
  const maxSamples = options.maxSamples ?? mostAsyncSamples(globe);
  const stations = placeStations(positions, pathType, globe, { ...options, maxSamples });
  return lengthOver(stations, await globe.sampleElevations(stations.positions), options.aboveGround);
}
