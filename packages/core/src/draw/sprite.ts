import { checkString, outOfRange } from '../util/check.js';
import { alphaOf, checkColor, parseColor } from '../util/color.js';
import type { LabelStyle, PointsOptions } from '../layers/draw-options.js';

/** A small picture for the texture atlas. Sizes are CSS pixels. */
export interface Sprite {
  /** Equal for equal pictures. */
  readonly key: string;
  readonly width: number;
  readonly height: number;
  paint(context: OffscreenCanvasRenderingContext2D): void;
}

const DEFAULT_FONT = '600 13px system-ui, sans-serif';
const HALO_WIDTH = 3;
/** Longer text is cut short with an ellipsis. */
const MOST_COLUMNS = 160;
const MOST_LINES = 40;

let ruler: OffscreenCanvasRenderingContext2D | undefined;

/** A 2D canvas that is kept on the CPU, where reading it back is cheap. */
export function createCanvas(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error(`The browser could not make a ${width} × ${height} canvas`);
  return context;
}

/** A canvas would pass over a bad font without a word, and has no page to measure an em by. */
export function checkFont(name: string, font: string): string {
  if (!/\dp[xt]\b/i.test(checkString(name, font)) || globalThis.CSS?.supports('font', font) === false)
    throw outOfRange(name, 'a CSS font with a size in px or pt', font);
  return font;
}

export function measureText(text: string, font: string): TextMetrics {
  ruler ??= createCanvas(1, 1);
  ruler.font = font;
  return ruler.measureText(text);
}

function linesOf(text: string): string[] {
  const lines = text.split(/\r?\n/, MOST_LINES + 1);
  if (lines.length > MOST_LINES) lines[MOST_LINES] = '…';
  return lines.map((line) => (line.length > MOST_COLUMNS ? `${line.slice(0, MOST_COLUMNS)}…` : line));
}

export function textSprite(style: LabelStyle): Sprite {
  const { text, font = DEFAULT_FONT, color = 'white', backgroundColor = 'transparent' } = style;
  const boxed = alphaOf(parseColor('backgroundColor', backgroundColor)) > 0;
  const outlineColor = checkColor(
    'outlineColor',
    style.outlineColor ?? (boxed ? 'transparent' : '#10151cd9'),
  );
  const lines = linesOf(checkString('text', text));
  const metrics = lines.map((line) => measureText(line, checkFont('font', font)));
  const ascent = Math.ceil(metrics[0].fontBoundingBoxAscent);
  const lineHeight = ascent + Math.ceil(metrics[0].fontBoundingBoxDescent);
  const [padX, padY] = boxed ? [7, 4] : [HALO_WIDTH, 2];
  const width = Math.ceil(Math.max(...metrics.map((line) => line.width))) + 2 * padX;
  const height = lines.length * lineHeight + 2 * padY;
  return {
    key: [font, checkColor('color', color), outlineColor, backgroundColor, ...lines].join('\n'),
    width,
    height,
    paint(context) {
      context.fillStyle = backgroundColor;
      context.beginPath();
      context.roundRect(0, 0, width, height, 4);
      context.fill();
      Object.assign(context, {
        font,
        fillStyle: color,
        strokeStyle: outlineColor,
        lineWidth: HALO_WIDTH,
        lineJoin: 'round',
      });
      lines.forEach((line, i) => {
        context.strokeText(line, padX, padY + ascent + i * lineHeight);
        context.fillText(line, padX, padY + ascent + i * lineHeight);
      });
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
