import { rgb } from 'd3-color';
import { checkString, outOfRange } from './check.js';
import { clamp } from './math.js';

/** A colour as one number, 0xAABBGGRR: the byte order of WebGL vertices and of ImageData. */
export type PackedColor = number;

const MOST_REMEMBERED = 4096;
const parsed = new Map<string, PackedColor>();

export function packColor(red: number, green: number, blue: number, alpha: number): PackedColor {
  return (red | (green << 8) | (blue << 16) | (alpha << 24)) >>> 0;
}

/**
 * Parts a colour into an opaque one that d3-color reads, and an opacity. d3-color does not know
 * `rgb(0 0 0 / 50%)` or fractional channels, and forgets the hue of a transparent colour, which a fade needs.
 */
function splitOpacity(css: string): [opaque: string, opacity: number] {
  const hex = /^(#[\da-f]{3})([\da-f])$|^(#[\da-f]{6})([\da-f]{2})$/i.exec(css);
  if (hex) return [hex[1] ?? hex[3], parseInt(hex[4] ?? hex[2].repeat(2), 16) / 255];
  const match = /^(rgb|hsl)a?\(([^)]*)\)$/i.exec(css);
  if (!match) return /^transparent$/i.test(css) ? ['black', 0] : [css, 1];
  const [first, second, third, alpha = '1', ...extra] = match[2].trim().split(/\s*[,/]\s*|\s+/);
  if (third === undefined || extra.length > 0 || alpha === '') return [css, NaN];
  const channels = [first.replace(/deg$/i, ''), second, third].map((channel) =>
    /rgb/i.test(match[1]) && /^[+-]?\d*\.\d+$/.test(channel) ? Math.round(Number(channel)) : channel,
  );
  const opacity = alpha.endsWith('%') ? Number(alpha.slice(0, -1)) / 100 : Number(alpha);
  return [`${match[1]}(${channels.join()})`, opacity];
}

/** Reads a CSS colour: a name, hex, `rgb()` or `hsl()`. `name` is the property to blame. */
export function parseColor(name: string, css: unknown): PackedColor {
  const known = parsed.get(css as string);
  if (known !== undefined) return known;
  const [opaque, opacity] = splitOpacity(checkString(name, css).trim());
  const color = rgb(opaque);
  if (Number.isNaN(color.r + opacity)) throw outOfRange(name, 'a CSS colour', css);
  const { r, g, b } = color.clamp();
  const packed = packColor(r, g, b, Math.round(clamp(opacity, 0, 1) * 255));
  if (parsed.size >= MOST_REMEMBERED) parsed.clear();
  parsed.set(css as string, packed);
  return packed;
}

export function checkColor(name: string, css: unknown): string {
  parseColor(name, css);
  return css as string;
}

export function alphaOf(color: PackedColor): number {
  return color >>> 24;
}

export function fadeColor(color: PackedColor, opacity: number): PackedColor {
  return opacity === 1 ? color : ((color & 0xffffff) | (Math.round(alphaOf(color) * opacity) << 24)) >>> 0;
}

export function mixColors(from: PackedColor, to: PackedColor, fraction: number): PackedColor {
  const channel = (shift: number): number =>
    Math.round(((from >>> shift) & 255) * (1 - fraction) + ((to >>> shift) & 255) * fraction);
  return packColor(channel(0), channel(8), channel(16), channel(24));
}

/** The colour as `#rrggbbaa`. */
export function formatColor(color: PackedColor): string {
  const rgba = packColor(color >>> 24, (color >>> 16) & 255, (color >>> 8) & 255, color & 255);
  return `#${rgba.toString(16).padStart(8, '0')}`;
}
