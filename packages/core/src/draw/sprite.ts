import type { PointsOptions } from '../layers/draw-options.js';

/** A small picture for the texture atlas. Sizes are CSS pixels. */
export interface Sprite {
  /** Equal for equal pictures. */
  readonly key: string;
  readonly width: number;
  readonly height: number;
  paint(context: OffscreenCanvasRenderingContext2D): void;
}

/** A 2D canvas that is kept on the CPU, where reading it back is cheap. */
export function createCanvas(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error(`The browser could not make a ${width} × ${height} canvas`);
  return context;
}

/** Texels across each device pixel of a sprite that turns. Resampling would blur one of the screen's own grain. */
export const TURNED_DENSITY = 2;

/** The picture that stands in the atlas for a sprite that is drawn at any angle. */
export function forTurning(sprite: Sprite): Sprite {
  return {
    key: `turned ${sprite.key}`,
    width: TURNED_DENSITY * sprite.width,
    height: TURNED_DENSITY * sprite.height,
    paint(context) {
      context.scale(TURNED_DENSITY, TURNED_DENSITY);
      sprite.paint(context);
    },
  };
}

const imageIds = new WeakMap<object, number>();
let lastImageId = 0;

/** The image scaled so that its longer side is `size`. Images are told apart by identity. */
export function imageSprite(image: NonNullable<PointsOptions['image']>, size: number): Sprite {
  if (!(image.width > 0 && image.height > 0)) throw new RangeError('image must be loaded, and not empty');
  if (!imageIds.has(image)) imageIds.set(image, ++lastImageId);
  const scale = size / Math.max(image.width, image.height);
  const [width, height] = [Math.ceil(image.width * scale), Math.ceil(image.height * scale)];
  return {
    key: `${imageIds.get(image)} ${size}`,
    width,
    height,
    paint(context) {
      context.imageSmoothingQuality = 'high';
      context.drawImage(image, 0, 0, width, height);
    },
  };
}
