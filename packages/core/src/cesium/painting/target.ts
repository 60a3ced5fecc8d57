import { Color, PixelDatatype, PixelFormat } from 'cesium';
import { exactTexture } from '../batches/exact-texture.js';
import { ClearCommand, Framebuffer, type Context, type PassState, type Texture } from '../internals.js';

/** A texture as large as the canvas, made when it is first asked for and again when the canvas is resized. */
export class ScreenTexture {
  readonly #context: Context;
  readonly #pixelFormat: number;
  #pixelDatatype: number;
  #texture: Texture | undefined;

  constructor(context: Context, holds: 'color' | 'depth') {
    this.#context = context;
    this.#pixelFormat = holds === 'depth' ? PixelFormat.DEPTH_STENCIL : PixelFormat.RGBA;
    this.#pixelDatatype = holds === 'depth' ? PixelDatatype.UNSIGNED_INT_24_8 : PixelDatatype.UNSIGNED_BYTE;
  }

  get texture(): Texture {
    const context = this.#context;
    const { drawingBufferWidth: width, drawingBufferHeight: height } = context;
    if (this.#texture?.width !== width || this.#texture.height !== height) this.destroy();
    const pixelFormat = this.#pixelFormat;
    const pixelDatatype = this.#pixelDatatype;
    return (this.#texture ??= exactTexture({ context, width, height, pixelFormat, pixelDatatype }));
  }

  /** In high dynamic range, colours are linear, and a byte would band the dark ones. */
  setRange(high: boolean): void {
    const pixelDatatype = high ? PixelDatatype.HALF_FLOAT : PixelDatatype.UNSIGNED_BYTE;
    if (pixelDatatype !== this.#pixelDatatype) this.destroy();
    this.#pixelDatatype = pixelDatatype;
  }

  destroy(): void {
    this.#texture?.destroy();
    this.#texture = undefined;
  }
}

/** Somewhere off screen to draw: a depth buffer, with or without a picture. It costs nothing until it is used. */
export class Target {
  readonly depth: ScreenTexture;
  readonly color: ScreenTexture | undefined;
  readonly #context: Context;
  #made: { framebuffer: Framebuffer; depth: Texture; color: Texture | undefined } | undefined;

  constructor(context: Context, holds: 'depth' | 'picture') {
    this.#context = context;
    this.depth = new ScreenTexture(context, 'depth');
    this.color = holds === 'picture' ? new ScreenTexture(context, 'color') : undefined;
  }

  get framebuffer(): Framebuffer {
    const depth = this.depth.texture;
    const color = this.color?.texture;
    if (this.#made?.depth === depth && this.#made.color === color) return this.#made.framebuffer;
    this.#made?.framebuffer.destroy();
    const framebuffer = new Framebuffer({
      context: this.#context,
      colorTextures: color && [color],
      depthStencilTexture: depth,
      destroyAttachments: false,
    });
    this.#made = { framebuffer, depth, color };
    return framebuffer;
  }

  clear(passState: PassState, depth: number): void {
    const { framebuffer } = this;
    const color = this.color && Color.TRANSPARENT;
    new ClearCommand({ framebuffer, color, depth }).execute(this.#context, passState);
  }

  /** Empties the picture, and takes the depths that the scene has so far. */
  copySceneDepth(passState: PassState): void {
    const { _gl: gl, drawingBufferWidth: width, drawingBufferHeight: height } = this.#context;
    // Clearing binds this target, by way of Cesium, which keeps track of what is bound.
    this.clear(passState, 1);
    passState.framebuffer?.bindRead();
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.DEPTH_BUFFER_BIT, gl.NEAREST);
    this.framebuffer.bindRead();
  }

  destroy(): void {
    this.#made?.framebuffer.destroy();
    this.depth.destroy();
    this.color?.destroy();
  }
}
