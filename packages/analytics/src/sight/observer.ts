import type { Position } from '@westerly/core';
import { DEGREES, modulo, RADIANS, writeCartesian } from '@westerly/core/internal';
import type { Lattice } from '../ground/lattice.js';
import { LocalFrame } from '../ground/local-frame.js';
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
  /** For each column: of its longitude from the eye's. */
  readonly #sinLongitude: Float64Array;
  readonly #cosLongitude: Float64Array;
  /** For each row: of its latitude, and its metres from the Earth's axis and along it. */
  readonly #sinLatitude: Float64Array;
  readonly #cosLatitude: Float64Array;
  readonly #fromAxis: Float64Array;
  readonly #alongAxis: Float64Array;

  constructor(eye: Position, lattice: Lattice, heights: Float32Array, question: Question) {
    this.lattice = lattice;
    this.values = heights;
    this.frame = new LocalFrame(eye);
    this.question = question;
    this.altitude = eye[2] ?? 0;
    const turns = new Float64Array(lattice.width).map((_, i) => (lattice.longitudeOf(i) - eye[0]) * RADIANS);
    const latitudes = new Float64Array(lattice.height).map((_, row) => lattice.latitudeOf(row));
    this.#sinLongitude = turns.map(Math.sin);
    this.#cosLongitude = turns.map(Math.cos);
    this.#sinLatitude = latitudes.map((latitude) => Math.sin(latitude * RADIANS));
    this.#cosLatitude = latitudes.map((latitude) => Math.cos(latitude * RADIANS));
    this.#fromAxis = new Float64Array(lattice.height);
    this.#alongAxis = new Float64Array(lattice.height);
    const point = [0, 0, 0];
    latitudes.forEach((latitude, row) => {
      writeCartesian(0, latitude, 0, point, 0);
      this.#fromAxis[row] = point[0];
      this.#alongAxis[row] = point[2];
    });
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
    const { cell, east, north, up, upright } = points;
    const { values, altitude, frame } = this;
    const { sinLatitude, cosLatitude, fromAxis, alongAxis } = frame;
    const { width } = this.lattice;
    const liftEast = this.question.refraction / (2 * frame.radiusEast);
    const liftNorth = this.question.refraction / (2 * frame.radiusNorth);
    // Gathered apart, since down a column each height is a cache miss, and a short loop overlaps them.
    for (let i = from, at = row * width + column; i < to; i++, at += down * width + across) {
      cell[i] = at;
      up[i] = values[at];
    }
    for (let i = from; i < to; i++, column += across, row += down) {
      const isKnown = !Number.isNaN(up[i]);
      const height = isKnown ? up[i] : altitude;
      const sine = this.#sinLatitude[row];
      const cosine = this.#cosLatitude[row];
      const radius = this.#fromAxis[row] + height * cosine;
      const along = this.#alongAxis[row] + height * sine - alongAxis;
      const outward = radius * this.#cosLongitude[column] - fromAxis;
      const x = radius * this.#sinLongitude[column];
      const y = cosLatitude * along - sinLatitude * outward;
      east[i] = x;
      north[i] = y;
      up[i] = isKnown
        ? sinLatitude * along + cosLatitude * outward + liftEast * x * x + liftNorth * y * y
        : NaN;
      upright[i] = sinLatitude * sine + cosLatitude * cosine * this.#cosLongitude[column];
    }
  }

  /** Writes the answer for each point, from the skyline in front of it. */
  answer(points: Sighted): void {
    const { cell, east, north, up, upright, skyline, blind, to } = points;
    const { targetHeight, minElevation, maxElevation, sweep } = this.question;
    if (minElevation > -90 || maxElevation < 90 || sweep < 360) return this.#answerWithinLimits(points);
    const { values } = this;
    const curvature = 1 / this.frame.radiusEast;
    const asksFloor = targetHeight === undefined;
    const height = (targetHeight ?? 0) + SHORTFALL;
    for (let i = points.from; i < to; i++) {
      // A distant vertical leans away from the eye, so each metre up it gains less than a metre on the ray.
      const ray = skyline[i] * Math.max(Math.abs(east[i]), Math.abs(north[i]), LEAST_RUN);
      const gain = upright[i] - ray * curvature;
      const short = ray - up[i];
      if (asksFloor) values[cell[i]] = blind[i] || gain <= 0 ? NaN : Math.max(short / gain, 0);
      else if (short > height * gain) values[cell[i]] = 0;
      else values[cell[i]] = blind[i] || Number.isNaN(short) ? NaN : 1;
    }
  }

  #answerWithinLimits(points: Sighted): void {
    const { cell, east, north, up, upright, skyline, blind, to } = points;
    const { targetHeight, minElevation, maxElevation, leftAzimuth, sweep, outOfRange } = this.question;
    const { values } = this;
    const curvature = 1 / this.frame.radiusEast;
    const [lowest, highest] = [Math.tan(minElevation * RADIANS), Math.tan(maxElevation * RADIANS)];
    for (let i = points.from; i < to; i++) {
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
