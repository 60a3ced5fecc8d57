import { PixelDatatype, PixelFormat } from '../cesium/values.js';
import type { GridField, GridRegion } from './grid-field.js';
import type { Texture } from '../cesium/internals.js';
import { type Context } from '../cesium/internals.js';
import { exactTexture } from '../cesium/batches/exact-texture.js';

/** One float for each texel, four floats, or one packed colour. */
type TexelKind = 'float' | 'vector' | 'color';
type Texels = Float32Array | Uint32Array;

/** A texture of exact numbers, which is replaced when its size must change. */
export class GridTexture {
  readonly #context: Context;
  readonly #kind: TexelKind;
  #texture: Texture | undefined;
  #width = 0;
  #height = 0;
  #source: Texels | undefined;
  #field: GridField | undefined;
  #version = -1;

  constructor(context: Context, kind: TexelKind) {
    this.#context = context;
    this.#kind = kind;
  }

  get texture(): Texture | undefined {
    return this.#texture;
  }

  /** Holds an array that never changes. */
  hold(texels: Texels, width = texels.length, height = 1): void {
    if (texels === this.#source && width === this.#width && height === this.#height) return;
    this.#source = texels;
    this.write(texels, width, height);
  }

  /** Holds an array whose changes a field logs, sending those alone. */
  follow(texels: Texels, field: GridField): void {
    const known = texels === this.#source && field === this.#field;
    for (const region of field.changesSince(known ? this.#version : -1))
      this.write(texels, field.width, field.height, region);
    [this.#source, this.#field, this.#version] = [texels, field, field.version];
  }

  write(texels: Texels, width: number, height: number, region?: GridRegion): void {
    const { left, top, right, bottom } = region ?? { left: 0, top: 0, right: width, bottom: height };
    const size = this.#kind === 'vector' ? 4 : 1;
    const [stride, length] = [size * width, size * (right - left)];
    const part =
      length === stride
        ? texels.subarray(top * stride, bottom * stride)
        : texels.slice(0, length * (bottom - top));
    for (let row = top; row < bottom && length < stride; row++) {
      const start = row * stride + size * left;
      part.set(texels.subarray(start, start + length), (row - top) * length);
    }
    const arrayBufferView =
      part instanceof Float32Array ? part : new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
    this.#sized(width, height).copyFrom({
      source: { width: right - left, height: bottom - top, arrayBufferView },
      xOffset: left,
      yOffset: top,
    });
  }

  destroy(): void {
    this.#texture?.destroy();
    this.#texture = undefined;
  }

  #sized(width: number, height: number): Texture {
    if (this.#texture && width === this.#width && height === this.#height) return this.#texture;
    this.destroy();
    [this.#width, this.#height] = [width, height];
    return (this.#texture = exactTexture({
      context: this.#context,
      width,
      height,
      pixelFormat: this.#kind === 'float' ? PixelFormat.RED : PixelFormat.RGBA,
      pixelDatatype: this.#kind === 'color' ? PixelDatatype.UNSIGNED_BYTE : PixelDatatype.FLOAT,
    }));
  }
}
