import type { Position, Vec3 } from '@westerly/core';
import {
  addScaled,
  localAxes,
  meridianRadius,
  normalRadius,
  RADIANS,
  scale,
  writeCartesian,
} from '@westerly/core/internal';

/** A flat drawing laid on the globe so that distances and directions from its origin are true. */
export class GroundPlane {
  /** The result of `project`: units right of the origin, and down from it. */
  x = 0.5;
  y = 0.5;
  readonly #origin = new Float64Array(3);
  readonly #point = new Float64Array(3);
  readonly #right: Vec3;
  readonly #down: Vec3;
  readonly #diameter: number;
  readonly #unit: number;

  /** `heading` is the direction of the drawing's top, and `unit` the metres in one of its units. */
  constructor(origin: Position, heading: number, unit: number) {
    const { east, north } = localAxes(origin);
    const [cosine, sine] = [Math.cos(heading * RADIANS), Math.sin(heading * RADIANS)];
    this.#right = addScaled(scale(east, cosine), north, -sine);
    this.#down = addScaled(scale(east, -sine), north, -cosine);
    this.#diameter = 2 * Math.sqrt(meridianRadius(origin[1]) * normalRadius(origin[1]));
    this.#unit = unit;
    writeCartesian(origin[0], origin[1], 0, this.#origin, 0);
  }

  /** Sets `x` and `y`. It is called for every texel, so it makes no objects. */
  project(longitude: number, latitude: number): this {
    writeCartesian(longitude, latitude, 0, this.#point, 0);
    const dx = this.#point[0] - this.#origin[0];
    const dy = this.#point[1] - this.#origin[1];
    const dz = this.#point[2] - this.#origin[2];
    const right = dx * this.#right[0] + dy * this.#right[1] + dz * this.#right[2];
    const down = dx * this.#down[0] + dy * this.#down[1] + dz * this.#down[2];
    const arc =
      this.#diameter * Math.asin(Math.min(Math.sqrt(dx * dx + dy * dy + dz * dz) / this.#diameter, 1));
    const level = Math.sqrt(right * right + down * down);
    this.x = (level > 0 ? (arc * right) / level : arc) / this.#unit;
    this.y = (level > 0 ? (arc * down) / level : 0) / this.#unit;
    return this;
  }
}
