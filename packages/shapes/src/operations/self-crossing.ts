import type { PathType, Position } from '@westerly/core';
import { separation } from '@westerly/core/internal';
import { ArcIndex } from './arc-index.js';
import { crossingOf, type Arc } from './arc.js';
import { arcsThrough, plainEdges } from './edges.js';
import { SAME_PLACE } from './figure.js';

const shareEnd = (a: Arc, b: Arc): boolean =>
  [a.start, a.end].some(
    ({ point }) => Math.min(separation(point, b.start.point), separation(point, b.end.point)) < SAME_PLACE,
  );

/** Whether an edge that ends on another only touches it, as a hole may touch its outer ring. */
const endsOn = (arc: Arc, other: Arc): boolean =>
  Math.min(Math.abs(other.leftOf(arc.start)), Math.abs(other.leftOf(arc.end))) < SAME_PLACE;

/** A place where two edges of the rings pass through each other. Undefined if none do. */
export function findCrossing(
  rings: readonly (readonly Position[])[],
  pathType: PathType,
): Position | undefined {
  const arcs = rings.flatMap((ring) => arcsThrough(plainEdges(ring, true, pathType), true, pathType));
  const index = new ArcIndex(arcs.map((arc, order) => ({ arc, order })));
  let found: Position | undefined;
  for (const { arc, order } of index.items) {
    index.nearArc(arc, 0, (other) => {
      if (found || other.order <= order || shareEnd(arc, other.arc)) return;
      if (!endsOn(arc, other.arc) && !endsOn(other.arc, arc)) found = crossingOf(arc, other.arc)?.position;
    });
    if (found) break;
  }
  return found;
}
