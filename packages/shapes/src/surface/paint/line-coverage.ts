import type { PackedColor } from '@westerly/core/internal';
import { opacityOf, type Texels } from './texels.js';

/** A step of x texels across and y down is sqrt(xx·x² + 2·xy·x·y + yy·y²) pixels long on screen. */
export interface Metric {
  xx: number;
  xy: number;
  yy: number;
}

/** A pen that is round on screen, and so an oval on a tile that differs from place to place. */
export interface Pen {
  /** Pixels. */
  readonly halfWidth: number;
  /** The most texels across and down that its ink is from a line. */
  readonly reachX: number;
  readonly reachY: number;
  /** The result is good until the next call. */
  metricAt(x: number, y: number): Metric;
}

/** The square end of a dash: a point is `x·perX + y·perY + offset` texels inside it. */
interface End {
  readonly perX: number;
  readonly perY: number;
  readonly offset: number;
}

/** Texels of line that are drawn with one oval. */
const PIECE = 16;
/** A line up to this many pixels wide, and this many texels, has no joins to see, and is inked the quick way. */
const HAIRLINE = { pixels: 1.25, texels: 2.5 };
/** Texels. Less ink than this is not worth blending. */
const NOTHING = 1 / 512;

const insideOf = (end: End | undefined, x: number, y: number): number =>
  end ? Math.min(Math.max(x * end.perX + y * end.perY + end.offset + 0.5, 0), 1) : 1;

function pointsIn(target: Float64Array, x0: number, y0: number, x1: number, y1: number): Float64Array {
  target[0] = x0;
  target[1] = y0;
  target[2] = x1;
  target[3] = y1;
  return target;
}

/** Works out how much of each texel some lines cover. Where they overlap, a texel is still inked once. */
export class LineCoverage {
  #pen!: Pen;
  #width = 0;
  #height = 0;
  #ink = new Float32Array(0);
  /** The texels that have ink. */
  #inked = new Int32Array(0);
  #count = 0;
  #start: End | undefined;
  #end: End | undefined;
  /** For a segment, and for a piece of one. They are passed in arrays, as an engine would allocate each fraction. */
  readonly #segment = new Float64Array(4);
  readonly #piece = new Float64Array(4);

