import { Grid, type Position } from '@westerly/core';
import {
  checkArray,
  checkLimit,
  checkObject,
  checkOptions,
  GridField,
  GridLattice,
  outOfRange,
  wrapLongitude,
  wrongType,
} from '@westerly/core/internal';
import { ShapeAttributes, SurfaceMultiPolygon, type ShapeAttributesOptions } from '@westerly/shapes';
import { AnalyticSurface } from '../analytic-surface.js';
import { MOST_CELLS } from '../ground/limits.js';
import { checkNumbers } from '../samples.js';
import type { GridPlace } from '../trace-level.js';
import { part, runInSlices, WORK_CHECKS, type Work, type WorkOptions } from '../work.js';
import { BandTracer } from './band-rings.js';
import { nestRings } from './nest-rings.js';

export interface IsobandOptions extends WorkOptions {
  /** At least two, rising. A band runs from one up to, but without, the next. The ends may be infinite. */
  readonly levels: readonly number[];
  /** The look of all the bands, or a function that gives that of each. Default: the ramp's colour, and no outline. */
  readonly attributes?: ShapeAttributesOptions | ((lower: number, upper: number) => ShapeAttributesOptions);
}

/** Degrees. A ring stands for its smaller side, so a wider grid is cut into pieces that hold under half the globe. */
const WIDEST_PIECE = 170;

function checkLevels(name: string, value: unknown): number[] {
  const levels = checkArray(name, value).map((level, i) => Math.fround(checkLimit(`${name}[${i}]`, level)));
  if (levels.length < 2 || levels.some((level, i) => level <= levels[i - 1]))
    throw outOfRange(name, 'at least two numbers, each greater than the last', value);
  return levels;
}

function* traceBands(lattice: GridLattice, levels: readonly number[]): Work<Position[][][][]> {
  const { columns } = lattice;
  const pieces = Math.min(Math.ceil((columns * lattice.stepEast) / WIDEST_PIECE), columns);
  const bands = levels.slice(1).map((): Position[][][] => []);
  const positionOf = ([column, row]: GridPlace): Position => [
    wrapLongitude(lattice.longitudeOf(column)),
    lattice.latitudeOf(row),
  ];
  for (let piece = 0; piece < pieces; piece++) {
    const [left, right] = [piece, piece + 1].map((each) => Math.round((columns * each) / pieces));
    const tracer = new BandTracer(lattice, levels, left, right);
    yield* part(tracer.trace(), piece / pieces, (piece + 0.5) / pieces);
    for (const [band, polygons] of bands.entries()) {
      const done = (piece + 0.5 + (0.5 * band) / bands.length) / pieces;
      const rings = yield* part(tracer.ringsOf(band), done, done);
      for (const polygon of yield* part(nestRings(rings, columns), done, done)) {
        polygons.push(polygon.map((ring) => ring.map(positionOf)));
        yield done;
      }
    }
  }
  return bands;
}

/** Gives each band the source's colour for its middle, or for a bare grid its share of the default ramp. */
function defaultColors(source: AnalyticSurface | Grid, levels: readonly number[]): (band: number) => string {
  if (source instanceof Grid) {
    const ramp = new AnalyticSurface({ range: [0, levels.length - 1] });
    return (band) => ramp.colorOf(band + 0.5);
  }
  const [least, greatest] = source.extremeValues ?? [0, 0];
  return (band) => source.colorOf((Math.max(levels[band], least) + Math.min(levels[band + 1], greatest)) / 2);
}

function* createBands(source: AnalyticSurface | Grid, options: IsobandOptions): Work<SurfaceMultiPolygon[]> {
  const { sector, width, height, values } = source;
  const { levels, attributes: look = {} } = options;
  if (width * height > MOST_CELLS)
    throw outOfRange('source', 'a grid of at most 36,000,000 values', width * height);
  const limits = checkLevels('levels', levels);
  // A copy, since the source may change between slices.
  const lattice = new GridLattice(
    new GridField(width, height, new Float32Array(checkNumbers('values', values))),
    sector,
  );
  const colorOf = defaultColors(source, levels);
  const bands = lattice.isEmpty ? [] : yield* part(traceBands(lattice, limits), 0, 0.95);

  const shapes: SurfaceMultiPolygon[] = [];
  for (const [band, polygons] of bands.entries()) {
    if (polygons.length === 0) continue;
    const [lower, upper] = [levels[band], levels[band + 1]];
    const given = checkObject('attributes', typeof look === 'function' ? look(lower, upper) : look);
    const attributes =
      given instanceof ShapeAttributes
        ? given
        : { interiorColor: colorOf(band), interiorOpacity: 1, drawOutline: false, ...given };
    // An open end is null, since files cannot hold an infinity.
    const properties = {
      lower: Number.isFinite(lower) ? lower : null,
      upper: Number.isFinite(upper) ? upper : null,
    };
    shapes.push(new SurfaceMultiPolygon({ polygons, pathType: 'linear', attributes, properties }));
    yield 0.95;
  }
  return shapes;
}

/**
 * The ground between each two levels of a grid, as one shape with `properties.lower` and `properties.upper`.
 * Their edges are the grid's isolines. A band with no ground is left out.
 *
 * @example
 * declare const grid: Grid;
 * layer.addAll(await createIsobands(grid, { levels: [0, 15, 30, 45, Infinity] }));
 */
export async function createIsobands(
  source: AnalyticSurface | Grid,
  options: IsobandOptions,
): Promise<SurfaceMultiPolygon[]> {
  if (!(source instanceof AnalyticSurface || source instanceof Grid))
    throw wrongType('source', 'an AnalyticSurface or a Grid', source);
  const checkLook = (name: string, value: unknown): unknown =>
    typeof value === 'function' || checkObject(name, value);
  checkOptions('createIsobands', options, { ...WORK_CHECKS, levels: checkLevels, attributes: checkLook });
  return runInSlices(createBands(source, options), options);
}
