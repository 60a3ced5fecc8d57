/**
 * Edges between longitudes more than 180° apart. RFC 7946 sends them the long way, across the map, but
 * many files mean the short way, across 180°. Westerly's edges go the short way, so the long ones get
 * vertices in between.
 */
import type { Position } from '@westerly/core';
import { clamp, lerp, longitudeNear, modulo, wrapLongitude } from '@westerly/core/internal';

type Positions = readonly Position[];

/** Degrees. A jump that is shorter than this the short way is a step along a coast or a track. */
export const SMALL_STEP = 10;
/** Degrees. A line's edge that is longer than this either way could well mean either. */
const LARGE_STEP = 90;
/** Degrees of latitude. A ring this tall is more likely the world's frame than a sliver along 180°. */
const TALL = 100;
/** Degrees that exporters stop short of ±180 by. */
const SEAM = 1e-3;

/** The way that a format has its outer rings run. */
export type Winding = 'counterClockwise' | 'clockwise' | 'any';

export interface Reading {
  readonly way: 'short' | 'long';
  /** The other way is plausible too, so the reader should say which it took. */
  readonly doubtful: boolean;
}

/** The edges, by their first position, that span 180° or more as written. */
export function wideEdges(positions: Positions, closed: boolean): number[] {
  const edges: number[] = [];
  const count = positions.length;
  for (let i = 0; i < (closed ? count : count - 1); i++) {
    if (Math.abs(positions[(i + 1) % count][0] - positions[i][0]) >= 180) edges.push(i);
  }
  return edges;
}

/** Twice the signed area in the plane, positive counter-clockwise. NaN for a ring that circles a pole. */
function signedArea(ring: Positions, way: Reading['way']): number {
  let [area, longitude] = [0, ring[0][0]];
  for (let i = 1; i <= ring.length; i++) {
    const [x, y] = ring[i % ring.length];
    const next = way === 'short' ? longitudeNear(x, longitude) : x;
    area += (longitude - next) * (ring[i - 1][1] + y);
    longitude = next;
  }
  return Math.abs(longitude - ring[0][0]) > 180 ? NaN : area;
}

function rangeOf(
  positions: readonly (readonly number[] | Position)[],
  axis: 0 | 1,
): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (const position of positions) {
    least = Math.min(least, position[axis]);
    most = Math.max(most, position[axis]);
  }
  return [least, most];
}

/** Whether a longitude lies among those that the ring passes when its edges go the short way. */
function passesShortWay(ring: Positions, longitude: number): boolean {
  let last = ring[0][0];
  const [west, east] = rangeOf(
    ring.map(([x]) => [(last = longitudeNear(x, last))]),
    0,
  );
  return modulo(longitude - west, 360) <= east - west;
}

/** A box that reaches past both ends of the map, as masks do for maps that repeat, is the map once. */
export function withinOneTurn(ring: unknown): unknown {
  const isPair = (item: unknown): boolean => Array.isArray(item) && Number.isFinite(item[0] + item[1]);
  if (
    !Array.isArray(ring) ||
    ring.length > 50 ||
    !ring.some((item) => item?.[0] < -180) ||
    !ring.every(isPair)
  )
    return ring;
  const corners = ring as number[][];
  const [west, east] = rangeOf(corners, 0);
  const latitudes = rangeOf(corners, 1);
  const isBox = corners.every(([x, y]) => x === west || x === east || latitudes.includes(y));
  return isBox && east >= 180 ? corners.map(([x, ...rest]) => [clamp(x, -180, 180), ...rest]) : ring;
}

/** Whether a hole in a ring that goes the long way steps across 180° all the same, as Fiji does in a mask. */
export function stepsAcross(hole: Positions, edges: readonly number[]): boolean {
  const { way, doubtful } = judgeEdges(hole, true, edges);
  const isSmall = (edge: number): boolean =>
    Math.abs(wrapLongitude(hole[(edge + 1) % hole.length][0] - hole[edge][0])) < SMALL_STEP;
  return way === 'short' && !doubtful && edges.every(isSmall);
}

