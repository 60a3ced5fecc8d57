import type { Position } from '@westerly/core';
import { bisect } from '@westerly/core/internal';
import type { Work } from '../work.js';

/** A piece of the ground under a sight line. Distances are metres along the ellipsoid from the observer. */
export interface SightStretch {
  /** `unknown` is missing ground, or ground that only missing ground could hide. */
  readonly state: 'seen' | 'hidden' | 'unknown';
  readonly startDistance: number;
  readonly endDistance: number;
  /** Along the ground, from the start to the end. They have its height as their altitude, where it is known. */
  readonly positions: readonly Position[];
}

/** A place on the ground, and the tangent of its elevation from the eye. */
interface Station {
  readonly distance: number;
  readonly position: Position;
  readonly slope: number;
}

/** Metres by which the ground must rise above a line to block it: a few roundings of an Earth radius. */
const GRAZING = 1e-8;
const ROUNDS = 36;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where a function that rises and then falls is greatest, by golden-section search. */
function peakOf(valueAt: (at: number) => number, from: number, to: number): number {
  let [left, right] = [to - GOLDEN * (to - from), from + GOLDEN * (to - from)];
  let [leftValue, rightValue] = [valueAt(left), valueAt(right)];
  for (let round = 0; round < ROUNDS; round++) {
    if (leftValue > rightValue) {
      to = right;
      right = left;
      rightValue = leftValue;
      left = to - GOLDEN * (to - from);
      leftValue = valueAt(left);
    } else {
      from = left;
      left = right;
      leftValue = rightValue;
      right = from + GOLDEN * (to - from);
      rightValue = valueAt(right);
    }
  }
  return left;
}

/** The ground along one line, as an eye at its start sees it. */
export class SightProfile {
  readonly stretches: SightStretch[] = [];
  /** Whether any of the ground is unknown. */
  hasGaps = false;
  readonly #groundAt: (distance: number) => Position;
  readonly #slopeTo: (position: Position) => number;
  readonly #length: number;
  readonly #stations: Station[] = [];

  constructor(
    groundAt: (distance: number) => Position,
    slopeTo: (position: Position) => number,
    length: number,
  ) {
    this.#groundAt = groundAt;
    this.#slopeTo = slopeTo;
    this.#length = length;
  }

  /** Reads the ground at rising distances, between the two ends. A buried eye sees none of it. */
  *trace(distances: readonly number[], isBuried: boolean): Work<void> {
    const stations = this.#stations;
    let horizon = -Infinity;
    for (const [i, distance] of distances.entries()) {
      const station = this.#stationAt(distance);
      const [before, last] = [stations.at(-2), stations.at(-1)];
      // A crest that stands against the sky is found exactly, since all that lies behind depends on it.
      if (before && last && last.slope >= horizon && last.slope > station.slope) {
        const crest = this.#stationAt(peakOf((at) => this.#stationAt(at).slope, before.distance, distance));
        if (crest.slope > last.slope) stations[stations.length - 1] = crest;
      }
      stations.push(station);
      if (station.slope > horizon) horizon = station.slope;
      this.hasGaps ||= Number.isNaN(station.slope);
      if (i % 64 === 0) yield (0.8 * i) / distances.length;
    }
    if (this.#length > 0) yield* this.#divide(isBuried ? Infinity : -Infinity);
  }

  /** The first distance at which the ground rises above a line of this slope. */
  firstAbove(slope: number): number | undefined {
    const index = this.#stations.findIndex((station) => (station.slope - slope) * station.distance > GRAZING);
    if (index < 0) return undefined;
    const [before, after] = [this.#stations[index - 1]?.distance ?? 0, this.#stations[index].distance];
    return bisect((distance) => this.#stationAt(distance).slope > slope, after, before, ROUNDS);
  }

  #stationAt(distance: number): Station {
    const position = this.#groundAt(distance);
    const slope = this.#slopeTo(position);
    return { distance, position: Number.isNaN(position[2]) ? [position[0], position[1]] : position, slope };
  }

  *#divide(horizon: number): Work<void> {
    const start = this.#stationAt(0);
    let isBlind = start.position[2] === undefined;
    const stateOf = ({ slope, distance }: Station): SightStretch['state'] => {
      if ((horizon - slope) * distance > GRAZING) return 'hidden';
      return isBlind || Number.isNaN(slope) ? 'unknown' : 'seen';
    };
    const end = this.#stationAt(this.#length);
    let open = { state: stateOf(this.#stations[0] ?? end), startDistance: 0, positions: [start.position] };
    let last = start;
    for (const [i, station] of this.#stations.entries()) {
      const state = stateOf(station);
      if (state !== open.state) {
        const before = open.state;
        const isAsBefore = (distance: number): boolean => stateOf(this.#stationAt(distance)) === before;
        // Sight ends at a crest, which is a station. Any other change lies between two.
        const isCrest = state === 'hidden' && last.slope === horizon;
        const change = isCrest
          ? last
          : this.#stationAt(bisect(isAsBefore, last.distance, station.distance, ROUNDS));
        if (change !== last) open.positions.push(change.position);
        this.stretches.push({ ...open, endDistance: change.distance });
        open = { state, startDistance: change.distance, positions: [change.position] };
      }
      open.positions.push(station.position);
      if (station.slope > horizon) horizon = station.slope;
      isBlind ||= Number.isNaN(station.slope);
      last = station;
      if (i % 64 === 0) yield 0.8 + (0.2 * i) / this.#stations.length;
    }
    open.positions.push(end.position);
    this.stretches.push({ ...open, endDistance: this.#length });
  }
}
