import type { Position } from '@westerly/core';
import { DEGREES, modulo, RADIANS } from '@westerly/core/internal';
import type { Lattice } from '../ground/lattice.js';
import { LocalFrame } from '../ground/local-frame.js';
import { parallelAt } from '../ground/reach.js';
import type { Sighted } from './horizon.js';

/** What is asked of each cell. Angles are degrees. */
export interface Question {
  /** Metres above the ground of what is to be seen. Undefined asks for the lowest height that is seen. */
  readonly targetHeight: number | undefined;
  readonly refraction: number;
  readonly leftAzimuth: number;
  /** From the left azimuth clockwise to the right one, up to 360. */
  readonly sweep: number;
  readonly minElevation: number;
  readonly maxElevation: number;
  /** The answer for a cell beyond the radius or the azimuths. */
  readonly outOfRange: number;
}

/** Metres by which a target may fall short and still be seen. Heights are kept as 32-bit floats. */
const SHORTFALL = 0.002;
/** Metres. A cell straight under the eye counts as this far off, so that a ray can reach down to it. */
const LEAST_RUN = 0.001;

/** An eye over a lattice of heights. Each height is replaced by the answer for its cell once that is known. */
export class Observer {
  readonly lattice: Lattice;
  readonly values: Float32Array;
  readonly frame: LocalFrame;
  readonly question: Question;
  /** Metres above the ellipsoid. */
  readonly altitude: number;
  /** For each column: the sine and cosine of its longitude from the eye's. */
  readonly #columns: Float64Array;
  /** For each row: those of its latitude, and its metres from the Earth's axis, and along that from the eye. */
  readonly #rows: Float64Array;

