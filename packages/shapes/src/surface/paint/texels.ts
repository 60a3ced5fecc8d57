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
/** A channel is kept in 256ths of a level. An `opacity` is a whole number up to this. */
const FINEST = 255 * 256;
const RGB = 0xffffff;

export const opacityOf = (alpha: number): number => (alpha * FINEST + 0.5) | 0;

function layOver(colors: Int32Array, at: number, top: PackedColor, opacity: number): void {
  const bottom = colors[at];
  const total = opacity / 256 + (bottom >>> 24) * (1 - opacity / FINEST);
  if (total === 0) return void (colors[at] = 0);
  const share = opacity / 256 / total;
  const red = (bottom & 255) + ((top & 255) - (bottom & 255)) * share;
  const green = ((bottom >>> 8) & 255) + (((top >>> 8) & 255) - ((bottom >>> 8) & 255)) * share;
  const blue = ((bottom >>> 16) & 255) + (((top >>> 16) & 255) - ((bottom >>> 16) & 255)) * share;
  colors[at] = (red + 0.5) | ((green + 0.5) << 8) | ((blue + 0.5) << 16) | ((total + 0.5) << 24);
}

const single = new Int32Array(1);

/** One colour, at `alpha` from 0 to 1 in place of its own, over another. */
export function colorOver(top: PackedColor, alpha: number, bottom: PackedColor): PackedColor {
  single[0] = bottom;
  layOver(single, 0, top, opacityOf(alpha));
  return single[0];
}

/**
 * A picture that shapes are painted on. A canvas would not do. It keeps 8 bits, so faint fills drift in
 * colour as they pile up; and it lays each edge over the last, so the ground shows between neighbours.
 * Colours are not premultiplied, and each `opacity` replaces its colour's own. What is passed for each texel is
 * a small integer, since an engine allocates every other number that crosses a call.
 */
export class Texels {
  width = 0;
  height = 0;
  /** Row after row, ready for the graphics card. */
  colors = new Int32Array(0);
  /** For each channel, a signed byte of what rounding took away. */
  #fine = new Int32Array(0);
  /** The same two, a channel at a time. */
  #levels = new Uint8Array(0);
  #fineLevels = new Int8Array(0);
  /** The 255ths of a texel that the latest edges cover, and the colour of the rest of it. */
  #taken = new Uint8Array(0);
  #under = new Int32Array(0);
  #left = 0;
  #top = 0;
  #right = 0;
  #bottom = 0;

