/** Shows a file's grids in colour. It is imported only when a file has some, and brings analytics with it. */
import { AnalyticSurface, GridPlayback } from '@westerly/analytics';
import type { RenderableLayer, WorldWindow } from '@westerly/core';
import { clamp } from '@westerly/core/internal';
import type { GridSeries } from '@westerly/formats';
import { flightTime } from '../base/motion.js';
import { TimeSlider, type TimeSliderOptions } from '../charts/time-slider.js';

/** Seconds that a whole series takes, within the frames a second that let each be seen. */
const RUNNING_TIME = 12;
const SLOWEST = 1;
const FASTEST = 24;

/** A series in time gets a slider, which lasts for as long as the surface is in the window. */
export function addSurface(
  wwd: WorldWindow,
  layer: RenderableLayer,
  name: string,
  { frames, times, unit }: GridSeries,
  sliderOptions: TimeSliderOptions,
): void {
  const properties = unit ? { name, unit } : { name };
  const surface = layer.add(
    new AnalyticSurface({ values: frames[0], altitudeMode: 'clampToGround', properties }),
  );
  if (frames.length === 1) return;

  // It counts in frames, so that uneven times pass evenly.
  const speed = clamp(frames.length / RUNNING_TIME, SLOWEST, FASTEST);
  const playback = new GridPlayback({ surface, frames, speed, interpolate: false });
  surface.range = playback.extremeValues;
  // A flight takes no time for a user who has asked for less motion.
  if (flightTime(1) > 0) playback.play();
  const slider = new TimeSlider(wwd, playback, { ...sliderOptions, dates: times });
  const stopWatching = wwd.on('frame', () => {
    slider.element.hidden = !layer.enabled;
    if (!layer.enabled) playback.pause();
    if (wwd.layers.has(layer) && layer.has(surface)) return;
    stopWatching();
    slider.destroy();
  });
}
