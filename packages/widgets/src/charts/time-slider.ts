import type { GridPlayback } from '@westerly/analytics';
import type { WorldWindow } from '@westerly/core';
import { checkFunction, clamp, outOfRange, wrongType } from '@westerly/core/internal';
import { Control, type ControlOptions } from '../base/control.js';
import { element, fill, iconButton } from '../base/dom.js';
import { icon } from '../base/icons.js';
import { areDates, dateFormatFor, placeOfValue, valueAtPlace } from './time-labels.js';

const STRINGS = {
  label: 'Playback',
  time: 'Time',
  play: 'Play',
  pause: 'Pause',
  previous: 'Previous frame',
  next: 'Next frame',
  frame: '{number} of {count}',
};

const STYLES = `
.westerly-time-slider { display: flex; align-items: center; width: 440px; max-width: 100%; padding: 2px 10px 2px 2px; }
.westerly-time-slider input { flex: 1; min-width: 40px; height: var(--w-size); margin: 0 8px; }
.westerly-time-slider > span { font-variant-numeric: tabular-nums; text-align: end; white-space: nowrap; }
.westerly-time-slider .westerly-icon { fill: currentColor; }
`;

const PLAY_ICON = 'M5 3l8 5-8 5z';
const PAUSE_ICON = 'M4.5 3h1.5v10H4.5zM10 3h1.5v10H10z';
const PREVIOUS_ICON = 'M4 4.5v7M11.5 4.5L7 8l4.5 3.5z';
const NEXT_ICON = 'M12 4.5v7M4.5 4.5L9 8l-4.5 3.5z';

const KEY_STEPS: Record<string, number | undefined> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
};

export interface TimeSliderOptions extends ControlOptions<typeof STRINGS> {
  /** For each frame, in milliseconds since 1970 UTC. Default: the playback's `times`, if they are that large. */
  readonly dates?: readonly number[];
  /** Words for a date, or without dates for a time. Default: such as `2024-03-01 18:00` in UTC, or `3 of 12`. */
  readonly format?: (time: number) => string;
}

function checkDates(name: string, value: unknown, count: number): void {
  const isDate = (date: unknown): boolean => typeof date === 'number' && !Number.isNaN(+new Date(date));
  if (!Array.isArray(value) || !value.every(isDate)) throw wrongType(name, 'a list of milliseconds', value);
  if (value.length !== count)
    throw outOfRange(`${name}.length`, `${count}, one for each frame`, value.length);
}

/**
 * Plays, pauses and scrubs a `GridPlayback`. Frames are evenly spaced along it, whatever their times.
 * It docks at the bottom, and pauses the playback when it is destroyed.
 *
 * @example
 * const [{ frames, times }] = (await read(await fetch('/rain.nc'))).series;
 * const surface = layer.add(new AnalyticSurface({ altitudeMode: 'clampToGround' }));
 * new TimeSlider(wwd, new GridPlayback({ surface, frames }), { dates: times });
 */
export class TimeSlider extends Control<typeof STRINGS> {
  readonly playback: GridPlayback;
  readonly #describe: (place: number) => string;
  readonly #toggle: HTMLButtonElement;
  readonly #slider = element('input', { type: 'range', min: '0', step: 'any' });
  readonly #text = element('span', { ariaHidden: 'true' });
  #showsPlaying: boolean | undefined;
  #request = 0;

  constructor(wwd: WorldWindow, playback: GridPlayback, options: TimeSliderOptions = {}) {
    if (!Array.isArray(playback?.times)) throw wrongType('playback', 'a GridPlayback', playback);
    super(wwd, options, {
      name: 'TimeSlider',
      className: 'westerly-time-slider westerly-panel',
      dock: 'bottom',
      strings: STRINGS,
      styles: STYLES,
      checks: {
        dates: (name, value) => checkDates(name, value, playback.times.length),
        format: (name, value) => checkFunction(name, value as () => string),
      },
    });
    const { strings } = this;
    this.playback = playback;
    this.#describe = this.#describerFor(options);
    this.#toggle = iconButton(strings.play, PLAY_ICON, () => this.#playOrPause());
    this.#slider.max = `${playback.times.length - 1}`;
    this.#slider.ariaLabel = strings.time;
    this.#slider.addEventListener('input', () => this.#seek(this.#slider.valueAsNumber));
    this.#slider.addEventListener('keydown', (event) => {
      const direction = KEY_STEPS[event.key];
      if (!direction) return;
      event.preventDefault();
      this.#step(direction);
    });
    // Wide enough for the last frame's words, so that the slider keeps its length while it is dragged.
    this.#text.style.minWidth = `${this.#describe(playback.times.length - 1).length * 0.9}ch`;
    this.element.append(
      iconButton(strings.previous, PREVIOUS_ICON, () => this.#step(-1)),
      this.#toggle,
      iconButton(strings.next, NEXT_ICON, () => this.#step(1)),
      this.#slider,
      this.#text,
    );
    this.onDestroy(playback.on('change', () => this.#show()));
    this.onDestroy(() => {
      playback.pause();
      cancelAnimationFrame(this.#request);
    });
    this.#show();
  }

  /** The frame that shows, counted from 0, with a fraction if it is blended with the next. */
  get #place(): number {
    const place = placeOfValue(this.playback.times, this.playback.time);
    return this.playback.interpolate ? place : Math.floor(place);
  }

  #describerFor({ dates, format }: TimeSliderOptions): (place: number) => string {
    const { times } = this.playback;
    const values = dates ? [...dates] : times;
    const inWords = format ?? (dates || areDates(times) ? dateFormatFor(values) : undefined);
    if (inWords) return (place) => `${inWords(valueAtPlace(values, place))}`;
    return (place) => fill(this.strings.frame, { number: Math.floor(place) + 1, count: times.length });
  }

  #playOrPause(): void {
    if (this.playback.playing) this.playback.pause();
    else this.playback.play();
    this.#show();
  }

  #step(direction: number): void {
    const place = this.#place;
    this.#seek(direction > 0 ? Math.floor(place) + 1 : Math.ceil(place) - 1);
  }

  #seek(place: number): void {
    const { playback } = this;
    const wanted = playback.interpolate ? place : Math.round(place);
    playback.pause();
    playback.time = valueAtPlace(playback.times, clamp(wanted, 0, playback.times.length - 1));
  }

  #show(): void {
    const place = this.#place;
    const words = this.#describe(place);
    this.#slider.valueAsNumber = place;
    this.#slider.ariaValueText = words;
    if (this.#text.textContent !== words) this.#text.textContent = words;
    this.#showToggle();
  }

  #showToggle(): void {
    const { playing } = this.playback;
    // A playback tells of time passing but not of a pause, so that is watched for while it plays.
    cancelAnimationFrame(this.#request);
    if (playing) this.#request = requestAnimationFrame(() => this.#showToggle());
    if (playing === this.#showsPlaying) return;
    this.#showsPlaying = playing;
    this.#toggle.title = playing ? this.strings.pause : this.strings.play;
    this.#toggle.ariaLabel = this.#toggle.title;
    this.#toggle.replaceChildren(icon(playing ? PAUSE_ICON : PLAY_ICON));
  }
}
