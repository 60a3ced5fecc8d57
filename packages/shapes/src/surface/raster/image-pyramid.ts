import { createCanvas } from '@westerly/core/internal';
import type { LoadedImage } from '../../image-source.js';

interface Level {
  readonly width: number;
  readonly height: number;
  /** Red in the low byte and alpha in the high one. Colours are not multiplied by alpha. */
  readonly pixels: Int32Array;
}

/** The most samples taken along a texel that covers a long, thin strip of the image. */
const MOST_TAPS = 4;

/** Adds up weighted pixels. Colour is weighted by alpha, so that clear pixels lend no tint. */
export class ColorSum {
  #red = 0;
  #green = 0;
  #blue = 0;
  #alpha = 0;

  add(pixel: number, weight: number): void {
    const alpha = (pixel >>> 24) * weight;
    this.#red += (pixel & 255) * alpha;
    this.#green += ((pixel >> 8) & 255) * alpha;
    this.#blue += ((pixel >> 16) & 255) * alpha;
    this.#alpha += alpha;
  }

  /** The pixel for weights that came to at most 1. The sum starts again. */
  take(): number {
    const scale = this.#alpha > 0 ? 1 / this.#alpha : 0;
    const pixel =
      (this.#red * scale + 0.5) |
      ((this.#green * scale + 0.5) << 8) |
      ((this.#blue * scale + 0.5) << 16) |
      ((this.#alpha + 0.5) << 24);
    this.#red = this.#green = this.#blue = this.#alpha = 0;
    return pixel;
  }
}

/** A place on an image, from 0 to 1 right and down from its top left, and how that changes with the next texel. */
export class ImagePoint {
  u = 0.5;
  v = 0.5;
  uAcross = 0.5;
  vAcross = 0.5;
  uDown = 0.5;
  vDown = 0.5;
}

function addBilinear(
  { width, height, pixels }: Level,
  u: number,
  v: number,
  weight: number,
  sum: ColorSum,
): void {
  const x = Math.min(Math.max(u * width - 0.5, 0), width - 1);
  const y = Math.min(Math.max(v * height - 0.5, 0), height - 1);
  const column = x | 0;
  const row = y | 0;
  const right = x - column;
  const lower = (y - row) * weight;
  const upper = weight - lower;
  const at = row * width + column;
  const next = column < width - 1 ? 1 : 0;
  const below = row < height - 1 ? at + width : at;
  sum.add(pixels[at], upper * (1 - right));
  sum.add(pixels[at + next], upper * right);
  sum.add(pixels[below], lower * (1 - right));
  sum.add(pixels[below + next], lower * right);
}

/** Each new pixel is the mean of the area that it covers, which for an odd size takes in parts of three. */
function halve(level: Level): Level {
  const [width, height] = [Math.ceil(level.width / 2), Math.ceil(level.height / 2)];
  const [stepX, stepY] = [level.width / width, level.height / height];
  const [pixels, sum] = [new Int32Array(width * height), new ColorSum()];
  for (let row = 0; row < height; row++) {
    const top = row * stepY;
    const bottom = Math.min(top + stepY, level.height);
    for (let column = 0; column < width; column++) {
      const left = column * stepX;
      const right = Math.min(left + stepX, level.width);
      for (let y = top | 0; y < bottom; y++) {
        const share = (Math.min(y + 1, bottom) - Math.max(y, top)) / (stepX * stepY);
        for (let x = left | 0; x < right; x++)
          sum.add(level.pixels[y * level.width + x], share * (Math.min(x + 1, right) - Math.max(x, left)));
      }
      pixels[row * width + column] = sum.take();
    }
  }
  return { width, height, pixels };
}

/** An image's pixels, with copies at half size, quarter size and so on that are made when first needed. */
export class ImagePyramid {
  readonly #levels: Level[];
  readonly #sum = new ColorSum();

  constructor({ width, height, data }: ImageData) {
    this.#levels = [{ width, height, pixels: new Int32Array(data.buffer) }];
  }

  /** Reads on a canvas of its own, so that a foreign image taints nothing that is shared. */
  static of(image: LoadedImage): ImagePyramid {
    const [width, height] =
      'naturalWidth' in image && image.naturalWidth > 0
        ? [image.naturalWidth, image.naturalHeight]
        : [image.width, image.height];
    if (!(width > 0 && height > 0))
      throw new RangeError(`image must not be empty; got ${width} × ${height} pixels`);
    const context = createCanvas(width, height);
    try {
      context.drawImage(image, 0, 0, width, height);
      return new ImagePyramid(context.getImageData(0, 0, width, height));
    } catch (cause) {
      const reason =
        (cause as Error).name === 'SecurityError'
          ? "it comes from another origin. Serve it with CORS, and give its URL or set crossOrigin = 'anonymous'"
          : (cause as Error).message;
      throw new Error(`The pixels of a ${width} × ${height} image cannot be read: ${reason}`, { cause });
    }
  }

  /** The mean colour of what one texel covers. Unless `smoothing`, a texel within one pixel has just its colour. */
  colorAt({ u, v, uAcross, vAcross, uDown, vDown }: ImagePoint, smoothing = true): number {
    const { width, height, pixels } = this.#levels[0];
    const across = (uAcross * width) ** 2 + (vAcross * height) ** 2;
    const down = (uDown * width) ** 2 + (vDown * height) ** 2;
    const longer = Math.sqrt(Math.max(across, down));
    if (!smoothing && longer <= 1)
      return pixels[Math.min((v * height) | 0, height - 1) * width + Math.min((u * width) | 0, width - 1)];
    const shorter = Math.max(Math.sqrt(Math.min(across, down)), longer / MOST_TAPS, 1);
    // The level whose pixels are nearest the texel's narrow way, leaning to the smoother one.
    const level = this.#level(31 - Math.clz32(Math.min(1.6 * shorter, 2 ** 30) || 1));
    const taps = Math.min(Math.round(longer / shorter), MOST_TAPS) || 1;
    for (let tap = 0; tap < taps; tap++) {
      const offset = (tap + 0.5) / taps - 0.5;
      const du = taps === 1 ? 0 : offset * (across > down ? uAcross : uDown);
      const dv = taps === 1 ? 0 : offset * (across > down ? vAcross : vDown);
      addBilinear(level, u + du, v + dv, 1 / taps, this.#sum);
    }
    return this.#sum.take();
  }

  #level(index: number): Level {
    const levels = this.#levels;
    while (levels.length <= index && levels[levels.length - 1].pixels.length > 1)
      levels.push(halve(levels[levels.length - 1]));
    return levels[Math.min(index, levels.length - 1)];
  }
}
