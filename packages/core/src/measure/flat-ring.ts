import { createEdge } from '../geo/edge.js';
import { longitudeNear, wrapLongitude, type PathType, type Position } from '../geo/position.js';
import { enclosesSouthPole, isBand } from './area.js';
import { bandEdge } from './outline.js';

/** A ring redrawn with short straight lines of longitude and latitude, to tell its inside from its outside. */
export interface FlatRing {
  /** Longitudes run on without wrapping. The last is the first again, or a whole turn from it. */
  readonly points: readonly Position[];
  readonly holdsSouthPole: boolean;
  readonly holdsNorthPole: boolean;
}

const PARTS_PER_DEGREE = 2;

/** The points of an edge, without its end. */
function flattenEdge(from: Position, to: Position, pathType: PathType, fineness?: number): Position[] {
  const turn = Math.abs(wrapLongitude(to[0] - from[0]));
  if (pathType === 'linear' || turn === 0) return [from];
  // An edge that touches a pole follows a meridian, and does its turning at the pole.
  if (Math.abs(from[1]) === 90) return [from, [to[0], from[1]]];
  if (Math.abs(to[1]) === 90) return [from, [from[0], to[1]]];
  const degrees = fineness ? Math.max(turn, Math.abs(to[1] - from[1])) : turn;
  const parts = Math.ceil(degrees * PARTS_PER_DEGREE) * (fineness ?? 1);
  if (parts === 1) return [from];
  const edge = createEdge(from, to, pathType);
  return Array.from({ length: parts }, (_, i) => (i === 0 ? from : edge.at(i / parts)));
}

/** The ring must have a position. Given `fineness`, curved edges have parts in exact proportion to it. */
export function flattenRing(ring: readonly Position[], pathType: PathType, fineness?: number): FlatRing {
  const band = isBand(ring);
  const wrapped = ring.flatMap((from, i) =>
    band
      ? bandEdge(from, ring[(i + 1) % ring.length], pathType)
      : flattenEdge(from, ring[(i + 1) % ring.length], pathType, fineness),
  );
  let longitude = wrapped[0][0];
  const points = [...wrapped, wrapped[0]].map((point): Position => {
    longitude = longitudeNear(point[0], longitude);
    return [longitude, point[1]];
  });
  const holdsSouthPole = !band && enclosesSouthPole(points);
  const partsPoles = Math.round((longitude - points[0][0]) / 360) % 2 !== 0;
  return { points, holdsSouthPole, holdsNorthPole: holdsSouthPole !== partsPoles };
}
