import { Scratch } from './scratch.js';
import { Texels, type Patch } from './texels.js';

export interface Picture {
  /** Row after row. */
  readonly colors: Int32Array;
  /** Holds all that is not clear. */
  readonly painted: Patch;
}

let courier: Scratch | undefined;

/** Lays an image over a canvas. `putImageData` alone would neither blend nor keep to the clip. */
export function layImage(
  context: OffscreenCanvasRenderingContext2D,
  image: ImageData,
  { left, top, right, bottom }: Patch,
  x: number,
  y: number,
): void {
  const [width, height] = [right - left, bottom - top];
  const copy = (courier ??= new Scratch()).take(width, height);
  copy.putImageData(image, -left, -top, left, top, width, height);
  context.drawImage(copy.canvas, 0, 0, width, height, x, y, width, height);
}

/**
 * What a patch is painted on, again and again. Shapes go on its texels. Text, images and users' objects need
 * a canvas, which lies under the texels and is made only for them.
 */
export class Sheet {
  readonly texels = new Texels();
  readonly #scratch = new Scratch();
  #context: OffscreenCanvasRenderingContext2D | undefined;

  begin(width: number, height: number): void {
    this.texels.reset(width, height);
    this.#context = undefined;
  }

  /** The canvas, with everything so far moved onto it. */
  toCanvas(): OffscreenCanvasRenderingContext2D {
    const { colors, width, height, painted } = this.texels;
    const context = (this.#context ??= this.#scratch.take(width, height));
    if (!painted) return context;
    const image = new ImageData(new Uint8ClampedArray(colors.buffer, 0, 4 * width * height), width, height);
    context.save();
    context.resetTransform();
    context.globalAlpha = 1;
    layImage(context, image, painted, painted.left, painted.top);
    context.restore();
    this.texels.clear();
    return context;
  }

  /** A canvas puts its work off until it is read, which would hide the cost from a clock. */
  catchUp(): void {
    this.#context?.getImageData(0, 0, 1, 1);
  }

  /** The whole picture, good until the next `begin`. Undefined if nothing was painted. */
  finish(): Picture | undefined {
    const { colors, width, height, painted } = this.texels;
    if (!this.#context) return painted && { colors, painted };
    const { buffer } = this.toCanvas().getImageData(0, 0, width, height).data;
    return { colors: new Int32Array(buffer), painted: { left: 0, top: 0, right: width, bottom: height } };
  }

  /** After an object has thrown, the canvas may be in any state, or tainted by a foreign image. */
  discard(): void {
    this.#scratch.discard();
  }
}
