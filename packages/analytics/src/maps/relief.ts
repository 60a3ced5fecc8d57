/** Slope, aspect and hillshade, from Horn's gradient over the eight neighbours of each sample. */
import { Grid, type Sector } from '@westerly/core';
import {
  checkNumber,
  checkOptions,
  checkSector,
  clamp,
  DEGREES,
  numberIn,
  RADIANS,
  sectorWidth,
  wrongType,
} from '@westerly/core/internal';
import { ANALYSIS_CHECKS, Ground, type TerrainOptions } from '../ground/ground.js';
import { degreeLengths, Lattice, spacingOf } from '../ground/lattice.js';
import { part, runInSlices, type Work, type WorkOptions } from '../work.js';

export interface ReliefOptions extends TerrainOptions, WorkOptions {
  /** The ground to cover. Default: the globe's finest grid, sample for sample. Other terrain needs one. */
  readonly sector?: Sector;
}

export interface HillshadeOptions extends ReliefOptions {
  /** Where the light comes from, in degrees clockwise from north. Default 315. */
  readonly azimuth?: number;
  /** The light's degrees above the horizon. Default 45. */
  readonly elevation?: number;
}

/** Turns a gradient, in metres up for each metre east and north, into a cell's value. */
type Reading = (east: number, north: number) => number;

/** Cells along the longer side, over terrain that has no resolution. */
const PLAIN_CELLS = 512;
/** Samples from the middle of a stencil to its edge, at most. `read` makes no more than this of one cell. */
const LONGEST_REACH = 8;
const CHECKS = { ...ANALYSIS_CHECKS, sector: checkSector };

function latticeFor({ sector: given, resolution }: ReliefOptions, ground: Ground): Lattice {
  const grid = ground.gridIn();
  if (grid && !given && resolution === undefined)
    return new Lattice(spacingOf(grid), grid.width, grid.height);
  const sector = given ?? grid?.sector;
  if (!sector) throw wrongType('sector', 'given, unless the terrain is a Grid', sector);
  const [east, north] = degreeLengths((sector[1] + sector[3]) / 2);
  const size = Math.max(sectorWidth(sector) * east, (sector[3] - sector[1]) * north);
  return Lattice.over(sector, ground.spacingIn(sector, resolution, size / PLAIN_CELLS || 1));
}

/** Sums the rises and runs of several lines of three heights. One with an unknown end counts by its other half. */
class Gradient {
  rise = 0;
  run = 0;

  add(before: number, middle: number, after: number, step: number, weight: number): void {
    let rise = after - before;
    let steps = 2;
    if (Number.isNaN(rise)) {
      rise = Number.isNaN(after) ? middle - before : after - middle;
      steps = 1;
    }
    if (Number.isNaN(rise)) return;
    this.rise += weight * rise;
    this.run += weight * steps * step;
  }

  /** NaN if no line had two heights. It starts afresh. */
  take(): number {
    const gradient = this.rise / this.run;
    this.rise = this.run = 0;
    return gradient;
  }
}

/** Horn's eight neighbours at so many samples from the middle, and how much they count. */
interface Stencil {
  readonly reach: number;
  readonly weight: number;
}

/**
 * A grid that was resampled finely holds no more detail than its source, so its neighbours are a source's cell
 * away. That falls between two whole reaches, which are mixed so as to smooth as much: by their squares.
 */
function stencilsFor({ sector, resolution }: ReliefOptions, ground: Ground, lattice: Lattice): Stencil[] {
  const source = resolution === undefined ? ground.gridIn(sector)?.sourceResolution : undefined;
  const reach = clamp((source ?? 0) / lattice.resolution, 1, LONGEST_REACH);
  const near = Math.floor(reach);
  const share = (reach ** 2 - near ** 2) / (2 * near + 1);
  return [
    { reach: near, weight: (1 - share) / near },
    { reach: near + 1, weight: share / (near + 1) },
  ].filter(({ weight }) => weight > 0);
}

/** `rowAt` gives the heights of a row, with as many more at both ends as the stencils reach. */
function readRow(
  rowAt: (row: number) => Float32Array,
  stencils: readonly Stencil[],
  lattice: Lattice,
  row: number,
  read: Reading,
  results: Float32Array,
): void {
  const level = rowAt(row);
  const margin = (level.length - results.length) / 2;
  const stepEastAt = (each: number): number => degreeLengths(lattice.latitudeOf(each))[0] * lattice.stepEast;
  const squares = stencils.map(({ reach, weight }) => ({
    reach,
    weight,
    above: rowAt(row - reach),
    below: rowAt(row + reach),
    stepAbove: reach * stepEastAt(row - reach),
    stepLevel: reach * stepEastAt(row),
    stepBelow: reach * stepEastAt(row + reach),
    stepNorth: reach * degreeLengths(lattice.latitudeOf(row))[1] * lattice.stepSouth,
  }));
  const [eastward, northward] = [new Gradient(), new Gradient()];
  for (let i = margin; i < margin + results.length; i++) {
    for (const { reach, weight, above, below, stepAbove, stepLevel, stepBelow, stepNorth } of squares) {
      const left = i - reach;
      const right = i + reach;
      eastward.add(above[left], above[i], above[right], stepAbove, weight);
      eastward.add(level[left], level[i], level[right], stepLevel, 2 * weight);
      eastward.add(below[left], below[i], below[right], stepBelow, weight);
      northward.add(below[left], level[left], above[left], stepNorth, weight);
      northward.add(below[i], level[i], above[i], stepNorth, 2 * weight);
      northward.add(below[right], level[right], above[right], stepNorth, weight);
    }
    const east = eastward.take();
    const north = northward.take();
    results[i - margin] = Number.isNaN(level[i] + east + north) ? NaN : read(east, north);
  }
}

