/** A PNG, JPEG, GIF, WebP or BMP with a world file. Its bytes are kept as they are, for the browser to decode. */
import { chooseCrs } from '../crs/crs.js';
import { sidecarCrs, sidecarTransform } from '../raster/sidecars.js';
import { assumeDegrees } from '../raster/unstated-crs.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { blameFile, ReadError } from '../read/problems.js';
import { imageHeaderOf, type ImageHeader } from './image-size.js';
import { addPicture, placePicture } from './placement.js';

const COMMENT_MARKER = 0xfe;
/** Characters that a string can hold in every browser, over the four that encode each three bytes. */
const MOST_BYTES = 3.75e8;

/** A browser turns a photograph as its Exif says, but a world file describes the pixels as they are stored. */
function withoutExif(bytes: Uint8Array, { exifAt }: ImageHeader): Uint8Array {
  if (exifAt.length === 0) return bytes;
  const copy = new Uint8Array(bytes);
  for (const at of exifAt) copy[at + 1] = COMMENT_MARKER;
  return copy;
}

export async function readImageFile(bytes: Uint8Array, context: ReadContext): Promise<void> {
  const header = await blameFile("The image's header is damaged", () => imageHeaderOf(bytes));
  const { width, height, extension, mediaType } = header;
  const transform = await sidecarTransform(extension, context);
  if (!transform) {
    const kind = extension === 'jpg' ? 'JPEG' : extension.toUpperCase();
    throw new ReadError(
      'unsupported',
      `The file is a ${kind} image, which has no coordinates. Give it together with its world file (.${extension[0]}${extension.at(-1)}w or .wld), in a list or a zip.`,
    );
  }
  if (!(width > 0 && height > 0)) throw new ReadError('malformed', 'The image has no width or no height.');
  enforce(context.limits, 'cells', width * height);
  if (bytes.length > MOST_BYTES)
    throw new ReadError('unsupported', 'The image is over 375 MB, which no browser can show.');

  const stated = await chooseCrs(await sidecarCrs(context), context);
  const crs = stated ?? assumeDegrees({ width, height, transform }, 'image', context);
  const place = await placePicture({ width, height, transform, crs }, context);
  if (!place) {
    throw new ReadError(
      'unsupported',
      'The image reaches beyond the edge of its projection. Convert it with GDAL: gdal_translate FILE out.tif',
    );
  }
  const smoothing = context.options.resampling !== 'nearest';
  addPicture({ bytes: withoutExif(bytes, header), mediaType }, { ...place, smoothing }, context);
}
