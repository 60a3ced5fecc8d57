import { checkArray, checkNumber, outOfRange } from '../util/check.js';

const LONGEST_DASH = 1000;
/** Dashes are measured on the ground, and rescaled in steps of this ratio so that they hold still while zooming. */
const SCALE_STEP = 2 ** 0.25;

/** Returns a frozen copy with an even count: an odd list is repeated, as in SVG. */
export function checkDashes(name: string, value: unknown): readonly number[] {
  const lengths = checkArray(name, value).map((length, i) =>
    checkNumber(`${name}[${i}]`, length, 0, LONGEST_DASH),
  );
  const period = lengths.reduce((sum, length) => sum + length, 0);
  if (lengths.length > 0 && (period < 1 || period > LONGEST_DASH)) {
    throw outOfRange(name, `empty, or from 1 to ${LONGEST_DASH} pixels in all`, value);
  }
  return Object.freeze(lengths.length % 2 ? [...lengths, ...lengths] : lengths);
}

/** The metres that one pixel of a dash pattern covers, near a given size of pixel. */
export function dashScale(metresPerPixel: number): number {
  return SCALE_STEP ** Math.round(Math.log(metresPerPixel) / Math.log(SCALE_STEP));
}

/** A pattern as its length in pixels and 32 bits of on and off. */
export function dashMask(dashes: readonly number[]): { period: number; mask: number } {
  const period = dashes.reduce((sum, length) => sum + length, 0);
  let [start, mask] = [0, 0];
  dashes.forEach((length, i) => {
    const first = Math.min(Math.round((start / period) * 32), 31);
    start += length;
    const end = Math.max(Math.round((start / period) * 32), first + 1);
    if (i % 2 === 0) for (let bit = first; bit < end; bit++) mask |= 1 << bit;
  });
  return { period, mask: mask >>> 0 };
}
