import type { Grid, Position, Sector } from '@westerly/core';
import {
  checkNumber,
  checkOptions,
  checkPosition,
  checkPositions,
  checkPositive,
  modulo,
  numberIn,
  outOfRange,
  sectorWidth,
  unionOfSectors,
  wrapLongitude,
} from '@westerly/core/internal';
import { Ground } from '../ground/ground.js';
import { Lattice, sectorAround } from '../ground/lattice.js';
import { checkSize, MOST_CELLS, MOST_FETCHED_CELLS } from '../ground/limits.js';
import { reachOf } from '../ground/reach.js';
import { part, runInSlices, WORK_CHECKS, type Work, type WorkOptions } from '../work.js';
import { Observer, type Question } from './observer.js';
import { altitudeOf, BURIAL, SIGHT_CHECKS, type SightOptions } from './sight-options.js';
import { sweepRays } from './sweep-rays.js';
import { sweepRings, type Bounds } from './sweep-rings.js';

export interface VisibilityFloorOptions extends SightOptions, WorkOptions {
  /** The eye, with its altitude in metres. */
  readonly observer: Position;
  /** Metres along the ground, up to 3,000 km. */
  readonly radius: number;
  /** Degrees from north. The view runs clockwise from the left to the right. Equal ones, the default, are a full circle. */
  readonly leftAzimuth?: number;
  /** Degrees from north at which the view ends, going clockwise. Default 0. */
  readonly rightAzimuth?: number;
  /** Degrees above the observer's horizontal, outside which nothing is seen. Default -90 and 90. */
  readonly minElevation?: number;
  /** Degrees above the observer's horizontal, over which nothing is seen. Default 90. */
  readonly maxElevation?: number;
}

export interface ViewshedOptions extends VisibilityFloorOptions {
  /** Metres above the ground of what is to be seen. Default 0. */
  readonly targetHeight?: number;
}

export interface CumulativeViewshedOptions extends Omit<ViewshedOptions, 'observer'> {
  /** The eyes, each with its altitude in metres. */
  readonly observers: readonly Position[];
}

/** Metres. */
const LARGEST_RADIUS = 3_000_000;
/** Cells along the radius, over terrain that has no resolution. */
const PLAIN_CELLS = 256;
/** Degrees of longitude. Across a wider circle, rays curve too much for square rings. */
const WIDEST_FOR_RINGS = 30;
/** The viewsheds of a cumulative one may have this many times the cells of a single one, all told. */
const CUMULATIVE_ALLOWANCE = 50;
/** An answer that is neither seen, hidden nor unknown. */
const BEYOND = -1;

export const checkRadius = (name: string, value: unknown): number =>
  checkPositive(name, value, LARGEST_RADIUS);

const CHECKS = {
  ...SIGHT_CHECKS,
  ...WORK_CHECKS,
  radius: checkRadius,
  leftAzimuth: checkNumber,
  rightAzimuth: checkNumber,
  minElevation: numberIn(-90, 90),
  maxElevation: numberIn(-90, 90),
};

type Settings = Omit<ViewshedOptions, 'observer'>;

function questionOf(options: Settings, targetHeight: number | undefined, beyond: number): Question {
  const {
    refraction = 0,
    leftAzimuth = 0,
    rightAzimuth = 0,
    minElevation = -90,
    maxElevation = 90,
  } = options;
  if (minElevation > maxElevation)
    throw outOfRange('minElevation', `at most maxElevation, ${maxElevation}`, minElevation);
  const sweep = modulo(rightAzimuth - leftAzimuth, 360) || 360;
  return { targetHeight, refraction, leftAzimuth, sweep, minElevation, maxElevation, outOfRange: beyond };
}

function latticeFor(sector: Sector, origin: Position, options: Settings, ground: Ground): Lattice {
  return Lattice.over(
    sector,
    ground.spacingIn(sector, options.resolution, options.radius / PLAIN_CELLS, origin),
  );
}