/** A pole's neighbours are the next row, a quarter and a half of the way round. North is along each sample's meridian. */
function readPole(
  next: Float32Array,
  lattice: Lattice,
  row: number,
  read: Reading,
  results: Float32Array,
): void {
  const latitude = lattice.latitudeOf(row);
  const span = 2 * degreeLengths(latitude)[1] * lattice.stepSouth;
  const [west, , east] = lattice.sector;
  const circle = new Grid({
    sector: [west, 0, east, 0],
    width: lattice.width,
    height: 1,
    values: next,
  });
  for (let i = 0; i < results.length; i++) {
    const [near, right, far, left] = [0, 90, 180, 270].map((turn) =>
      circle.sample(lattice.longitudeOf(i) + turn, 0),
    );
    const [eastward, northward] = [(right - left) / span, (Math.sign(latitude) * (far - near)) / span];
    results[i] = Number.isNaN(eastward + northward) ? NaN : read(eastward, northward);
  }
}

function* relief(options: ReliefOptions, read: Reading, categorical = false): Work<Grid> {
  const ground = new Ground(options);
  const lattice = ground.checkSize(latticeFor(options, ground));
  const { width, height, stepSouth } = lattice;
  const stencils = stencilsFor(options, ground, lattice);
  const margin = Math.max(...stencils.map(({ reach }) => reach));
  // Rows are added at the top and the bottom too, unless they would pass a pole.
  const rowsIn = (degrees: number): number => clamp(Math.floor((degrees + 1e-9) / stepSouth), 0, margin);
  const above = rowsIn(90 - lattice.north);
  const below = rowsIn(90 + lattice.latitudeOf(height - 1));
  const length = width + 2 * margin;
  const afterReading = ground.fetches ? 0.9 : 0.2;
  const heights = yield* part(
    ground.read(lattice.window(-margin, -above, length, height + above + below)),
    0,
    afterReading,
  );
  const unknown = new Float32Array(length).fill(NaN);
  const rowAt = (row: number): Float32Array =>
    row < -above || row >= height + below
      ? unknown
      : heights.subarray((row + above) * length, (row + above + 1) * length);

  const values = new Float32Array(lattice.size);
  for (let row = 0; row < height; row++) {
    const results = values.subarray(row * width, (row + 1) * width);
    const latitude = lattice.latitudeOf(row);
    if (Math.abs(latitude) > 90 - 1e-9)
      readPole(rowAt(row + Math.sign(latitude)).subarray(margin, -margin), lattice, row, read, results);
    else readRow(rowAt, stencils, lattice, row, read, results);
    yield afterReading + ((1 - afterReading) * row) / height;
  }
  return lattice.toGrid(values, categorical);
}

/**
 * The ground's steepness, in degrees from the horizontal. NaN where it is unknown.
 *
 * @example
 * declare const grid: Grid;
 * const steepness = await slope({ globe: new Globe({ elevation: grid }) });
 */
export async function slope(options: ReliefOptions): Promise<Grid> {
  checkOptions('slope', options, CHECKS);
  return runInSlices(
    relief(options, (east, north) => Math.atan(Math.sqrt(east * east + north * north)) * DEGREES),
    options,
  );
}

/**
 * The way that the ground faces, downhill, in degrees clockwise from true north. NaN where it is level or
 * unknown. The grid is categorical, because between 359° and 1° does not lie 180°.
 */
export async function aspect(options: ReliefOptions): Promise<Grid> {
  checkOptions('aspect', options, CHECKS);
  const facing: Reading = (east, north) =>
    east === 0 && north === 0 ? NaN : Math.fround(Math.atan2(east, north) * DEGREES + 180) % 360;
  return runInSlices(relief(options, facing, true), options);
}

/** How squarely a light strikes the ground, from 0 to 1. No shadows are cast. NaN where it is unknown. */
export async function hillshade(options: HillshadeOptions): Promise<Grid> {
  checkOptions('hillshade', options, { ...CHECKS, azimuth: checkNumber, elevation: numberIn(0, 90) });
  const azimuth = (options.azimuth ?? 315) * RADIANS;
  const elevation = (options.elevation ?? 45) * RADIANS;
  const [lightEast, lightNorth] = [Math.sin(azimuth), Math.cos(azimuth)].map(
    (each) => each * Math.cos(elevation),
  );
  const lightUp = Math.sin(elevation);
  const shade: Reading = (east, north) =>
    Math.max(
      (lightUp - east * lightEast - north * lightNorth) / Math.sqrt(1 + east * east + north * north),
      0,
    );
  return runInSlices(relief(options, shade), options);
}
