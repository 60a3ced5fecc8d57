/** The exact line of a path, a segment at a time. */
import { toCartesian, type Globe, type PathType, type Position } from '@westerly/core';
import {
  checkPositions,
  groundHeight,
  lerp,
  pathLength,
  separation,
  terrainLength,
  wrapLongitude,
  wrongType,
} from '@westerly/core/internal';
import { packPositions } from '../../packed-positions.js';
import { chordBetween, Course, type Resolved } from '../../path/course.js';
import { heightsAboveGround, supportsOf } from '../../path/measure.js';
import type { Path } from '../../path/path.js';
import { edgeSide } from '../geometry/sides.js';
import { arcsOf, type Arc } from './arc.js';

export interface Segment {
  at(fraction: number): Resolved;
  /** Metres along the line from the segment's start. */
  distanceTo(fraction: number): number;
  /** Its track over the ellipsoid. */
  readonly track: readonly Arc[];
  readonly followsGround: boolean;
}

function chordSegment(from: Resolved, to: Resolved): Segment {
  const [at, length] = [chordBetween(from, to), separation(toCartesian(from), toCartesian(to))];
  const below = (fraction: number): Position => at(fraction).slice(0, 2) as [number, number];
  return {
    at,
    distanceTo: (fraction) => fraction * length,
    track: arcsOf((fraction) => toCartesian(below(fraction)), Math.ceil(length / 1e6) || 1),
    followsGround: false,
  };
}

/** With a globe, the altitudes are above its ground all the way along. */
function curvedSegment(from: Position, to: Position, pathType: PathType, over?: Globe): Segment {
  const side = edgeSide(from, to, pathType);
  const given = (fraction: number): Resolved => {
    const [longitude, latitude] = side.at(fraction);
    return [wrapLongitude(longitude), latitude, lerp(from[2] ?? 0, to[2] ?? 0, fraction)];
  };
  return {
    at(fraction) {
      const [longitude, latitude, altitude] = given(fraction);
      return [longitude, latitude, altitude + (over ? groundHeight(over, longitude, latitude) : 0)];
    },
    distanceTo: (fraction) =>
      over
        ? terrainLength([given(0), given(fraction)], pathType, over, { aboveGround: true })
        : pathLength([given(0), given(fraction)], pathType),
    track: arcsOf((fraction) => toCartesian(side.at(fraction)), side.pieces),
    followsGround: over !== undefined,
  };
}

function joined<T extends Position>(positions: readonly T[], join: (from: T, to: T) => Segment): Segment[] {
  return positions.slice(1).map((to, i) => join(positions[i], to));
}

/** The line that `Path.getLength` measures. Bare positions are absolute, and joined by geodesics. */
export function segmentsOf(name: string, path: Path | readonly Position[], globe: Globe): Segment[] {
  if (Array.isArray(path))
    return joined(checkPositions(name, path), (a, b) => curvedSegment(a, b, 'greatCircle'));
  if (typeof (path as Path | undefined)?.getTessellation !== 'function')
    throw wrongType(name, 'a Path or a list of positions', path);
  const { positions, pathType, altitudeMode, followTerrain, numSubsegments, offset } = path as Path;
  const settings = { pathType, altitudeMode, followTerrain, numSubsegments, offset };
  const course = new Course(packPositions(name, positions), undefined, settings);
  const followed = altitudeMode === 'absolute' ? undefined : heightsAboveGround(course);
  if (followed) return joined(followed, (a, b) => curvedSegment(a, b, pathType, globe));
  const supports =
    altitudeMode === 'absolute'
      ? positions.map(([x, y, altitude = 0]): Resolved => [x, y, altitude])
      : supportsOf(course).map(([x, y, up = 0]): Resolved => [x, y, up + groundHeight(globe, x, y)]);
  return joined(supports, course.hasChords ? chordSegment : (a, b) => curvedSegment(a, b, pathType));
}
