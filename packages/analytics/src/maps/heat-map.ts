import type { Grid, Position, Sector } from '@westerly/core';
import {
  checkArray,
  checkNumber,
  checkOptions,
  checkPositive,
  checkSector,
  DEGREES,
  isPosition,
  METRES_PER_DEGREE,
  modulo,
  outOfRange,
  positionError,
  RADIANS,
  sectorFromSpan,
  sectorWidth,
  wrongType,
} from '@westerly/core/internal';
import { Lattice, spacingIn } from '../ground/lattice.js';
import { checkSize, MOST_CELLS } from '../ground/limits.js';
import { chordOf, parallelAt } from '../ground/reach.js';
import { runInSlices, WORK_CHECKS, type Work, type WorkOptions } from '../work.js';

export interface HeatMapOptions extends WorkOptions {
  /** Altitudes play no part. */
  readonly positions: readonly Position[];
  /** One for each position. A NaN leaves its position out. Default 1 each. */
  readonly weights?: ArrayLike<number>;
  /** Metres over which each point is spread, up to 3,000 km. */
  readonly radius: number;
  /** The ground to cover. Default: all that the points reach. */
  readonly sector?: Sector;
  /** Metres across a cell. Default: an eighth of the radius, or up to half of it to keep a wide map small. */
  readonly resolution?: number;
}

/** Metres. */
const LARGEST_RADIUS = 3_000_000;
const USUAL_CELLS = 4_000_000;
/** Cells that all the points together may add to. */
const MOST_ADDITIONS = 4e9;

function checkWeights(name: string, value: unknown): void {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value))
    throw wrongType(name, 'an array or a typed array', value);
  const weights = value as ArrayLike<number>;
  for (let i = 0; i < weights.length; i++)
    if (!Number.isFinite(weights[i]) && !Number.isNaN(weights[i])) checkNumber(`${name}[${i}]`, weights[i]);
}

/** The sector that holds every point's circle. It leaves out the widest gap in longitude. */
function sectorReached(positions: readonly Position[], radius: number): Sector {
  // The least and greatest longitude within each whole degree. Sorting a million points would take longer.
  const [least, greatest] = [new Float64Array(360).fill(Infinity), new Float64Array(360).fill(-Infinity)];
  let [south, north] = [90, -90];
  for (const [longitude, latitude] of positions) {
    const turned = modulo(longitude, 360);
    const degree = Math.floor(turned);
    least[degree] = Math.min(least[degree], turned);
    greatest[degree] = Math.max(greatest[degree], turned);
    south = Math.min(south, latitude);
    north = Math.max(north, latitude);
  }
  const used = [...least.keys()].filter((degree) => least[degree] < Infinity);
  const gapAfter = (i: number): number =>
    least[used[(i + 1) % used.length]] - greatest[used[i]] + (i === used.length - 1 ? 360 : 0);
  const widest = [...used.keys()].reduce((a, b) => (gapAfter(b) > gapAfter(a) ? b : a));
  const east = greatest[used[widest]];
  // A degree of latitude is up to 0.7% shorter than one of the equator.
  const degrees = (1.01 * radius) / METRES_PER_DEGREE;
  const sine = Math.sin(degrees * RADIANS) / Math.cos(Math.max(-south, north) * RADIANS);
  const across = sine < 1 ? Math.asin(sine) * DEGREES : 180;
  return sectorFromSpan(
    east + gapAfter(widest) - 360 - across,
    south - degrees,
    east + across,
    north + degrees,
  );
}

function latticeFor({ positions, radius, sector: given, resolution }: HeatMapOptions): Lattice {
  if (!given && positions.length === 0)
    throw outOfRange('positions', 'at least one, unless a sector is given', positions);
  const sector = given ?? sectorReached(positions, radius);
  const latticeAt = (metres: number): Lattice => Lattice.over(sector, spacingIn(sector, metres));
  const coarsening = Math.min(Math.max(Math.sqrt(latticeAt(radius / 8).size / USUAL_CELLS), 1), 4);
  const lattice = latticeAt(resolution ?? (radius / 8) * coarsening);
  checkSize(lattice.size, MOST_CELLS, lattice.resolution, 2);
  const cellsReached = Math.min(Math.PI * (radius / lattice.resolution) ** 2, lattice.size);
  checkSize(positions.length * cellsReached, MOST_ADDITIONS, lattice.resolution, 2);
  return lattice;
}