/** Which way a line or an outer ring means its wide edges. `hole` is a position in one of the ring's holes. */
export function judgeEdges(
  positions: Positions,
  closed: boolean,
  edges: readonly number[],
  { hole, winding = 'counterClockwise' }: { hole?: Position; winding?: Winding } = {},
): Reading {
  const count = positions.length;
  const longitudeAt = (index: number): number | undefined =>
    positions[closed ? (index + count) % count : index]?.[0];
  const isFrameCorner = (index: number, neighbour: number): boolean => {
    const longitude = longitudeAt(index) ?? 0;
    const onSeam = Math.abs(longitude - 180 * Math.round(longitude / 180)) < SEAM;
    return onSeam && Math.abs((longitudeAt(neighbour) ?? longitude) - longitude) < SEAM;
  };

  let shortest = Infinity;
  let longest = 0;
  for (const edge of edges) {
    const [from, to] = [positions[edge][0], positions[(edge + 1) % count][0]];
    const step = Math.abs(longitudeNear(to, from) - from);
    const [starts, ends] = [isFrameCorner(edge, edge - 1), isFrameCorner(edge + 1, edge + 2)];
    // An edge from the map's frame, as in a box around the world or Antarctica cut open at 180°.
    const fromFrame = (starts && Math.abs(from) > 179) || (ends && Math.abs(to) > 179);
    if ((starts && ends) || (closed && fromFrame && step >= SMALL_STEP))
      return { way: 'long', doubtful: false };
    shortest = Math.min(shortest, step);
    if (step < 180) longest = Math.max(longest, step);
  }
  const [south, north] = rangeOf(positions, 1);
  const isTall = closed && north - south > TALL && shortest < SMALL_STEP;
  if (hole) {
    // A hole lies within its ring, which may rule out one way. A ring round a pole passes every longitude.
    const [west, east] = rangeOf(positions, 0);
    const fitsLong = hole[0] > west && hole[0] < east;
    const fitsShort = passesShortWay(positions, hole[0]);
    if (fitsLong && !fitsShort) return { way: 'long', doubtful: false };
    if (fitsShort && !Number.isNaN(signedArea(positions, 'short'))) return { way: 'short', doubtful: false };
  }
  // A box has two latitudes; a coast or a time zone that follows 180° has many.
  if (isTall && positions.every(([, y]) => y === south || y === north))
    return { way: 'long', doubtful: true };
  if (!closed || shortest < SMALL_STEP) return { way: 'short', doubtful: longest > LARGE_STEP };
  // Where only the long way has the ring run as the format wants, the file is valid as it stands.
  const sign = winding === 'clockwise' ? -1 : 1;
  const short = sign * signedArea(positions, 'short');
  if (sign * signedArea(positions, 'long') > 0 && short < 0) return { way: 'long', doubtful: true };
  return { way: 'short', doubtful: longest > LARGE_STEP || (winding === 'any' && !Number.isNaN(short)) };
}

/** Adds vertices to the wide edges, straight in longitude and latitude, so that none spans more than 90°. */
export function divideEdges(positions: Positions, edges: readonly number[]): Position[] {
  const wide = new Set(edges);
  return positions.flatMap((from, index) => {
    if (!wide.has(index)) return [from];
    const to = positions[(index + 1) % positions.length];
    const steps = Math.ceil(Math.abs(to[0] - from[0]) / 90);
    return Array.from({ length: steps }, (_, step): Position => {
      if (step === 0) return from;
      const [longitude, latitude] = [lerp(from[0], to[0], step / steps), lerp(from[1], to[1], step / steps)];
      if (from[2] === undefined || to[2] === undefined) return [longitude, latitude];
      return [longitude, latitude, lerp(from[2], to[2], step / steps)];
    });
  });
}
