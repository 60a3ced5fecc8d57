/** Measures text, finds its direction, and paints labels. */
import type { LabelStyle } from '../layers/draw-options.js';
import { checkString, outOfRange } from '../util/check.js';
import { alphaOf, checkColor, parseColor } from '../util/color.js';
import { familyOf, fontRevision, type FontFamily } from './fonts.js';
import { createCanvas, type Sprite } from './sprite.js';

export type Direction = 'ltr' | 'rtl';

const DEFAULT_FONT = '600 13px system-ui, sans-serif';
const HALO_WIDTH = 3;
/** Longer text is cut short with an ellipsis. */
const MOST_COLUMNS = 160;
const MOST_LINES = 40;

/** A letter, or one of the invisible marks that set a direction. */
const STRONG_CHARACTER = /[\p{L}\u200e\u200f\u061c]/u;
/** Unicode's blocks for right-to-left scripts, and the right-to-left mark. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefe\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

let ruler: { context: OffscreenCanvasRenderingContext2D; font: string; revision: number } | undefined;
/** Checking a font, or setting it on a canvas, takes longer than measuring a word, and labels share theirs. */
let lastGoodFont: string | undefined;

/** A canvas would pass over a bad font without a word, and has no page to measure an em by. */
export function checkFont(name: string, font: string): string {
  if (lastGoodFont !== undefined && font === lastGoodFont) return font;
  if (!/\dp[xt]\b/i.test(checkString(name, font)) || globalThis.CSS?.supports('font', font) === false)
    throw outOfRange(name, 'a CSS font with a size in px or pt', font);
  return (lastGoodFont = font);
}

export function measureText(text: string, font: string): TextMetrics {
  // A canvas may keep the face that it first found for a font.
  if (ruler?.revision !== fontRevision())
    ruler = { context: createCanvas(1, 1), font: '', revision: fontRevision() };
  if (ruler.font !== font) ruler.context.font = ruler.font = font;
  return ruler.context.measureText(text);
}

/** That of the first letter, as HTML's `dir="auto"` has it. Undefined for text with no letters. */
function directionOf(text: string): Direction | undefined {
  const first = STRONG_CHARACTER.exec(text)?.[0];
  if (first === undefined) return undefined;
  return RIGHT_TO_LEFT.test(first) ? 'rtl' : 'ltr';
}

/** Each line has its own direction, and one with no letters takes that of the whole text. */
export function directionsOf(lines: readonly string[]): Direction[] {
  const whole = directionOf(lines.join('')) ?? 'ltr';
  return lines.map((line) => directionOf(line) ?? whole);
}

function linesOf(text: string): string[] {
  const lines = text.split(/\r?\n/, MOST_LINES + 1);
  if (lines.length > MOST_LINES) lines[MOST_LINES] = '…';
  return lines.map((line) => (line.length > MOST_COLUMNS ? `${line.slice(0, MOST_COLUMNS)}…` : line));
}

/** All of a label's look but its text. Sizes are CSS pixels. */
interface TextLook {
  readonly given: Omit<LabelStyle, 'text'>;
  readonly key: string;
  readonly font: string;
  readonly family: FontFamily;
  readonly revision: number;
  readonly color: string;
  readonly outlineColor: string;
  readonly backgroundColor: string | undefined;
  readonly ascent: number;
  readonly lineHeight: number;
  readonly padX: number;
  readonly padY: number;
}

/** Labels come in long runs of one look, which they share. */
let lastLook: TextLook | undefined;

function fits({ given, family, revision }: TextLook, style: LabelStyle): boolean {
  return (
    revision === family.revision &&
    given.font === style.font &&
    given.color === style.color &&
    given.outlineColor === style.outlineColor &&
    given.backgroundColor === style.backgroundColor
  );
}

function lookOf(style: LabelStyle): TextLook {
  if (lastLook && fits(lastLook, style)) return lastLook;
  const { font = DEFAULT_FONT, color = 'white', backgroundColor = 'transparent' } = style;
  const boxed = alphaOf(parseColor('backgroundColor', backgroundColor)) > 0;
  const outlineColor = style.outlineColor ?? (boxed ? 'transparent' : '#10151cd9');
  const family = familyOf(checkFont('font', font));
  const metrics = measureText(' ', font);
  const ascent = Math.ceil(metrics.fontBoundingBoxAscent);
  return (lastLook = {
    given: {
      font: style.font,
      color: style.color,
      outlineColor: style.outlineColor,
      backgroundColor: style.backgroundColor,
    },
    key: [font, family.revision, color, outlineColor, backgroundColor, ''].join('\n'),
    font,
    family,
    revision: family.revision,
    color: checkColor('color', color),
    outlineColor: checkColor('outlineColor', outlineColor),
    backgroundColor: boxed ? backgroundColor : undefined,
    ascent,
    lineHeight: ascent + Math.ceil(metrics.fontBoundingBoxDescent),
    padX: boxed ? 7 : HALO_WIDTH,
    padY: boxed ? 4 : 2,
  });
}

export class TextSprite implements Sprite {
  readonly width: number;
  readonly height: number;
  readonly look: TextLook;
  readonly #text: string;
  #key: string | undefined;

  constructor(style: LabelStyle) {
    const look = lookOf(style);
    const lines = linesOf(checkString('text', style.text));
    const widest = Math.max(...lines.map((line) => measureText(line, look.font).width));
    this.look = look;
    this.#text = style.text;
    this.width = Math.ceil(widest) + 2 * look.padX;
    this.height = lines.length * look.lineHeight + 2 * look.padY;
  }

  /** Made on first use, since most of a large layer's labels never show. */
  get key(): string {
    return (this.#key ??= this.look.key + linesOf(this.#text).join('\n'));
  }

  paint(context: OffscreenCanvasRenderingContext2D): void {
    const { font, color, outlineColor, backgroundColor, ascent, lineHeight, padX, padY } = this.look;
    if (backgroundColor) {
      context.fillStyle = backgroundColor;
      context.beginPath();
      context.roundRect(0, 0, this.width, this.height, 4);
      context.fill();
    }
    context.font = font;
    context.fillStyle = color;
    context.strokeStyle = outlineColor;
    context.lineWidth = HALO_WIDTH;
    context.lineJoin = 'round';
    const lines = linesOf(this.#text);
    directionsOf(lines).forEach((direction, i) => {
      const x = direction === 'rtl' ? this.width - padX : padX;
      const y = padY + ascent + i * lineHeight;
      context.direction = direction;
      context.strokeText(lines[i], x, y);
      context.fillText(lines[i], x, y);
    });
  }
}
