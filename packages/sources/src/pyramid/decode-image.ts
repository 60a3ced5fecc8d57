/** The browser's image decoders, behind checks that name what is wrong with a tile. */
import { imageHeaderOf } from '@westerly/formats/internal';
import { SourceError } from '../net/source-error.js';
import { plainText } from '../tiles/credit.js';

export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, row by row from the top, not premultiplied. */
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** Pixels. Every graphics card takes a texture of this size, and Cesium stops for good at one that it does not. */
const LONGEST_SIDE = 4096;
/** Characters of a server's complaint that are passed on. */
const LONGEST_COMPLAINT = 300;

export function startOf(bytes: Uint8Array, length = 16): string {
  return String.fromCharCode(...bytes.subarray(0, length));
}

export function notAnImage(subject: string, cause?: unknown): SourceError {
  return new SourceError('corrupt', `${subject} is damaged, or is not an image that can be shown.`, {
    cause,
  });
}

function checkSize(subject: string, { width, height }: { width: number; height: number }): void {
  if (Math.max(width, height) <= LONGEST_SIDE) return;
  const problem = `${subject} has ${width} × ${height} pixels, and the limit is ${LONGEST_SIDE} a side.`;
  throw new SourceError('oversized', problem);
}

/** What a WMS or WMTS says in an exception report, which it may send with status 200. */
export function complaintIn(text: string): string | undefined {
  const report =
    /<(?:\w+:)?(?:ServiceException|ExceptionText)(?:\s[^>]*)?>([^]*?)<\/(?:\w+:)?(?:Service)?Exception/;
  const words = report.exec(text.slice(0, 10_000))?.[1].replace(/<!\[CDATA\[|\]\]>/g, '');
  return words && plainText(words).slice(0, LONGEST_COMPLAINT);
}

/** From the header alone, so that a small file cannot have a vast picture decoded. */
export function checkImage(bytes: Uint8Array, subject: string): void {
  if (/^(\x89PNG|\xff\xd8\xff|GIF8|RIFF.{4}WEBP)/s.test(startOf(bytes))) {
    let header;
    try {
      header = imageHeaderOf(bytes);
    } catch (cause) {
      throw notAnImage(subject, cause);
    }
    return checkSize(subject, header);
  }
  const complaint = complaintIn(new TextDecoder().decode(bytes.subarray(0, 10_000)));
  if (complaint) throw new SourceError('refused', `${subject} was refused. The server says: ${complaint}`);
}

export async function decodeBitmap(
  bytes: Uint8Array<ArrayBuffer>,
  subject: string,
  options: ImageBitmapOptions,
): Promise<ImageBitmap> {
  checkImage(bytes, subject);
  if (typeof createImageBitmap !== 'function')
    throw new SourceError('unsupported', `${subject} is not a PNG, and only a browser decodes other images.`);
  const bitmap = await createImageBitmap(new Blob([bytes]), { premultiplyAlpha: 'none', ...options }).catch(
    (cause: unknown) => {
      throw notAnImage(subject, cause);
    },
  );
  checkSize(subject, bitmap);
  return bitmap;
}

/** A 2D canvas premultiplies, so the colours of translucent pixels come back rounded. */
export function pixelsOf(bitmap: ImageBitmap, width = bitmap.width, height = bitmap.height): Pixels {
  const canvas = new OffscreenCanvas(width, height);
  const pen = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  pen.drawImage(bitmap, 0, 0, width, height);
  return pen.getImageData(0, 0, width, height);
}
