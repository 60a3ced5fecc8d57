import { rgb } from 'd3-color';
import { checkString, outOfRange } from './check.js';

/** A colour as one number, 0xAABBGGRR: the byte order of WebGL vertices and of ImageData. */
export type PackedColor = number;

const MOST_REMEMBERED = 4096;
const parsed = new Map<string, PackedColor>();

export function packColor(red: number, green: number, blue: number, alpha: number): PackedColor {
  return (red | (green << 8) | (blue << 16) | (alpha << 24)) >>> 0;
}

/** Rewrites `rgb(0 0 0 / 50%)` and its kin in the comma form that d3-color reads. */
function withCommas(css: string): string {
  const match = /^(rgb|hsl)a?\(([^)]*)\)$/i.exec(css.trim());
  if (!match) return css;
  const [first, second, third, alpha = '1', ...extra] = match[2].trim().split(/\s*[,/]\s*|\s+/);
  if (third === undefined || extra.length > 0) return css;
  const opacity = alpha.endsWith('%') ? parseFloat(alpha) / 100 : alpha;
  return `${match[1]}a(${first.replace(/deg$/i, '')},${second},${third},${opacity})`;
}

/** Reads a CSS colour: a name, hex, `rgb()` or `hsl()`. `name` is the property to blame. */
export function parseColor(name: string, css: unknown): PackedColor {
  const known = parsed.get(css as string);
  if (known !== undefined) return known;
  const color = rgb(withCommas(checkString(name, css)));
  // d3-color leaves the channels of a fully transparent colour undefined.
  if (Number.isNaN(color.r) && color.opacity !== 0) throw outOfRange(name, 'a CSS colour', css);
  const { r, g, b, opacity } = color.clamp();
  const packed = packColor(r, g, b, Math.round(opacity * 255));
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