  begin(width: number, height: number, pen: Pen): void {
    // Whatever was adding to it may have thrown.
    while (this.#count > 0) this.#ink[this.#inked[--this.#count]] = 0;
    if (this.#ink.length < width * height) {
      this.#ink = new Float32Array(width * height);
      this.#inked = new Int32Array(width * height);
    }
    this.#pen = pen;
    this.#width = width | 0;
    this.#height = height | 0;
    this.#start = this.#end = undefined;
  }

  /** Takes a segment of any length, anywhere, and gives it round ends. */
  addSegment(x0: number, y0: number, x1: number, y1: number): void {
    this.addPath(pointsIn(this.#segment, x0, y0, x1, y1), 4);
  }

  /** Takes the segments between the first `length` numbers, as x and y pairs. */
  addPath(points: Float64Array, length: number): void {
    for (let at = 0; at < length - 2; at += 2) {
      const x = points[at];
      const y = points[at + 1];
      const dx = points[at + 2] - x;
      const dy = points[at + 3] - y;
      const short = dx * dx + dy * dy <= PIECE * PIECE;
      if (short && x >= 0 && y >= 0 && x <= this.#width && y <= this.#height) this.#addPiece(points, at);
      else this.#addInPieces(points, at);
    }
  }

  /** Takes x and y pairs, and gives the line square ends. */
  addDash(points: readonly number[]): void {
    const lengths: number[] = [];
    for (let at = 2; at < points.length; at += 2) {
      const { xx, xy, yy } = this.#pen.metricAt(points[at], points[at + 1]);
      const [dx, dy] = [points[at] - points[at - 2], points[at + 1] - points[at - 1]];
      lengths.push(Math.sqrt(xx * dx * dx + 2 * xy * dx * dy + yy * dy * dy));
    }
    const [first, last] = [lengths.findIndex(Boolean), lengths.findLastIndex(Boolean)];
    if (first < 0) return;
    const [start, end] = [this.#endAt(points, first, first + 1), this.#endAt(points, last + 1, last)];
    // Farther along, the line may have turned back past its own end.
    const near = this.#pen.halfWidth + 1;
    let [done, left] = [0, lengths.reduce((sum, length) => sum + length)];
    for (let i = first; i <= last; done += lengths[i++]) {
      left -= lengths[i];
      this.#start = done < near ? start : undefined;
      this.#end = left < near ? end : undefined;
      this.addSegment(points[2 * i], points[2 * i + 1], points[2 * i + 2], points[2 * i + 3]);
    }
    this.#start = this.#end = undefined;
  }

  /** Paints what is covered, and forgets it. */
  paint(texels: Texels, color: PackedColor, alpha: number): void {
    const ink = this.#ink;
    const inked = this.#inked;
    const width = this.#width;
    const rgb = color & 0xffffff;
    let left = width;
    let right = 0;
    let first = ink.length;
    let last = 0;
    for (let i = this.#count - 1; i >= 0; i--) {
      const at = inked[i];
      texels.tint(at, rgb, opacityOf(alpha * ink[at]));
      ink[at] = 0;
      const x = at % width;
      if (x < left) left = x;
      if (x > right) right = x;
      if (at < first) first = at;
      if (at > last) last = at;
    }
    if (this.#count > 0) texels.touch(left, (first / width) | 0, right + 1, ((last / width) | 0) + 1);
    this.#count = 0;
  }

  /** Ink as wide as the pen, for a shape that is too small to have a line. */
  addDot(x: number, y: number): void {
    const { reachX, reachY } = this.#pen;
    if (x > -reachX && y > -reachY && x < this.#width + reachX && y < this.#height + reachY)
      this.#addBroad(pointsIn(this.#piece, x, y, x, y), 0, this.#pen.metricAt(x, y));
  }

  #endAt(points: readonly number[], tip: number, inward: number): End {
    const [x, y] = [points[2 * tip], points[2 * tip + 1]];
    const [dx, dy] = [points[2 * inward] - x, points[2 * inward + 1] - y];
    const { xx, xy, yy } = this.#pen.metricAt(x, y);
    const [acrossX, acrossY] = [xx * dx + xy * dy, xy * dx + yy * dy];
    const size = Math.hypot(acrossX, acrossY);
    return { perX: acrossX / size, perY: acrossY / size, offset: -(x * acrossX + y * acrossY) / size };
  }

  #addInPieces(points: Float64Array, start: number): void {
    const x0 = points[start];
    const y0 = points[start + 1];
    const dx = points[start + 2] - x0;
    const dy = points[start + 3] - y0;
    const { reachX, reachY } = this.#pen;
    // An axis that the segment does not move along gives infinities, which compare as they should.
    const left = (-reachX - x0) / dx;
    const right = (this.#width + reachX - x0) / dx;
    const top = (-reachY - y0) / dy;
    const bottom = (this.#height + reachY - y0) / dy;
    const enter = Math.max(0, Math.min(left, right), Math.min(top, bottom));
    const leave = Math.min(1, Math.max(left, right), Math.max(top, bottom));
    if (!(enter <= leave)) return;
    // The pieces are those of the whole segment, so that a patch is inked just as the whole tile is.
    const pieces = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)) / PIECE) || 1;
    const stepX = dx / pieces;
    const stepY = dy / pieces;
    for (let piece = Math.floor(enter * pieces); piece < leave * pieces; piece++) {
      const x = x0 + piece * stepX;
      const y = y0 + piece * stepY;
      this.#addPiece(pointsIn(this.#piece, x, y, x + stepX, y + stepY), 0);
    }
  }

  /** A hairline's ink is shared out step by step along `u`, the axis that it runs farther on, and across `v`. */
  #addPiece(points: Float64Array, start: number): void {
    const x0 = points[start];
    const y0 = points[start + 1];
    const dx = points[start + 2] - x0;
    const dy = points[start + 3] - y0;
    const pixels = 2 * this.#pen.halfWidth;
    const metric = this.#pen.metricAt(Math.floor(x0 + dx / 2), Math.floor(y0 + dy / 2));
    if (pixels > HAIRLINE.pixels) return this.#addBroad(points, start, metric);
    const { xx, xy, yy } = metric;
    // Texels of ink.
    const area = pixels * Math.sqrt((xx * dx * dx + 2 * xy * dx * dy + yy * dy * dy) / (xx * yy - xy * xy));
    if (area * area > HAIRLINE.texels ** 2 * (dx * dx + dy * dy))
      return this.#addBroad(points, start, metric);
    if (!(area > 0)) return;

    const steep = Math.abs(dy) > Math.abs(dx);
    const u0 = steep ? y0 : x0;
    const v0 = steep ? x0 : y0;
    const du = steep ? dy : dx;
    const dv = steep ? dx : dy;
    const ink = this.#ink;
    const width = this.#width;
    const half = area / Math.abs(du) / 2;
    const end = Math.min(du > 0 ? u0 + du : u0, steep ? this.#height : width);
    const limit = steep ? width : this.#height;
    for (let from = Math.max(du > 0 ? u0 : u0 + du, 0), u = from | 0; from < end; from = ++u) {
      const to = Math.min(u + 1, end);
      const middle = v0 + (((from + to) / 2 - u0) * dv) / du;
      const last = Math.min(middle + half, limit);
      for (let low = Math.max(middle - half, 0), v = low | 0; low < last; low = ++v) {
        const coverage = (Math.min(v + 1, last) - low) * (to - from);
        if (coverage < NOTHING) continue;
        const at = steep ? u * width + v : v * width + u;
        const before = ink[at];
        if (before === 0) this.#inked[this.#count++] = at;
        ink[at] = Math.min(before + coverage, 1);
      }
    }
  }

  #addBroad(points: Float64Array, start: number, { xx, xy, yy }: Metric): void {
    const x0 = points[start];
    const y0 = points[start + 1];
    let dx = points[start + 2] - x0;
    const dy = points[start + 3] - y0;
    const { halfWidth } = this.#pen;
    const perArea = 1 / (xx * yy - xy * xy);
    const reachX = halfWidth * Math.sqrt(yy * perArea) + 0.5;
    const reachY = halfWidth * Math.sqrt(xx * perArea) + 0.5;
    const left = Math.max(Math.ceil(x0 + Math.min(dx, 0) - reachX - 0.5), 0);
    const right = Math.min(Math.ceil(x0 + Math.max(dx, 0) + reachX - 0.5), this.#width);
    const top = Math.max(Math.ceil(y0 + Math.min(dy, 0) - reachY - 0.5), 0);
    const bottom = Math.min(Math.ceil(y0 + Math.max(dy, 0) + reachY - 0.5), this.#height);
    if (left >= right || top >= bottom) return;

    // A dot is given a direction, and too little length to see.
    if (Math.abs(dx) + Math.abs(dy) < 1e-6) dx = 1e-6;
    const squarePixels = xx * dx * dx + 2 * xy * dx * dy + yy * dy * dy;
    const alongX = (xx * dx + xy * dy) / squarePixels;
    const alongY = (xy * dx + yy * dy) / squarePixels;
    const length = Math.sqrt(dx * dx + dy * dy);
    const normalX = -dy / length;
    const normalY = dx / length;
    /** Texels from the middle of the line to its side. */
    const side = (halfWidth * Math.sqrt(squarePixels * perArea)) / length;
    const perNormalX = 1 / normalX;
    const squared = this.#start !== undefined || this.#end !== undefined;
    const ink = this.#ink;

    for (let y = top; y < bottom; y++) {
      const fromY = y + 0.5 - y0;
      let from = left;
      let to = right;
      if (Math.abs(normalX) > 1e-3) {
        const middle = x0 - 0.5 - fromY * normalY * perNormalX;
        const spread = (side + 0.5) * Math.abs(perNormalX);
        from = Math.max(Math.ceil(middle - spread), left) | 0;
        to = Math.min(Math.ceil(middle + spread), right) | 0;
      }
      for (let x = from, at = y * this.#width + from; x < to; x++, at++) {
        const before = ink[at];
        if (before === 1) continue;
        const fromX = x + 0.5 - x0;
        const along = fromX * alongX + fromY * alongY;
        let away = Math.abs(fromX * normalX + fromY * normalY);
        let edge = side;
        if (along < 0 || along > 1) {
          // Round an end, both are measured square to the oval's rim.
          const offX = along < 0 ? fromX : fromX - dx;
          const offY = along < 0 ? fromY : fromY - dy;
          const outX = xx * offX + xy * offY;
          const outY = xy * offX + yy * offY;
          const square = offX * outX + offY * outY;
          const perOut = 1 / (outX * outX + outY * outY);
          away = square * Math.sqrt(perOut);
          edge = halfWidth * Math.sqrt(square * perOut);
        }
        let coverage = Math.min(away + 0.5, edge) - Math.max(away - 0.5, -edge);
        if (squared)
          coverage *= Math.max(
            insideOf(this.#start, x + 0.5, y + 0.5) + insideOf(this.#end, x + 0.5, y + 0.5) - 1,
            0,
          );
        if (!(coverage > before && coverage > NOTHING)) continue;
        if (before === 0) this.#inked[this.#count++] = at;
        ink[at] = coverage;
      }
    }
  }
}
