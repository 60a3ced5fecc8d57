/**
 * The skyline as an eye sees it so far, drawn on the four sides of a cube round the eye. In that
 * perspective straight edges stay straight, so an edge is drawn exactly by linear interpolation.
 */

/** Points as the eye sees them. The arrays are reused for one run of points after another. */
export class Sighted {
  /** The points in use are `from` up to, but without, `to`. */
  from = 0;
  to = 0;
  /** Each point's index in the lattice. */
  readonly cell: Int32Array;
  /** Metres above the ellipsoid. */
  readonly height: Float64Array;
  /** Metres from the eye. `up` includes the lift of refraction, and is NaN for unknown ground. */
  readonly east: Float64Array;
  readonly north: Float64Array;
  readonly up: Float64Array;
  /** The cosine of the angle between the point's vertical and the eye's. */
  readonly upright: Float64Array;
  /** Set by `Horizon.look`: the side of the cube, the place along the skyline in bins, and the height on it. */
  readonly side: Uint8Array;
  readonly bin: Float64Array;
  readonly slope: Float64Array;
  /** Set by `Horizon.look`: the skyline's height in front of the point, and 1 if ground there is unknown. */
  readonly skyline: Float64Array;
  readonly blind: Uint8Array;
  /** Set by `Horizon.look`: 0 if the point is known to lie under the skyline. */
  readonly isAbove: Uint8Array;

  constructor(capacity: number) {
    this.cell = new Int32Array(capacity);
    this.height = new Float64Array(capacity);
    this.east = new Float64Array(capacity);
    this.north = new Float64Array(capacity);
    this.up = new Float64Array(capacity);
    this.upright = new Float64Array(capacity);
    this.side = new Uint8Array(capacity);
    this.bin = new Float64Array(capacity);
    this.slope = new Float64Array(capacity);
    this.skyline = new Float64Array(capacity);
    this.blind = new Uint8Array(capacity);
    this.isAbove = new Uint8Array(capacity);
  }
}

/** A slope that stands for straight up, or straight down. Infinity would not interpolate. */
export const STEEPEST = 1e9;
/** Metres, which keep a point straight under the eye from a division by zero. */
const NUDGE = 1e-30;
/** In bins. */
const SHORT_EDGE = 3;
/** Of each quarter turn. */
const SINES = [0, 1, 0, -1, 0, 1];

/**
 * A slope here is metres up for each metre towards a side of the cube: the greater of east and north.
 * Bins run clockwise from the north-west corner, and the last is the first again.
 */
export class Horizon {
  readonly bins: number;
  readonly slopes: Float64Array;
  /** 1 for each bin whose ray has crossed unknown ground. */
  readonly #blind: Uint8Array;
  #isAnyBlind = false;
  /** Bins from the middle of a side to its corner. */
  readonly #half: number;

  constructor(half: number) {
    this.#half = Math.ceil(half);
    this.bins = 8 * this.#half;
    // One more, which interpolation at the very end reads with no weight.
    this.slopes = new Float64Array(this.bins + 2).fill(-STEEPEST);
    this.#blind = new Uint8Array(this.bins + 2);
  }

