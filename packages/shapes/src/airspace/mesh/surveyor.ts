import { fromCartesian, toCartesian, type Position, type Vec3 } from '@westerly/core';
import { clamp, EQUATORIAL_RADIUS, lerp, mix, separation, type Location } from '@westerly/core/internal';
import type { Tolerates } from './detail.js';

/** A place in a footprint, with the floor and the ceiling over it. */
export interface Station {
  readonly location: Location;
  /** On the ellipsoid. */
  readonly point: Vec3;
  /** Metres above the ellipsoid. */
  readonly floor: number;
  readonly ceiling: number;
  /** The part of the ceiling's height that comes from the positions' altitudes. */
  readonly rise: number;
}

export type HeightsAt = (location: Location, rise: number) => readonly [floor: number, ceiling: number];

export interface SurveyorOptions {
  readonly heightsAt: HeightsAt;
  readonly tolerates: Tolerates;
  readonly eyeAltitude: number;
  /** Metres between the samples of the ground that is followed. Undefined when none is, or when it is level. */
  readonly groundSpacing: number | undefined;
}

/** Over uneven ground, edges are between about 8 and 48 pixels long, and stray from it by 1 at most. */
const SHORTEST_EDGE = 16;
const LONGEST_EDGE = 96;
const GROUND_ERROR = 2;

export function stationAt(heightsAt: HeightsAt, location: Location, rise: number): Station {
  const [floor, ceiling] = heightsAt(location, rise);
  return { location, point: toCartesian(location), floor, ceiling, rise };
}

/** How far the middle of a triangle with sides this long sinks below the Earth's curve. */
export function sagOf(length: number): number {
  return (length * length) / (6 * EQUATORIAL_RADIUS);
}

function locationBetween(a: Station, b: Station, fraction: number): Location {
  const [longitude, latitude] = fromCartesian(mix(a.point, b.point, fraction));
  return [longitude, latitude];
}

/** On the straight edge from one station to another. */
export function stationBetween(a: Station, b: Station, fraction: number): Station {
  const heights = [lerp(a.floor, b.floor, fraction), lerp(a.ceiling, b.ceiling, fraction)] as const;
  return stationAt(() => heights, locationBetween(a, b, fraction), lerp(a.rise, b.rise, fraction));
}

export function isEmpty(station: Station): boolean {
  return station.floor > station.ceiling;
}

/** Where the floor meets the ceiling, between an empty station and one that is not. */
export function pinchBetween(a: Station, b: Station): Station {
  const fraction = (a.ceiling - a.floor) / (a.ceiling - a.floor - (b.ceiling - b.floor));
  const height = lerp(a.floor, b.floor, fraction);
  return stationAt(() => [height, height], locationBetween(a, b, fraction), 0);
}

/** Places stations, and decides which straight edges between them are good enough for the view. */
export class Surveyor {
  readonly #options: SurveyorOptions;

  constructor(options: SurveyorOptions) {
    this.#options = options;
  }

  get followsGround(): boolean {
    return this.#options.groundSpacing !== undefined;
  }

  ignoringGround(): Surveyor {
    return new Surveyor({ ...this.#options, groundSpacing: undefined });
  }

  stationAt(location: Location, rise: number): Station {
    return stationAt(this.#options.heightsAt, location, rise);
  }

  /** Whether an error is too small to see, anywhere within `radius` metres of a station. */
  tolerates(error: number, { location, floor, ceiling }: Station, radius: number): boolean {
    const altitude = clamp(this.#options.eyeAltitude, Math.min(floor, ceiling), ceiling);
    const nearest: Position = [location[0], location[1], altitude];
    return this.#options.tolerates(error * Math.max(1 + ceiling / EQUATORIAL_RADIUS, 1), nearest, radius);
  }

  /** Whether one edge can stand for the line through `middle`, which lies `stray` metres off it. */
  canJoin(a: Station, middle: Station, b: Station, stray = 0): boolean {
    const length = separation(a.point, b.point);
    const { groundSpacing = Infinity } = this.#options;
    if (!this.tolerates(Math.max(stray, sagOf(length)), middle, length / 2)) return false;
    if (length < groundSpacing / 3) return true;
    // A long edge could step over a whole hill between the places tried.
    if (length > 2 * groundSpacing && !this.tolerates(length / LONGEST_EDGE, middle, length / 2))
      return false;
    const misses = [0.25, 0.5, 0.75].map((fraction) => {
      const [floor, ceiling] =
        fraction === 0.5
          ? [middle.floor, middle.ceiling]
          : this.#options.heightsAt(locationBetween(a, b, fraction), lerp(a.rise, b.rise, fraction));
      return Math.max(
        Math.abs(floor - lerp(a.floor, b.floor, fraction)),
        Math.abs(ceiling - lerp(a.ceiling, b.ceiling, fraction)),
      );
    });
    return this.tolerates(
      Math.min(Math.max(...misses) / GROUND_ERROR, length / SHORTEST_EDGE),
      middle,
      length / 2,
    );
  }
}
