/** The exact curves that footprints are made of. */
import type { PathType, Position } from '@westerly/core';
import { createEdge, lerp, survey, travel, wrapLongitude } from '@westerly/core/internal';
import type { Edge, Location } from '@westerly/core/internal';
import { EllipseCurve } from '../../surface/ellipse-curve.js';

/** One smooth stretch of a boundary. */
export interface Side {
  /** The place a fraction of the way along. */
  at(fraction: number): Location;
  /** The fewest equal pieces that each bend one way only, and by a quarter turn at most. Default 1. */
  readonly pieces?: number;
  /** Whether it leaves the side before it without a corner. */
  readonly smooth?: boolean;
  /** Whether it is only a joint with a neighbouring part, and so has no wall. */
  readonly open?: boolean;
  readonly geodesic?: boolean;
  /** Metres added to the ceiling at its start and its end. */
  readonly rise?: readonly [number, number];
}

/** Sides that follow on from each other. */
export type Chain = readonly Side[];

export function isSamePlace(a: Position, b: Position): boolean {
  return a[1] === b[1] && ((a[0] - b[0]) % 360 === 0 || Math.abs(a[1]) === 90);
}

export function edgeSide(from: Position, to: Position, pathType: PathType = 'greatCircle'): Side {
  const geodesic = pathType === 'greatCircle';
  const degrees = Math.abs(to[1] - from[1]) + Math.abs(wrapLongitude(to[0] - from[0]));
  let edge: Edge | undefined;
  return {
    at: (fraction) => {
      if (fraction === 0) return [from[0], from[1]];
      return fraction === 1 ? [to[0], to[1]] : (edge ??= createEdge(from, to, pathType)).at(fraction);
    },
    pieces: geodesic ? 1 : Math.ceil(degrees / 15) || 1,
    geodesic,
  };
}

/** The edges through positions, less those of no length. With `rising`, the ceiling follows their altitudes. */
export function chainThrough(
  positions: readonly Position[],
  pathType: PathType,
  { closed = false, rising = false } = {},
): Side[] {
  return positions.slice(0, closed ? undefined : -1).flatMap((from, i): Side[] => {
    const to = positions[(i + 1) % positions.length];
    const rise = [from[2] ?? 0, to[2] ?? 0] as const;
    if (isSamePlace(from, to) && (!rising || rise[0] === rise[1])) return [];
    const side = edgeSide(from, to, pathType);
    return [rising ? { ...side, rise } : side];
  });
}

/** Part of a circle, from one azimuth through `sweep` degrees clockwise. */
export function arcSide(center: Position, radius: number, azimuth: number, sweep: number): Side {
  return {
    at: (fraction) => travel(center, azimuth + sweep * fraction, radius).location,
    pieces: Math.ceil(Math.abs(sweep) / 90),
  };
}

export function circle(center: Position, radius: number): Chain {
  return [{ ...arcSide(center, radius, 0, 360), smooth: true }];
}

/** True in distance and azimuth from the centre. */
export function ellipse(center: Position, along: number, across: number, heading: number): Chain {
  const curve = new EllipseCurve(center, along, across, heading);
  return [{ at: (fraction) => curve.at(2 * Math.PI * fraction), pieces: 4, smooth: true }];
}

/** The geodesic between two positions, as an axis to measure along and across. */
export class Axis {
  readonly length: number;
  readonly azimuth: number;
  readonly endAzimuth: number;
  readonly #start: Position;

  constructor(start: Position, end: Position) {
    const line = survey(start, end);
    this.#start = start;
    this.length = line.distance;
    this.azimuth = line.azimuth;
    this.endAzimuth = line.endAzimuth;
  }

  /** The place so many metres along and to the right, and the azimuth there that points further right. */
  place(along: number, right: number): { location: Location; azimuth: number } {
    const foot = travel(this.#start, this.azimuth, along);
    return travel(foot.location, foot.azimuth + 90, right);
  }

  /** The line that keeps `right` metres from the axis, between two distances along it. */
  parallel(from: number, to: number, right: number): Side {
    return {
      at: (fraction) => this.place(lerp(from, to, fraction), right).location,
      pieces: Math.ceil(Math.abs(to - from) / 5e6) || 1,
    };
  }
}
