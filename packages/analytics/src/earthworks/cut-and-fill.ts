import { Globe, Grid, type PathType, type Position, type Sector } from '@westerly/core';
import {
  checkNumber,
  checkOptions,
  checkPathType,
  clamp,
  createEdge,
  flattenRing,
  interiorSpans,
  isBand,
  meridianRadius,
  normalRadius,
  outlinePaths,
  pathLength,
  RADIANS,
  ringSector,
  sectorWidth,
  wrapLongitude,
  wrongType,
} from '@westerly/core/internal';
import type { Boundaries } from '@westerly/shapes';
import { checkBoundaries } from '@westerly/shapes/internal';
import { ANALYSIS_CHECKS, Ground, type TerrainOptions } from '../ground/ground.js';
import { degreeLengths, Lattice, spacingIn } from '../ground/lattice.js';
import { part, runInSlices, type Work, type WorkOptions } from '../work.js';
import { fitRimPlane, type Heights } from './rim-plane.js';

export interface CutAndFillOptions extends TerrainOptions, WorkOptions {
  /** An outer ring, then any holes. Altitudes play no part. */
  readonly boundaries: Boundaries;
  /**
   * What the ground is compared with: metres above the ellipsoid, `rim` for the plane that best fits the
   * ground along the outer ring, or a second grid of heights.
   */
  readonly level: number | 'rim' | Grid;
  /** How the edges run between the positions. Default `greatCircle`. */
  readonly pathType?: PathType;
}

export interface CutAndFill {
  /** Cubic metres of ground above the level. */
  readonly cut: number;
  /** Cubic metres of room below the level. */
  readonly fill: number;
  /** Square metres, on the ellipsoid, where the ground is above the level, and where it is below. */
  readonly cutArea: number;
  readonly fillArea: number;
  /** Square metres where the ground or the level is unknown. The volumes leave this out. */
  readonly unknownArea: number;
}

type Totals = { -readonly [Name in keyof CutAndFill]: number };
type Span = ReturnType<typeof interiorSpans>[number];

/** However coarse the terrain, a polygon is sampled about this often, so that its outline counts exactly. */
const FEWEST_SAMPLES = 400_000;
const SAMPLES_PER_CELL = 2;
/** Meridians across the polygon's mean width. An edge along one is placed to half of their spacing. */
const MERIDIANS_PER_WIDTH = 2000;
const MOST_MERIDIANS = 50_000;
/** Crossings of meridians with the outline. */
const MOST_CROSSINGS = 400_000;
/** Curved edges are divided into parts of at most this share of the polygon's size. */
const EDGE_SHARE = 1 / 128;

function checkLevel(name: string, value: unknown): void {
  if (typeof value === 'number') checkNumber(name, value);
  else if (value !== 'rim' && !(value instanceof Grid))
    throw wrongType(name, "a number, 'rim' or a Grid", value);
}

function divided(ring: readonly Position[], pathType: PathType, longest: number): readonly Position[] {
  if (pathType === 'linear' || isBand(ring)) return ring;
  return ring.flatMap((from, i) => {
    const edge = createEdge(from, ring[(i + 1) % ring.length], pathType);
    const parts = Math.ceil(edge.length / longest) || 1;
    return Array.from({ length: parts }, (_, part): Position => {
      const [longitude, latitude] = part === 0 ? from : edge.at(part / parts);
      return [wrapLongitude(longitude), latitude];
    });
  });
}

/** Sums one strip of the polygon, `degrees` wide, at the middles of steps of at most `step` metres. */
function addSpan(
  { longitude, south, north }: Span,
  degrees: number,
  step: number,
  groundAt: Heights,
  levelAt: Heights,
  totals: Totals,
): void {
  const parts = Math.max(Math.ceil(((north - south) * degreeLengths(south)[1]) / step), 2);
  const solidAngle = (degrees * RADIANS * (north - south) * RADIANS) / parts;
  let lastVolume = NaN;
  for (let part = 0; part < parts; part++) {
    const latitude = south + ((north - south) * (part + 0.5)) / parts;
    const ground = groundAt(longitude, latitude);
    const level = levelAt(longitude, latitude);
    const share = solidAngle * Math.cos(latitude * RADIANS);
    const normal = normalRadius(latitude);
    const meridian = meridianRadius(latitude);
    const area = share * normal * meridian;
    // A column of ground widens with its height above the ellipsoid.
    const middle = (ground + level) / 2;
    const volume = share * (normal + middle) * (meridian + middle) * (ground - level);
    if (Number.isNaN(volume)) totals.unknownArea += area;
    else if (volume > 0) {
      totals.cut += volume;
      totals.cutArea += area;
    } else if (volume < 0) {
      totals.fill -= volume;
      totals.fillArea += area;
    }
    if (volume * lastVolume < 0) {
      // The ground meets the level where it does, which is seldom half-way between the two samples.
      const moreCut = Math.sign(lastVolume) * (lastVolume / (lastVolume - volume) - 0.5) * area;
      totals.cutArea += moreCut;
      totals.fillArea -= moreCut;
    }
    lastVolume = volume;
  }
}

