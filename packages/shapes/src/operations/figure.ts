/** Whatever the operations are given, as areas, lines and points on the ground. */
import type { PathType, Position, Sector } from '@westerly/core';
import {
  checkNumber,
  checkObject,
  checkPosition,
  checkPositions,
  isBand,
  quote,
  wrongType,
} from '@westerly/core/internal';
import type { Airspace } from '../airspace/airspace.js';
import { outlinesOfRings } from '../airspace/geometry/polygon-parts.js';
import type { AirspaceFootprint } from '../airspace/geometry/volume.js';
import { checkBoundaries, type Boundaries } from '../boundaries.js';
import type { ShapeKind, ShapeOfKind } from '../kinds.js';
import { kindsOf, Shape } from '../shape.js';
import type { Outline } from '../surface/outline/outline.js';
import { ringsContain } from '../surface/outline/trace.js';
import { sectorRing } from '../surface/sector-geometry.js';
import { isFilled, SurfaceShape } from '../surface/surface-shape.js';
import { convertEdges, plainEdges } from './edges.js';

/** A shape as seen from above, one of an airspace's footprints, a position, or positions joined by geodesics. */
export type Geometry = Shape | AirspaceFootprint | Position | readonly Position[];

export interface OperationOptions {
  /** Metres by which the result may stray from a curved edge, such as a circle's. Default and least 0.01. */
  readonly tolerance?: number;
}

/** Rings that are filled by the even–odd rule. */
export interface Area {
  readonly rings: Boundaries;
  /** It is asked only about places well away from the rings. */
  contains(position: Position): boolean;
}

export interface Figure {
  readonly pathType: PathType;
  /** They may overlap. */
  readonly areas: readonly Area[];
  readonly lines: readonly (readonly Position[])[];
  readonly points: readonly Position[];
}

/** A figure, or for curves the way to trace one with geodesics. */
type Tracing = Figure | ((tolerance: number) => Figure);

/** Metres. Places nearer than this are one place. It counts towards the tolerance. */
export const SAME_PLACE = 0.006;
const LEAST_TOLERANCE = 0.01;

export const NOTHING: Figure = { pathType: 'greatCircle', areas: [], lines: [], points: [] };

/** The metres by which curves may stray, given a caller's options. */
export function curveTolerance(options: OperationOptions = {}): number {
  const { tolerance = LEAST_TOLERANCE, ...others } = checkObject('options', options);
  const [stray] = Object.keys(others);
  if (stray !== undefined) throw new TypeError(`options has no ${quote(stray)}; the only one is tolerance`);
  return checkNumber('tolerance', tolerance, LEAST_TOLERANCE) - SAME_PLACE;
}

export function polygonsFigure(polygons: readonly Boundaries[], pathType: PathType): Figure {
  const areas = polygons.map((rings): Area => {
    let outlines: Outline[] | undefined;
    return {
      rings: rings.map((ring) => plainEdges(ring, true, pathType)),
      contains: (position) => ringsContain((outlines ??= outlinesOfRings(rings, pathType)), position),
    };
  });
  return { ...NOTHING, pathType, areas };
}

function linesFigure(lines: readonly (readonly Position[])[], pathType: PathType): Figure {
  return { ...NOTHING, pathType, lines: lines.map((line) => plainEdges(line, false, pathType)) };
}

const sectorFigure = (sector: Sector): Figure => polygonsFigure([[sectorRing(sector)]], 'linear');

const pointFigure =
  ({ position }: { position: Position }): Tracing =>
  () => ({ ...NOTHING, points: [position] });

function footprintsFigure(footprints: readonly AirspaceFootprint[]): Figure {
  const { areas } = polygonsFigure(
    footprints.map(({ boundaries }) => boundaries),
    'greatCircle',
  );
  const lines = footprints.flatMap(({ line }) => (line ? [line] : []));
  return { ...linesFigure(lines, 'greatCircle'), areas };
}

function outlined(shape: SurfaceShape): Tracing {
  return (tolerance) => {
    const outlines = shape.getOutlines(tolerance);
    if (!isFilled(shape)) return linesFigure(outlines, 'greatCircle');
    // A circle may be the larger side of its ring, which the ring alone does not tell.
    const [{ rings }] = polygonsFigure([outlines], 'greatCircle').areas;
    return { ...NOTHING, areas: [{ rings, contains: (position) => shape.contains(position) }] };
  };
}

/** A band's edges are linear, and following them with geodesics would take thousands of vertices. */
const polygon = ({ boundaries, pathType }: ShapeOfKind<'SurfacePolygon' | 'Polygon'>): Figure =>
  polygonsFigure([boundaries], boundaries.length === 1 && isBand(boundaries[0]) ? 'linear' : pathType);

