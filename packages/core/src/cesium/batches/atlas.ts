import { createCanvas, type Sprite } from '../../draw/sprite.js';
import type { Texture } from '../internals.js';
import { ContextLimits, type Context } from '../internals.js';
import { exactTexture } from './exact-texture.js';

/** In texels, which are device pixels: sprites are never scaled on the way to the screen. */
export interface Region {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const SMALLEST_SIZE = 256;
const LARGEST_SIZE = 8192;
const SHARED_CANVAS = { width: 512, height: 128 };
const NOTHING: Region = { x: 0, y: 0, width: 0, height: 0 };

/** Sprites packed in shelves on one texture. When it fills, it starts again with only those in use. */
export class Atlas {
  readonly #context: Context;
  readonly #regions = new Map<string, Region>();
  readonly #onError: (sprite: Sprite, error: unknown) => void;
  #texture: Texture | undefined;
  #size = SMALLEST_SIZE;
  #shelf = { x: 0, y: 0, height: 0 };
  #pixelRatio = 1;
  /** Making a canvas takes as long as painting a label. */
  #canvas: OffscreenCanvasRenderingContext2D | undefined;

  constructor(context: Context, onError: (sprite: Sprite, error: unknown) => void) {
    this.#context = context;
    this.#onError = onError;
  }

  get texture(): Texture {
    return (this.#texture ??= exactTexture({
      context: this.#context,
      width: this.#size,
      height: this.#size,
    }));
  }

  regionOf(sprite: Sprite): Region {
    return this.#regions.get(sprite.key) ?? NOTHING;
  }

  /** Makes sure that `fresh` are on the texture. Returns true if the sprites already there moved. */
  hold(fresh: readonly Sprite[], inUse: () => readonly Sprite[], pixelRatio: number): boolean {
    if (pixelRatio === this.#pixelRatio && fresh.every((sprite) => this.#add(sprite))) return false;
    this.#pixelRatio = pixelRatio;
    const sprites = [...new Map(inUse().map((sprite) => [sprite.key, sprite])).values()].sort(
      (a, b) => b.height - a.height,
    );
    const area = sprites.reduce((sum, { width, height }) => sum + width * height, 0);
    const longest = sprites.reduce((most, { width, height }) => Math.max(most, width, height), 0);
    // Room for three times as much, so that starting again is rare.
    const side = Math.max(Math.sqrt(3 * area), longest + 1) * pixelRatio;
    const largest = Math.min(LARGEST_SIZE, ContextLimits.maximumTextureSize);
    for (let size = Math.max(2 ** Math.ceil(Math.log2(side)), SMALLEST_SIZE); ; size *= 2) {
      this.#restart(Math.min(size, largest));
      const leftOver = sprites.filter((sprite) => !this.#add(sprite));
      if (leftOver.length > 0 && size < largest) continue;
      for (const sprite of leftOver) {
        this.#regions.set(sprite.key, NOTHING);
        this.#onError(
          sprite,
          new RangeError(`Labels or icons need more than a ${largest} × ${largest} texture`),
        );
      }
      return true;
    }
  }

  destroy(): void {
    this.#texture?.destroy();
    this.#texture = undefined;
  }

  #restart(size: number): void {
    if (size !== this.#size) this.destroy();
    this.#size = size;
    this.#regions.clear();
    this.#shelf = { x: 0, y: 0, height: 0 };
  }

  /** Returns false when there is no room. */
  #add(sprite: Sprite): boolean {
    if (this.#regions.has(sprite.key)) return true;
    const [width, height] = [
      Math.ceil(sprite.width * this.#pixelRatio),
      Math.ceil(sprite.height * this.#pixelRatio),
    ];
    const shelf =
      this.#shelf.x + width > this.#size
        ? { x: 0, y: this.#shelf.y + this.#shelf.height, height: 0 }
        : this.#shelf;
    if (width > this.#size || shelf.y + height > this.#size) return false;
    this.#shelf = { x: shelf.x + width, y: shelf.y, height: Math.max(shelf.height, height) };
    this.#regions.set(sprite.key, NOTHING);
    try {
      const arrayBufferView = this.#paint(sprite, width, height);
      this.texture.copyFrom({
        source: { width, height, arrayBufferView },
        xOffset: shelf.x,
        yOffset: shelf.y,
      });
      this.#regions.set(sprite.key, { x: shelf.x, y: shelf.y, width, height });
    } catch (error) {
      // A foreign image spoils the canvas for good.
      this.#canvas = undefined;
      this.#onError(sprite, error);
    }
    return true;
  }

  #paint(sprite: Sprite, width: number, height: number): Uint8Array {
    const isSmall = width <= SHARED_CANVAS.width && height <= SHARED_CANVAS.height;
    const canvas = isSmall
      ? (this.#canvas ??= createCanvas(SHARED_CANVAS.width, SHARED_CANVAS.height))
      : createCanvas(width, height);
    canvas.clearRect(0, 0, width, height);
    canvas.save();
    canvas.scale(this.#pixelRatio, this.#pixelRatio);
    sprite.paint(canvas);
    canvas.restore();
    return new Uint8Array(canvas.getImageData(0, 0, width, height).data.buffer);
  }
}
