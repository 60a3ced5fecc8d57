import { Grid, type ValueRange } from '@westerly/core';
import {
  applyOptions,
  checkArray,
  checkBoolean,
  checkInstance,
  checkNumber,
  checkObject,
  clamp,
  Emitter,
  finiteRange,
  modulo,
  outOfRange,
} from '@westerly/core/internal';
import { AnalyticSurface } from './analytic-surface.js';
import { checkNumbers } from './samples.js';

export interface GridPlaybackOptions {
  /** The surface that shows the frames. */
  readonly surface: AnalyticSurface;
  /** All of one size. Grids also give the surface its sector and dimensions. Typed arrays are kept, not copied. */
  readonly frames: readonly (Grid | ArrayLike<number>)[];
  /** The time of each frame, rising, in any unit. Default 0, 1, 2… */
  readonly times?: readonly number[];
  /** Where it starts, in the unit of `times`. Default the first of them. */
  readonly time?: number;
  /** Units of time for each second of play. A negative speed runs backwards. Default 1. */
  readonly speed?: number;
  /** Whether play starts again at the end. Default true. */
  readonly loop?: boolean;
  /** Whether values are blended between frames. Default true. */
  readonly interpolate?: boolean;
}

/** Seconds. A page that was hidden goes on from where it was. */
const LONGEST_STEP = 1;

/** Where one of the frames has no value, the nearer frame is shown. */
function blend(
  target: Float32Array,
  near: ArrayLike<number>,
  far: ArrayLike<number>,
  share: number,
  signal: number,
): void {
  for (let i = 0; i < target.length; i++) {
    const from = near[i];
    const to = far[i];
    const value = from + (to - from) * share;
    target[i] =
      value - value === 0 && Math.fround(from) !== signal && Math.fround(to) !== signal ? value : from;
  }
}

/**
 * Shows a series of grids on a surface: at any time that is set, or running by the clock.
 *
 * @example
 * declare const frames: Grid[];
 * const surface = layer.add(new AnalyticSurface({ range: [0, 40] }));
 * new GridPlayback({ surface, frames, speed: 2 }).play();
 */
export class GridPlayback {
  readonly surface: AnalyticSurface;
  readonly times: readonly number[];
  readonly #frames: readonly ArrayLike<number>[];
  readonly #events = new Emitter<{ change: undefined }>(['change']);
  #time: number;
  #speed = 1;
  #loop = true;
  #interpolate = true;
  #request: number | undefined;
  /** The frame on the surface, with a fraction if it is blended with the next, and the surface's state then. */
  #shown = { place: NaN, stateKey: NaN };

