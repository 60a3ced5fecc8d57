/** How two shapes lie to each other, seen from above. Places within 4 mm of an edge are on it. */
import { ArcIndex } from './arc-index.js';
import { arcBetween, spotAt, type Arc } from './arc.js';
import { arcsThrough } from './edges.js';
import {
  curveTolerance,
  figuresOf,
  withPathType,
  type Figure,
  type Geometry,
  type OperationOptions,
} from './figure.js';
import type { Node } from './network.js';
import { Overlay } from './overlay.js';

export function figuresIntersect(figures: readonly Figure[]): boolean {
  const overlay = new Overlay(figures);
  const meetAt = ({ links }: Node): boolean =>
    [0, 1].every((figure) => links.some((link) => overlay.hasLink(figure, link)));
  return (
    overlay.faces.some((face) => overlay.covers(0, face) && overlay.covers(1, face)) ||
    overlay.links.some((link) => overlay.hasLink(0, link) && overlay.hasLink(1, link)) ||
    overlay.links.some(({ arc }) => meetAt(arc.start) || meetAt(arc.end)) ||
    overlay.points.some((nodes, figure) => nodes.some((node) => overlay.hasNode(1 - figure, node)))
  );
}

/** Whether the first figure holds all of the second. */
export function figureContains(figures: readonly Figure[]): boolean {
  const overlay = new Overlay(figures);
  const [outer, inner] = [0, 1];
  const faces = overlay.faces.filter((face) => overlay.covers(inner, face));
  return (
    faces.length + overlay.points[inner].length > 0 &&
    faces.every((face) => overlay.covers(outer, face)) &&
    overlay.links.every((link) => !overlay.runsAlong(inner, link) || overlay.hasLink(outer, link)) &&
    overlay.points[inner].every((node) => overlay.hasNode(outer, node))
  );
}

/** Every edge of a figure. A point is an arc with no length. */
export function arcsOf({ areas, lines, points, pathType }: Figure): Arc[] {
  const places = [...points, ...lines.flatMap((line) => line.slice(0, 1))].map(spotAt);
  return [
    ...areas.flatMap(({ rings }) => rings.flatMap((ring) => arcsThrough(ring, true, pathType))),
    ...lines.flatMap((line) => arcsThrough(line, false, pathType)),
    ...places.map((spot) => arcBetween(spot, spot, 'greatCircle')),
  ];
}

/** Whether two shapes have any place in common. Touching counts. */
export function intersects(a: Geometry, b: Geometry, options?: OperationOptions): boolean {
  return figuresIntersect(figuresOf({ a, b }, curveTolerance(options)));
}

/** Whether all of `b` is in `a` or on its edge. Nothing contains an empty shape. */
export function contains(a: Geometry, b: Geometry, options?: OperationOptions): boolean {
  return figureContains(figuresOf({ a, b }, curveTolerance(options)));
}

/** Metres along the ellipsoid between the nearest places of two shapes: 0 if they intersect, and Infinity if one is empty. */
export function shortestDistance(a: Geometry, b: Geometry, options?: OperationOptions): number {
  const tolerance = curveTolerance(options);
  if (figuresIntersect(figuresOf({ a, b }, tolerance))) return 0;
  // Geodesics that do not cross are nearest at an end of one of them.
  const [first, second] = [{ a }, { b }].map((geometry) => {
    const figure = withPathType(figuresOf(geometry, tolerance)[0], 'greatCircle', tolerance);
    return new ArcIndex(arcsOf(figure).map((arc) => ({ arc })));
  });
  let shortest = Infinity;
  for (const [{ items }, other] of [
    [first, second],
    [second, first],
  ]) {
    // A few far-flung vertices first, so that most of the rest are soon ruled out.
    for (let stride = 8 ** Math.floor(Math.log2(items.length + 1) / 3); stride >= 1; stride /= 8) {
      for (let i = 0; i < items.length; i += stride) {
        shortest = other.distanceTo(items[i].arc.start, shortest);
        shortest = other.distanceTo(items[i].arc.end, shortest);
      }
    }
  }
  return shortest;
}
