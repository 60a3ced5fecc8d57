import type { DrawContext } from '@westerly/core';
import { checkColor, checkNumber, checkObject, checkChoice, quote } from '@westerly/core/internal';
import { checkImageSource, ImageHandle, type ImageSource, type LoadedImage } from './image-source.js';

const PATTERN_TYPES = ['hatch', 'crosshatch', 'dots'] as const;

export type PatternType = (typeof PATTERN_TYPES)[number];

/** Marks that repeat over an interior, and keep their size on screen. Give a `type` or an `image`. */
export interface Pattern {
  readonly type?: PatternType;
  /** Repeated edge to edge. */
  readonly image?: ImageSource;
  /** A CSS colour for the lines or dots. Default: the interior colour. */
  readonly color?: string;
  /** A CSS colour for what lies between the marks, or under the image. Default: none. */
  readonly background?: string;
  /** CSS pixels from one line or dot to the next, or across the image. Default 8, or the image's own width. */
  readonly spacing?: number;
  /** Degrees by which it is turned clockwise from lines that run north. Default 45 for lines, otherwise 0. */
  readonly angle?: number;
  /** CSS pixels across a line or a dot. Default: a quarter of the spacing for lines, and half for dots. */
  readonly width?: number;
}

export type InteriorPattern = 'none' | PatternType | Pattern;

/** A pattern with its defaults filled in. An image's `spacing` stays undefined if it is its own width. */
export type FullPattern = Required<Pick<Pattern, 'color' | 'background' | 'angle'>> &
  (
    | { readonly type: PatternType; readonly spacing: number; readonly width: number }
    | { readonly type: 'image'; readonly image: ImageSource; readonly spacing: number | undefined }
  );

const CHECKS: Record<keyof Pattern, (name: string, value: unknown) => unknown> = {
  type: (name, value) => checkChoice(name, value, PATTERN_TYPES),
  image: checkImageSource,
  color: checkColor,
  background: checkColor,
  spacing: (name, value) => checkNumber(name, value, 2, 1024),
  angle: (name, value) => checkNumber(name, value),
  width: (name, value) => checkNumber(name, value, 0, 1024),
};

/** An object is copied and frozen, since a change within it could not be noticed. */
export function checkPattern(name: string, value: unknown): InteriorPattern {
  if (typeof value !== 'object') return checkChoice(name, value, ['none', ...PATTERN_TYPES] as const);
  const unknown = Object.keys(checkObject(name, value as object)).find((key) => !Object.hasOwn(CHECKS, key));
  if (unknown !== undefined) throw new TypeError(`${name} has no option ${quote(unknown)}`);
  const pattern: Pattern = Object.fromEntries(
    Object.entries(value as Pattern)
      .filter(([, given]) => given !== undefined)
      .map(([key, given]) => [key, CHECKS[key as keyof Pattern](`${name}.${key}`, given)]),
  );
  if ((pattern.type === undefined) === (pattern.image === undefined))
    throw new TypeError(`${name} must have a type or an image, and not both`);
  return Object.freeze(pattern);
}

/** Undefined for a plain fill. */
export function patternOf(look: {
  readonly interiorPattern: InteriorPattern;
  readonly interiorColor: string;
}): FullPattern | undefined {
  const given = look.interiorPattern;
  if (given === 'none') return undefined;
  const pattern: Pattern = typeof given === 'string' ? { type: given } : given;
  const { type, color = look.interiorColor, background = 'transparent', spacing = 8 } = pattern;
  const angle = pattern.angle ?? (type === 'hatch' || type === 'crosshatch' ? 45 : 0);
  if (!type)
    return {
      type: 'image',
      image: pattern.image as ImageSource,
      spacing: pattern.spacing,
      color,
      background,
      angle,
    };
  return {
    type,
    spacing,
    width: pattern.width ?? spacing / (type === 'dots' ? 2 : 4),
    color,
    background,
    angle,
  };
}

const handles = new WeakMap<Pattern, ImageHandle>();

/** A pattern's image, if it has one that is ready. Given `dc`, it is loaded, and the shape is visited again then. */
export function patternImage(pattern: InteriorPattern, dc?: DrawContext): LoadedImage | undefined {
  if (typeof pattern !== 'object' || !pattern.image) return undefined;
  const handle = handles.get(pattern) ?? new ImageHandle(pattern.image);
  handles.set(pattern, handle);
  return dc ? handle.request(dc) : handle.image;
}
