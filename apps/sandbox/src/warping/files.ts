import type { Sector, WorldWindow } from '@westerly/core';
import { SurfaceImage } from '@westerly/shapes';
import { element } from '../shell/dom.ts';

/** Pixels. A larger scan is reduced. */
const LONGEST_SIDE = 4096;
const METRES_PER_DEGREE = 111_200;
/** Degrees from the centre of a new image to its edges, at most. */
const LARGEST_REACH = 30;

export function download(name: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The user's picture, in its own proportions, in the middle of the view. */
export async function placeImage(file: File, wwd: WorldWindow): Promise<SurfaceImage> {
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error(`${file.name} is not an image that this browser can read.`);
  });
  const scale = Math.min(LONGEST_SIDE / Math.max(bitmap.width, bitmap.height), 1);
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.ceil(side * scale));
  const image = element('canvas', { width, height });
  image.getContext('2d')?.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();

  const { view, viewpoint } = wwd;
  const [longitude, middle] = viewpoint.center;
  const fit = 0.4 * view.metresPerPixel() * Math.min(view.width / width, view.height / height);
  const perPixel = Math.min(fit / METRES_PER_DEGREE, LARGEST_REACH / Math.max(width, height));
  const up = perPixel * height;
  const latitude = Math.min(Math.max(middle, up - 89), 89 - up);
  const across = Math.min((perPixel * width) / Math.cos((latitude * Math.PI) / 180), 89);
  const wrap = (degrees: number): number => ((degrees + 540) % 360) - 180;
  const sector: Sector = [wrap(longitude - across), latitude - up, wrap(longitude + across), latitude + up];
  return new SurfaceImage({ image, sector });
}