function areaOf(spans: readonly Span[], degrees: number): number {
  return spans.reduce((sum, { south, north }) => {
    const [east, along] = degreeLengths((south + north) / 2);
    return sum + degrees * east * (north - south) * along;
  }, 0);
}

function resolutionFor(
  sector: Sector,
  size: number,
  { resolution, level }: CutAndFillOptions,
  ground: Ground,
): number {
  const grounds =
    level instanceof Grid ? [ground, new Ground({ globe: new Globe({ elevation: level }) })] : [ground];
  return resolution ?? Math.min(...grounds.map((each) => each.resolutionIn(sector, size)));
}

function* measure(options: CutAndFillOptions): Work<CutAndFill> {
  const { level, pathType = 'greatCircle' } = options;
  checkLevel('level', level);
  const [outer = [], ...holes] = checkBoundaries('boundaries', options.boundaries);
  const totals: Totals = { cut: 0, fill: 0, cutArea: 0, fillArea: 0, unknownArea: 0 };
  const sector = outer.length >= 3 && ringSector(outer, pathType);
  if (!sector || sectorWidth(sector) === 0) return totals;
  const [degreeEast, degreeNorth] = degreeLengths(clamp(0, sector[1], sector[3]));
  const width = sectorWidth(sector) * degreeEast;
  const size = Math.max(width, (sector[3] - sector[1]) * degreeNorth);
  const ground = new Ground(options);
  const resolution = resolutionFor(sector, size, options, ground);
  const lattice = ground.checkSize(Lattice.over(sector, spacingIn(sector, resolution)));

  const boundaries = [outer, ...holes.filter((hole) => hole.length >= 3)];
  const rings: ReturnType<typeof flattenRing>[] = [];
  let perimeter = 0;
  for (const ring of boundaries) {
    const flat = ring.map(([longitude, latitude]): Position => [longitude, latitude]);
    rings.push(flattenRing(divided(flat, pathType, size * EDGE_SHARE), pathType));
    for (const path of outlinePaths(flat, pathType)) perimeter += pathLength(path, pathType);
    yield 0;
  }
  const area = areaOf(interiorSpans(rings, sector, 512), sectorWidth(sector) / 512);
  if (area === 0) return totals;
  const forOutline = Math.min(
    (MERIDIANS_PER_WIDTH * width * perimeter) / (2 * area),
    MOST_MERIDIANS,
    (MOST_CROSSINGS * width) / perimeter,
  );
  const meridians = Math.ceil(Math.max(forOutline, (SAMPLES_PER_CELL * width) / resolution, 512));
  const step = Math.min(resolution / SAMPLES_PER_CELL, (area * meridians) / width / FEWEST_SAMPLES);

  let groundAt: Heights = (longitude, latitude) => ground.heightAt(longitude, latitude);
  const afterReading = ground.fetches ? 0.7 : 0;
  if (ground.fetches) {
    const fetched = lattice.toGrid(yield* part(ground.read(lattice), 0, afterReading));
    groundAt = (longitude, latitude) => fetched.sample(longitude, latitude);
  }
  let levelAt: Heights;
  if (level === 'rim') {
    const rimStep = Math.min(resolution / SAMPLES_PER_CELL, perimeter / 4000);
    levelAt = yield* part(fitRimPlane(outer, pathType, rimStep, groundAt), afterReading, afterReading);
  } else
    levelAt =
      level instanceof Grid ? (longitude, latitude) => level.sample(longitude, latitude) : () => level;

  const spans = interiorSpans(rings, sector, meridians);
  for (const [i, span] of spans.entries()) {
    addSpan(span, sectorWidth(sector) / meridians, step, groundAt, levelAt, totals);
    yield afterReading + ((1 - afterReading) * i) / spans.length;
  }
  return totals;
}

/**
 * The earth that must be moved to bring the ground within a polygon to a level.
 *
 * @example
 * declare const site: SurfacePolygon, globe: Globe;
 * const { cut, fill } = await cutAndFill({ boundaries: site.boundaries, level: 512, globe });
 * @throws RangeError, before any work, if the polygon's sector holds more than 36 million cells, or 5 million of
 * streamed terrain.
 */
export async function cutAndFill(options: CutAndFillOptions): Promise<CutAndFill> {
  checkOptions('cutAndFill', options, {
    ...ANALYSIS_CHECKS,
    boundaries: checkBoundaries,
    level: checkLevel,
    pathType: checkPathType,
  });
  return runInSlices(measure(options), options);
}
