/** What a GeoTIFF's tags say its bands are, and which of its cells are holes. */
import type { GeoTIFFImage } from 'geotiff';
import type { ReadContext } from '../read/context.js';
import { readBands, type Samples } from '../tiff/bands.js';
import { YCBCR } from '../tiff/decoder.js';
import { cellCount } from '../tiff/images.js';

/** Bits of NewSubfileType. */
export const OVERVIEW = 1;
export const MASK = 4;

/** Images looked at in one file. */
export const MOST_IMAGES = 64;

export type ColorModel = 'grey' | 'negative' | 'rgb' | 'palette' | 'cmyk';

/** By PhotometricInterpretation, each with the bands that it takes. */
const MODELS: Readonly<Record<number, readonly [ColorModel, bands: number] | undefined>> = {
  0: ['negative', 1],
  2: ['rgb', 3],
  3: ['palette', 1],
  5: ['cmyk', 4],
  [YCBCR]: ['rgb', 3],
};
/** Values of ExtraSamples. */
const PREMULTIPLIED_ALPHA = 1;
const PLAIN_ALPHA = 2;

export interface Contents {
  readonly model: ColorModel;
  /** How many bands, from the first, make the colour. */
  readonly colorBands: number;
  /** Counted from 0. */
  readonly alphaBand: number | undefined;
  readonly premultiplied: boolean;
}

export function kindOf(image: GeoTIFFImage): number {
  return Number(image.fileDirectory.getValue('NewSubfileType') ?? 0);
}

export function contentsOf(image: GeoTIFFImage): Contents {
  const directory = image.fileDirectory;
  const bands = image.getSamplesPerPixel();
  const stated = MODELS[Number(directory.getValue('PhotometricInterpretation'))];
  const usable = stated && stated[1] <= bands && (stated[0] !== 'palette' || directory.hasTag('ColorMap'));
  const [model, colorBands] = usable ? stated : (['grey', 1] as const);
  const tag: unknown = directory.getValue('ExtraSamples') ?? [];
  const extras = typeof tag === 'number' ? [tag] : Array.from(tag as ArrayLike<number>);
  const extra = extras.findIndex((kind) => kind === PREMULTIPLIED_ALPHA || kind === PLAIN_ALPHA);
  const alphaBand = bands - extras.length + extra;
  const hasAlpha = extra >= 0 && alphaBand >= colorBands;
  return {
    model,
    colorBands,
    alphaBand: hasAlpha ? alphaBand : undefined,
    premultiplied: extras[extra] === PREMULTIPLIED_ALPHA,
  };
}

/** The one of `images` that is zero where a cell of `image` is a hole. */
export function maskOf(image: GeoTIFFImage, images: readonly GeoTIFFImage[]): GeoTIFFImage | undefined {
  const mask = images.find(
    (other) =>
      kindOf(other) & MASK &&
      other.getWidth() === image.getWidth() &&
      other.getHeight() === image.getHeight(),
  );
  return mask && cellCount(mask) > 0 ? mask : undefined;
}

/** Undefined if none of `images` is the mask of `image`. */
export async function readMask(
  image: GeoTIFFImage,
  images: readonly GeoTIFFImage[],
  fileSize: number,
  context: ReadContext,
): Promise<Samples | undefined> {
  const mask = maskOf(image, images);
  return mask && (await readBands(mask, [0], { fileSize, blank: 0 }, context))[0];
}
