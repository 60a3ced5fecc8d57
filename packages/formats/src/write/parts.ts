/** Every kind of shape as the few kinds of geometry that files have. */
import type { AltitudeMode, PathType, Position, Sector } from '@westerly/core';
import { sectorWidth } from '@westerly/core/internal';
import type * as Shapes from '@westerly/shapes';
import type { Airspace, AirspaceFootprint, Boundaries, Shape, SurfaceShape } from '@westerly/shapes';
import { isFilled, kindsOf, type ShapeKind, type ShapeOfKind } from '@westerly/shapes/internal';
import { hasLongEdge } from '../shapes/shape-maker.js';
import type { Note } from './report.js';

export interface Part {
  readonly type: 'point' | 'line' | 'area';
  /** A point's one position, a line's positions, or an area's rings, which do not repeat their first position. */
  readonly lists: Boundaries;
  /** Undefined where no points are to be added between the positions. */
  readonly pathType: PathType | undefined;
  readonly altitudeMode: AltitudeMode;
  readonly extrude?: boolean;
  /** For part of an airspace, which has no heights in `lists`. */
  readonly footprint?: AirspaceFootprint;
}

interface Context {
  /** Metres. */
  readonly tolerance: number;
  readonly note: Note;
}

type Converter = (shape: never, context: Context) => Part[];

function draped(type: Part['type'], lists: Boundaries, pathType: PathType = 'greatCircle'): Part {
  return { type, lists, pathType, altitudeMode: 'clampToGround' };
}

function sectorPart(sector: Sector): Part {
  const [west, south, , north] = sector;
  const width = sectorWidth(sector);
  // Edges go the short way, so none may span half the globe.
  const steps = Math.ceil(width / 90) || 1;
  const longitudes = Array.from({ length: steps + 1 }, (_, step) =>
    width >= 360 ? 90 * step - 180 : step === steps ? sector[2] : west + (width * step) / steps,
  );
  const along = (latitude: number): Position[] => longitudes.map((longitude) => [longitude, latitude]);
  return draped('area', [[...along(south), ...along(north).reverse()]], 'linear');
}

function outlined(shape: SurfaceShape, { tolerance, note }: Context): Part[] {
  note('approximated', `written as its outline, to within ${tolerance} m`);
  // The other half of the tolerance goes to straightening the geodesics.
  const outlines = shape.getOutlines(tolerance / 2);
  return isFilled(shape) ? [draped('area', outlines)] : outlines.map((line) => draped('line', [line]));
}

function airspace(shape: Airspace, { tolerance, note }: Context): Part[] {
  note('approximated', `written as its outline, to within ${tolerance} m`);
  if (shape.alwaysOnTop) note('ignored', 'it is always on top, which the file cannot say');
  return shape.getFootprints(tolerance / 2).map((footprint) => {
    const { line, boundaries } = footprint;
    const lists = (line ? [line] : boundaries).map((list) => list.map(([x, y]): Position => [x, y]));
    return { ...draped(line ? 'line' : 'area', lists), footprint };
  });
}

function path(shape: Shapes.Path, { note }: Context): Part[] {
  const { positions, altitudeMode, extrude } = shape;
  const straight = shape.pathType === 'linear' && !shape.followTerrain;
  if (straight && hasLongEdge(positions))
    note('approximated', 'its segments are straight through space, and only their ends are written');
  if (shape.positionColors) note('ignored', 'written in one colour, without its position colours');
  if (shape.showPositions) note('ignored', 'written without its position dots');
  return [
    {
      type: 'line',
      lists: [positions],
      pathType: straight ? undefined : shape.pathType,
      altitudeMode,
      extrude,
    },
  ];
}

type Converters = { readonly [Kind in ShapeKind]: (shape: ShapeOfKind<Kind>, context: Context) => Part[] } & {
  readonly PolygonShape: Converter;
  readonly SightLine: Converter;
  readonly ViewshedShape: Converter;
};

