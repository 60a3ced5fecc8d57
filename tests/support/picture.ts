import { commands } from 'vitest/browser';
import { undrawn } from './unseen-frames.ts';

const NAMED = {
  red: [255, 0, 0],
  lime: [0, 255, 0],
  blue: [0, 0, 255],
  yellow: [255, 255, 0],
  magenta: [255, 0, 255],
  cyan: [0, 255, 255],
  white: [255, 255, 255],
  /** The plain globe. */
  ground: [0x24, 0x38, 0x4f],
};

const rgbOf = (color) => (typeof color === 'string' ? NAMED[color] : color);

/** The pixels of one frame. Points and sizes are CSS pixels; colours are names above, or [red, green, blue]. */
export class Picture {
  /** Call this while the frame is still on the canvas. */
  static of(canvas) {
    if (undrawn.has(canvas))
      throw new Error(
        'This frame was not drawn. Use `nextFrame`, or `openGlobe({ drawEveryFrame: true })` and `lookAtEveryFrame`.',
      );
    const gl = canvas.getContext('webgl2');
    const bytes = new Uint8Array(4 * canvas.width * canvas.height);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
    gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    return new Picture(bytes, canvas.width, canvas.height, canvas.width / canvas.clientWidth);
  }

  constructor(bytes, width, height, ratio) {
    Object.assign(this, { bytes, width, height, ratio });
  }

  at({ x, y }) {
    const at = 4 * ((this.height - 1 - Math.floor(y * this.ratio)) * this.width + Math.floor(x * this.ratio));
    return [...this.bytes.subarray(at, at + 3)];
  }

  /** The name of the colour at a point, or its channels if it is none of them. */
  nameAt(point, tolerance = 24) {
    const rgb = this.at(point);
    return (
      Object.keys(NAMED).find((name) =>
        NAMED[name].every((value, i) => Math.abs(value - rgb[i]) <= tolerance),
      ) ?? `${rgb}`
    );
  }

  /** The centre of every device pixel of about this colour. */
  find(color, tolerance = 60) {
    const [red, green, blue] = rgbOf(color);
    const { bytes, width, height, ratio } = this;
    const points = [];
    for (let at = 0; at < bytes.length; at += 4) {
      if (
        Math.max(Math.abs(bytes[at] - red), Math.abs(bytes[at + 1] - green), Math.abs(bytes[at + 2] - blue)) >
        tolerance
      )
        continue;
      points.push({
        x: (((at / 4) % width) + 0.5) / ratio,
        y: (height - Math.floor(at / 4 / width) - 0.5) / ratio,
      });
    }
    return points;
  }

  /** The area of this colour. */
  count(color, tolerance?) {
    return this.find(color, tolerance).length / this.ratio ** 2;
  }

  centerOf(color, tolerance?) {
    const points = this.find(color, tolerance);
    const mean = (axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
    return { x: mean('x'), y: mean('y') };
  }

  /** From 0 to 1: how far the pixel is from the plain globe towards a colour. */
  coverage(point, color) {
    const [rgb, target] = [this.at(point), rgbOf(color)];
    const step = target.map((value, i) => value - NAMED.ground[i]);
    const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    return (
      dot(
        rgb.map((value, i) => value - NAMED.ground[i]),
        step,
      ) / dot(step, step)
    );
  }

  /** The summed coverage across a line at a point, looking `reach` pixels each way along `axis`. */
  thickness(point, axis, color, reach = 12) {
    let sum = 0;
    for (let step = -reach * this.ratio; step <= reach * this.ratio; step++) {
      sum += this.coverage({ ...point, [axis]: point[axis] + step / this.ratio }, color);
    }
    return sum / this.ratio;
  }

  /** The number of device pixels that differ by more than `tolerance` in some channel. */
  differenceFrom(other, tolerance = 8) {
    let count = 0;
    for (let at = 0; at < this.bytes.length; at += 4) {
      if ([0, 1, 2].some((i) => Math.abs(this.bytes[at + i] - other.bytes[at + i]) > tolerance)) count++;
    }
    return count;
  }

  /** Writes `.cache/pictures/<name>.png`, to look at while working on a test. */
  async save(name) {
    const context = new OffscreenCanvas(this.width, this.height).getContext('2d');
    const image = new ImageData(new Uint8ClampedArray(this.bytes), this.width, this.height);
    context.drawImage(await createImageBitmap(image, { imageOrientation: 'flipY' }), 0, 0);
    const png = new Uint8Array(await (await context.canvas.convertToBlob()).arrayBuffer());
    await commands.writeFile(
      `.cache/pictures/${name}.png`,
      Array.from(png, (byte) => String.fromCharCode(byte)).join(''),
      'binary',
    );
    return this;
  }
}
