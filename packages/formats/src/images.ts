import { createCanvas, quote } from '@westerly/core/internal';
import type { ImageSource } from '@westerly/shapes';
import { toDataUrl } from './text/base64.js';

/** Red, green, blue and alpha for each pixel, row by row from the top left, as in an `ImageData`. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

async function paint(source: ImageSource): Promise<ReturnType<typeof createCanvas>> {
  if (typeof document === 'undefined' && typeof OffscreenCanvas === 'undefined')
    throw new Error('images are decoded only in a browser');
  const image =
    typeof source === 'string'
      ? Object.assign(new Image(), { crossOrigin: 'anonymous', src: source })
      : source;
  if ('decode' in image) {
    await image.decode().catch((cause: unknown) => {
      throw new Error(`the image ${quote(image.src)} could not be loaded`, { cause });
    });
  }
  const { width, height } =
    'naturalWidth' in image ? { width: image.naturalWidth, height: image.naturalHeight } : image;
  const context = createCanvas(width, height);
  context.drawImage(image, 0, 0, width, height);
  return context;
}

export async function pixelsOf(source: ImageSource): Promise<Pixels> {
  if (ArrayBuffer.isView((source as Partial<Pixels>).data)) return source as unknown as Pixels;
  const context = await paint(source);
  return context.getImageData(0, 0, context.canvas.width, context.canvas.height);
}

async function embed(blob: Blob): Promise<string> {
  return toDataUrl(new Uint8Array(await blob.arrayBuffer()), blob.type || 'image/png');
}

/** An address that outlasts the page: the image's own, or its content as a `data:` URL. */
export async function lastingUrl(source: ImageSource): Promise<string> {
  const url = typeof source === 'string' ? source : 'src' in source ? source.src : undefined;
  if (url !== undefined && typeof source === 'string')
    return url.startsWith('blob:') ? embed(await (await fetch(url)).blob()) : url;
  if (url?.startsWith('data:')) return url;
  try {
    const canvas = (await paint(source)).canvas as HTMLCanvasElement | OffscreenCanvas;
    return 'toDataURL' in canvas ? canvas.toDataURL() : await embed(await canvas.convertToBlob());
  } catch (error) {
    // The pixels of an image from another origin cannot be read, but its address still serves.
    if (url?.startsWith('http')) return url;
    throw error;
  }
}
