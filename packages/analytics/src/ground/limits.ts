/** The largest requests. Each is refused before any work is done. */

/** Cells in one analysis: about 6,000², and fewer when their heights have to be fetched. */
export const MOST_CELLS = 36_000_000;
export const MOST_FETCHED_CELLS = 5_000_000;
/** Steps along one line. */
export const MOST_STEPS = 1_000_000;
export const MOST_FETCHED_STEPS = 200_000;

const counted = (count: number): string => Math.round(count).toLocaleString('en-US');

/** `dimensions` is 1 for a line and 2 for an area: the power of the resolution with which the count grows. */
export function checkSize(count: number, limit: number, resolution: number, dimensions: 1 | 2): void {
  if (count <= limit) return;
  // Rounding to two digits takes off 5% at most.
  const fitting = Number((1.06 * resolution * (count / limit) ** (1 / dimensions)).toPrecision(2));
  throw new RangeError(
    `At a resolution of ${Number(resolution.toPrecision(3))} m this needs ${counted(count)} samples, and the ` +
      `limit is ${counted(limit)}. Set resolution to ${fitting} or more, or ask for less ground`,
  );
}
