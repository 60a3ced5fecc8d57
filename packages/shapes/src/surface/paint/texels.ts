import type { PackedColor } from '@westerly/core/internal';

/** A rectangle of texels. */
export interface Patch {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** An edge that overruns the free part of its texel by up to this much is still taken for a neighbour's. */
const NEIGHBOUR_SLACK = 0.25;
const WHOLE = 255;
/** What a new colour takes the place of: all that a texel shows, or only what its last edges left showing. */
const OWN = false;
const UNDER = true;
/** A channel is kept in 256ths of a level. */
const FINEST = 255 * 256;

/** One colour, at `alpha` from 0 to 1 in place of its own, over another. */
export function colorOver(top: PackedColor, alpha: number, bottom: PackedColor): PackedColor {
  const below = ((bottom >>> 24) / 255) * (1 - alpha);
  const total = alpha + below;
  if (total === 0) return 0;
  const share = alpha / total;
  const red = (bottom & 255) + ((top & 255) - (bottom & 255)) * share;
  const green = ((bottom >>> 8) & 255) + (((top >>> 8) & 255) - ((bottom >>> 8) & 255)) * share;
  const blue = ((bottom >>> 16) & 255) + (((top >>> 16) & 255) - ((bottom >>> 16) & 255)) * share;
  return (red + 0.5) | ((green + 0.5) << 8) | ((blue + 0.5) << 16) | ((total * 255 + 0.5) << 24);
}

/**
 * A picture that shapes are painted on. A canvas would not do. It keeps 8 bits, so faint fills drift in
 * colour as they pile up; and it lays each edge over the last, so the ground shows between neighbours.
 * Colours are not premultiplied, and each `alpha` is from 0 to 1 and replaces its colour's own.
 */
export class Texels {
  width = 0;
  height = 0;
  /** Row after row, ready for the graphics card. */
  colors = new Int32Array(0);
  /** For each channel, a signed byte of what rounding took away. */
  #fine = new Int32Array(0);
  /** The 255ths of a texel that the latest edges cover, and the colour of the rest of it. */
  #taken = new Uint8Array(0);
  #under = new Int32Array(0);
  #left = 0;
  #top = 0;
  #right = 0;
  #bottom = 0;

