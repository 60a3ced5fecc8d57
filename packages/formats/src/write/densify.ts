/** Adds points along edges, so that a format with another kind of edge still follows them. */
import type { PathType, Position } from '@westerly/core';
import {
  clamp,
  createEdge,
  isBand,
  lerp,
  METRES_PER_DEGREE,
  RADIANS,
  wrapLongitude,
} from '@westerly/core/internal';

/** A position, and which of the shape's own it is. Added points have no ordinal. */
export type Vertex = readonly [longitude: number, latitude: number, altitude?: number, ordinal?: number];

/** An edge that passes over a pole never gets any straighter there. */
const DEEPEST_DIVISION = 30;
/** The farthest point may lie between those that are tried. */
const SAFETY = 0.9;

/** Whether an edge strays further than `tolerance` degrees of arc from the straight line on the map. */
function bows(from: Position, to: Position, pathType: PathType, tolerance: number): boolean {
  const [east, north] = [wrapLongitude(to[0] - from[0]), to[1] - from[1]];
  // An upper bound on the bow, which spares most edges the geodesic.
  if (Math.abs(east) * (Math.abs(east) + 2 * Math.abs(north)) * RADIANS < 4 * tolerance) return false;
  const edge = createEdge(from, to, pathType);
  return [0.5, 0.25, 0.75].some((fraction) => {
    const [longitude, latitude] = edge.at(fraction);
    const narrowing = Math.cos(latitude * RADIANS);
    const [x, y, run] = [
      wrapLongitude(longitude - from[0]) * narrowing,
      latitude - from[1],
      east * narrowing,
    ];
    const along = clamp((x * run + y * north) / (run * run + north * north), 0, 1) || 0;
    return Math.hypot(x - along * run, y - along * north) > SAFETY * tolerance;
  });
}

const round = (value: number, scale: number): number => Math.round(value * scale) / scale;

function between(from: Position, to: Position, [x, y]: Position, fraction: number): Position {
  const place = [round(x, 1e9), round(y, 1e9)] as const;
  if (from[2] === undefined || to[2] === undefined) return place;
  return [...place, round(lerp(from[2], to[2], fraction), 1e4)];
}

/** A band's edges run from -180 to 180 as written, which needs points on the way. */
function openBand(ring: readonly Position[]): Position[] {
  return ring.flatMap((from, i) => {
    const to = ring[(i + 1) % ring.length];
    const fractions = from[0] === to[0] ? [] : [0.25, 0.5, 0.75];
    const at = (t: number): Position =>
      between(from, to, [lerp(from[0], to[0], t), lerp(from[1], to[1], t)], t);
    return [from, ...fractions.map(at)];
  });
}

export interface Conversion {
  /** Undefined adds no points. */
  readonly from: PathType | undefined;
  readonly to: PathType;
  readonly closed: boolean;
  /** Metres. */
  readonly tolerance: number;
}

export function densify(
  given: readonly Position[],
  { from, to: target, closed, tolerance }: Conversion,
): Vertex[] {
  const band = closed && from !== undefined && isBand(given);
  const positions = band ? openBand(given) : given;
  const source = band ? 'linear' : from;
  if (!source || source === target) return positions.map(([x, y, z], ordinal) => [x, y, z, ordinal]);
  const curves = [source, target].filter((pathType) => pathType !== 'linear');
  const degrees = tolerance / curves.length / METRES_PER_DEGREE;
  const strays = (a: Position, b: Position): boolean => curves.some((curve) => bows(a, b, curve, degrees));
  const vertices: Vertex[] = [];
  positions.forEach((start, ordinal) => {
    vertices.push([start[0], start[1], start[2], ordinal]);
    if (!closed && ordinal === positions.length - 1) return;
    const end = positions[(ordinal + 1) % positions.length];
    // A pole has every longitude, and a curve from it follows the meridian of its other end.
    if (source !== 'linear' && Math.abs(start[1]) === 90)
      return void vertices.push([end[0], start[1], start[2]]);
    if (source !== 'linear' && Math.abs(end[1]) === 90) return void vertices.push([start[0], end[1], end[2]]);
    if (!strays(start, end)) return;
    const edge = createEdge(start, end, source);
    const divide = (t0: number, a: Position, t1: number, b: Position, depth: number): void => {
      if (depth === DEEPEST_DIVISION || (depth > 0 && !strays(a, b))) return;
      const t = (t0 + t1) / 2;
      const middle = between(start, end, edge.at(t), t);
      divide(t0, a, t, middle, depth + 1);
      vertices.push(middle);
      divide(t, middle, t1, b, depth + 1);
    };
    divide(0, start, 1, end, 0);
  });
  return vertices;
}
