/** Turns lines, rings and curves into edges of one path type. Tolerances are metres. */
import type { PathType, Position } from '@westerly/core';
import {
  createEdge,
  createUnwrappedEdge,
  isBand,
  lerp,
  METRES_PER_DEGREE,
  positionOnEdge,
  separation,
  wrapLongitude,
} from '@westerly/core/internal';
import { edgeBow } from '../surface/outline/curve.js';
import { arcBetween, degreesBetween, isPole, LONGEST_ARC, spotAt, type Arc, type Spot } from './arc.js';

/** Degrees: 2 cm. */
const BESIDE_POLE = 2e-7;
/** Degrees. An edge that spans more leaves doubt about which way round the globe it goes. */
const NEARLY_HALFWAY = 179.9;
/** Metres. */
const BAND_TOLERANCE = 0.004;
/** The farthest point may lie between those that are tried. */
const SAFETY = 0.9;

/** Whether a piece of a curve, given by its ends and middle, may stray by so many metres. */
export type MayStray = (spots: readonly Spot[], metres: number) => boolean;

/** The positions between a curve's ends that edges of a path type need, to follow it. Its parameter runs from 0 to 1. */
export function pointsBetween(
  curve: (fraction: number) => Position,
  pathType: PathType,
  tolerance: number,
  mayStray?: MayStray,
): Position[] {
  const positions: Position[] = [];
  const spotOf = (fraction: number): Spot => spotAt(curve(fraction));
  const piecesFor = (first: number, start: Spot, last: number, end: Spot): number => {
    // Two samples besides the middle, because an S-bend passes through the middle of its chord.
    const between = [0.25, 0.5, 0.75].map((share) => spotOf(lerp(first, last, share)));
    if ([end, ...between].every(({ point }) => separation(point, start.point) < tolerance)) return 1;
    if (degreesBetween(start, end, pathType) > LONGEST_ARC) return 2;
    const arc = arcBetween(start, end, pathType);
    const stray = Math.max(...between.map((spot) => Math.abs(arc.leftOf(spot))));
    const pieces = Math.ceil(Math.sqrt(stray / (SAFETY * tolerance)));
    if (pieces <= 1 || mayStray?.([start, between[1], end], stray)) return 1;
    // In stages, since the bend may vary along the curve.
    return pieces > 16 ? 4 : pieces;
  };
  const divide = (first: number, start: Spot, last: number, end: Spot): void => {
    const pieces = last - first > 1e-14 ? piecesFor(first, start, last, end) : 1;
    let [before, from] = [first, start];
    for (let piece = 1; pieces > 1 && piece <= pieces; piece++) {
      const fraction = lerp(first, last, piece / pieces);
      const to = piece === pieces ? end : spotOf(fraction);
      divide(before, from, fraction, to);
      if (piece < pieces) positions.push(to.position);
      [before, from] = [fraction, to];
    }
  };
  divide(0, spotOf(0), 1, spotOf(1));
  return positions;
}

/** The vertices that an edge needs if it is to mean the same with a pole as one place, and -180 the same as 180. */
function waypoints(from: Position, to: Position, pathType: PathType, band: boolean): Position[] {
  if (isPole(from) && from[1] === to[1]) return [];
  const north = Math.abs(to[1] - from[1]);
  const east = Math.abs(band ? to[0] - from[0] : wrapLongitude(to[0] - from[0]));
  const spirals = (pathType === 'linear' || band) && east > 0 && north > 2 * BESIDE_POLE;
  const fractions = [
    ...(spirals && isPole(from) ? [BESIDE_POLE / north] : []),
    ...(Math.max(east, north) > NEARLY_HALFWAY ? [1 / 3, 2 / 3] : []),
    ...(spirals && isPole(to) ? [1 - BESIDE_POLE / north] : []),
  ];
  if (fractions.length === 0) return [];
  if (band)
    return fractions.map((each) => positionOnEdge(createUnwrappedEdge(from, to, 'linear'), from, to, each));
  const start: Position = isPole(from) && pathType !== 'linear' ? [to[0], from[1]] : from;
  return fractions.map((each) => positionOnEdge(createEdge(start, to, pathType), from, to, each));
}

