import type { PathType } from '@westerly/core';
import { BoxTree, includeBox, sortByPlace } from '@westerly/core/internal';
import type { Boundaries } from '../boundaries.js';
import type { SurfaceMultiPolygon } from '../surface/surface-multi-polygon.js';
import { ArcIndex, boxesMeet } from './arc-index.js';
import { spotAt } from './arc.js';
import { arcsThrough } from './edges.js';
import {
  curveTolerance,
  figuresOf,
  named,
  NOTHING,
  polygonsFigure,
  type Area,
  type Figure,
  type Geometry,
  type OperationOptions,
} from './figure.js';
import { Overlay, type Face } from './overlay.js';
import { piecesOf, polygonsOf } from './polygons.js';
import { resultOf } from './result.js';

/** Areas are united this many at a time, and then the results are. In a pile, most crossings are then never found. */
const GROUP = 8;
/** Areas that have no more neighbours than this on average, as counties do, are no pile. */
const MOST_NEIGHBOURS = 10;
/** Even so, more areas than this are united in groups, to spare memory. */
const LARGEST_MOSAIC = GROUP ** 4;

/** Brings neighbours together, if there are enough areas for that to matter. */
function byPlace(areas: readonly Area[]): readonly Area[] {
  if (areas.length <= GROUP) return areas;
  const places = new Float64Array(3 * areas.length);
  areas.forEach(({ rings }, i) => places.set(spotAt(rings[0]?.[0] ?? [0, 0]).point, 3 * i));
  const order = new Uint32Array(areas.length).map((_, i) => i);
  return Array.from(sortByPlace(order, places), (i) => areas[i]);
}

/** Judged by boxes of longitude and latitude. They are too large at 180°, which errs towards a pile. */
function isMosaic(areas: readonly Area[]): boolean {
  if (areas.length > LARGEST_MOSAIC) return false;
  const boxes = areas.map(({ rings }) => {
    const box = [Infinity, Infinity, 0, -Infinity, -Infinity, 0];
    for (const position of rings[0] ?? []) {
      for (const axis of [0, 1] as const) {
        box[axis] = Math.min(box[axis], position[axis]);
        box[axis + 3] = Math.max(box[axis + 3], position[axis]);
      }
    }
    return box;
  });
  const tree = new BoxTree(boxes.length, (i, target, at) => includeBox(target, at, boxes[i]));
  // Each meets itself too.
  let allowed = (MOST_NEIGHBOURS + 1) * boxes.length;
  return boxes.every((box) => {
    const intersects = (others: ArrayLike<number>, at = 0): boolean => boxesMeet(box, others, at);
    tree.search({ intersects }, (i) => intersects(boxes[i]) && allowed--);
    return allowed >= 0;
  });
}

/** Areas that are near each other in the list should be so on the ground. */
export function unite(areas: readonly Area[], pathType: PathType): Boundaries[] {
  let together = areas;
  if (areas.length > GROUP && !isMosaic(areas)) {
    const size = GROUP ** Math.ceil(Math.log(areas.length) / Math.log(GROUP) - 1 - 1e-9);
    together = Array.from({ length: Math.ceil(areas.length / size) }, (_, i) =>
      polygonsFigure(unite(areas.slice(i * size, (i + 1) * size), pathType), pathType),
    ).flatMap((figure) => figure.areas);
  }
  return polygonsOf(
    new Overlay([{ ...NOTHING, pathType, areas: together }]),
    (face) => face.areas.length > 0,
  );
}

/** The ground that is in the first figure, and is or is not in the second. */
export function clip(figures: readonly Figure[], inSecond: boolean): Boundaries[] {
  const overlay = new Overlay(figures.map((figure) => ({ ...figure, lines: [], points: [] })));
  return polygonsOf(overlay, (face) => overlay.covers(0, face) && overlay.covers(1, face) === inSecond);
}

