/**
 * Patterns lie on a Mercator sheet that all tiles share, so they keep their angle to north and run on across
 * borders. Where the ground is nearer or farther, the pattern fades into itself at half or twice the size.
 */
import { alphaOf, clamp, mixColors, parseColor, RADIANS, type PackedColor } from '@westerly/core/internal';
import type { LoadedImage } from '../../image-source.js';
import type { FullPattern, PatternType } from '../../pattern.js';
import type { Paint } from '../paint/area-coverage.js';
import { colorOver, opacityOf, type Patch, type Texels } from '../paint/texels.js';
import { ImagePoint, ImagePyramid } from '../raster/image-pyramid.js';
import type { Sample } from './pixel-field.js';
import type { PatternSheet, TileLayout } from './tile-layout.js';

/** Texels along a row that share one size of pattern. */
const STRETCH = 8;
/** The share of each doubling of distance over which one size fades into the next. */
const FADE = 0.2;
/** Sizes up to this many doublings apart keep their lines in step. */
const SIZES_IN_STEP = 6;

/** The share of a texel, `size` repeats wide and centred at `place`, that stripes on whole numbers cover. */
function stripes(place: number, size: number, share: number): number {
  const [from, to] = [place + (share - size) / 2, place + (share + size) / 2];
  const [first, last] = [Math.floor(from), Math.floor(to)];
  return ((last - first) * share + Math.min(to - last, share) - Math.min(from - first, share)) / size;
}

const MARKS: Record<PatternType, (point: ImagePoint, share: number) => number> = {
  hatch: ({ u, uAcross, uDown }, share) => stripes(u, Math.sqrt(uAcross ** 2 + uDown ** 2), share),
  crosshatch: (point, share) =>
    1 -
    (1 - MARKS.hatch(point, share)) *
      (1 - stripes(point.v, Math.sqrt(point.vAcross ** 2 + point.vDown ** 2), share)),
  dots: ({ u, v, uAcross, uDown, vAcross, vDown }, share) => {
    const size = Math.sqrt(Math.abs(uAcross * vDown - uDown * vAcross));
    if (size > 0.5) return (Math.PI * share * share) / 4;
    const away = Math.sqrt((u - Math.round(u)) ** 2 + (v - Math.round(v)) ** 2);
    return clamp((share / 2 - away) / size + 0.5, 0, Math.min((share / size) ** 2, 1));
  },
};

/** The colour of a pattern at a point that is counted in repeats. */
interface Motif {
  /** CSS pixels. */
  readonly width: number;
  readonly height: number;
  colorAt(point: ImagePoint): PackedColor;
}

const pyramids = new WeakMap<object, ImagePyramid>();

/** `owner` is the pattern as it was given. A canvas may since have been drawn on, so it is read for each. */
export function motifOf(pattern: FullPattern, owner: object, image: LoadedImage | undefined): Motif {
  const background = parseColor('background', pattern.background);
  if (pattern.type !== 'image') {
    const color = parseColor('color', pattern.color);
    const [marks, share] = [MARKS[pattern.type], Math.min(pattern.width / pattern.spacing, 1)];
    const alpha = alphaOf(color) / 255;
    const solid = colorOver(color, alpha, background);
    const colorAt = (point: ImagePoint): PackedColor => {
      const coverage = marks(point, share);
      if (coverage < 0.002) return background;
      return coverage > 0.998 ? solid : colorOver(color, alpha * coverage, background);
    };
    return { width: pattern.spacing, height: pattern.spacing, colorAt };
  }
  if (!image) return { width: 1, height: 1, colorAt: () => background };
  const key = 'getContext' in image ? owner : image;
  const pyramid = pyramids.get(key) ?? ImagePyramid.of(image);
  pyramids.set(key, pyramid);
  const width = pattern.spacing ?? image.width;
  const colorAt = (point: ImagePoint): PackedColor => {
    point.u -= Math.floor(point.u);
    point.v -= Math.floor(point.v);
    const color = pyramid.colorAt(point);
    return alphaOf(background) === 0 ? color : colorOver(color, alphaOf(color) / 255, background);
  };
  return { width, height: (width * image.height) / image.width, colorAt };
}

/** Weighs colours by their alpha, so that a clear one lends no tint. */
function fade(from: PackedColor, to: PackedColor, fraction: number): PackedColor {
  const alpha = alphaOf(from) * (1 - fraction) + alphaOf(to) * fraction;
  if (from === to || alpha === 0) return from;
  return (mixColors(from, to, (alphaOf(to) * fraction) / alpha) & 0xffffff) | ((alpha + 0.5) << 24);
}

/** Repeats in a radian east and a radian north on the sheet, for the motif's two directions. */
interface Frequencies {
  readonly uEast: number;
  readonly uNorth: number;
  readonly vEast: number;
  readonly vNorth: number;
}

