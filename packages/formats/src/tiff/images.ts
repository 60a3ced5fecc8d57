/** The images in a TIFF, and where each lies in its own coordinates. */
import { fromArrayBuffer, type GeoTIFF, type GeoTIFFImage } from 'geotiff';
import { blameFile, ReadError } from '../read/problems.js';

export const DAMAGED = 'The GeoTIFF is damaged';
const PIXEL_IS_POINT = 2;

/** Looks at no more than `most` images, since their chain may be a circle. */
export async function listImages(tiff: GeoTIFF, most: number): Promise<GeoTIFFImage[]> {
  // Tags that the library loads lazily are read as little-endian, whatever the file's order.
  tiff.parser.eager = true;
  const images = [await tiff.getImage(0)];
  while (images.length < most && images[images.length - 1].fileDirectory.nextIFDByteOffset !== 0) {
    images.push(await tiff.getImage(images.length));
  }
  return images;
}

export function openImages(bytes: Uint8Array, most: number): Promise<GeoTIFFImage[]> {
  return blameFile(DAMAGED, async () => {
    const whole = bytes.byteLength === bytes.buffer.byteLength;
    const tiff = await fromArrayBuffer((whole ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer);
    return listImages(tiff, most);
  });
}

export function cellCount(image: GeoTIFFImage): number {
  const sides = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
  if (!sides.every((side) => Number.isInteger(side) && side > 0)) {
    throw new ReadError('malformed', `${DAMAGED}: it has no width, no height or no bands.`);
  }
  return sides[0] * sides[1];
}

/** The centre of the cell at (column, row) is at x = a·column + b·row + c, y = d·column + e·row + f. */
export function placementOf(
  image: GeoTIFFImage,
  rasterType: unknown,
): [a: number, b: number, c: number, d: number, e: number, f: number] | undefined {
  const [matrix, tie, scale] = (['ModelTransformation', 'ModelTiepoint', 'ModelPixelScale'] as const).map(
    (tag) => image.fileDirectory.getValue(tag),
  );
  let model: number[];
  if (tie && scale)
    model = [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]];
  else if (matrix) model = [matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]];
  else return undefined;
  const [a, b, c, d, e, f] = model;
  // Raster space starts at the first cell's corner or, as PixelIsPoint, at its centre.
  const half = rasterType === PIXEL_IS_POINT ? 0 : 0.5;
  return [a, b, c + (a + b) * half, d, e, f + (d + e) * half];
}