  /** Holds all that is painted. Undefined if nothing is. */
  get painted(): Patch | undefined {
    if (this.#left >= this.#right || this.#top >= this.#bottom) return undefined;
    return { left: this.#left, top: this.#top, right: this.#right, bottom: this.#bottom };
  }

  reset(width: number, height: number): void {
    const count = width * height;
    if (this.colors.length < count) {
      [this.colors, this.#fine] = [new Int32Array(count), new Int32Array(count)];
      [this.#taken, this.#under] = [new Uint8Array(count), new Int32Array(count)];
    } else {
      this.colors.fill(0, 0, count);
      this.clear();
    }
    [this.width, this.height] = [width, height];
    [this.#left, this.#top, this.#right, this.#bottom] = [width, height, 0, 0];
  }

  clear(): void {
    for (let y = this.#top; y < this.#bottom; y++) {
      const [from, to] = [y * this.width + this.#left, y * this.width + this.#right];
      this.colors.fill(0, from, to);
      this.#fine.fill(0, from, to);
      this.#taken.fill(0, from, to);
    }
    [this.#left, this.#top, this.#right, this.#bottom] = [this.width, this.height, 0, 0];
  }

  /** Whoever paints says where. */
  touch(left: number, top: number, right: number, bottom: number): void {
    if (left < this.#left) this.#left = left;
    if (top < this.#top) this.#top = top;
    if (right > this.#right) this.#right = right;
    if (bottom > this.#bottom) this.#bottom = bottom;
  }

  /** Covers whole texels. */
  fill(from: number, to: number, color: PackedColor, alpha: number): void {
    const { colors } = this;
    const fine = this.#fine;
    const taken = this.#taken;
    if (alpha === 1 && to - from > 32) {
      colors.fill(color | 0xff000000, from, to);
      fine.fill(0, from, to);
      taken.fill(0, from, to);
      return;
    }
    // Neighbouring texels are mostly alike, and so are their results.
    for (let at = from; at < to;) {
      const coarseBefore = colors[at];
      const fineBefore = fine[at];
      this.#mix(at, color, alpha, OWN);
      const coarseAfter = colors[at];
      const fineAfter = fine[at];
      taken[at++] = 0;
      for (; at < to && colors[at] === coarseBefore && fine[at] === fineBefore; at++) {
        colors[at] = coarseAfter;
        fine[at] = fineAfter;
        taken[at] = 0;
      }
    }
  }

  /** Covers part of a texel: if there is room, the part that the last edges there left free. */
  fillEdge(at: number, color: PackedColor, alpha: number, coverage: number): void {
    const taken = this.#taken[at];
    const room = 1 - taken / WHOLE;
    if (taken === 0 || coverage > room + NEIGHBOUR_SLACK) {
      this.#under[at] = this.colors[at];
      this.#taken[at] = coverage * WHOLE + 0.5;
      this.#mix(at, color, alpha * coverage, OWN);
      return;
    }
    const now = taken + ((coverage * WHOLE + 0.5) | 0);
    const full = now >= WHOLE - 1;
    this.#taken[at] = full ? 0 : now;
    this.#mix(at, color, alpha * (full ? room : coverage), UNDER);
  }

  /** Lays a colour evenly over a texel, as a line or a picture does. */
  tint(at: number, color: PackedColor, alpha: number): void {
    if (this.#taken[at] !== 0) this.#under[at] = colorOver(color, alpha, this.#under[at]);
    this.#mix(at, color, alpha, OWN);
  }

  /** Lays a picture of the same size, or a part of a larger one that starts at `x` and `y`, over this. */
  lay(picture: Int32Array, stride: number, x: number, y: number): void {
    const { width, height } = this;
    for (let row = 0, at = 0; row < height; row++) {
      for (let from = (row + y) * stride + x, end = at + width; at < end; at++, from++) {
        const color = picture[from];
        if (color >>> 24 !== 0) this.tint(at, color, (color >>> 24) / 255);
      }
    }
    this.touch(0, 0, width, height);
  }

  /** Written out in full, since it runs for every texel of every edge, often before it is optimised. */
  #mix(at: number, color: PackedColor, alpha: number, ofUnder: boolean): void {
    const coarse = this.colors[at];
    const fine = this.#fine[at];
    const had = (((coarse >>> 24) << 8) + (fine >> 24)) / FINEST;
    if (had === 0) {
      const opacity = (alpha * FINEST + 0.5) | 0;
      this.colors[at] = (color & 0xffffff) | (((opacity + 128) >> 8) << 24);
      this.#fine[at] = opacity << 24;
      return;
    }
    const under = ofUnder ? this.#under[at] : 0;
    const lost = alpha * (ofUnder ? (under >>> 24) / 255 : had);
    const total = had + alpha - lost;
    const old = (ofUnder ? had : had - lost) / total;
    const added = (256 * alpha) / total;
    const gone = (256 * lost) / total;
    const opacity = total < 1 ? (total * FINEST + 0.5) | 0 : FINEST;
    let coarseAfter = ((opacity + 128) >> 8) << 24;
    let fineAfter = opacity << 24;
    for (let shift = 0; shift < 24; shift += 8) {
      const before = (((coarse >> shift) & 255) << 8) + ((fine << (24 - shift)) >> 24);
      let level =
        (before * old + ((color >> shift) & 255) * added - ((under >> shift) & 255) * gone + 0.5) | 0;
      level = level < 0 ? 0 : level > FINEST ? FINEST : level;
      coarseAfter |= ((level + 128) >> 8) << shift;
      fineAfter |= (level & 255) << shift;
    }
    this.colors[at] = coarseAfter;
    this.#fine[at] = fineAfter;
  }
}
