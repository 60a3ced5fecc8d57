import namedColors from 'color-name';
import { checkString, outOfRange } from './check.js';
import { clamp, modulo } from './math.js';

/** A colour as one number, 0xAABBGGRR: the byte order of WebGL vertices and of ImageData. */
export type PackedColor = number;

const MOST_REMEMBERED = 4096;
const parsed = new Map<string, PackedColor>();

export function packColor(red: number, green: number, blue: number, alpha: number): PackedColor {
  return (red | (green << 8) | (blue << 16) | (alpha << 24)) >>> 0;
}

/** Red, green and blue of a hue in degrees, with saturation and lightness from 0 to 1. Each is from 0 to 255. */
export function hslChannels(hue: number, saturation: number, lightness: number): number[] {
  const swing = saturation * Math.min(lightness, 1 - lightness);
  return [0, 8, 4].map((offset) => {
    const hour = modulo(offset + hue / 30, 12);
    return 255 * (lightness - swing * clamp(Math.min(hour - 3, 9 - hour), -1, 1));
  });
}

/** A CSS number, or a percentage of `whole`. NaN for anything else. */
function readAmount(text: string, whole: number): number {
  const match = /^([+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?)(%?)$/.exec(text);
  return match?.[2] ? (Number(match[1]) * whole) / 100 : Number(match?.[1]);
}

/** CSS has two forms, which do not mix: commas throughout, or spaces with a slash before the alpha. */
function argumentsOf(text: string): string[] {
  if (text.includes(',')) return text.split(',').map((part) => part.trim());
  const [opaque, ...alpha] = text.split('/').map((part) => part.trim());
  const channels = opaque.split(/\s+/);
  return channels.length === 3 ? [...channels, ...alpha] : [];
}

/** Red, green, blue and perhaps alpha, from 0 to 255 but not yet clamped. Empty or with a NaN for bad text. */
function readChannels(css: string): readonly number[] {
  if (css === 'transparent') return [0, 0, 0, 0];
  if (Object.hasOwn(namedColors, css)) return namedColors[css as keyof typeof namedColors];
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(css))
    return Array.from(css.matchAll(css.length > 5 ? /\w\w/g : /\w/g), ([digits]) =>
      parseInt(digits.padEnd(2, digits), 16),
    );
  const match = /^(rgb|hsl)a?\(([^)]*)\)$/.exec(css);
  const parts = argumentsOf(match?.[2] ?? '');
  if (parts.length !== 3 && parts.length !== 4) return [];
  const share = (text: string): number => clamp(readAmount(text, 100) / 100, 0, 1);
  const opaque =
    match?.[1] === 'rgb'
      ? parts.slice(0, 3).map((part) => readAmount(part, 255))
      : hslChannels(readAmount(parts[0].replace(/deg$/, ''), NaN), share(parts[1]), share(parts[2]));
  return [...opaque, 255 * readAmount(parts[3] ?? '1', 1)];
}

/** Rounds and clamps red, green, blue and perhaps alpha. */
export function packChannels(channels: readonly number[]): PackedColor {
  const [red, green, blue, alpha = 255] = channels.map((channel) => Math.round(clamp(channel, 0, 255)));
  return packColor(red, green, blue, alpha);
}

/**
 * Reads a CSS colour: a name, hex, `rgb()` or `hsl()`. `name` is the property to blame.
 * A transparent colour keeps its hue, which a fade needs.
 */
export function parseColor(name: string, css: unknown): PackedColor {
  const known = parsed.get(css as string);
  if (known !== undefined) return known;
  const channels = readChannels(checkString(name, css).trim().toLowerCase());
  if (channels.length === 0 || channels.some(Number.isNaN))
    throw outOfRange(name, 'a CSS colour: a name, hex, rgb(), or hsl() in degrees', css);
  const packed = packChannels(channels);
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