function withBetween(
  positions: readonly Position[],
  closed: boolean,
  between: (from: Position, to: Position) => readonly Position[],
): Position[] {
  const all: Position[] = [];
  positions.forEach((from, i) => {
    all.push(from);
    const to = positions[i + 1] ?? (closed ? positions[0] : undefined);
    if (to) for (const position of between(from, to)) all.push(position);
  });
  return all;
}

/** The same line or ring, in which every edge goes the short way, and every edge to a pole follows a meridian. */
export function plainEdges(
  positions: readonly Position[],
  closed: boolean,
  pathType: PathType,
): readonly Position[] {
  const band = closed && isBand(positions);
  // A band runs along parallels even in a shape of geodesics.
  if (band && pathType === 'greatCircle')
    return convertEdges(
      plainEdges(positions, true, 'linear'),
      true,
      { from: 'linear', to: pathType },
      BAND_TOLERANCE,
    );
  return withBetween(positions, closed, (from, to) =>
    band ||
    isPole(from) ||
    isPole(to) ||
    Math.abs(to[0] - from[0]) > NEARLY_HALFWAY ||
    Math.abs(to[1] - from[1]) > NEARLY_HALFWAY
      ? waypoints(from, to, pathType, band)
      : [],
  );
}

/** Plain edges of one path type, as edges of another. */
export function convertEdges(
  positions: readonly Position[],
  closed: boolean,
  { from: given, to: wanted }: { from: PathType; to: PathType },
  tolerance: number,
): readonly Position[] {
  if (given === wanted) return positions;
  const between = (from: Position, to: Position): Position[] => {
    if (isPole(from) || isPole(to)) return [];
    // Neighbours run along their border in opposite directions, and must divide it alike.
    if ((from[1] - to[1] || from[0] - to[0]) > 0) return between(to, from).reverse();
    const bow = edgeBow(
      wrapLongitude(to[0] - from[0]),
      to[1] - from[1],
      Math.max(Math.abs(from[1]), Math.abs(to[1])),
    );
    if (2 * bow * METRES_PER_DEGREE <= tolerance) return [];
    const edge = createEdge(from, to, given);
    return pointsBetween((fraction) => positionOnEdge(edge, from, to, fraction), wanted, tolerance);
  };
  return withBetween(positions, closed, between);
}

/**
 * Where to divide an edge that is straight on a chart and has one end much nearer a pole than the other.
 * Moving that end by millimetres would change its longitude, and so swing the whole edge.
 */
function fractionNearPole(from: Position, to: Position): number | undefined {
  const pole = 90 * Math.sign(Math.abs(from[1]) > Math.abs(to[1]) ? from[1] : to[1]);
  const first = Math.max(Math.abs(pole - from[1]), BESIDE_POLE);
  const last = Math.max(Math.abs(pole - to[1]), BESIDE_POLE);
  if (first <= 3 * last && last <= 3 * first) return undefined;
  return (Math.sqrt(first * last) - first) / (last - first);
}

/** The spots that divide a plain edge into arcs. */
export function arcJoints(start: Spot, end: Spot, pathType: PathType): Spot[] {
  const nearPole = pathType === 'greatCircle' ? undefined : fractionNearPole(start.position, end.position);
  if (nearPole === undefined && degreesBetween(start, end, pathType) <= LONGEST_ARC) return [];
  const joint = spotAt(arcBetween(start, end, pathType).at(nearPole ?? 0.5));
  return [...arcJoints(start, joint, pathType), joint, ...arcJoints(joint, end, pathType)];
}

/** The arcs of a line or ring of plain edges. Repeated places give none. */
export function arcsThrough(positions: readonly Position[], closed: boolean, pathType: PathType): Arc[] {
  const arcs: Arc[] = [];
  let start: Spot | undefined;
  for (const position of closed ? [...positions, ...positions.slice(0, 1)] : positions) {
    const end = spotAt(position);
    start ??= end;
    if (separation(start.point, end.point) < 1e-6) continue;
    for (const joint of [...arcJoints(start, end, pathType), end]) {
      arcs.push(arcBetween(start, joint, pathType));
      start = joint;
    }
  }
  return arcs;
}