/** With no tolerance to meet, the outline is just the corners. */
const rectangle = (shape: ShapeOfKind<'SurfaceQuad' | 'SurfaceSquare'>): Figure =>
  polygonsFigure([shape.getOutlines(Number.MAX_VALUE)], shape.pathType);

/** A segment that is straight through space lies over a geodesic, or very nearly. */
const path = ({ positions, pathType, followTerrain }: ShapeOfKind<'Path'>): Figure =>
  linesFigure([positions], pathType === 'linear' && !followTerrain ? 'greatCircle' : pathType);

/** The kinds that have more to tell than their outlines or footprints do. */
const TRACERS: { readonly [Kind in ShapeKind]?: (shape: ShapeOfKind<Kind>) => Tracing } = {
  SurfacePolygon: polygon,
  Polygon: polygon,
  SurfaceMultiPolygon: ({ polygons, pathType }) => polygonsFigure(polygons, pathType),
  SurfaceSector: ({ sector }) => sectorFigure(sector),
  SurfaceQuad: rectangle,
  SurfaceSquare: rectangle,
  SurfaceImage: (image) =>
    image.sector
      ? sectorFigure(image.sector)
      : (tolerance) => polygonsFigure([image.getOutlines(tolerance)], 'greatCircle'),
  SurfacePolyline: ({ positions, pathType, closed }) =>
    linesFigure([closed ? [...positions, ...positions.slice(0, 1)] : positions], pathType),
  Path: path,
  LabeledPath: ({ locations }) => linesFigure([locations], 'greatCircle'),
  Placemark: pointFigure,
  SurfaceText: pointFigure,
};

function traceShape(shape: Shape): Tracing {
  const kind = Object.hasOwn(TRACERS, shape.kind)
    ? shape.kind
    : kindsOf(shape).find((each) => Object.hasOwn(TRACERS, each));
  const tracer = kind && (TRACERS[kind as ShapeKind] as (shape: Shape) => Tracing);
  if (tracer) return tracer(shape);
  if (shape instanceof SurfaceShape) return outlined(shape);
  if ('getFootprints' in shape)
    return (tolerance) => footprintsFigure((shape as Airspace).getFootprints(tolerance));
  const extent = shape.getExtent();
  return extent ? sectorFigure(extent.sector) : NOTHING;
}

function trace(name: string, value: unknown): Tracing {
  if (value instanceof Shape) return traceShape(value);
  if (Array.isArray(value)) {
    if (typeof value[0] === 'number') return pointFigure({ position: checkPosition(name, value) });
    return linesFigure([checkPositions(name, value)], 'greatCircle');
  }
  const footprint = value as AirspaceFootprint | undefined;
  if (!footprint?.boundaries)
    throw wrongType(name, "a shape, an airspace's footprint, a position or a list of positions", value);
  const boundaries = checkBoundaries(`${name}.boundaries`, footprint.boundaries);
  const line = footprint.line && checkPositions(`${name}.line`, footprint.line);
  return footprintsFigure([{ ...footprint, boundaries, line }]);
}

export function withPathType(figure: Figure, pathType: PathType, tolerance: number): Figure {
  if (figure.pathType === pathType) return figure;
  const types = { from: figure.pathType, to: pathType };
  return {
    pathType,
    areas: figure.areas.map((area) => ({
      ...area,
      rings: area.rings.map((ring) => convertEdges(ring, true, types, tolerance)),
    })),
    lines: figure.lines.map((line) => convertEdges(line, false, types, tolerance)),
    points: figure.points,
  };
}

/**
 * The figures of geometries, which are given by the names to use in errors. All get the path type of the
 * first that is made of vertices, so that its edges need no more of them.
 */
export function figuresOf(geometries: Readonly<Record<string, unknown>>, tolerance: number): Figure[] {
  const tracings = Object.entries(geometries).map(([name, value]) => trace(name, value));
  const { pathType } = tracings.find((tracing) => typeof tracing !== 'function') ?? NOTHING;
  return tracings.map((tracing) => {
    if (typeof tracing !== 'function') return withPathType(tracing, pathType, tolerance);
    if (pathType === 'greatCircle') return tracing(tolerance);
    return withPathType(tracing(0.75 * tolerance), pathType, 0.25 * tolerance);
  });
}

/** The members of a list, by the names to use in errors. */
export function named(name: string, list: Iterable<unknown>): Record<string, unknown> {
  if (typeof list?.[Symbol.iterator] !== 'function') throw wrongType(name, 'a list of shapes', list);
  return Object.fromEntries(Array.from(list, (item, i) => [`${name}[${i}]`, item]));
}
