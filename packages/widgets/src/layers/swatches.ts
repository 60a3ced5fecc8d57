/** A small picture of one value of one attribute. */
import type { ImageSource, InteriorPattern, Pattern } from '@westerly/shapes';
import { element, svg } from '../base/dom.js';
import { icon } from '../base/icons.js';

export const SWATCH_STYLES = `
.westerly-swatch { display: block; flex: none; width: 18px; height: 12px; border-radius: 3px; forced-color-adjust: none; }
.westerly-swatch-area { box-shadow: inset 0 0 0 1px #8885; }
.westerly-swatch-line { height: 3px; background: var(--w-quiet); }
.westerly-swatch-dot { width: 12px; border-radius: 50%; background: var(--w-quiet); box-shadow: inset 0 0 0 1px #8885; }
.westerly-swatch-image { height: 18px; border-radius: 0; object-fit: contain; }
`;

/** CSS pixels. */
const LARGEST = 64;

type Drawer = (value: never) => Element;

function swatch(form: 'area' | 'line' | 'dot', style: Partial<CSSStyleDeclaration>): HTMLElement {
  const made = element('span', { className: `westerly-swatch westerly-swatch-${form}` });
  Object.assign(made.style, style);
  return made;
}

const pixels = (size: number): string => `${Math.min(size, LARGEST)}px`;

function picture(source: ImageSource): Element {
  const className = 'westerly-swatch westerly-swatch-image';
  if (typeof source === 'string') return element('img', { className, src: source, alt: '' });
  if ('src' in source) return picture(source.src);
  const canvas = element('canvas', { className, width: source.width, height: source.height });
  if (source.width > 0 && source.height > 0) canvas.getContext('2d')?.drawImage(source, 0, 0);
  return canvas;
}

function arrow(degrees: number): Element {
  const made = icon('M8 14V2M4.5 5.5L8 2l3.5 3.5');
  made.style.rotate = `${degrees}deg`;
  return made;
}

function dashes(lengths: readonly number[]): Element {
  const made = svg('svg', { width: 28, height: 12, 'aria-hidden': 'true' });
  made.append(
    svg('path', {
      d: 'M0 6h28',
      stroke: 'currentColor',
      'stroke-width': 2,
      'stroke-dasharray': lengths.join(),
    }),
  );
  return made;
}

function pattern(value: InteriorPattern): Element {
  const type = typeof value === 'string' ? value : value.type;
  const { image, color, background, angle }: Pattern = typeof value === 'string' ? {} : value;
  if (image) return picture(image);
  if (type === 'none') return swatch('area', { backgroundColor: 'var(--w-quiet)' });
  const lines = (degrees: number): string =>
    `repeating-linear-gradient(${90 + degrees}deg, currentColor 0 1px, transparent 1px 4px)`;
  const marks = {
    hatch: lines(angle ?? 45),
    crosshatch: `${lines(angle ?? 45)}, ${lines((angle ?? 45) + 90)}`,
    dots: 'radial-gradient(currentColor 1.2px, transparent 1.5px) 0 0 / 5px 5px',
  };
  return swatch('area', { background: marks[type ?? 'hatch'], color, backgroundColor: background });
}

const DRAWERS: Record<string, Drawer | undefined> = {
  interiorColor: (backgroundColor: string) => swatch('area', { backgroundColor }),
  outlineColor: (backgroundColor: string) => swatch('line', { backgroundColor }),
  iconColor: (backgroundColor: string) => swatch('dot', { backgroundColor }),
  interiorOpacity: (opacity: number) =>
    swatch('area', { backgroundColor: 'currentColor', opacity: `${opacity}` }),
  outlineOpacity: (opacity: number) =>
    swatch('line', { backgroundColor: 'currentColor', opacity: `${opacity}` }),
  outlineWidth: (width: number) => swatch('line', { height: pixels(width) }),
  outlineDashes: dashes,
  interiorPattern: pattern,
  size: (size: number) => swatch('dot', { width: pixels(size), height: pixels(size) }),
  icon: picture,
  heading: arrow,
  rotation: arrow,
};

/** A value that cannot be pictured is written. Undefined, where shapes keep their own, gives an empty box. */
export function swatchFor(attribute: string, value: unknown): Element {
  if (value === undefined) return swatch('area', {});
  const draw = Object.hasOwn(DRAWERS, attribute) ? DRAWERS[attribute] : undefined;
  return draw?.(value as never) ?? element('span', { className: 'westerly-quiet' }, String(value));
}
