import type { Position } from '@westerly/core';
import {
  DEGREES,
  FLATTENING,
  isometricLatitude,
  norm,
  normalRadius,
  RADIANS,
  wrapLongitude,
} from '@westerly/core/internal';

export type PlanePoint = readonly [x: number, y: number];

/** Keeps the antipode of the origin finite. */
const LEAST_DIVISOR = 1e-14;

/** The tangent of the conformal latitude, in a form that holds at the poles. */
function conformalTangent(latitude: number): number {
  return Math.sinh(isometricLatitude(latitude));
}

/** Degrees, from the conformal latitude's sine and cosine. The series, in the third flattening, is good to 2 µm. */
function geodeticLatitude(sine: number, cosine: number): number {
  const n = FLATTENING / (2 - FLATTENING);
  const twice = 2 * (cosine - sine) * (cosine + sine);
  const fourth = (4279 / 630) * n * n * n * n;
  const third = n * n * n * (56 / 15 - (136 / 35) * n) + twice * fourth;
  const second = n * n * (7 / 3 - n * (8 / 5 + (227 / 45) * n)) + twice * third - fourth;
  const first = n * (2 - n * (2 / 3 + n * (2 - (116 / 45) * n))) + twice * second - third;
  return (Math.atan2(sine, cosine) + 2 * sine * cosine * first) * DEGREES;
}

/** The stereographic map of the ellipsoid about a point: metres east and north, with true angles everywhere. */
export class ConformalPlane {
  readonly #longitude: number;
  readonly #sine: number;
  readonly #cosine: number;
  /** Of the conformal sphere that makes the scale true at the origin. */
  readonly #diameter: number;

  constructor([longitude, latitude]: Position) {
    const tangent = conformalTangent(latitude);
    this.#longitude = longitude;
    this.#cosine = 1 / norm(1, tangent);
    this.#sine = tangent * this.#cosine;
    this.#diameter = (2 * normalRadius(latitude) * Math.cos(latitude * RADIANS)) / this.#cosine;
  }

  project(position: Position): PlanePoint {
    const tangent = conformalTangent(position[1]);
    const cosine = 1 / norm(1, tangent);
    const sine = tangent * cosine;
    const turn = wrapLongitude(position[0] - this.#longitude) * RADIANS;
    const ahead = cosine * Math.cos(turn);
    const factor = this.#diameter / Math.max(1 + this.#sine * sine + this.#cosine * ahead, LEAST_DIVISOR);
    return [factor * cosine * Math.sin(turn), factor * (this.#cosine * sine - this.#sine * ahead)];
  }

  unproject(x: number, y: number): Position {
    const u = x / this.#diameter;
    const v = y / this.#diameter;
    const factor = 2 / (1 + u * u + v * v);
    const up = factor - 1;
    const east = factor * u;
    const north = factor * v;
    const ahead = up * this.#cosine - north * this.#sine;
    const latitude = geodeticLatitude(up * this.#sine + north * this.#cosine, norm(ahead, east));
    return [wrapLongitude(this.#longitude + Math.atan2(east, ahead) * DEGREES), latitude];
  }
}
