/**
 * Raises an island and lets rivers cut it, by the stream power law: at rest, a river's slope is proportional to the
 * uplift, and falls with about the square root of the area that it drains.
 */
import { Field, fractal, mix, ramp, randomAt } from './field.js';

/** Metres along a side. */
export const SIZE = 12_000;
/** Samples along a side, rounds of erosion, and the share of the way to rest that each round goes. */
const STAGES = [
  [129, 120, 0.2],
  [257, 30, 0.2],
  [513, 24, 0.18],
  [1025, 9, 0.14],
];
/** The slope of a stream that drains a hectare, where the uplift is greatest. */
const STEEPNESS = 2.5;
const CONCAVITY = 0.46;
/** Metres by which the sea then rises, and floods the valleys' mouths. */
const FLOOD = 42;

/** From 0 in the sea to about 1 along the main range. */
function upliftAt(x, y) {
  const east = x - 0.5 + 0.06 * fractal(3 * x + 11, 3 * y + 4, 3);
  const south = y - 0.5 + 0.06 * fractal(3 * x + 2, 3 * y + 23, 3);
  const inland = 1 - Math.hypot(east / 0.45, south / 0.42);
  const range = Math.exp(-(((south + 0.13 + 0.22 * east) / 0.19) ** 2));
  const margin = ramp(0.02, 0.07, Math.min(x, y, 1 - x, 1 - y));
  return margin * ramp(0, 0.3, inland) * (0.2 + 0.8 * range) * (1 + 0.25 * fractal(5 * x, 5 * y + 9, 2));
}

/** A binary heap of cells, lowest first. */
class Queue {
  #cells = [];
  #levels;

  constructor(levels) {
    this.#levels = levels;
  }

  push(cell) {
    const cells = this.#cells;
    let at = cells.length;
    for (; at > 0 && this.#levels[cells[(at - 1) >> 1]] > this.#levels[cell]; at = (at - 1) >> 1)
      cells[at] = cells[(at - 1) >> 1];
    cells[at] = cell;
  }

  pop() {
    const cells = this.#cells;
    const levels = this.#levels;
    const lowest = cells[0];
    const last = cells.pop();
    let at = 0;
    for (let child = 1; child < cells.length; at = child, child = 2 * child + 1) {
      if (levels[cells[child + 1] ?? cells[child]] < levels[cells[child]]) child++;
      if (levels[cells[child]] >= levels[last]) break;
      cells[at] = cells[child];
    }
    if (cells.length > 0) cells[at] = last;
    return lowest;
  }
}

/** Floods the land from the sea upwards. Gives its cells in that order, where each drains, and the m² through each. */
function drain({ side, values: heights }, uplift, round) {
  const steps = [-1, 1, -side, side, -side - 1, -side + 1, side - 1, side + 1];
  const levels = Float64Array.from(heights);
  const queue = new Queue(levels);
  const reached = Uint8Array.from(uplift.values, (rate) => rate <= 0);
  const drained = reached.slice();
  const receivers = new Int32Array(heights.length);
  const order = [];
  const reach = (cell, level) => {
    reached[cell] = 1;
    levels[cell] = Math.max(levels[cell], level + 1e-3);
    queue.push(cell);
  };
  for (let cell = 0; cell < heights.length; cell++)
    if (!reached[cell] && steps.some((step) => drained[cell + step])) reach(cell, 0);

  for (let cell = queue.pop(); cell !== undefined; cell = queue.pop()) {
    let steepest = -Infinity;
    for (let way = 0; way < 8; way++) {
      const next = cell + steps[way];
      if (!reached[next]) reach(next, levels[cell]);
      if (!drained[next]) continue;
      // Without some chance, rivers would run straight along the grid.
      const chance = 1 + 0.6 * randomAt(cell, 8 * round + way);
      const slope = (chance * (levels[cell] - levels[next])) / (way < 4 ? 1 : Math.SQRT2);
      if (slope <= steepest) continue;
      steepest = slope;
      receivers[cell] = next;
    }
    drained[cell] = 1;
    order.push(cell);
  }
  const areas = new Field(side, () => (SIZE / (side - 1)) ** 2);
  for (const cell of order.toReversed()) areas.values[receivers[cell]] += areas.values[cell];
  return { order, receivers, areas };
}

function erode(ground, rounds, pace) {
  const { side, values: heights } = ground;
  const uplift = new Field(side, upliftAt);
  // Hard rock stands steeper than soft.
  const steepest = new Field(side, (x, y) => 0.88 + 0.3 * fractal(14 * x, 14 * y, 4, 0.65));
  const rest = new Float32Array(heights.length);
  let rivers;
  for (let round = 0; round < rounds; round++) {
    rivers = drain(ground, uplift, round);
    for (const cell of rivers.order) {
      const receiver = rivers.receivers[cell];
      const isStraight = [1, side].includes(Math.abs(receiver - cell));
      const run = (SIZE / (side - 1)) * (isStraight ? 1 : Math.SQRT2);
      const rate = uplift.values[cell];
      const slope = STEEPNESS * rate * (rivers.areas.values[cell] / 1e4) ** -CONCAVITY;
      rest[cell] = rest[receiver] + run * Math.min(slope, steepest.values[cell] * (0.3 + 0.7 * rate));
      heights[cell] = mix(heights[cell], rest[cell], pace);
    }
  }
  return rivers.areas;
}

/** Metres above the sea, which are negative under it, and the m² that drain through each place. */
export function makeIsland() {
  let ground = new Field(STAGES[0][0], (x, y) => upliftAt(x, y) * (300 + 200 * fractal(6 * x, 6 * y, 4)));
  let drainage;
  for (const [side, rounds, pace] of STAGES) {
    const coarser = ground;
    // Bent a little at each stage, so that no valley keeps the lines of the coarser grid.
    const bend = (x, y) => (1.3 * fractal((x * side) / 14, (y * side) / 14, 2)) / side;
    ground = new Field(side, (x, y) => coarser.at(x + bend(x, y), y + bend(x + 3, y + 7)));
    drainage = erode(ground, rounds, pace);
  }
  const soft = ground.blurred(5);
  const gullies = new Field(ground.side, (x, y, i) => ramp(5.5, 10, Math.log(drainage.values[i]))).blurred(2);
  const heights = new Field(ground.side, (x, y, i) => {
    // Soil rounds the low ground, and frost sharpens the high.
    const alpine = ramp(150, 800, soft.values[i]);
    const crags = 17 * fractal(38 * x, 38 * y, 4) - 22 * gullies.values[i];
    const height = mix(soft.values[i], ground.values[i], 0.25 + 0.75 * alpine) + alpine * crags - FLOOD;
    // Silt levels the valleys' floors.
    return height < 0 ? height : height * mix(0.3, 1.15, ramp(-60, 520, height));
  });
  return { heights, drainage };
}
