import { GridPlayback, type AnalyticSurface } from '@westerly/analytics';
import type { GridSeries } from '@westerly/formats';
import { element } from '../shell/dom.ts';

/** Seconds that a whole series takes, within what lets each frame be seen. */
const RUNNING_TIME = 12;
const SLOWEST = 1;
const FASTEST = 24;

function dateText(time: number): string {
  return new Date(time)
    .toISOString()
    .replace(/T00:00:.*|(T\d\d:\d\d):.*/, '$1')
    .replace('T', ' ');
}

/** A row that plays a series on a surface. It counts in frames, so that uneven times pass evenly. */
export class Player {
  readonly node: HTMLElement;
  readonly #playback: GridPlayback;
  readonly #button = element('button');

  constructor(surface: AnalyticSurface, { frames, times }: GridSeries) {
    const speed = Math.min(Math.max(frames.length / RUNNING_TIME, SLOWEST), FASTEST);
    const playback = new GridPlayback({ surface, frames, speed, interpolate: false });
    this.#playback = playback;
    surface.range = playback.extremeValues;

    const date = element('output');
    const scrubber = element('input', { type: 'range', max: `${frames.length - 1}`, ariaLabel: 'Time' });
    const show = (): void => {
      const frame = Math.floor(playback.time);
      scrubber.valueAsNumber = frame;
      date.value = times ? dateText(times[frame]) : `${frame + 1} of ${frames.length}`;
    };
    scrubber.oninput = () => {
      this.pause();
      playback.time = scrubber.valueAsNumber;
    };
    this.#button.onclick = () => (playback.playing ? this.pause() : this.play());
    playback.on('change', show);
    show();
    this.node = element('li', { className: 'files-player' }, this.#button, scrubber, date);
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) this.pause();
    else this.play();
  }

  play(): void {
    this.#playback.play();
    this.#button.textContent = 'Pause';
  }

  pause(): void {
    this.#playback.pause();
    this.#button.textContent = 'Play';
  }
}
