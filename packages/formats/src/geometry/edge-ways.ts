/** Settles which way a geometry's widest edges go, and says so where the file leaves doubt. */
import type { PathType, Position } from '@westerly/core';
import { lerp, longitudeNear, RADIANS, wrapLongitude } from '@westerly/core/internal';
import type { Crs, Pair } from '../crs/crs.js';
import type { ReadContext } from '../read/context.js';
import {
  divideEdges,
  judgeEdges,
  SMALL_STEP,
  stepsAcross,
  wideEdges,
  type Reading,
  type Winding,
} from './long-edges.js';

/** Metres. No shorter edge in a projected plane reaches half way round the globe. */
const LONG_IN_PLANE = 5e6;
/** The parts that such an edge is divided into. */
const PARTS = 16;

/** A line or a ring, with its coordinates as the file has them. */
export interface Outline {
  readonly positions: Position[];
  readonly raw: unknown;
}

export interface EdgeRules {
  readonly crs: Crs;
  readonly pathType: PathType;
  readonly closed: boolean;
  readonly winding: Winding;
}

/** The position that lies a fraction of the way along an edge, straight in the file's plane. */
function alongInPlane({ positions, raw }: Outline, edge: number, fraction: number, crs: Crs): Position {
  const next = (edge + 1) % positions.length;
  const [from, to] = [edge, next].map((index) => (raw as Pair[])[index].map(Number));
  const [longitude, latitude] = crs.toWgs84(lerp(from[0], to[0], fraction), lerp(from[1], to[1], fraction));
  const [low, high] = [positions[edge][2], positions[next][2]];
  if (low === undefined || high === undefined) return [longitude, latitude];
  return [longitude, latitude, lerp(low, high, fraction)];
}

/** The edges that, drawn straight in the file's plane, pass the far side of the globe. */
function farEdges(outline: Outline, { crs, closed }: EdgeRules): number[] {
  const { positions } = outline;
  const raw = outline.raw as Pair[];
  const least = LONG_IN_PLANE / (crs.metresPerUnit ?? 1);
  const edges: number[] = [];
  for (let edge = 0; edge < (closed ? positions.length : positions.length - 1); edge++) {
    const next = (edge + 1) % positions.length;
    if (!(Math.abs(raw[next][0] - raw[edge][0]) > least)) continue;
    const start = positions[edge][0];
    const shortMiddle = (start + longitudeNear(positions[next][0], start)) / 2;
    if (Math.abs(wrapLongitude(alongInPlane(outline, edge, 0.5, crs)[0] - shortMiddle)) > 135)
      edges.push(edge);
  }
  return edges;
}

function divideInPlane(outline: Outline, edges: readonly number[], crs: Crs): Position[] {
  const far = new Set(edges);
  return outline.positions.flatMap((from, edge) => {
    if (!far.has(edge)) return [from];
    const added = Array.from({ length: PARTS - 1 }, (_, i) =>
      alongInPlane(outline, edge, (i + 1) / PARTS, crs),
    );
    return [from, ...added.filter(([longitude, latitude]) => Number.isFinite(longitude + latitude))];
  });
}

function spanOf(positions: readonly Position[], edge: number): number {
  return Math.abs(positions[(edge + 1) % positions.length][0] - positions[edge][0]);
}

/** Every GIS draws a projected ring in its plane, so only a small step is likely to mean the short way. */
function judgeInPlane(
  positions: readonly Position[],
  closed: boolean,
  edges: number[],
  hole?: Position,
): Reading {
  const reading = judgeEdges(positions, closed, edges, { hole, winding: 'any' });
  const isSmall = edges.some((edge) => Math.abs(wrapLongitude(spanOf(positions, edge))) < SMALL_STEP);
  return reading.way === 'long' || isSmall ? reading : { way: closed ? 'long' : 'short', doubtful: true };
}

function doubtAbout(way: Reading['way']): string {
  const [taken, other] = way === 'long' ? ['across the map', 'short'] : ['across 180°', 'long'];
  return `Edges between longitudes more than 180° apart were taken ${taken}. For the other way, set the longEdges option to '${other}'.`;
}

/**
 * Adds vertices to the edges that go the long way, since shapes take every edge the short way. The first
 * outline is a line or an outer ring. Holes go its way, unless they plainly step across 180°.
 */
export function settleEdges(
  outlines: readonly Outline[],
  rules: EdgeRules,
  context: ReadContext,
): Position[][] {
  const { crs, pathType, closed, winding } = rules;
  const given = context.options.longEdges;
  let way = given;
  return outlines.map((outline, index) => {
    const { positions } = outline;
    if (!crs.isProjected && pathType !== 'linear') return positions;
    const edges = crs.isProjected ? farEdges(outline, rules) : wideEdges(positions, closed);
    if (edges.length === 0) return positions;
    if (index > 0 && !given && stepsAcross(positions, edges)) return positions;
    if (!way) {
      const hole = index === 0 ? outlines[1]?.positions[0] : undefined;
      const reading = crs.isProjected
        ? judgeInPlane(positions, closed, edges, hole)
        : judgeEdges(positions, closed, edges, { hole, winding });
      way = reading.way;
      if (reading.doubtful) context.warnOnce('assumed', doubtAbout(way));
    }
    // Exactly 180° has no short way, so it goes as written.
    const long = way === 'long' ? edges : edges.filter((edge) => spanOf(positions, edge) === 180);
    const divided = crs.isProjected ? divideInPlane(outline, long, crs) : divideEdges(positions, long);
    context.spend('positions', divided.length - positions.length);
    return divided;
  });
}

/** A ring round the Earth's axis leaves open which side it means if the smaller is over this share of the globe. */
const LARGE_CAP = 0.25;

/** The side that is filled of a ring that circles the Earth's axis, if it could well mean the other. */
export function doubtfulSide([ring, hole]: readonly (readonly Position[])[]): 'north' | 'south' | undefined {
  if (wideEdges(ring, true).length === 0) return undefined;
  let turn = 0;
  let sines = 0;
  for (const [index, [longitude, latitude]] of ring.entries()) {
    const next = ring[(index + 1) % ring.length];
    const step = longitudeNear(next[0], longitude) - longitude;
    turn += step;
    sines += (step * (Math.sin(latitude * RADIANS) + Math.sin(next[1] * RADIANS))) / 2;
  }
  if (Math.abs(turn) < 180) return undefined;
  const meanSine = sines / turn;
  const toPole = meanSine < 0 ? -1 : 1;
  const holeIsOutside = hole && ring.every(([, latitude]) => toPole * (latitude - hole[0][1]) > 0);
  if (!holeIsOutside && (1 - Math.abs(meanSine)) / 2 <= LARGE_CAP) return undefined;
  return toPole > 0 ? 'north' : 'south';
}
