import { emptyBox, includePoint } from '../view/box.js';

/** Points that share a cell are sorted again, on a finer grid, when there are more than this. */
const MOST_IN_A_CELL = 8;

/** Spreads the ten low bits of a number to every third place. */
function spreadBits(value: number): number {
  let bits = (value | (value << 16)) & 0x030000ff;
  bits = (bits | (bits << 8)) & 0x0300f00f;
  bits = (bits | (bits << 4)) & 0x030c30c3;
  return (bits | (bits << 2)) & 0x09249249;
}

/** Sorts indices of points, packed as x, y, z, along a Morton curve, which keeps neighbours together. */
export function sortByPlace(order: Uint32Array, points: Float64Array): Uint32Array {
  const all = emptyBox();
  for (let i = 0; i < order.length; i++) includePoint(all, 0, points, 3 * order[i]);
  const scale = 1023 / Math.max(all[3] - all[0], all[4] - all[1], all[5] - all[2]);
  if (!(scale > 0 && scale < Infinity)) return order;

  // The cell and the index share one number, so that the native numeric sort can be used.
  const count = points.length / 3;
  // Past 8 million points, the index needs some of the cell's bits.
  const coarser = count > 2 ** 23 ? 9 : 0;
  const keys = new Float64Array(order.length);
  for (let i = 0; i < order.length; i++) {
    let cell = 0;
    for (let axis = 0; axis < 3; axis++)
      cell |= spreadBits((points[3 * order[i] + axis] - all[axis]) * scale) << axis;
    keys[i] = (cell >> coarser) * count + order[i];
  }
  keys.sort();

  // One far shape would otherwise leave a whole city in a single cell.
  for (let start = 0, end = 0; start < order.length; start = end) {
    const cellStart = keys[start] - (keys[start] % count);
    for (; keys[end] < cellStart + count; end++) order[end] = keys[end] - cellStart;
    if (end - start > MOST_IN_A_CELL) sortByPlace(order.subarray(start, end), points);
  }
  return order;
}
