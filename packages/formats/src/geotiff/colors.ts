/** A GeoTIFF's bands as colours. */
import type { GeoTIFFImage } from 'geotiff';
import type { ColorAt } from '../picture/decoded.js';
import type { ReadContext } from '../read/context.js';
import type { Samples } from '../tiff/bands.js';
import type { Contents } from './contents.js';
import { presenceTest } from './values.js';

export interface ColorBands {
  readonly colors: readonly Samples[];
  readonly alpha: Samples | undefined;
  readonly mask: Samples | undefined;
  readonly nodata: number;
}

/** The stored numbers that are shown as black and as white. */
export type Stretch = readonly [black: number, white: number];

/** Cells looked at to find the range of a deep picture. */
const SURVEYED = 100_000;
/** The share of them that is left out at each end, so that a few glints do not darken the rest. */
const CLIPPED = 0.02;
const UNSIGNED_FORMAT = 1;

function pack(red: number, green: number, blue: number): number {
  return red | (green << 8) | (blue << 16);
}

function paletteOf(image: GeoTIFFImage): Int32Array {
  // The library's types call this tag lazy, but every tag was loaded on opening.
  const map = Array.from(
    (image.fileDirectory.getValue('ColorMap' as 'BitsPerSample') ?? []) as ArrayLike<number>,
  );
  const count = Math.floor(map.length / 3);
  // Entries have 16 bits, but some writers fill in 8.
  const shift = map.some((entry) => entry > 255) ? 8 : 0;
  return Int32Array.from({ length: count }, (_, i) =>
    pack(map[i] >> shift, map[count + i] >> shift, map[2 * count + i] >> shift),
  );
}

/** Undefined for samples that are deeper than a screen's, which seldom fill their type. */
export function plainStretch(image: GeoTIFFImage, contents: Contents): Stretch | undefined {
  const bits = image.getBitsPerSample();
  const isPlain = contents.model === 'palette' || (bits <= 8 && image.getSampleFormat() === UNSIGNED_FORMAT);
  return isPlain ? [0, 2 ** bits - 1] : undefined;
}

/** The stretch that suits some parts of a deep picture. */
export function surveyStretch(parts: readonly ColorBands[], context: ReadContext): Stretch {
  const found: number[] = [];
  for (const { colors, alpha, mask, nodata } of parts) {
    const isPresent = presenceTest(colors[0], nodata);
    // An odd step does not fall in the same few columns of every row.
    const step = Math.floor((colors[0].length * parts.length) / SURVEYED) | 1;
    for (const band of colors) {
      for (let i = 0; i < band.length; i += step)
        if (isPresent(band[i]) && alpha?.[i] !== 0 && mask?.[i] !== 0) found.push(band[i]);
    }
  }
  const sorted = Float64Array.from(found).sort();
  const clipped = Math.floor(sorted.length * CLIPPED);
  const black = sorted[clipped] ?? 0;
  const white = sorted[sorted.length - 1 - clipped] ?? 1;
  const [from, to] = [black, white].map((value) => Number(value.toPrecision(6)));
  context.warn(
    'assumed',
    `The picture has more than 8 bits, and was stretched from ${from} as black to ${to} as white.`,
  );
  return white > black ? [black, white] : [Math.min(black, 0), Math.max(white, 1)];
}

function opaqueColors(
  image: GeoTIFFImage,
  contents: Contents,
  bands: ColorBands,
  [black, white]: Stretch,
): ColorAt {
  const [first, second, third, fourth] = bands.colors;
  if (contents.model === 'palette') {
    const palette = paletteOf(image);
    return (i) => palette[first[i]] ?? 0;
  }
  const scale = 255 / (white - black);
  const level = (stored: number): number => Math.min(Math.max((stored - black) * scale + 0.5, 0), 255) | 0;
  if (contents.model === 'rgb') return (i) => pack(level(first[i]), level(second[i]), level(third[i]));
  if (contents.model === 'cmyk') {
    const light = (ink: Samples, i: number): number =>
      (((255 - level(ink[i])) * (255 - level(fourth[i]))) / 255) | 0;
    return (i) => pack(light(first, i), light(second, i), light(third, i));
  }
  const flip = contents.model === 'negative' ? 255 : 0;
  return (i) => (level(first[i]) ^ flip) * 0x010101;
}

export function colorsOf(
  image: GeoTIFFImage,
  contents: Contents,
  bands: ColorBands,
  stretch: Stretch,
): ColorAt {
  const { colors, alpha, mask, nodata } = bands;
  const opaque = opaqueColors(image, contents, bands, stretch);
  const isPresent = presenceTest(colors[0], nodata);
  // GDAL fills a deep alpha band to 255 or to the top of its type, as its version has it.
  const alphaScale = alpha?.some((value) => value > 255)
    ? 255 / 65_535
    : 255 / (2 ** Math.min(image.getBitsPerSample(), 8) - 1);
  // A pixel is a hole only if all its bands are: pure red has no green.
  const [first, second = first, third = first] = colors;
  return (i) => {
    if (mask?.[i] === 0 || !(isPresent(first[i]) || isPresent(second[i]) || isPresent(third[i]))) return 0;
    const opacity = alpha ? Math.min(Math.round(alpha[i] * alphaScale), 255) : 255;
    if (!(opacity > 0)) return 0;
    let color = opaque(i);
    if (contents.premultiplied && opacity < 255) {
      const restore = (shift: number): number =>
        Math.min(Math.round((((color >> shift) & 255) * 255) / opacity), 255);
      color = pack(restore(0), restore(8), restore(16));
    }
    return color | (opacity << 24);
  };
}
