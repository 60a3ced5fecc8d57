export const RADIANS = Math.PI / 180;
export const DEGREES = 180 / Math.PI;

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

export function lerp(from: number, to: number, fraction: number): number {
  return from + (to - from) * fraction;
}

/** The remainder with the sign of the divisor. */
export function modulo(value: number, divisor: number): number {
  const remainder = value % divisor;
  return remainder < 0 ? (remainder + divisor) % divisor : remainder + 0;
}

/** Halves the stretch in which a test changes its answer, and returns its end on the side of `near`. */
export function bisect(test: (at: number) => boolean, near: number, far: number, rounds: number): number {
  const first = test(near);
  for (let round = 0; round < rounds; round++) {
    const middle = (near + far) / 2;
    if (test(middle) === first) near = middle;
    else far = middle;
  }
  return near;
}