  get whole(): Patch {
    return { left: 0, top: 0, right: this.width, bottom: this.height };
  }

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
      this.#levels = new Uint8Array(this.colors.buffer);
      this.#fineLevels = new Int8Array(this.#fine.buffer);
    } else {
      // Colour bleeds beyond what was painted.
      this.colors.fill(0, 0, count);
      this.clear();
    }
    // `| 0` makes them small integers (Smi). One boxed number here would deoptimise every painting loop.
    this.width = width | 0;
    this.height = height | 0;
    this.#forgetPainted();
  }

  clear(): void {
    for (let y = this.#top; y < this.#bottom; y++) {
      const [from, to] = [y * this.width + this.#left, y * this.width + this.#right];
      this.colors.fill(0, from, to);
      this.#fine.fill(0, from, to);
      this.#taken.fill(0, from, to);
    }
    this.#forgetPainted();
  }

  /** Whoever paints says where. */
  touch(left: number, top: number, right: number, bottom: number): void {
    if (left < this.#left) this.#left = left | 0;
    if (top < this.#top) this.#top = top | 0;
    if (right > this.#right) this.#right = right | 0;
    if (bottom > this.#bottom) this.#bottom = bottom | 0;
  }

  /** Covers whole texels. */
  fill(from: number, to: number, color: PackedColor, opacity: number): void {
    const { colors } = this;
    const fine = this.#fine;
    const taken = this.#taken;
    if (opacity === FINEST && to - from > 32) {
      colors.fill(color | 0xff000000, from, to);
      fine.fill(0, from, to);
      taken.fill(0, from, to);
      return;
    }
    // Neighbouring texels are mostly alike, and so are their results.
    for (let at = from; at < to;) {
      const coarseBefore = colors[at];
      const fineBefore = fine[at];
      this.#mixOver(at, color, opacity);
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
  fillEdge(at: number, color: PackedColor, opacity: number, coverage: number): void {
    const taken = this.#taken[at];
    const room = 1 - taken / WHOLE;
    if (taken === 0 || coverage > room + NEIGHBOUR_SLACK) {
      this.#under[at] = this.colors[at];
      this.#taken[at] = coverage * WHOLE + 0.5;
      this.#mixOver(at, color, (opacity * coverage + 0.5) | 0);
      return;
    }
    const now = taken + ((coverage * WHOLE + 0.5) | 0);
    const full = now >= WHOLE - 1;
    this.#taken[at] = full ? 0 : now;
    this.#mixBeside(at, color, (opacity * (full ? room : coverage) + 0.5) | 0);
  }

  /** Lays a colour evenly over a texel, as a line or a picture does. */
  tint(at: number, color: PackedColor, opacity: number): void {
    if (this.#taken[at] !== 0) layOver(this.#under, at, color, opacity);
    this.#mixOver(at, color, opacity);
  }

  /** Lays a picture over a patch. The patch's first texel is at `start` in it, and its rows are `stride` apart. */
  lay(picture: Int32Array, start: number, stride: number, patch: Patch, fade: number): void {
    const { left, top, right, bottom } = patch;
    const copies = fade === 1 && this.painted === undefined;
    for (let y = top, from = start; y < bottom; y++, from += stride) {
      const row = picture.subarray(from, from + right - left);
      if (copies) this.colors.set(row, y * this.width + left);
      else this.#layRow(row, y * this.width + left, fade);
    }
    this.touch(left, top, right, bottom);
  }

  #layRow(row: Int32Array, start: number, fade: number): void {
    const { colors } = this;
    for (let i = 0, at = start; i < row.length; i++, at++) {
      const color = row[i];
      const alpha = color >>> 24;
      if (alpha === 0) continue;
      if (colors[at] !== 0 || this.#taken[at] !== 0)
        this.tint(at, color & RGB, opacityOf((fade * alpha) / 255));
      else colors[at] = (color & RGB) | ((fade * alpha + 0.5) << 24);
    }
  }

  #forgetPainted(): void {
    this.#left = this.width;
    this.#top = this.height;
    this.#right = 0;
    this.#bottom = 0;
  }

  /** Lays a colour over all that a texel shows. */
  #mixOver(at: number, color: PackedColor, opacity: number): void {
    const levels = this.#levels;
    const fine = this.#fineLevels;
    const red = 4 * at;
    const had = (levels[red + 3] << 8) + fine[red + 3];
    const total = had + opacity - (opacity / FINEST) * had;
    const share = had === 0 ? 1 : opacity / total;
    for (let i = red, shift = 0; shift < 24; i++, shift += 8) {
      const before = (levels[i] << 8) + fine[i];
      const level = (before + ((((color >> shift) & 255) << 8) - before) * share + 0.5) | 0;
      levels[i] = (level + 128) >> 8;
      fine[i] = level;
    }
    const now = (total + 0.5) | 0;
    levels[red + 3] = (now + 128) >> 8;
    fine[red + 3] = now;
  }

  /** Lays a colour over only the part of a texel that its last edges left showing. */
  #mixBeside(at: number, color: PackedColor, opacity: number): void {
    const levels = this.#levels;
    const fine = this.#fineLevels;
    const red = 4 * at;
    const had = (levels[red + 3] << 8) + fine[red + 3];
    if (had === 0) return this.#mixOver(at, color, opacity);
    const under = this.#under[at];
    const lost = (opacity / FINEST) * ((under >>> 24) << 8);
    const total = had + opacity - lost;
    const perTotal = 1 / total;
    for (let i = red, shift = 0; shift < 24; i++, shift += 8) {
      const before = (levels[i] << 8) + fine[i];
      const change = ((color >> shift) & 255) * opacity - ((under >> shift) & 255) * lost;
      const level = Math.min(Math.max(((before * had + 256 * change) * perTotal + 0.5) | 0, 0), FINEST);
      levels[i] = (level + 128) >> 8;
      fine[i] = level;
    }
    const now = Math.min((total + 0.5) | 0, FINEST);
    levels[red + 3] = (now + 128) >> 8;
    fine[red + 3] = now;
  }
}
