import type { ElevationProfile, Position } from '@westerly/core';
import {
  checkInstance,
  checkNumber,
  checkOptions,
  lerp,
  numberIn,
  RADIANS,
  wrapLongitude,
  wrongType,
  DEGREES,
} from '@westerly/core/internal';
import { Airspace, type Path } from '@westerly/shapes';
import type { Segment } from '@westerly/shapes/internal';
import { ANALYSIS_CHECKS, Ground, type TerrainOptions } from '../ground/ground.js';
import { LocalFrame } from '../ground/local-frame.js';
import { stationsAlong } from '../ground/stations.js';
import { part, runInSlices, type Work, type WorkOptions } from '../work.js';
import { findCrossings, type AirspaceCrossing } from './airspace-crossings.js';
import { Corridor } from './corridor.js';
import { layTrack, type Track } from './track.js';

export interface ClearanceOptions extends TerrainOptions, WorkOptions {
  /** A `Path`, in any altitude mode. Bare positions are absolute, and joined by geodesics. */
  readonly path: Path | readonly Position[];
  /** Metres from one side of the corridor to the other, up to 50 km. Its ends are round. Default 0. */
  readonly corridor?: number;
  /** Metres of clearance under which a stretch is listed. Default 0. */
  readonly limit?: number;
  /** Those that the path passes through are listed. Default none. */
  readonly airspaces?: Iterable<Airspace>;
}

/** One place along a path. Figures are metres, and NaN where the ground is unknown. */
export interface ClearancePoint {
  /** On the path, with its altitude above the ellipsoid. It has none where that rests on unknown ground. */
  readonly position: Position;
  /** From the start, along the ellipsoid. */
  readonly distance: number;
  /** Of the ground straight below, above the ellipsoid. */
  readonly height: number;
  /** The highest known ground across the corridor. Its altitude is its height. */
  readonly highest: Position | undefined;
  /** Of the path above `highest`. Negative is under the ground. */
  readonly clearance: number;
}

/** A piece of a path. Distances are metres along the ellipsoid from its start. */
export interface ClearanceStretch {
  readonly startDistance: number;
  readonly endDistance: number;
  /** Along the path, from the start of the stretch to its end. */
  readonly positions: readonly Position[];
}

/** An elevation profile, with the path's height above it. */
export interface Clearance extends ElevationProfile {
  readonly points: readonly ClearancePoint[];
  /** Where the clearance is least, over the ground that is known. Undefined if none is. */
  readonly least: ClearancePoint | undefined;
  /** Where the clearance is under the limit. */
  readonly belowLimit: readonly ClearanceStretch[];
  /** Where any ground in the corridor is unknown, so that the clearance may be less than is given. */
  readonly unknown: readonly ClearanceStretch[];
  /** In the order in which the path enters them. */
  readonly crossings: readonly AirspaceCrossing[];
}

/** Metres. */
const WIDEST_CORRIDOR = 50_000;

/** Radians clockwise from north of a segment's track, at the frame's origin, which is a fraction along it. */
function headingOf(segment: Segment, fraction: number, length: number, frame: LocalFrame): number {
  const nudge = Math.min(1 / length, 0.5) * (fraction < 0.5 ? 1 : -1);
  const [longitude, latitude] = segment.at(fraction + nudge);
  frame.project(longitude, latitude, 0);
  return Math.atan2(frame.east * nudge, frame.north * nudge);
}

function* readTrack(track: Track, width: number): Work<{ points: ClearancePoint[]; gaps: boolean[] }> {
  const { segments, lengths, ground, grid, step } = track;
  const corridor = new Corridor(ground, grid, width, step);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const points: ClearancePoint[] = [];
  const gaps: boolean[] = [];
  let travelled = 0;
  let lastHeading: number | undefined;
  for (const [index, segment] of segments.entries()) {
    const length = lengths[index];
    const fractions = [...stationsAlong((at) => segment.at(at), Math.ceil(length / step) || 1, grid)];
    for (const [i, fraction] of fractions.entries()) {
      const [longitude, latitude, altitude] = segment.at(fraction);
      const frame = new LocalFrame([longitude, latitude]);
      const heading =
        width > 0 && length > 0 ? headingOf(segment, fraction, length, frame) : (lastHeading ?? 0);
      // A vertex is one point, which takes in the corridors of both its segments and the turn between them.
      const isVertex = i === 0 && index > 0;
      if (isVertex) {
        points.pop();
        gaps.pop();
        corridor.fan(
          frame,
          lastHeading ?? heading,
          wrapLongitude((heading - (lastHeading ?? heading)) * DEGREES) * RADIANS,
        );
      } else corridor.start();
      const behind = ((fraction - (fractions[i - 1] ?? fraction)) * length) / 2;
      const ahead = (((fractions[i + 1] ?? fraction) - fraction) * length) / 2;
      corridor.cross(frame, heading, behind, ahead);
      if (index + fraction === 0 || index + fraction === segments.length)
        corridor.fan(frame, heading, Math.PI);
      lastHeading = heading;

      const height = ground.heightAt(longitude, latitude);
      const isAdrift = track.isAdrift[index] || (segment.followsGround && Number.isNaN(height));
      const { highest, hasGaps } = corridor;
      const position: Position = isAdrift ? [longitude, latitude] : [longitude, latitude, altitude];
      const distance = travelled + fraction * length;
      points.push({
        position,
        distance,
        height,
        highest,
        clearance: (position[2] ?? NaN) - (highest?.[2] ?? NaN),
      });
      gaps.push(hasGaps || isAdrift);
      yield distance / total || 0;
    }
    travelled += length;
  }
  return { points, gaps };
}

