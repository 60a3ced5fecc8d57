import type { PackedColor } from '../util/color.js';
import { clamp } from '../util/math.js';

/** How values become colours. The grid shader does with it just what `lookUpColor` does. */
export interface ColorTable {
  /** Rising values. Each stretch between two has an equal share of `colors`. */
  readonly knots: ArrayLike<number>;
  /** At most 2,048. */
  readonly colors: Uint32Array;
  /** Classes: there is one colour below the first knot, and one from each knot up. */
  readonly stepped: boolean;
  readonly logarithmic: boolean;
}

/** `single` is what is compared with the knots: by default the value in single precision, as a shader has it. */
export function lookUpColor(
  { knots, colors, stepped, logarithmic }: ColorTable,
  value: number,
  single = Math.fround(value),
): PackedColor {
  const last = knots.length - 1;
  let reached = 0;
  if (stepped || last > 1) {
    for (let beyond = last + 1; reached < beyond;) {
      const middle = (reached + beyond) >> 1;
      if (knots[middle] <= single) reached = middle + 1;
      else beyond = middle;
    }
    if (stepped) return colors[reached];
  }
  const stretch = clamp(reached - 1, 0, last - 1);
  const from = knots[stretch];
  const to = knots[stretch + 1];
  let share = value >= to ? 1 : 0;
  if (value > from && value < to)
    share =
      logarithmic && from > 0 ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
  return colors[(((stretch + share) / last) * (colors.length - 1) + 0.5) | 0];
}