/** Rounds repeats in a radian to a whole number round the globe, so that the pattern meets itself at 180°. */
function closing(frequency: number, doublings: number): number {
  const turns = frequency * 2 * Math.PI;
  const step = 2 ** clamp(Math.floor(Math.log2(Math.abs(turns) / 16)), 0, SIZES_IN_STEP);
  return Math.round((Math.round(turns / step) * step) / 2 ** doublings) / (2 * Math.PI);
}

/** Paints a motif on the runs of one patch. */
export class PatternPaint implements Paint {
  readonly #texels: Texels;
  readonly #layout: TileLayout;
  readonly #sheet: PatternSheet;
  readonly #patch: Patch;
  readonly #motif: Motif;
  readonly #angle: number;
  readonly #opacity: number;
  readonly #sizes = new Map<number, Frequencies>();
  readonly #sample: Sample = { xx: 1, xy: 0, yy: 1, octave: 0 };
  readonly #point = new ImagePoint();
  /** Radians on the sheet: the row's place and height, and a plain pixel there. */
  readonly #row = { y: NaN, north: 0, height: 0, pixel: 0 };

  constructor(
    target: { texels: Texels; layout: TileLayout; sheet: PatternSheet; patch: Patch },
    motif: Motif,
    angle: number,
    opacity: number,
  ) {
    this.#texels = target.texels;
    this.#layout = target.layout;
    this.#sheet = target.sheet;
    this.#patch = target.patch;
    this.#motif = motif;
    this.#angle = angle * RADIANS;
    this.#opacity = opacity;
  }

  run(y: number, from: number, to: number, coverage: number): void {
    const texels = this.#texels;
    const { left, top } = this.#patch;
    if (this.#row.y !== y) this.#beginRow(y);
    texels.touch(from, y, to, y + 1);
    for (let x = from; x < to;) {
      const start = Math.floor((x + left) / STRETCH) * STRETCH;
      const doublings = this.#doublingsAt(start + STRETCH / 2, y + top + 0.5);
      const whole = Math.floor(doublings);
      const fraction = clamp((doublings - whole - 0.5) / FADE + 0.5, 0, 1);
      const size = this.#sizeFor(fraction === 1 ? whole + 1 : whole);
      const next = fraction > 0 && fraction < 1 ? this.#sizeFor(whole + 1) : undefined;
      for (const end = Math.min(start + STRETCH - left, to); x < end; x++) {
        const color = next
          ? fade(this.#colorAt(x, size), this.#colorAt(x, next), fraction)
          : this.#colorAt(x, size);
        const at = y * texels.width + x;
        const opacity = opacityOf((alphaOf(color) / 255) * this.#opacity);
        if (opacity === 0) continue;
        if (coverage === 1) texels.tint(at, color, opacity);
        else texels.fillEdge(at, color, opacity, coverage);
      }
    }
  }

  #beginRow(y: number): void {
    const layout = this.#layout;
    const latitude = (layout.sector[3] - (y + this.#patch.top + 0.5) / layout.scaleY) * RADIANS;
    const { mercator } = this.#sheet;
    Object.assign(this.#row, {
      y,
      north: mercator ? Math.asinh(Math.tan(latitude)) : latitude,
      height: RADIANS / layout.scaleY / (mercator ? Math.cos(latitude) : 1),
      pixel: (layout.degreesPerPixel * RADIANS) / layout.aspectAt(latitude / RADIANS),
    });
  }

  /** How many times a pixel at a texel of the tile is doubled, against the sheet's own. */
  #doublingsAt(x: number, y: number): number {
    const { field } = this.#layout;
    if (!field) return 0;
    return Math.log2(this.#row.pixel / this.#sheet.pixel) + field.sample(x, y, this.#sample).octave;
  }

  #sizeFor(doublings: number): Frequencies {
    const known = this.#sizes.get(doublings);
    if (known) return known;
    const [sine, cosine] = [Math.sin(this.#angle), Math.cos(this.#angle)];
    const [across, down] = [this.#motif.width * this.#sheet.pixel, this.#motif.height * this.#sheet.pixel];
    const size = {
      uEast: closing(cosine / across, doublings),
      uNorth: -sine / across / 2 ** doublings,
      vEast: closing(-sine / down, doublings),
      vNorth: -cosine / down / 2 ** doublings,
    };
    this.#sizes.set(doublings, size);
    return size;
  }

  #colorAt(x: number, { uEast, uNorth, vEast, vNorth }: Frequencies): PackedColor {
    const { sector, scaleX } = this.#layout;
    const { north, height } = this.#row;
    const east = (sector[0] + (x + this.#patch.left + 0.5) / scaleX) * RADIANS;
    const point = this.#point;
    point.u = east * uEast + north * uNorth;
    point.v = east * vEast + north * vNorth;
    point.uAcross = (uEast * RADIANS) / scaleX;
    point.vAcross = (vEast * RADIANS) / scaleX;
    point.uDown = -uNorth * height;
    point.vDown = -vNorth * height;
    return this.#motif.colorAt(point);
  }
}
