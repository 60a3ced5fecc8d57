/** The true edges of a feature within a rectangle: without the buffer, and without the cuts that tiling made. */
import { clipSegment } from '@westerly/core/internal';
import type { Bounds } from './grid.js';
import { POLYGON, type TileLayer } from './tile-layer.js';

/** A stretch of a line or a ring. */
export interface Run {
  /** Pairs of x and y. A whole ring ends with its first point. */
  points: number[];
  /** Whether it goes on beyond that end, which is then no vertex of the feature's own. */
  cutAtStart: boolean;
  cutAtEnd: boolean;
}

/** The coordinates along which a polygon's edge is taken for a cut. NaN on a side that has none. */
export type CutLines = Bounds;

export const NO_CUTS: CutLines = { left: NaN, top: NaN, right: NaN, bottom: NaN };

/**
 * A tile with a buffer cuts its polygons out there, so an edge along its border is real. With no buffer, the cuts
 * are on the border. So they are at the edges of the map.
 */
export function cutLinesOf(layer: TileLayer, index: number): CutLines {
  const { extent, address } = layer;
  const last = 2 ** address.z - 1;
  const isFlush = !layer.overhangs(index);
  return {
    left: isFlush || address.x === 0 ? 0 : NaN,
    top: isFlush || address.y === 0 ? 0 : NaN,
    right: isFlush || address.x === last ? extent : NaN,
    bottom: isFlush || address.y === last ? extent : NaN,
  };
}

/** In tile units, as `within` is. */
export function runsOf(
  layer: TileLayer,
  index: number,
  within: Bounds,
  cuts = cutLinesOf(layer, index),
): Run[] {
  const { types, firstPart } = layer.packed;
  const isRing = types[index] === POLYGON;
  const runs: Run[] = [];
  for (let part = firstPart[index]; part < firstPart[index + 1]; part++) {
    const found = runsOfPart(layer, part, isRing, within, isRing ? cuts : NO_CUTS);
    if (isRing) joinAtStart(found);
    for (const run of found) runs.push(run);
  }
  return runs;
}

function runsOfPart(layer: TileLayer, part: number, isRing: boolean, within: Bounds, cuts: CutLines): Run[] {
  const { firstPoint, points } = layer.packed;
  const { left, top, right, bottom } = within;
  const rectangle = { x: left, y: top, width: right - left, height: bottom - top };
  const start = firstPoint[part];
  const end = firstPoint[part + 1];
  const runs: Run[] = [];
  let open: Run | undefined;
  for (let at = start; at < (isRing ? end : end - 2); at += 2) {
    const next = at + 2 < end ? at + 2 : start;
    const x0 = points[at];
    const y0 = points[at + 1];
    const x1 = points[next];
    const y1 = points[next + 1];
    const isOutside =
      (x0 < left && x1 < left) ||
      (x0 > right && x1 > right) ||
      (y0 < top && y1 < top) ||
      (y0 > bottom && y1 > bottom);
    if (x0 === x1 && y0 === y1 && open) continue;
    const isCut =
      (x0 === x1 && (x0 === cuts.left || x0 === cuts.right)) ||
      (y0 === y1 && (y0 === cuts.top || y0 === cuts.bottom));
    if (open && !isCut && x1 > left && x1 < right && y1 > top && y1 < bottom) {
      open.points.push(x1, y1);
      continue;
    }
    const inside = isOutside || isCut ? undefined : clipSegment(x0, y0, x1, y1, rectangle, 0);
    if (!inside || inside[0] === inside[1]) {
      if (open) open.cutAtEnd = true;
      open = undefined;
      continue;
    }
    const [enter, leave] = inside;
    if (!open) {
      const first = [x0 + (x1 - x0) * enter, y0 + (y1 - y0) * enter];
      runs.push((open = { points: first, cutAtStart: enter > 0 || at > start, cutAtEnd: false }));
    }
    open.points.push(x0 + (x1 - x0) * leave, y0 + (y1 - y0) * leave);
    if (leave < 1) {
      open.cutAtEnd = true;
      open = undefined;
    }
  }
  return runs;
}

/** A ring has no ends, so the run that reaches its first point goes on into the one that leaves it. */
function joinAtStart(runs: Run[]): void {
  if (runs.length === 0) return;
  const first = runs[0];
  const last = runs[runs.length - 1];
  if (first.cutAtStart || last.cutAtEnd) {
    first.cutAtStart = last.cutAtEnd = true;
  } else if (first !== last) {
    last.points = last.points.concat(first.points.slice(2));
    last.cutAtEnd = true;
    runs.shift();
  }
}

/** Where a polygon's rings cross a level line, in tile units and in no order. */
export function crossingsAt(layer: TileLayer, index: number, y: number): number[] {
  const { firstPart, firstPoint, points } = layer.packed;
  const crossings: number[] = [];
  for (let part = firstPart[index]; part < firstPart[index + 1]; part++) {
    const end = firstPoint[part + 1];
    for (let at = firstPoint[part], last = end - 2; at < end; last = at, at += 2) {
      const y0 = points[last + 1];
      const y1 = points[at + 1];
      if (y0 <= y !== y1 <= y)
        crossings.push(points[last] + ((y - y0) / (y1 - y0)) * (points[at] - points[last]));
    }
  }
  return crossings;
}

/** By the even–odd rule, as it is painted. */
export function polygonContains(layer: TileLayer, index: number, x: number, y: number): boolean {
  let inside = false;
  for (const crossing of crossingsAt(layer, index, y)) if (crossing > x) inside = !inside;
  return inside;
}