/** The samples of one observer's viewshed, however many they are. */
export function latticeAround(options: ViewshedOptions, ground: Ground): Lattice {
  const observer = checkPosition('observer', options.observer);
  return latticeFor(sectorAround(observer, checkRadius('radius', options.radius)), observer, options, ground);
}

/** Two cells wider than the circle all round, so that no edge that hides a cell in range is left out. */
function boundsOf(lattice: Lattice, center: Position, radius: number): Bounds {
  const reachAt = reachOf(center, radius);
  const middle = lattice.columnOf(center[0]);
  const reaches = Array.from({ length: lattice.height }, (_, row) => reachAt(lattice.latitudeOf(row)));
  const columns = reaches.map(
    (_, row) => Math.max(...reaches.slice(Math.max(row - 2, 0), row + 3), 0) / lattice.stepEast + 2,
  );
  return {
    first: Int32Array.from(columns, (count) => Math.max(Math.floor(middle - count), 0)),
    last: Int32Array.from(columns, (count) => Math.min(Math.ceil(middle + count), lattice.width - 1)),
  };
}

function* clearBeyond(
  values: Float32Array,
  lattice: Lattice,
  center: Position,
  radius: number,
  beyond: number,
): Work<void> {
  const { width, height } = lattice;
  const reachAt = reachOf(center, radius);
  const turns = new Float64Array(width).map((_, i) =>
    Math.abs(wrapLongitude(lattice.longitudeOf(i) - center[0])),
  );
  const isWide = sectorWidth(lattice.sector) >= 180;
  const clearRow = (start: number, reach: number): void => {
    let [left, right] = [0, width];
    while (left < right && turns[left] > reach) left++;
    while (left < right && turns[right - 1] > reach) right--;
    values.fill(beyond, start, start + left).fill(beyond, start + right, start + width);
    // Round a pole, the columns in range may be those at both ends.
    for (let column = left; isWide && column < right; column++)
      if (turns[column] > reach) values[start + column] = beyond;
  };
  for (let row = 0; row < height; row++) {
    clearRow(row * width, reachAt(lattice.latitudeOf(row)));
    if (row % 16 === 0) yield row / height;
  }
}

/** One observer's answer for each cell of a lattice that holds its circle. */
function* answers(
  position: Position,
  lattice: Lattice,
  question: Question,
  options: Settings,
  ground: Ground,
): Work<Float32Array> {
  const { radius } = options;
  const afterReading = ground.fetches ? 0.8 : 0.15;
  const values = yield* part(ground.read(lattice), 0, afterReading);
  const foot = lattice.toGrid(values).sample(position[0], position[1]);
  const altitude = altitudeOf(position, foot, options);
  if (Number.isNaN(altitude)) values.fill(NaN);
  else {
    const observer = new Observer([position[0], position[1], altitude], lattice, values, question);
    const fitsRings = !lattice.wraps && sectorWidth(sectorAround(position, radius)) <= WIDEST_FOR_RINGS;
    const sweep = fitsRings
      ? sweepRings(observer, boundsOf(lattice, position, radius))
      : sweepRays(observer, radius);
    yield* part(sweep, afterReading, 0.97);
    if (altitude < foot - BURIAL) {
      const hidden = question.targetHeight === undefined ? NaN : 0;
      for (let at = 0; at < values.length; at++) if (values[at] >= 0) values[at] = hidden;
    }
  }
  yield* part(clearBeyond(values, lattice, position, radius, question.outOfRange), 0.97, 1);
  return values;
}

/** A viewshed, or without a target's height the floor. */
export function* sightGrid(
  options: ViewshedOptions,
  targetHeight: number | undefined,
  ground: Ground,
): Work<Grid> {
  const question = questionOf(options, targetHeight, NaN);
  const lattice = ground.checkSize(latticeAround(options, ground));
  const observer = checkPosition('observer', options.observer);
  return lattice.toGrid(
    yield* answers(observer, lattice, question, options, ground),
    targetHeight !== undefined,
  );
}

