/** Texels. Enough for bilinear filtering on the first two mipmap levels. */
export const BLEED = 3;

/**
 * Gives clear texels beside painted ones the painted colour, still clear. The globe filters colour and
 * alpha apart, so the black of an untouched canvas would put a dark rim round every shape.
 * Returns whether anything is painted at all.
 */
export function bleedColors(texels: Int32Array, width: number, height: number): boolean {
  const spread = (from: number, step: number, room: number): void => {
    const color = texels[from] & 0xffffff;
    for (let i = 1, at = from + step; i <= BLEED && i <= room && texels[at] >>> 24 === 0; i++, at += step) {
      if (i === 1 || texels[at] === 0) texels[at] = color;
    }
  };
  let painted = false;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (texels[at] >>> 24 === 0) continue;
      painted = true;
      if (x > 0 && texels[at - 1] >>> 24 === 0) spread(at, -1, x);
      if (x < width - 1 && texels[at + 1] >>> 24 === 0) spread(at, 1, width - 1 - x);
      if (y > 0 && texels[at - width] >>> 24 === 0) spread(at, -width, y);
      if (y < height - 1 && texels[at + width] >>> 24 === 0) spread(at, width, height - 1 - y);
    }
  }
  return painted;
}