/** The runs of points that are inside. `shareAt` says how far from the point before an index to it a run starts or ends. */
function stretchesOf(
  points: readonly ClearancePoint[],
  isInside: (index: number) => boolean,
  shareAt: (index: number) => number,
): ClearanceStretch[] {
  const edgeAt = (index: number): Pick<ClearancePoint, 'position' | 'distance'> => {
    const [before, after] = [points[index - 1], points[index]];
    if (!before || !after) return before ?? after;
    const share = shareAt(index);
    const [from, to] = [before.position, after.position];
    const longitude = wrapLongitude(from[0] + wrapLongitude(to[0] - from[0]) * share);
    const latitude = lerp(from[1], to[1], share);
    const altitude = lerp(from[2] ?? NaN, to[2] ?? NaN, share);
    const position: Position = Number.isNaN(altitude)
      ? [longitude, latitude]
      : [longitude, latitude, altitude];
    return { position, distance: lerp(before.distance, after.distance, share) };
  };
  const stretches: ClearanceStretch[] = [];
  for (let first = 0; first < points.length; first++) {
    if (!isInside(first)) continue;
    let after = first;
    while (after < points.length && isInside(after)) after++;
    const [start, end] = [edgeAt(first), edgeAt(after)];
    const positions = [...new Set([start, ...points.slice(first, after), end])].map(
      ({ position }) => position,
    );
    stretches.push({ startDistance: start.distance, endDistance: end.distance, positions });
    first = after;
  }
  return stretches;
}

function checkAirspaces(name: string, value: unknown): Airspace[] {
  if (typeof (value as Iterable<Airspace> | null)?.[Symbol.iterator] !== 'function')
    throw wrongType(name, 'a list of airspaces', value);
  return Array.from(value as Iterable<Airspace>, (each, i) =>
    checkInstance(`${name}[${i}]`, each, Airspace, 'an Airspace'),
  );
}

function* check(options: ClearanceOptions): Work<Clearance> {
  const { path, corridor = 0, limit = 0, resolution } = options;
  const airspaces = checkAirspaces('airspaces', options.airspaces ?? []);
  const source = new Ground(options);
  const afterReading = source.fetches ? 0.6 : 0.05;
  const track = yield* part(layTrack({ path, corridor, resolution, airspaces }, source), 0, afterReading);
  const { points, gaps } = yield* part(readTrack(track, corridor), afterReading, 0.9);
  const crossings = yield* part(
    findCrossings(airspaces, track.segments, track.lengths, points, track.globe),
    0.9,
    1,
  );

  let [climb, descent] = [0, 0];
  let least: ClearancePoint | undefined;
  for (const [i, point] of points.entries()) {
    const rise = i === 0 ? 0 : point.height - points[i - 1].height;
    if (rise > 0) climb += rise;
    if (rise < 0) descent -= rise;
    if (point.clearance < (least?.clearance ?? Infinity)) least = point;
  }
  // Rounding must not put a path that keeps exactly to the limit under it.
  const isBelow = (i: number): boolean => points[i].clearance < limit - 1e-6;
  const shareAtLimit = (i: number): number => {
    const share = (limit - points[i - 1].clearance) / (points[i].clearance - points[i - 1].clearance);
    return Number.isNaN(share) ? 0.5 : Math.min(Math.max(share, 0), 1);
  };
  const belowLimit = stretchesOf(points, isBelow, shareAtLimit);
  const unknown = stretchesOf(
    points,
    (i) => gaps[i],
    () => 0.5,
  );
  return { points, climb, descent, least, belowLimit, unknown, crossings };
}

/**
 * How far a path stays above the highest ground in a corridor along it, and which airspaces it enters.
 *
 * @example
 * declare const route: Path, globe: Globe;
 * const { least, belowLimit } = await clearance({ path: route, corridor: 60, limit: 30, globe });
 * @throws RangeError, before any ground is read, if the corridor holds more than 36 million cells, or 5 million
 * of streamed terrain.
 */
export async function clearance(options: ClearanceOptions): Promise<Clearance> {
  // The path and the airspaces are checked as they are read, since a list may be one that is read only once.
  const later = (): void => undefined;
  checkOptions('clearance', options, {
    ...ANALYSIS_CHECKS,
    path: later,
    corridor: numberIn(0, WIDEST_CORRIDOR),
    limit: checkNumber,
    airspaces: later,
  });
  return runInSlices(check(options), options);
}
