import { Globe, type Position } from '@westerly/core';
import {
  checkOptions,
  checkPosition,
  createEdge,
  norm,
  pathSector,
  wrapLongitude,
  type Edge,
} from '@westerly/core/internal';
import { Ground } from '../ground/ground.js';
import { checkSize, MOST_FETCHED_STEPS, MOST_STEPS } from '../ground/limits.js';
import { LocalFrame } from '../ground/local-frame.js';
import { stationsAlong, stepFor } from '../ground/stations.js';
import { Strip } from '../ground/strip.js';
import { part, runAtOnce, runInSlices, WORK_CHECKS, type Work, type WorkOptions } from '../work.js';
import { altitudeOf, BURIAL, SIGHT_CHECKS, type SightOptions } from './sight-options.js';
import { SightProfile, type SightStretch } from './sight-profile.js';

export interface LineOfSightOptions extends SightOptions {
  /** The observer. */
  readonly from: Position;
  /** The target. */
  readonly to: Position;
}

export interface LineOfSight {
  /** Undefined when no known ground is in the way, but some of the ground is unknown. */
  readonly visible: boolean | undefined;
  /** Where the line first meets the ground. Only when it is not visible. */
  readonly obstruction?: Position;
  /** Metres along the ellipsoid from the observer to the obstruction. */
  readonly obstructionDistance?: number;
  /** Metres along the ellipsoid from the observer to the target. */
  readonly distance: number;
  /** The ground under the line, from the observer to the target, as the observer sees it or not. */
  readonly stretches: readonly SightStretch[];
}

/** Steps along a line over terrain that has no resolution. */
const PLAIN_STEPS = 256;
/** Metres at each end in which the ground hides nothing, so that a point on it is not lost to rounding. */
const END_GAP = 0.05;

const CHECKS = { ...SIGHT_CHECKS, from: checkPosition, to: checkPosition };

/** Distances from one end that shrink towards it, to catch a slope that hides the end itself. */
function nearEnd(step: number, length: number): number[] {
  const distances: number[] = [];
  for (let distance = END_GAP; distance < Math.min(step, length / 2); distance *= 4) distances.push(distance);
  return distances;
}

function* stationsOn(
  edge: Edge,
  options: LineOfSightOptions,
  ground: Ground,
): Work<{ distances: number[]; resolution: number }> {
  const { length } = edge;
  const sector = pathSector([options.from, options.to], 'greatCircle') ?? [0, 0, 0, 0];
  const resolution = options.resolution ?? ground.resolutionIn(sector, (2 * length) / PLAIN_STEPS || 1);
  const grid = options.resolution === undefined ? ground.gridIn(sector) : undefined;
  const step = stepFor(resolution, grid, options.from[1]);
  const steps = Math.ceil(length / step);
  checkSize(steps, ground.fetches ? MOST_FETCHED_STEPS : MOST_STEPS, resolution, 1);

  const ends = nearEnd(step, length);
  const distances = [...ends, ...ends.map((distance) => length - distance)];
  for (const fraction of stationsAlong((at) => edge.at(at), steps, grid)) {
    const distance = fraction * length;
    if (distance > END_GAP && distance < length - END_GAP) distances.push(distance);
    if (distances.length % 256 === 0) yield fraction;
  }
  return { distances: Array.from(Float64Array.from(distances).sort()), resolution };
}

export function* traceSight(options: LineOfSightOptions, source: Ground): Work<LineOfSight> {
  const [from, to] = [checkPosition('from', options.from), checkPosition('to', options.to)];
  const edge = createEdge(from, to, 'greatCircle');
  const { length } = edge;
  const placeAt = (distance: number): Position =>
    distance === 0 ? from : distance === length ? to : edge.at(distance / length);
  const { distances, resolution } = yield* part(stationsOn(edge, options, source), 0, 0.2);

  let ground = source;
  if (source.fetches) {
    const strip = new Strip(source, resolution);
    for (const [i, distance] of [0, ...distances, length].entries()) {
      const [longitude, latitude] = placeAt(distance);
      strip.want(longitude, latitude, resolution / 2);
      if (i % 256 === 0) yield 0.2;
    }
    yield* part(strip.load(), 0.2, 0.7);
    ground = new Ground({ globe: new Globe({ elevation: strip }) });
  }
  const groundAt = (distance: number): readonly [number, number, number] => {
    const [longitude, latitude] = placeAt(distance);
    return [wrapLongitude(longitude), latitude, ground.heightAt(longitude, latitude)];
  };

  const [start, end] = [groundAt(0), groundAt(length)];
  const [eye, target] = [altitudeOf(from, start[2], options), altitudeOf(to, end[2], options)];
  const frame = new LocalFrame([from[0], from[1], eye || 0]);
  const { refraction = 0 } = options;
  const slopeTo = ([longitude, latitude, altitude = NaN]: Position): number => {
    frame.project(longitude, latitude, altitude);
    const { east, north, up } = frame;
    return Number.isNaN(eye) ? NaN : (up + refraction * frame.dropAt(east, north)) / norm(east, north);
  };
  const profile = new SightProfile(groundAt, slopeTo, length);
  const isBuried = eye < start[2] - BURIAL;
  yield* part(profile.trace(distances, isBuried), source.fetches ? 0.7 : 0.2, 1);

  const found = { distance: length, stretches: profile.stretches };
  let blocked = isBuried ? 0 : profile.firstAbove(slopeTo([to[0], to[1], target]));
  if (target < end[2] - BURIAL) blocked ??= length;
  if (blocked !== undefined)
    return { visible: false, obstruction: groundAt(blocked), obstructionDistance: blocked, ...found };
  const isUnknown = profile.hasGaps || Number.isNaN(start[2] + end[2]);
  return { visible: isUnknown ? undefined : true, ...found };
}

/**
 * Whether one position can be seen from another, over the curve of the Earth. It fetches nothing: on
 * streamed terrain it uses the tiles drawn so far, and `lineOfSightAsync` is the one to use.
 *
 * @example
 * const { globe } = wwd;
 * const { visible, obstruction } = lineOfSight({ from: [7.9, 46.5, 2100], to: [8.1, 46.6, 3000], globe });
 * @throws RangeError if the line needs more than a million steps.
 */
export function lineOfSight(options: LineOfSightOptions): LineOfSight {
  checkOptions('lineOfSight', options, CHECKS);
  return runAtOnce(traceSight(options, new Ground(options, true)));
}

/** As `lineOfSight`, in slices, and fetching the terrain that it needs, whatever a camera shows. */
export async function lineOfSightAsync(options: LineOfSightOptions & WorkOptions): Promise<LineOfSight> {
  checkOptions('lineOfSightAsync', options, { ...CHECKS, ...WORK_CHECKS });
  return runInSlices(traceSight(options, new Ground(options)), options);
}
