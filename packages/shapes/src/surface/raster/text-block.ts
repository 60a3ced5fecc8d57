import { directionsOf, measureText } from '@westerly/core/internal';

/** Pixels. Text is laid out at this size, and scaled to the ground. */
const FONT_SIZE = 100;
/** Ems for each character and for each line, where there is no canvas to measure with. */
const ROUGH_ADVANCE = 0.6;
const ROUGH_LINE = 1.15;

const LEADING_WORDS =
  /^(?:(?:normal|italic|oblique|small-caps|bold|bolder|lighter|[\w-]*(?:condensed|expanded)|\d+)\s+)*/i;
const SIZE = /^[\d.]+(?:[a-z]+|%)(?:\s*\/\s*\S+)?\s+/i;

/** A CSS font, which may have a size or not, at the size used for layout. */
export function layoutFont(font: string): string {
  const style = LEADING_WORDS.exec(font.trim())?.[0] ?? '';
  const family = font.trim().slice(style.length).replace(SIZE, '');
  return `${style}${FONT_SIZE}px ${family}`;
}

/** Centred lines of text about the origin, with x right and y down, in pixels of the layout font. */
export class TextBlock {
  readonly lineHeight: number;
  readonly width: number;
  readonly height: number;
  /** How far accents and slanted letters reach beyond the width and height. */
  readonly overhang: number;
  readonly #lines: readonly string[];
  readonly #font: string;
  readonly #ascent: number;

  constructor(text: string, font: string) {
    this.#lines = text.split(/\r\n?|\n/);
    this.#font = layoutFont(font);
    const canMeasure = typeof OffscreenCanvas !== 'undefined';
    const metrics = canMeasure ? this.#lines.map((line) => measureText(line, this.#font)) : [];
    this.#ascent = metrics[0]?.fontBoundingBoxAscent ?? FONT_SIZE;
    this.lineHeight = canMeasure ? this.#ascent + metrics[0].fontBoundingBoxDescent : ROUGH_LINE * FONT_SIZE;
    this.height = this.lineHeight * this.#lines.length;
    this.width = this.#lines.reduce(
      (widest, line, i) => Math.max(widest, metrics[i]?.width ?? line.length * ROUGH_ADVANCE * FONT_SIZE),
      0,
    );
    this.overhang = metrics.reduce(
      (most, line) =>
        Math.max(
          most,
          line.actualBoundingBoxLeft,
          line.actualBoundingBoxRight - line.width,
          line.actualBoundingBoxAscent - this.#ascent,
          line.actualBoundingBoxDescent - line.fontBoundingBoxDescent,
        ),
      0,
    );
  }

  /** Paints under the context's transform, with its fill style or its stroke style. */
  paint(context: OffscreenCanvasRenderingContext2D, method: 'fillText' | 'strokeText'): void {
    Object.assign(context, { font: this.#font, textAlign: 'center', textRendering: 'geometricPrecision' });
    directionsOf(this.#lines).forEach((direction, i) => {
      context.direction = direction;
      context[method](this.#lines[i], 0, this.#ascent + i * this.lineHeight - this.height / 2);
    });
  }
}