/** The part of a lattice that covers a sector, with the column and row at which it starts. */
function windowOver(lattice: Lattice, sector: Sector): { left: number; top: number; window: Lattice } {
  const top = Math.max(Math.floor(lattice.rowOf(sector[3])), 0);
  const height = Math.min(Math.ceil(lattice.rowOf(sector[1])), lattice.height - 1) - top + 1;
  const columns = sectorWidth(sector) / lattice.stepEast;
  if (columns + 3 >= lattice.width)
    return { left: 0, top, window: lattice.window(0, top, lattice.width, height) };
  const west = lattice.columnOf(sector[0]);
  const left = Math.floor(west);
  return { left, top, window: lattice.window(left, top, Math.ceil(west + columns) - left + 1, height) };
}

function* countObservers(options: CumulativeViewshedOptions, ground: Ground): Work<Grid> {
  const observers = checkPositions('observers', options.observers);
  const question = questionOf(options, options.targetHeight ?? 0, BEYOND);
  const sectors = observers.map((observer) => sectorAround(observer, checkRadius('radius', options.radius)));
  const sector = unionOfSectors(sectors);
  if (!sector) throw outOfRange('observers', 'a list of at least one position', observers);
  const lattice = ground.checkSize(latticeFor(sector, observers[0], options, ground));
  const windows = sectors.map((each) => windowOver(lattice, each));
  const cells = windows.reduce((sum, { window }) => sum + window.size, 0);
  checkSize(
    cells,
    CUMULATIVE_ALLOWANCE * (ground.fetches ? MOST_FETCHED_CELLS : MOST_CELLS),
    lattice.resolution,
    2,
  );

  const counts = new Float32Array(lattice.size).fill(BEYOND);
  for (const [i, { left, top, window }] of windows.entries()) {
    const [from, to] = [i / windows.length, (i + 1) / windows.length];
    const seen = yield* part(answers(observers[i], window, question, options, ground), from, to);
    for (let row = 0; row < window.height; row++) {
      for (let column = 0; column < window.width; column++) {
        const answer = seen[row * window.width + column];
        const at = (top + row) * lattice.width + modulo(left + column, lattice.width);
        if (answer !== BEYOND) counts[at] = Math.max(counts[at], 0) + answer;
      }
      yield to;
    }
  }
  for (let at = 0; at < counts.length; at++) if (counts[at] === BEYOND) counts[at] = NaN;
  return lattice.toGrid(counts, true);
}

/**
 * What an observer can see: a grid with 1 for seen and 0 for hidden. NaN is beyond the radius or the
 * azimuths, or unknown for want of ground.
 *
 * @example
 * const { globe } = wwd;
 * const seen = await viewshed({ observer: [8, 46.5, 30], altitudeMode: 'relativeToGround', radius: 10_000, globe });
 * seen.valueAt([8.05, 46.52]);
 * @throws RangeError, before any work, if it needs more than 36 million cells, or 5 million of streamed terrain.
 */
export async function viewshed(options: ViewshedOptions): Promise<Grid> {
  checkOptions('viewshed', options, { ...CHECKS, observer: checkPosition, targetHeight: numberIn(0) });
  return runInSlices(sightGrid(options, options.targetHeight ?? 0, new Ground(options)), options);
}

/**
 * The lowest height, in metres above the ground, at which an observer sees each place: a radar's floor.
 * It is 0 where the ground itself is seen, and NaN out of range, where it is unknown, or where no height is seen.
 */
export async function visibilityFloor(options: VisibilityFloorOptions): Promise<Grid> {
  checkOptions('visibilityFloor', options, { ...CHECKS, observer: checkPosition });
  return runInSlices(sightGrid(options, undefined, new Ground(options)), options);
}

/** How many of several observers see each place. NaN is out of the range of all, or unknown to any in range. */
export async function cumulativeViewshed(options: CumulativeViewshedOptions): Promise<Grid> {
  checkOptions('cumulativeViewshed', options, {
    ...CHECKS,
    observers: checkPositions,
    targetHeight: numberIn(0),
  });
  return runInSlices(countObservers(options, new Ground(options)), options);
}
