import type { Patch } from '../paint/texels.js';

/** Texels. Enough for bilinear filtering on the first two mipmap levels. */
export const BLEED = 3;

/**
 * Gives clear texels beside painted ones the painted colour, still clear. The globe filters colour and
 * alpha apart, so the black of an untouched canvas would put a dark rim round every shape.
 * Only `within` may hold paint. Returns whether anything is painted at all.
 */
export function bleedColors(texels: Int32Array, width: number, height: number, within: Patch): boolean {
  const spread = (from: number, step: number, room: number): void => {
    const color = texels[from] & 0xffffff;
    for (let i = 1, at = from + step; i <= BLEED && i <= room && texels[at] >>> 24 === 0; i++, at += step) {
      if (i === 1 || texels[at] === 0) texels[at] = color;
    }
  };
  let painted = false;
  const [left, right] = [Math.max(within.left - 1, 0), Math.min(within.right + 1, width)];
  for (let y = within.top; y < Math.min(within.bottom + 1, height); y++) {
    for (let x = left, at = y * width + left, leftClear = texels[at] >>> 24 === 0; x < right; x++, at++) {
      const clear = texels[at] >>> 24 === 0;
      painted ||= !clear;
      if (clear !== leftClear) {
        if (clear) spread(at - 1, 1, width - x);
        else spread(at, -1, x);
        leftClear = clear;
      }
      if (y > 0 && clear !== (texels[at - width] >>> 24 === 0)) {
        if (clear) spread(at - width, width, height - y);
        else spread(at, -width, y);
      }
    }
  }
  return painted;
}
