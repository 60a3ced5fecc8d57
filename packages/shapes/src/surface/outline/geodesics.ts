/** Replaces curves by geodesics, for those who need plain positions. Tolerances are metres. */
import type { PathType, Position } from '@westerly/core';
import {
  createEdge,
  createUnwrappedEdge,
  isBand,
  lerp,
  longitudeNear,
  METRES_PER_DEGREE,
  RADIANS,
  survey,
  wrapLongitude,
} from '@westerly/core/internal';
import { edgeBow } from './curve.js';

/** Metres. A circle the size of a continent needs some 100,000 positions at this tolerance. */
export const FINEST_TOLERANCE = 0.001;
/** The farthest point may lie between those that are tried. */
const SAFETY = 0.85;
const DEEPEST_DIVISION = 40;
/** Degrees. A longer step leaves doubt about which way round the globe it goes. */
const WIDEST_STEP = 90;

function strays(from: Position, to: Position, between: readonly Position[], tolerance: number): boolean {
  const chord = survey(from, to);
  return between.some((position) => {
    const { distance, azimuth } = survey(from, position);
    const angle = (azimuth - chord.azimuth) * RADIANS;
    const along = distance * Math.cos(angle);
    const beyond = Math.max(-along, along - chord.distance, 0);
    return Math.hypot(distance * Math.sin(angle), beyond) > SAFETY * tolerance;
  });
}

/** Positions from the first parameter up to, but without, the last. */
export function geodesicsAlong(
  at: (parameter: number) => Position,
  parameters: readonly number[],
  tolerance: number,
): Position[] {
  const positions: Position[] = [];
  const divide = (start: number, from: Position, end: number, to: Position, depth: number): void => {
    const between = [0.25, 0.5, 0.75].map((fraction) => at(lerp(start, end, fraction)));
    if (depth === DEEPEST_DIVISION || !strays(from, to, between, tolerance)) {
      positions.push(
        from[2] === undefined
          ? [wrapLongitude(from[0]), from[1]]
          : [wrapLongitude(from[0]), from[1], from[2]],
      );
      return;
    }
    divide(start, from, (start + end) / 2, between[1], depth + 1);
    divide((start + end) / 2, between[1], end, to, depth + 1);
  };
  for (let i = 1; i < parameters.length; i++)
    divide(parameters[i - 1], at(parameters[i - 1]), parameters[i], at(parameters[i]), 0);
  return positions;
}

/** The numbers from 0 to `end` in equal steps. */
export function evenSteps(end: number, steps: number): number[] {
  const numbers: number[] = [];
  for (let step = 0; step <= steps; step++) numbers.push((end * step) / steps);
  return numbers;
}

/** The positions themselves, and as many between them as their path type needs. A ring's first is not repeated. */
export function geodesicsThrough(
  positions: readonly Position[],
  pathType: PathType,
  closed: boolean,
  tolerance: number,
): Position[] {
  const band = closed && isBand(positions);
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const repeats = closed && positions.length > 1 && first[0] === last[0] && first[1] === last[1];
  const vertices = repeats ? positions.slice(0, -1) : positions;
  return vertices.flatMap((from, i): Position[] => {
    const vertex = from.with(0, wrapLongitude(from[0])) as unknown as Position;
    if ((pathType === 'greatCircle' && !band) || (!closed && i === vertices.length - 1)) return [vertex];
    const to = vertices[(i + 1) % vertices.length];
    const east = (band ? to[0] : longitudeNear(to[0], from[0])) - from[0];
    const bow = edgeBow(east, to[1] - from[1], Math.max(Math.abs(from[1]), Math.abs(to[1])));
    if (2 * bow * METRES_PER_DEGREE <= tolerance) return [vertex];

    const edge = band ? createUnwrappedEdge(from, to, 'linear') : createEdge(from, to, pathType);
    const at = (fraction: number): Position => {
      const [longitude, latitude] = fraction === 0 ? from : fraction === 1 ? to : edge.at(fraction);
      return from[2] === undefined && to[2] === undefined
        ? [longitude, latitude]
        : [longitude, latitude, lerp(from[2] ?? 0, to[2] ?? 0, fraction)];
    };
    const steps = evenSteps(1, Math.ceil(Math.abs(east) / WIDEST_STEP));
    return [vertex, ...geodesicsAlong(at, steps, tolerance).slice(1)];
  });
}
