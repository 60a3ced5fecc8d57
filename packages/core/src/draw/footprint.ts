import { longitudeNear } from '../geo/position.js';

/** The directions, evenly spaced in longitude and latitude from east round to west, along which a footprint is bounded. */
const DIRECTIONS = 8;
const EASTWARD = Array.from({ length: DIRECTIONS }, (_, i) => Math.cos((Math.PI * i) / DIRECTIONS));
const NORTHWARD = Array.from({ length: DIRECTIONS }, (_, i) => Math.sin((Math.PI * i) / DIRECTIONS));
/** Degrees, about a centimetre. Neighbours that share a wall overlap by this much. */
const SLACK = 1e-7;

/** The least and the greatest height among coordinates, which are longitude, latitude and height. */
export function heightRange(coordinates: readonly number[]): [lowest: number, highest: number] {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let at = 2; at < coordinates.length; at += 3) {
    lowest = Math.min(lowest, coordinates[at]);
    highest = Math.max(highest, coordinates[at]);
  }
  return [lowest, highest];
}

/** A convex polygon round the ground that some coordinates stand over. */
export class Footprint {
  readonly south: number;
  readonly north: number;
  /** The least and the greatest reach in each direction, in degrees. Undefined for one that may circle a pole. */
  readonly #reaches: number[] | undefined;

  constructor(coordinates: readonly number[]) {
    const reaches: number[] = [];
    for (let i = 0; i < DIRECTIONS; i++) reaches.push(Infinity, -Infinity);
    for (let at = 0; at < coordinates.length; at += 3) {
      const longitude = longitudeNear(coordinates[at], coordinates[0]);
      for (let i = 0; i < DIRECTIONS; i++) {
        const reach = longitude * EASTWARD[i] + coordinates[at + 1] * NORTHWARD[i];
        if (reach < reaches[2 * i]) reaches[2 * i] = reach;
        if (reach > reaches[2 * i + 1]) reaches[2 * i + 1] = reach;
      }
    }
    const south = reaches[DIRECTIONS];
    const north = reaches[DIRECTIONS + 1];
    const mayCirclePole = reaches[1] - reaches[0] >= 180;
    this.south = mayCirclePole && south < 0 ? -90 : south - SLACK;
    this.north = mayCirclePole && north > 0 ? 90 : north + SLACK;
    this.#reaches = mayCirclePole ? undefined : reaches;
  }

  overlaps(other: Footprint): boolean {
    const own = this.#reaches;
    const others = other.#reaches;
    if (!own || !others) return this.south <= other.north && other.south <= this.north;
    const turn = 360 * Math.round((own[0] + own[1] - others[0] - others[1]) / 720);
    for (let i = 0; i < DIRECTIONS; i++) {
      const shift = turn * EASTWARD[i];
      if (others[2 * i] + shift > own[2 * i + 1] + SLACK) return false;
      if (others[2 * i + 1] + shift < own[2 * i] - SLACK) return false;
    }
    return true;
  }
}
