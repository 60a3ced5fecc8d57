import type { Patch } from '../paint/texels.js';

/** Texels. Enough for bilinear filtering on the first two mipmap levels. */
export const BLEED = 3;

/** Copies a texel's colour to the clear ones that follow it by `step`, of which the picture holds `room`. */
function spread(texels: Int32Array, from: number, step: number, room: number): void {
  const color = texels[from] & 0xffffff;
  for (let i = 1, at = from + step; i <= BLEED && i <= room && texels[at] >>> 24 === 0; i++, at += step) {
    if (i === 1 || texels[at] === 0) texels[at] = color;
  }
}

/**
 * Gives clear texels beside painted ones the painted colour, still clear. The globe filters colour and
 * alpha apart, so the black of an untouched canvas would put a dark rim round every shape.
 * Only `within` may hold paint. Returns whether anything is painted at all.
 */
export function bleedColors(texels: Int32Array, width: number, height: number, within: Patch): boolean {
  const bytes = new Uint8Array(texels.buffer, texels.byteOffset, texels.byteLength);
  const left = Math.max(within.left - 1, 0);
  const right = Math.min(within.right + 1, width);
  let painted = false;
  for (let y = within.top; y < Math.min(within.bottom + 1, height); y++) {
    if (bleedRow(texels, bytes, width, height, y, left, right)) painted = true;
  }
  return painted;
}

/** A function of its own, so that V8 optimises it during the first tile. */
function bleedRow(
  texels: Int32Array,
  bytes: Uint8Array,
  width: number,
  height: number,
  y: number,
  left: number,
  right: number,
): boolean {
  let at = y * width + left;
  let leftClear = bytes[4 * at + 3] === 0;
  let painted = !leftClear;
  const rowAbove = y > 0 ? width : 0;
  for (let x = left; x < right; x++, at++) {
    const clear = bytes[4 * at + 3] === 0;
    if (clear !== leftClear) {
      if (clear) spread(texels, at - 1, 1, width - x);
      else spread(texels, at, -1, x);
      leftClear = clear;
      painted = true;
    }
    if (clear !== (bytes[4 * (at - rowAbove) + 3] === 0)) {
      if (clear) spread(texels, at - width, width, height - y);
      else spread(texels, at, -width, y);
    }
  }
  return painted;
}