  constructor(options: GridPlaybackOptions) {
    const { surface, frames, times, time, ...settings } = checkObject('options', options);
    checkInstance('surface', surface, AnalyticSurface, 'an AnalyticSurface');
    if (checkArray('frames', frames).length === 0) throw outOfRange('frames.length', 'at least 1', 0);
    const [first] = frames;
    const { width, height } = first instanceof Grid ? first : surface;
    this.surface = surface;
    this.#frames = frames.map((frame, i) => {
      const values = checkNumbers(`frames[${i}]`, frame instanceof Grid ? frame.values : frame);
      if (values.length !== width * height || (frame instanceof Grid && frame.width !== width))
        throw outOfRange(`frames[${i}]`, `${width} × ${height} values`, values.length);
      return values;
    });
    this.times = Object.freeze(
      checkArray('times', times ?? [...frames.keys()]).map((each, i) => checkNumber(`times[${i}]`, each)),
    );
    if (this.times.length !== frames.length || this.times.some((each, i) => each <= this.times[i - 1]))
      throw outOfRange('times', `${frames.length} rising numbers, one for each frame`, times);
    this.#time = this.#within(time ?? this.times[0]);
    applyOptions(this, settings);
    if (first instanceof Grid) surface.values = first;
    this.#show();
  }

  /** It is kept between the first of `times` and the last. */
  get time(): number {
    return this.#time;
  }
  set time(value: number) {
    this.#time = this.#within(value);
    this.#show();
    this.#events.emit('change', undefined);
  }

  /** Units of time for each second of play. A negative speed runs backwards. */
  get speed(): number {
    return this.#speed;
  }
  set speed(value: number) {
    this.#speed = checkNumber('speed', value);
  }

  /** Whether play starts again at the end. For a smooth cycle, repeat the first frame as the last. */
  get loop(): boolean {
    return this.#loop;
  }
  set loop(value: boolean) {
    this.#loop = checkBoolean('loop', value);
  }

  /** Whether values are blended between frames. Otherwise a frame stays until the next one's time. */
  get interpolate(): boolean {
    return this.#interpolate;
  }
  set interpolate(value: boolean) {
    this.#interpolate = checkBoolean('interpolate', value);
    if (!Number.isNaN(this.#shown.place)) this.#show();
  }

  get playing(): boolean {
    return this.#request !== undefined;
  }

  /** Over all the frames. As the surface's `range`, it keeps a colour's meaning the same throughout. */
  get extremeValues(): ValueRange | undefined {
    const signal = this.surface.missingDataSignal;
    return finiteRange(
      this.#frames.flatMap(
        (frame) => AnalyticSurface.computeExtremeValues(frame as Float32Array, signal) ?? [],
      ),
    );
  }

  /** Runs on the browser's animation frames, until `pause` or the end. At the end, it starts over. */
  play(): void {
    if (this.playing) return;
    const [start, end] = [this.times[0], this.times[this.times.length - 1]];
    let [clock, last] = [this.#time, NaN];
    if (!this.#loop && clock === (this.#speed < 0 ? start : end)) this.time = this.#speed < 0 ? end : start;
    const tick = (now: number): void => {
      // Unblended, the last frame is held for a step like the others, while the clock runs on past it.
      const hold = this.#blends ? 0 : end - (this.times.at(-2) ?? end);
      if (Math.min(clock, end) !== this.#time) clock = this.#time;
      clock += this.#speed * Math.min((now - last) / 1000 || 0, LONGEST_STEP);
      last = now;
      if (this.#loop) clock = start + modulo(clock - start, end - start + hold || 1);
      const ended = !this.#loop && (this.#speed < 0 ? clock <= start : clock >= end);
      this.#request = ended ? undefined : requestAnimationFrame(tick);
      this.time = clock;
    };
    this.#request = requestAnimationFrame(tick);
  }

  pause(): void {
    if (this.#request !== undefined) cancelAnimationFrame(this.#request);
    this.#request = undefined;
  }

  /** Calls the listener after each change of time. Returns the function that removes it. */
  on(type: 'change', listener: () => void): () => void {
    return this.#events.on(type, listener);
  }

  get #blends(): boolean {
    return this.#interpolate && !this.surface.categorical;
  }

  #within(time: number): number {
    return clamp(checkNumber('time', time), this.times[0], this.times[this.times.length - 1]);
  }

  #show(): void {
    const { surface, times } = this;
    const index = times.findLastIndex((each) => each <= this.#time);
    const share = (this.#blends && (this.#time - times[index]) / (times[index + 1] - times[index])) || 0;
    if (index + share === this.#shown.place && surface.stateKey === this.#shown.stateKey) return;
    const [before, after] = [this.#frames[index], this.#frames[index + 1]];
    if (share === 0) surface.values = before;
    else {
      const target =
        surface.values.length === before.length ? surface.values : new Float32Array(before.length);
      const signal = Math.fround(surface.missingDataSignal ?? NaN);
      if (share < 0.5) blend(target, before, after, share, signal);
      else blend(target, after, before, 1 - share, signal);
      surface.values = target;
    }
    this.#shown = { place: index + share, stateKey: surface.stateKey };
  }
}