/**
 * The ground that any of the shapes covers. Like every operation's result, it is a new shape with the look and
 * properties of the first one given, and it has no polygons if there is no such ground. Lines and points cover none.
 *
 * @example
 * declare const counties: SurfacePolygon[];
 * layer.add(union(counties.filter((county) => county.properties.state === 'Ohio')));
 */
export function union(shapes: Iterable<Geometry>, options?: OperationOptions): SurfaceMultiPolygon {
  const geometries = named('shapes', shapes);
  const figures = figuresOf(geometries, curveTolerance(options));
  const { pathType } = figures[0] ?? NOTHING;
  const areas = byPlace(figures.flatMap((figure) => figure.areas));
  return resultOf(geometries['shapes[0]'], unite(areas, pathType), pathType);
}

/** The ground that both cover. */
export function intersection(a: Geometry, b: Geometry, options?: OperationOptions): SurfaceMultiPolygon {
  const figures = figuresOf({ a, b }, curveTolerance(options));
  return resultOf(a, clip(figures, true), figures[0].pathType);
}

/** The ground that `a` covers and `b` does not. */
export function difference(a: Geometry, b: Geometry, options?: OperationOptions): SurfaceMultiPolygon {
  const figures = figuresOf({ a, b }, curveTolerance(options));
  return resultOf(a, clip(figures, false), figures[0].pathType);
}

/**
 * The ground that a shape is drawn on, as polygons that do not overlap, with rings that do not cross. Spikes and
 * repeated vertices are gone. Outer rings run anticlockwise, and holes clockwise.
 */
export function repair(shape: Geometry, options?: OperationOptions): SurfaceMultiPolygon {
  const [{ areas, pathType }] = figuresOf({ shape }, curveTolerance(options));
  return resultOf(shape, unite(byPlace(areas), pathType), pathType);
}

/** Gives each whole polygon to the piece that is nearest it. */
function shareOut(
  whole: readonly Boundaries[],
  cut: readonly Boundaries[],
  pathType: PathType,
): Boundaries[][] {
  const pieces = cut.map((polygon) => [polygon]);
  if (whole.length === 0) return pieces;
  const index = new ArcIndex(
    pieces.flatMap((piece) =>
      piece[0].flatMap((ring) => arcsThrough(ring, true, pathType)).map((arc) => ({ arc, piece })),
    ),
  );
  for (const polygon of whole) index.roughlyNearest(spotAt(polygon[0][0]).point)?.piece.push(polygon);
  return pieces;
}

/**
 * The pieces into which a line cuts a shape. An island that the line does not cut goes with the nearest piece.
 * A line that cuts nothing gives one piece, and an empty shape none. An area given as the line cuts along its rings.
 */
export function split(shape: Geometry, line: Geometry, options?: OperationOptions): SurfaceMultiPolygon[] {
  const [figure, knife] = figuresOf({ shape, line }, curveTolerance(options));
  const rings = knife.areas.flatMap((area) => area.rings.map((ring) => [...ring, ...ring.slice(0, 1)]));
  const overlay = new Overlay([figure, { ...knife, areas: [], lines: [...knife.lines, ...rings] }]);
  const isInside = (face: Face): boolean => overlay.covers(0, face);
  const divides = overlay.links.map((link) => overlay.runsAlong(1, link));
  const pieces = piecesOf(overlay, isInside, (link) => divides[link.id]);
  const pieceOf = new Map(
    pieces.flatMap((piece) => Array.from(piece.faces, (face) => [face, piece] as const)),
  );
  const cut = new Set(
    overlay.links.flatMap(({ id }) => {
      const [left, right] = [2 * id, 2 * id + 1].map((side) => pieceOf.get(overlay.faceOf(side)));
      return left && right && left !== right ? [left.polygon, right.polygon] : [];
    }),
  );
  const whole = pieces.map(({ polygon }) => polygon).filter((polygon) => !cut.has(polygon));
  const groups = cut.size > 0 ? shareOut(whole, [...cut], figure.pathType) : whole.length > 0 ? [whole] : [];
  return groups.map((polygons) => resultOf(shape, polygons, figure.pathType));
}
