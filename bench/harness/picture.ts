import type { ScreenPoint } from '@westerly/core';
import { HEIGHT, WIDTH } from './camera.ts';

/** Summed over red, green and blue. */
const VISIBLE_DIFFERENCE = 16;

/** The pixels of the frame just drawn. */
export class Picture {
  readonly #bytes = new Uint8Array(WIDTH * HEIGHT * 4);

  constructor(gl: WebGLRenderingContext) {
    gl.readPixels(0, 0, WIDTH, HEIGHT, gl.RGBA, gl.UNSIGNED_BYTE, this.#bytes);
  }

  equals(other: Picture): boolean {
    const [mine, theirs] = [new Int32Array(this.#bytes.buffer), new Int32Array(other.#bytes.buffer)];
    for (let i = 0; i < mine.length; i++) if (mine[i] !== theirs[i]) return false;
    return true;
  }

  /** The share of pixels that differ visibly. */
  coverage(bare: Picture): number {
    let count = 0;
    for (let offset = 0; offset < this.#bytes.length; offset += 4) if (this.#differs(bare, offset)) count++;
    return count / (WIDTH * HEIGHT);
  }

  differsNear(bare: Picture, point: ScreenPoint): boolean {
    return offsetsAround(point).some((offset) => this.#differs(bare, offset));
  }

  /** From −510 for green to 510 for magenta. */
  magentaNear(point: ScreenPoint): number {
    const bytes = this.#bytes;
    return offsetsAround(point).reduce((sum, i) => sum + bytes[i] + bytes[i + 2] - 2 * bytes[i + 1], 0) / 9;
  }

  #differs(other: Picture, offset: number): boolean {
    let difference = 0;
    for (let i = offset; i < offset + 3; i++) difference += Math.abs(this.#bytes[i] - other.#bytes[i]);
    return difference > VISIBLE_DIFFERENCE;
  }
}

function offsetsAround({ x, y }: ScreenPoint): number[] {
  const [column, row] = [Math.floor(x), HEIGHT - 1 - Math.floor(y)];
  return [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => 4 * ((row + dy) * WIDTH + column + dx)));
}