function* spread(options: HeatMapOptions): Work<Grid> {
  const { positions, weights, radius } = options;
  const lattice = latticeFor(options);
  const { width, height, stepEast, wraps } = lattice;
  // Doubles, since a float stops counting once a cell holds millions of times what one point adds.
  const sums = new Float64Array(lattice.size);
  const parallels = Array.from({ length: height }, (_, row) => parallelAt(lattice.latitudeOf(row)));
  const rowsReached = (1.01 * radius) / METRES_PER_DEGREE / lattice.stepSouth;
  const haversines = new Float64Array(width);
  const columns = new Int32Array(width);
  const turn = 360 / stepEast;
  const spansHalf = sectorWidth(lattice.sector) > 180;

  /** Lists the columns within `reach` degrees of a longitude, and returns how many there are. */
  const listColumns = (longitude: number, reach: number): number => {
    const middle = lattice.columnOf(longitude);
    const half = reach / stepEast;
    // A wide map may be reached from both its ends.
    const isWhole =
      reach >= 90 || (spansHalf && !wraps && (middle - half < width - turn || middle + half > turn - 1));
    const first = isWhole ? 0 : wraps ? Math.ceil(middle - half) : Math.max(Math.ceil(middle - half), 0);
    const last = isWhole
      ? width - 1
      : wraps
        ? Math.floor(middle + half)
        : Math.min(Math.floor(middle + half), width - 1);
    for (let column = first; column <= last; column++) {
      columns[column - first] = modulo(column, width);
      haversines[column - first] = Math.sin(((column - middle) * stepEast * RADIANS) / 2) ** 2;
    }
    return last - first + 1;
  };

  /** Returns how many cells it looked at. */
  const addPoint = ([longitude, latitude]: Position, weight: number): number => {
    const chordSquared = chordOf(radius, latitude) ** 2;
    // The quartic kernel, which integrates to 1 over its circle. The unit of area is the square kilometre.
    const peak = (3e6 * weight) / (Math.PI * chordSquared);
    const [fromAxis, alongAxis] = parallelAt(latitude);
    const sine = (1.01 * radius) / fromAxis;
    const count = listColumns(longitude, sine < 1 ? Math.asin(sine) * DEGREES : 180);
    const middle = lattice.rowOf(latitude);
    const [top, bottom] = [
      Math.max(Math.ceil(middle - rowsReached), 0),
      Math.min(middle + rowsReached, height - 1),
    ];
    for (let row = top; row <= bottom; row++) {
      const parallel = parallels[row];
      const spare = 1 - ((parallel[0] - fromAxis) ** 2 + (parallel[1] - alongAxis) ** 2) / chordSquared;
      const scale = (4 * parallel[0] * fromAxis) / chordSquared;
      for (let i = 0; i < count; i++) {
        const share = spare - scale * haversines[i];
        if (share > 0) sums[row * width + columns[i]] += peak * share * share;
      }
    }
    return Math.max(count * (bottom - top), 0);
  };

  let sincePause = Infinity;
  for (let i = 0; i < positions.length; i++) {
    if (sincePause > 100_000) {
      yield i / positions.length;
      sincePause = 0;
    }
    const weight = weights ? weights[i] : 1;
    sincePause += 50 + (weight ? addPoint(positions[i], weight) : 0);
  }
  return lattice.toGrid(new Float32Array(sums));
}

/**
 * The density of weighted points, in weight for each square kilometre. Each is spread over a true
 * circle on the ground, most thickly at its middle.
 *
 * @example
 * const values = await heatMap({ positions: [[8.54, 47.37], [8.55, 47.38]], weights: [1, 3], radius: 2000 });
 * layer.add(new AnalyticSurface({ values, altitudeMode: 'clampToGround' }));
 */
export async function heatMap(options: HeatMapOptions): Promise<Grid> {
  const checkRadius = (name: string, value: unknown): number => checkPositive(name, value, LARGEST_RADIUS);
  checkOptions('heatMap', options, {
    ...WORK_CHECKS,
    positions: checkArray,
    weights: checkWeights,
    radius: checkRadius,
    sector: checkSector,
    resolution: checkPositive,
  });
  const { positions, weights, radius } = options;
  checkRadius('radius', radius);
  const stray = checkArray('positions', positions).findIndex((position) => !isPosition(position));
  if (stray >= 0) throw positionError(`positions[${stray}]`, positions[stray]);
  if (weights && weights.length !== positions.length)
    throw outOfRange('weights.length', `that of positions, ${positions.length}`, weights.length);
  return runInSlices(spread(options), options);
}
