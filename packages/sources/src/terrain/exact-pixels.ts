/** An image's pixels as they are stored, with no colour management and no premultiplying. */
import {
  checkImage,
  decodeBitmap,
  notAnImage,
  pixelsOf,
  startOf,
  type Pixels,
} from '../pyramid/decode-image.js';
import { decodePng } from './decode-png.js';

function hasTranslucentPixels({ data }: Pixels): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] > 0 && data[i] < 255) return true;
  return false;
}

/** Only WebGL reads translucent pixels back unchanged. They are rare, and contexts are few, so this one is not kept. */
function readThroughWebGl(bitmap: ImageBitmap): Pixels {
  const { width, height } = bitmap;
  const gl = document.createElement('canvas').getContext('webgl2');
  if (!gl) throw new Error('WebGL 2 could not be started to read its translucent pixels');
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  const data = new Uint8Array(4 * width * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return { width, height, data };
}

export async function exactPixels(bytes: Uint8Array<ArrayBuffer>, subject: string): Promise<Pixels> {
  if (startOf(bytes, 4) === '\x89PNG') {
    checkImage(bytes, subject);
    return decodePng(bytes).catch((cause: unknown) => {
      throw notAnImage(subject, cause);
    });
  }
  const bitmap = await decodeBitmap(bytes, subject, { colorSpaceConversion: 'none' });
  try {
    const pixels = pixelsOf(bitmap);
    return hasTranslucentPixels(pixels) ? readThroughWebGl(bitmap) : pixels;
  } finally {
    bitmap.close();
  }
}
