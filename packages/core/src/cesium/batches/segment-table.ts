import { PixelDatatype, PixelFormat } from 'cesium';
import type { Context, Texture } from '../internals.js';
import { exactTexture } from './exact-texture.js';

/** Texels in a row of the texture. */
export const TABLE_WIDTH = 1024;

/**
 * What the line shader knows of each segment that depends on other lines, and so is not in its vertices:
 * its stroke's place in the drawing order, from 1, and the steepness of the casing that it is part of.
 */
export class SegmentTable {
  readonly #context: Context;
  #texels = new Float32Array(2 * TABLE_WIDTH);
  #texture: Texture | undefined;
  #stale = true;

  constructor(context: Context) {
    this.#context = context;
  }

  get texture(): Texture {
    const size = { width: TABLE_WIDTH, height: this.#texels.length / 2 / TABLE_WIDTH };
    if (this.#texture?.height !== size.height) this.destroy();
    const format = { pixelFormat: PixelFormat.RG, pixelDatatype: PixelDatatype.FLOAT };
    this.#texture ??= exactTexture({ context: this.#context, ...size, ...format });
    const source = { ...size, arrayBufferView: this.#texels };
    if (this.#stale) this.#texture.copyFrom({ source, xOffset: 0, yOffset: 0 });
    this.#stale = false;
    return this.#texture;
  }

  /** `first` counts quads of the vertex buffer. */
  set(first: number, count: number, rank: number, steepness: Float32Array | undefined): void {
    const length = 2 * (first + count);
    if (length > this.#texels.length) {
      const grown = new Float32Array(2 ** Math.ceil(Math.log2(length)));
      grown.set(this.#texels);
      this.#texels = grown;
    }
    for (let segment = 0; segment < count; segment++) {
      this.#texels[2 * (first + segment)] = rank;
      this.#texels[2 * (first + segment) + 1] = steepness?.[segment] ?? 0;
    }
    this.#stale = true;
  }

  destroy(): void {
    this.#texture?.destroy();
    this.#texture = undefined;
  }
}
