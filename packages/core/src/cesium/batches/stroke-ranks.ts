import { PixelDatatype, PixelFormat } from 'cesium';
import type { Context, Texture } from '../internals.js';
import { exactTexture } from './exact-texture.js';

/** Texels in a row of the texture. */
export const RANK_ROW = 2048;
/** A depth buffer tells this many strokes apart, with room for their coverage. */
export const MOST_STROKES = 2 ** 18 - 1;

/** For each quad of the lines' vertex buffer, its stroke's place in the drawing order, from 1. */
export class StrokeRanks {
  readonly #context: Context;
  #ranks = new Float32Array(RANK_ROW);
  #texture: Texture | undefined;
  #stale = true;

  constructor(context: Context) {
    this.#context = context;
  }

  get texture(): Texture {
    const size = { width: RANK_ROW, height: this.#ranks.length / RANK_ROW };
    if (this.#texture?.height !== size.height) this.destroy();
    const texels = { pixelFormat: PixelFormat.RED, pixelDatatype: PixelDatatype.FLOAT };
    this.#texture ??= exactTexture({ context: this.#context, ...size, ...texels });
    const source = { ...size, arrayBufferView: this.#ranks };
    if (this.#stale) this.#texture.copyFrom({ source, xOffset: 0, yOffset: 0 });
    this.#stale = false;
    return this.#texture;
  }

  set(firstQuad: number, count: number, rank: number): void {
    const end = firstQuad + count;
    if (end > this.#ranks.length) {
      const grown = new Float32Array(2 ** Math.ceil(Math.log2(end)));
      grown.set(this.#ranks);
      this.#ranks = grown;
    }
    this.#ranks.fill(rank, firstQuad, end);
    this.#stale = true;
  }

  destroy(): void {
    this.#texture?.destroy();
    this.#texture = undefined;
  }
}