  constructor(eye: Position, lattice: Lattice, heights: Float32Array, question: Question) {
    this.lattice = lattice;
    this.values = heights;
    this.frame = new LocalFrame(eye);
    this.question = question;
    this.altitude = eye[2] ?? 0;
    this.#columns = new Float64Array(2 * lattice.width);
    for (let column = 0; column < lattice.width; column++) {
      const turn = (lattice.longitudeOf(column) - eye[0]) * RADIANS;
      this.#columns[2 * column] = Math.sin(turn);
      this.#columns[2 * column + 1] = Math.cos(turn);
    }
    this.#rows = new Float64Array(4 * lattice.height);
    for (let row = 0; row < lattice.height; row++) {
      const latitude = lattice.latitudeOf(row);
      const [fromAxis, alongAxis] = parallelAt(latitude);
      const radians = latitude * RADIANS;
      this.#rows.set(
        [Math.sin(radians), Math.cos(radians), fromAxis, alongAxis - this.frame.alongAxis],
        4 * row,
      );
    }
  }

  /** Fills points `from` to `to` with cells in a line: the first, and then one for each step of columns and rows. */
  sight(
    points: Sighted,
    from: number,
    to: number,
    column: number,
    row: number,
    across: number,
    down: number,
  ): void {
    this.gather(points, from, to, column, row, across, down);
    this.locate(points, from, to, column, row, across, down);
  }

  /** The first half of `sight`, which reads the heights. Down a column each is a cache miss, and a short loop overlaps them. */
  gather(
    points: Sighted,
    from: number,
    to: number,
    column: number,
    row: number,
    across: number,
    down: number,
  ): void {
    const { cell, height } = points;
    const { values } = this;
    const { width } = this.lattice;
    for (let i = from, at = row * width + column; i < to; i++, at += down * width + across) {
      cell[i] = at;
      height[i] = values[at];
    }
  }

  /** The second half, which finds where the heights are from the eye. */
  locate(
    points: Sighted,
    from: number,
    to: number,
    column: number,
    row: number,
    across: number,
    down: number,
  ): void {
    const { height: heights, east, north, up, upright } = points;
    const { frame } = this;
    const rows = this.#rows;
    const columns = this.#columns;
    // The plus signs keep V8 from boxing a number for each cell.
    const altitude = +this.altitude;
    const sinLatitude = +frame.sinLatitude;
    const cosLatitude = +frame.cosLatitude;
    const fromAxis = +frame.fromAxis;
    const liftEast = this.question.refraction / (2 * frame.radiusEast);
    const liftNorth = this.question.refraction / (2 * frame.radiusNorth);
    for (let i = from, r = 4 * row, c = 2 * column; i < to; i++, c += 2 * across, r += 4 * down) {
      const given = heights[i];
      // Unknown ground still needs its place, to blind the rays that cross it.
      const height = given === given ? given : altitude;
      const sine = rows[r];
      const cosine = rows[r + 1];
      const radius = rows[r + 2] + height * cosine;
      const along = rows[r + 3] + height * sine;
      const cosLongitude = columns[c + 1];
      const outward = radius * cosLongitude - fromAxis;
      const x = radius * columns[c];
      const y = cosLatitude * along - sinLatitude * outward;
      east[i] = x;
      north[i] = y;
      up[i] =
        sinLatitude * along + cosLatitude * outward + liftEast * x * x + liftNorth * y * y + (given - given);
      upright[i] = sinLatitude * sine + cosLatitude * cosine * cosLongitude;
    }
  }

  hide({ cell }: Sighted, from: number, to: number): void {
    const { values } = this;
    for (let i = from; i < to; i++) values[cell[i]] = 0;
  }

  /** Writes the answer for each point, from the skyline in front of it. */
  answer(points: Sighted, from = points.from, to = points.to): void {
    const { cell, east, north, up, upright, skyline, blind } = points;
    const { targetHeight, minElevation, maxElevation, sweep } = this.question;
    if (minElevation > -90 || maxElevation < 90 || sweep < 360)
      return this.#answerWithinLimits(points, from, to);
    const { values } = this;
    const curvature = 1 / this.frame.radiusEast;
    const asksFloor = targetHeight === undefined;
    const height = (targetHeight ?? 0) + SHORTFALL;
    // As in `locate`, the plus sign spares a boxed number for each cell.
    const leastRun = +LEAST_RUN;
    for (let i = from; i < to; i++) {
      const x = Math.abs(east[i]);
      const y = Math.abs(north[i]);
      const run = x > y ? x : y;
      const ray = skyline[i] * (run > leastRun ? run : leastRun);
      // A distant vertical leans away from the eye, so each metre up it gains less than a metre on the ray.
      const gain = upright[i] - ray * curvature;
      const short = ray - up[i];
      const isUnknown = blind[i] | +(short !== short);
      let value = isUnknown ? NaN : 1;
      if (asksFloor) value = isUnknown || gain <= 0 ? NaN : Math.max(short / gain, 0);
      else if (short > height * gain) value = 0;
      values[cell[i]] = value;
    }
  }

  #answerWithinLimits(points: Sighted, from: number, to: number): void {
    const { cell, east, north, up, upright, skyline, blind } = points;
    const { targetHeight, minElevation, maxElevation, leftAzimuth, sweep, outOfRange } = this.question;
    const { values } = this;
    const curvature = 1 / this.frame.radiusEast;
    const [lowest, highest] = [Math.tan(minElevation * RADIANS), Math.tan(maxElevation * RADIANS)];
    for (let i = from; i < to; i++) {
      const distance = Math.max(Math.sqrt(east[i] ** 2 + north[i] ** 2), LEAST_RUN);
      if (sweep < 360 && modulo(Math.atan2(east[i], north[i]) * DEGREES - leftAzimuth, 360) > sweep) {
        values[cell[i]] = outOfRange;
        continue;
      }
      const bottom = Math.max(
        skyline[i] * Math.max(Math.abs(east[i]), Math.abs(north[i]), LEAST_RUN),
        lowest * distance,
      );
      const top = highest * distance;
      const floor = Math.max(heightOfRay(bottom - up[i], upright[i] - bottom * curvature), 0);
      const ceiling = heightOfRay(top - up[i], upright[i] - top * curvature);
      const target = targetHeight ?? floor;
      const isSeen = target >= floor - SHORTFALL && target <= ceiling && floor < Infinity;
      if (Number.isNaN(up[i]) || (isSeen && blind[i])) values[cell[i]] = NaN;
      else if (targetHeight === undefined) values[cell[i]] = isSeen ? floor : NaN;
      else values[cell[i]] = isSeen ? 1 : 0;
    }
  }
}

/** Metres up a vertical at which a ray meets it. A ray that is steeper than the vertical never does. */
function heightOfRay(short: number, gain: number): number {
  return gain > 0 ? short / gain : Infinity;
}