const CONVERTERS: Readonly<Record<string, Converter>> = {
  Path: path,
  DirectedPath: (shape: Shapes.Path, context) => {
    context.note('ignored', 'written without its arrows');
    return path(shape, context);
  },
  LabeledPath: ({ locations, altitudeMode }: Shapes.LabeledPath, { note }) => {
    note('approximated', 'written as a named point in the middle of its line');
    const middle = locations.slice(locations.length >> 1).slice(0, 1);
    return [{ type: 'point', lists: [middle], pathType: undefined, altitudeMode }];
  },
  Placemark: ({ position, altitudeMode, extrude }: Shapes.Placemark) => [
    position[2] === undefined
      ? draped('point', [[position]])
      : { type: 'point', lists: [[position]], pathType: undefined, altitudeMode, extrude },
  ],
  Polygon: ({ boundaries, pathType, altitudeMode, extrude }: Shapes.Polygon) => [
    { type: 'area', lists: boundaries, pathType, altitudeMode, extrude },
  ],
  SurfacePolygon: ({ boundaries, pathType }: Shapes.SurfacePolygon) => [draped('area', boundaries, pathType)],
  SurfaceMultiPolygon: ({ polygons, pathType }: Shapes.SurfaceMultiPolygon) =>
    polygons.map((boundaries) => draped('area', boundaries, pathType)),
  SurfacePolyline: ({ positions, pathType, closed }: Shapes.SurfacePolyline) => [
    draped('line', [closed ? [...positions, ...positions.slice(0, 1)] : positions], pathType),
  ],
  // The editor's contours, which this package cannot import.
  PolygonShape: ({ strips }: { strips: Position[][] }) => strips.map((strip) => draped('line', [strip])),
  // These two are of the analytics package, likewise.
  SightLine: (
    { from, to, altitudeMode }: { from: Position; to: Position; altitudeMode: AltitudeMode },
    { note },
  ) => {
    note('approximated', 'written as a line between its ends, without what is seen');
    return [{ type: 'line', lists: [[from, to]], pathType: undefined, altitudeMode }];
  },
  ViewshedShape: (
    { observer, altitudeMode }: { observer: Position; altitudeMode: AltitudeMode },
    { note },
  ) => {
    note('approximated', 'written as its observer. Write its result as a GeoTIFF for what is seen');
    return [{ type: 'point', lists: [[observer]], pathType: undefined, altitudeMode }];
  },
  SurfaceSector: ({ sector }: Shapes.SurfaceSector) => [sectorPart(sector)],
  SurfaceText: ({ position }: Shapes.SurfaceText, { note }) => {
    note('approximated', 'written as a named point');
    return [draped('point', [[position]])];
  },
  SurfaceImage: (shape: Shapes.SurfaceImage, { tolerance }) => [
    shape.sector ? sectorPart(shape.sector) : draped('area', shape.getOutlines(tolerance / 2)),
  ],
  SurfaceCircle: outlined,
  SurfaceEllipse: outlined,
  SurfaceQuad: outlined,
  SurfaceSquare: outlined,
  Box: airspace,
  Cake: airspace,
  CappedCylinder: airspace,
  CappedEllipticalCylinder: airspace,
  Curtain: airspace,
  Orbit: airspace,
  PartialCappedCylinder: airspace,
  PolygonAirspace: airspace,
  Route: airspace,
  SphereAirspace: airspace,
  TrackAirspace: airspace,
} satisfies Converters;

/** The kind that a shape is written as: its own or, for a subclass that has renamed it, its parent's. */
export function writtenKind(shape: Shape): string {
  if (Object.hasOwn(CONVERTERS, shape.kind)) return shape.kind;
  return kindsOf(shape).find((kind) => Object.hasOwn(CONVERTERS, kind)) ?? shape.kind;
}

/** Other kinds, users' own among them, are written by what they can tell of themselves. */
function converterFor(shape: Shape): Converter {
  const kind = writtenKind(shape);
  if (Object.hasOwn(CONVERTERS, kind)) return CONVERTERS[kind];
  if ('getFootprints' in shape) return airspace;
  if ('getOutlines' in shape) return outlined;
  return (_, { note }) => {
    const extent = shape.getExtent();
    if (extent) note('approximated', 'written as the sector that bounds it');
    return extent ? [sectorPart(extent.sector)] : [];
  };
}

const samePosition = (a: Position, b: Position): boolean => a[0] === b[0] && a[1] === b[1] && a[2] === b[2];

/** Whether at least `count` of the positions differ. */
function hasDistinct(positions: readonly Position[], count: number): boolean {
  const found: Position[] = [];
  return positions.some(
    (position) => !found.some((other) => samePosition(other, position)) && found.push(position) >= count,
  );
}

/** Undefined for what has no length or area, which no format allows. */
function tidy(part: Part, note: Note): Part | undefined {
  const least = { point: 1, line: 2, area: 3 }[part.type];
  if (!hasDistinct(part.lists[0] ?? [], least)) return undefined;
  if (part.type !== 'area') return part;
  const rings = part.lists.filter((ring) => hasDistinct(ring, least));
  if (rings.length < part.lists.length)
    note('ignored', 'a hole with fewer than three positions was left out');
  const lists = rings.map((ring) =>
    samePosition(ring[0], ring[ring.length - 1]) ? ring.slice(0, -1) : ring,
  );
  return { ...part, lists };
}

export function partsOf(shape: Shape, context: Context): Part[] {
  const all = converterFor(shape)(shape as never, context);
  const parts = all.flatMap((part) => tidy(part, context.note) ?? []);
  if (parts.length === 0)
    context.note('skipped', 'left out, because it is empty or has too few distinct positions');
  else if (parts.length < all.length)
    context.note('ignored', 'a part with too few distinct positions was left out');
  return parts;
}
