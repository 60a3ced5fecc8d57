/** Noise, and square fields of numbers. Places are shares of a side, from the north-west corner. */

export const mix = (from, to, share) => from + (to - from) * share;
export const clamp = (value, min, max) => Math.min(Math.max(value, min), max);

/** Rises smoothly from 0 at `from` to 1 at `to`. */
export function ramp(from, to, value) {
  const share = clamp((value - from) / (to - from), 0, 1);
  return share * share * (3 - 2 * share);
}

/** From -1 to 1, and always the same for one point of a lattice. */
export function randomAt(x, y) {
  let hash = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y, 0x165667b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35) / 2 ** 31;
}

function gradient(column, row, x, y) {
  return randomAt(column, row) * (x - column) + randomAt(column + 1013, row) * (y - row);
}

/** Gradient noise, from about -1 to 1. */
export function noise(x, y) {
  const left = Math.floor(x);
  const top = Math.floor(y);
  const east = ramp(0, 1, x - left);
  const upper = mix(gradient(left, top, x, y), gradient(left + 1, top, x, y), east);
  const lower = mix(gradient(left, top + 1, x, y), gradient(left + 1, top + 1, x, y), east);
  return 2 * mix(upper, lower, ramp(0, 1, y - top));
}

/** Octaves of noise, each turned, twice as fine and `gain` times as strong as the last. */
export function fractal(x, y, octaves, gain = 0.5) {
  let sum = 0;
  for (let octave = 0, weight = 1; octave < octaves; octave++, weight *= gain) {
    sum += weight * noise(x, y);
    const turned = 1.6 * x + 1.2 * y + 5.3;
    y = 1.6 * y - 1.2 * x + 1.7;
    x = turned;
  }
  return sum;
}

export class Field {
  /** `valueAt` takes a place and its index. */
  constructor(side, valueAt) {
    this.side = side;
    this.values = new Float32Array(side * side);
    for (let i = 0; valueAt && i < side * side; i++)
      this.values[i] = valueAt((i % side) / (side - 1), Math.floor(i / side) / (side - 1), i);
  }

  /** Bilinear. */
  at(x, y) {
    const { side, values } = this;
    const column = clamp(x * (side - 1), 0, side - 1.001);
    const row = clamp(y * (side - 1), 0, side - 1.001);
    const i = Math.floor(row) * side + Math.floor(column);
    const upper = mix(values[i], values[i + 1], column % 1);
    return mix(upper, mix(values[i + side], values[i + side + 1], column % 1), row % 1);
  }

  resized(side) {
    return new Field(side, (x, y) => this.at(x, y));
  }

  /** Each pass spreads a value one cell each way. */
  blurred(passes) {
    const { side } = this;
    const blurred = new Field(side);
    blurred.values.set(this.values);
    const { values } = blurred;
    for (let pass = 0; pass < 2 * passes; pass++) {
      const stride = pass % 2 === 0 ? 1 : side;
      const before = values.slice();
      for (let i = side; i < values.length - side; i++)
        values[i] = (before[i - stride] + 2 * before[i] + before[i + stride]) / 4;
    }
    return blurred;
  }
}