  /** The direction of a bin's ray, as the point where it meets the cube. */
  directionOf(bin: number): { east: number; north: number } {
    const side = Math.floor(bin / (2 * this.#half));
    const along = bin / this.#half - 2 * side - 1;
    // Each side is the one before, turned a quarter clockwise.
    const sine = SINES[side];
    const cosine = SINES[side + 1];
    return { east: sine + along * cosine, north: cosine - along * sine };
  }

  /** Places each point on the cube, and reads the skyline in front of it. */
  look(points: Sighted, from = points.from, to = points.to): void {
    const { east, north, up, side, bin, slope, skyline, isAbove, blind: isBlind } = points;
    const { slopes } = this;
    const blind = this.#blind;
    const isAnyBlind = this.#isAnyBlind;
    const half = this.#half;
    for (let i = from; i < to; i++) {
      const x = east[i];
      const y = north[i];
      let along: number;
      let inverse: number;
      if (Math.abs(y) >= Math.abs(x)) {
        inverse = 1 / (y + NUDGE);
        side[i] = y >= 0 ? 0 : 2;
        along = x * inverse + (y >= 0 ? 1 : 5);
      } else {
        inverse = 1 / x;
        side[i] = x > 0 ? 1 : 3;
        along = (x > 0 ? 3 : 7) - y * inverse;
      }
      const place = along > 0 ? along * half : 0;
      const left = place | 0;
      let share = place - left;
      if (isAnyBlind) {
        // Beside unknown ground, only the ray that stayed on known ground is to be trusted.
        if (blind[left] !== blind[left + 1]) share = blind[left];
        isBlind[i] = blind[left] & blind[left + 1];
      }
      const own = up[i] * Math.abs(inverse);
      const before = slopes[left] + (slopes[left + 1] - slopes[left]) * share;
      bin[i] = place;
      slope[i] = own;
      skyline[i] = before;
      isAbove[i] = +!(own <= before);
    }
  }

  /** Whether the edge between the points of one index in two runs lies wholly under the skyline. */
  hides(a: Sighted, b: Sighted, i: number): boolean {
    if (a.side[i] !== b.side[i]) return false;
    const { slopes } = this;
    const steepest = Math.max(a.slope[i], b.slope[i]);
    const last = (Math.max(a.bin[i], b.bin[i]) | 0) + 1;
    for (let bin = Math.min(a.bin[i], b.bin[i]) | 0; bin <= last; bin++)
      if (slopes[bin] <= steepest) return false;
    return true;
  }

  /** Notes that a bin's ray has crossed unknown ground. */
  blindRay(bin: number): void {
    this.#blind[bin] = 1;
    this.#isAnyBlind = true;
  }

  /** Draws the edges that join each point of a run to the next. */
  raiseAlong(points: Sighted, from: number, to: number): void {
    this.#raise(points, points, from, to - 1, 1, SHORT_EDGE);
  }

  /** Draws the edges that join the points of two runs, index by index. */
  raiseBetween(inner: Sighted, outer: Sighted, from: number, to: number): void {
    this.#raise(inner, outer, Math.max(inner.from, from), Math.min(inner.to, to), 0, this.bins);
  }

  /** Joins each point of `a` to that of `b` which is `shift` further on. Up to `short` bins, hidden ends hide an edge. */
  #raise(a: Sighted, b: Sighted, from: number, to: number, shift: number, short: number): void {
    const { bin: starts, slope: startSlopes, side: startSides, isAbove: startsAbove } = a;
    const { bin: ends, slope: endSlopes, side: endSides, isAbove: endsAbove } = b;
    const { slopes } = this;
    for (let i = from, j = from + shift; i < to; i++, j++) {
      const start = starts[i];
      const end = ends[j];
      if ((startsAbove[i] | endsAbove[j]) === 0 && Math.abs(end - start) <= short) continue;
      const gain = (endSlopes[j] - startSlopes[i]) / (end - start);
      if (startSides[i] !== endSides[j] || gain !== gain) {
        this.#raiseRayByRay(a, i, b, j);
        continue;
      }
      const last = (start < end ? end : start) | 0;
      let bin = Math.ceil(start < end ? start : end) | 0;
      for (let slope = startSlopes[i] + (bin - start) * gain; bin <= last; bin++, slope += gain)
        if (slope > slopes[bin]) slopes[bin] = slope;
    }
  }

  /** For an edge that turns a corner of the cube, or that has an unknown end. */
  #raiseRayByRay(a: Sighted, i: number, b: Sighted, j: number): void {
    const { bins, slopes } = this;
    const low = Math.min(a.bin[i], b.bin[j]);
    const high = Math.max(a.bin[i], b.bin[j]);
    const wraps = high - low > bins / 2;
    const first = wraps ? high : low;
    const last = wraps ? low + bins : high;
    const isUnknown = Number.isNaN(a.up[i] + b.up[j]);
    for (let ray = Math.ceil(first); ray <= last; ray++) {
      const bin = ray % bins;
      if (isUnknown) this.blindRay(bin);
      else {
        const { east, north } = this.directionOf(bin);
        const before = east * a.north[i] - north * a.east[i];
        const share = before / (before - (east * b.north[j] - north * b.east[j]));
        const x = a.east[i] + (b.east[j] - a.east[i]) * share;
        const y = a.north[i] + (b.north[j] - a.north[i]) * share;
        const slope = (a.up[i] + (b.up[j] - a.up[i]) * share) / Math.max(Math.abs(x), Math.abs(y));
        if (slope > slopes[bin]) slopes[bin] = slope;
      }
    }
    this.close();
  }

  /** Makes the last bin agree with the first, which is the same ray. */
  close(): void {
    const { bins, slopes } = this;
    const blind = this.#blind;
    slopes[0] = slopes[bins] = Math.max(slopes[0], slopes[bins]);
    blind[0] = blind[bins] = blind[bins + 1] = blind[0] | blind[bins];
  }
}
